// What a label's fields hold, and the one check of whether a value is likely to be meant.
import { hasTwoReadings, isPricePhrase, readAmount, signOf, type Amount } from '../../fields/amount.ts';
import { plainAllergens } from '../../fields/bold-words.ts';
import { decimalsOf } from '../../fields/currencies.ts';
import { fieldValue, hasField, namesIn } from '../../fields/evaluate.ts';
import { Formats } from '../../fields/formats.ts';
import { Fraction } from '../../fields/fraction.ts';
import { splitPeriod } from '../../fields/periods.ts';
import { toPackSize } from '../../fields/sizes.ts';
import type { Field, FilterCall, Operand } from '../../fields/syntax.ts';
import { msg, wordingOf, type Message } from '../../messages/message.ts';
import { textToSearch } from './label-spans.ts';
import { fieldsOf, fieldTexts, fill, hasFields, isComputed, parsedFieldsOf, spellingsOf } from './templates.ts';
import type { FieldKind, LabelData, LabelDocument, LabelItem, LabelText } from './types.ts';

/** A value that can print, but is probably not what was meant. */
export interface Doubt {
  /** The name in the data. */
  readonly field?: string;
  readonly wording: Message;
}

const ZERO = new Fraction(0n);
const ONE = new Fraction(1n);
const HUNDRED = new Fraction(100n);
/** The kind of a filter's first argument. */
const ARGUMENT_KINDS: Readonly<Record<string, FieldKind>> = {
  percent_off: 'percentage',
  unit_price: 'size',
  add_days: 'days',
  add_months: 'days',
  add_hours: 'days',
  add_minutes: 'days',
};
/** Programs export 12.99 as "12.990", so a last zero is taken for a decimal unless the number looks like thousands. */
const PADDED_DECIMALS = /^\d+\.(?![05]00)\d\d0$/;
/** A field that has another filter before `money`. */
const SUM_AS_MONEY = /\|.*\|\s*money\b[^|]*(\|\s*whole)?$/;
const PADDED = /\|\s*pad\s*:\s*(\d+)$/;

function nameOf(operand: Operand | undefined): string | undefined {
  return operand && 'name' in operand ? operand.name : undefined;
}

function callOf({ filters }: Field, filter: string): FilterCall | undefined {
  return filters.find(({ name }) => name === filter);
}

/** What a field's filters show its names to be. */
function kindsShownBy(field: Field): [name: string | undefined, kind: FieldKind | undefined][] {
  const sourceKind = callOf(field, 'money') ? 'price' : callOf(field, 'size') && 'size';
  return [
    [nameOf(field.source), sourceKind],
    ...field.filters.map(({ name, args }): [string | undefined, FieldKind | undefined] => [
      nameOf(args[0]),
      Object.hasOwn(ARGUMENT_KINDS, name) ? ARGUMENT_KINDS[name] : undefined,
    ]),
  ];
}

/** The names in an item's list of bold words. */
function boldFieldsOf(item: LabelItem, data?: unknown): string[] {
  return item.type === 'text' && item.boldWords ? fieldsOf([{ ...item, text: '' }], data) : [];
}

/** The kind of each field that has one: as the label's `kinds` say, or else as the way it is used shows. */
export function kindsOf(
  { items, kinds = {} }: Pick<LabelDocument, 'items' | 'kinds'>,
  data?: unknown,
): Map<string, FieldKind> {
  const shown = [
    ...parsedFieldsOf(items, data).flatMap(kindsShownBy),
    ...items.flatMap((item) => boldFieldsOf(item, data)).map((name) => [name, 'allergens'] as const),
  ];
  return new Map(
    fieldsOf(items, data).flatMap((field) => {
      const kind = hasField(kinds, field) ? kinds[field] : shown.find(([name, kind]) => name === field && kind)?.[1];
      return kind ? [[field, kind] as const] : [];
    }),
  );
}

/** Judges the values of a label's rows. */
export class ValueJudge {
  readonly #formats: Formats;
  readonly #fields: readonly Field[];
  readonly #kinds: ReadonlyMap<string, FieldKind>;
  /** The names that leave a gap on the label when they are empty. */
  readonly #needed: readonly string[];
  /** The spellings of the prices that are worked out. */
  readonly #sums: readonly string[];
  /** The spellings that fill a set number of places in a barcode, beside other digits. */
  readonly #slots: readonly string[];
  /** The texts with fields, by their list of bold words. */
  readonly #boldTexts = new Map<string, LabelText[]>();

  constructor(label: LabelDocument, firstRow: unknown) {
    const { items, kinds = {} } = label;
    this.#formats = new Formats(label.locale);
    this.#fields = parsedFieldsOf(items, firstRow);
    this.#kinds = kindsOf(label, firstRow);
    const fixedTexts = items.filter((item) => item.type === 'text' && !item.dropEmptyLines);
    const shown = parsedFieldsOf(fixedTexts, firstRow).filter((field) => !callOf(field, 'default'));
    // A label may have room for a second price, such as the former one, which most rows leave empty.
    const prices = [...this.#kinds.keys()].filter((name) => this.#kinds.get(name) === 'price');
    const mainPrice = prices.find((name) => hasField(kinds, name)) ?? prices[0];
    const hasDefault = this.#fields.some((field) => nameOf(field.source) === mainPrice && callOf(field, 'default'));
    const others = shown.flatMap(namesIn).filter((name) => !prices.includes(name) || hasField(kinds, name));
    this.#needed = mainPrice === undefined || hasDefault ? others : [mainPrice, ...others];
    this.#sums = spellingsOf(items).filter((spelling) => SUM_AS_MONEY.test(spelling));
    this.#slots = spellingsOf(items.filter(isComputed)).filter((spelling) => PADDED.test(spelling));
    for (const item of items) {
      if (item.type !== 'text' || !item.boldWords || !hasFields(item)) continue;
      this.#boldTexts.set(item.boldWords, [...(this.#boldTexts.get(item.boldWords) ?? []), item]);
    }
  }

  /** `row` is the data, and `filled` what its fields came to. */
  doubtsOf(row: LabelData, filled: LabelData): Doubt[] {
    const doubts = [...this.#kinds].flatMap(([field, kind]) => {
      const wording = this.#doubtOf(field, kind, row);
      return wording ? { field, wording } : [];
    });
    // A wrong value makes wrong results, which need no word of their own.
    const results = doubts.length > 0 ? doubts : [...this.#sumDoubts(filled), ...this.#overflowDoubts(filled)];
    return [...results, ...this.#allergenDoubts(row, filled)];
  }

  #doubtOf(field: string, kind: FieldKind, row: LabelData): Message | undefined {
    if (kind === 'text' || kind === 'allergens') return undefined;
    const text = fieldValue(row, field).trim();
    if (text === '') return this.#needed.includes(field) ? msg('It is empty.') : undefined;
    if (kind === 'size') return this.#sizeDoubt(field, text, row);
    const { decimalMark, locale } = this.#formats;
    const isNumber = typeof row[field] === 'number';
    const [count] = kind === 'days' ? splitPeriod(text, locale) : [text];
    const amount: Amount | undefined = isNumber
      ? { value: Fraction.parse(text) }
      : readAmount(count, decimalMark, locale);
    const value = amount?.value;
    if (!value) return kind === 'price' && isPricePhrase(text) ? undefined : msg('“{text}” is not a number.', { text });
    if (value.compare(ZERO) < 0) return msg('It is below zero.');
    if (kind === 'percentage' && signOf(amount)) return msg('“{text}” is money, not a percentage.', { text });
    if (kind === 'percentage') return this.#percentageDoubt(field, text, value);
    if (kind !== 'price') return undefined;
    if (/[%％٪]/u.test(text)) return msg('"{text}" is not a price.', { text });
    if (value.toFixed(3) === '0.000') return msg('It is zero.');
    return isNumber ? undefined : this.#thousandsDoubt(field, text);
  }

  #percentageDoubt(field: string, text: string, value: Fraction): Message | undefined {
    if (value.compare(HUNDRED) > 0) return msg('It is over 100%.');
    const isDiscount = this.#fields.some((use) => nameOf(callOf(use, 'percent_off')?.args[0]) === field);
    if (!isDiscount || value.compare(ONE) >= 0) return undefined;
    if (value.compare(ZERO) === 0) return msg('It is zero.');
    const percent = Number(value.times(HUNDRED).toFixed(2));
    return msg('{text} takes less than 1% off. For {percent}% off, write {percent}.', { text, percent });
  }

  #sizeDoubt(field: string, text: string, row: LabelData): Message | undefined {
    const units = this.#fields.flatMap((use) => {
      const [size, unit] = callOf(use, 'unit_price')?.args ?? [use.source, ...(callOf(use, 'size')?.args ?? [])];
      if (nameOf(size) !== field || !unit) return [];
      return 'name' in unit ? fieldValue(row, unit.name) : Object.values(unit);
    });
    try {
      const { quantity, unit } = toPackSize(
        typeof row[field] === 'number' ? row[field] : text,
        units[0] ?? '',
        this.#formats,
      );
      if (quantity.compare(ZERO) <= 0)
        return quantity.compare(ZERO) < 0 ? msg('It is below zero.') : msg('It is zero.');
      return unit === '' ? msg('It has no unit, such as g or ml.') : undefined;
    } catch (error) {
      return wordingOf(error);
    }
  }

  /** "1.299" prints as 1.30, and may have been meant as 1299. */
  #thousandsDoubt(field: string, text: string): Message | undefined {
    if (!hasTwoReadings(text) || PADDED_DECIMALS.test(text)) return undefined;
    const amount = readAmount(text, this.#formats.decimalMark, this.#formats.locale);
    if (!amount?.decimalMark) return undefined;
    const isRounded = this.#fields.some((use) => {
      const money = nameOf(use.source) === field ? callOf(use, 'money') : undefined;
      if (!money) return false;
      const [argument] = money.args;
      const named = argument && 'text' in argument ? argument.text.trim().toUpperCase() || undefined : undefined;
      const currency = signOf(amount) ? amount.currency : (named ?? this.#formats.localCurrency);
      const printsAsWritten = use.filters[0] === money && (signOf(amount) || (!argument && amount.decimalMark === ','));
      return !printsAsWritten && decimalsOf(currency) < 3;
    });
    if (!isRounded) return undefined;
    const [rounded, thousands] = [amount.value.toFixed(2), text.replace(amount.decimalMark, '')];
    return amount.decimalMark === '.'
      ? msg('{text} would print as {rounded}. If it is {thousands}, leave the point out.', { text, rounded, thousands })
      : msg('{text} would print as {rounded}. If it is {thousands}, leave the comma out.', {
          text,
          rounded: rounded.replace('.', ','),
          thousands,
        });
  }

  /** Texts that share a list of bold words are searched together, since the ingredients are in only one of them. */
  #allergenDoubts(row: LabelData, filled: LabelData): Doubt[] {
    return [...this.#boldTexts].flatMap(([boldWords, items]) => {
      const fields = items.flatMap((item) => boldFieldsOf(item, row));
      const field = fields.find((name) => this.#kinds.get(name) === 'allergens');
      const ingredients = items.map((item) => textToSearch(item, filled)).join('\n');
      // A label that lists no ingredients has none to leave plain.
      if ((fields.length > 0 && field === undefined) || ingredients.trim() === '') return [];
      try {
        const declared = fieldTexts(boldWords, filled).join();
        return plainAllergens(fill(boldWords, filled), ingredients, declared).map((wording) => ({ field, wording }));
      } catch {
        // The list is too long, which the check of the text reports.
        return [];
      }
    });
  }

  /** A price with one digit too many could make the valid barcode of another price. */
  #overflowDoubts(filled: LabelData): Doubt[] {
    return this.#slots.flatMap((spelling) => {
      const [text, places] = [fieldValue(filled, spelling), Number(PADDED.exec(spelling)?.[1])];
      if (text.length <= places) return [];
      return {
        wording: msg('{text} is too long for its {places, plural, one {# place} other {# places}} in the barcode.', {
          text,
          places,
        }),
      };
    });
  }

  /** Sound values can still give a false price, as 1.20 for 500 g does when it is divided by the grams. */
  #sumDoubts(filled: LabelData): Doubt[] {
    const { decimalMark, locale } = this.#formats;
    return this.#sums.flatMap((spelling) => {
      const price = fieldValue(filled, spelling);
      const sign = readAmount(price.split(' / ')[0] ?? '', decimalMark, locale)?.value.compare(ZERO);
      const isWrong = sign === -1 || (sign === 0 && !spelling.endsWith('whole'));
      return isWrong ? { wording: msg('A price that is worked out comes to {price}.', { price }) } : [];
    });
  }
}

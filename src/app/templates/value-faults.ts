// The one check of a label's values, which the form, the sheet and the kiosk all use.
import type { FieldKind, LabelBarcode, LabelDocument, LabelItem } from '../../index.ts';
import {
  checkDigitOf,
  checkLabel,
  explained,
  fieldsOf,
  isComputed,
  kindsOf,
  parsedFieldsOf,
  previewField,
  type LabelFault,
  type LabelWarning,
} from '../../internal/documents.ts';
import { FILTER_NAMES, filterNamed } from '../../fields/filters.ts';
import { type Field } from '../../fields/syntax.ts';
import { msg, type Message } from '../../messages/message.ts';
import { say } from '../language.ts';
import { roleOf } from '../sheets/column-names.ts';
import { fieldTitle, type Template, type Values } from './template.ts';

/** A fault or a warning, with the row, the item and the field that it is about. */
export type Finding = LabelFault;

export interface Judgement {
  /** The label cannot print. */
  readonly faults: Finding[];
  /** It would probably say something false, so it prints only if a person says so. */
  readonly doubts: Finding[];
  /** It prints. */
  readonly warnings: Finding[];
}

const ROUNDED_NUMBER = /^\d([.,]\d+E\+?|E\+)\d+$/i;
const NUMBER_WITH_DECIMALS = /^\d{6,}[.,]0+$/;
const FULL_DIGITS: Partial<Record<LabelBarcode['symbology'], number>> = { ean13: 13, upca: 12, ean8: 8 };
const UPC_DIGITS = 12;

function spoiledNumber(value: string, isInBarcode: boolean): Message | undefined {
  if (ROUNDED_NUMBER.test(value)) {
    return msg(
      'A spreadsheet has rounded this number: {value}. Format its column as text and enter the digits again.',
      { value },
    );
  }
  if (isInBarcode && NUMBER_WITH_DECIMALS.test(value)) {
    return msg(
      'A spreadsheet has added decimals to this number: {value}. Format its column as text and enter the digits again.',
      { value },
    );
  }
  return undefined;
}

/** Empty where the fields cannot be worked out, which the library's own check reports. */
function barcodeData({ data }: LabelBarcode, values: Values): string {
  try {
    return previewField(data, values);
  } catch {
    return '';
  }
}

/** For `gtin` that is the length of a UPC, which is also the length of an EAN-13 without its check digit. */
function isOneDigitShort({ symbology }: LabelBarcode, data: string): boolean {
  const shortLength = symbology === 'gtin' ? UPC_DIGITS : (FULL_DIGITS[symbology] ?? 0) - 1;
  return data.length === shortLength && /^\d+$/.test(data);
}

function endsInCheckDigit(data: string): boolean {
  return data.endsWith(checkDigitOf(data.slice(0, -1)));
}

/** A number that is one digit short could print as a valid barcode, but of another product. */
function shortNumber(item: LabelBarcode, data: string, lacksCheckDigits: boolean): Message | undefined {
  if (isComputed(item)) return undefined;
  const lostZero = msg('{data} may have lost a leading zero. Give all {length} digits, as in 0{data}.', {
    data,
    length: data.length + 1,
  });
  if (item.symbology !== 'gtin') {
    return !lacksCheckDigits && isOneDigitShort(item, data) && endsInCheckDigit(data) ? lostZero : undefined;
  }
  if (lacksCheckDigits && isOneDigitShort(item, data)) {
    return msg('Most codes in this column lack their check digit, so {data} may too. Give all 13 digits.', { data });
  }
  return /^\d{11}$/.test(data) && endsInCheckDigit(data) ? lostZero : undefined;
}

/** Barcodes whose column plainly leaves the check digit out. One in ten such codes looks complete by chance. */
export function barcodesWithoutCheckDigits({ items }: LabelDocument, rows: readonly Values[]): LabelItem[] {
  return items.filter((item) => {
    if (item.type !== 'barcode') return false;
    const short = rows.map((values) => barcodeData(item, values)).filter((data) => isOneDigitShort(item, data));
    const isEnoughToTell = item.symbology !== 'gtin' || short.length > 2;
    return isEnoughToTell && short.filter(endsInCheckDigit).length < short.length / 2;
  });
}

/** Formatting an empty price gives an empty price. A sum or a date with a gap in it is another matter. */
function computes({ filters }: Field): boolean {
  const names = filters.map(({ name }) => name).filter((name) => (FILTER_NAMES as string[]).includes(name));
  const isComputing = (name: string): boolean =>
    !['money', 'number', 'size'].includes(name) && filterNamed(name).takes !== 'text';
  return names.some(isComputing) && !names.includes('default');
}

/** Fields without which the item would show fixed words and no result, such as "Use by" and no date. */
function neededFields(item: LabelItem, values: Values | undefined): string[] {
  if (item.type !== 'text' || item.dropEmptyLines) return [];
  const operands = parsedFieldsOf([item], values)
    .filter(computes)
    .flatMap(({ source, filters }) => [source, ...filters.flatMap(({ args }) => args.slice(0, 1))]);
  return operands.flatMap((operand) => ('name' in operand ? operand.name : []));
}

function spoiledValue(item: LabelItem, field: string, values: Values, lacksCheckDigits: boolean): Message | undefined {
  const value = values[field] ?? '';
  if (item.type !== 'barcode') return spoiledNumber(value, false);
  if (!value) return item.optional ? undefined : msg('It is empty, and the barcode needs a value.');
  return spoiledNumber(value, true) ?? shortNumber(item, barcodeData(item, values), lacksCheckDigits);
}

/** A field that is called a price is one, even with no filter, unless the label says otherwise. */
function withNamedKinds(label: LabelDocument, values: Values | undefined): LabelDocument {
  const prices = fieldsOf(label.items, values).filter((field) => roleOf(field) === 'price');
  return { ...label, kinds: { ...Object.fromEntries(prices.map((field) => [field, 'price'])), ...label.kinds } };
}

/** What a field holds: as the template says, or else as its name or its filters show. */
export function kindOf({ label, sample }: Pick<Template, 'label' | 'sample'>, field: string): FieldKind {
  return kindsOf(withNamedKinds(label, sample), sample).get(field) ?? 'text';
}

/** The faults are what the library would refuse, and what it would print although a spreadsheet has spoiled it. */
export async function judgeValues(
  label: LabelDocument,
  rows: Values[],
  withoutCheckDigits: readonly LabelItem[] = [],
): Promise<Judgement> {
  const uses = label.items.flatMap((entry, item) =>
    fieldsOf([entry], rows[0]).map((field) => ({
      entry,
      item,
      field,
      isNeeded: neededFields(entry, rows[0]).includes(field),
    })),
  );
  const spoiled = rows.flatMap((values, row) =>
    uses.flatMap(({ entry, item, field, isNeeded }) => {
      const isMissing = isNeeded && !values[field]?.trim();
      const wording = isMissing
        ? msg('It is empty, and the label needs it for a date or a sum.')
        : spoiledValue(entry, field, values, withoutCheckDigits.includes(entry));
      return wording ? [{ row, item, field, ...explained(wording) }] : [];
    }),
  );
  const blamed = new Set(spoiled.flatMap(({ row, item, field }) => [`${row}:${item}`, `${row}:{${field}}`]));
  const { faults, warnings } = await checkLabel({ ...withNamedKinds(label, rows[0]), data: rows });
  const refused = faults.filter(({ row, item, field }) => !blamed.has(`${row}:${item ?? `{${field}}`}`));
  // Boxes in place of a name or an address make a useless label.
  const unreadable = warnings.filter(({ code, row }) => code === 'missing-glyph' && row !== undefined);
  // The library sees one code at a time, and the rest of the column has shown what these are.
  const isSettled = ({ code, item }: LabelWarning): boolean =>
    code === 'doubtful-code' && withoutCheckDigits.some((entry) => entry === label.items[item ?? -1]);
  const isDoubt = ({ code, item }: LabelWarning): boolean => {
    const entry = label.items[item ?? -1];
    // A product barcode is in doubt only when its digits could be either of two kinds.
    return (
      code === 'doubtful-value' || (code === 'doubtful-code' && entry?.type === 'barcode' && entry.symbology === 'gtin')
    );
  };
  const others = warnings.filter((warning) => !unreadable.includes(warning) && !isSettled(warning));
  return {
    faults: [...spoiled, ...refused, ...unreadable],
    doubts: others.filter(isDoubt),
    warnings: others.filter((warning) => !isDoubt(warning)),
  };
}

/** A finding with the title of its field in front. */
export function wordingOfFinding({ field, wording }: Pick<Finding, 'field' | 'wording'>): Message {
  return field ? msg('{field}: {reason}', { field: fieldTitle(field), reason: wording }) : wording;
}

export function describeFault(finding: Pick<Finding, 'field' | 'wording'>): string {
  return say(wordingOfFinding(finding));
}

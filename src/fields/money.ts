import { msg } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import {
  decimalMarkOf,
  hasTwoReadings,
  isPerUnit,
  isPricePhrase,
  plainMark,
  readAmount,
  shownValue,
  signOf,
  writeAmount,
  type Amount,
} from './amount.ts';
import { decimalsOf } from './currencies.ts';
import { Formats } from './formats.ts';
import { Fraction } from './fraction.ts';
import { toAmount, withUnit, type Value } from './values.ts';

const USUAL_DECIMALS = 2;
/** A number as a program or an unformatted cell writes it, such as 4.5, 4,5 or 19.00. */
const BARE_NUMBER = /^[-+]?(\d+|\d*\.\d+|\d*,(\d|\d{4,}))$/;
/** A price's last mark with one or two digits or a dash after it, and whatever follows those. */
const CENTS = /(?<=\p{Nd})[.,\u066b](\p{Nd}{1,2}|[–—-]+)(?!\p{Nd})\P{Nd}*$/u;
/** Digits of any kind, fractions, and the numerals of Chinese and Japanese. */
const NUMERAL = /[\p{N}〇一二三四五六七八九十百千万]/u;

/** The decimals of a price that is written in its own manner. One that was given with decimals keeps some. */
function priceDecimals(amount: Amount, formats: Formats): number {
  const { decimals = 0, isMinor } = amount;
  if (isMinor) return decimals;
  const own = decimalsOf(signOf(amount) ? amount.currency : formats.localCurrency);
  return decimals > 0 ? Math.max(own, USUAL_DECIMALS) : own;
}

function inOwnManner(amount: Amount, formats: Formats): string {
  const { before = '', after = '', decimalMark, groupMark, zero } = amount;
  const decimals = priceDecimals(amount, formats);
  // A decimal point with no sign beside it is how any program writes a number, and says nothing of the shop's ways.
  const ownMark = decimalMark === ',' || before || after ? decimalMark : undefined;
  if (zero || groupMark || (ownMark && ownMark !== formats.decimalMark)) {
    return writeAmount(amount, decimals, formats.decimalMark);
  }
  return formats.number(shownValue(amount), decimals).replace(/^\p{Format}*[-−]?/u, (minus) => minus + before) + after;
}

/** A price that a person has formatted, or undefined. Formatting it again could lose its sign, unit or marks. */
function asWritten(text: string, currency: string | undefined, formats: Formats): string | undefined {
  const amount = readAmount(text, formats.decimalMark, formats.locale);
  if (!amount) return isPricePhrase(text) ? text : undefined;
  if (amount.before?.trim() || amount.after?.trim()) {
    const lacksCents = amount.decimals === 1 && !amount.isMinor && !/%/.test(text);
    return lacksCents ? writeAmount(amount, priceDecimals(amount, formats)) : text;
  }
  if (currency !== undefined) return undefined;
  return !BARE_NUMBER.test(text) || (formats.decimalMark === ',' && hasTwoReadings(text)) ? text : undefined;
}

export function formatMoney(price: Value, currency: string | undefined, formats: Formats): string {
  const written = typeof price === 'string' ? asWritten(price.trim(), currency, formats) : undefined;
  if (written !== undefined) return written;
  const amount = toAmount(price, formats, 'price', currency);
  const hasOwnSign = /[^\s%]/.test(`${amount.before ?? ''}${amount.after ?? ''}`);
  const text =
    currency === undefined || hasOwnSign ? inOwnManner(amount, formats) : formats.money(amount.value, currency);
  return withUnit(text, amount);
}

/** Parts a formatted price before its decimal mark, so that the cents can be set small. */
export function splitAtCents(price: string): [whole: string, cents: string] {
  const at = CENTS.exec(price)?.index ?? price.length;
  return [price.slice(0, at), price.slice(at)];
}

function refuseToAdd(text: string): never {
  return invalid(
    msg('“{text}” cannot be added up. Write a plain amount such as 1200.50, or switch the total off.', { text }),
  );
}

/** Reads amounts that one hand wrote. They show their decimal mark themselves, and where none does, the locale's holds. */
function readAlike(texts: readonly string[], { decimalMark, locale }: Formats): Amount[] {
  const mark = decimalMarkOf(texts, locale) ?? decimalMark;
  const amounts = texts.map((text) => readAmount(text, mark, locale) ?? refuseToAdd(text));
  const currency = amounts.find((amount) => amount.currency)?.currency;
  const isWhole = decimalsOf(currency) === 0;
  // If all are written alike, as "15.000" and "2.500" are, either reading gives the same total.
  const isSafe = decimalsOf(currency) > USUAL_DECIMALS || amounts.every(({ decimals }) => decimals === 3);
  return amounts.map((amount, index) => {
    const text = texts[index] ?? '';
    if (hasTwoReadings(text) && amount.decimalMark) {
      if (isWhole) return readAmount(text, '', locale) ?? amount;
      if (!isSafe) refuseToAdd(text);
    }
    const hasOtherMark = amount.decimalMark !== undefined && plainMark(amount.decimalMark) !== mark;
    return hasOtherMark || isPerUnit(amount) || /[%٪％]/.test(text) ? refuseToAdd(text) : amount;
  });
}

/** Pence go with pounds, and cents with any other sign. */
function isOneCurrency(a: Amount, b: Amount): boolean {
  if (a.isMinor !== b.isMinor) return /^p|£|GBP/.test(signOf(a)) === /^p|£|GBP/.test(signOf(b));
  return signOf(a).toLowerCase() === signOf(b).toLowerCase() || (a.currency !== undefined && a.currency === b.currency);
}

/** The sum of amounts as a person types them, written as they are. One with no digit counts as nothing. */
export function totalOf(written: readonly string[], locale?: string): string {
  // A decimal mark with nothing after it is an amount that is still being typed.
  const texts = written.map((text) => text.trim().replace(/(?<=\d)[.,]$/, '')).filter((text) => NUMERAL.test(text));
  const formats = new Formats(locale);
  const amounts = readAlike(texts, formats);
  const [priced, ...others] = amounts.filter(signOf);
  if (priced && !others.every((other) => isOneCurrency(other, priced))) {
    invalid(msg('The amounts are in different currencies. Use one, or switch the total off.'));
  }
  const major = amounts.filter(({ isMinor }) => !isMinor);
  const hasBothUnits = major.length > 0 && major.length < amounts.length;
  // Beside "50p", a bare "2" could be pounds or pence.
  const unsure = amounts.findIndex((amount) => hasBothUnits && !signOf(amount) && !amount.decimalMark);
  if (unsure >= 0) refuseToAdd(texts[unsure] ?? '');

  const models = major.length > 0 ? major : amounts;
  const first = <Key extends keyof Amount>(key: Key): Amount[Key] | undefined =>
    models.find((model) => model[key])?.[key];
  const total: Amount = {
    ...models.find(signOf),
    value: amounts.reduce((sum, { value }) => sum.plus(value), new Fraction(0n)),
    decimalMark: first('decimalMark'),
    groupMark: first('groupMark'),
    isInLakhs: first('isInLakhs'),
    zero: first('zero'),
  };
  const typed = Math.max(
    0,
    ...amounts.map(({ decimals = 0, isMinor }) => decimals + (hasBothUnits && isMinor ? 2 : 0)),
  );
  const decimals = typed === 0 ? 0 : Math.max(typed, priceDecimals({ ...total, decimals: typed }, formats));
  return writeAmount(total, decimals, formats.decimalMark);
}

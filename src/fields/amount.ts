// Reads and writes numbers and money as people write them. Filters, totals and sheets all go through here.
import { currencyOfSign, decimalsOf, isMinorUnit, plainSign, regionOf } from './currencies.ts';
import { Fraction } from './fraction.ts';

export type DecimalMark = '.' | ',';

/** A number, with the way a person wrote it. That way outlives sums, so 20% off "€4.95" is "€3.96". */
export interface Amount {
  /** In whole units of its currency: "50p" is 0.5. */
  readonly value: Fraction;
  /** What stands before and after the digits, such as a currency sign. */
  readonly before?: string;
  readonly after?: string;
  /** The currency's three letters, where its sign tells which it is. */
  readonly currency?: string;
  /** It is written in pence or cents. */
  readonly isMinor?: boolean;
  /** How many decimals were written. */
  readonly decimals?: number;
  /** The marks as they were written. */
  readonly decimalMark?: string;
  readonly groupMark?: string;
  /** The digits above the first three are in pairs, as in India. */
  readonly isInLakhs?: boolean;
  /** The zero of its digits, unless they are 0 to 9. */
  readonly zero?: string;
  /** The unit that it is the price of, where a filter worked that out. */
  readonly per?: string;
}

const MAX_CHARS = 60;
const HUNDRED = new Fraction(100n);
const ARABIC_DECIMAL_MARK = '\u066b';
const ARABIC_GROUP_MARK = '\u066c';
const POINT = '.．';
const COMMA = ',，،';
const DECIMAL_MARKS = POINT + COMMA + ARABIC_DECIMAL_MARK;
const DASH = String.raw`\p{Dash}`;
const PARTS = new RegExp(
  String.raw`^(\P{Nd}*?)([${DECIMAL_MARKS}]?\p{Nd}(?:[\p{Nd}${DECIMAL_MARKS}${ARABIC_GROUP_MARK}⹁'’\s]*\p{Nd})?)(\P{Nd}*)$`,
  'u',
);
/** Japanese accounts mark a negative amount with a triangle. */
const LEADING_MINUS = new RegExp(`${DASH}|[▲△]`, 'u');
const TRAILING_MINUS = new RegExp(String.raw`^${DASH}|\s*${DASH}$`, 'u');
/** The dash of "12,–" or "500/-" stands for no cents. */
const NO_CENTS = new RegExp(String.raw`^[.,:/]\s?${DASH}+`, 'u');
const DASH_AT_END = new RegExp(`${DASH}$`, 'u');
const SWISS_REGIONS = ['CH', 'LI'];
const IN_PARENTHESES = /^([^(]*)\((.*)\)([^)]*)$/su;
/** Thousands in threes, or in twos above the first three. */
const GROUPED = /^[1-9]\d{0,2}(\D)(?:\d{2,3}\1)*\d{3}$/u;
/** One mark before three digits: a thousands mark in some countries, and a decimal mark in others. */
const TWO_READINGS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const PER_UNIT = /\/\s*(?:\p{L}{2,}|[glm])\.?$|\b(each|ea)\.?$/iu;
const DIGIT = /\p{Nd}/u;

/** Unicode keeps each script's digits together and in order, though one run of ten may follow another. */
function valueOfDigit(digit: string): number {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return (code - first) % 10;
}

function zeroOf(digits: string): string | undefined {
  const digit = /(?![0-9])\p{Nd}/u.exec(digits)?.[0];
  return digit && String.fromCodePoint((digit.codePointAt(0) ?? 0) - valueOfDigit(digit));
}

/** One ASCII character for each of the text's. The Arabic marks stay, since neither has two readings. */
function inAscii(digits: string): string {
  return digits.replace(/[^\d.,]/gu, (character) => {
    if (DIGIT.test(character)) return String(valueOfDigit(character));
    if (POINT.includes(character)) return '.';
    if (COMMA.includes(character)) return ',';
    return /\s/.test(character) ? ' ' : character;
  });
}

/** Which of the two decimal marks a written one counts as. */
export function plainMark(mark: string): DecimalMark {
  return COMMA.includes(mark) ? ',' : '.';
}

function partsOf(text: string): { before: string; digits: string; after: string; isBracketed: boolean } | undefined {
  if (text.length > MAX_CHARS) return undefined;
  const visible = text.replace(/\p{Format}/gu, '').trim();
  const bracketed = IN_PARENTHESES.exec(visible)?.slice(1);
  const isBracketed = DIGIT.test(bracketed?.[1] ?? '');
  const [, before = '', digits, after = ''] = PARTS.exec(isBracketed ? (bracketed ?? []).join('') : visible) ?? [];
  if (digits === undefined) return undefined;
  // In "Rs.50" and "S/.50" the point ends the currency's name.
  const endsName = /[\p{L}\p{M}/]$/u.test(before) && digits.startsWith('.');
  return endsName
    ? { before: `${before}.`, digits: digits.slice(1), after, isBracketed }
    : { before, digits, after, isBracketed };
}

/** `isDecimal` says whether a mark that has two readings is the decimal mark. */
function readDigits(written: string, isDecimal: (mark: string) => boolean): Amount | undefined {
  const digits = inAscii(written);
  const characters = Array.from(written);
  const lastAt = Math.max(...['.', ',', ARABIC_DECIMAL_MARK].map((mark) => digits.lastIndexOf(mark)));
  const last = digits.charAt(lastAt);
  const isOnlyGrouped = TWO_READINGS.test(digits)
    ? !isDecimal(last)
    : GROUPED.test(digits) && last !== ARABIC_DECIMAL_MARK;
  const markAt = isOnlyGrouped || lastAt < 0 ? digits.length : lastAt;
  const [whole, decimals] = [digits.slice(0, markAt), digits.slice(markAt + 1)];
  const groupAt = whole.search(/\D/);
  const isWholeRight = groupAt < 0 || (GROUPED.test(whole) && whole[groupAt] !== digits[markAt]);
  if (!isWholeRight || /\D/.test(decimals)) return undefined;
  return {
    value: Fraction.parse(`${whole.replace(/\D/g, '')}.${decimals}`),
    decimals: decimals.length,
    decimalMark: characters[markAt],
    groupMark: characters[groupAt],
    isInLakhs: /\D\d\d\D/.test(whole),
    zero: zeroOf(written),
  };
}

function endsInMinus(locale: string | undefined): boolean {
  return new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' }).format(-1).endsWith('-');
}

/** The sign of an amount's currency, in a form that can be compared. Empty for a bare number. */
export function signOf({ before = '', after = '' }: Pick<Amount, 'before' | 'after'>): string {
  return plainSign(before + after.replace(PER_UNIT, '')).replace(/[%٪]/u, '');
}

/** Whether it is the price of a kilogram or the like, as "1.20/kg" is. */
export function isPerUnit({ after = '', per }: Amount): boolean {
  return per !== undefined || PER_UNIT.exec(after)?.[0].startsWith('/') === true;
}

/**
 * Reads "4.5", "1.299,00 €", "CHF 12.–", "2,50-" or "١٢٫٥٠". Gives nothing for a text that is not surely one number.
 * The currency decides what "1,299" is if it has no decimals. Otherwise `localMark`, the local decimal mark, does.
 */
export function readAmount(text: string, localMark: string, locale?: string): Amount | undefined {
  const parts = partsOf(text);
  if (!parts) return undefined;
  const before = parts.before.replace(LEADING_MINUS, '').replace(/[+＋]/, '').trimStart();
  const tail = parts.after.replace(NO_CENTS, '');
  const after = tail.replace(TRAILING_MINUS, '');
  const sign = signOf({ before, after });
  const isMinor = before === '' && isMinorUnit(after);
  const currency = sign === '' || isMinor ? {} : currencyOfSign(sign, locale);
  if (!currency) return undefined;

  const ownDecimals = decimalsOf(currency.code);
  const number = readDigits(parts.digits, (mark) => ownDecimals > 0 && mark === localMark);
  if (!number) return undefined;
  // After a whole number, a dash is a minus on a till's receipt, and no cents on a price tag.
  const endsInDash = after !== tail;
  if (endsInDash && !number.decimalMark && !endsInMinus(locale)) return undefined;
  // "–.90" is ninety centimes in Switzerland, and "-,90" ninety cents in Germany. Elsewhere the dash is a minus.
  const mayLackUnits = DASH_AT_END.test(parts.before) && /^[.,]/.test(parts.digits);
  if (mayLackUnits && (parts.digits.startsWith(',') || SWISS_REGIONS.includes(regionOf(locale)))) return undefined;
  const minuses = [LEADING_MINUS.test(parts.before), endsInDash, parts.isBracketed].filter(Boolean);
  if (minuses.length > 1) return undefined;
  const size = isMinor ? number.value.dividedBy(HUNDRED) : number.value;
  return {
    ...number,
    value: minuses.length > 0 ? size.negated() : size,
    before,
    after,
    currency: currency.code,
    isMinor,
  };
}

/** True for "1.299" and "$1,299": the digits alone do not tell whether their mark parts thousands or decimals. */
export function hasTwoReadings(text: string): boolean {
  return TWO_READINGS.test(inAscii(partsOf(text)?.digits ?? ''));
}

/** The decimal mark that an amount's own marks show, or rule the other out. */
function markShownBy({ decimalMark, groupMark = ' ' }: Amount): DecimalMark | undefined {
  if (decimalMark) return plainMark(decimalMark);
  if (POINT.includes(groupMark)) return ',';
  return COMMA.includes(groupMark) ? '.' : undefined;
}

/** The decimal mark of amounts that one hand wrote, as the first shows it that has only one reading. */
export function decimalMarkOf(texts: Iterable<string>, locale?: string): DecimalMark | undefined {
  for (const text of texts) {
    const [withPoint, withComma] = ['.', ','].map((mark) => readAmount(text, mark, locale));
    const mark = withPoint && withComma?.value.compare(withPoint.value) === 0 ? markShownBy(withPoint) : undefined;
    if (mark) return mark;
  }
  return undefined;
}

/** True for a price that is more than a number, such as "2 for $5". It can be printed, but not summed. */
export function isPricePhrase(text: string): boolean {
  return (/\p{Sc}/u.test(text) && DIGIT.test(text)) || /^[\d.,' ]+\p{Dash}$|^\p{Dash}[.,]\d\d$/u.test(text);
}

/** The number that an amount's digits show, which for "50p" is 50. */
export function shownValue({ value, isMinor }: Amount): Fraction {
  return isMinor ? value.times(HUNDRED) : value;
}

/** Writes an amount with its own sign, digits and marks. `localMark` stands in where those show no decimal mark. */
export function writeAmount(amount: Amount, decimals: number, localMark = '.'): string {
  const { before = '', after = '', groupMark = '', zero, isInLakhs } = amount;
  const [, minus = '', whole = '', fraction] = /^(-?)(\d+)\.?(\d*)$/.exec(shownValue(amount).toFixed(decimals)) ?? [];
  const grouped = whole.replace(isInLakhs ? /\B(?=(\d\d)*\d{3}$)/g : /\B(?=(\d{3})+$)/g, groupMark);
  const mark = amount.decimalMark ?? (groupMark === ARABIC_GROUP_MARK ? ARABIC_DECIMAL_MARK : markShownBy(amount));
  const digits = fraction ? grouped + (mark ?? localMark) + fraction : grouped;
  const zeroCode = (zero ?? '0').codePointAt(0) ?? 0;
  return minus + before + digits.replace(/\d/g, (digit) => String.fromCodePoint(zeroCode + Number(digit))) + after;
}

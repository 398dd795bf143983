import { Fraction } from './fraction.ts';

/** A number, with the way a person wrote it. That way outlives sums, so 20% off "€4.95" is "€3.96". */
export interface Amount {
  readonly value: Fraction;
  /** What stands before and after the digits, such as a currency sign. */
  readonly before?: string;
  readonly after?: string;
  readonly decimalMark?: '.' | ',';
}

const MAX_CHARS = 60;
const PARTS = /^(?<before>\D*?)(?<digits>[.,]?\d(?:[\d.,'’\s]*\d)?)(?<after>\D*)$/u;
/** Thousands in threes, or in twos above the first three as in India. */
const GROUPED = /^[1-9]\d{0,2}([.,'’\s])(?:\d{2,3}\1)*\d{3}$/u;
/** One mark before three digits: a thousands mark in some countries, and a decimal mark in others. */
const TWO_READINGS = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** Currencies that are written in letters, besides their three-letter codes. */
const CURRENCY_WORDS =
  /^(kr|zł|kč|ft|lei|лв|руб|р|грн|din|дин|kn|km|tl|s?fr|rs|rp|rm|r|ksh|ush|tsh|dh|bs|s|q|p|c|ct|đ|บาท|円|元|圓|원|ريال|رس|دإ)$/iu;
const PER_UNIT = /\/\s*\p{L}+\.?$|\b(each|ea)\.?$/iu;
const EASTERN_DIGITS = /[\u0660-\u0669\u06f0-\u06f9]/g;

let currencyCodes: Set<string> | undefined;

export function isCurrencyCode(code: string): boolean {
  currencyCodes ??= new Set(Intl.supportedValuesOf('currency'));
  return currencyCodes.has(code.toUpperCase());
}

function mayStandBesideNumber(text: string): boolean {
  const word = text.replace(PER_UNIT, '').replace(/[\s.,:/%–—-]/g, '');
  return word === '' || /^\p{L}{0,3}\p{Sc}\p{L}{0,3}$/u.test(word) || CURRENCY_WORDS.test(word) || isCurrencyCode(word);
}

function withPlainDigits(text: string): string {
  return text
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(EASTERN_DIGITS, (digit) => String(digit.charCodeAt(0) % 16))
    .replaceAll('\u066b', '.')
    .replaceAll('\u066c', ',')
    .replace(/\p{Format}/gu, '')
    .trim();
}

function readDigits(digits: string, localMark: string): Pick<Amount, 'value' | 'decimalMark'> | undefined {
  const lastMarkAt = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  const lastMark = digits[lastMarkAt] as Amount['decimalMark'];
  const isOnlyGrouped = GROUPED.test(digits) && !(TWO_READINGS.test(digits) && lastMark === localMark);
  const decimalMark = isOnlyGrouped ? undefined : lastMark;
  const whole = decimalMark ? digits.slice(0, lastMarkAt) : digits;
  const decimals = decimalMark ? digits.slice(lastMarkAt + 1) : '';
  const isWholeRight = /^\d*$/.test(whole) || (GROUPED.test(whole) && !(decimalMark && whole.includes(decimalMark)));
  if (!isWholeRight || !/^\d*$/.test(decimals)) return undefined;
  return { value: Fraction.parse(`${whole.replace(/\D/g, '')}.${decimals}`), decimalMark };
}

/**
 * Reads "4.5", "1.299,00 €" or "CHF 12.–". Gives nothing for a text that is not one number.
 * `localMark` is the locale's decimal mark, which decides what "1,299" is.
 */
export function readAmount(text: string, localMark: string): Amount | undefined {
  const parts = text.length > MAX_CHARS ? undefined : PARTS.exec(withPlainDigits(text))?.groups;
  if (!parts) return undefined;
  let { before = '', digits = '' } = parts;
  // In "Rs.50" the point ends the currency's name.
  if (/\p{L}$/u.test(before) && digits.startsWith('.')) {
    before += '.';
    digits = digits.slice(1);
  }
  const isNegative = /[-−]/.test(before);
  before = before.replace(/[-−+]/, '');
  const after = parts.after ?? '';
  const number = mayStandBesideNumber(before) && mayStandBesideNumber(after) && readDigits(digits, localMark);
  if (!number) return undefined;
  const value = isNegative ? new Fraction(0n).minus(number.value) : number.value;
  // The dash of "12,–" stands for no cents, and has no place after a sum that has some.
  return { ...number, value, before, after: after.replace(/^[.,:/]?[–—-]+/, '') };
}

/** True for "1.299" and "$1,299": the text alone does not tell whether its mark parts thousands or decimals. */
export function hasTwoReadings(text: string): boolean {
  return TWO_READINGS.test(text.length > MAX_CHARS ? '' : (PARTS.exec(withPlainDigits(text))?.groups?.digits ?? ''));
}

/** True for a price that is more than a number, such as "2 for $5". It can be printed, but not summed. */
export function isPricePhrase(text: string): boolean {
  return /\p{Sc}/u.test(text) && /\p{Nd}/u.test(text);
}

import { invalid } from '../model/error.ts';
import { checkAllDigits, checkDigitOf, checkNotRounded, hasRightCheckDigit } from './data-rules.ts';
import type { Input, SymbolPlan } from './plan.ts';
import { isUpcE, planEan13, planEan8, planUpcA } from './retail.ts';

const BY_LENGTH: Readonly<
  Record<number, { symbology: 'ean8' | 'upca' | 'ean13'; plan: (input: Input) => SymbolPlan }>
> = {
  8: { symbology: 'ean8', plan: planEan8 },
  12: { symbology: 'upca', plan: planUpcA },
  13: { symbology: 'ean13', plan: planEan13 },
};

const ISBN_LABEL = /^ISBN(?:-1[03])?:? */i;
/** Spaces, and the hyphens and dashes that word processors put in an ISBN. */
const SEPARATORS = /[\s\p{Dash}]/gu;
const ISBN_10 = /^\d{9}[\dX]$/i;
const ISBN_10_PREFIX = '978';

/** Numbers are often written in groups, so digits after a space are an add-on only if the rest is a whole number. */
function splitAddOn(data: string): [number: string, addOn?: string] {
  const [, beforePlus, afterPlus] = /^([^+]+)\+ *(\d+)$/.exec(data) ?? [];
  if (beforePlus) return [beforePlus, afterPlus];
  const [, beforeSpace = '', afterSpace] = /^(.+) (\d{2}|\d{5})$/.exec(data) ?? [];
  const isWhole = [12, 13].includes(beforeSpace.replace(SEPARATORS, '').length) || isWrittenAsIsbn10(beforeSpace);
  return isWhole ? [beforeSpace, afterSpace] : [data];
}

/** Ten bare digits are more likely a UPC that has lost its zeros. */
function isWrittenAsIsbn10(written: string): boolean {
  return ISBN_10.test(written.replace(SEPARATORS, '')) && /\p{Dash}/u.test(written);
}

/** The EAN-13 that a book with an old ISBN carries. */
function eanOfIsbn10(isbn: string): string {
  const values = Array.from(isbn.toUpperCase(), (digit) => (digit === 'X' ? 10 : Number(digit)));
  const sum = values.reduce((total, value, index) => total + value * (10 - index), 0);
  if (sum % 11 !== 0) invalid(`The check digit of the ISBN ${isbn} is wrong.`);
  const body = ISBN_10_PREFIX + isbn.slice(0, -1);
  return body + checkDigitOf(body);
}

function refuseLength(digits: string): never {
  const rule = `A product barcode needs 8, 12 or 13 digits, not ${digits.length}.`;
  if (digits.length === 14) invalid(`${rule} A carton's 14 digits go in ITF or GS1-128.`);
  const mayLackZeros = [10, 11].includes(digits.length) && hasRightCheckDigit(digits);
  invalid(mayLackZeros ? `${rule} A spreadsheet may have dropped a 0 from the front.` : rule);
}

/** EAN-8, UPC-A or EAN-13, by the length of the number. Its check digit is never added, so no length is ambiguous. */
export function planGtin(input: Input): SymbolPlan {
  checkNotRounded(input.data);
  const [written, addOn] = splitAddOn(input.data.trim().replace(ISBN_LABEL, ''));
  const joined = written.replace(SEPARATORS, '');
  const digits = isWrittenAsIsbn10(written) ? eanOfIsbn10(joined) : joined;
  checkAllDigits({ ...input, data: digits });
  const { symbology, plan } = BY_LENGTH[digits.length] ?? refuseLength(digits);
  if (symbology === 'ean8' && !hasRightCheckDigit(digits) && isUpcE(digits)) {
    invalid(`${digits} is not an EAN-8, but looks like a UPC-E. Choose UPC-E, or give its 12 digits.`);
  }
  return { ...plan({ ...input, data: addOn ? `${digits}+${addOn}` : digits }), symbology };
}

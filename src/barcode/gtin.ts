import { msg } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import { checkAllDigits, checkDigitOf, checkNotRounded, hasRightCheckDigit } from './data-rules.ts';
import type { Input, SymbolPlan } from './plan.ts';
import { isUpcE, planEan13, planEan8, planUpcA, planUpcE } from './retail.ts';

const PLANS = { ean8: planEan8, upce: planUpcE, upca: planUpcA, ean13: planEan13 };
const BY_LENGTH: Readonly<Record<number, keyof typeof PLANS>> = { 8: 'ean8', 12: 'upca', 13: 'ean13' };
/** Databases keep every GTIN at 14 digits, with zeros in front of the 8, 12 or 13 that are on the pack. */
const PADDING = /^(0{6}(?=\d{8}$)|00(?=\d{12}$)|0(?=\d{13}$))/;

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
  if (sum % 11 !== 0) invalid(msg('The check digit of the ISBN {isbn} is wrong.', { isbn }));
  const body = ISBN_10_PREFIX + isbn.slice(0, -1);
  return body + checkDigitOf(body);
}

function refuseLength(digits: string): never {
  const given = digits.length;
  if (given === 14) {
    invalid(msg("A product barcode needs 8, 12 or 13 digits, not 14. A carton's 14 digits go in ITF-14 or GS1-128."));
  }
  const mayLackZeros = given === 7 ? isUpcE(`0${digits}`) : [10, 11].includes(given) && hasRightCheckDigit(digits);
  invalid(
    mayLackZeros
      ? msg(
          'A product barcode needs 8, 12 or 13 digits, not {given}. A spreadsheet may have dropped a 0 from the front.',
          { given },
        )
      : msg('A product barcode needs 8, 12 or 13 digits, not {given}.', { given }),
  );
}

/** An EAN or a UPC, by the length of the number. Its check digit is never added, so only eight digits can be either. */
export function planGtin(input: Input): SymbolPlan {
  checkNotRounded(input.data);
  const [written, addOn] = splitAddOn(input.data.trim().replace(ISBN_LABEL, ''));
  const joined = written.replace(SEPARATORS, '');
  const digits = isWrittenAsIsbn10(written) ? eanOfIsbn10(joined) : joined.replace(PADDING, '');
  checkAllDigits({ ...input, data: digits });
  const symbology = joined.length === 8 && isUpcE(digits) ? 'upce' : (BY_LENGTH[digits.length] ?? refuseLength(digits));
  const plan = PLANS[symbology]({ ...input, data: addOn ? `${digits}+${addOn}` : digits });
  if (symbology !== 'upce' || addOn || !hasRightCheckDigit(digits)) return { ...plan, symbology };
  const doubt = msg(
    '{digits} prints as a UPC-E, but could also be an EAN-8. To be sure, choose one of the two as the kind of barcode.',
    { digits },
  );
  return { ...plan, symbology, doubt };
}

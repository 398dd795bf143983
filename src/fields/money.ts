import { hasTwoReadings, isPricePhrase, readAmount, type Amount } from './amount.ts';
import type { Formats } from './formats.ts';
import { toAmount, type Value } from './values.ts';

const PRICE_DECIMALS = 2;
/** A number as a program or an unformatted cell writes it, such as 4.5, 4,5 or 19.00. */
const BARE_NUMBER = /^[-+]?(\d+|\d*\.\d+|\d*,(\d|\d{4,}))$/;
/** A price's last mark with one or two digits or a dash after it, and whatever follows those. */
const CENTS = /(?<=\p{Nd})[.,\u066b](\p{Nd}{1,2}|[–—-]+)(?!\p{Nd})\P{Nd}*$/u;

/** Formatting it again could only lose something: its sign, its unit, or the meaning of its marks. */
function isFormatted(text: string, currency: string | undefined, formats: Formats): boolean {
  const amount = readAmount(text, formats.decimalMark);
  if (!amount) return isPricePhrase(text);
  if (amount.before?.trim() || amount.after?.trim()) return true;
  if (currency !== undefined) return false;
  return !BARE_NUMBER.test(text) || (formats.decimalMark === ',' && hasTwoReadings(text));
}

function inOwnManner({ value, before = '', after = '', decimalMark }: Amount, formats: Formats): string {
  // A decimal point with no sign beside it is how any program writes a number, and says nothing of the shop's ways.
  const ownMark = decimalMark === ',' || before || after ? decimalMark : undefined;
  const digits =
    ownMark && ownMark !== formats.decimalMark
      ? value.toFixed(PRICE_DECIMALS).replace('.', ownMark)
      : formats.number(value, PRICE_DECIMALS);
  return digits.replace(/^[-−]?/, (sign) => sign + before) + after;
}

export function formatMoney(price: Value, currency: string | undefined, formats: Formats): string {
  if (typeof price === 'string' && isFormatted(price.trim(), currency, formats)) return price.trim();
  const amount = toAmount(price, formats, 'a price');
  const hasOwnSign = /[^\s%]/.test(`${amount.before ?? ''}${amount.after ?? ''}`);
  return currency === undefined || hasOwnSign ? inOwnManner(amount, formats) : formats.money(amount.value, currency);
}

/** Parts a formatted price before its decimal mark, so that the cents can be set small. */
export function splitAtCents(price: string): [whole: string, cents: string] {
  const at = CENTS.exec(price)?.index ?? price.length;
  return [price.slice(0, at), price.slice(at)];
}

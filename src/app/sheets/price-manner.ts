import {
  decimalMarkOf,
  hasTwoReadings,
  isPerUnit,
  readAmount,
  signOf,
  writeAmount,
  type Amount,
} from '../../fields/amount.ts';
import { isCurrencyCode, isMinorUnit } from '../../fields/currencies.ts';
import type { Formats } from '../../fields/formats.ts';
import type { LabelDocument } from '../../index.ts';
import { parsedFieldsOf } from '../../internal/documents.ts';

/** So many different prices show how a sheet writes them. */
const SAMPLED_PRICES = 5000;
const CENT_DIGITS = 2;

/** The fields that a label formats as money. Any other price prints exactly as its cell has it. */
export function moneyFieldsOf({ items }: LabelDocument): Set<string> {
  const formatted = parsedFieldsOf(items).filter(({ filters }) => filters.some(({ name }) => name === 'money'));
  return new Set(formatted.flatMap(({ source }) => ('name' in source ? source.name : [])));
}

export function isInMinorUnits(cell: string): boolean {
  return isMinorUnit(/^\d+(\D+)$/.exec(cell)?.[1] ?? '');
}

/** A label would give a bare number its template's currency, so a row that names its own has it written out. */
export function inCurrency(price: string, code: string, { locale }: Formats): string {
  const currency = code.toUpperCase();
  if (!/^\d{1,12}(\.\d\d?0*)?$/.test(price) || !isCurrencyCode(currency)) return price;
  const digits = Number.isInteger(Number(price)) ? {} : { minimumFractionDigits: CENT_DIGITS };
  return new Intl.NumberFormat(locale, { style: 'currency', currency, ...digits }).format(Number(price));
}

/**
 * A label formats a bare number and leaves a formatted price alone, so 150 and "1,280" would print as 150.00 and 1,280.
 * This gives a function that writes each of a column's prices in the manner of the whole column. It changes no value,
 * and leaves alone whatever it is not sure of.
 */
export function mannerOf(
  cells: readonly string[],
  { decimalMark: localMark, locale }: Formats,
): (cell: string) => string {
  const texts = [...new Set(cells)].slice(0, SAMPLED_PRICES);
  const marks = new Set(texts.flatMap((text) => decimalMarkOf([text], locale) ?? []));
  const [ownMark] = marks.size === 1 ? marks : [];
  const read = (text: string): Amount | undefined => {
    const amount = readAmount(text, ownMark ?? localMark, locale);
    if (!amount || amount.isMinor || isPerUnit(amount) || text.includes('%')) return undefined;
    const hasOnlyCents =
      Number(amount.value.toFixed(CENT_DIGITS)) === Number(amount.value.toFixed(amount.decimals ?? 0));
    const isUnsure = hasTwoReadings(text) && (amount.decimalMark !== undefined || marks.size > 1);
    return hasOnlyCents && !isUnsure ? amount : undefined;
  };
  const amounts = texts.flatMap((text) => read(text) ?? []);
  const signed = amounts.filter(signOf);
  const [model] = signed;
  const hasOneSign = model !== undefined && signed.every((amount) => signOf(amount) === signOf(model));
  const decimals = amounts.some((amount) => amount.decimalMark) ? CENT_DIGITS : 0;
  const grouped = amounts.find(({ groupMark }) => groupMark);
  // Only a sign or a decimal comma shows a shop's own ways. Any program writes a point.
  const isOwnManner = marks.size < 2 && (hasOneSign || (!model && ownMark === ',' && decimals > 0));

  return (cell) => {
    const amount = read(cell);
    if (!amount) return cell;
    // A surcharge or a discount can give cents to a price in a column that has none.
    const ownDecimals = amount.decimalMark ? CENT_DIGITS : decimals;
    const isLikeModel = !signOf(amount) || (model !== undefined && signOf(amount) === signOf(model));
    if (isOwnManner && isLikeModel) {
      const { before, after } = model ?? {};
      const { groupMark, isInLakhs } = grouped ?? {};
      return writeAmount({ ...amount, before, after, groupMark, isInLakhs }, ownDecimals, ownMark ?? localMark);
    }
    const isFormatted = amount.groupMark !== undefined || amount.decimalMark === ',';
    return isFormatted && !signOf(amount) && !amount.zero ? amount.value.toFixed(ownDecimals) : cell;
  };
}

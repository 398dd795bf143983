import { checkDigitOf } from '../../barcode/data-rules.ts';
import { fieldsOf, fill } from '../../print/document/fields.ts';
import { findLabelFaults, type LabelFault } from '../../print/document/label-check.ts';
import type { LabelBarcode, LabelDocument, LabelItem } from '../../print/document/types.ts';
import type { Values } from './template/template.ts';

const ROUNDED_NUMBER = /^\d([.,]\d+E\+?|E\+)\d+$/i;
const NUMBER_WITH_DECIMALS = /^\d{6,}[.,]0+$/;
const FULL_DIGITS: Partial<Record<LabelBarcode['symbology'], number>> = { ean13: 13, upca: 12, ean8: 8 };

function spoiledNumber(value: string, isInBarcode: boolean): string | undefined {
  const change = ROUNDED_NUMBER.test(value)
    ? 'rounded this number'
    : isInBarcode && NUMBER_WITH_DECIMALS.test(value) && 'added decimals to this number';
  if (!change) return undefined;
  return `A spreadsheet has ${change}: ${value}. Format its column as text and enter the digits again.`;
}

function isOneDigitShort({ symbology }: LabelBarcode, data: string): boolean {
  return data.length + 1 === FULL_DIGITS[symbology] && /^\d+$/.test(data);
}

function endsInCheckDigit(data: string): boolean {
  return data.endsWith(checkDigitOf(data.slice(0, -1)));
}

/** One digit short, a number would be given a second check digit, and become another product's. */
function lostZero(item: LabelBarcode, data: string): string | undefined {
  if (!isOneDigitShort(item, data) || !endsInCheckDigit(data)) return undefined;
  return `${data} may have lost a leading zero. Give all ${data.length + 1} digits, as in 0${data}.`;
}

/** Barcodes whose column plainly leaves the check digit out. One in ten such codes looks complete by chance. */
export function barcodesWithoutCheckDigits({ items }: LabelDocument, rows: readonly Values[]): LabelItem[] {
  return items.filter((item) => {
    if (item.type !== 'barcode') return false;
    const short = rows.map((values) => fill(item.data, values)).filter((data) => isOneDigitShort(item, data));
    return short.filter(endsInCheckDigit).length < short.length / 2;
  });
}

/** What the library would refuse, and what it would print although a spreadsheet has spoiled it. */
export async function findValueFaults(
  label: LabelDocument,
  rows: Values[],
  withoutCheckDigits: readonly LabelItem[] = [],
): Promise<LabelFault[]> {
  const uses = label.items.flatMap((entry, item) => fieldsOf([entry]).map((field) => ({ entry, item, field })));
  const spoiled = rows.flatMap((values, row) =>
    uses.flatMap(({ entry, item, field }) => {
      const isBarcode = entry.type === 'barcode';
      const value = values[field] ?? '';
      const message =
        spoiledNumber(value, isBarcode) ??
        (isBarcode && !value ? 'It is empty, and the barcode needs a value.' : undefined) ??
        (isBarcode && !withoutCheckDigits.includes(entry) ? lostZero(entry, fill(entry.data, values)) : undefined);
      return message ? [{ row, item, field, message }] : [];
    }),
  );
  const known = new Set(spoiled.map(({ row, item }) => `${row}:${item}`));
  const refused = await findLabelFaults({ ...label, data: rows });
  return [...spoiled, ...refused.filter(({ row, item }) => !known.has(`${row}:${item}`))];
}

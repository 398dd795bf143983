import type { SheetRow } from './rows.ts';

/** A column by its index, or none on purpose. */
export type ColumnChoice = number | 'none';

export interface Matching {
  /** A field that is absent has yet to be given a column. */
  readonly fields: ReadonlyMap<string, ColumnChoice>;
  readonly quantity: ColumnChoice;
}

const QUANTITY_HEADERS = ['quantity', 'qty', 'copies'];
const LETTERS = 26;

function keyOf(name: string): string {
  return (
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}]/gu, '') || name
  );
}

export function columnLetter(index: number): string {
  const last = String.fromCharCode('A'.charCodeAt(0) + (index % LETTERS));
  return index < LETTERS ? last : columnLetter(Math.floor(index / LETTERS) - 1) + last;
}

function columnsNamed(headers: readonly string[], names: readonly string[]): number[] {
  const keys = names.map(keyOf);
  return headers.flatMap((header, index) => (keys.includes(keyOf(header)) ? [index] : []));
}

export function countNamedFields({ cells }: SheetRow, fields: readonly string[]): number {
  return fields.filter((field) => columnsNamed(cells, [field]).length > 0).length;
}

/** The row that names the most fields, or else the first full one, unless that looks like data. */
export function findHeader(top: readonly SheetRow[], fields: readonly string[]): SheetRow | undefined {
  const filled = ({ cells }: SheetRow): number => cells.filter(Boolean).length;
  const named = (row: SheetRow): number => countNamedFields(row, fields);
  const [best] = top.filter(named).sort((a, b) => named(b) - named(a) || filled(b) - filled(a));
  if (best) return best;
  const widest = Math.max(...top.map(filled));
  const first = top.find((row) => filled(row) * 2 > widest);
  return first?.cells.some((cell) => /\d{2}|^\d/.test(cell)) ? undefined : first;
}

/** A field is matched only where a single column has its name, in any case and spacing. */
export function matchColumns(
  headers: readonly string[],
  fields: readonly string[],
  chosen: Partial<Matching> = {},
): Matching {
  const matches = fields.flatMap((field): [string, ColumnChoice][] => {
    const [only, second] = columnsNamed(headers, [field]);
    const column = chosen.fields?.get(field) ?? (second === undefined ? only : undefined);
    return column === undefined ? [] : [[field, column]];
  });
  // A quantity that the label itself shows is a pack size, not a count of labels.
  const counts = columnsNamed(headers, QUANTITY_HEADERS).find((index) => !matches.some(([, used]) => used === index));
  return { fields: new Map(matches), quantity: chosen.quantity ?? counts ?? 'none' };
}

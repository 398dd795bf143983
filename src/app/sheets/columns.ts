import { readAmount } from '../../fields/amount.ts';
import { isOptionValue, keyOf, rankOf, roleOf, type Role } from './column-names.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/**
 * Where a field's value comes from: a column by its index, or nowhere on purpose. Of several columns, a variant takes
 * them all and any other field the first that is filled. `text` is the same for every row.
 */
export type ColumnChoice = number | 'none' | readonly number[] | { readonly text: string };

export interface Matching {
  /** A field that is absent has yet to be given a column. */
  readonly fields: ReadonlyMap<string, ColumnChoice>;
  /** The column that gives the number of labels. */
  readonly quantity: number | 'none';
}

interface MatchOptions {
  readonly chosen?: Partial<Matching>;
  /** Fields that the label can do without. They stay empty where no column suits. */
  readonly optional?: readonly string[];
  readonly trustsQuantity?: boolean;
}

const LETTERS = 26;
const MAX_HEADER_CHARS = 200;
const SAMPLED_ROWS = 200;
const RETAIL_CODE = /^(\d{8}|\d{12,13})$/;

export function columnLetter(index: number): string {
  const last = String.fromCharCode('A'.charCodeAt(0) + (index % LETTERS));
  return index < LETTERS ? last : columnLetter(Math.floor(index / LETTERS) - 1) + last;
}

export function isFixed(choice: ColumnChoice | undefined): choice is { readonly text: string } {
  return typeof choice === 'object' && 'text' in choice;
}

export function columnsOf(choice: ColumnChoice | undefined): readonly number[] {
  if (typeof choice === 'number') return [choice];
  return typeof choice === 'object' && 'length' in choice ? choice : [];
}

function columnsWhere(headers: readonly string[], isWanted: (header: string) => boolean): number[] {
  return headers.flatMap((header, index) => (header.length <= MAX_HEADER_CHARS && isWanted(header) ? index : []));
}

/** The likeliest first. */
export function columnsInRole(headers: readonly string[], role: Role): number[] {
  const rankAt = (index: number): number => rankOf(headers[index] ?? '', role) ?? 0;
  return columnsWhere(headers, (header) => rankOf(header, role) !== undefined).sort((a, b) => rankAt(a) - rankAt(b));
}

/** The columns in which a shop's program describes a variant. */
export function variationColumns(headers: readonly string[]): number[] {
  const named = columnsInRole(headers, 'variation').slice(0, 1);
  return named.length > 0 ? named : columnsWhere(headers, isOptionValue);
}

function columnsNamed(headers: readonly string[], field: string): number[] {
  const key = keyOf(field);
  return columnsWhere(headers, (header) => keyOf(header) === key);
}

/** A field's own name counts for more than another word for it. */
export function countNamedFields({ cells }: SheetRow, fields: readonly string[]): number {
  const weightOf = (field: string): number => {
    const role = roleOf(field);
    if (columnsNamed(cells, field).length > 0) return 1;
    return role && columnsInRole(cells, role).length > 0 ? 0.9 : 0;
  };
  return fields.reduce((sum, field) => sum + weightOf(field), 0);
}

function looksLikeData({ cells }: SheetRow): boolean {
  return cells.some((cell) => /\d{2}|^\d/.test(cell));
}

/** The row that names the most fields, or else the first full row, unless that looks like data. */
export function findHeader(top: readonly SheetRow[], fields: readonly string[]): SheetRow | undefined {
  const filled = ({ cells }: SheetRow): number => cells.filter(Boolean).length;
  // One word such as "Item" or "Contains" may well be a cell of data.
  const [best] = top
    .map((row) => ({ row, named: countNamedFields(row, fields) }))
    .filter(({ row, named }) => named >= 1 || (named > 0 && !looksLikeData(row)))
    .sort((a, b) => b.named - a.named || filled(b.row) - filled(a.row));
  if (best) return best.row;
  const widest = Math.max(...top.map(filled));
  const first = top.find((row) => filled(row) * 2 > widest);
  return first && !looksLikeData(first) ? first : undefined;
}

function oneOrMany(columns: readonly number[]): ColumnChoice | undefined {
  return columns.length > 1 ? columns : columns[0];
}

/** Some programs have no column for barcodes, and keep them as the SKU. */
function skuColumnOfBarcodes(headers: readonly string[], rows: readonly SheetRow[]): number | undefined {
  return columnsInRole(headers, 'sku').find((column) => {
    const codes = rows.slice(0, SAMPLED_ROWS).flatMap(({ cells }) => cells[column] || []);
    return codes.filter((code) => RETAIL_CODE.test(code)).length * 2 > codes.length;
  });
}

/** With no header to go by: the one column in which every cell looks like a barcode, a price or a name. */
function columnByLook(rows: readonly SheetRow[], role: Role): number | undefined {
  const lookOf = (cell = ''): Role | undefined => {
    if (RETAIL_CODE.test(cell)) return 'barcode';
    return readAmount(cell, '.') ? 'price' : cell ? 'name' : undefined;
  };
  const sample = rows.slice(0, SAMPLED_ROWS);
  const columns = [...(sample[0]?.cells.keys() ?? [])];
  const [only, second] = columns.filter((column) => sample.every(({ cells }) => lookOf(cells[column]) === role));
  return second === undefined ? only : undefined;
}

/** `headers` has the columns that other fields took blanked out. */
function columnByRole(headers: readonly string[], rows: readonly SheetRow[], role: Role): ColumnChoice | undefined {
  const columns = columnsInRole(headers, role);
  if (role === 'barcode') return oneOrMany(columns) ?? skuColumnOfBarcodes(headers, rows);
  if (role === 'variant') {
    return oneOrMany(variationColumns(headers)) ?? columns[0] ?? oneOrMany(columnsInRole(headers, 'trait'));
  }
  // Of two with the same right, such as the prices of two shops, a person must choose.
  const [first, second] = columns.map((column) => rankOf(headers[column] ?? '', role));
  return first === second ? undefined : columns[0];
}

/**
 * A column called "quantity" is the number of labels only in a sheet that holds nothing but the label's own values.
 * Among other columns it is far more often the stock.
 */
function quantityColumn(unused: readonly string[], trustsQuantity: boolean): number | 'none' {
  const isMadeForPrinting = unused.filter(Boolean).length === 1;
  const [plain] = columnsInRole(unused, 'labels');
  const [doubtful] = columnsWhere(unused, (header) => (rankOf(header, 'quantity') ?? 1) % 2 === 0);
  return plain ?? (isMadeForPrinting || trustsQuantity ? doubtful : undefined) ?? 'none';
}

/** A person's choice comes first, then the one column with the field's own name, then the usual words for it. */
export function matchColumns(
  { header, rows }: Pick<Sheet, 'header' | 'rows'>,
  fields: readonly string[],
  { chosen = {}, optional = [], trustsQuantity = false }: MatchOptions = {},
): Matching {
  const headers = header?.cells ?? [];
  const matches = new Map<string, ColumnChoice>();
  const unused = (): string[] => {
    const used = [...matches.values()].flatMap(columnsOf);
    return headers.map((name, index) => (used.includes(index) ? '' : name));
  };
  for (const field of fields) {
    const [only, second] = columnsNamed(headers, field);
    const column = chosen.fields?.get(field) ?? (second === undefined ? only : undefined);
    if (column !== undefined) matches.set(field, column);
  }
  for (const field of fields.filter((field) => !matches.has(field) && columnsNamed(headers, field).length === 0)) {
    const role = roleOf(field);
    const column = role && (header ? columnByRole(unused(), rows, role) : columnByLook(rows, role));
    // Without a header nothing is known to be missing, and only a variant may be taken for absent.
    const mayStayEmpty = role === 'variant' || (header !== undefined && optional.includes(field));
    if (column !== undefined || mayStayEmpty) matches.set(field, column ?? 'none');
  }
  const inOrder = new Map([...matches].sort(([a], [b]) => fields.indexOf(a) - fields.indexOf(b)));
  return { fields: inOrder, quantity: chosen.quantity ?? quantityColumn(unused(), trustsQuantity) };
}

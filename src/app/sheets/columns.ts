import { isPricePhrase, readAmount } from '../../fields/amount.ts';
import { keyOf, rankOf, type Role } from './column-names.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/**
 * Where a field's value comes from: a column by its index, or nowhere on purpose. Of several columns, a variant or a
 * part of an address takes them all, and any other field the first that is filled. `text` is the same for every row.
 */
export type ColumnChoice = number | 'none' | readonly number[] | { readonly text: string };

export interface Matching {
  /** A field that is absent has yet to be given a column. */
  readonly fields: ReadonlyMap<string, ColumnChoice>;
  /** The column that gives the number of labels. */
  readonly quantity: number | 'none';
}

/** Where a field's value could come from, the likeliest first. Unless it is sure, a person must say. */
export interface Suggestion {
  readonly options: readonly ColumnChoice[];
  readonly isSure: boolean;
}

const LETTERS = 26;
const SAMPLED_CELLS = 300;
const MAX_NAME_CHARS = 200;
const NOTHING = /^(0*[.,]?0*|none|false|n\/a|-)$/i;
const RETAIL_CODE = /^(\d{8}|\d{11,14})$/;
const CODE_LINK_OR_MARKUP = /^(?=.*\d)[\w#./-]+$|^\S+@\S+$|^https?:|^[[{<]/;

/** What a cell can look like. */
export type Look = 'price' | 'words' | 'barcode' | 'count';

const LOOKS: Readonly<Record<Look, (cell: string) => boolean>> = {
  price: (cell) => !RETAIL_CODE.test(cell) && (readAmount(cell, '.') !== undefined || isPricePhrase(cell)),
  words: (cell) =>
    cell.length <= MAX_NAME_CHARS && /\p{L}/u.test(cell) && !CODE_LINK_OR_MARKUP.test(cell) && !LOOKS.price(cell),
  barcode: (cell) => RETAIL_CODE.test(cell),
  count: (cell) => /^\p{Nd}[\p{Nd}.,]*$/u.test(cell),
};

export function columnLetter(index: number): string {
  const last = String.fromCharCode('A'.charCodeAt(0) + (index % LETTERS));
  return index < LETTERS ? last : columnLetter(Math.floor(index / LETTERS) - 1) + last;
}

export function isFixed(choice: ColumnChoice | undefined): choice is { readonly text: string } {
  return typeof choice === 'object' && 'text' in choice;
}

export function indexesOf(choice: ColumnChoice | undefined): readonly number[] {
  if (typeof choice === 'number') return [choice];
  return typeof choice === 'object' && 'length' in choice ? choice : [];
}

export function choiceOf(columns: readonly Column[]): ColumnChoice {
  return columns.length > 1 ? columns.map(({ index }) => index) : (columns[0]?.index ?? 'none');
}

export function cellOf({ cells }: SheetRow, index: number | undefined): string {
  return index === undefined ? '' : (cells[index] ?? '');
}

/** Programs write a zero or a "false" in a column that the shop does not use. */
export function saysNothing(cell: string): boolean {
  return NOTHING.test(cell);
}

/** One column of a sheet, with what its values show. */
export class Column {
  readonly index: number;
  readonly header: string;
  readonly #rows: readonly SheetRow[];
  #summary: { readonly filledCount: number; readonly sample: readonly string[] } | undefined;

  constructor({ header, rows }: Pick<Sheet, 'header' | 'rows'>, index: number) {
    this.index = index;
    this.header = header?.cells[index] ?? '';
    this.#rows = rows;
  }

  /** How many rows say something here. */
  get filledCount(): number {
    return this.#summarize().filledCount;
  }

  /** Some of the cells that say something, from all over the column. */
  get sample(): readonly string[] {
    return this.#summarize().sample;
  }

  /** From near 0 for a column of categories, to 1 for one in which no value repeats. */
  get variety(): number {
    return new Set(this.sample).size / Math.max(1, this.sample.length);
  }

  /** True if at least half of its values have that look. A few wrong cells are for the check of the rows to find. */
  holds(look: Look | ((cell: string) => boolean)): boolean {
    const fitting = this.sample.filter(typeof look === 'string' ? LOOKS[look] : look);
    return fitting.length > 0 && fitting.length * 2 >= this.sample.length;
  }

  /** True if `isSame` holds for each row in which this column says something. */
  agreesWith(other: Column, isSame = (own: string, others: string) => own === others): boolean {
    return this.#rows.every((row) => {
      const cell = cellOf(row, this.index);
      return saysNothing(cell) || isSame(cell, cellOf(row, other.index));
    });
  }

  #summarize(): { readonly filledCount: number; readonly sample: readonly string[] } {
    if (this.#summary) return this.#summary;
    const filled = this.#rows.map((row) => cellOf(row, this.index)).filter((cell) => !saysNothing(cell));
    const step = Math.ceil(filled.length / SAMPLED_CELLS);
    return (this.#summary = { filledCount: filled.length, sample: filled.filter((_, index) => index % step === 0) });
  }
}

const columnsBySheet = new WeakMap<Sheet, readonly Column[]>();

export function columnsOf(sheet: Sheet): readonly Column[] {
  const columns =
    columnsBySheet.get(sheet) ?? Array.from({ length: sheet.columnCount }, (_, index) => new Column(sheet, index));
  columnsBySheet.set(sheet, columns);
  return columns;
}

export function isFilled({ filledCount }: Column): boolean {
  return filledCount > 0;
}

export function isNamed({ header }: Column, field: string): boolean {
  return keyOf(header) === keyOf(field);
}

/** The columns whose header is a name for that role, the likeliest first. */
export function inRole(columns: readonly Column[], role: Role, rank = rankOf): Column[] {
  return columns
    .flatMap((column) => {
      const place = rank(column.header, role);
      return place === undefined ? [] : { column, place };
    })
    .sort((a, b) => a.place - b.place)
    .map(({ column }) => column);
}

/** Leaves out each column that adds nothing to an earlier one, since there would be nothing to choose between them. */
export function differing(columns: readonly Column[], isSame?: (a: string, b: string) => boolean): Column[] {
  const kept: Column[] = [];
  for (const column of new Set(columns)) {
    if (!kept.some((earlier) => column.agreesWith(earlier, isSame))) kept.push(column);
  }
  return kept;
}

/** It is sure only if there is one column, and `isKnown` by its header. */
export function suggest(columns: readonly Column[], isKnown = true): Suggestion {
  return { options: columns.map(({ index }) => index), isSure: isKnown && columns.length === 1 };
}

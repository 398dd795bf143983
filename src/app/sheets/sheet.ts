import { msg } from '../../messages/message.ts';
import { MAX_LABELS_PER_JOB } from '../../model/limits.ts';
import type { Encoding } from '../text-files/encoding.ts';
import type { Guess } from '../text-files/guess-encoding.ts';

/** The header is looked for in so many rows. */
export const TOP_ROWS = 30;
export const MAX_ROWS = MAX_LABELS_PER_JOB;
export const MAX_COLUMNS = 1000;
export const MAX_FILE_BYTES = 30_000_000;

export const DELIMITER_NAMES = {
  '\t': msg('Tab character'),
  ';': msg('Semicolon'),
  ',': msg('Comma'),
  '|': msg('Vertical bar'),
} as const;

export type Delimiter = keyof typeof DELIMITER_NAMES;

export interface SheetRow {
  /** As a spreadsheet shows it: empty rows count, and a cell with line breaks is still one row. */
  readonly number: number;
  readonly cells: readonly string[];
  readonly hasBrokenQuotes: boolean;
}

/** A table of texts, from a CSV file, a workbook or the clipboard. */
export interface Sheet {
  /** Only a CSV file has an encoding. */
  readonly encoding?: Encoding;
  /** Where the file does not declare its encoding. */
  readonly guess?: Guess;
  /** Only a CSV file or pasted text has a delimiter. */
  readonly delimiter?: Delimiter;
  /** Of a workbook: the names of its sheets that hold anything, and the one that was read. */
  readonly tabs?: readonly string[];
  readonly tab?: string;
  /** The rows that could be the header. */
  readonly top: readonly SheetRow[];
  readonly header: SheetRow | undefined;
  /** The header names no field, and nothing tells it from the rows below, so it may be one of them. */
  readonly mayLackHeader?: boolean;
  /** The rows below the header. */
  readonly rows: readonly SheetRow[];
  /** How many cells a row should have. */
  readonly columnCount: number;
}

import type { Encoding } from '../text-files/encoding.ts';
import type { Matching } from './columns.ts';
import type { Delimiter } from './sheet.ts';

export const SHEET_VERSION = 2;

/** A table as it came, with what a person has said about it. Whatever is absent is detected. */
export interface SheetSource {
  readonly name: string;
  /** A file's bytes, or pasted text. */
  readonly content: Uint8Array | string;
  /** Which of a workbook's sheets, by the name on its tab. */
  readonly tab?: string;
  readonly encoding?: Encoding;
  readonly delimiter?: Delimiter;
  readonly headerRow?: number | 'none';
}

export interface SheetInUse {
  /** Absent in a record of version 1. */
  readonly sheetVersion?: typeof SHEET_VERSION;
  readonly source: SheetSource;
  /** The columns that a person chose. The rest are matched by their headers. */
  readonly chosen: Partial<Matching>;
  /** True if a column called "quantity" gives the number of labels even where it could be the stock. */
  readonly trustsQuantity?: boolean;
}

/** Version 1 took any "quantity" column for the number of labels, so a sheet loaded then goes on doing so. */
export function upgradeSheet(stored: SheetInUse): SheetInUse {
  return stored.sheetVersion ? stored : { ...stored, sheetVersion: SHEET_VERSION, trustsQuantity: true };
}

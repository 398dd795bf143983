import type { Matching } from './columns.ts';
import type { Encoding } from '../../text-files/encoding.ts';

export const DELIMITER_NAMES = { '\t': 'Tab', ';': 'Semicolon', ',': 'Comma', '|': 'Vertical bar' } as const;

export type Delimiter = keyof typeof DELIMITER_NAMES;

/** A table as it came, with what a person has said about it. Whatever is absent is detected. */
export interface SheetSource {
  readonly name: string;
  /** A file's bytes, or pasted text. */
  readonly content: Uint8Array | string;
  readonly encoding?: Encoding;
  readonly delimiter?: Delimiter;
  readonly headerRow?: number | 'none';
}

export interface SheetInUse {
  readonly source: SheetSource;
  readonly chosen: Partial<Matching>;
}

export type WarningCode =
  'thin-bars' | 'missing-glyph' | 'no-ink' | 'shrunk' | 'cropped' | 'doubtful-code' | 'skipped' | 'markup';

/** About content that prints, but may not be what was meant. */
export interface PrintWarning {
  readonly code: WarningCode;
  /** Says what will be on paper, and what to do about it. */
  readonly message: string;
  /** Where in the content, such as `blocks[3].data`. */
  readonly path?: string;
}

export type Warn = (warning: PrintWarning) => void;

import type { PageItem } from '../model/page.ts';

/** A part of a page, and the command that has the printer draw it, where there is one. */
export interface PagePart {
  readonly item: PageItem;
  readonly command?: Uint8Array;
  /** Set on text. The command needs that character set selected, or any single-byte one if it is `'ascii'`. */
  readonly characterSet?: number | 'ascii';
}

export const UPRIGHT = 0;

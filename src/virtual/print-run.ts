import type { Bitmap } from '../model/bitmap.ts';
import type { Media } from '../model/paper.ts';

export interface PrintedPage {
  /** The bitmap is as wide as the head, and copies share it. */
  readonly bitmap: Bitmap;
  readonly media: Media['kind'];
  /** The gap or mark that follows the page. */
  readonly gapDots: number;
  readonly cut: boolean;
  /** Whether it holds text in the printer's own fonts, whose shapes are not known. */
  readonly hasStandIns: boolean;
  readonly finishedAtMs: number;
}

/** What one `P` command asks for. */
export interface PrintRun {
  readonly page: Omit<PrintedPage, 'cut' | 'finishedAtMs'>;
  readonly count: number;
  readonly cutEveryPages: number;
}

/** `ordinal` counts from 1. */
export function pageOfRun(
  { page, count, cutEveryPages }: PrintRun,
  ordinal: number,
  finishedAtMs: number,
): PrintedPage {
  return { ...page, cut: cutEveryPages > 0 && (ordinal % cutEveryPages === 0 || ordinal === count), finishedAtMs };
}

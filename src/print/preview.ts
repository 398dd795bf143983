import { blankBitmap, bytesPerRow, stackBitmaps, type Bitmap } from '../model/bitmap.ts';
import { concatBytes } from '../model/bytes.ts';
import { timeSlicer } from '../runtime/system-clock.ts';
import { bitmapToPng } from '../virtual/png.ts';
import type { PrintRun } from '../virtual/print-run.ts';
import { stepThroughSlcs } from '../virtual/render.ts';
import { encodePlan } from './encode.ts';
import type { Plan, PlannedPage } from '../content/plan.ts';
import type { Setup } from '../model/setup.ts';

export interface PreviewPage {
  /** The bitmap is as wide as the paper. */
  readonly bitmap: Bitmap;
  /** Some text is in the printer's own fonts, whose shapes we can only imitate. */
  readonly hasStandIns: boolean;
}

/** The middle of a bitmap, which is where narrow paper lies under the head. */
function middleOf(head: Bitmap, widthDots: number): Bitmap {
  if (widthDots === head.widthDots) return head;
  const marginDots = (head.widthDots - widthDots) >> 1;
  const middle = blankBitmap(widthDots, head.heightDots);
  const stride = bytesPerRow(widthDots);
  const headStride = bytesPerRow(head.widthDots);
  for (let yDots = 0; yDots < head.heightDots; yDots++) {
    const rowStart = yDots * headStride + (marginDots >> 3);
    for (let column = 0; column < stride; column++) {
      // The margin need not be whole bytes, so each byte is cut out of two.
      const pair = ((head.bytes[rowStart + column] ?? 0) << 8) | (head.bytes[rowStart + column + 1] ?? 0);
      middle.bytes[yDots * stride + column] = pair >> (8 - (marginDots & 7));
    }
  }
  return middle;
}

function previewPageOf({ page }: PrintRun, { paper }: Setup): PreviewPage {
  return { bitmap: middleOf(page.bitmap, paper.widthDots), hasStandIns: page.hasStandIns };
}

/**
 * What the virtual printer makes of the very bytes that one copy would send. Raw bytes can print any number of pages.
 */
async function* runsOf(
  planned: PlannedPage,
  setup: Setup,
  yieldIfDue: () => Promise<void> | undefined,
): AsyncGenerator<PrintRun, void> {
  for await (const { body, trigger } of encodePlan([{ ...planned, copies: 1 }], setup)) {
    for (const run of stepThroughSlcs(concatBytes([...body, trigger]), setup.model)) {
      await yieldIfDue();
      if (run) yield run;
    }
  }
}

/** The paper, with one copy of each page. */
export async function* previewPlan(plan: Plan, setup: Setup): AsyncGenerator<PreviewPage, void> {
  const yieldIfDue = timeSlicer();
  for (const planned of plan) {
    for await (const run of runsOf(planned, setup, yieldIfDue)) {
      const page = previewPageOf(run, setup);
      for (let copy = 0; copy < run.count; copy++) yield page;
    }
  }
}

/** Like `previewPlan`, but pages past the first `maxPages` are only counted. */
export async function previewFirstPages(
  plan: Plan,
  setup: Setup,
  maxPages: number,
): Promise<{ pages: PreviewPage[]; pageCount: number }> {
  const yieldIfDue = timeSlicer();
  const pages: PreviewPage[] = [];
  let pageCount = 0;
  for (const [index, planned] of plan.entries()) {
    if (pages.length === maxPages) return { pages, pageCount: pageCount + plan.length - index };
    for await (const run of runsOf(planned, setup, yieldIfDue)) {
      pageCount += run.count;
      const shownCopies = Math.min(run.count, maxPages - pages.length);
      if (shownCopies > 0) pages.push(...Array<PreviewPage>(shownCopies).fill(previewPageOf(run, setup)));
    }
  }
  return { pages, pageCount };
}

export function pagesToPng(pages: readonly Bitmap[]): Uint8Array {
  return bitmapToPng(stackBitmaps(pages[0]?.widthDots ?? 0, pages));
}

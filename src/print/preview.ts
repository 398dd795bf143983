import { blankBitmap, bytesPerRow, stackBitmaps, type Bitmap } from '../model/bitmap.ts';
import { concatBytes } from '../model/bytes.ts';
import { timeSlicer } from '../runtime/system-clock.ts';
import { bitmapToPng } from '../virtual/png.ts';
import { renderSlcs } from '../virtual/render.ts';
import { encodePlan } from './encode.ts';
import type { Plan } from './plan.ts';
import type { Setup } from './setup.ts';

export interface PreviewPage {
  /** As wide as the media. */
  readonly bitmap: Bitmap;
  /** Some text is in the printer's own fonts, whose shapes we can only imitate. */
  readonly hasStandIns: boolean;
}

/** The middle of a bitmap, which is where narrow media lies under the head. */
function middleOf(head: Bitmap, widthDots: number): Bitmap {
  if (widthDots === head.widthDots) return head;
  const marginDots = (head.widthDots - widthDots) >> 1;
  const middle = blankBitmap(widthDots, head.heightDots);
  const [stride, headStride] = [bytesPerRow(widthDots), bytesPerRow(head.widthDots)];
  middle.bytes.forEach((_, index) => {
    const from = Math.floor(index / stride) * headStride + (marginDots >> 3) + (index % stride);
    const pair = ((head.bytes[from] ?? 0) << 8) | (head.bytes[from + 1] ?? 0);
    middle.bytes[index] = pair >> (8 - (marginDots & 7));
  });
  return middle;
}

/** What the virtual printer makes of the very bytes that a print would send, with one copy of each page. */
export async function* previewPlan(plan: Plan, setup: Setup): AsyncGenerator<PreviewPage, void> {
  const once = plan.map((planned) => ({ ...planned, copies: 1 }));
  const yieldIfDue = timeSlicer();
  for await (const { body, trigger } of encodePlan(once, setup)) {
    await yieldIfDue();
    for (const { bitmap, hasStandIns } of renderSlcs(concatBytes([...body, trigger]), setup.model).pages) {
      yield { bitmap: middleOf(bitmap, setup.paper.widthDots), hasStandIns };
    }
  }
}

export function pagesToPng(pages: readonly Bitmap[]): Uint8Array {
  return bitmapToPng(stackBitmaps(pages[0]?.widthDots ?? 0, pages));
}

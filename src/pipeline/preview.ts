import type { Bitmap } from '../model/bitmap.ts';
import { concatBytes } from '../model/bytes.ts';
import { renderSlcs } from '../virtual/render.ts';
import { encodePlan } from './encode.ts';
import type { Plan, Setup } from './plan.ts';

export { bitmapToPng } from '../virtual/png.ts';

export interface PreviewPage {
  /** As wide as the print head. */
  readonly bitmap: Bitmap;
  /** Some text is in the printer's own fonts, whose shapes we can only imitate. */
  readonly hasStandIns: boolean;
}

/** What the virtual printer makes of the very bytes that a print would send, with one copy of each sheet. */
export async function* previewPlan(plan: Plan, setup: Setup): AsyncGenerator<PreviewPage, void> {
  const once = plan.map((planned) => ({ ...planned, copies: 1 }));
  for await (const { body, trigger } of encodePlan(once, setup)) {
    yield* renderSlcs(concatBytes([...body, trigger]), setup.model).pages;
  }
}

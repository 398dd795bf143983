import { moveItem, type Page } from '../model/page.ts';
import { drawItems } from '../raster/client.ts';
import { drawEverything, shareWithPrinter } from '../slcs/auto-rendering.ts';
import { freeAreas } from '../slcs/free-areas.ts';
import { encodePicture, wholeArea } from '../slcs/picture.ts';
import { rawWirePage, wirePage, type WirePage } from '../slcs/wire-page.ts';
import type { Plan, Setup } from './plan.ts';

/** One print command cannot be paused, and a broken link leaves all its copies in doubt. */
const MAX_COPIES_PER_COMMAND = 100;

async function drawingCommands(page: Page, { paper, rendering }: Setup): Promise<Uint8Array[]> {
  const size = { widthDots: paper.headDots, heightDots: page.heightDots };
  const marginDots = (paper.headDots - page.widthDots) >> 1;
  const items = marginDots === 0 ? page.items : page.items.map((item) => moveItem(item, marginDots, 0));
  const { commands, nativeBoxes, toDraw } =
    rendering === 'auto' ? await shareWithPrinter(size, items) : drawEverything(items);
  if (toDraw.length === 0) return [...commands];
  const bitmap = await drawItems(size, toDraw);
  return [...freeAreas(wholeArea(bitmap), nativeBoxes).flatMap((area) => encodePicture(bitmap, area)), ...commands];
}

/** The one way from pages to bytes, for print and preview alike. Each page is made when it is asked for. */
export async function* encodePlan(plan: Plan, setup: Setup, skipPages = 0): AsyncGenerator<WirePage, void> {
  for (const planned of plan) {
    let copiesLeft = planned.copies - skipPages;
    skipPages = Math.max(0, -copiesLeft);
    if (copiesLeft <= 0) continue;

    const sheet = await planned.layOut();
    if (sheet.kind === 'raw') {
      while (copiesLeft-- > 0) yield rawWirePage(sheet.bytes);
      continue;
    }
    const drawing = await drawingCommands(sheet, setup);
    const cut = setup.hasCutter ? (sheet.cutAfter ?? false) : undefined;
    for (; copiesLeft > 0; copiesLeft -= MAX_COPIES_PER_COMMAND) {
      const copies = Math.min(copiesLeft, MAX_COPIES_PER_COMMAND);
      yield wirePage({ paper: setup.paper, lengthDots: sheet.heightDots, copies, cut }, drawing);
    }
  }
}

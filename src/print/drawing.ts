import { moveItem, type Page } from '../model/page.ts';
import { drawItems } from '../raster/client.ts';
import { drawEverything, shareWithPrinter } from '../slcs/auto-rendering.ts';
import { freeAreas } from '../slcs/free-areas.ts';
import { encodePicture, wholeArea } from '../slcs/picture.ts';
import type { Setup } from './setup.ts';

/** The commands that put a page's items into the printer's image buffer. */
export async function drawingCommands(page: Page, { paper, rendering }: Setup): Promise<Uint8Array[]> {
  const size = { widthDots: paper.headDots, heightDots: page.heightDots };
  const marginDots = (paper.headDots - page.widthDots) >> 1;
  const items = marginDots === 0 ? page.items : page.items.map((item) => moveItem(item, marginDots, 0));
  const { commands, nativeBoxes, toDraw } =
    rendering === 'auto' ? await shareWithPrinter(size, items) : drawEverything(items);
  if (toDraw.length === 0) return [...commands];
  const bitmap = await drawItems(size, toDraw);
  return [...freeAreas(wholeArea(bitmap), nativeBoxes).flatMap((area) => encodePicture(bitmap, area)), ...commands];
}

import { moveItem, type Page } from '../model/page.ts';
import { drawItems } from '../raster/client.ts';
import { lazy } from '../runtime/lazy.ts';
import { drawEverything, shareWithPrinter } from '../slcs/auto-rendering.ts';
import type { Setup } from './setup.ts';

export const loadInkEncoder = lazy('the picture encoder', () => import('../slcs/ink.ts'));

/** The commands that put a page's items into the printer's image buffer. */
export async function drawingCommands(page: Page, { paper, rendering }: Setup): Promise<Uint8Array[]> {
  const size = { widthDots: paper.headDots, heightDots: page.heightDots };
  const marginDots = (paper.headDots - page.widthDots) >> 1;
  const items = marginDots === 0 ? page.items : page.items.map((item) => moveItem(item, marginDots, 0));
  const isAuto = rendering === 'auto';
  const { commands, nativeBoxes, toDraw } = isAuto ? await shareWithPrinter(size, items) : drawEverything(items);
  if (toDraw.length === 0) return [...commands];
  const [bitmap, { encodeInk }] = await Promise.all([drawItems(size, toDraw), loadInkEncoder()]);
  return [...encodeInk(bitmap, { keepClear: nativeBoxes, usesBars: isAuto }), ...commands];
}

import type { Page } from '../model/page.ts';
import { drawItems } from '../raster/client.ts';
import { drawEverything, shareWithPrinter } from '../slcs/auto-rendering.ts';
import { loadInkEncoder } from './lazy-parts.ts';
import { itemsUnderHead } from './offset.ts';
import type { Setup } from '../model/setup.ts';

/** The commands that put a page's items into the printer's image buffer. */
export async function drawingCommands(page: Page, setup: Setup): Promise<Uint8Array[]> {
  const size = { widthDots: setup.paper.headDots, heightDots: page.heightDots };
  const items = itemsUnderHead(page, setup);
  const isAuto = setup.rendering === 'auto';
  const { commands, nativeBoxes, toDraw } = isAuto ? await shareWithPrinter(size, items) : drawEverything(items);
  if (toDraw.length === 0) return [...commands];
  const [bitmap, { encodeInk }] = await Promise.all([drawItems(size, toDraw), loadInkEncoder()]);
  return [...encodeInk(bitmap, { keepClear: nativeBoxes, usesBars: isAuto }), ...commands];
}

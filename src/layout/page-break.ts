import { isRowBlank } from '../model/bitmap.ts';
import { bottomOf } from '../model/box.ts';
import { visibleBox, type PageItem } from '../model/page.ts';

// What it costs to end a page at a row, should the printer not join two pages exactly.
const BLANK = 0;
const BETWEEN_ITEMS = 1;
const INSIDE = { fill: 2, image: 2, text: 3, barcode: 4 } as const;

function costAfterRow(item: PageItem, rowDots: number, isLastRow: boolean): number {
  if (item.kind === 'image' && item.rotation === 0 && isRowBlank(item.bitmap, rowDots - item.box.yDots)) return BLANK;
  return isLastRow ? BETWEEN_ITEMS : INSIDE[item.kind];
}

/**
 * The length, at most `maxDots`, of the page that starts at `topDots`: the longest among the least harmful.
 * A label is filled as far as possible, since the next does not join it anyway.
 */
export function pageLengthDots(items: readonly PageItem[], topDots: number, maxDots: number, isLabel: boolean): number {
  const costs = new Uint8Array(maxDots).fill(isLabel ? BETWEEN_ITEMS : BLANK);
  for (const item of items) {
    const visible = visibleBox(item);
    if (!visible) continue;
    const endDots = Math.min(bottomOf(visible), topDots + maxDots);
    for (let rowDots = Math.max(visible.yDots, topDots); rowDots < endDots; rowDots++) {
      const cost = costAfterRow(item, rowDots, rowDots === bottomOf(visible) - 1);
      costs[rowDots - topDots] = Math.max(costs[rowDots - topDots] ?? BLANK, cost);
    }
  }
  return costs.lastIndexOf(Math.min(...costs)) + 1;
}

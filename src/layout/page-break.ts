import { isRowBlank } from '../model/bitmap.ts';
import { bottomOf } from '../model/box.ts';
import { visibleBox, type PageItem } from '../model/page.ts';

// A printer may leave a hairline between two pages. These rank the rows of dots by the harm that it would do there.
const BLANK = 0;
const BETWEEN_ITEMS = 1;
const INSIDE = { fill: 2, image: 2, text: 3, barcode: 4 } as const;

function costAfterRow(item: PageItem, rowDots: number, isLastRow: boolean): number {
  if (item.kind === 'image' && item.rotation === 0 && isRowBlank(item.bitmap, rowDots - item.box.yDots)) return BLANK;
  return isLastRow ? BETWEEN_ITEMS : INSIDE[item.kind];
}

/**
 * How long to make the page that starts at `topDots`. It ends at the last of the least harmful rows within `maxDots`.
 * On labels, a blank row is no better than one between two items, so a label is filled as far as it can be.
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

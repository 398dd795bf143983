import { isRowBlank } from '../model/bitmap.ts';
import { bottomOf } from '../model/box.ts';
import { moveItem, visibleBox, type Page, type PageItem } from '../model/page.ts';

function mayInkRow(item: PageItem, rowDots: number): boolean {
  const visible = visibleBox(item);
  if (!visible || rowDots < visible.yDots || rowDots >= bottomOf(visible)) return false;
  return item.kind !== 'image' || item.rotation !== 0 || !isRowBlank(item.bitmap, rowDots - item.box.yDots);
}

function stripBetween(page: Page, topDots: number, bottomDots: number): Page {
  const items = page.items
    .filter(({ box }) => box.yDots < bottomDots && bottomOf(box) > topDots)
    .map((item) => moveItem(item, 0, -topDots));
  const cutAfter = bottomDots === page.heightDots && page.cutAfter;
  return { ...page, heightDots: bottomDots - topDots, items, cutAfter };
}

/**
 * Cuts a page of continuous paper into strips of about `lengthDots`, so that the first can print while the rest
 * travels. A strip ends only on a blank row, where a printer that joins pages badly does no harm.
 */
export function stripsOf(page: Page, lengthDots: number): Page[] {
  const strips: Page[] = [];
  let inkEndDots = page.heightDots;
  // The feed to the tear bar stays with the last ink, so that a receipt is complete only when its last strip is.
  while (inkEndDots > 0 && !page.items.some((item) => mayInkRow(item, inkEndDots - 1))) inkEndDots--;
  let topDots = 0;
  for (let bottomDots = lengthDots; bottomDots < inkEndDots - lengthDots / 2; bottomDots++) {
    if (page.items.some((item) => mayInkRow(item, bottomDots - 1))) continue;
    strips.push(stripBetween(page, topDots, bottomDots));
    topDots = bottomDots;
    bottomDots += lengthDots - 1;
  }
  return topDots === 0 ? [page] : [...strips, stripBetween(page, topDots, page.heightDots)];
}

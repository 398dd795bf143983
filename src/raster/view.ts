import { bottomOf, box, intersection, rightOf, type Box, type Size } from '../model/box.ts';
import { visibleBox, type PageItem } from '../model/page.ts';

/** The part of an item that shows. */
export interface View {
  readonly onPage: Box;
  /** The same part before rotation, from the item's own top left corner. */
  readonly upright: Box;
}

export function viewOf(item: PageItem, page: Size): View | undefined {
  const visible = visibleBox(item);
  const onPage = visible && intersection(visible, box(0, 0, page.widthDots, page.heightDots));
  if (!onPage) return undefined;
  const { widthDots, heightDots } = onPage;
  const left = onPage.xDots - item.box.xDots;
  const top = onPage.yDots - item.box.yDots;
  const right = rightOf(item.box) - rightOf(onPage);
  const bottom = bottomOf(item.box) - bottomOf(onPage);
  const upright = {
    0: box(left, top, widthDots, heightDots),
    90: box(top, right, heightDots, widthDots),
    180: box(right, bottom, widthDots, heightDots),
    270: box(bottom, left, heightDots, widthDots),
  }[item.kind === 'fill' ? 0 : item.rotation];
  return { onPage, upright };
}

import { isText, type Shown } from '../shown-tree.ts';
import { force } from '../unseen-frame.ts';

/** Blocks of one kind have the same tag and first class, and so have their first children. */
function kindOf({ element }: Shown): string {
  return [element, element.firstElementChild].map((one) => `${one?.localName}.${one?.classList[0]}`).join();
}

function groupsOf(blocks: readonly Shown[]): Shown[][] {
  const groups = new Map<string, Shown[]>();
  for (const block of blocks) {
    const group = groups.get(kindOf(block)) ?? [];
    group.push(block);
    groups.set(kindOf(block), group);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

/**
 * A page that repeats a block for each product often says nothing of page breaks. No such block is parted between two
 * labels, and each starts its own where two would not fit on one. Blocks that fit in `oneLabelPx` together are left alone.
 */
export function keepRepeatsApart(printed: readonly Shown[], labelPx: number, oneLabelPx: number): void {
  const changes = new Map<Element, Record<string, string>>();
  for (const { children } of printed) {
    const blocks = children.filter((child): child is Shown => !isText(child) && child.style.display !== 'inline');
    for (const alike of groupsOf(blocks)) {
      const rects = alike.map(({ element }) => element.getBoundingClientRect());
      const spanPx = (rects.at(-1)?.bottom ?? 0) - (rects[0]?.top ?? 0);
      const heightsPx = rects.map(({ height }) => height).sort((a, b) => a - b);
      const [leastPx = 0] = heightsPx;
      const areAlike = leastPx > (heightsPx.at(-1) ?? 0) / 2;
      const isStacked = rects.every(({ top }, index) => top >= (rects[index - 1]?.bottom ?? -Infinity) - 1);
      const fillLabels = (heightsPx[heightsPx.length >> 1] ?? 0) > labelPx / 2;
      const areLabels = areAlike && isStacked && fillLabels && spanPx > oneLabelPx;
      alike.forEach(({ element }, index) => {
        changes.set(element, { 'break-inside': 'avoid', ...(areLabels && index > 0 && { 'break-before': 'page' }) });
      });
    }
  }
  for (const [element, properties] of changes) force(element, properties);
}

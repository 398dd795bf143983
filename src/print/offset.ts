import { msg } from '../messages/message.ts';
import { box, contains, intersection } from '../model/box.ts';
import { moveItem, visibleBox, type Page, type PageItem } from '../model/page.ts';
import { warning, type Warn } from '../model/warning.ts';
import type { Plan } from '../content/plan.ts';
import type { Setup } from '../model/setup.ts';

/** A page's items as they lie under the head: narrow paper is in its middle, and the print offset moves them on. */
export function itemsUnderHead({ items, widthDots }: Page, { paper, offset }: Setup): PageItem[] {
  const marginDots = (paper.headDots - widthDots) >> 1;
  return items.map((item) => moveItem(item, marginDots + offset.rightDots, offset.downDots));
}

/** Only the first page is looked at, since laying out all of a long batch would hold up its start. */
export async function warnIfOffsetCrops([first]: Plan, setup: Setup, warn: Warn): Promise<void> {
  if (setup.offset.rightDots === 0 && setup.offset.downDots === 0) return;
  const page = await first?.layOut();
  if (page?.kind !== 'page') return;
  const marginDots = (setup.paper.headDots - page.widthDots) >> 1;
  const reach = box(
    -marginDots - setup.offset.rightDots,
    -setup.offset.downDots,
    setup.paper.headDots,
    page.heightDots,
  );
  const isCropped = page.items.some((item) => {
    const visible = visibleBox(item);
    const onPage = visible && intersection(visible, box(0, 0, page.widthDots, page.heightDots));
    return onPage && !contains(reach, onPage);
  });
  if (isCropped) warn(warning('cropped', msg("The printer's print offset may cut off an edge. Check the preview.")));
}

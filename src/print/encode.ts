import { lazy } from '../runtime/lazy.ts';
import { rawWirePage, wirePage, type WirePage } from '../slcs/wire-page.ts';
import type { Plan } from './plan.ts';
import type { Setup } from './setup.ts';

/** One print command cannot be paused, and a broken link leaves all its copies in doubt. */
const MAX_COPIES_PER_COMMAND = 100;

export const loadDrawing = lazy('the page encoder', () => import('./drawing.ts'));

/** The one way from pages to bytes, for print and preview alike. Each page is made when it is asked for. */
export async function* encodePlan(plan: Plan, setup: Setup, skipPages = 0): AsyncGenerator<WirePage, void> {
  for (const planned of plan) {
    let copiesLeft = planned.copies - skipPages;
    skipPages = Math.max(0, -copiesLeft);
    if (copiesLeft <= 0) continue;

    const page = await planned.layOut();
    if (page.kind === 'raw') {
      while (copiesLeft-- > 0) yield rawWirePage(page.bytes);
      continue;
    }
    const { drawingCommands } = await loadDrawing();
    const drawing = await drawingCommands(page, setup);
    const cut = setup.hasCutter ? (page.cutAfter ?? false) : undefined;
    for (; copiesLeft > 0; copiesLeft -= MAX_COPIES_PER_COMMAND) {
      const copies = Math.min(copiesLeft, MAX_COPIES_PER_COMMAND);
      yield wirePage({ paper: setup.paper, lengthDots: page.heightDots, copies, cut }, drawing);
    }
  }
}

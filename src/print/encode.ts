import { timeSlicer } from '../runtime/system-clock.ts';
import { rawWirePage, runsOf, wirePage, type WirePage } from '../slcs/wire-page.ts';
import { drawingCommands } from './drawing.ts';
import type { Plan } from './plan.ts';
import type { Setup } from './setup.ts';

/**
 * Two seconds of paper at the printer's full speed. A print command cannot be stopped, and a broken link leaves all
 * its copies in doubt. The link cuts runs shorter still for a printer that is slower.
 */
const MAX_RUN_DOTS = 2000;

/** The one way from pages to bytes, for print and preview alike. Each page is made when it is asked for. */
export async function* encodePlan(plan: Plan, setup: Setup, skipPages = 0): AsyncGenerator<WirePage, void> {
  const yieldIfDue = timeSlicer();
  for (const planned of plan) {
    let copies = planned.copies - skipPages;
    skipPages = Math.max(0, -copies);
    if (copies <= 0) continue;

    const page = await planned.layOut();
    if (page.kind === 'raw') {
      while (copies-- > 0) yield rawWirePage(page.bytes);
      continue;
    }
    const cut = setup.hasCutter ? (page.cutAfter ?? false) : undefined;
    const frame = { paper: setup.paper, lengthDots: page.heightDots, copies, cut };
    yield* runsOf(wirePage(frame, await drawingCommands(page, setup)), MAX_RUN_DOTS);
    // A page of text alone waits for no worker, and a virtual printer answers at once, so nothing else would yield.
    await yieldIfDue();
  }
}

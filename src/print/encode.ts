import type { Page } from '../model/page.ts';
import { timeSlicer } from '../runtime/system-clock.ts';
import { bodyBytes, rawWirePage, runsOf, wirePage, type WirePage } from '../slcs/wire-page.ts';
import { drawItems } from '../raster/client.ts';
import { drawEverything, shareWithPrinter } from '../slcs/auto-rendering.ts';
import { lazy } from '../runtime/lazy.ts';
import { itemsUnderHead } from './offset.ts';
import { stripsOf } from './strips.ts';
import type { Plan } from '../content/plan.ts';
import type { Setup } from '../model/setup.ts';

/**
 * Two seconds of paper at the printer's full speed. A print command cannot be stopped, and a broken link leaves all
 * its copies in doubt. The link cuts runs shorter still for a printer that is slower.
 */
const MAX_RUN_DOTS = 2000;
/** A lighter page crosses the cable too quickly to gain from strips. */
const MIN_BYTES_FOR_STRIPS = 3000;
/** Enough to bring a receipt that was broken off past the tear bar. */
const GAP_DOTS = 160;

export const loadInkEncoder = lazy('the picture encoder', () => import('../slcs/ink.ts'));

/** The commands that put a page's items into the printer's image buffer. */
async function drawingCommands(page: Page, setup: Setup): Promise<Uint8Array[]> {
  const size = { widthDots: setup.paper.headDots, heightDots: page.heightDots };
  const items = itemsUnderHead(page, setup);
  const isAuto = setup.rendering === 'auto';
  const { commands, nativeBoxes, toDraw } = isAuto ? await shareWithPrinter(size, items) : drawEverything(items);
  if (toDraw.length === 0) return [...commands];
  const [bitmap, { encodeInk }] = await Promise.all([drawItems(size, toDraw), loadInkEncoder()]);
  return [...encodeInk(bitmap, { keepClear: nativeBoxes, usesBars: isAuto }), ...commands];
}

async function encodePage(page: Page, copies: number, setup: Setup): Promise<WirePage> {
  const cut = setup.hasCutter ? (page.cutAfter ?? false) : undefined;
  return wirePage({ paper: setup.paper, lengthDots: page.heightDots, copies, cut }, await drawingCommands(page, setup));
}

function withStrips(encoded: WirePage, page: Page, setup: Setup): WirePage {
  // An offset downwards would move each strip, and cut off its end.
  const canCut = setup.paper.kind === 'continuous' && encoded.copies === 1 && setup.offset.downDots === 0;
  if (!canCut || bodyBytes(encoded) < MIN_BYTES_FOR_STRIPS) return encoded;
  const cut = async (stripDots: number): Promise<WirePage[]> => {
    const pages = stripsOf(page, stripDots);
    return pages.length > 1 ? Promise.all(pages.map((strip) => encodePage(strip, 1, setup))) : [encoded];
  };
  const gap = wirePage({ paper: setup.paper, lengthDots: GAP_DOTS, copies: 1, cut: setup.hasCutter || undefined }, []);
  return { ...encoded, inStrips: { cut, gap } };
}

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
    yield* runsOf(withStrips(await encodePage(page, copies, setup), page, setup), MAX_RUN_DOTS);
    // A page of text alone waits for no worker, and a virtual printer answers at once, so nothing else would yield.
    await yieldIfDue();
  }
}

import { onTestFinished } from 'vitest';
import { isBlack, stackBitmaps } from '../../../src/model/bitmap.ts';
import { holdContent, planContent } from '../../../src/print/content.ts';
import { previewPlan } from '../../../src/print/preview.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { dotsOf } from '../../support/paper.ts';

export const labels = (widthMm, lengthMm) => ({ media: { kind: 'gap', widthMm, lengthMm } });

/** What the virtual printer makes of held content. The clone is what a job's storage would give back. */
export async function printHeld(held, options = {}) {
  const setup = setupFor(options);
  const { plan, warnings } = await planContent(structuredClone(held), setup);
  const pages = [];
  for await (const { bitmap } of previewPlan(plan, setup)) pages.push(bitmap);
  const paper = stackBitmaps(setup.paper.widthDots, pages);
  return { pages, paper, dots: dotsOf(paper), warnings, codes: warnings.map(({ code }) => code) };
}

/** A string stands for `{ html }`. */
export async function print(content, options) {
  return printHeld(await holdContent(typeof content === 'string' ? { html: content } : content), options);
}

/** A live page, in a frame of its own so that its styles are the only ones. Its scripts run. */
export async function livePage(html) {
  const frame = Object.assign(document.createElement('iframe'), { srcdoc: html, width: 1000 });
  onTestFinished(() => frame.remove());
  await new Promise((loaded) => {
    frame.onload = loaded;
    document.body.append(frame);
  });
  const page = frame.contentDocument;
  return { frame, page, receipt: page.querySelector('#receipt') };
}

/** The widths of the bars and gaps that a row crosses, from its first ink to its last. */
export function runsAcross(bitmap, yDots) {
  const row = Array.from({ length: bitmap.widthDots }, (_, x) => (isBlack(bitmap, x, yDots) ? '#' : ' ')).join('');
  return (row.trim().match(/#+| +/g) ?? []).map((run) => run.length);
}

import { imageBlock, placeBlock, turnBlock, type Block } from '../../layout/block.ts';
import { checkRequestLength, TEAR_OFF_DOTS } from '../../layout/flow.ts';
import { blockRow } from '../../layout/row.ts';
import { msg } from '../../messages/message.ts';
import { warning } from '../../model/warning.ts';
import { MAX_PAGE_LENGTH_DOTS } from '../../model/limits.ts';
import type { Page } from '../../model/page.ts';
import type { PlanContext } from '../kind.ts';
import { planFlow, planOf, type Plan, type PlannedPage } from '../plan.ts';
import type { Setup } from '../../model/setup.ts';
import { arrangeFiles, type ArrangedPage, type CutOut } from './arrange.ts';
import { withPatches } from './bars.ts';
import { loadPdfFile, openFile } from './open-file.ts';
import type { SourcePage } from './source.ts';
import type { HeldFileContent } from './types.ts';
import { warningsOn } from './warnings.ts';

export { holdFile, holdFiles } from './hold.ts';

async function drawCutOut(page: SourcePage, { view, fit, patches }: CutOut): Promise<Block> {
  const { bitmap } = await page.draw(view);
  return turnBlock(imageBlock(withPatches(bitmap, patches)), fit.rotation);
}

/** In the middle of a label. On a roll, it is followed by the feed to the tear bar. */
function pageOf(block: Block, { paper, hasCutter }: Setup): Page {
  const { widthDots, labelLengthDots } = paper;
  const topDots = labelLengthDots === undefined ? 0 : (labelLengthDots - block.heightDots) >> 1;
  const items = placeBlock(block, (widthDots - block.widthDots) >> 1, topDots);
  const heightDots = labelLengthDots ?? block.heightDots + TEAR_OFF_DOTS;
  return { kind: 'page', widthDots, heightDots, items, ...(hasCutter && { cutAfter: true }) };
}

/** A surveyed page is known to be sound, so it is drawn only when its turn comes, if it takes one printed page. */
async function planCutOut(
  { page, survey }: ArrangedPage,
  cutOut: CutOut,
  isBare: boolean,
  { setup, warn }: PlanContext,
): Promise<Plan> {
  const isOnePage =
    setup.paper.labelLengthDots !== undefined || cutOut.fit.heightDots + TEAR_OFF_DOTS <= MAX_PAGE_LENGTH_DOTS;
  const isLikeLine = isBare && page.kind === 'picture';
  if (survey && isOnePage && !isLikeLine)
    return [{ copies: 1, layOut: async () => pageOf(await drawCutOut(page, cutOut), setup) }];
  const block = await drawCutOut(page, cutOut);
  if (block.items.length === 0) warn(warning('no-ink', msg('The picture is blank, or too pale to print.')));
  const row = blockRow(block, 'center');
  // A picture by itself is like a line of text: it starts at the top, and more may follow it on the roll.
  if (isLikeLine) return planFlow([row], setup);
  return isOnePage ? planOf([pageOf(block, setup)]) : planFlow([row, { kind: 'cut', feedsFirst: true }], setup);
}

export async function filePlan(content: HeldFileContent, context: PlanContext): Promise<Plan> {
  const { paper } = context.setup;
  const isBare = !('file' in content);
  const { file: blobs, ...options } = isBare ? { file: [content] } : content;
  const files = await Promise.all(blobs.map(openFile));
  const pages: ArrangedPage[] = [];
  const plan: PlannedPage[] = [];
  let lengthDots = 0;
  for await (const page of arrangeFiles(files, options, paper)) {
    for (const cutOut of page.cutOuts) {
      plan.push(...(await planCutOut(page, cutOut, isBare, context)));
      lengthDots += cutOut.fit.heightDots;
    }
    if (paper.labelLengthDots === undefined) checkRequestLength(lengthDots);
    pages.push(page);
  }
  warningsOn(pages, options, paper).forEach(context.warn);
  return plan;
}

export async function preloadFiles(): Promise<void> {
  await (await loadPdfFile()).preloadPdf();
}

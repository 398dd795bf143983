import { holdContent, planContent } from '../../../src/print/content.ts';
import { previewPlan } from '../../../src/print/preview.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { readBarcodes } from '../../support/zxing.ts';

export const PV4_LABELS = { model: 'PV4', media: { kind: 'gap', widthMm: 102, lengthMm: 152 } };
export const PV3_ROLL = { model: 'PV3' };

/** The pages that the virtual printer makes of the content, with its warnings. */
export async function printed(content, options = PV4_LABELS) {
  const setup = setupFor(options);
  const { plan, warnings } = await planContent(await holdContent(content), setup);
  const pages = [];
  for await (const { bitmap } of previewPlan(plan, setup)) pages.push(bitmap);
  return {
    pages,
    warnings: warnings.map(({ code, message }) => ({ code, message })),
    codes: warnings.map(({ code }) => code),
  };
}

/** What a scanner reads on each page, with a space between two barcodes. */
export async function barcodesOn(pages) {
  const read = async (page) =>
    (await readBarcodes(page))
      .map(({ text }) => text)
      .sort()
      .join(' ');
  return Promise.all(pages.map(read));
}

export const bothBarcodes = (tracking) => [`DM/${tracking}/01067/DE`, tracking].sort().join(' ');

import { setupFor } from '../../src/model/setup.ts';
import { holdContent, planContent } from '../../src/print/content.ts';
import { previewPlan } from '../../src/print/preview.ts';

export const stock = (widthDots, lengthDots) => ({
  model: 'PV4',
  media: { kind: 'gap', widthMm: widthDots / 8, lengthMm: lengthDots / 8 },
});

export const FOUR_BY_SIX = stock(812, 1218);

export async function plannedZpl(zpl, { dpi, ...options } = {}) {
  const setup = setupFor({ ...FOUR_BY_SIX, ...options });
  const { plan, warnings } = await planContent(await holdContent({ zpl, dpi }), setup);
  return { plan, setup, warnings, codes: warnings.map(({ code }) => code) };
}

/** One copy of each label, as the virtual printer makes it of our bytes. */
export async function printedZpl(zpl, options) {
  const planned = await plannedZpl(zpl, options);
  const pages = [];
  for await (const { bitmap } of previewPlan(planned.plan, planned.setup)) pages.push(bitmap);
  return { ...planned, pages, paper: pages[0] };
}

export const label = (fields) => `^XA${fields}^XZ`;

import { matchingFor } from '../../../src/app/labels/sheet/matching.ts';
import { productsOf } from '../../../src/app/labels/sheet/products.ts';
import { readSheet } from '../../../src/app/labels/sheet/read-sheet.ts';
import { RowChecker } from '../../../src/app/labels/sheet/row-check.ts';
import { tally } from '../../../src/app/labels/sheet/selection.ts';
import { PRICE_TAG } from '../../../src/app/labels/template/built-in.ts';
import { inputFieldsOf } from '../../../src/app/labels/template/template.ts';

export function read(content, settings = {}, { template = PRICE_TAG, language = 'en-GB' } = {}) {
  return readSheet({ name: 'sheet', content, ...settings }, inputFieldsOf(template), language);
}

/** Takes a file through the steps of the Spreadsheet screen. `flagged` has the number, severity and reasons of each flagged row. */
export async function batchOf(content, template = PRICE_TAG, inUse = { chosen: {} }) {
  const sheet = await read(content, {}, { template });
  const matching = matchingFor(template, sheet, inUse);
  const { products, leftOut } = await productsOf(template, sheet, matching);
  // Node has no canvas to measure a proportional font on.
  const onGrid = { ...template, label: { ...template.label, font: 'mono' } };
  const flags = await new RowChecker(onGrid, products).checkAll(products);
  const flagged = products
    .filter((product) => flags.has(product))
    .map((product) => ({ number: product.number, ...flags.get(product) }));
  return { sheet, matching, products, leftOut, flagged, ...tally(products, flags, false) };
}

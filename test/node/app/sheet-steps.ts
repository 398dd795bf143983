import { say } from '../../../src/app/language.ts';
import { matchingFor } from '../../../src/app/sheets/matching.ts';
import { productsOf } from '../../../src/app/sheets/products.ts';
import { readSheet } from '../../../src/app/sheets/read-sheet.ts';
import { RowChecker, tally } from '../../../src/app/sheets/row-check.ts';
import { builtInTemplates, priceTag } from '../../../src/app/templates/built-in.ts';

export const builtIn = (name) => builtInTemplates().find((template) => template.name === name);

export function read(content, settings = {}, { template = priceTag(), language = 'en-GB' } = {}) {
  return readSheet({ name: 'sheet', content, ...settings }, template, language);
}

/** Takes a file through the steps of the Spreadsheet screen. `flagged` has the number, severity and reasons of each flagged row. */
export async function batchOf(content, template = priceTag(), inUse = { chosen: {} }) {
  const sheet = await read(content, {}, { template });
  const matching = matchingFor(template, sheet, inUse);
  const { products, leftOut } = await productsOf(template, sheet, matching);
  // Node has no canvas to measure a proportional font on.
  const onGrid = { ...template, label: { ...template.label, font: 'mono' } };
  const flags = await new RowChecker(onGrid, products).checkAll(products);
  const flagged = products
    .filter((product) => flags.has(product))
    .map((product) => ({
      number: product.number,
      ...flags.get(product),
      reasons: flags.get(product).reasons.map(say),
    }));
  return { sheet, matching, products, leftOut, flagged, ...tally(products, flags, false) };
}

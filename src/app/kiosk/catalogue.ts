import { invalid } from '../../model/error.ts';
import { isFixed, type ColumnChoice } from '../sheets/columns.ts';
import { CodeIndex } from '../sheets/lookup.ts';
import { matchingFor } from '../sheets/matching.ts';
import { productsOf, type Product } from '../sheets/products.ts';
import { readSheet } from '../sheets/read-sheet.ts';
import { RowChecker } from '../sheets/row-check.ts';
import type { ProductList } from '../templates/records.ts';
import { inputFieldsOf, type Template, type Values } from '../templates/template.ts';

/** A template's product list, read and ready for scans. */
export interface Catalogue {
  readonly products: readonly Product[];
  readonly index: CodeIndex;
  /** The fields that no column fills, such as a batch number, with the values last given. The kiosk asks for these. */
  readonly asked: Values;
  /** Throws if the product, with these values for the asked fields, is not fit to print. */
  valuesOf(product: Product, asked: Values): Promise<Values>;
}

export async function loadCatalogue(template: Template, list: ProductList): Promise<Catalogue> {
  const fields = inputFieldsOf(template);
  const sheet = await readSheet(list.source, template);
  const matched = matchingFor(template, sheet, list).fields;
  // The template may have gained a field since the list was kept.
  const choices = fields.map((field): [string, ColumnChoice] => [field, matched.get(field) ?? { text: '' }]);
  // A scan gives one label, so a wrong quantity is no fault here.
  const { products } = await productsOf(template, sheet, { fields: new Map(choices), quantity: 'none' });
  const checker = new RowChecker(template, products);
  return {
    products,
    index: await CodeIndex.of(products),
    asked: Object.fromEntries(choices.flatMap(([field, choice]) => (isFixed(choice) ? [[field, choice.text]] : []))),
    async valuesOf(product, asked) {
      const filled = { ...product, values: { ...product.values, ...asked } };
      const flag = (await checker.check([filled])).get(filled);
      if (flag && flag.severity !== 'note')
        invalid(`${flag.reasons.join(' ')} It is row ${product.number} of the list.`);
      return filled.values;
    },
  };
}

import { msg, type Message } from '../../messages/message.ts';
import { isFixed, type ColumnChoice } from '../sheets/columns.ts';
import { CodeIndex } from '../sheets/lookup.ts';
import { matchingFor } from '../sheets/matching.ts';
import { productsOf, type Product } from '../sheets/products.ts';
import { readSheet } from '../sheets/read-sheet.ts';
import { RowChecker } from '../sheets/row-check.ts';
import type { ProductList } from '../templates/records.ts';
import { inputFieldsOf, type Template, type Values } from '../templates/template.ts';
import { inOneMessage } from './question.ts';

/** A product's label, and what keeps it from printing. Only a doubt can be overruled. */
interface CheckedLabel {
  readonly values: Values;
  readonly objection?: { readonly wording: Message; readonly isDoubt: boolean };
}

/** A template's product list, read and ready for scans. */
export interface Catalogue {
  readonly template: Template;
  /** The products' values for the asked fields are empty. */
  readonly products: readonly Product[];
  readonly index: CodeIndex;
  /** The fields that no column fills, such as a batch number, with the values last given. The kiosk asks for these. */
  readonly asked: Values;
  /** `typed` are values for the asked fields. */
  labelOf(product: Product, typed: Values): Promise<CheckedLabel>;
}

export async function loadCatalogue(template: Template, list: ProductList): Promise<Catalogue> {
  const fields = inputFieldsOf(template);
  const sheet = await readSheet(list.source, template);
  const matched = matchingFor(template, sheet, list).fields;
  // The template may have gained a field since the list was kept.
  const choices = fields.map((field): [string, ColumnChoice] => [field, matched.get(field) ?? { text: '' }]);
  const asked = choices.flatMap(([field, choice]) => (isFixed(choice) ? [[field, choice.text] as const] : []));
  const fromColumns = new Map([...choices, ...asked.map(([field]): [string, ColumnChoice] => [field, { text: '' }])]);
  // A scan gives one label, so a wrong quantity is no fault here.
  const { products } = await productsOf(template, sheet, { fields: fromColumns, quantity: 'none' });
  const checker = new RowChecker(template, products);
  return {
    template,
    products,
    index: await CodeIndex.of(products),
    asked: Object.fromEntries(asked),
    async labelOf(product, typed) {
      const answers = asked.map(([field, text]) => [field, (typed[field] ?? text).trim()] as const);
      const filled = { ...product, values: { ...product.values, ...Object.fromEntries(answers) } };
      const flag = (await checker.check([filled])).get(filled);
      if (!flag || flag.severity === 'note') return { values: filled.values };
      const reasons = inOneMessage(flag.reasons);
      const wording = msg('{reasons} It is row {row} of the list.', { reasons, row: String(product.number) });
      return { values: filled.values, objection: { wording, isDoubt: flag.severity === 'doubt' } };
    },
  };
}

import { fieldsOf, quantityOf } from '../../internal/documents.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { messageOf } from '../../model/error.ts';
import { UNREADABLE } from '../text-files/encoding.ts';
import { fieldTitle, type Template, type Values } from '../templates/template.ts';
import { roleOf } from './column-names.ts';
import { columnsInRole, columnsOf, isFixed, variationColumns, type ColumnChoice, type Matching } from './columns.ts';
import { searchKey } from './search.ts';
import type { Sheet, SheetRow } from './sheet.ts';
import { cellOf, ProductFamilies, variantText } from './variants.ts';

/** A row of a sheet, as the values of one template's fields. */
export interface Product {
  /** Of the row, as a spreadsheet shows it. */
  readonly number: number;
  readonly values: Values;
  readonly quantity: number;
  /** Why the row cannot be read, whatever the label makes of it. */
  readonly faults: readonly string[];
  /** Its barcodes and SKUs, also those that the label does not show. */
  readonly codes: readonly string[];
  readonly searchText: string;
}

export interface Products {
  readonly products: readonly Product[];
  /** The numbers of the rows that hold no product, such as those for a further picture. */
  readonly leftOut: readonly number[];
}

const ESCAPE = '\x1b';
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#{3,})$/;

/** A fault of the row as a whole, which leaves none of its cells to be trusted. */
function shapeFault(row: SheetRow, { header, columnCount }: Sheet, used: readonly number[]): string | undefined {
  const { cells } = row;
  if (row.hasBrokenQuotes) return 'A quotation mark is not closed, or stands undoubled inside a quoted cell.';
  const counts = `It has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'} where ${columnCount} are expected.`;
  const isPadded = cells.length <= (header?.cells.length ?? 0);
  if (cells.length > columnCount && !isPadded) return `${counts} Put quotes around a value that holds the separator.`;
  if (used.some((column) => column >= cells.length)) return `${counts} Add the missing ones, even if empty.`;
  const isHeader = used.length > 0 && used.every((column) => cells[column] === header?.cells[column]);
  return isHeader ? 'It repeats the header.' : undefined;
}

function cellFault(value: string): string | undefined {
  if (value.includes(UNREADABLE)) return 'A character cannot be read. Choose another encoding, or type it again.';
  if (value.includes(ESCAPE)) return 'It holds an escape sequence. Type it again.';
  return FORMULA_ERROR.test(value) ? `The spreadsheet shows ${value} instead of a value.` : undefined;
}

function valueOf(row: SheetRow, choice: ColumnChoice): string {
  if (isFixed(choice)) return choice.text.trim();
  return (
    columnsOf(choice)
      .map((column) => cellOf(row, column))
      .find(Boolean) ?? ''
  );
}

/** Reads rows with one template's matching. Whatever is the same for every row is worked out once. */
class ProductReader {
  readonly families: ProductFamilies;
  readonly #sheet: Sheet;
  readonly #matching: Matching;
  readonly #valueColumns: readonly number[];
  readonly #codeColumns: readonly number[];
  readonly #codeFields: readonly string[];
  /** Those that a variant takes from its product's row, when its own cell is empty. */
  readonly #inherited: readonly string[];
  readonly #nameField: string | undefined;
  readonly #variantField: string | undefined;
  readonly #variantColumns: readonly number[];

  constructor({ label, sample }: Template, sheet: Sheet, matching: Matching) {
    const headers = sheet.header?.cells ?? [];
    const fields = [...matching.fields.keys()];
    this.families = new ProductFamilies(sheet);
    this.#sheet = sheet;
    this.#matching = matching;
    this.#valueColumns = [...matching.fields.values()].flatMap(columnsOf);
    this.#codeColumns = [...columnsInRole(headers, 'barcode'), ...columnsInRole(headers, 'sku')];
    this.#codeFields = fieldsOf(
      label.items.filter(({ type }) => type === 'barcode'),
      sample,
    );
    this.#inherited = fields.filter((field) => roleOf(field) === 'name' || roleOf(field) === 'brand');
    this.#nameField = fields.find((field) => roleOf(field) === 'name');
    this.#variantField = fields.find((field) => roleOf(field) === 'variant');
    this.#variantColumns = this.#variantField
      ? columnsOf(matching.fields.get(this.#variantField))
      : variationColumns(headers).filter((column) => !this.#valueColumns.includes(column));
  }

  /** Gives nothing for a row that holds no product. */
  read(row: SheetRow, index: number): Product | undefined {
    const { quantity } = this.#matching;
    const fault = shapeFault(row, this.#sheet, [...this.#valueColumns, ...columnsOf(quantity)]);
    const isEmpty = this.#valueColumns.length > 0 && this.#valueColumns.every((column) => !row.cells[column]);
    if (!fault && (isEmpty || this.families.gathersOthers(row))) return undefined;

    const values = this.#valuesOf(row, index);
    const ownCodes = this.#codeFields.filter((field) => columnsOf(this.#matching.fields.get(field)).length > 0);
    const codes = [
      ...ownCodes.map((field) => values[field] ?? ''),
      ...this.#codeColumns.map((column) => cellOf(row, column)),
    ].filter(Boolean);
    const product = {
      number: row.number,
      values,
      codes,
      searchText: searchKey([...Object.values(values), ...codes].join('\n')),
    };
    if (fault) return { ...product, quantity: 1, faults: [fault] };
    const faults = Object.entries(values).flatMap(([field, value]) => {
      const reason = cellFault(value);
      return reason ? `${fieldTitle(field)}: ${reason}` : [];
    });
    try {
      const count = quantity === 'none' ? 1 : quantityOf({ count: cellOf(row, quantity).normalize('NFKC') }, 'count');
      return { ...product, quantity: count, faults };
    } catch (error) {
      return { ...product, quantity: 1, faults: [...faults, messageOf(error)] };
    }
  }

  #valuesOf(row: SheetRow, index: number): Values {
    const values = new Map<string, string>();
    for (const [field, choice] of this.#matching.fields) {
      const head = this.#inherited.includes(field) ? this.families.headOf(row) : undefined;
      const value = valueOf(row, choice) || (head ? valueOf(head, choice) : '');
      // No code starts with an apostrophe, so there it can only be a spreadsheet's.
      values.set(field, this.#codeFields.includes(field) ? value.replace(/^['’]/, '') : value);
    }
    if (this.#variantColumns.length === 0) return Object.fromEntries(values);

    const name = values.get(this.#nameField ?? '') ?? '';
    const options = this.families.mayBeVariant(row) ? this.#variantColumns.map((column) => cellOf(row, column)) : [];
    const variant = variantText(options, name, this.#hasSiblings(row, index));
    if (this.#variantField) values.set(this.#variantField, variant);
    else if (this.#nameField && name && variant) values.set(this.#nameField, `${name} – ${variant}`);
    return Object.fromEntries(values);
  }

  /** Whether a row next to this one is another variant of the same product. */
  #hasSiblings(row: SheetRow, index: number): boolean {
    const choice = this.#matching.fields.get(this.#nameField ?? '') ?? 'none';
    const nameOf = (other: SheetRow): string =>
      valueOf(other, choice) || valueOf(this.families.headOf(other) ?? other, choice);
    const optionsOf = (other: SheetRow): string => this.#variantColumns.map((column) => cellOf(other, column)).join('');
    return [this.#sheet.rows[index - 1], this.#sheet.rows[index + 1]].some(
      (other) => other && nameOf(other) === nameOf(row) && ![optionsOf(row), ''].includes(optionsOf(other)),
    );
  }
}

/** Each of the template's fields must have been matched. */
export async function productsOf(
  template: Template,
  sheet: Sheet,
  matching: Matching,
  signal?: AbortSignal,
): Promise<Products> {
  const reader = new ProductReader(template, sheet, matching);
  const yieldIfDue = timeSlicer();
  for (const row of sheet.rows) {
    reader.families.note(row);
    await yieldIfDue();
  }
  const products: Product[] = [];
  const leftOut: number[] = [];
  for (const [index, row] of sheet.rows.entries()) {
    const product = reader.read(row, index);
    if (product) products.push(product);
    else leftOut.push(row.number);
    await yieldIfDue();
    signal?.throwIfAborted();
  }
  return { products, leftOut };
}

import { Formats } from '../../fields/formats.ts';
import { totalOf } from '../../fields/money.ts';
import { fieldsOf } from '../../internal/documents.ts';
import type { Template, Values } from '../templates/template.ts';
import { addressLineReader } from './addresses.ts';
import { ADDRESS_ROLES, rolesOf, type Role } from './column-names.ts';
import { cellOf, columnsOf, indexesOf, isFixed, saysNothing, type Column, type Matching } from './columns.ts';
import { variantText, variationColumns, type ProductFamilies } from './families.ts';
import { mannerOf, moneyFieldsOf } from './price-manner.ts';
import { isSalePrice, salePeriodReader, surchargeColumn, type Period } from './prices.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/** No label holds more, not even in a QR Code. A longer cell is cut just past this, and its row is refused. */
export const MAX_VALUE_CHARS = 8000;

/** The prices that stand in for a row's regular ones, and when they do. */
export interface SecondPrices {
  readonly values: Values;
  readonly period: Period;
}

const ALWAYS: Period = { fromMs: -Infinity, untilMs: Infinity };

function firstFilled(row: SheetRow | undefined, columns: readonly Column[]): string {
  const cells = row ? columns.map(({ index }) => cellOf(row, index)) : [];
  return (cells.find((cell) => !saysNothing(cell)) ?? cells.find(Boolean) ?? '').slice(0, MAX_VALUE_CHARS + 1);
}

/** Gives each of a template's fields its value from a row. Whatever is the same for every row is worked out once. */
export class RowValues {
  /** The fields that go into a barcode, and come from a column. */
  readonly codeFields: readonly string[];
  readonly #sheet: Sheet;
  readonly #matching: Matching;
  readonly #families: ProductFamilies;
  readonly #locale: string | undefined;
  readonly #roles: ReadonlyMap<string, Role | undefined>;
  readonly #readers: readonly (readonly [field: string, read: (row: SheetRow) => string])[];
  readonly #variantColumns: readonly Column[];
  readonly #periodOf: (row: SheetRow) => Period;
  /** For each field that is a price, a function that writes a cell as the rest of the sheet is written. */
  readonly #manners = new Map<string, (price: string) => string>();

  constructor({ label, sample }: Template, sheet: Sheet, matching: Matching, families: ProductFamilies) {
    const fields = [...matching.fields.keys()];
    const barcodes = label.items.filter(({ type }) => type === 'barcode');
    this.#sheet = sheet;
    this.#matching = matching;
    this.#families = families;
    this.#locale = label.locale;
    this.#roles = rolesOf(fields);
    this.#periodOf = salePeriodReader(columnsOf(sheet));
    this.codeFields = fieldsOf(barcodes, sample).filter((field) => this.#columnsOf(field).length > 0);
    this.#readers = fields.map((field) => [field, this.#readerOf(field)]);
    const used = fields.flatMap((field) => this.#columnsOf(field));
    const variantField = this.#fieldFor('variant');
    this.#variantColumns = variantField
      ? this.#columnsOf(variantField)
      : variationColumns(columnsOf(sheet)).filter((column) => !used.includes(column));
    for (const field of moneyFieldsOf(label)) {
      const cells = this.#columnsOf(field).flatMap(({ index }) => sheet.rows.map((row) => cellOf(row, index)));
      this.#manners.set(field, mannerOf(cells, new Formats(label.locale)));
    }
  }

  /** `index` is the row's place in the sheet. Throws if a surcharge cannot be added to its price. */
  of(row: SheetRow, index: number): Values {
    const values = new Map(this.#readers.map(([field, read]) => [field, this.#inManner(field, read(row))]));
    if (this.#variantColumns.length === 0) return Object.fromEntries(values);

    const nameField = this.#fieldFor('name');
    const variantField = this.#fieldFor('variant');
    const name = values.get(nameField ?? '') ?? '';
    const options = this.#families.mayBeVariant(row) ? this.#optionsOf(row) : [];
    const variant = variantText(options, name, this.#hasSiblings(row, index));
    if (variantField) values.set(variantField, variant);
    else if (nameField && name && variant) values.set(nameField, `${name} – ${variant}`);
    return Object.fromEntries(values);
  }

  /** A price that was given two columns takes the first where a row has it. Throws for a sale's unreadable date. */
  secondPricesOf(row: SheetRow): SecondPrices | undefined {
    const found = [...this.#roles].flatMap(([field, role]) => {
      const [column, regular] = role === 'price' ? this.#columnsOf(field) : [];
      const price = column && regular ? firstFilled(row, [column]) : '';
      return column && !saysNothing(price) ? [{ field, column, price }] : [];
    });
    if (found.length === 0) return undefined;
    return {
      values: Object.fromEntries(found.map(({ field, price }) => [field, this.#inManner(field, price)])),
      period: found.some(({ column }) => isSalePrice(column)) ? this.#periodOf(row) : ALWAYS,
    };
  }

  #readerOf(field: string): (row: SheetRow) => string {
    const choice = this.#matching.fields.get(field);
    const role = this.#roles.get(field);
    const columns = this.#columnsOf(field);
    if (isFixed(choice)) return () => choice.text.trim();
    // No code starts with an apostrophe, so there it can only be a spreadsheet's.
    if (this.codeFields.includes(field)) return (row) => firstFilled(row, columns).replace(/^['’]/, '');
    if (role === 'price') return this.#priceReader(columns.slice(-1));
    if (role && ADDRESS_ROLES.includes(role) && columns.length > 1) return addressLineReader(columns);
    if (role !== 'name' && role !== 'brand') return (row) => firstFilled(row, columns);
    return (row) => firstFilled(row, columns) || firstFilled(this.#families.headOf(row), columns);
  }

  /** A variant with no price of its own costs what its product does, and its surcharge. */
  #priceReader(columns: readonly Column[]): (row: SheetRow) => string {
    const surcharges = surchargeColumn(columnsOf(this.#sheet));
    return (row) => {
      const own = firstFilled(row, columns);
      const inherited = own ? '' : firstFilled(this.#families.parentOf(row), columns);
      const surcharge = cellOf(row, surcharges?.index);
      return inherited && !saysNothing(surcharge) ? totalOf([inherited, surcharge], this.#locale) : own || inherited;
    };
  }

  #inManner(field: string, value: string): string {
    return this.#manners.get(field)?.(value) ?? value;
  }

  #columnsOf(field: string): Column[] {
    return indexesOf(this.#matching.fields.get(field)).flatMap((index) => columnsOf(this.#sheet)[index] ?? []);
  }

  #fieldFor(role: Role): string | undefined {
    return [...this.#roles].find(([, own]) => own === role)?.[0];
  }

  #optionsOf(row: SheetRow): string[] {
    return this.#variantColumns.map((column) => firstFilled(row, [column]));
  }

  /** Whether a row next to this one is another variant of the same product. */
  #hasSiblings(row: SheetRow, index: number): boolean {
    const nameField = this.#fieldFor('name');
    const nameOf = this.#readers.find(([field]) => field === nameField)?.[1];
    const own = this.#optionsOf(row).join('');
    return [this.#sheet.rows[index - 1], this.#sheet.rows[index + 1]].some(
      (other) => other && nameOf?.(other) === nameOf?.(row) && ![own, ''].includes(this.#optionsOf(other).join('')),
    );
  }
}

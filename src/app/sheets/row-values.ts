import { Formats } from '../../fields/formats.ts';
import { totalOf } from '../../fields/money.ts';
import { fieldsOf } from '../../internal/documents.ts';
import type { Template, Values } from '../templates/template.ts';
import { addressLineReader } from './addresses.ts';
import { ADDRESS_ROLES, rolesOf, type Role } from './column-names.ts';
import { cellOf, columnsOf, indexesOf, inRole, isFixed, saysNothing, type Column, type Matching } from './columns.ts';
import { Discounts, isDiscount } from './discounts.ts';
import { variantText, variationColumns, type ProductFamilies } from './families.ts';
import { unitWriter } from './header-units.ts';
import { inCurrency, isInMinorUnits, mannerOf, moneyFieldsOf } from './price-manner.ts';
import { isSalePrice, salePeriodReader, surchargeColumn, type Period } from './prices.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/** No label holds more, not even in a QR Code. A longer cell is cut just past this, and its row is refused. */
export const MAX_VALUE_CHARS = 8000;

/** The prices that stand in for a row's regular ones, and when they do. */
export interface SecondPrices {
  readonly values: Values;
  readonly period: Period;
}

/** A price that was given two columns. The first has another price for some rows, or their discount. */
interface SecondPrice {
  readonly field: string;
  /** It holds only between the sale's dates. */
  readonly isDated: boolean;
  /** Gives the price with the row that says so, or nothing if the regular price holds. */
  readonly read: (row: SheetRow, regular: string) => { price: string; row: SheetRow } | undefined;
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
  readonly #template: Template;
  readonly #formats: Formats;
  readonly #roles: ReadonlyMap<string, Role | undefined>;
  readonly #readers: readonly (readonly [field: string, read: (row: SheetRow) => string])[];
  readonly #variantColumns: readonly Column[];
  readonly #currencyColumns: readonly Column[];
  readonly #periodOf: (row: SheetRow) => Period;
  /** For each field that is a price, a function that writes a cell as the rest of the sheet is written. */
  readonly #manners = new Map<string, (price: string) => string>();
  /** The prices of which some are in pence or cents, each with a function that reads its cell. */
  readonly #mixedPrices = new Map<string, (row: SheetRow) => string>();
  readonly #seconds: readonly SecondPrice[];

  constructor(template: Template, sheet: Sheet, matching: Matching, families: ProductFamilies) {
    const { label, sample } = template;
    const fields = [...matching.fields.keys()];
    const barcodes = label.items.filter(({ type }) => type === 'barcode');
    this.#sheet = sheet;
    this.#matching = matching;
    this.#families = families;
    this.#template = template;
    this.#formats = new Formats(label.locale);
    this.#roles = rolesOf(fields);
    this.#currencyColumns = inRole(columnsOf(sheet), 'currency');
    this.#periodOf = salePeriodReader(columnsOf(sheet));
    this.codeFields = fieldsOf(barcodes, sample).filter((field) => this.#columnsOf(field).length > 0);
    this.#readers = fields.map((field) => [field, this.#readerOf(field)]);
    const used = fields.flatMap((field) => this.#columnsOf(field));
    const variantField = this.#fieldFor('variant');
    this.#variantColumns = variantField
      ? this.#columnsOf(variantField)
      : variationColumns(columnsOf(sheet)).filter((column) => !used.includes(column));
    for (const field of moneyFieldsOf(label)) {
      const prices = this.#columnsOf(field).filter(
        (column, index, all) => index === all.length - 1 || !isDiscount(column),
      );
      const cells = prices.flatMap((column) => sheet.rows.map(this.#cellReader(field, [column])));
      this.#manners.set(field, mannerOf(cells, this.#formats));
      if (cells.some(isInMinorUnits)) this.#mixedPrices.set(field, this.#cellReader(field, prices));
    }
    this.#seconds = fields.flatMap((field) => this.#secondPriceOf(field) ?? []);
  }

  /** `index` is the row's place in the sheet. Throws if a surcharge cannot be added to its price. */
  of(row: SheetRow, index: number): Values {
    const values = new Map(this.#readers.map(([field, read]) => [field, this.#inManner(field, read(row), row)]));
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

  /** What stands in for a row's `regular` prices. Throws for a sale's unreadable date, or an unclear discount. */
  secondPricesOf(row: SheetRow, regular: Values): SecondPrices | undefined {
    const found = this.#seconds.flatMap(({ field, isDated, read }) => {
      const second = read(row, regular[field] ?? '');
      return second ? [{ field, price: this.#inManner(field, second.price, row), dated: isDated && second.row }] : [];
    });
    if (found.length === 0) return undefined;
    const dated = found.find(({ dated }) => dated)?.dated;
    return {
      values: Object.fromEntries(found.map(({ field, price }) => [field, price])),
      period: dated ? this.#periodOf(dated) : ALWAYS,
    };
  }

  /** Beside "45p", a bare 60 could be pounds or pence. */
  fieldsWithUnclearPrices(row: SheetRow): string[] {
    return [...this.#mixedPrices].flatMap(([field, cellIn]) => (/^\d+$/.test(cellIn(row)) ? field : []));
  }

  #secondPriceOf(field: string): SecondPrice | undefined {
    const [column, regular] = this.#roles.get(field) === 'price' ? this.#columnsOf(field) : [];
    if (!column || !regular) return undefined;
    if (!isDiscount(column)) {
      const priceIn = this.#cellReader(field, [column]);
      const read: SecondPrice['read'] = (row) => (saysNothing(priceIn(row)) ? undefined : { price: priceIn(row), row });
      return { field, isDated: isSalePrice(column), read };
    }
    const discounts = new Discounts(this.#sheet, column);
    const inManner = (cell: string): string => this.#inManner(field, cell);
    const read: SecondPrice['read'] = (own, price) => {
      // A product's discount holds for its variants.
      const row = cellOf(own, column.index) ? own : (this.#families.parentOf(own) ?? own);
      return discounts.has(row) ? { price: discounts.takeOff(row, price, inManner, this.#formats), row } : undefined;
    };
    return { field, isDated: true, read };
  }

  /** Reads the first of the columns that a row has filled, with the unit that the last one's header names. */
  #cellReader(field: string, columns: readonly Column[]): (row: SheetRow | undefined) => string {
    const withUnit = unitWriter(columns.at(-1)?.header ?? '', field, this.#template);
    return (row) => withUnit(firstFilled(row, columns));
  }

  #readerOf(field: string): (row: SheetRow) => string {
    const choice = this.#matching.fields.get(field);
    const role = this.#roles.get(field);
    const columns = this.#columnsOf(field);
    if (isFixed(choice)) return () => choice.text.trim();
    // No code starts with an apostrophe, so there it can only be a spreadsheet's.
    if (this.codeFields.includes(field)) return (row) => firstFilled(row, columns).replace(/^['’]/, '');
    if (role === 'price') return this.#priceReader(this.#cellReader(field, columns.slice(-1)));
    if (role && ADDRESS_ROLES.includes(role) && columns.length > 1) return addressLineReader(columns);
    if (role !== 'name' && role !== 'brand') return this.#cellReader(field, columns);
    return (row) => firstFilled(row, columns) || firstFilled(this.#families.headOf(row), columns);
  }

  /** A variant with no price of its own costs what its product does, and its surcharge. */
  #priceReader(priceIn: (row: SheetRow | undefined) => string): (row: SheetRow) => string {
    const surcharges = surchargeColumn(columnsOf(this.#sheet));
    return (row) => {
      const own = priceIn(row);
      const inherited = own ? '' : priceIn(this.#families.parentOf(row));
      const surcharge = cellOf(row, surcharges?.index);
      return inherited && !saysNothing(surcharge)
        ? totalOf([inherited, surcharge], this.#formats.locale)
        : own || inherited;
    };
  }

  #inManner(field: string, value: string, row?: SheetRow): string {
    const price = this.#manners.get(field)?.(value);
    return price === undefined ? value : inCurrency(price, firstFilled(row, this.#currencyColumns), this.#formats);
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

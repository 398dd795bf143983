import { quantityOf } from '../../internal/documents.ts';
import { msg, wordingOf, type Message } from '../../messages/message.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import type { Template, Values } from '../templates/template.ts';
import { wordingOfFinding } from '../templates/value-faults.ts';
import { UNREADABLE } from '../text-files/encoding.ts';
import { addressTypeColumn, orderColumn } from './addresses.ts';
import { isAddress, mentions, partyOf, plainLetters, without } from './column-names.ts';
import { cellOf, columnsOf, indexesOf, inRole, saysNothing, type Matching } from './columns.ts';
import { ProductFamilies } from './families.ts';
import { isNow, type Period } from './prices.ts';
import { MAX_VALUE_CHARS, RowValues } from './row-values.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/** A row of a sheet, as the values of one template's fields. */
export interface Product {
  /** The row's number, as a spreadsheet shows it. */
  readonly number: number;
  /** As of the moment at which they are read, since a sale may end while a kiosk is open. */
  readonly values: Values;
  readonly quantity: number;
  /** Why the row cannot be read, whatever the label makes of it. */
  readonly faults: readonly Message[];
  /** Why the row may not be meant for a label. */
  readonly doubts: readonly Message[];
  /** When its second price holds, if it has one and that was asked for. */
  readonly secondPricePeriod?: Period;
  /** Its barcodes and SKUs, also those that the label does not show. */
  readonly codes: readonly string[];
  readonly searchText: string;
}

/** Why a row gives no label. Any row for which none of these holds is a product, however little it says. */
export type Omission = 'has-variants' | 'same-order' | 'no-values';

export interface Products {
  readonly products: readonly Product[];
  readonly leftOut: readonly { readonly row: SheetRow; readonly reason: Omission }[];
}

const ESCAPE = '\x1b';
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#{3,})$/;
const HTML_TAG = /<(\/[a-z]+|br ?\/?)>/i;
/** Of each value. A small workbook can repeat a long text in every row. */
const SEARCHED_CHARS = 250;
const TOTAL_ROW = msg('This row looks like a total, not a product.');
const HOLDS_HTML = msg('It holds HTML tags, which would print as they stand.');
const MAY_BE_CENTS = msg('Other prices are in pence or cents. Write this one with its sign or its decimals.');
const BILLING_ROW = msg('This is the address for the bill.');

/** A fault of the row as a whole, which leaves none of its cells to be trusted. */
function shapeFault(row: SheetRow, { header, columnCount }: Sheet, used: readonly number[]): Message | undefined {
  const { cells } = row;
  const count = cells.length;
  if (row.hasBrokenQuotes) return msg('A quotation mark is not closed, or stands undoubled inside a quoted cell.');
  if (cells.length > Math.max(columnCount, header?.cells.length ?? 0)) {
    return msg(
      'It has {count, plural, one {# cell} other {# cells}} where {expected} are expected. Put quotes around a value that holds the separator.',
      { count, expected: columnCount },
    );
  }
  if (used.some((column) => column >= cells.length)) {
    return msg(
      'It has {count, plural, one {# cell} other {# cells}} where {expected} are expected. Add the missing ones, even if empty.',
      { count, expected: columnCount },
    );
  }
  const isHeader = used.length > 0 && used.every((column) => cells[column] === header?.cells[column]);
  return isHeader ? msg('It repeats the header.') : undefined;
}

function cellFault(value: string): Message | undefined {
  if (value.length > MAX_VALUE_CHARS) return msg('It is far too long for a label.');
  if (value.includes(UNREADABLE)) return msg('A character cannot be read. Choose another encoding, or type it again.');
  if (value.includes(ESCAPE)) return msg('It holds an escape sequence. Type it again.');
  return FORMULA_ERROR.test(value) ? msg('The spreadsheet shows {value} instead of a value.', { value }) : undefined;
}

/** Reads a sheet's rows, in their order, with one template's matching. */
class ProductReader {
  readonly #sheet: Sheet;
  readonly #quantity: Matching['quantity'];
  readonly #families: ProductFamilies;
  readonly #values: RowValues;
  readonly #valueColumns: readonly number[];
  readonly #codeColumns: readonly number[];
  /** Only on an address label do the lines of an order share one label. */
  readonly #orderColumn: number | undefined;
  readonly #addressTypeColumn: number | undefined;
  readonly #firstLines = new Map<string, SheetRow>();

  constructor(template: Template, sheet: Sheet, matching: Matching, families: ProductFamilies) {
    const columns = columnsOf(sheet);
    this.#sheet = sheet;
    this.#quantity = matching.quantity;
    this.#families = families;
    this.#values = new RowValues(template, sheet, matching, families);
    const addressColumns = isAddress([...matching.fields.keys()]) ? columns : [];
    this.#orderColumn = orderColumn(addressColumns)?.index;
    this.#addressTypeColumn = addressTypeColumn(addressColumns)?.index;
    this.#valueColumns = [...matching.fields.values()].flatMap(indexesOf);
    const codes = [...inRole(columns, 'barcode'), ...inRole(columns, 'sku')].map(({ index }) => index);
    this.#codeColumns = this.#orderColumn === undefined ? codes : [this.#orderColumn];
  }

  read(row: SheetRow, index: number): Product | Omission {
    const shape = shapeFault(row, this.#sheet, [...this.#valueColumns, ...indexesOf(this.#quantity)]);
    const omission = shape ? undefined : this.#omissionOf(row);
    if (omission) return omission;

    const faults: Message[] = [];
    const attempt = <Result>(read: () => Result): Result | undefined => {
      try {
        return read();
      } catch (error) {
        return void faults.push(wordingOf(error));
      }
    };
    const regular = attempt(() => this.#values.of(row, index)) ?? {};
    const second = attempt(() => this.#values.secondPricesOf(row, regular));
    const reduced = second && { ...regular, ...second.values };
    const quantity = attempt(() => this.#quantityOf(row)) ?? 1;
    for (const [field, value] of Object.entries(reduced ?? regular)) {
      const problem = cellFault(value);
      if (problem) faults.push(wordingOfFinding({ field, wording: problem }));
    }
    const codes = [...this.#values.codeFields.map((field) => regular[field] ?? ''), ...this.#codesIn(row)].filter(
      Boolean,
    );
    const searched = [...Object.values(regular), ...codes].map((text) => text.slice(0, SEARCHED_CHARS));
    const product = {
      number: row.number,
      values: regular,
      quantity: shape ? 1 : quantity,
      faults: shape ? [shape] : faults,
      doubts: faults.length > 0 ? [] : this.#doubtsOf(row, regular, codes),
      codes,
      searchText: plainLetters(searched.join('\n')),
    };
    if (!second || !reduced) return product;
    return {
      ...product,
      secondPricePeriod: second.period,
      get values() {
        return isNow(second.period) ? reduced : regular;
      },
    };
  }

  #omissionOf(row: SheetRow): Omission | undefined {
    if (this.#families.gathersOthers(row)) return 'has-variants';
    if (this.#isFurtherLine(row)) return 'same-order';
    const isEmpty = this.#valueColumns.length > 0 && this.#valueColumns.every((column) => !cellOf(row, column));
    const mayBeProduct = this.#codesIn(row).length > 0 || this.#families.parentOf(row) !== undefined;
    return this.#families.isDetail(row) || (isEmpty && !mayBeProduct) ? 'no-values' : undefined;
  }

  /** A further line of an order repeats the first one's address, or leaves it empty. */
  #isFurtherLine(row: SheetRow): boolean {
    const order = cellOf(row, this.#orderColumn);
    const first = this.#firstLines.get(order);
    if (order && !first) this.#firstLines.set(order, row);
    return (
      first !== undefined &&
      this.#valueColumns.every((column) => ['', cellOf(first, column)].includes(cellOf(row, column)))
    );
  }

  #codesIn(row: SheetRow): string[] {
    const cells = this.#codeColumns.map((column) => cellOf(row, column));
    return cells.filter((code) => code.length <= MAX_VALUE_CHARS && !saysNothing(code));
  }

  #quantityOf(row: SheetRow): number {
    return this.#quantity === 'none'
      ? 1
      : quantityOf({ count: cellOf(row, this.#quantity).normalize('NFKC') }, 'count');
  }

  #doubtsOf(row: SheetRow, values: Values, codes: readonly string[]): Message[] {
    if (partyOf(cellOf(row, this.#addressTypeColumn)) === 'billing') return [BILLING_ROW];
    if (this.#isTotal(row, values, codes)) return [TOTAL_ROW];
    const marked = Object.keys(values).filter((field) => HTML_TAG.test(values[field] ?? ''));
    return [
      ...marked.map((field) => wordingOfFinding({ field, wording: HOLDS_HTML })),
      ...this.#values.fieldsWithUnclearPrices(row).map((field) => wordingOfFinding({ field, wording: MAY_BE_CENTS })),
    ];
  }

  /** A product may be called "Total" too, but it would have a code. Only the last row may say more than the one word. */
  #isTotal(row: SheetRow, values: Values, codes: readonly string[]): boolean {
    const isLast = row === this.#sheet.rows.at(-1);
    const saysTotal = (text = ''): boolean => mentions(text, 'total') && (isLast || without(text, 'total') === '');
    return codes.every(saysTotal) && [row.cells.find(Boolean), ...Object.values(values)].some(saysTotal);
  }
}

/** Each of the template's fields must have been matched. */
export async function productsOf(
  template: Template,
  sheet: Sheet,
  matching: Matching,
  signal?: AbortSignal,
): Promise<Products> {
  const yieldIfDue = timeSlicer();
  const families = new ProductFamilies(sheet);
  for (const row of sheet.rows) {
    families.note(row);
    await yieldIfDue();
  }
  const reader = new ProductReader(template, sheet, matching, families);
  const products: Product[] = [];
  const leftOut: { row: SheetRow; reason: Omission }[] = [];
  for (const [index, row] of sheet.rows.entries()) {
    const found = reader.read(row, index);
    if (typeof found === 'string') leftOut.push({ row, reason: found });
    else products.push(found);
    await yieldIfDue();
    signal?.throwIfAborted();
  }
  return { products, leftOut };
}

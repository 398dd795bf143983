// A column that says how much comes off a price, as a percentage or as an amount.
import { readAmount, signOf } from '../../fields/amount.ts';
import { applyFilter } from '../../fields/filters.ts';
import type { Formats } from '../../fields/formats.ts';
import { Fraction } from '../../fields/fraction.ts';
import { formatMoney } from '../../fields/money.ts';
import { toAmount } from '../../fields/values.ts';
import { msg } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { mentions } from './column-names.ts';
import { cellOf, columnsOf, type Column } from './columns.ts';
import { currencyIn } from './header-units.ts';
import type { Sheet, SheetRow } from './sheet.ts';

type DiscountKind = 'percentage' | 'amount';

const PERCENT_SIGN = /[%％٪]/u;
const ZERO = new Fraction(0n);
const ONE = new Fraction(1n);

/** Programs write a zero in every row that has no discount. */
function takesSomethingOff(cell: string): boolean {
  return /\p{Nd}/u.test(cell) && readAmount(cell, '.')?.value.compare(ZERO) !== 0;
}

function kindNamedBy(words: string): DiscountKind | undefined {
  if (PERCENT_SIGN.test(words) || mentions(words, 'percentage')) return 'percentage';
  return mentions(words, 'amount') || currencyIn(words) ? 'amount' : undefined;
}

/** This goes by the header alone, since a choice that is remembered must mean the same in the next export. */
export function isDiscount({ header }: Column): boolean {
  return mentions(header, 'discount') && !mentions(header, 'price') && !mentions(header, 'otherPrice');
}

/** The columns in which some row has a discount. */
export function discountColumns(sheet: Sheet): Column[] {
  return columnsOf(sheet).filter(
    (column) =>
      isDiscount(column) &&
      column.holds('price') &&
      sheet.rows.some((row) => takesSomethingOff(cellOf(row, column.index))),
  );
}

export class Discounts {
  readonly #sheet: Sheet;
  readonly #column: Column;
  /** Wix has a further column, which says of each row whether its discount is a percentage or an amount. */
  readonly #kindColumn: Column | undefined;

  constructor(sheet: Sheet, column: Column) {
    this.#sheet = sheet;
    this.#column = column;
    this.#kindColumn = columnsOf(sheet).find(
      (other) => mentions(other.header, 'discount') && other.holds((cell) => !/\d/.test(cell) && !!kindNamedBy(cell)),
    );
  }

  /** False where nothing says whether a bare 10 is a percentage or an amount. */
  get canBeApplied(): boolean {
    return this.#sheet.rows.some((row) => this.has(row) && this.#kindOf(row));
  }

  has(row: SheetRow): boolean {
    return takesSomethingOff(cellOf(row, this.#column.index));
  }

  /** The price less the row's discount. `inManner` reads a number as the sheet's prices are read. Throws if unsure. */
  takeOff(row: SheetRow, price: string, inManner: (cell: string) => string, formats: Formats): string {
    const text = cellOf(row, this.#column.index);
    const kind = this.#kindOf(row);
    const { value: written } = toAmount(inManner(text), formats);
    // Some shops write a discount with a minus.
    const value = written.compare(ZERO) < 0 ? written.negated() : written;
    // A program may write 25% as 0.25.
    if (!kind || (kind === 'percentage' && value.compare(ONE) < 0)) {
      invalid(msg('The discount “{text}” is unclear. Write it as 25%, or as an amount with its currency.', { text }));
    }
    const reduced = applyFilter(kind === 'percentage' ? 'percent_off' : 'minus', price, [{ value }], formats);
    return reduced === '' ? price : formatMoney(reduced, undefined, formats);
  }

  #kindOf(row: SheetRow): DiscountKind | undefined {
    const cell = cellOf(row, this.#column.index);
    if (PERCENT_SIGN.test(cell)) return 'percentage';
    if (signOf(readAmount(cell, '.') ?? {})) return 'amount';
    return kindNamedBy(cellOf(row, this.#kindColumn?.index)) ?? kindNamedBy(this.#column.header);
  }
}

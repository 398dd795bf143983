import { isOptionValue, keyOf, mentions } from './column-names.ts';
import { cellOf, columnsOf, inRole, isFilled, type Column } from './columns.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/** What Shopify and Square call the only variant of a product that has no options. */
const STAND_IN_VARIANT = /^(default ?title|default|regular|standard|normal|通常価格|定価)$/i;
/** What a column of types may say of a row. Whatever else it says, such as "simple", makes the row a product. */
const VARIANT_ROW = /^(variation|variant|sku|product_variation)\b/i;
const DETAIL_ROW = /^(image|media|video|rule|product_option)$/i;
const GROUP_ROW = /^grouped\b/i;

/** The columns in which a shop's program describes a variant. */
export function variationColumns(columns: readonly Column[]): Column[] {
  const named = inRole(columns, 'variation').filter(isFilled).slice(0, 1);
  return named.length > 0 ? named : columns.filter((column) => isOptionValue(column.header) && isFilled(column));
}

/** The column that says which rows are variants of the product before them, if the sheet has such rows. */
export function rowTypeColumn(columns: readonly Column[]): Column | undefined {
  const isRowType = (cell: string): boolean => [VARIANT_ROW, DETAIL_ROW, GROUP_ROW].some((type) => type.test(cell));
  const isType = (cell: string): boolean => isRowType(cell) || /^(product|simple|variable|external)\b/i.test(cell);
  return columns.find(
    (column) =>
      (!column.header || mentions(column.header, 'type')) && column.holds(isType) && column.sample.some(isRowType),
  );
}

/**
 * How the rows of a shop's export belong together. There are two ways. Shopify and Loyverse have a row for each variant,
 * and give the product's name on the first of those that share a handle. WooCommerce, Wix and BigCommerce have a further
 * row for the product itself, which its variants follow or name as their parent.
 */
export class ProductFamilies {
  readonly #handle: number | undefined;
  readonly #parent: number | undefined;
  readonly #type: number | undefined;
  readonly #id: number | undefined;
  readonly #sku: number | undefined;
  readonly #firstRows = new Map<string, SheetRow>();
  readonly #productsAbove = new Map<SheetRow, SheetRow | undefined>();
  readonly #keysOfParents = new Set<string | SheetRow | undefined>();
  #lastProduct: SheetRow | undefined;

  constructor(sheet: Sheet) {
    const columns = columnsOf(sheet);
    this.#handle = inRole(columns, 'handle')[0]?.index;
    this.#parent = inRole(columns, 'parent')[0]?.index;
    this.#type = rowTypeColumn(columns)?.index;
    this.#id = inRole(columns, 'id')[0]?.index;
    this.#sku = inRole(columns, 'sku')[0]?.index;
  }

  /** To be called for every row, in order, before anything is asked. */
  note(row: SheetRow): void {
    if (this.#isOfType(row, VARIANT_ROW)) {
      if (this.#parent === undefined) this.#productsAbove.set(row, this.#productAbove(row));
      this.#keysOfParents.add(this.#productsAbove.get(row) ?? this.#keyOfHead(row));
    } else if (!this.isDetail(row)) {
      this.#lastProduct = row;
      for (const key of this.#keysOf(row)) if (!this.#firstRows.has(key)) this.#firstRows.set(key, row);
    }
  }

  /** The row that has the name of this row's product. */
  headOf(row: SheetRow): SheetRow | undefined {
    return this.#productsAbove.get(row) ?? this.#firstRows.get(this.#keyOfHead(row));
  }

  /** The row of the product itself, if this row is a variant that has one. Its price holds for the variant too. */
  parentOf(row: SheetRow): SheetRow | undefined {
    return this.#isOfType(row, VARIANT_ROW) ? this.headOf(row) : undefined;
  }

  /** True for a product whose variants have rows of their own. */
  gathersOthers(row: SheetRow): boolean {
    if (this.#isOfType(row, VARIANT_ROW)) return false;
    return this.#isOfType(row, GROUP_ROW) || [row, ...this.#keysOf(row)].some((key) => this.#keysOfParents.has(key));
  }

  /** True for a row that only adds something to a product, such as a picture. */
  isDetail(row: SheetRow): boolean {
    return this.#isOfType(row, DETAIL_ROW);
  }

  /** On the row of a product itself, the options list all that there are. */
  mayBeVariant(row: SheetRow): boolean {
    if (this.#type !== undefined) return this.#isOfType(row, VARIANT_ROW);
    return this.#parent === undefined || cellOf(row, this.#parent) !== '';
  }

  /** A handle is surer than the order of the rows, which sorting may have changed. */
  #productAbove(row: SheetRow): SheetRow | undefined {
    return cellOf(row, this.#handle) ? undefined : this.#lastProduct;
  }

  #keyOfHead(row: SheetRow): string {
    return cellOf(row, this.#parent ?? this.#handle);
  }

  /** What other rows may call this one. */
  #keysOf(row: SheetRow): string[] {
    const id = cellOf(row, this.#id);
    const keys = this.#parent === undefined ? [cellOf(row, this.#handle)] : [cellOf(row, this.#sku), id && `id:${id}`];
    return keys.filter(Boolean);
  }

  #isOfType(row: SheetRow, type: RegExp): boolean {
    return type.test(cellOf(row, this.#type));
  }
}

/** Joins a row's options, less those that its name already ends in. A stand-in counts only beside real variants. */
export function variantText(options: readonly string[], name: string, hasSiblings: boolean): string {
  const inName = name
    .split(/ [-–/] |, |[()]/)
    .slice(1)
    .map(keyOf);
  const told = options.filter((option) => option && !inName.includes(keyOf(option)));
  return told.filter((option) => hasSiblings || !STAND_IN_VARIANT.test(option)).join(' / ');
}

import { keyOf } from './column-names.ts';
import { columnsInRole } from './columns.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/** What Shopify and Square call the only variant of a product that has no options. */
const STAND_IN_VARIANT = /^(default ?title|default|regular|standard|normal|通常価格|定価)$/i;
/** WooCommerce's kinds of product that only gather others, and have no price of their own. */
const GATHERING_TYPE = /^(variable|grouped)\b/;

/**
 * How the rows of a shop's export belong together. Shopify and Loyverse give a product's name on its first row only,
 * and tie the rest to it by a handle. WooCommerce gives a product a row of its own, which its variants name as parent.
 */
export class ProductFamilies {
  readonly #handle: number | undefined;
  readonly #parent: number | undefined;
  readonly #type: number | undefined;
  readonly #id: number | undefined;
  readonly #sku: number | undefined;
  readonly #heads = new Map<string, SheetRow>();

  constructor({ header }: Sheet) {
    const headers = header?.cells ?? [];
    [this.#handle] = columnsInRole(headers, 'handle');
    [this.#parent] = columnsInRole(headers, 'parent');
    [this.#type] = columnsInRole(headers, 'type');
    [this.#id] = columnsInRole(headers, 'id');
    [this.#sku] = columnsInRole(headers, 'sku');
  }

  /** To be called for every row, in order, before anything is asked. */
  note(row: SheetRow): void {
    const keys =
      this.#parent === undefined
        ? [cellOf(row, this.#handle)]
        : [cellOf(row, this.#sku), `id:${cellOf(row, this.#id)}`];
    for (const key of keys) if (key && !this.#heads.has(key)) this.#heads.set(key, row);
  }

  /** The row that has the name of this row's product. */
  headOf(row: SheetRow): SheetRow | undefined {
    return this.#heads.get(cellOf(row, this.#parent ?? this.#handle));
  }

  gathersOthers(row: SheetRow): boolean {
    return this.#parent !== undefined && GATHERING_TYPE.test(cellOf(row, this.#type));
  }

  /** On a WooCommerce product that is no variant, the attributes are only a description. */
  mayBeVariant(row: SheetRow): boolean {
    return this.#parent === undefined || cellOf(row, this.#parent) !== '';
  }
}

export function cellOf({ cells }: SheetRow, column: number | undefined): string {
  return column === undefined ? '' : (cells[column] ?? '');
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

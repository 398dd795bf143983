import { timeSlicer } from '../../runtime/system-clock.ts';
import { invalid } from '../../model/error.ts';
import type { Product } from './products.ts';

const ROWS_BETWEEN_PAUSES = 1000;
const RANGE = /^(\d*)(-?)(\d*)$/;

/** Text as a search compares it: without case, and without the accents that a hurried thumb leaves out. */
export function searchKey(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** The products that have every word of the query, in the sheet's order. */
export async function searchProducts(
  products: readonly Product[],
  query: string,
  signal?: AbortSignal,
): Promise<readonly Product[]> {
  const words = searchKey(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return products;
  const yieldIfDue = timeSlicer();
  const found: Product[] = [];
  for (let start = 0; start < products.length; start += ROWS_BETWEEN_PAUSES) {
    const part = products.slice(start, start + ROWS_BETWEEN_PAUSES);
    found.push(...part.filter(({ searchText }) => words.every((word) => searchText.includes(word))));
    await yieldIfDue();
    signal?.throwIfAborted();
  }
  return found;
}

/** The products in rows such as "2-10, 15" or "40-", by the numbers that the spreadsheet shows. */
export function productsInRange(products: readonly Product[], text: string): Product[] {
  const parts = text
    .normalize('NFKC')
    .replace(/\s*\p{Dash}\s*/gu, '-')
    .split(/[\s,;、]+/)
    .filter(Boolean);
  const ranges = parts.map((part) => {
    const [, from, dash, to] = RANGE.exec(part) ?? [];
    if (!from && !to) invalid(`“${part}” is not a row or a range. Write, for example, 2-10, 15.`);
    const first = Number(from || 0);
    const last = dash ? Number(to || Infinity) : first;
    return first <= last ? { first, last } : invalid(`Write ${part} as ${last}-${first}.`);
  });
  const found = products.filter(({ number }) => ranges.some(({ first, last }) => number >= first && number <= last));
  if (found.length === 0 && parts.length > 0) {
    invalid(`No product is in those rows. They run from ${products[0]?.number} to ${products.at(-1)?.number}.`);
  }
  return found;
}

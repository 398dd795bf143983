import { timeSlicer } from '../../runtime/system-clock.ts';
import { msg } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { plainLetters } from './column-names.ts';
import type { Product } from './products.ts';

const ROWS_BETWEEN_PAUSES = 1000;
const RANGE = /^(\d*)(-?)(\d*)$/;

/** The products that have every word of the query, whatever its case and accents, in the sheet's order. */
export async function searchProducts(
  products: readonly Product[],
  query: string,
  signal?: AbortSignal,
): Promise<readonly Product[]> {
  const words = plainLetters(query).split(/\s+/).filter(Boolean);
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

/** The products in rows such as "2-10, 15" or "40-", by the numbers that the spreadsheet shows. It throws if there are none. */
export function productsInRange(products: readonly Product[], text: string): Product[] {
  const parts = text
    .normalize('NFKC')
    .replace(/\s*\p{Dash}\s*/gu, '-')
    .split(/[\s,;、]+/)
    .filter(Boolean);
  const ranges = parts.map((part) => {
    const [, from, dash, to] = RANGE.exec(part) ?? [];
    if (!from && !to) invalid(msg('“{part}” is not a row or a range. Write, for example, 2-10, 15.', { part }));
    const first = Number(from || 0);
    const last = dash ? Number(to || Infinity) : first;
    return first <= last ? { first, last } : invalid(msg('Write {part} as {last}-{first}.', { part, first, last }));
  });
  const found = products.filter(({ number }) => ranges.some(({ first, last }) => number >= first && number <= last));
  if (found.length === 0) {
    const [first = 0, last = 0] = [products[0]?.number, products.at(-1)?.number];
    invalid(msg('No product is in those rows. They run from {first} to {last}.', { first, last }));
  }
  return found;
}

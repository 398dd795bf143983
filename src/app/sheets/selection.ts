import type { Product } from './products.ts';
import type { Flags } from './row-check.ts';

/** What Print would do with some rows. */
export interface Tally {
  readonly printable: readonly Product[];
  readonly labelCount: number;
  readonly faultCount: number;
  readonly doubtCount: number;
  readonly noteCount: number;
}

export function tally(products: readonly Product[], flags: Flags, printsDoubts: boolean): Tally {
  const counts = { fault: 0, doubt: 0, note: 0 };
  const printable: Product[] = [];
  let labelCount = 0;
  for (const product of products) {
    const severity = flags.get(product)?.severity;
    if (severity) counts[severity]++;
    const isHeldBack = severity === 'fault' || (severity === 'doubt' && !printsDoubts);
    if (isHeldBack || product.quantity === 0) continue;
    printable.push(product);
    labelCount += product.quantity;
  }
  return { printable, labelCount, faultCount: counts.fault, doubtCount: counts.doubt, noteCount: counts.note };
}

/** The flagged rows, with those that print all the same at the end. */
export function flaggedAmong(products: readonly Product[], flags: Flags): Product[] {
  const flagged = products.filter((product) => flags.has(product));
  const isNote = (product: Product): boolean => flags.get(product)?.severity === 'note';
  return [...flagged.filter((product) => !isNote(product)), ...flagged.filter(isNote)];
}

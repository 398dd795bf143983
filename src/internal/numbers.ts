// Amounts as people write them, and exact sums. Safe to import in a worker.
export { isPricePhrase, readAmount } from '../print/document/fields/amount.ts';
export { Formats } from '../print/document/fields/formats.ts';
export { Fraction } from '../print/document/fields/fraction.ts';

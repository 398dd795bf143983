import type { Cluster } from './clusters.ts';

/** Digits with what may part them: separators, the marks of a date or a time, and a space before a group of three. */
const DIGITS = String.raw`\p{Nd}+(?:(?:[-.,:/'’٫٬，．]| (?=\p{Nd}{3}(?!\p{Nd})))\p{Nd}+)*`;
const SIGN = String.raw`[-+−]?`;
const SYMBOL = String.raw`[\p{Sc}\u20c1%円元원]`;
/** A symbol or a short word, such as `€`, `Rp`, `US$`, `kr.`, `ر.س` or `kg`. */
const UNIT = String.raw`(?:[\p{L}\p{M}]{1,3}\.?|\p{L}\.\p{L}\.?|\p{L}{0,2}${SYMBOL})`;

const NUMBER = new RegExp(`(?:${SYMBOL} ?)?${SIGN}${DIGITS}(?: ?${SYMBOL})?`, 'gu');
const AMOUNT = new RegExp(`^\\(?${SIGN}(?:${UNIT} ?)?${SIGN}${DIGITS}(?: ?${UNIT})?[-)]?$`, 'u');
const MAX_AMOUNT_CHARS = 100;
const DIRECTION_MARKS = /[\u061c\u200e\u200f\u2066-\u2069]/g;

/** A number and nothing else but its sign, and its currency or unit. */
export function isAmount(text: string): boolean {
  if (text.length > MAX_AMOUNT_CHARS) return false;
  return AMOUNT.test(text.replace(DIRECTION_MARKS, '').replace(/\s/g, ' ').trim());
}

/** Takes away every chance to break a line inside a number, or anywhere in a paragraph that is one amount. */
export function keepNumbersWhole(text: string, clusters: readonly Cluster[]): void {
  const isInside = new Uint8Array(text.length);
  if (isAmount(text)) isInside.fill(1, text.search(/\S/) + 1, text.trimEnd().length);
  else for (const { 0: number, index } of text.matchAll(NUMBER)) isInside.fill(1, index + 1, index + number.length);
  for (const cluster of clusters) {
    if (!isInside[cluster.offset]) continue;
    cluster.breakBefore = undefined;
    cluster.isSpace = false;
    cluster.continuesNumber = true;
  }
}

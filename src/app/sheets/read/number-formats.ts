import { Fraction } from '../../../fields/fraction.ts';

/** The part of a cell's number format that belongs on a label. Other formats, and dates, are not described here. */
export interface NumberFormat {
  /** As in 0000000000000, which is how a column of barcodes keeps its leading zeros. */
  readonly minDigits: number;
  readonly decimals: number;
  readonly isPercent: boolean;
  /** A currency sign or a unit. */
  readonly before: string;
  readonly after: string;
}

/** The formats that a workbook may use by number without spelling them out (ECMA-376, part 1, 18.8.30). */
const STANDARD_CODES: Readonly<Record<string, string>> = { 2: '0.00', 4: '#,##0.00', 9: '0%', 10: '0.00%' };
const TOKEN = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([#0?][#0?,]*(?:\.[#0?]+)?)|(.)/gsu;
const XML_ENTITIES: Readonly<Record<string, string>> = { quot: '"', amp: '&', lt: '<', gt: '>', apos: "'" };
/** Excel shows 15 digits, which hides the error of floating point, as in 4.4999999999999996. */
const SHOWN_DIGITS = 15;

export function attributeOf(tag: string, name: string): string | undefined {
  const [, double, single] = new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)')`).exec(tag) ?? [];
  return (double ?? single)?.replace(/&(#x?)?(\w+);/g, (entity, hash: string | undefined, key: string) =>
    hash ? String.fromCodePoint(parseInt(key, hash === '#x' ? 16 : 10)) : (XML_ENTITIES[key] ?? entity),
  );
}

function parseCode(code: string): NumberFormat | undefined {
  const sides = { before: '', after: '' };
  let digits: string | undefined;
  let isPercent = false;
  for (const [, quoted, escaped, currency, pattern, bare] of code.matchAll(TOKEN)) {
    // What follows is for negative numbers.
    if (bare === ';') break;
    const isUnknown = (pattern && (digits || pattern.endsWith(','))) || /[a-z@/]/i.test(bare ?? '');
    if (isUnknown) return undefined;
    digits ??= pattern;
    isPercent ||= bare === '%';
    sides[digits ? 'after' : 'before'] += quoted ?? escaped ?? currency ?? bare ?? '';
  }
  if (!digits) return undefined;
  const [whole = '', decimals = ''] = digits.split('.');
  const countZeros = (text: string): number => text.split('0').length - 1;
  const [before, after] = [sides.before.trimStart(), sides.after.trimEnd()];
  return { minDigits: countZeros(whole), decimals: countZeros(decimals), isPercent, before, after };
}

/** The number format of each cell style, by the index that a cell's `s` gives. */
export function formatsOfStyles(stylesXml: string): (NumberFormat | undefined)[] {
  const section = (name: string): string =>
    new RegExp(`<(?:\\w+:)?${name}\\b[^]*?</(?:\\w+:)?${name}>`).exec(stylesXml)?.[0] ?? '';
  const codes = new Map(Object.entries(STANDARD_CODES));
  for (const [tag] of section('numFmts').matchAll(/<(?:\w+:)?numFmt\s(?:[^>"]|"[^"]*")*>/g)) {
    codes.set(attributeOf(tag, 'numFmtId') ?? '', attributeOf(tag, 'formatCode') ?? '');
  }
  return Array.from(section('cellXfs').matchAll(/<(?:\w+:)?xf\b[^>]*>/g), ([tag]) =>
    parseCode(codes.get(attributeOf(tag, 'numFmtId') ?? '') ?? ''),
  );
}

/**
 * A stored number as its cell shows it, but never rounded to a whole number and never with an exponent.
 * A sign or a unit makes it a finished text, which takes `decimalMark`. A bare number keeps its point.
 */
export function numberText(stored: string, format: NumberFormat | undefined, decimalMark: string): string {
  const number = Number(stored);
  if (!Number.isFinite(number)) return stored;
  // Excel has already turned a longer number's last digits to zeros. Its exponent lets the row's check say so.
  if (Math.abs(number) >= 10 ** SHOWN_DIGITS && !/^\d{15}0*[1-9]\d*$/.test(stored))
    return number.toExponential(5).toUpperCase();
  const exact = Fraction.parse(/^\d+$/.test(stored) ? stored : number.toPrecision(SHOWN_DIGITS));
  const value = format?.isPercent ? exact.times(new Fraction(100n)) : exact;
  const plain = format?.decimals ? value.toFixed(format.decimals) : value.toFixed(SHOWN_DIGITS).replace(/\.?0*$/, '');
  if (!format) return plain;
  const padded = plain.replace(/\d+/, (whole) => whole.padStart(format.minDigits, '0'));
  return format.before || format.after ? format.before + padded.replace('.', decimalMark) + format.after : padded;
}

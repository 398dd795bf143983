import { Fraction } from '../../fields/fraction.ts';
import { Formats } from '../../fields/formats.ts';
import { readAmount } from '../../fields/amount.ts';

type Amount = NonNullable<ReturnType<typeof readAmount>>;

/** The mark that is followed by one or two last digits can only be a decimal mark. */
const SURE_DECIMAL_MARK = /([.,])\d{1,2}\D*$/;
/** As in "1,200", which is a thousand times more in some countries than in others. */
const DOUBTFUL_MARK = /^\D*[1-9]\d{0,2}([.,])\d{3}\D*$/;
const THOUSANDS_MARK = /\d([.,'’\s])\d{3}(?!\d)/;

function currencyOf({ before = '', after = '' }: Amount): string {
  return (before + after).trim();
}

/** The amounts themselves show how decimals are written. Where none does, the device's language decides. */
function decimalMarkOf(texts: readonly string[], locale: string | undefined): string {
  const [sure] = texts.flatMap((text) => SURE_DECIMAL_MARK.exec(text)?.[1] ?? []);
  return sure ?? new Formats(locale).decimalMark;
}

function refuse(text: string): never {
  throw new Error(`“${text}” cannot be added up. Write a plain amount such as 1200.50, or switch the total off.`);
}

/** Writes the sum with the marks of the amounts that went into it. */
function writtenLike(texts: readonly string[], sum: Fraction, decimalMark: string): string {
  const decimalsOf = (text: string): number =>
    new RegExp(`\\d[${decimalMark}](\\d+)\\D*$`).exec(text)?.[1]?.length ?? 0;
  const mostDecimals = Math.max(0, ...texts.map(decimalsOf));
  const [whole = '', decimals] = sum.toFixed(mostDecimals === 1 ? 2 : mostDecimals).split('.');
  const marks = texts.flatMap((text) => THOUSANDS_MARK.exec(text)?.[1] ?? []);
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, marks.find((mark) => mark !== decimalMark) ?? '');
  return decimals ? grouped + decimalMark + decimals : grouped;
}

/** The sum of amounts as a person types them, written as they are. One with no digit counts as nothing. */
export function totalOf(written: readonly string[], locale?: string): string {
  // A decimal mark with nothing after it is an amount that is still being typed.
  const texts = written.map((text) => text.trim().replace(/(?<=\d)[.,]$/, '')).filter((text) => /\p{N}/u.test(text));
  const decimalMark = decimalMarkOf(texts, locale);
  // If all are written alike, as "15.000" and "2.500" are, either reading gives the same total.
  const doubtful = texts.filter((text) => DOUBTFUL_MARK.exec(text)?.[1] === decimalMark);
  if (doubtful[0] && doubtful.length < texts.length) refuse(doubtful[0]);

  const amounts = texts.map((text) => readAmount(text, decimalMark) ?? refuse(text));
  const odd = amounts.findIndex(
    (amount) => /[%/]/.test(currencyOf(amount)) || (amount.decimalMark ?? decimalMark) !== decimalMark,
  );
  if (odd >= 0) refuse(texts[odd] ?? '');
  const [priced, ...others] = amounts.filter((amount) => currencyOf(amount) !== '');
  if (priced && others.some((other) => currencyOf(other) !== currencyOf(priced))) {
    throw new Error('The amounts are in different currencies. Use one, or switch the total off.');
  }
  const sum = amounts.reduce((total, { value }) => total.plus(value), new Fraction(0n));
  const digits = writtenLike(texts, sum, decimalMark);
  return `${digits.startsWith('-') ? '-' : ''}${priced?.before ?? ''}${digits.replace('-', '')}${priced?.after ?? ''}`;
}

import { msg, type Message } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import { hasTwoReadings, readAmount, type Amount } from './amount.ts';
import { decimalsOf, isCurrencyCode } from './currencies.ts';
import { localDate, localTime, readMoment, type Moment } from './dates.ts';
import type { Formats } from './formats.ts';
import { Fraction } from './fraction.ts';

/** What passes from one filter to the next. A plain number comes from the data, and an `Amount` from a sum. */
export type Value = string | number | Amount | Moment;

const MAX_SHOWN_CHARS = 40;
/** Enough for any price or weight. A third would otherwise never end. */
const MAX_PLAIN_DECIMALS = 6;

const NOT_A = {
  number: (text: string) => msg('"{text}" is not a number.', { text }),
  price: (text: string) => msg('"{text}" is not a price.', { text }),
  whole: (text: string) => msg('"{text}" is not a whole number.', { text }),
  date: (text: string) => msg('"{text}" is not a date such as 2027-03-31.', { text }),
};

export function isEmpty(value: Value): boolean {
  return typeof value === 'string' && value.trim() === '';
}

export function plainNumber(value: Fraction): string {
  return value.toFixed(MAX_PLAIN_DECIMALS).replace(/\.?0*$/, '');
}

/** In the locale's format, with as many decimals as it needs. */
export function localNumber(value: Fraction, formats: Formats): string {
  return formats.number(value, plainNumber(value).split('.')[1]?.length ?? 0);
}

/** Adds the unit of a unit price to its text. */
export function withUnit(text: string, { per }: Amount): string {
  return per === undefined ? text : `${text} / ${per}`;
}

/** A value as it prints when no filter formats it. */
export function toText(value: Value, formats: Formats): string {
  if (typeof value !== 'object') return String(value);
  if ('value' in value) return withUnit(plainNumber(value.value), value);
  const day = localDate(value.date, formats);
  return value.hasTime ? `${day} ${localTime(value.date, formats)}` : day;
}

/** `why` is given the value, cut short to fit in a sentence. */
export function refuseValue(value: Value, formats: Formats, why: (text: string) => Message): never {
  return invalid(why(toText(value, formats).slice(0, MAX_SHOWN_CHARS)));
}

/** `currency` is that of a bare number, where it is known. */
export function toAmount(value: Value, formats: Formats, kind: keyof typeof NOT_A = 'number', currency = ''): Amount {
  if (typeof value === 'number') return { value: Fraction.parse(String(value)), decimals: value % 1 === 0 ? 0 : 1 };
  if (typeof value === 'object') return 'value' in value ? value : refuseValue(value, formats, NOT_A[kind]);
  const isWhole = isCurrencyCode(currency) && decimalsOf(currency.toUpperCase()) === 0;
  // Programs write 1.299 with a decimal point in every country, and people in this one write thousands so.
  if (!isWhole && formats.decimalMark === ',' && /^[\d.\s-]+$/.test(value) && hasTwoReadings(value)) {
    const [thousands = '', decimals = ''] = ['', ','].map((mark) => value.trim().replace('.', mark));
    invalid(
      msg('"{value}" could be {thousands} or {decimals}. Write it as one of those.', { value, thousands, decimals }),
    );
  }
  return readAmount(value, formats.decimalMark, formats.locale) ?? refuseValue(value, formats, NOT_A[kind]);
}

export function toWholeNumber(value: Value, formats: Formats, min: number, max: number): number {
  const fraction = toAmount(value, formats, 'whole').value;
  const number = Number(fraction.toFixed(0));
  if (!fraction.isWhole) refuseValue(value, formats, NOT_A.whole);
  if (number >= min && number <= max) return number;
  return refuseValue(value, formats, (text) =>
    msg('"{text}" is not a number from {min} to {max}.', { text, min, max }),
  );
}

export function toMoment(value: Value, formats: Formats): Moment {
  if (typeof value === 'object' && 'date' in value) return value;
  return readMoment(toText(value, formats).trim()) ?? refuseValue(value, formats, NOT_A.date);
}

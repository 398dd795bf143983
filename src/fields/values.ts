import { invalid } from '../model/error.ts';
import { hasTwoReadings, readAmount, type Amount } from './amount.ts';
import { localDate, localTime, readMoment, type Moment } from './dates.ts';
import type { Formats } from './formats.ts';
import { Fraction } from './fraction.ts';

/** What passes from one filter to the next. A plain number comes from the data, and an `Amount` from a sum. */
export type Value = string | number | Amount | Moment;

const MAX_SHOWN_CHARS = 40;
/** Enough for any price or weight. A third would otherwise never end. */
const MAX_PLAIN_DECIMALS = 6;

export function isEmpty(value: Value): boolean {
  return typeof value === 'string' && value.trim() === '';
}

export function plainNumber(value: Fraction): string {
  return value.toFixed(MAX_PLAIN_DECIMALS).replace(/\.?0*$/, '');
}

/** A value as it prints when no filter formats it. */
export function toText(value: Value, formats: Formats): string {
  if (typeof value !== 'object') return String(value);
  if ('value' in value) return plainNumber(value.value);
  const day = localDate(value.date, formats);
  return value.hasTime ? `${day} ${localTime(value.date, formats)}` : day;
}

function refuseAs(kind: string, value: Value, formats: Formats): never {
  return invalid(`"${toText(value, formats).slice(0, MAX_SHOWN_CHARS)}" is not ${kind}.`);
}

export function toAmount(value: Value, formats: Formats, kind = 'a number'): Amount {
  if (typeof value === 'number') return { value: Fraction.parse(String(value)) };
  if (typeof value === 'object') return 'value' in value ? value : refuseAs(kind, value, formats);
  // Programs write 1.299 with a decimal point in every country, and people in this one write thousands so.
  if (formats.decimalMark === ',' && /^[\d.\s-]+$/.test(value) && hasTwoReadings(value)) {
    const [thousands, decimals] = ['', ','].map((mark) => value.trim().replace('.', mark));
    invalid(`"${value}" could be ${thousands} or ${decimals}. Write it as one of those.`);
  }
  return readAmount(value, formats.decimalMark) ?? refuseAs(kind, value, formats);
}

export function toWholeNumber(value: Value, formats: Formats, min: number, max: number): number {
  const fraction = toAmount(value, formats, 'a whole number').value;
  const number = Number(fraction.toFixed(0));
  if (!fraction.isWhole) refuseAs('a whole number', value, formats);
  return number >= min && number <= max ? number : refuseAs(`a number from ${min} to ${max}`, value, formats);
}

export function toMoment(value: Value, formats: Formats): Moment {
  if (typeof value === 'object' && 'date' in value) return value;
  return readMoment(toText(value, formats).trim()) ?? refuseAs('a date such as 2027-03-31', value, formats);
}

import { msg } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import { addDays, addMonths, addMs, formatDate, localDate, localTime, type Moment } from './dates.ts';
import type { Formats } from './formats.ts';
import { Fraction } from './fraction.ts';
import { formatMoney, splitAtCents } from './money.ts';
import { splitPeriod, type TimeUnit } from './periods.ts';
import { toPackSize, unitPrice, writePackSize } from './sizes.ts';
import {
  isEmpty,
  localNumber,
  plainNumber,
  refuseValue,
  toAmount,
  toMoment,
  toText,
  toWholeNumber,
  type Value,
} from './values.ts';

export interface Filter {
  /** What it works on. */
  readonly takes: 'number' | 'date' | 'text';
  /** An argument that would do, for messages. A filter without one takes no argument. */
  readonly example?: string;
  readonly isArgumentOptional?: boolean;
  /** How many more arguments may follow the first. */
  readonly maxMoreArguments?: number;
  /** `argument` is empty when none is given. */
  apply(value: Value, argument: Value, formats: Formats, more: readonly Value[]): Value;
}

const HUNDRED = new Fraction(100n);
const MS_PER_MINUTE = 60_000;
const STEPS_PER_DAY: Partial<Record<TimeUnit, bigint>> = { hour: 24n, minute: 1440n };
const MAX_DECIMALS = 10;
const MAX_PADDED_CHARS = 100;
const MAX_DATE_STEPS = 100_000;

function sum(example: string, compute: (value: Fraction, argument: Fraction) => Fraction): Filter {
  return {
    takes: 'number',
    example,
    apply(value, argument, formats) {
      const amount = toAmount(value, formats);
      return { ...amount, value: compute(amount.value, toAmount(argument, formats).value) };
    },
  };
}

function shifted(moment: Moment, count: Value, unit: TimeUnit, formats: Formats): Moment {
  if (unit === 'minute' || unit === 'hour') {
    const minutes = Number(plainNumber(toAmount(count, formats).value)) * (unit === 'hour' ? 60 : 1);
    return addMs(moment, minutes * MS_PER_MINUTE);
  }
  const steps = toWholeNumber(count, formats, -MAX_DATE_STEPS, MAX_DATE_STEPS);
  if (unit === 'day' || unit === 'week') return addDays(moment, steps * (unit === 'week' ? 7 : 1));
  return addMonths(moment, steps * (unit === 'year' ? 12 : 1));
}

/** A period that is written with a unit, as "2 weeks" is, counts in that one and not in the filter's. */
function shift(ownUnit: TimeUnit, example: string): Filter {
  return {
    takes: 'date',
    example,
    apply(value, period, formats) {
      const moment = toMoment(value, formats);
      const [count, unit = ownUnit] = typeof period === 'string' ? splitPeriod(period, formats.locale) : [period];
      const perDay = STEPS_PER_DAY[unit];
      if (!perDay || moment.hasTime || STEPS_PER_DAY[ownUnit]) return shifted(moment, count, unit, formats);
      // The label shows a day, and so could not say that something keeps for four hours.
      const days = toAmount(count, formats).value.dividedBy(new Fraction(perDay));
      if (days.isWhole) return shifted(moment, { value: days }, 'day', formats);
      return refuseValue(period, formats, (text) => msg('"{text}" is not a whole number of days.', { text }));
    },
  };
}

/** Its argument is the decimals to keep. Below zero it rounds to tens, hundreds and so on. */
function rounding(toWhole: (value: Fraction) => Fraction): Filter {
  return {
    takes: 'number',
    example: '2',
    isArgumentOptional: true,
    apply(value, argument, formats) {
      const amount = toAmount(value, formats);
      const decimals = isEmpty(argument) ? 0 : toWholeNumber(argument, formats, -MAX_DECIMALS, MAX_DECIMALS);
      const scale = Fraction.parse(`1e${decimals}`);
      return { ...amount, value: toWhole(amount.value.times(scale)).dividedBy(scale) };
    },
  };
}

const FILTERS = {
  money: {
    takes: 'number',
    example: "'EUR'",
    isArgumentOptional: true,
    apply: (value, currency, formats) => formatMoney(value, toText(currency, formats).trim() || undefined, formats),
  },
  whole: { takes: 'text', apply: (value, _, formats) => splitAtCents(toText(value, formats))[0] },
  cents: { takes: 'text', apply: (value, _, formats) => splitAtCents(toText(value, formats))[1] },
  number: {
    takes: 'number',
    example: '2',
    isArgumentOptional: true,
    apply(value, decimals, formats) {
      const number = toAmount(value, formats).value;
      if (isEmpty(decimals)) return localNumber(number, formats);
      return formats.number(number, toWholeNumber(decimals, formats, 0, MAX_DECIMALS));
    },
  },
  size: {
    takes: 'number',
    example: "'g'",
    isArgumentOptional: true,
    apply: (size, unit, formats) => writePackSize(toPackSize(size, unit, formats), formats),
  },
  unit_price: {
    takes: 'number',
    example: 'size',
    maxMoreArguments: 2,
    apply(price, size, formats, [unit = '', basis = 1]) {
      const per = toWholeNumber(basis, formats, 1, 100);
      if (per !== 1 && per !== 100) invalid(msg('A unit price is for 1 whole unit, or for 100 g or ml.'));
      return unitPrice(toAmount(price, formats, 'price'), toPackSize(size, unit, formats), per === 100, formats);
    },
  },
  plus: sum('1', (value, other) => value.plus(other)),
  minus: sum('1', (value, other) => value.minus(other)),
  times: sum('2', (value, other) => value.times(other)),
  divided_by: sum('2', (value, other) => value.dividedBy(other)),
  percent_off: sum('25', (value, percent) => value.times(HUNDRED.minus(percent)).dividedBy(HUNDRED)),
  round: rounding((value) => Fraction.parse(value.toFixed(0))),
  ceil: rounding((value) => value.negated().floor().negated()),
  floor: rounding((value) => value.floor()),
  add_days: shift('day', '3'),
  add_months: shift('month', '3'),
  add_hours: shift('hour', '4'),
  add_minutes: shift('minute', '4'),
  date: {
    takes: 'date',
    example: "'%d.%m.%Y'",
    isArgumentOptional: true,
    apply(value, pattern, formats) {
      const { date } = toMoment(value, formats);
      return isEmpty(pattern) ? localDate(date, formats) : formatDate(date, toText(pattern, formats), formats);
    },
  },
  time: { takes: 'date', apply: (value, _, formats) => localTime(toMoment(value, formats).date, formats) },
  pad: {
    takes: 'text',
    example: '4',
    apply(value, length, formats) {
      const text = toText(value, formats).trim();
      const sign = /^-\d/.test(text) ? '-' : '';
      return sign + text.slice(sign.length).padStart(toWholeNumber(length, formats, 1, MAX_PADDED_CHARS), '0');
    },
  },
  upcase: { takes: 'text', apply: (value, _, formats) => formats.upperCase(toText(value, formats)) },
  default: { takes: 'text', example: "'none'", apply: (value, fallback) => (isEmpty(value) ? fallback : value) },
} satisfies Record<string, Filter>;

export type FilterName = keyof typeof FILTERS;

export const FILTER_NAMES = Object.keys(FILTERS) as FilterName[];

export function filterNamed(name: string): Filter {
  if (Object.hasOwn(FILTERS, name)) return FILTERS[name as FilterName];
  return invalid(
    msg('There is no filter "{name}". The filters are {names}.', {
      name: name.slice(0, 40),
      names: FILTER_NAMES.join(', '),
    }),
  );
}

/** A sum with a gap in it has no result, so an empty value, or an empty argument that is needed, gives an empty one. */
export function applyFilter(
  name: string,
  value: Value,
  [argument = '', ...more]: readonly Value[],
  formats: Formats,
): Value {
  const filter = filterNamed(name);
  const lacksArgument = filter.example !== undefined && !filter.isArgumentOptional && isEmpty(argument);
  if (name !== 'default' && (isEmpty(value) || lacksArgument)) return '';
  return filter.apply(value, argument, formats, more);
}

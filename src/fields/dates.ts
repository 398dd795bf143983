import { msg } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import type { Formats } from './formats.ts';

/** A day, or a time on one, in the time zone of the device. */
export interface Moment {
  readonly date: Date;
  readonly hasTime: boolean;
}

const MS_PER_DAY = 86_400_000;
const TIME = String.raw`(?:[ T](\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?)?`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})${TIME} ?(Z|[-+]\d\d:?\d\d)?$`);
const YEAR_LAST = new RegExp(String.raw`^(\d{1,2})([-/.])(\d{1,2})\2(\d{4})${TIME}$`);
const DAY_STYLE = { year: 'numeric', month: '2-digit', day: '2-digit' } as const;
/** Dates with the month's name, in the locale's own order. They are asked for by name, in place of a pattern. */
const NAMED_STYLES: Readonly<Record<string, Intl.DateTimeFormatOptions>> = {
  long: { year: 'numeric', month: 'short', day: 'numeric' },
  full: { weekday: 'short', year: 'numeric', month: 'short', day: 'numeric' },
};

export function startOfDay(date: Date): Date {
  return new Date(date.getFullYear(), date.getMonth(), date.getDate());
}

function momentOf(day: readonly (string | undefined)[], time: readonly (string | undefined)[]): Moment | undefined {
  const [year = 0, month = 0, dayOfMonth = 0] = day.map(Number);
  const [hours = 0, minutes = 0, seconds = 0] = time.map((part) => Number(part ?? 0));
  const date = new Date(year, month - 1, dayOfMonth, hours, minutes, seconds);
  // `Date` would take 30 February for a day in March.
  const exists = date.getFullYear() === year && date.getMonth() === month - 1 && date.getDate() === dayOfMonth;
  return exists && minutes < 60 && seconds < 60 ? { date, hasTime: time[0] !== undefined } : undefined;
}

/** Gives nothing for a text that is no date. One that could be two dates is refused, since it may be a use-by date. */
export function readMoment(text: string): Moment | undefined {
  const iso = YEAR_FIRST.exec(text);
  if (iso) {
    const moment = momentOf(iso.slice(1, 4), iso.slice(4, 7));
    if (!moment?.hasTime || iso[7] === undefined) return moment;
    const date = new Date(text.replace(/ (?=[-+Z])/, ''));
    return Number.isNaN(date.getTime()) ? undefined : { date, hasTime: true };
  }
  const [, first, mark, second, year, ...time] = YEAR_LAST.exec(text) ?? [];
  if (year === undefined) return undefined;
  const dayFirst = momentOf([year, second, first], time);
  // No country writes the month first with points.
  const monthFirst = mark === '.' ? undefined : momentOf([year, first, second], time);
  if (dayFirst && monthFirst && Number(first) !== Number(second)) {
    invalid(msg('"{text}" could have the day or the month first. Write it as year-month-day.', { text }));
  }
  return dayFirst ?? monthFirst;
}

function checked(date: Date, hasTime: boolean): Moment {
  const year = date.getFullYear();
  return year >= 1000 && year <= 9999 ? { date, hasTime } : invalid(msg('The date is not in the years 1000 to 9999.'));
}

/** Adds days by the calendar, so the time of day stays when the clocks change. */
export function addDays({ date, hasTime }: Moment, days: number): Moment {
  const moved = new Date(date);
  moved.setDate(date.getDate() + days);
  return checked(moved, hasTime);
}

/** A month after 31 January is the last day of February. */
export function addMonths({ date, hasTime }: Moment, months: number): Moment {
  const lastDay = new Date(date.getFullYear(), date.getMonth() + months + 1, 0);
  const moved = new Date(date);
  moved.setFullYear(lastDay.getFullYear(), lastDay.getMonth(), Math.min(date.getDate(), lastDay.getDate()));
  return checked(moved, hasTime);
}

/** Adds elapsed time, so four hours are four hours when the clocks change. */
export function addMs({ date }: Moment, ms: number): Moment {
  return checked(new Date(date.getTime() + ms), true);
}

function dayOfYear(date: Date): number {
  const year = date.getFullYear();
  return (Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 0)) / MS_PER_DAY;
}

function dayOfWeek(date: Date): number {
  return date.getDay() || 7;
}

/** By ISO 8601, a week belongs to the year of its Thursday. */
function thursdayOf(date: Date): Date {
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + 4 - dayOfWeek(date));
}

/** The month's name as it stands beside a day, since Polish, Greek and others bend the name there. Japanese has no name, only "12" and a sign. */
function monthName(date: Date, month: 'short' | 'long', formats: Formats): string {
  const parts = formats.dateFormat({ calendar: 'gregory', day: 'numeric', month }).formatToParts(date);
  const name = parts.find(({ type }) => type === 'month')?.value ?? '';
  return /\p{L}/u.test(name) ? name : formats.dateFormat({ calendar: 'gregory', month }).format(date);
}

type Code = (date: Date, formats: Formats) => string | [number: number, digits: number];

/** The codes of C's strftime, which Liquid uses too. */
const CODES: Readonly<Record<string, Code>> = {
  Y: (date) => [date.getFullYear(), 4],
  y: (date) => [date.getFullYear() % 100, 2],
  m: (date) => [date.getMonth() + 1, 2],
  d: (date) => [date.getDate(), 2],
  e: (date) => String(date.getDate()).padStart(2),
  j: (date) => [dayOfYear(date), 3],
  u: (date) => [dayOfWeek(date), 1],
  V: (date) => [Math.ceil(dayOfYear(thursdayOf(date)) / 7), 2],
  G: (date) => [thursdayOf(date).getFullYear(), 4],
  H: (date) => [date.getHours(), 2],
  I: (date) => [date.getHours() % 12 || 12, 2],
  M: (date) => [date.getMinutes(), 2],
  S: (date) => [date.getSeconds(), 2],
  p: (date) => (date.getHours() < 12 ? 'AM' : 'PM'),
  a: (date, formats) => formats.dateFormat({ weekday: 'short' }).format(date),
  A: (date, formats) => formats.dateFormat({ weekday: 'long' }).format(date),
  b: (date, formats) => monthName(date, 'short', formats),
  B: (date, formats) => monthName(date, 'long', formats),
  F: (date, formats) => formatDate(date, '%Y-%m-%d', formats),
  R: (date, formats) => formatDate(date, '%H:%M', formats),
  T: (date, formats) => formatDate(date, '%H:%M:%S', formats),
  '%': () => '%',
};

export function formatDate(date: Date, pattern: string, formats: Formats): string {
  const style = Object.hasOwn(NAMED_STYLES, pattern) ? NAMED_STYLES[pattern] : undefined;
  if (style) return formats.dateFormat(style).format(date);
  return pattern.replace(/%(-?)(.?)/gsu, (written, dash: string, letter: string) => {
    const code =
      CODES[letter] ??
      invalid(msg('"{written}" is no part of a date. Use %d, %m, %Y, %H, %M and the like.', { written }));
    const part = code(date, formats);
    return typeof part === 'string' ? part : String(part[0]).padStart(dash ? 0 : part[1], '0');
  });
}

export function localDate(date: Date, formats: Formats): string {
  return formats.dateFormat(DAY_STYLE).format(date);
}

export function localTime(date: Date, formats: Formats): string {
  return formats.dateFormat({ timeStyle: 'short' }).format(date);
}

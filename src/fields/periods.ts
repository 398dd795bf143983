// A length of time that is written with its unit, as a shelf life of "2 weeks" is.

const TIME_UNITS = ['minute', 'hour', 'day', 'week', 'month', 'year'] as const;

export type TimeUnit = (typeof TIME_UNITS)[number];

/** Their full names are known in any locale, since a sheet need not be in the label's language. */
const OTHER_LANGUAGES = ['de', 'fr', 'es', 'it', 'nl', 'pt', 'ja'];
/** Japanese has more spellings of "months" than the one that `Intl` writes. */
const JAPANESE_MONTHS = ['月', 'ヶ月', 'ケ月', 'ヵ月', 'カ月'];
/** Between them these take the plural forms that languages have. */
const SAMPLE_COUNTS = [1, 2, 5];
const MAX_PERIOD_CHARS = 60;
const PERIOD = /^(.*\p{Nd})\s*(\p{L}[\p{L}\p{M}. ]*)$/u;

const unitsByLocale = new Map<string | undefined, ReadonlyMap<string, TimeUnit | undefined>>();

function keyOf(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/[\s.]/g, '');
}

function namesOf(unit: TimeUnit, locale: string | undefined, unitDisplay: 'long' | 'short' | 'narrow'): string[] {
  const format = new Intl.NumberFormat(locale, { style: 'unit', unit, unitDisplay });
  const parts = SAMPLE_COUNTS.flatMap((count) => format.formatToParts(count));
  return parts.flatMap(({ type, value }) => (type === 'unit' ? keyOf(value) : []));
}

/** A name that two units share, as minutes and months share "m", stands for neither. */
function unitsOf(locale: string | undefined): ReadonlyMap<string, TimeUnit | undefined> {
  const units = new Map<string, TimeUnit | undefined>(JAPANESE_MONTHS.map((name) => [name, 'month']));
  for (const unit of TIME_UNITS) {
    const names = [
      ...[locale, 'en-GB'].flatMap((tag) => [...namesOf(unit, tag, 'short'), ...namesOf(unit, tag, 'narrow')]),
      ...[locale, 'en', ...OTHER_LANGUAGES].flatMap((tag) => namesOf(unit, tag, 'long')),
    ];
    for (const name of new Set(names)) units.set(name, units.has(name) && units.get(name) !== unit ? undefined : unit);
  }
  return units;
}

export function timeUnitNamed(name: string, locale: string | undefined): TimeUnit | undefined {
  const units = unitsByLocale.get(locale) ?? unitsOf(locale);
  unitsByLocale.set(locale, units);
  return units.get(keyOf(name));
}

/** Parts "2 weeks" into its count and its unit. Any other text comes back whole. */
export function splitPeriod(text: string, locale: string | undefined): [count: string, unit?: TimeUnit] {
  const [, count = '', name] = (text.length <= MAX_PERIOD_CHARS && PERIOD.exec(text.trim())) || [];
  const unit = name && timeUnitNamed(name, locale);
  return unit ? [count, unit] : [text];
}

import { addLocale, format, getFormatFromId, getFormatInfo, isValidFormat, tokenize } from 'numfmt';

/** Turns the number that a cell stores into its text. */
export type NumberFormat = (stored: string) => string;

export interface FormatSettings {
  /** Decides the decimal and thousands marks, as the computer's region does in Excel. */
  readonly locale: string;
  /** True if the workbook counts its days from 1904 rather than 1900. */
  readonly countsFrom1904: boolean;
}

/** The name under which numfmt knows the marks of `FormatSettings.locale`. */
const OWN_LOCALE = 'zz';
const OPTIONS = { locale: OWN_LOCALE, nbsp: false, throws: false, dateErrorNumber: false };
const DAYS_FROM_1900_TO_1904 = 1462;
/** Excel keeps 15 digits of a number, and turns the rest to zeros. */
const KEPT_DIGITS = 15;
const DAY = 'yyyy-mm-dd';
const TIME = 'hh:mm:ss';
/** The two built-in formats that numfmt does not know for dates. */
const THAI_DATE_IDS = [71, 81];
const NO_SECONDS = /:00$/;

/** Excel takes the sign from `[$€-407]`, but not the marks of that country. */
function withoutCountry(code: string): string {
  const written = tokenize(code).map(({ type, value, raw }) =>
    type === 'LOCALE' ? `"${String(value).replace(/-.*/, '')}"` : raw,
  );
  return written.join('').replaceAll('""', '');
}

/** A built-in currency format does not say which currency it means, so its numbers get no sign. */
function builtInCode(id: number): string {
  return THAI_DATE_IDS.includes(id) ? DAY : getFormatFromId(id, 'en-US').replaceAll('$', '');
}

/** The number formats of one workbook. */
export class NumberFormats {
  readonly #marks;
  readonly #allDigits: Intl.NumberFormat;
  readonly #addedDays: number;

  constructor({ locale, countsFrom1904 }: FormatSettings) {
    const parts = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).formatToParts(1_000_000.5);
    const markOf = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
    this.#marks = addLocale({ decimal: markOf('decimal'), group: markOf('group') }, OWN_LOCALE);
    this.#allDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: KEPT_DIGITS, useGrouping: false });
    this.#addedDays = countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0;
  }

  /** `code` is absent for a built-in format, which the workbook names only by its `id`. */
  of(id: number, code = builtInCode(id)): NumberFormat {
    // eslint-disable-next-line messages/no-bare-words -- The code of Excel's default format.
    const write = this.#writerOf(code && isValidFormat(code) ? withoutCountry(code) : 'General');
    return (stored) => {
      const number = Number(stored);
      if (!Number.isFinite(number)) return stored;
      if (Math.abs(number) < 10 ** KEPT_DIGITS) return write(number).replace(/ +/g, ' ').trim();
      // Only another program can have stored more digits. Otherwise the exponent lets the row's check say what was lost.
      return /^\d{15}0*[1-9]\d*$/.test(stored) ? stored : number.toExponential(5).toUpperCase();
    };
  }

  /**
   * There are two exceptions to what Excel shows. A date is written year first, which cannot be misread and which a
   * label can format again. And a barcode keeps its digits where Excel would show 4.00638E+12.
   */
  #writerOf(code: string): (number: number) => string {
    const { type } = getFormatInfo(code);
    const isDuration = tokenize(code).some((token) => token.type === 'DURATION');
    const day = (number: number): string => format(DAY, number + this.#addedDays, OPTIONS);
    const time = (number: number): string => format(TIME, number, OPTIONS).replace(NO_SECONDS, '');
    if (type === 'date') return day;
    if (type === 'datetime') return (number) => `${day(number)} ${time(number)}`.replace(/ 00:00$/, '');
    if (type === 'time' && !isDuration) return time;
    if (type === 'scientific' || /^(General|@)$/i.test(code)) {
      return (number) => this.#allDigits.format(number).replace('.', this.#marks.decimal);
    }
    return (number) => format(code, number, OPTIONS);
  }
}

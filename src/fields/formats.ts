import { msg } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import { currencyOfRegion, isCurrencyCode, regionOf } from './currencies.ts';
import type { Fraction } from './fraction.ts';

export function isLocale(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length === 1;
  } catch {
    return false;
  }
}

/** One locale's formats. Making an `Intl` format is slow, so each is made once for all the labels of a job. */
export class Formats {
  readonly locale: string | undefined;
  readonly #numbers = new Map<string, Intl.NumberFormat>();
  readonly #dates = new Map<string, Intl.DateTimeFormat>();
  #decimalMark: string | undefined;
  #region: string | undefined;

  /** With no `locale`, the formats are the browser's. */
  constructor(locale: string | undefined) {
    this.locale = locale;
  }

  get decimalMark(): string {
    return (this.#decimalMark ??= this.#numberFormat({}).format(1.5).includes(',') ? ',' : '.');
  }

  get region(): string {
    return (this.#region ??= regionOf(this.locale));
  }

  /** The currency of a price with no sign. Only a locale that was named tells it: a browser's is often not the shop's. */
  get localCurrency(): string | undefined {
    return this.locale === undefined ? undefined : currencyOfRegion(this.region);
  }

  /** Writes a number with exactly so many decimals, and thousands marks. */
  number(value: Fraction, decimals: number): string {
    const format = this.#numberFormat({ minimumFractionDigits: decimals, maximumFractionDigits: decimals });
    return format.format(value.toFixed(decimals) as `${number}`);
  }

  money(value: Fraction, currency: string): string {
    if (!isCurrencyCode(currency)) {
      invalid(msg(`"{currency}" is no currency. Give its three letters, such as 'EUR'.`, { currency }));
    }
    const format = this.#numberFormat({ style: 'currency', currency });
    return format.format(value.toFixed(format.resolvedOptions().maximumFractionDigits ?? 2) as `${number}`);
  }

  dateFormat(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    const key = JSON.stringify(options);
    const format = this.#dates.get(key) ?? new Intl.DateTimeFormat(this.locale, options);
    this.#dates.set(key, format);
    return format;
  }

  upperCase(text: string): string {
    return text.toLocaleUpperCase(this.locale);
  }

  #numberFormat(options: Intl.NumberFormatOptions): Intl.NumberFormat {
    const key = JSON.stringify(options);
    const format = this.#numbers.get(key) ?? new Intl.NumberFormat(this.locale, options);
    this.#numbers.set(key, format);
    return format;
  }
}

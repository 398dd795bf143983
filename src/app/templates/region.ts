// The region that new labels and sample receipts are made for.
import { currencyOfRegion, decimalsOf, regionOf } from '../../fields/currencies.ts';
import { Formats } from '../../fields/formats.ts';
import { Fraction } from '../../fields/fraction.ts';
import type { CjkLanguage } from '../../model/page.ts';
import { languageTag } from '../language.ts';

/** Roughly what a euro buys, where a sample price in euros would look absurd. */
const UNITS_PER_EURO: Readonly<Record<string, number>> = {
  ...{ BRL: 4, CNY: 4, ILS: 4, MYR: 4, PLN: 4, RON: 4, AED: 4, SAR: 4, DKK: 10, HKD: 10, NOK: 10, SEK: 10 },
  ...{ CZK: 20, MXN: 20, THB: 20, TWD: 20, ZAR: 20, EGP: 40, INR: 40, PHP: 40, TRY: 40, UAH: 40, RUB: 100 },
  ...{ ISK: 100, JPY: 100, HUF: 400, ARS: 1000, CLP: 1000, KRW: 1000, COP: 2000, IDR: 10_000, VND: 10_000 },
};

export function languageOf(tag: string): string {
  return new Intl.Locale(tag).language;
}

/**
 * The app's language, in the browser's region for it. English also serves those whose language the app lacks, so with
 * it the browser's own formats hold.
 */
export function labelLocale(): string {
  const browsers = new Intl.DateTimeFormat().resolvedOptions().locale;
  const language = languageOf(languageTag());
  const preferred = [globalThis.navigator?.languages ?? [], browsers].flat();
  const tag = language === 'en' ? preferred[0] : preferred.find((other) => languageOf(other) === language);
  const locale = tag ?? languageTag();
  return new Intl.Locale(locale, { region: regionOf(locale) || undefined }).toString();
}

/** Which country's forms of Han characters to print, if the locale is of one that has its own. */
export function hanLanguage(): CjkLanguage | undefined {
  const { language, script } = new Intl.Locale(labelLocale()).maximize();
  return (['ja', 'ko', 'zh-Hans', 'zh-Hant'] as const).find(
    (tag) => tag === language || tag === `${language}-${script}`,
  );
}

/** A likely price in the region's currency, for something that costs so many euros. */
export function samplePrice(euros: number): string {
  const formats = new Formats(labelLocale());
  const currency = currencyOfRegion(formats.region);
  const value = Fraction.parse((euros * (UNITS_PER_EURO[currency ?? ''] ?? 1)).toFixed(decimalsOf(currency)));
  return currency ? formats.money(value, currency) : formats.number(value, 2);
}

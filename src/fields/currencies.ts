// What the signs beside an amount mean, and which currency a region pays in.

const USUAL_DECIMALS = 2;

/** The currencies of today, except the euro. By ISO 4217, each code starts with that of its country. */
const NATIONAL_CURRENCIES =
  `AED AFN ALL AMD AOA ARS AUD AZN BAM BDT BHD BOB BRL BWP BYN CAD CHF CLP CNY COP CRC CZK DKK DOP
  DZD EGP ETB GBP GEL GHS GTQ HKD HNL HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KRW KWD KZT LAK LBP LKR LYD MAD
  MDL MKD MMK MNT MOP MUR MXN MYR MZN NGN NIO NOK NPR NZD OMR PAB PEN PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SEK SGD SYP
  THB TJS TND TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND YER ZAR ZMW`.split(/\s+/);
/** Regions that share a currency. */
const SHARED_CURRENCIES = {
  EUR: 'AD AT BE BG CY DE EE ES FI FR GF GP GR HR IE IT LT LU LV MC ME MQ MT NL PT RE SI SK SM XK',
  USD: 'EC PR SV',
  CHF: 'LI',
  XOF: 'BF BJ CI ML NE SN TG',
  XAF: 'CF CG CM GA TD',
};

/** Signs that people type for a currency that does not have two decimals, in small letters and with no points. */
const UNUSUAL_SIGNS: Readonly<Record<string, string>> = {
  JPY: '¥ jp¥ 円 圓 yen',
  KRW: '₩ 원 won',
  VND: '₫ đ vnđ',
  IDR: 'rp',
  HUF: 'ft',
  PYG: '₲ gs',
  UGX: 'ush',
  XOF: 'cfa fcfa',
  KWD: 'kd دك',
  BHD: 'bd دب',
  OMR: 'ro رع',
  JOD: 'jd دأ دا',
  TND: 'dt دت',
};
/** Other currencies that people write in letters. */
const CURRENCY_WORDS =
  /^(kr|zł|kč|lei|лв|руб|р|грн|din|дин|kn|km|tl|s?fr|rs|rm|r|ksh|tsh|dh|bs|s|q|p|c|euros?|บาท|元|ريال|رس|دإ)$/u;
/** Pence and cents. A capital P is the pula or the peso. */
const MINOR_UNIT = /^\s*(p|c|cts?|cents?|¢|￠)\.?(?!\p{L})/u;
/** Shops leave out the decimals that these have on paper, and browsers differ on whether to show them. */
const WHOLE_IN_PRACTICE = ['IDR', 'HUF', 'COP', 'TWD'];

let currencyCodes: Set<string> | undefined;
const decimalsByCode = new Map<string, number>();
const signsByLocale = new Map<string | undefined, ReadonlyMap<string, string>>();

export function isCurrencyCode(code: string): boolean {
  currencyCodes ??= new Set(Intl.supportedValuesOf('currency'));
  return currencyCodes.has(code.toUpperCase());
}

/** The country of a locale, or the likeliest one for its language. With no locale, the browser's. */
export function regionOf(locale: string | undefined): string {
  return new Intl.Locale(locale ?? new Intl.NumberFormat().resolvedOptions().locale).maximize().region ?? '';
}

export function currencyOfRegion(region: string): string | undefined {
  if (!/^[A-Z]{2}$/.test(region)) return undefined;
  const shared = Object.entries(SHARED_CURRENCIES).find(([, regions]) => regions.includes(region));
  return shared?.[0] ?? NATIONAL_CURRENCIES.find((code) => code.startsWith(region));
}

/** How many decimals a price has in this currency. */
export function decimalsOf(currency: string | undefined): number {
  if (currency === undefined) return USUAL_DECIMALS;
  if (WHOLE_IN_PRACTICE.includes(currency)) return 0;
  const decimals =
    decimalsByCode.get(currency) ??
    new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ??
    USUAL_DECIMALS;
  decimalsByCode.set(currency, decimals);
  return decimals;
}

/** A sign without what people add or leave out at will: spaces, points and full-width forms. */
export function plainSign(sign: string): string {
  return sign.normalize('NFKC').replace(/[\s\p{Format}.,:/–—-]/gu, '');
}

function signIn(locale: string | undefined, currency: string): string {
  const parts = new Intl.NumberFormat(locale, { style: 'currency', currency }).formatToParts(0);
  return plainSign(parts.find(({ type }) => type === 'currency')?.value ?? '');
}

/** The currencies by the signs that a locale has for them. Where two share a sign, the region's own has it. */
function signsOf(locale: string | undefined): ReadonlyMap<string, string> {
  let signs = signsByLocale.get(locale);
  if (!signs) {
    const codes = [...Intl.supportedValuesOf('currency'), currencyOfRegion(regionOf(locale)) ?? []].flat();
    signs = new Map(codes.map((code) => [signIn(locale, code), code]));
    signsByLocale.set(locale, signs);
  }
  return signs;
}

const homeSigns = new Map<string | undefined, readonly [sign: string, code: string] | undefined>();

/** The region's own currency, if this is its sign: "$" is the peso in Chile, and "¥" the yuan in China. */
function homeCurrency(sign: string, locale: string | undefined): string | undefined {
  if (!homeSigns.has(locale)) {
    const code = currencyOfRegion(regionOf(locale));
    homeSigns.set(locale, code === undefined ? undefined : [signIn(locale, code), code]);
  }
  const [homeSign, code] = homeSigns.get(locale) ?? [];
  return homeSign === sign ? code : undefined;
}

/** Undefined for a text that is no currency's sign. `code` is absent where several currencies have the sign. */
export function currencyOfSign(written: string, locale: string | undefined): { code?: string } | undefined {
  const sign = plainSign(written);
  const key = sign.toLowerCase();
  const code =
    homeCurrency(sign, locale) ??
    (isCurrencyCode(sign) ? sign.toUpperCase() : undefined) ??
    Object.keys(UNUSUAL_SIGNS).find((code) => UNUSUAL_SIGNS[code]?.split(' ').includes(key));
  if (code) return { code };
  if (/^\p{Sc}$/u.test(sign) || CURRENCY_WORDS.test(key)) return {};
  // Listing a locale's signs takes tens of milliseconds, so the common ones above do without it.
  const local = signsOf(locale).get(sign);
  if (local) return { code: local };
  return /^\p{L}{0,3}\p{Sc}\p{L}{0,3}$/u.test(sign) ? {} : undefined;
}

/** Whether the text after a number starts with the sign of a hundredth, as in "50p". */
export function isMinorUnit(after: string): boolean {
  return MINOR_UNIT.test(after);
}

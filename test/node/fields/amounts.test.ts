import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readAmount } from '../../../src/fields/amount.ts';
import { Formats } from '../../../src/fields/formats.ts';
import { totalOf } from '../../../src/fields/money.ts';

test.each([
  [['0.10', '0.20'], '0.30'],
  [['€7.60', '3.9', '', 'free'], '€11.50'],
  [['7,60 €', '-0,60 €'], '7,00 €'],
  [['¥1200', '¥300'], '¥1500'],
  [['$5', '-$7.25'], '-$2.25'],
  [['12 kr', '3.'], '15 kr'],
  [['1.234,50', '10'], '1.244,50'],
  [['1,200.00', '0.50'], '1,200.50'],
  [['15.000', '2.500'], '17.500'],
  [['١٢', '3'], '١٥'],
  [['١٢٫٥٠', '٣٫٢٥'], '١٥٫٧٥'],
  [['۱۲٫۵۰', '۳٫۲۵'], '۱۵٫۷۵'],
  [['１２．５０', '３．２５'], '１５．７５'],
  [['10,00', '2,50-'], '7,50'],
  [['10.00', '–2.00'], '8.00'],
  [['£10.00', '–£2.00'], '£8.00'],
  [['$10.00', '($2.50)'], '$7.50'],
  [['1,000円', '▲200円'], '800円'],
  [['CHF 12.–', '0.50'], 'CHF 12.50'],
  [['2.50', '50p'], '3.00'],
  [['£2', '50p'], '£2.50'],
  [['50p', '70p'], '120p'],
  [['Rp 15.000', 'Rp 500'], 'Rp 15.500'],
  [['Rp 500', '15.000'], 'Rp 15.500'],
  [['KD 1.250', 'KD 2'], 'KD 3.250'],
  [['₹1,23,456', '₹9,00,000'], '₹10,23,456'],
  [[], '0'],
])('%j add up to %s', (amounts, total) => {
  expect(totalOf(amounts, 'en')).toBe(total);
});

test.each([
  [['1.200', '5'], /cannot be added up/],
  [['1,50', '2.50'], /cannot be added up/],
  [['2', '50p'], /cannot be added up/],
  [['10', '2-'], /cannot be added up/],
  [['1.20/kg'], /cannot be added up/],
  [['五百円'], /cannot be added up/],
  [['€1', '50p'], /different currencies/],
  [['10%'], /cannot be added up/],
  [['2 × 3.80'], /cannot be added up/],
  [['€1', '$1'], /different currencies/],
])('%j are refused, not guessed at', (amounts, message) => {
  expect(() => totalOf(amounts, 'en')).toThrow(message);
});

describe('what Intl.NumberFormat writes', () => {
  const locales =
    `en-US en-GB en-IN en-ZA en-KE de-DE de-CH de-AT fr-FR fr-CA fr-SN es-ES es-MX es-CL es-CO es-PE pt-BR pt-PT
    it nl fy sv nb da is fi pl cs hu ro bg el tr ru uk sr sq hy ka kk uz he ar-EG ar-SA ar-KW ar-MA ar-TN fa ur hi mr bn ne my
    th th-u-nu-thai km vi id ms ja ja-u-nu-fullwide ko zh-CN zh-TW sw am ff-Adlm ccp`.split(/\s+/);
  const currencies =
    `USD EUR GBP JPY CNY KRW CHF SEK ISK PLN CZK HUF RUB UAH TRY ILS EGP SAR KWD TND IRR INR BDT THB VND IDR
    MYR BRL MXN CLP COP PEN ZAR KES XOF CAD`.split(/\s+/);
  const formats = fc
    .record({
      locale: fc.constantFrom(...locales),
      currency: fc.constantFrom(...currencies),
      currencyDisplay: fc.constantFrom('symbol', 'code'),
      currencySign: fc.constantFrom('standard', 'accounting'),
      style: fc.constantFrom('currency', 'currency', 'decimal'),
    })
    .map(({ locale, ...options }) => {
      const bare = options.style === 'decimal' ? { minimumFractionDigits: 2, maximumFractionDigits: 2 } : {};
      const format = new Intl.NumberFormat(locale, { ...options, ...bare });
      const decimals = format.resolvedOptions().maximumFractionDigits;
      const exact = (units) => (units / 10 ** decimals).toFixed(decimals);
      return { locale, decimals, exact, write: (units) => format.format(exact(units)) };
    });
  const units = fc.oneof(...[999, 999_999, 99_999_999_999].map((max) => fc.integer({ min: -max, max })));
  const valueOf = (text, { locale, decimals }) =>
    readAmount(text, new Formats(locale).decimalMark, locale)?.value.toFixed(decimals);
  const sumOf = (numbers) => numbers.reduce((sum, number) => sum + number);

  test('is read back', () => {
    const property = fc.property(formats, units, (format, number) => {
      expect(valueOf(format.write(number), format), format.write(number)).toBe(format.exact(number));
    });
    fc.assert(property, { seed: 19, numRuns: 3000 });
  });

  test('adds up right', () => {
    const property = fc.property(formats, fc.array(units, { minLength: 1, maxLength: 4 }), (format, numbers) => {
      const total = totalOf(numbers.map(format.write), format.locale);
      expect(valueOf(total, format), total).toBe(format.exact(sumOf(numbers)));
    });
    fc.assert(property, { seed: 19, numRuns: 1500 });
  });

  test('in a browser of another country, adds up right or is refused, and seldom refused', () => {
    let refusals = 0;
    const lists = fc.array(units, { minLength: 1, maxLength: 4 });
    const property = fc.property(formats, lists, fc.constantFrom('en-US', 'de-DE'), (format, numbers, reader) => {
      let total;
      try {
        total = totalOf(numbers.map(format.write), reader);
      } catch {
        refusals++;
        return;
      }
      expect(valueOf(total, format), `${numbers.map(format.write)} in ${reader}: ${total}`).toBe(
        format.exact(sumOf(numbers)),
      );
    });
    fc.assert(property, { seed: 19, numRuns: 1500 });
    expect(refusals).toBeLessThan(100);
  });
});

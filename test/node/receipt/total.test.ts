import { expect, test } from 'vitest';
import { totalOf } from '../../../src/app/receipt/total.ts';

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
  [['١٢', '3'], '15'],
  [[], '0'],
])('%j add up to %s', (amounts, total) => {
  expect(totalOf(amounts, 'en')).toBe(total);
});

test.each([
  [['1.200', '5'], /cannot be added up/],
  [['1,50', '2.50'], /cannot be added up/],
  [['10%'], /cannot be added up/],
  [['2 × 3.80'], /cannot be added up/],
  [['€1', '$1'], /different currencies/],
])('%j are refused, not guessed at', (amounts, message) => {
  expect(() => totalOf(amounts, 'en')).toThrow(message);
});

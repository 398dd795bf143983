import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { fieldsOf, fill, parseTemplateText, previewField } from '../../../src/content/document/templates.ts';
import { writeField } from '../../../src/fields/syntax.ts';
import { fillRows } from '../../../src/content/document/rows.ts';

// A Saturday in Berlin, the evening before the clocks go forward.
const NOW_MS = Date.parse('2027-03-27T22:30:00+01:00');

beforeAll(() => vi.stubEnv('TZ', 'Europe/Berlin'));
afterAll(() => vi.unstubAllEnvs());

const filled = (field, data = {}, locale = 'en-GB') =>
  previewField(`{{${field}}}`, data, { locale, nowMs: NOW_MS }).replace(/\s/g, ' ');
const text = (text) => ({ type: 'text', text, xMm: 0, yMm: 0, widthMm: 50, heightMm: 10 });

async function labelsOf(template, properties) {
  const { rows, faults } = await fillRows({ items: [text(template)], locale: 'en-GB', ...properties }, NOW_MS);
  return { labels: rows.flatMap(({ values, copies }) => Array(copies).fill(fill(template, values))), faults };
}

describe('money', () => {
  test.each([
    [4.5, '4.50'],
    ['3', '3.00'],
    ['4.4999999999', '4.50'],
    ['23.900000', '23.90'],
    [1.005, '1.01'],
    ['1234.5', '1,234.50'],
    ['-0.001', '0.00'],
    ['.99', '0.99'],
    ['4,5', '4,50'],
    ['', ''],
    [1e-7, '0.00'],
  ])('%j prints as %j', (price, printed) => expect(filled('price | money', { price })).toBe(printed));

  test.each([
    '$1.29',
    '3,50 €',
    '4,50',
    '1.299,00',
    '1,299',
    'CHF 12.–',
    '99p',
    '¥980',
    'Rs.50',
    '2 for $5',
    '1.20/kg',
    '12,-',
    '１００円',
  ])('%s is already formatted, and prints as written', (price) => {
    expect(filled('price | money', { price })).toBe(price);
    expect(filled('price | money | whole', { price }) + filled('price | money | cents', { price })).toBe(price);
  });

  test.each([
    ['de-DE', 'EUR', '1234.5', '1.234,50 €'],
    ['en-IE', 'EUR', '4,5', '€4.50'],
    ['en-US', 'USD', '1,299', '$1,299.00'],
    ['ja-JP', 'JPY', 979.5, '￥980'],
    ['en-IN', 'INR', '1,23,456.5', '₹1,23,456.50'],
    ['en-GB', 'KWD', 1.25, 'KWD 1.250'],
    ['en-GB', 'GBP', '$5', '$5'],
  ])('in %s and %s, %j is %s', (locale, currency, price, printed) => {
    expect(filled(`price | money: '${currency}'`, { price }, locale)).toBe(printed);
  });

  test('a point before three digits is never guessed at, where it could part thousands', () => {
    expect(filled('price | money', { price: '1.299' }, 'de-DE')).toBe('1.299');
    expect(filled('price | money', { price: 1.299 }, 'de-DE')).toBe('1,30');
    expect(() => filled('price | times: 2', { price: '1.299' }, 'de-DE')).toThrow('could be 1299 or 1,299');
  });

  test.each(['variable', 'SKU12', '1.2.3', '12 34', '4.00638E+12', 'NaN'])('%s is no price', (price) => {
    expect(() => filled('price | money', { price })).toThrow(`"${price}" is not a price.`);
  });
});

test.each([
  ['price | divided_by: Net weight | money', { price: '4.95', 'Net weight': '0,25' }, '19.80'],
  ['price | percent_off: cut | money', { price: '€4.95', cut: '30%' }, '€3.47'],
  ['price | percent_off: 20 | money', { price: '12,50 zł' }, '10,00 zł'],
  ['price | minus: 5 | money', { price: '$4' }, '-$1.00'],
  ['price | plus: 0.5 | money', { price: 'CHF 12.–' }, 'CHF 12.50'],
  ['price | money', { price: '$4.5' }, '$4.50'],
  ['price | money', { price: '3,4 €' }, '3,40 €'],
  ['price | percent_off: 33 | money', { price: '¥980' }, '¥657'],
  ['price | percent_off: 15 | money', { price: '₩15,000' }, '₩12,750'],
  ['price | percent_off: 10 | money', { price: 'Rp 15.000' }, 'Rp 13.500'],
  ['price | percent_off: 10 | money', { price: '¥9.80' }, '¥8.82'],
  ['price | percent_off: 25 | money', { price: '99p' }, '74p'],
  ['price | times: 100 | round', { price: '99p' }, '99'],
  ['price | times: 2 | money', { price: '١٢٫٥٠' }, '٢٥٫٠٠'],
  ['price | ceil | minus: 0.01 | money', { price: '€4.20' }, '€4.99'],
  ['price | floor: 1 | plus: 0.09 | money', { price: 4.21 }, '4.29'],
  ['price | ceil: -1 | minus: 1', { price: 1234 }, '1239'],
  ['price | floor', { price: -1.5 }, '-2'],
  ['price | unit_price: size, unit | money', { price: '1.20', size: '500', unit: 'g' }, '2.40 / kg'],
  ['price | unit_price: size, unit | money', { price: '€1.20', size: '250 g', unit: 'kg' }, '€4.80 / kg'],
  ['price | unit_price: size, "g", 100 | money', { price: 1.2, size: 500 }, '0.24 / 100 g'],
  ['price | unit_price: size | money: "GBP"', { price: '6', size: '75cl' }, '£8.00 / l'],
  ['price | unit_price: size | money', { price: '3.96', size: '6 x 330 ml' }, '2.00 / l'],
  ['price | unit_price: size | money', { price: '1', size: '1 lb' }, '2.20 / kg'],
  ['price | unit_price: size | money', { price: '1.45', size: '4 pints' }, '0.64 / l'],
  ['price | unit_price: size | money', { price: '3', size: '4 rolls' }, '0.75 / rolls'],
  ['size | size: unit', { size: '0,250', unit: 'kg' }, '0.25 kg'],
  ['size | size: unit', { size: '6x330ml', unit: '' }, '6 × 330 ml'],
  ['a | minus: b | round: 1', { a: 10.1, b: 10.05 }, '0.1'],
  ['100 | divided_by: 3 | times: 3', {}, '100'],
  ['a | divided_by: 3', { a: 1 }, '0.333333'],
  ['a | number', { a: '12345.60' }, '12,345.6'],
  ['a | number: 3', { a: 2 }, '2.000'],
  ['a | divided_by: b | money | default: "ask us"', { a: 1, b: '' }, 'ask us'],
  ['a | money: "GBP" | cents', { a: 1234.5 }, '.50'],
  ['a | pad: 14', { a: '036000291452' }, '00036000291452'],
  ['a | plus: 1', { a: '340063810000000018' }, '340063810000000019'],
  ["Baker's name | upcase", { "Baker's name": 'straße' }, 'STRASSE'],
  ['today', {}, '27/03/2027'],
  ['now', {}, '27/03/2027 22:30'],
  ["today | add_days: 3 | date: '%d.%m.%Y'", {}, '30.03.2027'],
  ['today | add_days: days | date: ‘%a %-d %b, day %j | week %V’', { days: '5' }, 'Thu 1 Apr, day 091 | week 13'],
  ['now | add_days: 1 | time', {}, '22:30'],
  ["now | add_hours: 4 | date: '%F %R'", {}, '2027-03-28 03:30'],
  ["now | add_minutes: -90 | date: '%-I:%M %p'", {}, '9:00 PM'],
  ["made | add_months: 1 | date: '%y%m%d'", { made: '2028-01-31' }, '280229'],
  ["made | date: '%G-W%V-%u'", { made: '1.1.2027' }, '2026-W53-5'],
  ['made | date', { made: '12/31/2027' }, '31/12/2027'],
  ['made | time', { made: '2027-07-01T10:00:00Z' }, '12:00'],
])('{{%s}} of %j is %s', (field, data, printed) => expect(filled(field, data)).toBe(printed));

test.each([
  ['en-US', 'price | unit_price: size | money', { price: '$2', size: '8 oz' }, '$4.00 / lb'],
  ['en-US', 'price | unit_price: size | money', { price: '$2', size: '16 fl. oz.' }, '$4.00 / qt'],
  ['zh-CN', 'price | percent_off: 15 | money', { price: '¥98' }, '¥83.30'],
  ['ja-JP', 'price | money', { price: '150' }, '150'],
  ['ja-JP', 'price | money', { price: '4.5' }, '4.50'],
  ['es-CL', 'price | percent_off: 15 | money', { price: '$1.990' }, '$1.692'],
])('in %s, {{%s}} of %j is %s', (locale, field, data, printed) => expect(filled(field, data, locale)).toBe(printed));

test.each([
  ['pl', '27 marca'],
  ['ja', '27 3月'],
])('months are named as %s does', (locale, printed) =>
  expect(filled("today | date: '%d %B'", {}, locale)).toBe(printed),
);

test.each([
  ['a | monee', 'There is no filter "monee"'],
  ['a | constructor', 'There is no filter'],
  ['a |', 'There is no filter ""'],
  ['| money', 'missing'],
  ['a | pad', 'needs an argument, as in "pad: 4"'],
  ['a | pad: 9999999', 'from 1 to 100'],
  ['a | upcase: 1', 'takes no argument'],
  ['a | plus: 1, 2', 'takes one argument'],
  ["a | money: 'EURO'", 'no currency'],
  ["a | date: '%Q'", '"%Q" is no part of a date'],
  ["a | date: '%d", 'not closed'],
  ['a | divided_by: 0', 'zero'],
  ["today | add_days: 'soon'", 'not a whole number'],
])('{{%s}} is the fault of its item, with or without data', async (field, message) => {
  const { faults } = await labelsOf(`{{${field}}}`, { data: [] });
  expect(faults).toMatchObject([{ item: 0, property: 'text', message: expect.stringContaining(message) }]);
});

test('a wrong value is the fault of its row and field', async () => {
  const good = { price: 1, size: 2, made: '2027-01-01' };
  const wrong = [{ price: 'x' }, { size: '0' }, { size: undefined }, { made: '03/04/2027' }, { made: '2027-02-30' }];
  const data = [good, ...wrong.map((change) => ({ ...good, ...change }))];
  const { labels, faults } = await labelsOf('{{price | divided_by: size}} {{made | date}}', { data });
  expect(labels).toEqual(['0.5 01/01/2027']);
  expect(faults.map(({ row, field }) => `${row} ${field}`)).toEqual([
    '1 price',
    '2 size',
    '3 size',
    '4 made',
    '5 made',
  ]);
});

describe('the counter', () => {
  test.each([
    [{ counter: { start: 98, count: 3 } }, ['0098', '0099', '0100']],
    [{ counter: { start: 10, step: -5, count: 2 }, data: {} }, ['0010', '0005']],
    [{ counter: { start: 7 }, quantityField: 'n', data: [{ n: 2 }, { n: 0 }, { n: 1 }] }, ['0007', '0008', '0009']],
    [{ data: [{}, {}] }, ['0001', '0002']],
  ])('%j gives each label its own number', async (properties, numbers) => {
    expect((await labelsOf('{{counter | pad: 4}}', properties)).labels).toEqual(numbers);
  });

  test('too many numbered labels are refused before they are worked out', async () => {
    const data = [{ n: 1 }, { n: 100_000 }];
    await expect(labelsOf('{{counter}}', { quantityField: 'n', data })).rejects.toThrow('100000 pages or labels');
  });
});

test('a field of the data wins over a built-in name or a filter that is spelled the same', async () => {
  const data = { today: 'soup', counter: 'deli', 'size | colour': 'M, red', 'price | money': 'free', 12: 'dozen' };
  const template = '{{today}} {{counter}} {{ size | colour }} {{price | money}} {{12}}';
  expect((await labelsOf(template, { data })).labels).toEqual(['soup deli M, red free dozen']);
  expect(fieldsOf([text(template)], data)).toEqual(['today', 'counter', 'size | colour', 'price | money', '12']);
  expect(fieldsOf([text('{{today | add_days: days}} {{a | default: b}}')])).toEqual(['days', 'a', 'b']);
});

test('a value never becomes a template', async () => {
  const data = { a: '{{secret}} {{today | date}} $&', b: '', secret: 'x' };
  expect((await labelsOf('{{a}}/{{b | default: a}}', { data })).labels).toEqual([`${data.a}/${data.a}`]);
});

test('a field is written as it was parsed', () => {
  const template = `Use by {{today | add_days: days | date: "%d, '%y"}} {{Unit price | times: -1.5}}{{a}}`;
  const parts = parseTemplateText(template);
  expect(parts.map((part) => (typeof part === 'string' ? part : writeField(part))).join('')).toBe(template);
  expect(parts.filter((part) => typeof part !== 'string')).toHaveLength(3);
});

test('any field over any value gives a text or a worded fault', async () => {
  const words = [
    'a',
    'b',
    'now',
    ' | ',
    ' | ',
    ': ',
    ',',
    "'",
    '1',
    '-',
    '.',
    '%',
    'money',
    'pad',
    'date',
    'times',
    'add_hours',
    'round',
  ];
  const field = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 7 }).map((parts) => parts.join(''));
  const value = fc.oneof(fc.double({ noNaN: true }), fc.string({ unit: fc.constantFrom(...'019.,-€ :/') }));
  const property = fc.asyncProperty(fc.constantFrom('', 'a | '), field, value, value, async (head, tail, a, b) => {
    const { labels, faults } = await labelsOf(`{{${head}${tail}}}`, { data: { a, b } });
    expect(labels.length + faults.length).toBe(1);
    expect(labels[0] ?? faults[0].message).not.toMatch(/NaN|Invalid|undefined|BigInt/);
  });
  await fc.assert(property, { seed: 14, numRuns: 1500 });
});

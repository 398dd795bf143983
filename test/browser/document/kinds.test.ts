import { describe, expect, test } from 'vitest';
import { findTemplate } from '../../../src/app/templates/built-in.ts';
import { withFieldRenamed, withKind } from '../../../src/app/templates/rewrite.ts';
import { judgeValues } from '../../../src/app/templates/value-faults.ts';
import { checkLabel } from '../../../src/content/document/label-check.ts';
import { label, laidOut } from '../../support/documents.ts';

const FRAME = { xMm: 0, yMm: 0, widthMm: 60, heightMm: 40 };
const text = (text, rest = {}) => ({ type: 'text', text, ...FRAME, ...rest });
const warningsOf = async (items, data, rest = {}) =>
  (await laidOut(label(items, { locale: 'en-GB', data, ...rest }))).warnings.map(
    ({ code, path, message }) => `${code} ${path}: ${message}`,
  );

test.each([
  ['{{today | add_days: n}}', '-1', 'below zero'],
  ['{{4 | percent_off: n | money}}', '150', 'over 100%'],
  ['{{4 | percent_off: n | money}}', '-20%', 'below zero'],
  ['{{4 | percent_off: n | money}}', '0.25', 'For 25% off, write 25'],
  ['{{n | money}}', '', 'empty'],
  ['{{n | money}}', -3, 'below zero'],
  ['{{n | money}}', '3,00-', 'below zero'],
  ['{{n | money}}', '0.00', 'zero'],
  ['{{n | money}}', '1.299', 'would print as 1.30'],
  ['{{n | times: 2 | money}}', '€1.299', 'If it is €1299'],
  ['{{4 | unit_price: n | money}}', '', 'empty'],
  ['{{4 | unit_price: n | money}}', '500', 'no unit'],
  ['{{4 | unit_price: n | money}}', '-5 g', 'below zero'],
])('%s with %j is a doubtful value: %s', async (field, n, why) => {
  expect(await warningsOf([text(field)], [{ n }])).toEqual([
    expect.stringMatching(new RegExp(`^doubtful-value data\\[0\\]\\.n: .*${why}`)),
  ]);
});

test.each([
  ['{{today | add_days: n}}', '0'],
  ['{{4 | percent_off: n | money}}', '33.3'],
  ['{{n | money}}', '2 for £5'],
  ['{{n | money}}', '£1.299'],
  ['{{n | money}}', 1.299],
  ["{{n | money: 'KWD'}}", '1.255'],
  ["{{n | money | default: 'Ask'}}", ''],
  ['{{m | money}} {{n | money}}', ''],
  ['{{n}}', '-3'],
])('%s with %j is not', async (field, n) => expect(await warningsOf([text(field)], { n, m: 1 })).toEqual([]));

test("a label's own kinds win over its filters", async () => {
  expect(await warningsOf([text('{{n}}')], { n: '101' }, { kinds: { n: 'percentage' } })).toHaveLength(1);
  expect(await warningsOf([text('{{n | money}}')], { n: '-3' }, { kinds: { n: 'text' } })).toEqual([]);
});

test('a unit price that comes to nothing is doubted', async () => {
  const warnings = await warningsOf([text('{{a | divided_by: b | money}}')], { a: 1.2, b: 500 });
  expect(warnings).toEqual(['doubtful-value data: A price that is worked out comes to 0.00.']);
});

describe('allergens', () => {
  const items = [text('{{made}}\nContains: {{allergens}}', { boldWords: '{{allergens}}', sizeMm: 2 })];

  test.each([
    ['egg, nuts', 'eggs, salt, nut', ['eggs', 'nut']],
    ['Ei, Walnuss, Mandel', 'Eier, Eis, Reis, Walnüsse, Mandeln', ['Eier', 'Walnüsse', 'Mandeln'], ['“Eis”']],
    ['anchovy', 'Anchovies', ['Anchovies']],
    ['egg milk and soy', 'soy, milk, egg', ['soy', 'milk', 'egg']],
    ['nuts (walnuts, almonds), milk (buttermilk)', 'walnuts, buttermilk', ['walnuts', 'buttermilk']],
    ['小麦・卵', '小麦粉、卵、砂糖', ['小麦', '卵']],
    ['egg, milk, nuts', 'eggs, buttermilk, walnuts', ['eggs'], ['“buttermilk”', '“walnuts”']],
    ['Milch, Ei', 'Vollmilch, Hühnerei, Weizen', [], ['“Vollmilch”', 'inside “Hühnerei”.']],
    ['milk', 'milk, buttermilk', ['milk'], ['“buttermilk”']],
    ['Milch', 'Milch, Vollmilchpulver', ['Milch'], ['“Vollmilchpulver”']],
    ['milk sesame', 'milk, tahini', ['milk'], ['“sesame” is not among']],
    ['milk', '', []],
  ])('%j in %j', async (allergens, made, bold, doubts = []) => {
    const { items: set, warnings } = await laidOut(label(items, { data: { made, allergens } }));
    const firstLine = set.filter(({ box }) => made !== '' && box.yDots === set[0].box.yDots);
    expect(firstLine.filter(({ style }) => style.bold).map(({ text }) => text.trim())).toEqual(bold);
    expect(warnings.map(({ message }) => message)).toEqual(doubts.map((words) => expect.stringContaining(words)));
  });
});

test('a fixed list of bold words is doubted only where one is inside a plain word', async () => {
  const items = [text('{{made}}', { boldWords: 'milk, egg, celery' })];
  const warnings = await warningsOf(items, [{ made: 'eggs, salt' }, { made: 'buttermilk' }]);
  expect(warnings).toEqual([expect.stringMatching(/^doubtful-value data\[1\]: .*“buttermilk”/)]);
});

test('text that fits only in tiny type is a warning', async () => {
  const items = [text('{{a}}', { heightMm: 19, sizeMm: 3.5, shrink: true })];
  expect(await warningsOf(items, { a: 'salt, '.repeat(92) })).toEqual([expect.stringMatching(/^shrunk data\.a/)]);
  expect(await warningsOf(items, { a: 'salt, '.repeat(40) })).toEqual([]);
});

describe('a price worked into an EAN-13', () => {
  const data = '21{{plu | pad: 5}}{{price | times: 100 | round | pad: 5}}';
  const deli = label([{ type: 'barcode', symbology: 'ean13', data, ...FRAME }], { locale: 'en-GB' });

  test('prints with no remark, whatever its last digit', async () => {
    const rows = Array.from({ length: 30 }, (_, cents) => ({ plu: '204', price: (2 + cents / 100).toFixed(2) }));
    expect(await judgeValues(deli, rows)).toEqual({ faults: [], doubts: [], warnings: [] });
  });

  test('never prints with a digit too many', async () => {
    const rows = Array.from({ length: 10 }, (_, cents) => ({ plu: '204', price: `1000.0${cents}` }));
    const { faults, doubts } = await judgeValues(deli, rows);
    expect([faults.length, doubts.length]).toEqual([9, 10]);
  });
});

test.each([
  ['Price tag', undefined, { price: '-3' }, 'price'],
  ['Price tag', '3', { price: '' }, 'price'],
  ['Price tag', '3', { barcode: '01234565' }, 'barcode'],
  ['Shelf edge', '3', { size: '' }, 'size'],
  ['Markdown', '2', { percent: '150' }, 'percent'],
  ['Food', '3', { days: '-1' }, 'days'],
])('the app holds back %s of edition %s with %j', async (name, edition, values, field) => {
  const { label, sample } = findTemplate(name, [], edition);
  const { faults, doubts } = await judgeValues(label, [sample, { ...sample, ...values }]);
  expect([faults, doubts]).toMatchObject([[], [{ row: 1, field }]]);
});

test('a renamed field is renamed in every use, with its example and its kind', async () => {
  const before = findTemplate('Markdown', [], '2');
  const design = { ...before, label: withKind(before, 'percent', 'percentage') };
  const after = withFieldRenamed(withFieldRenamed(design, 'price', 'Old price'), 'percent', 'cut');
  const [was, is] = [before, after].map(({ label, sample }) => laidOut({ ...label, data: sample }));
  expect((await is).items).toEqual((await was).items);
  expect([Object.keys(after.sample).sort(), after.label.kinds]).toEqual([
    ['Old price', 'barcode', 'cut', 'name'],
    { cut: 'percentage' },
  ]);
});

test('a field that is said to hold allergens is looked for in the ingredients', async () => {
  const design = {
    label: label([text('{{a}}'), text('{{b}}'), text('{{c}}')]),
    sample: { a: 'Pie', b: 'flour, lard', c: 'egg' },
  };
  const { warnings } = await checkLabel({ ...withKind(design, 'c', 'allergens'), data: design.sample });
  expect(warnings).toMatchObject([{ code: 'doubtful-value', field: 'c' }]);
});

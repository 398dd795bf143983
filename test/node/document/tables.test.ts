import fc from 'fast-check';
import { expect, test } from 'vitest';
import { intersection, rightOf } from '../../../src/model/box.ts';
import { laidOut, linesOf, receipt } from '../../support/documents.ts';

/** 32 characters. */
const NARROW = { media: { kind: 'continuous', widthMm: 48 } };
const RIGHT = { align: 'right' };
const AUTO = { width: 'auto', align: 'right' };
const table = (columns, rows, rest = {}) => receipt({ type: 'table', columns, rows, ...rest });
const large = (text) => ({ text, size: 'large' });
const lines = async (document) => linesOf((await laidOut(document, NARROW)).items);

test('an amount that is wider than its column borrows free room on its row', async () => {
  const columns = [{}, { width: 6, ...RIGHT }];
  expect(await lines(table(columns, [['Piano', '1,249,000.00']]))).toEqual(['Piano               1,249,000.00']);
});

test('with no free room the amount takes a line of its own, and other rows keep their columns', async () => {
  const rows = [
    ['Grand piano, black lacquer', 'CHF 1 249 000.00'],
    ['Stool', '80.00'],
  ];
  expect(await lines(table([{}, { width: 5, ...RIGHT }], rows))).toEqual([
    'Grand piano, black lacquer',
    '                CHF 1 249 000.00',
    'Stool                      80.00',
  ]);
});

test('one large total does not starve the column of names', async () => {
  const rows = [
    ['Vegetable spring rolls', 'Rp 25.000'],
    [large('TOTAL'), large('Rp 12.250.000')],
  ];
  const { items } = await laidOut(table([{}, AUTO], rows), NARROW);
  expect(items.map(({ text }) => text)).toEqual(['Vegetable spring rolls', 'Rp 25.000', 'TOTAL', 'Rp 12.250.000']);
  expect(items[3].box).toMatchObject({ xDots: 384 - 13 * 24, yDots: items[2].box.yDots + 54 });
});

test('an amount wider than the paper prints narrower, with a warning', async () => {
  const { items, warnings } = await laidOut(table([RIGHT], [[{ text: '12,250,000.00', size: 'huge' }]]), NARROW);
  expect(items).toMatchObject([{ text: '12,250,000.00', style: { scaleX: 2 } }]);
  expect(warnings).toMatchObject([{ code: 'shrunk', path: 'blocks[0].rows[0][0]' }]);
});

test('a column that does not wrap cuts no number short', async () => {
  const rows = [
    ['Order 1234567', 'a'],
    ['1234567890.00', 'b'],
  ];
  expect(await lines(table([{ width: 10, wrap: false }, {}], rows))).toEqual(['Order …    a', '1234567890.00 b']);
});

test('a wide character borrows room from a column of one', async () => {
  expect((await laidOut(table([{ width: 1 }, {}], [['漢']]))).items).toMatchObject([{ text: '漢' }]);
});

test('numbers and null are ordinary values', async () => {
  const rows = [[2, null, { text: [0, null, { text: 1.5 }] }]];
  expect(await lines(table([{ width: 3 }, { width: 3 }, {}], rows))).toEqual(['2       01.5']);
});

test('a right-to-left table starts at the right', async () => {
  const columns = [{ width: 2 }, {}, { width: 'auto', align: 'left' }];
  expect(await lines(table(columns, [['2', 'Tea', '-5.00']], { direction: 'rtl' }))).toEqual([
    '-5.00                     Tea  2',
  ]);
});

test('in any table, every word and number is whole, on the paper, and clear of the others', async () => {
  const word = fc.constantFrom(
    'a',
    'Tea',
    'Cheesecake',
    'Supercalifragil',
    '7',
    '-12.50',
    '1,249,000.00',
    '2026-12-20',
  );
  const text = fc.array(word, { maxLength: 4 }).map((words) => words.join(' '));
  const cell = fc.record({ text, size: fc.constantFrom('small', 'normal', 'normal', 'large') });
  const column = fc.record({
    width: fc.constantFrom(undefined, 'auto', 2, 6, '20%'),
    align: fc.constantFrom('left', 'center', 'right'),
  });
  const tables = fc.array(column, { minLength: 1, maxLength: 4 }).chain((columns) => {
    const row = fc.array(cell, { minLength: columns.length, maxLength: columns.length });
    return fc.tuple(fc.constant(columns), fc.array(row, { maxLength: 3 }), fc.constantFrom('ltr', 'rtl'));
  });
  const wordsIn = (parts) => parts.flatMap(({ text }) => text.split(' ').filter(Boolean)).sort();
  const property = fc.asyncProperty(tables, async ([columns, rows, direction]) => {
    const { items } = await laidOut(table(columns, rows, { direction }), NARROW);
    expect(wordsIn(items)).toEqual(wordsIn(rows.flat()));
    const boxes = items.map(({ box }) => box);
    expect(boxes.filter((one) => one.xDots < 0 || rightOf(one) > 384)).toEqual([]);
    expect(boxes.filter((one) => boxes.some((other) => other !== one && intersection(one, other)))).toEqual([]);
  });
  await fc.assert(property, { seed: 13, numRuns: 400 });
});

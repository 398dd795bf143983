import { expect, test } from 'vitest';
import { checkLabel } from '../../../src/content/document/label-check.ts';
import { label, laidOut, linesOf, receipt } from '../../support/documents.ts';

const FRAME = { type: 'text', xMm: 0, yMm: 0, widthMm: 60, heightMm: 20 };
const MEDIA = { media: { kind: 'continuous', widthMm: 60 } };
const labelLines = async (item, data) =>
  linesOf((await laidOut(label([{ ...FRAME, ...item }], { data }), MEDIA)).items);
const textsOf = async (document, options) => (await laidOut(document, options)).items.map(({ text }) => text);

test('tabs stop at every eighth column', async () => {
  const { items } = await laidOut(receipt({ type: 'text', text: 'Tea\t2.50\nTeacakes\t14.00\n\t\t3.00' }));
  expect(linesOf(items)).toEqual(['Tea     2.50', 'Teacakes        14.00', '                3.00']);
});

test.each([
  ['Thai, between the words of a dictionary', 'ขอบคุณที่ใช้บริการของเราทุกวัน', ['ขอบคุณที่ใช้บริการ', 'ของเราทุกวัน']],
  ['Japanese, not after an opening bracket', '本日の特売品「抹茶」', ['本日の特売品', '「抹茶」']],
  ['at a zero-width space', 'Donaudampf\u200bschifffahrt', ['Donaudampf', 'schifffahrt']],
])('lines break as the language allows: %s', async (_, text, lines) => {
  expect(await textsOf(label([{ ...FRAME, widthMm: 21, text }]))).toEqual(lines);
});

test('a line whose fields are all empty closes up only when asked to', async () => {
  const text = 'To:\n\n{{name}}\nc/o {{company}}\n{{postcode}} {{city}}';
  const data = { name: 'Pat', company: null, postcode: '', city: 'Dublin' };
  expect(await labelLines({ text }, data)).toEqual(['To:', 'Pat', 'c/o', ' Dublin']);
  expect(await labelLines({ text, dropEmptyLines: true }, data)).toEqual(['To:', 'Pat', 'Dublin']);
  const { items } = await laidOut(label([{ ...FRAME, text, dropEmptyLines: true }], { data }));
  expect(items.map(({ box }) => box.yDots / 27)).toEqual([0, 2, 3]);
});

test('bold words are found in a field, whole and in any case', async () => {
  const item = { ...FRAME, text: '{{made}}', boldWords: '{{allergens}}' };
  const data = { made: 'Wheat, buckwheat, soy (E322), egg', allergens: 'wheat; soy (e322),' };
  const { items } = await laidOut(label([item], { data }));
  expect(items.filter(({ style }) => style.bold).map(({ text }) => text)).toEqual(['Wheat', 'soy (E322)']);
});

test('a character that no font has is a warning with its path, and with its row', async () => {
  const { warnings } = await laidOut(receipt({ type: 'rule' }, { type: 'text', text: 'a \u0378 \u0378' }));
  expect(warnings).toMatchObject([
    { code: 'missing-glyph', path: 'blocks[1].text', message: expect.stringMatching(/U\+0378/) },
  ]);

  const data = [{ name: 'fine €' }, { name: '𓀀' }];
  const document = label([{ ...FRAME, text: '{{name}}' }], { data });
  expect(await checkLabel(document)).toMatchObject({
    faults: [],
    warnings: [{ code: 'missing-glyph', row: 1, item: 0, field: 'name' }],
  });
  expect((await laidOut(document)).warnings).toMatchObject([{ path: 'data[1].name' }]);
});

test("a barcode's warning has the path of its data", async () => {
  const { warnings } = await laidOut(receipt({ type: 'barcode', symbology: 'code128', data: '(01)09521234543213' }));
  expect(warnings).toMatchObject([{ code: 'doubtful-code', path: 'blocks[0].data' }]);
});

test('an optional barcode with no data leaves its frame blank', async () => {
  const barcode = { ...FRAME, type: 'barcode', symbology: 'ean13', data: '{{ean}}' };
  const data = { ean: '' };
  expect((await laidOut(label([{ ...barcode, optional: true }], { data }))).items).toEqual([]);
  await expect(laidOut(label([barcode], { data }))).rejects.toMatchObject({ path: 'data.ean' });
});

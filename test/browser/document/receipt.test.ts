import { expect, test } from 'vitest';
import { dataUrl, paperOf, receipt } from '../../support/documents.ts';
import { findText, inkBox, lengthOf, pngOf, textsOn, wordsOn } from '../../support/paper.ts';
import { readBarcodes } from '../../support/zxing.ts';

const rightEdge = ({ x, text }) => x + 12 * text.length;
const row = (paper, yDots) => ({ xDots: 0, yDots, widthDots: paper.widthDots, heightDots: 30 });

test('text wraps at words, and inside a word only when it must', async () => {
  const device = await paperOf(receipt({ type: 'text', text: `${'wrap '.repeat(9)}whole ${'x'.repeat(50)}\n\nend` }));
  expect(textsOn(device).map(({ text, y }) => [text, y - 2])).toEqual([
    ['wrap '.repeat(9).trim(), 0],
    ['whole', 30],
    ['x'.repeat(48), 60],
    ['xx', 90],
    ['end', 150],
  ]);
});

test('spans keep their own look and stand on one line', async () => {
  const device = await paperOf(
    receipt({ type: 'text', align: 'right', text: ['Total ', { text: '9.50', bold: true, size: 'large' }] }),
  );
  expect(textsOn(device)).toMatchObject([
    { text: 'Total', x: 408, y: 21, scale: '1x1', bold: false },
    { text: '9.50', x: 480, y: 4, scale: '2x2', bold: true },
  ]);
});

test('data is text: escapes and printer commands in it do nothing', async () => {
  const device = await paperOf(receipt({ type: 'text', text: "\x1b|bCplain \x1b|4EP9\r\nx'\r\nP5" }));
  expect(textsOn(device)).toMatchObject([{ text: '|bCplain |4EP9', bold: false }, { text: 'P5' }]);
  expect(device.pages).toHaveLength(1);
});

test.each([
  ['PV3', 576],
  ['PV4', 832],
])('one table fills a %s from edge to edge', async (model, widthDots) => {
  const columns = [{ width: 2, align: 'right' }, {}, { width: 'auto', align: 'right' }];
  const rows = [
    ['2', 'Flat white with oat milk and an extra shot of espresso', '7.80'],
    { type: 'rule' },
    [{ text: 'Total', span: 2, align: 'left', bold: true }, '107.80'],
  ];
  const device = await paperOf(receipt({ type: 'table', columns, rows }), { model });
  expect(['7.80', '107.80'].map((price) => rightEdge(findText(device, price)))).toEqual([widthDots, widthDots]);
  expect([findText(device, '2').x, findText(device, 'Flat').x, findText(device, 'Total').x]).toEqual([12, 36, 0]);
  expect(lengthOf(device)).toBe((model === 'PV3' ? 90 : 60) + 20);
});

test('a column that does not wrap ends in an ellipsis, and shares are of the table', async () => {
  const device = await paperOf(
    receipt({ type: 'table', columns: [{ width: '25%', wrap: false }, {}], rows: [['Strawberry cheesecake', 'next']] }),
  );
  expect(wordsOn(device)).toEqual(['Strawberry\x85', 'next']);
  expect(findText(device, 'next').x).toBe(141 + 12);
});

test('prices stay in line beside Arabic, Thai, Japanese and emoji', async () => {
  const names = ['Water', 'عصير 2 x 3.50', 'น้ำดื่ม', 'ちゃーしゅー麵', '👨‍👩‍👧 menu'];
  const device = await paperOf(
    receipt({ type: 'table', columns: [{}, { width: 6, align: 'right' }], rows: names.map((name) => [name, '10.00']) }),
  );
  expect(
    textsOn(device)
      .filter(({ text }) => text === '10.00')
      .map(({ x }) => x),
  ).toEqual(names.map(() => 516));
  for (const index of names.keys())
    expect(inkBox(device.paper(), row(device.paper(), index * 30)).xDots).toBeLessThan(12);
});

test('images shrink to fit, and barcodes read back', async () => {
  const device = await paperOf(
    receipt(
      { type: 'image', src: dataUrl(pngOf(1152, 60)) },
      { type: 'image', src: dataUrl(pngOf(10, 10)), widthMm: 3.75, align: 'right' },
      { type: 'feed' },
      { type: 'barcode', symbology: 'code128', data: 'ORDER-1042' },
      { type: 'barcode', symbology: 'qr', data: 'https://example.com/r/1042', widthMm: 25 },
    ),
  );
  const paper = device.paper();
  expect(inkBox(paper, row(paper, 0))).toEqual({ xDots: 0, yDots: 0, widthDots: 576, heightDots: 30 });
  expect(inkBox(paper, row(paper, 30))).toEqual({ xDots: 546, yDots: 30, widthDots: 30, heightDots: 30 });
  expect((await readBarcodes(paper)).map(({ text }) => text).sort()).toEqual([
    'ORDER-1042',
    'https://example.com/r/1042',
  ]);
});

test('a receipt ends past the tear bar once, and a cut starts a new label', async () => {
  const blocks = [{ type: 'text', text: 'a' }, { type: 'cut' }];
  expect(lengthOf(await paperOf({ version: 1, type: 'receipt', blocks: blocks.slice(0, 1) }))).toBe(150);
  expect(lengthOf(await paperOf({ version: 1, type: 'receipt', blocks }))).toBe(150);
  const labels = await paperOf(
    { version: 1, type: 'receipt', blocks: [...blocks, ...blocks] },
    { media: { kind: 'gap', lengthMm: 50 } },
  );
  expect(labels.pages).toHaveLength(2);
});

import { expect, test } from 'vitest';
import { holdContent, planContent } from '../../../src/print/content.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { checkLabel } from '../../../src/content/document/label-check.ts';
import { OposError } from '../../../src/index.ts';
import { dataUrl, label, receipt } from '../../support/documents.ts';

const FRAME = { xMm: 0, yMm: 0, widthMm: 40, heightMm: 10 };
const TEXT = { type: 'text', text: 'fine' };
const NAME = { type: 'text', text: '{{name}}', ...FRAME, heightMm: 3 };
const EAN = { type: 'barcode', symbology: 'ean13', data: '{{ean}}', ...FRAME };
const table = (columns, ...rows) => ({ type: 'table', columns, rows });

const planned = async (document, options = {}) =>
  (await planContent(await holdContent(document), setupFor(options))).plan;

test.each([
  ['type', /is missing/, { version: 1 }],
  ['version', /is missing/, { type: 'receipt', blocks: [] }],
  ['version', /version 2, and this release reads 1/, { version: 2, type: 'poster' }],
  ['blocks', /must be of type Array/, { version: 1, type: 'receipt', blocks: 'text' }],
  ['blocks[1].type', /must be "text" \| "table".*not "txt"/, receipt(TEXT, { type: 'txt' })],
  ['blocks[0].aling', /is not a property/, receipt({ ...TEXT, aling: 'left' })],
  ['blocks[0].text', /must be of type string, not true/, receipt({ type: 'text', text: true })],
  ['blocks[0].text[1].bold', /must be of type boolean/, receipt({ type: 'text', text: ['a', { text: 'b', bold: 1 }] })],
  ['blocks[0].lines', /at most 1000/, receipt({ type: 'feed', lines: 1e9 })],
  ['blocks[0].lines', /whole number/, receipt({ type: 'feed', lines: 1.5 })],
  ['blocks[0].columns[0].width', /such as "25%"/, receipt(table([{ width: 'wide' }]))],
  ['blocks[0].columns', /need 600 dots/, receipt(table([{ width: 50 }]))],
  [
    'blocks[0].rows[1][1]',
    /past the last of the table's 2 columns/,
    receipt(table([{}, {}], ['a'], ['a', { text: 'b', span: 2 }])),
  ],
  ['blocks[0].font', /"serif" or a name in "fonts", not "Arial"/, receipt({ ...TEXT, font: 'Arial' })],
  ['blocks[0].rows[0][1].font', /not "x"/, receipt(table([{}, {}], ['a', { text: 'b', font: 'x' }]))],
  ['font', /not "constructor"/, { ...receipt(), font: 'constructor' }],
  ['blocks[0].rows[0][0]', /not NaN/, receipt(table([{}], [0 / 0]))],
  ['data.name', /number/, label([NAME], { data: { name: 1 / 0 } })],
  ['locale', /language tag/, { ...receipt(), locale: 'de_DE' }],
  ['heightMm', /Once turned, the label is 100 mm wide/, label([], { heightMm: 100, rotation: 90 })],
  [
    'blocks[3].data',
    /check digit/,
    receipt(TEXT, TEXT, TEXT, { type: 'barcode', symbology: 'ean8', data: '49027200' }),
  ],
  ['blocks[0].data', /needs \d+ dots/, receipt({ type: 'barcode', symbology: 'code39', data: 'X'.repeat(50) })],
  ['blocks[0].src', /./, receipt({ type: 'image', src: dataUrl([1, 2, 3]) })],
  ['blocks[13]', /50 m of paper/, receipt(...Array(20).fill({ type: 'feed', lines: 1000 }))],
  ['blocks[0]', /characters at most/, receipt(table([{ wrap: false }], ...Array(3).fill(['x'.repeat(400_000)])))],
  ['items[0].text', /30000 characters at most/, label([{ ...NAME, text: 'x'.repeat(30_001) }])],
  ['items[0].text', /does not fit/, label([{ ...NAME, text: `{{${' '.repeat(20_000)}x`.padEnd(21_000, 'x') }])],
  ...[NAME, EAN].map((item) => [
    'data.a',
    /over 30000 characters once/,
    label([{ ...item, [item === EAN ? 'data' : 'text']: '{{a}}'.repeat(5000) }], { data: { a: 'x'.repeat(10_000) } }),
  ]),
  ['widthMm', /100 mm wide, and this printer prints 72 mm/, label([], { widthMm: 100 })],
  ['items[0]', /past the label's edge/, label([{ type: 'box', ...FRAME, xMm: 30 }])],
  ['items[0].rotation', /not 45/, label([{ type: 'box', ...FRAME, rotation: 45 }])],
  ['items[0].text', /does not fit/, label([{ ...NAME, text: 'word '.repeat(20) }])],
  ['data.name', /no value/, label([NAME], { data: {} })],
  ['data.constructor', /no value/, label([{ ...NAME, text: '{{constructor}}' }])],
  ['data[1].name', /string or a number/, label([NAME], { data: [{ name: 'a' }, { name: true }] })],
  ['data[1].ean', /spreadsheet/, label([EAN], { data: [{ ean: '400638133393' }, { ean: '4.00638E+12' }] })],
  ['data[0].n', /whole number/, label([], { quantityField: 'n', data: [{ n: '2.000' }] })],
])('%s: %s', async (path, message, document) => {
  const error = await planned(document).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(OposError);
  expect(error.path).toBe(path);
  expect(error.message.startsWith(`${path}: `)).toBe(true);
  expect(error.message).toMatch(message);
});

test('a label taller than the media is refused', async () => {
  await expect(planned(label([]), { media: { kind: 'gap', lengthMm: 30 } })).rejects.toThrow(
    /40 mm high.*set to 30 mm/,
  );
});

test('too many labels are refused before any is laid out', async () => {
  await expect(planned(label([], { quantityField: 'n', data: [{ n: 60_000 }, { n: 60_000 }] }))).rejects.toThrow(
    /100000 pages or labels/,
  );
});

test('long labels on continuous paper count by their pages', async () => {
  const data = [{ n: 40_000 }, { n: 40_000 }];
  await expect(planned(label([], { heightMm: 300, quantityField: 'n', data }))).rejects.toThrow(/100000 pages/);
});

test('every bad row is found, and a row of quantity 0 is passed over', async () => {
  const data = [
    { name: 'good', ean: '400638133393', n: 1 },
    { name: 'far too long '.repeat(5), ean: '400638133393', n: 1 },
    { name: 'skipped', ean: 'none', n: 0 },
    { name: 'short code', ean: '123', n: 2 },
    { name: 'no count', ean: '400638133393', n: 'some' },
  ];
  const { faults } = await checkLabel(label([NAME, EAN], { data, quantityField: 'n' }));
  expect(faults.map(({ row, field }) => [row, field])).toEqual([
    [1, 'name'],
    [3, 'ean'],
    [4, 'n'],
  ]);
});

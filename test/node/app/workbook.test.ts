import { expect, test } from 'vitest';
import { parseSheet } from '../../../src/app/sheets/read/parse-sheet.ts';
import { priceTag } from '../../../src/app/templates/built-in.ts';
import { ean, workbook, workbookParts, zipped } from '../../support/sheets.ts';
import { batchOf, read } from './sheet-steps.ts';

const HEADER = ['name', 'price', 'barcode'];
const SHEET = 'xl/worksheets/sheet1.xml';

const cellsOf = async (content, ...rest) => (await read(content, ...rest)).rows.map(({ cells }) => cells);

function withSheet(rowsXml) {
  const parts = workbookParts({ Stock: [] });
  return zipped({ ...parts, [SHEET]: parts[SHEET].replace('<sheetData>', `<sheetData>${rowsXml}`) });
}

test.each([
  [4006381333931, '4006381333931'],
  [{ stored: '4.006381333931E+12' }, '4006381333931'],
  [{ stored: '340063810000000018' }, '340063810000000018'],
  [{ stored: '3.40063810000123E+17' }, '3.40064E+17'],
  [{ stored: 36000291452, format: '000000000000' }, '036000291452'],
  [{ stored: '4.4999999999999996' }, '4.5'],
  [{ stored: '1E-3' }, '0.001'],
  [0, '0'],
  [100, '100'],
  [{ stored: 4.5, format: '0.00' }, '4.50'],
  [{ stored: 4.5, format: '0' }, '5'],
  [{ stored: 1.25, format: '0.0#' }, '1.25'],
  [{ stored: 1 / 3, format: '0%' }, '33%'],
  [{ stored: 107.8, format: '"¥"#,##0' }, '¥108'],
  [{ stored: 1250000, format: '"Rp"#,##0' }, 'Rp1,250,000'],
  [{ stored: -5, format: '"$"#,##0.00' }, '-$5.00'],
  [{ stored: 11051234, format: '00000\\-0000' }, '01105-1234'],
  [{ stored: 1.25, format: 'General" kg"' }, '1.25 kg'],
  [{ stored: 4006381333931, format: '@' }, '4006381333931'],
  [{ stored: 46477, format: 'yymmdd' }, '2027-03-31'],
  [{ stored: 46477, format: '[$-411]ggge"年"m"月"d"日"' }, '2027-03-31'],
  [{ stored: 1.5, format: '[h]:mm' }, '36:00'],
  [{ xml: '<c t="d"><v>2027-03-31T00:00:00</v></c>' }, '2027-03-31'],
  [{ xml: '<c t="inlineStr"><is><t>&#134071;&#x91CE; &#127861;</t></is></c>' }, '𠮷野 🍵'],
  [{ xml: '<c t="inlineStr"><is><t>緑茶</t><rPh sb="0" eb="2"><t>リョクチャ</t></rPh></is></c>' }, '緑茶'],
  ['Two_x000D_\nlines', 'Two\nlines'],
  [{ stored: 0.25, format: '0%' }, '25%'],
  [{ stored: 4.5, format: '"$"#,##0.00_);\\("$"#,##0.00\\)' }, '$4.50'],
  [{ stored: 4.5, format: '_-* #,##0.00\\ [$€-407]_-;\\-* #,##0.00' }, '4.50 €'],
  [{ stored: 46477, format: 'dd/mm/yyyy' }, '2027-03-31'],
  [{ stored: 46477.3541666666, format: 'm/d/yy h:mm' }, '2027-03-31 08:30'],
  [{ stored: 0.75, format: 'h:mm' }, '18:00'],
  [{ xml: '<c t="e"><f>VLOOKUP(A1,B:C,2)</f><v>#N/A</v></c>' }, '#N/A'],
  [{ xml: '<c t="str"><f>A1&amp;"x"</f><v>a &amp; b</v></c>' }, 'a & b'],
  [
    { xml: '<c t="inlineStr"><is><r><t>Two</t></r><r><t xml:space="preserve"> </t></r><r><t>runs</t></r></is></c>' },
    'Two runs',
  ],
  [{ xml: '<c t="b"><v>1</v></c>' }, 'TRUE'],
  ["'00123", '00123'],
  [' Two\r\nlines ', 'Two\nlines'],
])('the cell %j reads as %j', async (cell, text) => {
  expect(await cellsOf(workbook({ Stock: [HEADER, ['Tea', cell]] }))).toEqual([['Tea', text, '']]);
});

test.each(['date1904="1"', 'date1904="true"'])('dates are right with %s', async (workbookSettings) => {
  const row = [
    { stored: 45015, format: 'yyyy-mm-dd' },
    { stored: 0.354166666666667, format: 'h:mm' },
  ];
  const content = workbook({ Stock: [['name', 'price'], row] }, { workbookSettings });
  expect(await cellsOf(content)).toEqual([['2027-03-31', '08:30']]);
});

test('numbers take the marks of the label’s locale, so that 1.299 is not read as a thousand', async () => {
  const template = { ...priceTag(), label: { ...priceTag().label, locale: 'de-DE' } };
  const content = workbook({ Stock: [HEADER, ['Tea', 1.299, { stored: 1299, format: '#,##0.00 [$$-409]' }]] });
  expect(await cellsOf(content, {}, { template })).toEqual([['Tea', '1,299', '1.299,00 $']]);
});

test('a cell that is merged down belongs to each of its rows, and one merged across only to its first column', async () => {
  const parts = workbookParts({ Stock: [HEADER, ['Cap', 1], [undefined, 2], ['Mugs']] });
  const merges = '<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="A4:C4"/></mergeCells>';
  const content = zipped({ ...parts, [SHEET]: parts[SHEET].replace('</sheetData>', `$&${merges}`) });
  expect(await cellsOf(content)).toEqual([
    ['Cap', '1', ''],
    ['Cap', '2', ''],
    ['Mugs', '', ''],
  ]);
});

test('a long text that every row repeats is sent to the page once', () => {
  const long = 'x'.repeat(30_000);
  const content = workbook({ Stock: [HEADER, ...Array(2000).fill([long])] });
  const { packedRows } = parseSheet({ content }, { fields: HEADER, language: 'en', locale: 'en' });
  expect(packedRows.reduce((sum, part) => sum + part.length, 0)).toBeLessThan(10 * long.length);
});

test('the visible sheet that suits the label is read, and another can be chosen', async () => {
  const products = (name) => [['Week 12'], [], HEADER, [name, 4.5, ean(1)]];
  const content = workbook({
    '.Old': products('Stale'),
    Notes: [['Read me']],
    Empty: [],
    'Tea & coffee': products('Tea'),
  });
  const { sheet, products: found, flagged } = await batchOf(content);
  expect(sheet).toMatchObject({ tab: 'Tea & coffee', tabs: ['.Old', 'Notes', 'Tea & coffee'] });
  expect([found, flagged]).toMatchObject([[{ number: 4, values: { name: 'Tea', price: '4.5' } }], []]);
  expect(await cellsOf(content, { tab: '.Old' })).toEqual([['Stale', '4.5', ean(1)]]);
});

test('rows and cells need no addresses, and empty formatted ones do not count', async () => {
  const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
  const rows = `<row>${HEADER.map(text).join('')}</row><row>${text('Tea')}<c/><c><v>7</v></c></row>`;
  const content = withSheet(`${rows}<row r="1048576"><c r="XFD1048576" s="0"/></row>`);
  expect(await cellsOf(content)).toEqual([['Tea', '', '7']]);
});

/** A part that unpacks to 160 MB, in a file whose directory gives it this size. */
function inflating(declaredBytes) {
  inflating.file ??= zipped({ ...workbookParts({ Stock: [] }), [SHEET]: new Uint8Array(160_000_000) });
  const bytes = Buffer.from(inflating.file);
  const SIZE_BEFORE_NAME = 22;
  bytes.writeUInt32LE(declaredBytes, bytes.lastIndexOf(SHEET) - SIZE_BEFORE_NAME);
  return new Uint8Array(bytes);
}

const numberAt = (column, row) => `<row r="${row}"><c r="${column}${row}"><v>1</v></c></row>`;

test.each([
  ['unpacks to over 150 MB', () => inflating(160_000_000)],
  ['unpacks to over 150 MB', () => inflating(1000)],
  [
    'over 100000 rows',
    () => withSheet(Array.from({ length: 100_100 }, (_, index) => numberAt('A', index + 1)).join('')),
  ],
  ['over 100000 rows', () => withSheet('<row r="99999999999"/>')],
  ['over 1000 cells', () => withSheet(numberAt('XFD', 1))],
  [
    '10 million cells',
    () => withSheet(Array.from({ length: 15_000 }, (_, index) => numberAt('ZZ', index + 1)).join('')),
  ],
  ['damaged or cut short', () => workbook({ Stock: [HEADER] }).slice(0, 400)],
  ['is damaged', () => withSheet('<row r="1"><c r="A1" t="s"><v>9</v></c></row>')],
  ['no rows', () => withSheet('')],
  ['OpenDocument', () => zipped({ 'content.xml': '<x/>' })],
  ['Unpack it', () => zipped({ 'products.csv': 'name' })],
])('workbook %# is refused: %s', async (words, make) => {
  await expect(read(make())).rejects.toThrow(words);
});

import fc from 'fast-check';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { fieldsOf } from '../../../src/print/document/fields.ts';
import { batchDocument, checkBatch } from '../../../src/app/labels/sheet/batch.ts';
import { matchColumns } from '../../../src/app/labels/sheet/columns.ts';
import { readSheet } from '../../../src/app/labels/sheet/read-sheet.ts';
import { PRICE_TAG } from '../../../src/app/labels/template/built-in.ts';
import { SYMBOLOGIES } from '../../../src/model/barcode.ts';

const FIELDS = fieldsOf(PRICE_TAG.label.items);
const CLEAN = 'name,price,barcode,quantity\n"Crème, brûlée",3.50,0012345678905,2\nTea,1.00,4006381333931,1\n';
const LABELS = [
  [{ name: 'Crème, brûlée', price: '3.50', barcode: '0012345678905' }, 2],
  [{ name: 'Tea', price: '1.00', barcode: '4006381333931' }, 1],
];

const file = (text, encoding = 'utf8') => new Uint8Array(iconv.encode(text, encoding));
const separatedBy = (delimiter) => CLEAN.replace(/,(?! )/g, delimiter);
const read = (content, settings = {}, fields = FIELDS) => readSheet({ name: 'sheet', content, ...settings }, fields);

async function batchOf(content, label = PRICE_TAG.label) {
  const fields = fieldsOf(label.items);
  const sheet = await read(content, {}, fields);
  return checkBatch(label, sheet, matchColumns(sheet.header.cells, fields));
}

describe('a sheet as people save it gives the same labels', () => {
  test.each([
    ['clean', file(CLEAN)],
    ['UTF-8 with a mark', file(`\ufeff${CLEAN}`)],
    ['UTF-16 with tabs', file(`\ufeff${separatedBy('\t')}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', file(CLEAN, 'utf16be')],
    ['Windows-1252', file(CLEAN, 'win1252')],
    ['semicolons and CR LF', file(separatedBy(';').replaceAll('\n', '\r\n'))],
    ['lone CRs and Ctrl+Z', file(`${CLEAN.replaceAll('\n', '\r')}\x1a`)],
    ['a sep= line', file(`sep=|\n${separatedBy('|')}`)],
    ['empty rows', file(`\n,,,\n${CLEAN.replace('\nTea', '\n\n,,,\nTea')}\n\n`)],
    ['titles above the header', file(`Price\nMay, June, July\n\n${separatedBy(';')}`)],
    ['headers in another case, with spaces', file(CLEAN.replace(/.*/, ' NAME ,Price\u00a0,Bar code,Qty'))],
    ['spaces around quoted cells', file(separatedBy(' , ').replace('3.50', '"3.50"'))],
    ['a separator at the end of each row', file(CLEAN.replace(/(\d)\n/g, '$1,\n'))],
    ['numbers guarded as formulas', file(CLEAN.replace(/\d{13}/g, '="$&"'))],
    ['pasted cells', separatedBy('\t').replaceAll('"', '')],
    ['pasted CSV', CLEAN],
    ['zero padding and a full-width quantity', file(CLEAN.replace('Tea', 'Tea\0\0').replace(',2\n', ',２\n'))],
  ])('%s', async (_, content) => {
    const { rows, badRows } = await batchOf(content);
    expect(badRows).toEqual([]);
    expect(rows.map(({ values, quantity }) => [values, quantity])).toEqual(LABELS);
  });

  test('any cells survive any separator', async () => {
    const cell = fc
      .string({ unit: fc.constantFrom(...'a0é日 ,;\t"\n'), maxLength: 6 })
      .map((text) => `${text}x`.trim());
    const table = fc.array(fc.tuple(cell, cell, cell), { minLength: 1, maxLength: 5 });
    const property = fc.asyncProperty(table, fc.constantFrom(',', ';', '\t'), async (rows, delimiter) => {
      const sheet = await read(file(Papa.unparse([FIELDS, ...rows], { delimiter })));
      expect(sheet.rows.map(({ cells }) => cells)).toEqual(rows);
    });
    await fc.assert(property, { seed: 6, numRuns: 300 });
  });
});

describe('an encoding that the file does not declare', () => {
  test.each([
    ['shift_jis', '緑茶ティーバッグ'],
    ['shift_jis', 'ﾘｮｸﾁｬ'],
    ['shift_jis', '茶'],
    ['shift_jis', 'Tシャツ'],
    ['windows-1252', 'Crème brûlée'],
    ['windows-1252', 'Peña'],
    ['windows-1252', 'Änderung'],
    ['windows-1252', 'Größe'],
    ['windows-1252', '£5'],
  ])('is found to be %s from %s, and shown as a guess', async (encoding, words) => {
    expect(await read(file(`name,price\n${words},1`, encoding))).toMatchObject({ encoding, guessedWords: words });
  });

  test('can be chosen, and is no guess in UTF-8', async () => {
    const chosen = await read(file('name\nЧай', 'win1251'), { encoding: 'windows-1251' });
    expect(chosen).toMatchObject({ guessedWords: undefined, rows: [{ cells: ['Чай'] }] });
    expect((await read(file(CLEAN))).guessedWords).toBeUndefined();
  });

  test('spoils only the row with a stray byte, when the rest is UTF-8', async () => {
    const { badRows } = await batchOf(Uint8Array.from([...file(CLEAN), ...file('Café,1,4006381333931,1', 'win1252')]));
    expect(badRows).toMatchObject([{ number: 4, reasons: [expect.stringContaining('cannot be read')] }]);
  });
});

describe('a bad row has the number that a spreadsheet shows, and spoils no other', () => {
  test.each([
    ['Tea,1,4.00638E+12,1', 'barcode: A spreadsheet has rounded'],
    ['Tea,1,"4,00638E+12",1', 'barcode: A spreadsheet has rounded'],
    ['Tea,1,036000291452,1', 'may have lost a leading zero'],
    ['Tea,1,4006381333932,1', 'check digit'],
    ['Tea,1,,1', 'barcode: It is empty'],
    ['Tea,#N/A,4006381333931,1', 'price: The spreadsheet shows #N/A'],
    ['\x1b[32mTea,1,4006381333931,1', 'escape sequence'],
    ['Tea,1,4006381333931,1.5', 'whole number'],
    ['Tea,1,50,4006381333931,1', '5 cells where 4'],
    ['Tea,4006381333931', '2 cells where 4'],
    ['"Tea,1,4006381333931,1', 'quotation mark'],
    ['"Big" tea,1,4006381333931,1', 'quotation mark'],
    ['name,price,barcode,quantity', 'repeats the header'],
    [`${'Tea '.repeat(99)},1,4006381333931,1`, 'name: The text does not fit'],
  ])('%s', async (line, reason) => {
    const [header, ...rest] = CLEAN.split('\n');
    const lines = ['sep=,', 'Title', header, '"Two\nlines",1,4006381333931,1', '', line, ...rest];
    const batch = await batchOf(file(lines.join('\n')));
    expect(batch.badRows).toMatchObject([{ number: 5, reasons: [expect.stringContaining(reason)] }]);
    expect(batch.labelCount).toBe(4);
    expect(batchDocument(PRICE_TAG.label, batch).data.map(({ name }) => name)).toEqual([
      'Two\nlines',
      'Crème, brûlée',
      'Tea',
    ]);
  });

  test.each(SYMBOLOGIES)('a rounded number is refused in %s, even inside other data', async (symbology) => {
    const item = { type: 'barcode', xMm: 0, yMm: 0, widthMm: 60, heightMm: 40, symbology, data: '1{{code}}' };
    const { badRows } = await batchOf('code\n4,00638E+12', { ...PRICE_TAG.label, items: [item] });
    expect(badRows).toMatchObject([{ reasons: [expect.stringContaining('rounded')] }]);
  });
});

test.each([
  ['PK\x03\x04', 'workbook (.xlsx'],
  ['\xd0\xcf\x11\xe0', 'Excel workbook (.xls)'],
  ['<html><table>', 'web page'],
  ['\x01\0\0\x02', 'not a text file'],
  [' \n\n', 'no rows'],
])('a file that starts %j is named for what it is', async (start, words) => {
  await expect(read(file(start, 'latin1'))).rejects.toThrow(words);
});

test('one pasted column keeps its commas and quotes, and is not taken for a header', async () => {
  const { header, rows } = await read('Unit 12, Dock\n"Big" box, 3');
  expect(header).toBeUndefined();
  expect(rows).toMatchObject([{ cells: ['Unit 12, Dock'] }, { cells: ['"Big" box, 3'], hasBrokenQuotes: false }]);
});

test('two columns of one name are left for a person to choose, and a printed quantity is no count', () => {
  expect(matchColumns(['Price', 'price', 'Qty'], ['price', 'qty'])).toEqual({
    fields: new Map([['qty', 2]]),
    quantity: 'none',
  });
});

test('a column of codes without check digits prints whole, though some look complete by chance', async () => {
  const lines = Array.from({ length: 30 }, (_, index) => `Tea,1.00,${400638100000 + index}`);
  const batch = await batchOf(['name,price,barcode', ...lines].join('\n'));
  expect([batch.badRows, batch.labelCount]).toEqual([[], 30]);
});

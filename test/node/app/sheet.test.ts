import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { FIRST_EDITION } from '../../../src/app/templates/released.ts';
import { SYMBOLOGIES } from '../../../src/model/barcode.ts';
import { encoded as file } from '../../support/sheets.ts';
import { batchOf as batchOn, read } from './sheet-steps.ts';

// It prints prices as written, and takes EAN-13 alone.
const PLAIN_TAG = FIRST_EDITION[0];
const FIELDS = ['name', 'price', 'barcode'];
const CLEAN = 'name,price,barcode,quantity\n"Crème, brûlée",3.50,0012345678905,2\nTea,1.00,4006381333931,1\n';
const LABELS = [
  [{ name: 'Crème, brûlée', price: '3.50', barcode: '0012345678905' }, 2],
  [{ name: 'Tea', price: '1.00', barcode: '4006381333931' }, 1],
];

const separatedBy = (delimiter) => CLEAN.replace(/,(?! )/g, delimiter);
const batchOf = (content, label = PLAIN_TAG.label) => batchOn(content, { ...PLAIN_TAG, label });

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
    ['numbers guarded by an apostrophe', file(CLEAN.replace(/\d{13}/g, "'$&"))],
    ['pasted cells', separatedBy('\t').replaceAll('"', '')],
    ['pasted CSV', CLEAN],
    ['a tab after each comma', file(separatedBy(',\t'))],
    ['zero padding and a full-width quantity', file(CLEAN.replace('Tea', 'Tea\0\0').replace(',2\n', ',２\n'))],
  ])('%s', async (_, content) => {
    const { products, flagged } = await batchOf(content);
    expect(flagged).toEqual([]);
    expect(products.map(({ values, quantity }) => [values, quantity])).toEqual(LABELS);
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

  test('a quoted cell may have any number of lines, with quotes and separators in them', async () => {
    const long = Array.from({ length: 5000 }, (_, index) => `<li class="a">One, "${index}", ""</li>`).join('\n');
    const rows = [
      ['Kettle', long, '24.00'],
      ['12" pan', 'short', '30.00'],
    ];
    const sheet = await read(file(Papa.unparse([['name', 'body', 'price'], ...rows])));
    expect(sheet.rows.map(({ cells }) => cells)).toEqual(rows);
  });

  test('commas part the cells of a table whose texts have semicolons and whose headers are unknown', async () => {
    const sheet = await read(file('a,b\nx; y,1\nx; y; z,2\nx; y,3'));
    expect(sheet.rows.map(({ cells }) => cells.length)).toEqual([2, 2, 2]);
  });

  test('an apostrophe that is part of a name stays', async () => {
    const sheet = await read(file("name,price\n't Hoekje,'-1\n'90s mix,'AB-12"));
    expect(sheet.rows.map(({ cells }) => cells)).toEqual([
      ["'t Hoekje", '-1'],
      ["'90s mix", 'AB-12'],
    ]);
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
    const { guess } = await read(file(`name,price\n${words},1`, encoding));
    expect(guess.readings[0]).toEqual([encoding, words]);
  });

  const GROCERIES = [
    ['windows-1252', 'fr', 'Pâté de campagne|Thé à la menthe|Maïs doux|Jalapeño|Müsli'],
    ['windows-1250', 'pl', 'Masło|Śmietana|Jabłka|Mąka pszenna'],
    ['windows-1250', 'cs', 'Máslo|Řízek|Těstoviny|Žitný chléb'],
    ['windows-1251', 'uk', 'Гречка|Олія соняшникова|Цукор|ЧАЙ'],
    ['windows-1253', 'el', 'Ελαιόλαδο|Μέλι|Καφές|ΡΥΖΙ'],
    ['windows-1254', 'tr', 'Zeytinyağı|Buğday|Pirinç|Kaşar'],
    ['windows-1255', 'he', 'שמן זית|לחם מלא|גבינה|סוכר'],
    ['windows-1256', 'ar', 'زيت زيتون|جبنة|قهوة|سكر'],
    ['windows-1257', 'lt', 'Sūris|Grietinė|Dešra|Kiaušiniai'],
    ['windows-874', 'th', 'ข้าวหอมมะลิ|น้ำปลา|ไข่ไก่|กาแฟ'],
    ['euc-kr', 'ko', '참기름|고추장|라면|생수'],
    ['gbk', 'zh-CN', '酱油|大米|矿泉水|鸡蛋'],
    ['gbk', 'zh', '酸奶|面粉|挂面|红茶|苹果'],
    ['big5', 'zh-TW', '醬油|白米|礦泉水|雞蛋'],
    ['shift_jis', 'ja', '醤油|おにぎり|牛乳|カレー'],
  ];
  const groceryFile = (names, encoding) =>
    file(['name;price', ...names.map((name) => `${name};1`)].join('\n'), encoding);

  test.each(GROCERIES)(
    'is found to be %s in any browser, and is sure in one set to %s',
    async (encoding, language, list) => {
      const names = list.split('|');
      const { rows } = await read(groceryFile(names, encoding));
      expect(rows.map(({ cells }) => cells[0])).toEqual(names);
      expect((await read(groceryFile(names, encoding), {}, { language })).guess).toMatchObject({
        encoding,
        isSure: true,
      });
    },
  );

  test.each(GROCERIES)('is never sure and wrong about one word in %s (%s)', async (encoding, _, list) => {
    for (const name of list.split('|')) {
      const { guess, rows } = await read(groceryFile([name], encoding));
      const offered = guess.readings.slice(0, guess.isSure ? 1 : undefined).map(([, words]) => words);
      expect(offered, rows[0].cells[0]).toContain(name);
    }
  });

  test('can be chosen, and is no guess in UTF-8', async () => {
    const chosen = await read(file('name\nЧай', 'win1251'), { encoding: 'windows-1251' });
    expect(chosen).toMatchObject({ guess: undefined, rows: [{ cells: ['Чай'] }] });
    expect((await read(file(CLEAN))).guess).toBeUndefined();
  });

  test('spoils only the row with a stray byte, when the rest is UTF-8', async () => {
    const { flagged } = await batchOf(Uint8Array.from([...file(CLEAN), ...file('Café,1,4006381333931,1', 'win1252')]));
    expect(flagged).toMatchObject([{ number: 4, reasons: [expect.stringContaining('cannot be read')] }]);
  });
});

describe('a bad row has the number that a spreadsheet shows, and spoils no other', () => {
  test.each([
    ['Tea,1,4.00638E+12,1', 'Barcode: A spreadsheet has rounded'],
    ['Tea,1,"4,00638E+12",1', 'Barcode: A spreadsheet has rounded'],
    ['Tea,1,036000291452,1', 'may have lost a leading zero'],
    ['Tea,1,4006381333932,1', 'check digit'],
    ['Tea,1,,1', 'Barcode: It is empty'],
    ['Tea,#N/A,4006381333931,1', 'Price: The spreadsheet shows #N/A'],
    ['\x1b[32mTea,1,4006381333931,1', 'escape sequence'],
    ['Tea,1,4006381333931,1.5', 'whole number'],
    ['Tea,1,50,4006381333931,1', '5 cells where 4'],
    ['Tea,4006381333931', '2 cells where 4'],
    ['"Tea,1,4006381333931,1', 'quotation mark'],
    ['"Big" tea,1,4006381333931,1', 'quotation mark'],
    ['name,price,barcode,quantity', 'repeats the header'],
    [`${'Tea '.repeat(99)},1,4006381333931,1`, 'Name: The text does not fit'],
  ])('%s', async (line, reason) => {
    const [header, ...rest] = CLEAN.split('\n');
    const lines = ['sep=,', 'Title', header, '"Two\nlines",1,4006381333931,1', '', line, ...rest];
    const batch = await batchOf(file(lines.join('\n')));
    expect(batch.flagged).toMatchObject([{ number: 5, severity: 'fault', reasons: [expect.stringContaining(reason)] }]);
    expect(batch.labelCount).toBe(4);
    expect(batch.printable.map(({ values }) => values.name)).toEqual(['Two\nlines', 'Crème, brûlée', 'Tea']);
  });

  test.each(SYMBOLOGIES)('a rounded number is refused in %s, even inside other data', async (symbology) => {
    const item = { type: 'barcode', xMm: 0, yMm: 0, widthMm: 60, heightMm: 40, symbology, data: '1{{code}}' };
    const { flagged } = await batchOf('code\n4,00638E+12', { ...PLAIN_TAG.label, items: [item] });
    expect(flagged).toMatchObject([{ reasons: [expect.stringContaining('rounded')] }]);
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

test('a first row whose code is like those below it is no header', async () => {
  expect((await read('Nut\tN1\nBolt\tB2')).rows).toHaveLength(2);
});

test('two columns of one name are left for a person to choose, and a printed quantity is no count', async () => {
  const items = [{ ...PLAIN_TAG.label.items[0], text: '{{price}} {{qty}}' }];
  const { matching } = await batchOf('Price\tprice\tQty\n1\t2\t3', { ...PLAIN_TAG.label, items });
  expect([[...matching.questions], matching.fields.get('qty'), matching.quantity]).toEqual([
    [['price', [0, 1]]],
    2,
    'none',
  ]);
});

test('a column of codes without check digits prints whole, though some look complete by chance', async () => {
  const lines = Array.from({ length: 30 }, (_, index) => `Tea,1.00,${400638100000 + index}`);
  const batch = await batchOf(['name,price,barcode', ...lines].join('\n'));
  expect([batch.flagged, batch.labelCount]).toEqual([[], 30]);
});

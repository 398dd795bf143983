import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { isBlack } from '../../../src/model/bitmap.ts';
import { bottomOf, box } from '../../../src/model/box.ts';
import { latin1Bytes } from '../../../src/model/bytes.ts';
import { expectGolden, savePaper } from '../../support/golden.ts';
import { codeOf, printed, R, ready } from '../../support/opos.ts';
import { crop, dotsOf, findText, inkBox, lengthOf, textsOn, trimmed } from '../../support/paper.ts';

const RASTER = { rendering: 'raster' };
const drawn = async (text) => (await printed(text, RASTER)).paper();
const cells = (column, line, columns = 1) => box(column * 12, line * 30, columns * 12, 24);

// prettier-ignore
const CHARACTER_SETS = [
  [437, '\x9b\xe1', '¢ß'], [850, '\x9b\xb7', 'øÀ'], [852, '\x88\x9f', 'łč'], [860, '\x84\x94', 'ãõ'],
  [863, '\x84\x86', 'Â¶'], [865, '\x9b\xaf', 'ø¤'], [1252, '\x80\xe9', '€é'], [8651252, '\x80\x9b\xe9', '€øé'],
  [857, '\x98\xa7', 'İğ'], [737, '\x80\x98', 'Αα'], [1250, '\xb3\xe8', 'łč'], [1253, '\xd9\xe1', 'Ωα'],
  [1254, '\xdd\xf0', 'İğ'], [855, '\x80\xa0', 'ђа'], [862, '\x80\x81', 'אב'], [866, '\x86\xef', 'Жя'],
  [1251, '\xc6\xff', 'Жя'], [1255, '\xe0\xe1', 'אב'], [928, '\xd9\xb6', 'ΩΆ'], [864, '\xb1\xc7', '١ﺍ'],
  [775, '\x80\x83', 'Ćā'], [1257, '\xe0\xfe', 'ąž'], [858, '\xd5\x9b', '€ø'], [949, '\xc7\xd1\xb1\xdb', '한글'],
  [932, '\x93\xfa\x95\x5c\xb1', '日表ｱ'], [950, '\xa4\xa4\xb3\x5c', '中許'], [936, '\xd6\xd0\xce\xc4', '中文'],
];

test('all 27 character sets print bytes, and strings of bytes, as the characters they stand for', async () => {
  const { printer, device, print } = await ready(RASTER);
  expect(CHARACTER_SETS.map(([number]) => number).join()).toBe(printer.characterSetList);
  for (const [characterSet, bytes, text] of CHARACTER_SETS) {
    Object.assign(printer, { characterSet, mapCharacterSet: true });
    await printer.validateData(R, text);
    await print(`${text}\n`);
    await printer.printNormal(R, latin1Bytes(`${bytes}\n`));
    printer.mapCharacterSet = false;
    await print(`${bytes}\n`);
    const pictures = device.pages.slice(-3).map(({ bitmap }) => dotsOf(trimmed(bitmap)));
    expect(new Set(pictures).size, String(characterSet)).toBe(1);
  }
});

test("the 11 international sets have the guide's numbers, and end when the character set changes", async () => {
  const SAMPLES = [
    '#$@[\\',
    '#$à°ç',
    '#$§ÄÖ',
    '£$@[\\',
    '#$@ÆØ',
    '#¤ÉÄÖ',
    '#$@°\\',
    '₧$@¡Ñ',
    '#$@[¥',
    '#¤ÉÆØ',
    '#$ÉÆØ',
  ];
  const device = await printed(async ({ printer, print }) => {
    for (const set of SAMPLES.keys()) {
      await printer.directIO(O.PTR_DI_INTERNATIONAL_CHAR, set, '');
      await print('[bC]#$@[\\\n');
    }
    printer.characterSet = 850;
    await print('@\n');
  }, RASTER);
  expect(dotsOf(device.paper())).toBe(dotsOf(await drawn(`[bC]${SAMPLES.join('\n')}\n[N]@\n`)));
});

test('Chinese, Japanese and currency signs share a line, each glyph its own and in its cells', async () => {
  const line = '简体中文 ちゃーしゅー麵 ¥192 €5';
  const { printer, device, print } = await ready();
  await printer.validateData(R, line);
  await print(`${line}\n`);
  const glyphs = [0, 2, 4, 6, 9, 11, 13, 15, 17, 21].map((column) =>
    trimmed(crop(device.paper(), cells(column, 0, 2))),
  );
  expect(new Set(glyphs.map(dotsOf)).size).toBe(glyphs.length);
  expect(textsOn(device)).toMatchObject([{ text: '¥192 \x805', x: 24 * 12 }]);
});

test('Arabic is joined and runs from the right, with digits in their own order and the price in its column', async () => {
  const word = trimmed(await drawn('عصير\n'));
  const columns = Array.from({ length: word.widthDots }, (_, x) => inkBox(word, box(x, 0, 1, word.heightDots)));
  expect(columns).not.toContain(undefined);
  const paper = await drawn('عصير 2 x 3.50       7.00\nJuice 2 x 3.50      7.00\n');
  const phrase = inkBox(paper, cells(0, 0, 18));
  const tail = box(phrase.xDots + phrase.widthDots - word.widthDots, 0, word.widthDots, 24);
  expect(Math.abs(inkBox(paper, tail).heightDots - word.heightDots)).toBeLessThan(2);
  expect(dotsOf(crop(paper, cells(20, 0, 4)))).toBe(dotsOf(crop(paper, cells(20, 1, 4))));
});

test('Hebrew keeps the space that parts it from a frame', async () => {
  expect(inkBox(await drawn('│ שלום │\n'), cells(1, 0))).toBeUndefined();
});

test('type of two sizes shares a baseline', async () => {
  const paper = await drawn('H[4C]H\n');
  const [small, large] = [box(0, 0, 12, 54), box(12, 0, 24, 54)].map((cell) => bottomOf(inkBox(paper, cell)));
  expect(Math.abs(small - large)).toBeLessThanOrEqual(1);
});

test('Thai marks take no column', async () => {
  const device = await printed('น้ำดื่ม  | 10.00\nWater | 10.00\n');
  expect(textsOn(device).filter(({ text }) => text === '10.00')).toMatchObject([{ x: 96 }, { x: 96 }]);
});

test('an emoji sequence at the end of a full line moves down whole', async () => {
  const paper = await drawn(`${'Thanks 👍🏽 '.padStart(49)}👨‍👩‍👧 ┌┐\n`);
  expect(dotsOf(crop(paper, box(0, 30, 576, 30)))).toBe(dotsOf(await drawn('👨‍👩‍👧 ┌┐\n')));
  expect(inkBox(paper, cells(44, 0, 2)).widthDots).toBeGreaterThan(14);
});

test.each([24, 30, 60])('box drawing joins at a line spacing of %i', async (recLineSpacing) => {
  const device = await printed(
    ({ printer, print }) => Object.assign(printer, { recLineSpacing }) && print('┌──┐\n│ab│\n└──┘\n'),
  );
  const paper = device.paper();
  const { xDots, yDots, widthDots, heightDots } = inkBox(paper);
  const upright = Array.from({ length: heightDots }, (_, y) => isBlack(paper, xDots, yDots + y));
  const across = Array.from({ length: widthDots }, (_, x) => isBlack(paper, xDots + x, yDots));
  expect([...upright, ...across]).not.toContain(false);
  expect(heightDots).toBeGreaterThan(2 * recLineSpacing);
});

test('what no font has prints as a box, and validateData says so', async () => {
  const { printer, device, print } = await ready();
  await expect(printer.validateData(R, 'a\u{10fffd}')).rejects.toThrow(/U\+10FFFD/);
  expect(await codeOf(printer.validateData(R, '\u{10fffd}'))).toBe(O.OPOS_E_ILLEGAL);
  await print('\u{10fffd} b\n');
  expect(inkBox(device.paper(), cells(0, 0)).heightDots).toBeGreaterThan(10);
  expect(findText(device, 'b').x).toBe(24);
});

test('underline, reverse and italic are drawn, and scale stops at 8', async () => {
  expect(inkBox(await drawn('[uC]  [3uC] [0uC] [uC][!uC] \n'))).toEqual(box(0, 21, 36, 3));
  expect(inkBox(await drawn('[rvC]  [!rvC] \n'))).toEqual(box(0, 0, 24, 24));
  expect(inkBox(await drawn('[rvC][99hC][99vC] \n'))).toEqual(box(0, 0, 96, 192));
  expect(dotsOf(await drawn('[iC]l\n'))).not.toBe(dotsOf(await drawn('l\n')));
  expect(dotsOf(await drawn('[iC][!iC]l\n'))).toBe(dotsOf(await drawn('l\n')));
});

test('a sheet of scripts and styles', async () => {
  const sheet = [
    '┌────────────────────┬───────┐',
    '│ Żółć Ωμέγα Щи      │  1.00 │',
    '│ 简体 ちゃ 한글     │  2.00 │',
    '│ عصير برتقال        │  3.00 │',
    '│ מיץ תפוזים         │  4.00 │',
    '│ น้ำดื่ม 👍🏽 👨‍👩‍👧         │  5.00 │',
    '└────────────────────┴───────┘',
    "[bC]bold[N] [iC]italic[N] [uC]under[N] [rvC]reverse[N] it's [2C]W[3C]H[4C]B",
    '[N]عصير 2 x 3.50[rA]7.00',
  ];
  await expectGolden('scripts', await printed(`${sheet.join('\n')}\n`));
});

test('the 23 typefaces print, each in the cell of its font', async () => {
  const heights = [15, 20, 25, 30, 38, 50, 76, 34, 44, 58, 15, 24, 20, 30, 30, 34, 24, 24, 24, 24, 24, 24, 24];
  const device = await printed(heights.map((_, index) => `[${index + 1}fT]Font ${index}\n`).join(''));
  await savePaper('typefaces', device);
  expect(lengthOf(device)).toBe(heights.reduce((sum, height) => sum + Math.max(30, height + 6), 0));
});

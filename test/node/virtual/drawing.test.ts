import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { isBlack } from '../../../src/model/bitmap.ts';
import { renderSlcs } from '../../../src/virtual/render.ts';
import { readBarcodes } from '../../support/zxing.ts';
import { bytesOf, connect, kindsOf, plainPicture } from './bench.ts';

const render = (...lines) => renderSlcs(bytesOf(['SL400,0,C,0', ...lines, ''].join('\r\n')), 'PV3');

function draw(...lines) {
  const { pages, problems } = render(...lines, 'P1');
  expect(problems).toEqual([]);
  return pages[0].bitmap;
}

/** Left, top, width and height. */
function inkBox(bitmap) {
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (let y = 0; y < bitmap.heightDots; y++) {
    for (let x = 0; x < bitmap.widthDots; x++) {
      if (isBlack(bitmap, x, y))
        [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), y + 1];
    }
  }
  return [left, top, right - left, bottom - top];
}

const rowOf = (bitmap, y) =>
  Array.from({ length: bitmap.widthDots }, (_, x) => (isBlack(bitmap, x, y) ? '#' : ' ')).join('');
const strokesOf = (bitmap, y) => Array.from(rowOf(bitmap, y).match(/#+/g) ?? [], ({ length }) => length);
const hexOf = ({ bytes }) => Buffer.from(bytes.subarray(0, 72 * 40)).toString('hex');
const text = (data, font = 1, flags = 'N,N') => `T0,0,${font},1,1,0,0,${flags},'${data}'`;
const encoded = (characters, encoding) => iconv.encode(characters, encoding).toString('latin1');

describe('T', () => {
  test.each(
    '0:9x15 1:12x20 2:16x25 3:19x30 4:24x38 5:32x50 6:48x76 7:22x34 8:28x44 9:37x58 a:9x15 b:12x24 f:22x34'.split(' '),
  )('font %s', (entry) => {
    const [font, width, height] = entry.split(/[:x]/);
    expect(inkBox(draw(text('  ', font, 'R,N')))).toEqual([0, 0, 2 * width, Number(height)]);
  });

  test.each([
    ['a', '한', 'euc-kr', 16],
    ['f', '한', 'euc-kr', 38],
    ['m', '中', 'gb2312', 24],
    ['n', '中', 'big5', 24],
    ['j', '中', 'shift_jis', 24],
  ])('font %s takes two bytes for a wide cell', (font, character, encoding, sideDots) => {
    expect(inkBox(draw(text(encoded(character, encoding), font, 'R,N')))).toEqual([0, 0, sideDots, sideDots]);
  });

  test.each([
    ['2,3,0,0,R,N', [100, 100, 48, 60]],
    ['1,1,+5,0,R,N', [100, 100, 29, 20]],
    ['1,1,-2,0,R,N', [100, 100, 22, 20]],
    ['1,1,0,1,R,N', [80, 100, 20, 24]],
    ['1,1,0,2,R,N', [76, 80, 24, 20]],
    ['1,1,0,3,R,N', [100, 76, 20, 24]],
    ['1,1,0,0,R,N,L', [76, 100, 24, 20]],
  ])('%s fills its box', (parameters, expected) => {
    expect(inkBox(draw(`T100,100,1,${parameters},'  '`))).toEqual(expected);
  });

  test('R writes backwards', () => {
    expect(hexOf(draw(text('abc', 1, 'N,N,R')))).toBe(hexOf(draw(text('cba'))));
  });

  test.each([
    [0, 'N', 1, 8],
    [0, 'B', 2, 8],
    [1, 'N', 2, 11],
    [1, 'B', 3, 11],
  ])('font %i, bold %s, has stems of %i dots', (font, bold, stemDots, y) => {
    expect(new Set(strokesOf(draw(text('hilmnrtuILTU', font, `N,${bold}`)), y))).toEqual(new Set([stemDots]));
  });

  test.each([0, 1])('in font %i every ASCII character has a shape of its own', (font) => {
    const characters = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
    const shapes = characters.map((character) => hexOf(draw(text(character.replace(/['\\]/, '\\$&'), font))));
    expect(new Set(shapes).size).toBe(95);
  });

  test('box drawing joins from cell to cell', () => {
    const bitmap = draw(text(encoded('═══', 'cp437')));
    const rows = Array.from({ length: 20 }, (_, y) => strokesOf(bitmap, y).join() || '.');
    expect(rows.join(' ')).toMatch(/^[. ]+36 36 [. ]+36 36[. ]+$/);
  });

  test.each([
    ['é', { 0: 'cp437', 1: 'cp850', 2: 'cp852', 3: 'cp860', 4: 'cp863', 5: 'cp865', 6: 'cp1252', 7: 'cp1252' }],
    ['é', { 8: 'cp857', 10: 'cp1250', 12: 'cp1254', 20: 'cp775', 21: 'cp1257', 22: 'cp858' }],
    ['λ', { 9: 'cp737', 11: 'cp1253', 18: 'iso-8859-7' }],
    ['Ж', { 13: 'cp855', 15: 'cp866', 16: 'cp1251' }],
    ['ש', { 14: 'cp862', 17: 'cp1255' }],
  ])('%s is the same in the code pages %j', (character, pages) => {
    const shapeIn = ([page, encoding]) => hexOf(draw(`CS0,${page}`, text(encoded(character, encoding))));
    const shapes = new Set(Object.entries(pages).map(shapeIn));
    expect(shapes.size).toBe(1);
    expect([...shapes][0]).toMatch(/[^0]/);
  });

  test('an international set replaces ASCII', () => {
    expect(hexOf(draw('CS2,0', text('[~a')))).toBe(hexOf(draw('CS0,6', text('Äßa'))));
  });

  test('marks its page, and no later one, as having stand-ins', () => {
    expect(render(text('a'), 'P1', 'P1').pages.map(({ hasStandIns }) => hasStandIns)).toEqual([true, false]);
  });

  test.each([
    [false, 0xff],
    [true, 0],
  ])('textErasesBackground: %s', async (textErasesBackground, firstByte) => {
    const { printer, send } = await connect({ firmware: { textErasesBackground } });
    await send(plainPicture(0, 0, 1, [0xff]), text(' '), '\r\nP1\r\n');
    expect([printer.pages[0].bitmap.bytes[0], kindsOf(printer)]).toEqual([firstByte, ['overlap']]);
  });
});

describe('B1', () => {
  test.each([
    [7, '400638133393', '4006381333931', 190],
    [7, '9780201379624', '9780201379624', 190],
    [8, '9638507', '96385074', 134],
    // zxing gives UPC-A as the EAN-13 that it also is.
    [5, '03600029145', '0036000291452', 190],
    [2, '0123456789', '0123456789', 8 + 5 * 32 + 9],
    ...['0123456789', 'ABCDEFGHIJKLM', 'NOPQRSTUVWXYZ', '-. $/+%1'].map((data) => [
      0,
      data,
      data,
      (data.length + 2) * 29 - 2,
    ]),
  ])('type %i reads back %s', async (type, data, expected, widthDots) => {
    const bitmap = draw(`B130,20,${type},2,5,60,0,0,'${data}'`);
    expect(inkBox(bitmap)).toEqual([30, 20, widthDots, 60]);
    expect(await readBarcodes(bitmap)).toMatchObject([{ text: expected }]);
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8])(
    'an EAN-13 that starts with %i reads back, turned and captioned',
    async (first) => {
      const [symbol] = await readBarcodes(
        draw('SL600', `B1280,300,7,2,5,60,${first % 4},${first},'${first}12345678901'`),
      );
      expect(symbol.text.slice(0, 12)).toBe(`${first}12345678901`);
    },
  );

  test('the quiet zone moves the first bar', () => {
    expect(inkBox(draw("B130,20,8,2,5,60,0,0,10,'9638507'"))[0]).toBe(50);
  });
});

test('BD fills, inverts, erases, frames and slopes', () => {
  expect(strokesOf(draw('BD0,0,30,2,O', 'BD20,0,45,2,E', 'BD5,0,8,2,D'), 1)).toEqual([5, 12, 15]);
  expect(strokesOf(draw('BD10,10,50,50,B,3'), 30)).toEqual([3, 3]);
  expect(inkBox(draw('BD10,10,50,30,B,3'))).toEqual([10, 10, 40, 20]);
  const slope = draw('BD10,50,50,10,S,1');
  expect([rowOf(slope, 10).indexOf('#'), rowOf(slope, 49).indexOf('#')]).toEqual([49, 10]);
});

test('SOB turns the page over', () => {
  expect(inkBox(draw('SOB', 'BD0,0,10,4,O'))).toEqual([566, 396, 10, 4]);
});

test('a page records its media and its cut', () => {
  const { pages } = render('SL80,24,B,0', 'CUTy,2', 'P3', 'CUTn', 'SL80,16,G', 'P1');
  expect(pages.map(({ media, gapDots, cut }) => `${media} ${gapDots} ${cut}`)).toEqual([
    'mark 24 false',
    'mark 24 true',
    'mark 24 true',
    'gap 16 false',
  ]);
});

test.each([
  ['LS0,0,9,9', 'unknown-command'],
  ['cb', 'unknown-command'],
  ['^PI9', 'unknown-command'],
  ['CB1', 'malformed'],
  ['SD', 'malformed'],
  ['SD1,', 'malformed'],
  ['SW 576', 'malformed'],
  [text("it's"), 'malformed'],
  [text('a\\b'), 'malformed'],
  [text('a\\'), 'malformed'],
  [text('a\tb'), 'malformed'],
  [text('a'.repeat(9000)), 'malformed'],
  ["B10,0,7,2,5,60,0,0,'4006381333930'", 'malformed'],
  ["B10,0,2,2,5,60,0,0,'123'", 'malformed'],
  ["B10,0,0,2,5,60,0,0,'abc'", 'malformed'],
  ['LD\x01', 'malformed'],
  ['SD21', 'out-of-range'],
  ['SW577', 'out-of-range'],
  ['P0', 'out-of-range'],
  [text('a', 'z'), 'out-of-range'],
  [`CS0,6\r${text('\x81')}`, 'out-of-range'],
  [text('\xb0', 'b'), 'out-of-range'],
  [text('W'.repeat(49)), 'off-page'],
  [text('W'.repeat(4000)), 'off-page'],
  ['BD0,0,9,300,O\rSL100\rP1', 'off-page'],
  ['SL2433\rP1', 'page-too-long'],
  ['CD16,100,2,1', 'not-drawn'],
  ["B10,0,1,2,5,60,0,0,'abc'", 'not-drawn'],
  ['P65535,65535', 'unsupported'],
  ['PI', 'unsupported'],
])('bad command %# is reported', (line, kind) => {
  expect(kindsOf(render(line))).toEqual([kind]);
});

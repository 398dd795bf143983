import { describe, expect, test } from 'vitest';
import { latin1Text } from '../../../src/model/bytes.ts';
import { command as c, counted, printedEscpos } from '../../support/escpos.ts';
import { bitmapOf, dotsOf, inkBox, scan, trimmed } from '../../support/paper.ts';
import { readBarcodes } from '../../support/zxing.ts';

/** 16 x 24, with ink at every edge and no symmetry. */
const isInk = (x, y) => x === 0 || y === 23 || (x * 3 + y * 5) % 7 < 2;
const ROWS = latin1Text(bitmapOf(16, 24, isInk).bytes);
const COLUMNS = latin1Text(bitmapOf(24, 16, (y, x) => isInk(x, y)).bytes);
const enlarged = (scaleX, scaleY) =>
  dotsOf(bitmapOf(16 * scaleX, 24 * scaleY, (x, y) => isInk(Math.floor(x / scaleX), Math.floor(y / scaleY))));
const SIZE = c('', 16, 0, 24, 0);
const PRINT_BUFFER = counted('GS ( L', 48, 50);
const raster = (mode) => c('GS v', '0', mode, 2, 0, 24, 0, ROWS);
const symbol = (type, data, ...settings) =>
  [...settings, `P0${data}`, 'Q0'].map((step) => counted('GS ( k', type, step)).join('');

describe('pictures', () => {
  test.each([
    ['GS v 0', raster(0), 1, 1],
    ['GS v 0, wide', raster('1'), 2, 1],
    ['GS Q 0, tall', c('GS Q', '0', 2, 16, 0, 3, 0, COLUMNS), 1, 2],
    ['ESC *', c('ESC *', 33, 16, 0, COLUMNS), 1, 1],
    ['ESC *, single density', c('ESC *', 32, 16, 0, COLUMNS), 2, 1],
    ['GS ( L, in rows', counted('GS ( L', 48, 112, 48, 2, 2, 49, SIZE, ROWS) + PRINT_BUFFER, 2, 2],
    ['GS 8 L, in columns', c('GS 8 L', 58, 0, 0, 0, 48, 113, 48, 1, 1, 49, SIZE, COLUMNS) + PRINT_BUFFER, 1, 1],
    ['GS ( L, stored', counted('GS ( L', 48, 67, 48, 'G1', 1, SIZE, 49, ROWS) + counted('GS ( L', '0EG1', 1, 2), 1, 2],
    ['GS * and GS /', c('GS *', 2, 3, COLUMNS) + c('GS /', 3), 2, 2],
    ['FS q and FS p', c('FS q', 2, 1, 0, 1, 0, 'AAAAAAAA', 2, 0, 3, 0, COLUMNS) + c('FS p', 2, 0), 1, 1],
  ])('%s gives its dots', async (_name, escpos, scaleX, scaleY) => {
    const device = await printedEscpos(escpos);
    expect([dotsOf(trimmed(device.paper())), device.warnings]).toEqual([enlarged(scaleX, scaleY), []]);
  });

  test.each([16, 24, 36, 48])('strips touch at a line spacing of %i', async (spacing) => {
    const strip = `${c('ESC *', 0, 2, 0, 0xff, 0xff)}\n`;
    const { widthDots, heightDots } = inkBox((await printedEscpos(c('ESC 3', spacing) + strip + strip)).paper());
    expect([widthDots, heightDots]).toEqual([4, 48]);
  });

  test('follow the alignment and the margins', async () => {
    const device = await printedEscpos(c('GS L', 100, 0) + c('GS W', 200, 0) + c('ESC a', 1) + raster(0));
    expect(inkBox(device.paper()).xDots).toBe(192);
  });

  test('leave out the bits that pad a row', async () => {
    const device = await printedEscpos(counted('GS ( L', 48, 112, 48, 1, 1, 49, 3, 0, 1, 0, 0xff) + PRINT_BUFFER);
    expect(inkBox(device.paper()).widthDots).toBe(3);
  });

  test('are cut off at the edge of narrow paper, with a warning', async () => {
    const media = { kind: 'continuous', widthMm: 48 };
    const device = await printedEscpos(c('GS v', '0', 0, 72, 0, 1, 0, '\xff'.repeat(72)), { media });
    expect([inkBox(device.paper()).widthDots, device.warnings]).toMatchObject([384, [{ code: 'cropped' }]]);
  });

  test('a character that the stream draws takes the place of ours', async () => {
    const device = await printedEscpos(`${c('ESC &', 3, 'AA', 2, '\xff'.repeat(6))}${c('ESC %', 1)}AA`);
    expect(dotsOf(trimmed(device.paper()))).toBe(dotsOf(bitmapOf(14, 24, (x) => x % 12 < 2)));
  });
});

describe('barcodes', () => {
  test.each([
    [c('GS k', 2, '400638133393', 0), '4006381333931'],
    [c('GS k', 4, '*AB-1*', 0), 'AB-1'],
    [c('GS k', 68, 7, '4902720'), '49027204'],
    [c('GS k', 70, 6, '123456'), '123456'],
    [c('GS k', 72, 3, 'a-1'), 'a-1'],
    [c('GS k', 73, 8, '{BN{{{C', 50), 'N{50'],
    [c('GS k', 73, 4, '{C22'), '5050'],
    [c('GS k', 73, 4, 'R-42'), 'R-42'],
    [c('GS k', 74, 16, '0109521234543213'), '0109521234543213'],
    [c('GS k', 74, 10, '{C', 1, 9, 52, 12, 34, 54, 32, 13), '0109521234543213'],
    [c('GS k', 74, 18, '(01)0952123454321*'), '0109521234543213'],
    [c('GS k', 74, 26, '01 0952123454321*{110 AB12'), '010952123454321310AB12'],
    [c('GS k', 74, 27, '(01)09521234543213(10) AB12'), '010952123454321310AB12'],
    [c('GS Z', 2) + c('ESC Z', 3, 'M', 6, 8, 0, 'Table 14'), 'Table 14'],
    [c('ESC Z', 0, 3, 4, 8, 0, 'Table 15'), 'Table 15'],
    [c('GS Z', 0) + c('ESC Z', 2, 1, 3, 8, 0, 'Table 16'), 'Table 16'],
    [c('GS Z', 1) + c('ESC Z', 0, 0, 5, 8, 0, 'Table 17'), 'Table 17'],
    [symbol('1', 'https://example.com'), 'https://example.com'],
    [symbol('0', 'Ticket 42', c('', 65, 2)), 'Ticket 42'],
    [symbol('5', 'Aztec 42'), 'Aztec 42'],
    [symbol('6', 'Matrix 42'), 'Matrix 42'],
  ])('%j scans as %s', async (escpos, text) => {
    const device = await printedEscpos(escpos);
    expect([await scan(device), device.warnings]).toEqual([[text], []]);
  });

  test('take their height, module and side from the stream', async () => {
    const ean8 = c('GS k', 3, '4902720', 0);
    const device = await printedEscpos(c('GS h', 50) + c('GS w', 4) + c('ESC a', 1) + ean8);
    expect(inkBox(device.paper())).toMatchObject({ xDots: 154, widthDots: 67 * 4, heightDots: 50 });
  });

  test.each([
    ['0', 21],
    ['3', 25],
  ])('a QR code at level %s has %i modules of the size asked for', async (level, modules) => {
    const device = await printedEscpos(symbol('1', 'Testing 123', c('', 'C', 6), `E${level}`));
    expect(inkBox(device.paper()).widthDots).toBe(modules * 6);
  });

  test('a QR code holds its bytes as they are', async () => {
    const [{ bytes }] = await readBarcodes((await printedEscpos(symbol('1', 'a\0\x1b\xff'))).paper());
    expect([...bytes]).toEqual([0x61, 0, 0x1b, 0xff]);
  });
});

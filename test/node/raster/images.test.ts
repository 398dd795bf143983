import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import UPNG from 'upng-js';
import { describe, expect, inject, test } from 'vitest';
import { box } from '../../../src/model/box.ts';
import { MAX_IMAGE_FILE_BYTES } from '../../../src/model/limits.ts';
import { prepareImage } from '../../../src/raster/client.ts';
import { FIT, inkShare, pixelsOf, rowsOf } from './pictures.ts';

const flat = (width, height, level = 0) => pixelsOf(width, height, () => level);
const pngOf = ({ width, height, data }) => new Uint8Array(UPNG.encode([data.buffer], width, height, 0));

describe('size', () => {
  test.each([
    [{}, 200, 100],
    [{ widthDots: 50 }, 50, 25],
    [{ widthDots: 800, tooWide: 'shrink' }, 576, 288],
    [{ maxHeightDots: 20 }, 40, 20],
  ])('200 x 100 pixels with %o are %i x %i dots', async (fit, widthDots, heightDots) => {
    const bitmap = await prepareImage(flat(200, 100), { ...FIT, ...fit });
    expect(bitmap).toMatchObject({ widthDots, heightDots });
    expect(inkShare(bitmap)).toBe(1);
  });

  test('too wide, too long and too large a file are refused', async () => {
    await expect(prepareImage(flat(577, 1), FIT)).rejects.toMatchObject({
      reason: 'too-big',
      message: expect.stringMatching(/577 dots wide/),
    });
    await expect(prepareImage(flat(1, 1000), { ...FIT, widthDots: 576 })).rejects.toThrow(/576000 dots long/);
    await expect(prepareImage(new Uint8Array(MAX_IMAGE_FILE_BYTES + 1), FIT)).rejects.toThrow(/64000001 bytes/);
  });

  test('a width that is no width, and pixels that do not match their size, are refused', async () => {
    await expect(prepareImage(flat(2, 2), { ...FIT, widthDots: NaN })).rejects.toMatchObject({ reason: 'invalid' });
    await expect(prepareImage({ ...flat(2, 2), height: 3 }, FIT)).rejects.toMatchObject({ reason: 'bad-image' });
  });
});

describe('shades', () => {
  test('transparent, half transparent and opaque black are white, mid-grey and black', async () => {
    const pixels = pixelsOf(3, 1, (x) => [0, 0, 0, [0, 128, 255][x]]);
    const bitmap = await prepareImage(pixels, { ...FIT, widthDots: 120 });
    const [white, grey, black] = [0, 40, 80].map((x) => inkShare(bitmap, box(x + 2, 0, 36, 40)));
    expect([white, black]).toEqual([0, 1]);
    expect(grey).toBeCloseTo(0.5, 1);
  });

  test.each([64, 128, 192])('grey %i keeps its tone, unless thresholded', async (level) => {
    expect(inkShare(await prepareImage(flat(99, 99, level), FIT))).toBeCloseTo(1 - level / 255, 1);
    const thresholded = await prepareImage(flat(9, 9, level), { ...FIT, dither: 'threshold' });
    expect(inkShare(thresholded)).toBe(level < 128 ? 1 : 0);
  });

  test('a soft-edged bar beside shading has straight edges', async () => {
    const pixels = pixelsOf(40, 40, (x) => [255, 255, 170, 0, 0, 90, 255, 255][x] ?? 128);
    expect(rowsOf(await prepareImage(pixels, FIT), box(0, 0, 8, 40))).toEqual(Array(40).fill('...###..'));
  });

  test.each([25, 37, 61, 100, 150, 333])('hairlines stay whole at %i%', async (widthDots) => {
    const pixels = pixelsOf(100, 40, (x) => (x % 25 === 11 ? 0 : 255));
    const rows = new Set(rowsOf(await prepareImage(pixels, { ...FIT, widthDots })));
    expect(rows.size).toBe(1);
    expect([...rows][0].match(/#+/g)).toHaveLength(4);
  });

  test('black and white pixels enlarge to exact blocks', async () => {
    const pixels = pixelsOf(2, 2, (x, y) => (x === y ? 0 : 255));
    expect(rowsOf(await prepareImage(pixels, { ...FIT, widthDots: 4 }))).toEqual(['##..', '##..', '..##', '..##']);
  });

  test('pixels may be a view at any offset', async () => {
    const data = Uint8ClampedArray.of(9, 0, 0, 0, 255, 255, 255, 255, 255).subarray(1);
    expect(rowsOf(await prepareImage({ width: 2, height: 1, data }, FIT))).toEqual(['#.']);
  });
});

describe('files, with no canvas', () => {
  test('a PNG gives what its pixels give', async () => {
    const pixels = pixelsOf(50, 30, (x, y) => [x * 5, y * 8, 0, 255 - x]);
    expect(await prepareImage(pngOf(pixels), FIT)).toEqual(await prepareImage(pixels, FIT));
  });

  test('a grey 1-bit PNG whose rows are padded is read straight', async () => {
    const header = Buffer.from([0, 0, 0, 3, 0, 0, 0, 2, 1, 0, 0, 0, 0]);
    const chunks = { IHDR: header, IDAT: deflateSync(Buffer.from([0, 0b0110_0000, 0, 0b1000_0000])), IEND: [] };
    const body = Object.entries(chunks).flatMap(([type, data]) => [
      0,
      0,
      0,
      data.length,
      ...Buffer.from(type),
      ...data,
      0,
      0,
      0,
      0,
    ]);
    const file = Uint8Array.of(...pngOf(flat(8, 8)).subarray(0, 8), ...body);
    expect(rowsOf(await prepareImage(file, FIT))).toEqual(['#..', '.##']);
  });

  test('a PNG that is cut short is refused', async () => {
    const file = pngOf(pixelsOf(50, 30, (x, y) => x * y));
    await expect(prepareImage(file.subarray(0, file.length / 2), FIT)).rejects.toMatchObject({ reason: 'bad-image' });
  });

  test('another format is refused with advice', async () => {
    const gif = Uint8Array.from([...Buffer.from('GIF89a'), 1, 0, 1, 0, 0, 0, 0, 0x3b]);
    await expect(prepareImage(gif, FIT)).rejects.toMatchObject({
      reason: 'bad-image',
      message: expect.stringMatching(/Only PNG/),
    });
  });

  test.skipIf(!inject('referenceDir'))('PngSuite converts, interlaced or not alike', async () => {
    const folder = join(inject('referenceDir'), 'images/png');
    const convert = (name) => prepareImage(readFileSync(join(folder, name)), FIT);
    const names = readdirSync(folder).filter((name) => name.endsWith('.png'));
    expect(names).toHaveLength(161);
    await expect(convert('basi0g01.png')).rejects.toThrow(/interlaced 1-bit/);
    for (const name of names.filter((name) => !/^(bas|s\d\d)i..01/.test(name))) {
      const plain = name.replace(/^(bas|s\d\d)i/, '$1n');
      expect(await convert(name), name).toEqual(await convert(plain));
    }
  });
});

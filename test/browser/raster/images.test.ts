import { describe, expect, inject, onTestFinished, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { isBlack } from '../../../src/model/bitmap.ts';
import { box } from '../../../src/model/box.ts';
import { prepareImage } from '../../../src/raster/client.ts';
import { service } from '../../../src/raster/service.ts';
import { FIT, inkShare, pixelsOf, rowsOf } from '../../node/raster/pictures.ts';
import { REFERENCE_PNG_OF_BMP } from './bmp-pairs.ts';

function fileOf(width, height, paint, type = 'image/png') {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  context.fillStyle = 'black';
  paint(context);
  return canvas.convertToBlob({ type, quality: 1 });
}

const withCorner = (type) => fileOf(40, 20, (context) => context.fillRect(0, 0, 8, 8), type);

function withOrientation(jpeg, orientation) {
  const tiff = [0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
  const segment = Uint8Array.of(0xff, 0xe1, 0, tiff.length + 8, ...new TextEncoder().encode('Exif\0\0'), ...tiff);
  return new Blob([jpeg.slice(0, 2), segment, jpeg.slice(2)]);
}

test.each(['png', 'jpeg', 'webp'])('reads %s, from a Blob or from bytes that stay with the caller', async (kind) => {
  const file = await withCorner(`image/${kind}`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const expected = [...Array(8).fill('#'.repeat(8).padEnd(40, '.')), ...Array(12).fill('.'.repeat(40))];
  expect(rowsOf(await prepareImage(file, FIT))).toEqual(expected);
  expect(rowsOf(await prepareImage(bytes, FIT))).toEqual(expected);
  expect(bytes.length).toBe(file.size);
});

test('reads GIF', async () => {
  const screen = [...new TextEncoder().encode('GIF89a'), 1, 0, 1, 0, 0x80, 0, 0, 0, 0, 0, 255, 255, 255];
  const frame = [0x2c, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 0x44, 1, 0, 0x3b];
  expect(rowsOf(await prepareImage(Uint8Array.of(...screen, ...frame), FIT))).toEqual(['#']);
});

test.each([
  [1, 40, 20, 0, 0],
  [2, 40, 20, 32, 0],
  [3, 40, 20, 32, 12],
  [4, 40, 20, 0, 12],
  [5, 20, 40, 0, 0],
  [6, 20, 40, 12, 0],
  [7, 20, 40, 12, 32],
  [8, 20, 40, 0, 32],
])('EXIF orientation %i applies once, before fitting', async (orientation, widthDots, heightDots, x, y) => {
  const file = withOrientation(await withCorner('image/jpeg'), orientation);
  const fit = { ...FIT, maxWidthDots: widthDots };
  const bitmap = await prepareImage(file, fit);
  expect(bitmap).toMatchObject({ widthDots, heightDots });
  expect(inkShare(bitmap, box(x, y, 8, 8))).toBe(1);
  expect(inkShare(bitmap)).toBe(64 / 800);
  expect(await service.convertImage(file, fit)).toEqual(bitmap);
});

test('transparency in a file lands on white', async () => {
  const { data } = pixelsOf(120, 40, (x) => [0, 0, 0, [0, 128, 255][Math.floor(x / 40)]]);
  const file = await fileOf(120, 40, (context) => context.putImageData(new ImageData(data, 120), 0, 0));
  const bitmap = await prepareImage(file, { ...FIT, widthDots: 60 });
  const [white, grey, black] = [0, 20, 40].map((x) => inkShare(bitmap, box(x + 2, 0, 16, 20)));
  expect([white, black]).toEqual([0, 1]);
  expect(grey).toBeCloseTo(0.5, 1);
});

test.each([
  [512, 4483],
  [576, 40_000],
])('%i x %i loses no row and has no seam in its shading', async (width, height) => {
  const file = await fileOf(width, height, (context) => {
    for (let y = 0; y < height; y++) context.fillRect(y % 251, y, 1, 1);
    context.fillStyle = '#606060';
    context.fillRect(256, 0, width, height);
  });
  const bitmap = await prepareImage(file, FIT);
  expect(bitmap.heightDots).toBe(height);
  const rows = Array.from({ length: height }, (_, y) => y);
  expect(rows.filter((y) => !isBlack(bitmap, y % 251, y) || isBlack(bitmap, (y + 1) % 251, y))).toEqual([]);
  const seams = rows.slice(4).filter((y) => Math.abs(inkShare(bitmap, box(300, y, 128, 1)) - 0.64) > 0.1);
  expect(seams).toEqual([]);
});

test('an image wider than a canvas tile shrinks whole', async () => {
  const file = await fileOf(10_000, 100, (context) => context.fillRect(4000, 0, 5000, 100));
  expect(rowsOf(await prepareImage(file, { maxWidthDots: 10, tooWide: 'shrink' }))).toEqual(['....#####.']);
});

test('a header that claims too many pixels is refused as too big, not as damaged', async () => {
  const bytes = new Uint8Array(await (await withCorner()).arrayBuffer());
  new DataView(bytes.buffer).setUint32(16, 60_000);
  new DataView(bytes.buffer).setUint32(20, 60_000);
  await expect(prepareImage(bytes, { ...FIT, tooWide: 'shrink' })).rejects.toThrow(/60000 x 60000 pixels/);
});

test('what is not an image is refused', async () => {
  const cutShort = (await withCorner()).slice(0, 40);
  for (const file of [new Blob([]), new Blob(['Hello']), cutShort]) {
    await expect(prepareImage(file, FIT)).rejects.toMatchObject({
      reason: 'bad-image',
      message: expect.stringMatching(/damaged/),
    });
  }
});

describe.skipIf(!inject('referenceDir'))('the reference images', () => {
  async function convert(path) {
    const base64 = await commands.readFile(`${inject('referenceDir')}/images/${path}`, 'base64');
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return prepareImage(bytes, FIT);
  }

  test.each(Object.entries(REFERENCE_PNG_OF_BMP))('%s.bmp prints as %s.png does', async (bmp, png) => {
    const bitmap = await convert(`bmp/${bmp}.bmp`);
    expect(inkShare(bitmap)).toBeGreaterThan(0.1);
    expect(rowsOf(bitmap)).toEqual(rowsOf(await convert(`bmp/ref/${png}.png`)));
  });

  test('every file converts', async () => {
    const paths = inject('referenceImages').filter((path) => /\.(bmp|png)$/.test(path));
    expect(paths).toHaveLength(202);
    for (const path of paths) expect((await convert(path)).bytes.length, path).toBeGreaterThan(0);
  });
});

test('pixels that were handed to a worker which then dies are made again, and the caller keeps its own', async () => {
  const pixels = new ImageData(16, 2);
  pixels.data.set([0, 0, 0, 255]);
  const { postMessage } = Worker.prototype;
  const spy = vi.spyOn(Worker.prototype, 'postMessage').mockImplementationOnce(function (...message) {
    postMessage.apply(this, message);
    this.terminate();
  });
  onTestFinished(() => spy.mockRestore());
  const { bytes } = await prepareImage(pixels, { maxWidthDots: 576, tooWide: 'refuse' });
  expect([...bytes]).toEqual([0x80, 0, 0, 0]);
  expect(spy.mock.calls.map(([{ args }]) => args[0].levels.length)).toEqual([0, 0]);
  expect(pixels.data).toHaveLength(16 * 2 * 4);
});

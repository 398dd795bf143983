import { describe, expect, test } from 'vitest';
import { box } from '../../../src/model/box.ts';
import { prepareImage } from '../../../src/raster/client.ts';
import { FIT, inkShare, pixelsOf, rowsOf } from './pictures.ts';

/** A row of letters like H, each 14 x 20 dots with strokes of 3, between x = 20 and 200 and y = 20 and 40. */
function isLetter(x, y) {
  if (x < 20 || x >= 200 || y < 20 || y >= 40) return false;
  const across = x % 20;
  return across < 3 || (across >= 11 && across < 14) || (across < 14 && y >= 29 && y < 32);
}

const dotsWhere = (width, height, isInk) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => (isInk(x, y) ? '#' : '.')).join(''));
const photoLevel = (x, y) => 128 + 60 * Math.sin(x / 17) * Math.cos(y / 23) + (((x * 7919 + y * y * 104729) % 31) - 15);
const BAR = box(8, 8, 224, 44);
const isInBar = (x, y) => x >= 8 && x < 232 && y >= 8 && y < 52;

describe.each(['auto', 'threshold'])('with dither %s', (dither) => {
  const print = (width, height, colorAt) => prepareImage(pixelsOf(width, height, colorAt), { ...FIT, dither });

  test.each([[60], [120], [190], [210], [[255, 165, 0]], [[13, 110, 253]]])('type in %j is solid', async (color) => {
    const paper = await print(240, 60, (x, y) => (isLetter(x, y) ? color : 255));
    expect(rowsOf(paper)).toEqual(dotsWhere(240, 60, isLetter));
  });

  test.each([[30], [110], [[255, 165, 0]]])('white type on a bar of %j is white on black', async (color) => {
    const paper = await print(240, 60, (x, y) => (isInBar(x, y) && !isLetter(x, y) ? color : 255));
    expect(rowsOf(paper)).toEqual(dotsWhere(240, 60, (x, y) => isInBar(x, y) && !isLetter(x, y)));
  });

  test.each([
    [0, 200],
    [90, 225],
    [150, 232],
  ])('type in %i on a tint of %i leaves nothing of the tint', async (ink, tint) => {
    const paper = await print(240, 60, (x, y) => (isLetter(x, y) ? ink : isInBar(x, y) ? tint : 255));
    expect(rowsOf(paper)).toEqual(dotsWhere(240, 60, isLetter));
  });

  test('dark type on a mid-grey bar is black on white', async () => {
    const paper = await print(240, 60, (x, y) => (isLetter(x, y) ? 0 : isInBar(x, y) ? 150 : 255));
    const inside = box(BAR.xDots + 4, BAR.yDots + 4, BAR.widthDots - 8, BAR.heightDots - 8);
    expect(rowsOf(paper, inside)).toEqual(dotsWhere(216, 36, (x, y) => isLetter(x + 12, y + 12)));
  });

  test("a pale logo's disc prints as its letters do", async () => {
    const isLogo = (x, y) => (x < 200 && isLetter(x / 3 + 20, y / 3 + 17)) || Math.hypot(x - 260, y - 40) < 36;
    const paper = await print(300, 80, (x, y) => (isLogo(x, y) ? 190 : 255));
    expect(inkShare(paper, box(240, 20, 40, 40))).toBe(1);
  });

  test.each([0.3, 0.5, 0.8])('a line of %f dots survives at any offset, as does a faint rule', async (widthDots) => {
    const cover = (x, from) => Math.max(0, Math.min(x + 1, from + widthDots) - Math.max(x, from));
    const starts = [10, 20.25, 30.5, 40.75, 50.9];
    const level = (x) => (x === 70 ? 225 : 255 * (1 - starts.reduce((sum, from) => sum + cover(x, from), 0)));
    const rows = new Set(rowsOf(await print(80, 30, level)));
    expect([...rows].map((row) => row.match(/#{1,2}(?=\.)/g).length)).toEqual([6]);
  });

  test.each([0.1, 0.4, 0.47, 0.5, 0.6])(
    'a black line of one dot stays one dot, %f of a dot off the grid',
    async (shift) => {
      const paper = await print(40, 20, (x, y) => ({ 9: 255 * shift, 10: 255 * (1 - shift) })[y] ?? 255);
      expect(inkShare(paper)).toBe(1 / 20);
    },
  );

  test('black squares that were drawn one by one leave no seams', async () => {
    const paper = await print(60, 60, (x, y) => [0, 64, 81][Number(x % 6 === 5) + Number(y % 6 === 5)]);
    expect(inkShare(paper)).toBe(1);
  });

  test.each([0.2, 0.45, 0.55, 0.8])('bars that lie %f of a dot off the grid keep their widths', async (shift) => {
    const modules = [...'0000110100011101111001010000'].flatMap((module) => [module, module]).map(Number);
    const paper = await print(56, 40, (x) => 255 * (1 - (1 - shift) * modules[x] - shift * (modules[x - 1] ?? 0)));
    expect(rowsOf(paper)).toEqual(dotsWhere(56, 40, (x) => modules[x - Math.round(shift)]));
  });
});

test('a photo is shaded while grey type close beside it is solid', async () => {
  const paper = await prepareImage(
    pixelsOf(240, 180, (x, y) => (y >= 45 ? photoLevel(x, y) : isLetter(x, y) ? 170 : 255)),
    FIT,
  );
  expect(rowsOf(paper, box(0, 0, 240, 44))).toEqual(dotsWhere(240, 44, isLetter));
  for (let y = 48; y < 168; y += 12) {
    for (let x = 0; x < 240; x += 12) {
      const tone = 1 - photoLevel(x + 6, y + 6) / 255;
      expect(Math.abs(inkShare(paper, box(x, y, 12, 12)) - tone), `at ${x}, ${y}`).toBeLessThan(0.15);
    }
  }
});

test('the grainy paper of a scan prints white', async () => {
  const grain = (x, y) => ((x * 7919 + y * y * 104729) % 7) - 3;
  const paper = await prepareImage(
    pixelsOf(240, 60, (x, y) => (isLetter(x, y) ? 50 : 205 + x / 12) + grain(x, y)),
    FIT,
  );
  expect(rowsOf(paper)).toEqual(dotsWhere(240, 60, isLetter));
});

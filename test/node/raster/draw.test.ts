import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, turnedSize } from '../../../src/model/box.ts';
import { drawItems } from '../../../src/raster/client.ts';
import { bitmapOf, rowsOf, size, STYLE, turnClockwise } from './pictures.ts';

const barcode = (shape, modules, moduleDots, area, rotation = 0) => ({
  kind: 'barcode',
  box: area,
  rotation,
  moduleDots,
  symbol: { symbology: 'code128', shape, modules: bitmapOf(modules), quietModules: 0, text: '' },
});

test('ink adds up, and only a white fill erases', async () => {
  const page = await drawItems(size(10, 2), [
    { kind: 'fill', color: 'black', box: box(0, 0, 9, 2) },
    { kind: 'fill', color: 'white', box: box(2, 1, 5, 9) },
    { kind: 'image', rotation: 0, box: box(0, 1, 4, 1), bitmap: bitmapOf(['...#']) },
  ]);
  expect(rowsOf(page)).toEqual(['#########.', '##.#...##.']);
});

test('a linear barcode has whole dots per module and the height of its box', async () => {
  const upright = await drawItems(size(12, 3), [barcode('linear', ['#.##'], 3, box(0, 0, 12, 3))]);
  expect(rowsOf(upright)).toEqual(Array(3).fill('###...######'));
  const turned = await drawItems(size(3, 12), [barcode('linear', ['#.##'], 3, box(0, 0, 3, 12), 90)]);
  expect(rowsOf(turned)).toEqual(turnClockwise(rowsOf(upright)));
});

test('a matrix barcode has square modules', async () => {
  const page = await drawItems(size(4, 4), [barcode('matrix', ['#.', '##'], 2, box(0, 0, 4, 4))]);
  expect(rowsOf(page)).toEqual(['##..', '##..', '####', '####']);
});

test('any image, turned, placed and clipped anyhow, lands dot for dot', async () => {
  const length = fc.integer({ min: 1, max: 30 });
  const offset = fc.integer({ min: -20, max: 25 });
  const picture = fc.tuple(length, length).chain(([width, height]) => {
    const row = fc.string({ unit: fc.constantFrom('#', '.'), minLength: width, maxLength: width });
    return fc.array(row, { minLength: height, maxLength: height });
  });
  const clips = fc.option(fc.tuple(offset, offset, length, length), { nil: undefined, freq: 2 });
  const rotations = fc.constantFrom(0, 90, 180, 270);
  const property = fc.asyncProperty(picture, offset, offset, rotations, clips, async (rows, x, y, rotation, clip) => {
    const bitmap = bitmapOf(rows);
    const area = { xDots: x, yDots: y, ...turnedSize(bitmap, rotation) };
    const page = await drawItems(size(29, 27), [
      { kind: 'image', bitmap, rotation, box: area, clip: clip && box(...clip) },
    ]);
    const turned = turnClockwise(rows, rotation);
    const [left, top, width, height] = clip ?? [0, 0, 29, 27];
    const dotAt = (column, row) =>
      column >= left && column < left + width && row >= top && row < top + height && turned[row - y]?.[column - x];
    const expected = Array.from({ length: 27 }, (_, row) =>
      Array.from({ length: 29 }, (_, column) => dotAt(column, row)),
    );
    expect(page).toEqual(bitmapOf(expected));
  });
  await fc.assert(property, { seed: 7, numRuns: 300 });
});

test('text is refused clearly where there is no canvas', async () => {
  const item = { kind: 'text', text: 'A', style: STYLE, rotation: 0, box: box(0, 0, 12, 24) };
  await expect(drawItems(size(12, 24), [item])).rejects.toMatchObject({
    reason: 'unprintable',
    message: expect.stringMatching(/canvas/),
  });
});

import { expect, test } from 'vitest';
import { inspect } from '../../src/index.ts';
import { label, paperOf, receipt } from '../support/documents.ts';
import { inkBox } from '../support/paper.ts';

const MEDIA = { kind: 'gap', widthMm: 60, lengthMm: 40 };
const TAG = label([
  { type: 'text', text: 'Tea', xMm: 4, yMm: 4, widthMm: 30, heightMm: 4 },
  { type: 'box', xMm: 10, yMm: 10, widthMm: 46, heightMm: 26 },
]);
const inkOf = async (content, options) => inkBox((await paperOf(content, options)).paper());

test.each(['auto', 'raster'])('the print offset moves all of a label, in %s rendering', async (rendering) => {
  const plain = await inkOf(TAG, { media: MEDIA, rendering });
  const moved = await inkOf(TAG, { media: MEDIA, rendering, printOffset: { rightMm: -1.5, downMm: 2 } });
  expect(moved).toEqual({ ...plain, xDots: plain.xDots - 12, yDots: plain.yDots + 16 });
});

test('on a roll it moves things sideways only', async () => {
  const note = receipt({ type: 'text', text: 'Tea' });
  const plain = await inkOf(note);
  expect(await inkOf(note, { printOffset: { rightMm: 1, downMm: 5 } })).toEqual({ ...plain, xDots: plain.xDots + 8 });
});

test('what it pushes out of the reach of the head is a warning', async () => {
  const codes = async (printOffset) =>
    (await inspect(TAG, { media: MEDIA, printOffset })).warnings.map(({ code }) => code);
  expect(await codes({ rightMm: 10, downMm: 4 })).toEqual([]);
  expect(await codes({ downMm: 4.5 })).toEqual(['cropped']);
  expect(await codes({ downMm: -5 })).toEqual(['cropped']);
});

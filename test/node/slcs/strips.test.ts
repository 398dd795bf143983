import { expect, test } from 'vitest';
import { blankBitmap, setBlack } from '../../../src/model/bitmap.ts';
import { box } from '../../../src/model/box.ts';
import { stripsOf } from '../../../src/print/strips.ts';

const block = (yDots, heightDots) => ({ kind: 'fill', color: 'black', box: box(0, yDots, 50, heightDots) });
const pageOf = (items) => ({ kind: 'page', widthDots: 576, heightDots: 700, items, cutAfter: true });
const outline = (strips) => strips.map(({ heightDots, items }) => [heightDots, ...items.map(({ box }) => box.yDots)]);

test('strips end on blank rows, and only the last is cut', () => {
  const strips = stripsOf(pageOf([block(0, 250), block(260, 100), block(500, 200)]), 200);
  expect(outline(strips)).toEqual([
    [251, 0],
    [200, 9],
    [249, 49],
  ]);
  expect(strips.map(({ cutAfter }) => cutAfter)).toEqual([false, false, true]);
});

test('a picture is cut at its own blank rows, and a page without any stays whole', () => {
  const bitmap = blankBitmap(8, 700);
  for (let yDots = 0; yDots < 700; yDots++) if (yDots !== 333) setBlack(bitmap, 0, yDots);
  const picture = { kind: 'image', rotation: 0, bitmap, box: box(0, 0, 8, 700) };
  expect(outline(stripsOf(pageOf([picture]), 200))).toEqual([
    [334, 0],
    [366, -334],
  ]);
  const solid = pageOf([block(0, 700)]);
  expect(stripsOf(solid, 200)).toEqual([solid]);
});

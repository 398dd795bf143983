import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blankBitmap, setBlack } from '../../../src/model/bitmap.ts';
import { box, intersection } from '../../../src/model/box.ts';
import { concatBytes, latin1Bytes, latin1Text } from '../../../src/model/bytes.ts';
import { fill } from '../../../src/raster/paint.ts';
import { MAX_COMMAND_BYTES } from '../../../src/slcs/wire-page.ts';
import { encodeInk } from '../../../src/slcs/ink.ts';
import { encodePicture } from '../../../src/slcs/picture.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';

const WIDTH_DOTS = 576;
const HEIGHT_DOTS = 400;
const WITH_BARS = { keepClear: [], usesBars: true };
const between = (min, max) => fc.integer({ min, max });
const sizeOf = (commands) => concatBytes(commands).length;
const namesOf = (commands) => new Set(commands.map((command) => latin1Text(command.subarray(0, 2))));

function paint(bitmap, area, color = 'black') {
  const shown = intersection(area, box(0, 0, bitmap.widthDots, bitmap.heightDots));
  if (shown) fill(bitmap, shown, color);
}

/** Bars and gaps of these widths in turn. */
function paintBars(bitmap, { xDots, yDots, heightDots }, widths) {
  widths.forEach((widthDots, index) => {
    paint(bitmap, box(xDots, yDots, widthDots, heightDots), index % 2 ? 'white' : 'black');
    xDots += widthDots;
  });
}

const SHAPES = {
  bars: paintBars,
  block: (bitmap, area) => paint(bitmap, area),
  hole: (bitmap, area) => paint(bitmap, area, 'white'),
  frame(bitmap, area, [lineDots]) {
    paint(bitmap, area);
    const { xDots, yDots, widthDots, heightDots } = area;
    paint(
      bitmap,
      box(xDots + lineDots, yDots + lineDots, widthDots - 2 * lineDots, heightDots - 2 * lineDots),
      'white',
    );
  },
  specks(bitmap, { xDots, yDots }, steps) {
    for (const [index, step] of steps.entries()) paint(bitmap, box(xDots + index, yDots + step * index, step, 1));
  },
};

/** Shapes that cross, touch, and run off every edge. */
const labels = fc
  .array(
    fc.record({
      shape: fc.constantFrom('bars', ...Object.keys(SHAPES)),
      area: fc.tuple(between(-20, WIDTH_DOTS), between(-20, HEIGHT_DOTS), between(1, 600), between(1, 300)),
      widths: fc.array(between(1, 6), { minLength: 1, maxLength: 80, size: 'max' }),
    }),
    { minLength: 1, maxLength: 8 },
  )
  .map((shapes) => {
    const bitmap = blankBitmap(WIDTH_DOTS, HEIGHT_DOTS);
    for (const { shape, area, widths } of shapes) SHAPES[shape](bitmap, box(...area), widths);
    return bitmap;
  });

async function printed(commands, firmware) {
  const printer = new VirtualPrinter({ firmware });
  await printer.port.open({ baudRate: 115200 });
  const page = [latin1Bytes(`CB\r\nSL${HEIGHT_DOTS},0,C,0\r\n`), ...commands, latin1Bytes('P1\r\n')];
  await printer.port.writable.getWriter().write(concatBytes(page));
  expect(printer.problems).toEqual([]);
  return printer.pages[0].bitmap;
}

test('the paper is the bitmap, dot for dot, however the firmware draws pictures and rectangles', async () => {
  const firmwares = ['outside', 'inside'].flatMap((blockCorner) => [
    { blockCorner, pictures: 'or' },
    { blockCorner, pictures: 'overwrite', alignsPicturesToBytes: true },
  ]);
  let withBars = 0;
  const isExact = async (bitmap) => {
    const commands = encodeInk(bitmap, WITH_BARS);
    if (namesOf(commands).has('BD')) withBars++;
    expect(Math.max(0, ...commands.map(({ length }) => length))).toBeLessThanOrEqual(MAX_COMMAND_BYTES);
    for (const firmware of firmwares) {
      expect(Buffer.compare((await printed(commands, firmware)).bytes, bitmap.bytes), JSON.stringify(firmware)).toBe(0);
    }
  };
  await fc.assert(fc.asyncProperty(labels, isExact), { seed: 15, numRuns: 120 });
  expect(withBars).toBeGreaterThan(60);
});

test('with bars switched off there are only pictures, and they are exact', async () => {
  const isExact = async (bitmap) => {
    const commands = encodeInk(bitmap, { keepClear: [], usesBars: false });
    expect(namesOf(commands)).not.toContain('BD');
    expect(Buffer.compare((await printed(commands, { pictures: 'overwrite' })).bytes, bitmap.bytes)).toBe(0);
  };
  await fc.assert(fc.asyncProperty(labels, isExact), { seed: 16, numRuns: 40 });
});

test('a barcode in a frame takes a tenth of its picture, even with gaps of one dot', () => {
  const bitmap = blankBitmap(WIDTH_DOTS, HEIGHT_DOTS);
  SHAPES.frame(bitmap, box(4, 4, 568, 392), [3]);
  paintBars(
    bitmap,
    box(40, 20, 0, 360),
    Array.from({ length: 61 }, (_, index) => [9, 1, 4, 12, 2, 7][index % 6]),
  );
  expect(sizeOf(encodeInk(bitmap, WITH_BARS))).toBeLessThan(sizeOf(encodePicture(bitmap)) / 10);
});

test('ink at both sides of the page is sent without the white between', () => {
  const bitmap = blankBitmap(WIDTH_DOTS, HEIGHT_DOTS);
  for (let yDots = 0; yDots < 30; yDots++) for (const xDots of [0, 568]) setBlack(bitmap, xDots + (yDots % 8), yDots);
  expect(encodeInk(bitmap, WITH_BARS).map(({ length }) => length)).toEqual([40, 40]);
});

test('no picture covers a box that the printer fills itself', () => {
  const bitmap = blankBitmap(WIDTH_DOTS, HEIGHT_DOTS);
  for (const xDots of [3, 19]) setBlack(bitmap, xDots, 0);
  expect(encodeInk(bitmap, WITH_BARS)).toHaveLength(1);
  expect(encodeInk(bitmap, { ...WITH_BARS, keepClear: [box(8, 0, 8, 20)] })).toHaveLength(2);
});

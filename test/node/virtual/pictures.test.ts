import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import UPNG from 'upng-js';
import { describe, expect, inject, test } from 'vitest';
import { blankBitmap, isBlack, setBlack } from '../../../src/model/bitmap.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { bitmapToPng } from '../../../src/virtual/png.ts';
import { renderSlcs } from '../../../src/virtual/render.ts';
import { bytesOf, connect, kindsOf, marksOf, page, plainPicture, words } from './bench.ts';

const referenceDir = inject('referenceDir');
const SEED = 20;

/** The slow and obvious way to put a picture on a page. */
function pageWith(picture, xDots, yDots, lengthDots) {
  const expected = blankBitmap(576, lengthDots);
  for (let y = 0; y < picture.heightDots; y++) {
    for (let x = 0; x < picture.widthDots; x++) if (isBlack(picture, x, y)) setBlack(expected, xDots + x, yDots + y);
  }
  return expected;
}

const isSame = (a, b) => a.heightDots === b.heightDots && Buffer.compare(a.bytes, b.bytes) === 0;

const chunkSizes = fc.array(fc.integer({ min: 1, max: 700 }), { minLength: 1 });

async function printInChunks(stream, sizes, options) {
  const { printer, writer } = await connect(options);
  for (let start = 0, turn = 0; start < stream.length; turn++) {
    await writer.write(stream.subarray(start, (start += sizes[turn % sizes.length])));
  }
  return printer;
}

describe.skipIf(!referenceDir)("the vendor's streams", () => {
  const vector = (name) => readFileSync(join(referenceDir, 'vectors', name));

  function readPbm(name) {
    const file = vector(`picture-${name}.pbm`);
    const [header, width, height] = /^P4\s(\d+)\s(\d+)\s/.exec(file.toString('latin1'));
    return { widthDots: Number(width), heightDots: Number(height), bytes: file.subarray(header.length) };
  }

  test.each([
    ['ld', 'small', 16, 8],
    ['lc', 'small', 16, 8],
    ['ld', 'odd', 3, 5],
    ['lc', 'odd', 3, 5],
    ['ld', 'wide', 0, 0],
    ['lc', 'wide', 0, 0],
    ['lc', 'tall', 0, 0],
  ])('%s-%s gives its picture, in any chunking', async (command, name, xDots, yDots) => {
    const stream = vector(`winsdk-pv3-${command}-${name}.slcs`);
    const expected = pageWith(readPbm(name), xDots, yDots, Number(/SL(\d+)/.exec(stream.toString('latin1'))[1]));
    const property = fc.asyncProperty(chunkSizes, fc.constantFrom('in-order', 'overtake'), async (sizes, queries) => {
      const printer = await printInChunks(stream, sizes, { firmware: { queries } });
      expect(isSame(printer.paper(), expected)).toBe(true);
      expect(kindsOf(printer)).toEqual(name === 'tall' ? ['page-too-long'] : []);
    });
    await fc.assert(property, { seed: SEED, numRuns: 20, examples: [[[1], 'overtake']] });
  });

  test.each([
    ['pv3-lzma-wide', 1, ['unsupported']],
    ['pv3-info-queries', 0, []],
    ['pv3-label', 1, Array(9).fill('not-drawn')],
    ['pv3-limits', 7, ['malformed', 'not-drawn', 'unknown-command', 'malformed']],
  ])('%s is understood', (name, pageCount, kinds) => {
    const result = renderSlcs(vector(`winsdk-${name}.slcs`), 'PV3');
    expect(result.pages).toHaveLength(pageCount);
    expect(kindsOf(result)).toEqual(kinds);
  });
});

const bitmaps = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }))
  .chain(([rowBytes, heightDots]) =>
    fc
      .uint8Array({ minLength: rowBytes * heightDots, maxLength: rowBytes * heightDots })
      .map((bytes) => ({ widthDots: rowBytes * 8, heightDots, bytes })),
  );

test('a picture lands on the very dot, margin included', () => {
  const property = fc.property(bitmaps, fc.nat(500), fc.nat(20), (picture, x, y) => {
    const stream = bytesOf('SM2,1\nSL32\n', plainPicture(x, y, picture.widthDots / 8, picture.bytes), 'P1\n');
    expect(isSame(renderSlcs(stream, 'PV3').pages[0].bitmap, pageWith(picture, x + 2, y + 1, 32))).toBe(true);
  });
  fc.assert(property, { seed: SEED });
});

test('an absurd header is reported, and swallows as many bytes as it names', async () => {
  const { printer, send } = await connect();
  await send('LD', words(0, 0, 2000, 1000), new Uint8Array(2_000_000 - 3), 'P1\r', page(1));
  await send('LD', words(0, 0, 0xffff, 0xffff), page(2));
  expect(marksOf(printer.pages)).toEqual([1]);
  expect(kindsOf(printer)).toEqual(['out-of-range', 'out-of-range']);
});

test.each([
  ['a run past the end', [0xff, 3]],
  ['a run of nothing', [0, 0, 0xff, 2]],
])('%s is malformed', (_, data) => {
  const result = renderSlcs(bytesOf('LCR\0', words(0, 0, 2, 1), data, 'P1\r\n'), 'PV3');
  expect([kindsOf(result), marksOf(result.pages)]).toEqual([['malformed'], [0xff]]);
});

test('only ink, not padding, counts as off the page', () => {
  const problemsOf = (byte) => kindsOf(renderSlcs(bytesOf('SW12\r\n', plainPicture(8, 0, 1, [byte])), 'PV3'));
  expect([problemsOf(0xf0), problemsOf(0xf8)]).toEqual([[], ['off-page']]);
});

test('any mix of commands and noise reads the same in any chunking', async () => {
  const pieces = [
    '\r\n',
    '\r\n',
    'P1\r',
    'SL16\r',
    'CB',
    '^cp',
    'LC',
    'LCR\0',
    'T1,1,b,1,1,0,1,N,B,',
    "'",
    'BD1,1,9,9,',
  ];
  const piece = fc.oneof(fc.constantFrom(...pieces, plainPicture(1, 1, 1, [5, 13])), fc.uint8Array({ maxLength: 3 }));
  const property = fc.asyncProperty(fc.array(piece, { size: 'medium' }), chunkSizes, async (parts, sizes) => {
    const stream = bytesOf(...parts);
    const whole = await printInChunks(stream, [stream.length]);
    const split = await printInChunks(
      stream,
      sizes.map((size) => 1 + (size % 5)),
    );
    expect([split.commands, split.problems]).toEqual([whole.commands, whole.problems]);
    expect(isSame(split.paper(), whole.paper())).toBe(true);
  });
  await fc.assert(property, { seed: SEED });
});

describe('PNG', () => {
  test('is one bit deep and gives back every dot', () => {
    const property = fc.property(bitmaps, fc.nat(7), (padded, paddingDots) => {
      const bitmap = { ...padded, widthDots: padded.widthDots - paddingDots };
      const image = UPNG.decode(bitmapToPng(bitmap).buffer);
      expect(image).toMatchObject({ width: bitmap.widthDots, height: bitmap.heightDots, depth: 1, ctype: 0 });
      expect(image.data.subarray(0, bitmap.bytes.length)).toEqual(bitmap.bytes.map((byte) => ~byte));
    });
    fc.assert(property, { seed: SEED });
  });

  test('of no paper is one row, and ends with the checksum that every PNG ends with', () => {
    const png = new VirtualPrinter({ model: 'PV4' }).toPng();
    expect(UPNG.decode(png.buffer)).toMatchObject({ width: 832, height: 1 });
    expect([...png.slice(-4)]).toEqual([0xae, 0x42, 0x60, 0x82]);
  });
});

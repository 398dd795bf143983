import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blankBitmap } from '../../../src/model/bitmap.ts';
import { concatBytes, latin1Text } from '../../../src/model/bytes.ts';
import { paperFor } from '../../../src/model/paper.ts';
import { MAX_BAND_PLAIN_BYTES, MAX_COMMAND_BYTES, wirePage } from '../../../src/slcs/wire-page.ts';
import { encodePicture } from '../../../src/slcs/picture.ts';
import { runLengthEncode } from '../../../src/slcs/run-length.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { seededRandom } from '../../simulation/sheets.ts';

const PROPERTY = { seed: 20261220, numRuns: 100 };
/** Bytes that mean something to the run-length coding or to a line parser. */
const AWKWARD = [0x00, 0xff, 0x0d, 0x0a, 0x5e, 0x50, 0x31, 0x11, 0x13];

/** Stretches of white, black, awkward bytes and noise, from one byte long to many rows. */
const bitmaps = fc
  .record({
    widthDots: fc.oneof(fc.integer({ min: 1, max: 832 }), fc.constantFrom(576, 832)),
    heightDots: fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 2432 })),
    longestStretch: fc.constantFrom(2, 40, 600, 20_000),
    seed: fc.nat(),
  })
  .map(({ widthDots, heightDots, longestStretch, seed }) => {
    const random = seededRandom(seed);
    const bitmap = blankBitmap(widthDots, heightDots);
    const { bytes } = bitmap;
    const fills = [() => 0, () => 0, () => 0xff, () => random.pick(AWKWARD), () => random.between(0, 255)];
    for (let index = 0; index < bytes.length;) {
      const [fill, end] = [random.pick(fills), Math.min(bytes.length, index + random.between(1, longestStretch))];
      while (index < end) bytes[index++] = fill();
    }
    const rowBytes = bytes.length / heightDots;
    for (let end = rowBytes; end <= bytes.length; end += rowBytes) bytes[end - 1] &= 0xff << (rowBytes * 8 - widthDots);
    return bitmap;
  });

function cropBytes({ bytes, heightDots }, leftByte, topDots, widthBytes, rows) {
  const rowBytes = bytes.length / heightDots;
  const start = (row) => (topDots + row) * rowBytes + leftByte;
  return concatBytes(Array.from({ length: rows }, (_, row) => bytes.subarray(start(row), start(row) + widthBytes)));
}

test('any bitmap survives the encoder and the printer, however the firmware places pictures', async () => {
  const firmwares = fc.record({
    pictures: fc.constantFrom('or', 'overwrite'),
    alignsPicturesToBytes: fc.boolean(),
    queries: fc.constantFrom('in-order', 'overtake'),
  });
  const survives = async (bitmap, firmware) => {
    const { heightDots } = bitmap;
    const printer = new VirtualPrinter({ model: 'PV4', firmware });
    const frame = { paper: paperFor('PV4'), lengthDots: heightDots, copies: 1, cut: undefined };
    const { body, trigger } = wirePage(frame, encodePicture(bitmap));
    await printer.port.open({ baudRate: 115200 });
    await printer.port.writable.getWriter().write(concatBytes([...body, trigger]));

    const intended = blankBitmap(832, heightDots);
    const rowBytes = bitmap.bytes.length / heightDots;
    for (let row = 0; row < heightDots; row++) intended.bytes.set(cropBytes(bitmap, 0, row, rowBytes, 1), row * 104);
    expect([printer.pages.length, printer.problems]).toEqual([1, []]);
    expect(Buffer.compare(printer.pages[0].bitmap.bytes, intended.bytes)).toBe(0);
  };
  await fc.assert(fc.asyncProperty(bitmaps, firmwares, survives), PROPERTY);
});

test('every band keeps to its limits, starts on a byte, and is the shorter of LC and LD', () => {
  const names = new Set();
  const keepsLimits = (bitmap) =>
    encodePicture(bitmap).every((band) => {
      const name = latin1Text(band.subarray(0, 2));
      const header = new DataView(band.buffer, name === 'LD' ? 2 : 4);
      const [xDots, yDots, widthBytes, rows] = [0, 2, 4, 6].map((offset) => header.getUint16(offset, true));
      const plain = cropBytes(bitmap, xDots / 8, yDots, widthBytes, rows);
      const shortestBytes = Math.min(10 + plain.length, 12 + runLengthEncode(plain, new Uint8Array(2 * plain.length)));
      names.add(name);
      const fits = band.length <= MAX_COMMAND_BYTES && plain.length <= MAX_BAND_PLAIN_BYTES;
      return fits && xDots % 8 === 0 && band.length === shortestBytes;
    });
  fc.assert(fc.property(bitmaps, keepsLimits), PROPERTY);
  expect([...names].sort()).toEqual(['LC', 'LD']);
});

test('blank paper costs no bytes, around the ink or instead of it', () => {
  const bitmap = blankBitmap(576, 1200);
  expect(encodePicture(bitmap)).toEqual([]);
  bitmap.bytes[300 * 72 + 5] = 0x42;
  expect(encodePicture(bitmap)).toEqual([Uint8Array.of(0x4c, 0x44, 40, 0, 44, 1, 1, 0, 1, 0, 0x42)]);
});

test('only white and black bytes form runs, of 255 at most', () => {
  const plain = Uint8Array.of(0x3c, 0x3c, 0xff, ...new Uint8Array(600));
  const coded = new Uint8Array(2 * plain.length);
  expect([...coded.subarray(0, runLengthEncode(plain, coded))]).toEqual([0x3c, 0x3c, 0xff, 1, 0, 255, 0, 255, 0, 90]);
});

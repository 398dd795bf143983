import { isBlack } from '../../src/model/bitmap.ts';
import { bitmapToPng } from '../../src/virtual/png.ts';
import { bitmapOf } from './paper.ts';

const [WIDTH, HEIGHT] = [192, 64];

/** A frame with a disc at its left and a wedge at its right, so that any turn or mirroring shows. */
export const LOGO = bitmapOf(WIDTH, HEIGHT, (x, y) => {
  const isFrame = Math.min(x, y, WIDTH - 1 - x, HEIGHT - 1 - y) < 4;
  return isFrame || Math.hypot(x - 36, y - 32) < 20 || (x > 72 && x < 180 && y < 54 && y > 54 - (x - 72) * 0.4);
});

const littleEndian = (values, size) =>
  values.flatMap((value) => Array.from({ length: size }, (_, at) => (value >> (8 * at)) & 0xff));
const ascii = (text) => new TextEncoder().encode(text);
const rowsOf = () =>
  Array.from({ length: HEIGHT }, (_, y) => [...LOGO.bytes.subarray((y * WIDTH) / 8, ((y + 1) * WIDTH) / 8)]);

export const LOGO_PNG = bitmapToPng(LOGO);

export const LOGO_BMP = Uint8Array.of(
  ...ascii('BM'),
  ...littleEndian([62 + LOGO.bytes.length, 0, 62, 40, WIDTH, HEIGHT], 4),
  ...littleEndian([1, 1], 2),
  ...littleEndian([0, LOGO.bytes.length, 0, 0, 2, 0, 0xffffff, 0], 4),
  ...rowsOf().reverse().flat(),
);

/** With 128 colours a code is one byte, as long as the table is cleared before it grows. */
function gifRow(y) {
  const CLEAR = 0x80;
  const half = (start) => [CLEAR, ...Array.from({ length: WIDTH / 2 }, (_, x) => +isBlack(LOGO, start + x, y))];
  return [WIDTH + 2, ...half(0), ...half(WIDTH / 2)];
}

export const LOGO_GIF = Uint8Array.of(
  ...[...ascii('GIF87a'), ...littleEndian([WIDTH, HEIGHT], 2), 0x86, 0, 0],
  ...[255, 255, 255, ...Array(127 * 3).fill(0)],
  ...[0x2c, ...littleEndian([0, 0, WIDTH, HEIGHT], 2), 0, 7],
  ...Array.from({ length: HEIGHT }, (_, y) => gifRow(y)).flat(),
  ...[1, 0x81, 0, 0x3b],
);

export const urlOf = (bytes) => URL.createObjectURL(new Blob([bytes]));

import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';

/** Adds the ink of `source` to `target`, with its top left corner at the given place. What falls outside is lost. */
export function blit(target: Bitmap, source: Bitmap, xDots: number, yDots: number, blend?: 'invert' | 'erase'): void {
  const leftDots = Math.max(0, xDots);
  const rightDots = Math.min(target.widthDots, xDots + source.widthDots);
  if (leftDots >= rightDots) return;
  const topDots = Math.max(0, yDots);
  const bottomDots = Math.min(target.heightDots, yDots + source.heightDots);
  const from = source.bytes;
  const to = target.bytes;
  const fromStride = bytesPerRow(source.widthDots);
  const toStride = bytesPerRow(target.widthDots);
  const shift = xDots & 7;
  // A column of bytes at a time, so that the edges cost nothing in the inner loop.
  for (let column = leftDots >> 3; column * 8 < rightDots; column++) {
    const mask = (0xff >> Math.max(0, leftDots - column * 8)) & ~(0xff >> Math.min(8, rightDots - column * 8));
    let fromIndex = (topDots - yDots) * fromStride + column - (xDots >> 3);
    for (let index = topDots * toStride + column; index < bottomDots * toStride; index += toStride) {
      const pair = ((fromIndex > 0 ? (from[fromIndex - 1] ?? 0) : 0) << 8) | (from[fromIndex] ?? 0);
      const under = to[index] ?? 0;
      const ink = (pair >> shift) & mask;
      to[index] = blend === undefined ? under | ink : blend === 'invert' ? under ^ ink : under & ~ink;
      fromIndex += fromStride;
    }
  }
}

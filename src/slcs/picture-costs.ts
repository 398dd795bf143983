import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';
import { plainBytesOf, type Area } from './area.ts';
import { BLACK_BYTE, MAX_RUN, RUN_BYTES, WHITE_BYTE } from './run-length.ts';

const PLAIN_HEADER_BYTES = 10;
export const CODED_HEADER_BYTES = 12;

/**
 * What a byte adds to a run-length picture. A white run is charged to the ink that it follows, and a black run to
 * its last byte, so that white costs nothing, and any area with ink costs something.
 */
function codedBytesOf(byte: number, next: number): number {
  if (byte === WHITE_BYTE) return 0;
  const ownBytes = byte !== BLACK_BYTE ? 1 : next !== BLACK_BYTE ? RUN_BYTES : 0;
  return ownBytes + (next === WHITE_BYTE ? RUN_BYTES : 0);
}

/** Sums over any area in constant time: each entry holds the sum of all that lies above it and to its left. */
class SumTable {
  readonly #sums: Int32Array;
  readonly #stride: number;

  constructor({ widthDots, heightDots, bytes }: Bitmap, valueOf: (byte: number, next: number) => number) {
    const rowBytes = bytesPerRow(widthDots);
    const stride = (this.#stride = rowBytes + 1);
    const sums = (this.#sums = new Int32Array(stride * (heightDots + 1)));
    for (let yDots = 0; yDots < heightDots; yDots++) {
      let rowSum = 0;
      for (let column = 0; column < rowBytes; column++) {
        const index = yDots * rowBytes + column;
        const byte = bytes[index] ?? WHITE_BYTE;
        if (byte !== WHITE_BYTE) rowSum += valueOf(byte, bytes[index + 1] ?? WHITE_BYTE);
        const above = yDots * stride + column + 1;
        sums[above + stride] = (sums[above] ?? 0) + rowSum;
      }
    }
  }

  over({ leftByte, rightByte, topDots, bottomDots }: Area): number {
    const sums = this.#sums;
    const top = topDots * this.#stride;
    const bottom = bottomDots * this.#stride;
    const downToBottom = (sums[bottom + rightByte] ?? 0) - (sums[bottom + leftByte] ?? 0);
    return downToBottom - (sums[top + rightByte] ?? 0) + (sums[top + leftByte] ?? 0);
  }
}

/** Estimates what areas of a bitmap would cost as picture commands, without encoding them. */
export class PictureCosts {
  readonly #inked: SumTable;
  readonly #coded: SumTable;

  constructor(bitmap: Bitmap) {
    this.#inked = new SumTable(bitmap, () => 1);
    this.#coded = new SumTable(bitmap, codedBytesOf);
  }

  inkedBytes(area: Area): number {
    return this.#inked.over(area);
  }

  /** As one command, in the shorter coding. */
  commandBytes(area: Area): number {
    const plainBytes = plainBytesOf(area);
    const longRunBytes = (RUN_BYTES * (plainBytes - this.#inked.over(area))) / MAX_RUN;
    return Math.min(PLAIN_HEADER_BYTES + plainBytes, CODED_HEADER_BYTES + this.#coded.over(area) + longRunBytes);
  }

  /** The smallest area that holds the same ink, if there is any. */
  trimmed(area: Area): Area | undefined {
    if (this.inkedBytes(area) === 0) return undefined;
    let { leftByte, rightByte, topDots, bottomDots } = area;
    while (this.inkedBytes({ leftByte, rightByte, topDots, bottomDots: topDots + 1 }) === 0) topDots++;
    while (this.inkedBytes({ leftByte, rightByte, topDots: bottomDots - 1, bottomDots }) === 0) bottomDots--;
    while (this.inkedBytes({ leftByte, rightByte: leftByte + 1, topDots, bottomDots }) === 0) leftByte++;
    while (this.inkedBytes({ leftByte: rightByte - 1, rightByte, topDots, bottomDots }) === 0) rightByte--;
    return { leftByte, rightByte, topDots, bottomDots };
  }
}

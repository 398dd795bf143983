import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';
import type { Size } from '../model/box.ts';
import { plainBytesOf, type Area } from './area.ts';
import { BLACK_BYTE, MAX_RUN, RUN_BYTES, WHITE_BYTE } from './run-length.ts';

const PLAIN_HEADER_BYTES = 10;
export const CODED_HEADER_BYTES = 12;
/** Stands before the first byte of a picture. */
const NO_BYTE = -1;

/** What a byte adds to a run-length picture, after the byte before it. */
function codedBytesOf(byte: number, before: number): number {
  if (byte !== WHITE_BYTE && byte !== BLACK_BYTE) return 1;
  return byte === before ? 0 : RUN_BYTES;
}

/** Sums over any area in constant time: each entry holds the sum of all that lies above it and to its left. */
class SumTable {
  readonly #sums: Int32Array;
  readonly #stride: number;

  /** `values` has one for each byte of a bitmap of this size. */
  constructor({ widthDots, heightDots }: Size, values: Uint8Array) {
    const rowBytes = bytesPerRow(widthDots);
    const stride = (this.#stride = rowBytes + 1);
    const sums = (this.#sums = new Int32Array(stride * (heightDots + 1)));
    for (let yDots = 0; yDots < heightDots; yDots++) {
      let rowSum = 0;
      for (let column = 0; column < rowBytes; column++) {
        rowSum += values[yDots * rowBytes + column] ?? 0;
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
  readonly #bitmap: Bitmap;
  readonly #inked: SumTable;
  readonly #coded: SumTable;

  constructor(bitmap: Bitmap) {
    this.#bitmap = bitmap;
    const { bytes } = bitmap;
    const isInked = new Uint8Array(bytes.length);
    const codedBytes = new Uint8Array(bytes.length);
    let before = NO_BYTE;
    for (let index = 0; index < bytes.length; index++) {
      const byte = bytes[index] ?? WHITE_BYTE;
      if (byte !== WHITE_BYTE) isInked[index] = 1;
      codedBytes[index] = codedBytesOf(byte, before);
      before = byte;
    }
    this.#inked = new SumTable(bitmap, isInked);
    this.#coded = new SumTable(bitmap, codedBytes);
  }

  inkedBytes(area: Area): number {
    return this.#inked.over(area);
  }

  /**
   * The area's cost as one command, in the shorter coding. A cost of `limitBytes` or more may be overstated, which
   * saves time.
   */
  commandBytes(area: Area, limitBytes = Infinity): number {
    const { leftByte, rightByte, topDots, bottomDots } = area;
    const plainBytes = PLAIN_HEADER_BYTES + plainBytesOf(area);
    const longRunBytes = (RUN_BYTES * (plainBytesOf(area) - this.#inked.over(area))) / MAX_RUN;
    const afterFirstColumn = { leftByte: leftByte + 1, rightByte, topDots, bottomDots };
    const leastCodedBytes = CODED_HEADER_BYTES + this.#coded.over(afterFirstColumn) + longRunBytes;
    if (leastCodedBytes >= Math.min(plainBytes, limitBytes)) return plainBytes;
    return Math.min(plainBytes, leastCodedBytes + this.#firstColumnBytes(area));
  }

  /** A row's first byte follows the last of the row above, so its cost depends on the area and is in no table. */
  #firstColumnBytes({ leftByte, rightByte, topDots, bottomDots }: Area): number {
    const { widthDots, bytes } = this.#bitmap;
    const stride = bytesPerRow(widthDots);
    let sum = 0;
    let before = NO_BYTE;
    for (let rowStart = topDots * stride; rowStart < bottomDots * stride; rowStart += stride) {
      sum += codedBytesOf(bytes[rowStart + leftByte] ?? WHITE_BYTE, before);
      before = bytes[rowStart + rightByte - 1] ?? WHITE_BYTE;
    }
    return sum;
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

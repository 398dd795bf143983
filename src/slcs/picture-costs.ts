import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';
import { plainBytesOf, type Area } from './area.ts';
import { BLACK_BYTE, MAX_RUN, RUN_BYTES, WHITE_BYTE } from './run-length.ts';

const PLAIN_HEADER_BYTES = 10;
export const CODED_HEADER_BYTES = 12;

/** What a byte adds to a run-length picture, after the byte before it. */
function codedBytesOf(byte: number, before: number | undefined): number {
  if (byte !== WHITE_BYTE && byte !== BLACK_BYTE) return 1;
  return byte === before ? 0 : RUN_BYTES;
}

/** Sums over any area in constant time: each entry holds the sum of all that lies above it and to its left. */
class SumTable {
  readonly #sums: Int32Array;
  readonly #stride: number;

  constructor({ widthDots, heightDots, bytes }: Bitmap, valueOf: (byte: number, before: number | undefined) => number) {
    const rowBytes = bytesPerRow(widthDots);
    const stride = (this.#stride = rowBytes + 1);
    const sums = (this.#sums = new Int32Array(stride * (heightDots + 1)));
    for (let yDots = 0; yDots < heightDots; yDots++) {
      let rowSum = 0;
      for (let column = 0; column < rowBytes; column++) {
        const index = yDots * rowBytes + column;
        rowSum += valueOf(bytes[index] ?? WHITE_BYTE, bytes[index - 1]);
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
    this.#inked = new SumTable(bitmap, (byte) => (byte === WHITE_BYTE ? 0 : 1));
    this.#coded = new SumTable(bitmap, codedBytesOf);
  }

  inkedBytes(area: Area): number {
    return this.#inked.over(area);
  }

  /** As one command, in the shorter coding. A cost of `limitBytes` or more may be overstated, which saves time. */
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
    let before: number | undefined;
    for (let rowStart = topDots * stride; rowStart < bottomDots * stride; rowStart += stride) {
      sum += codedBytesOf(bytes[rowStart + leftByte] ?? WHITE_BYTE, before);
      before = bytes[rowStart + rightByte - 1];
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

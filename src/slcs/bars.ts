import { bytesPerRow, isBlack, type Bitmap } from '../model/bitmap.ts';
import { bottomOf, box, rightOf, type Box } from '../model/box.ts';
import type { Area } from './area.ts';
import { command } from './commands.ts';
import { RUN_BYTES, runLengthEncode, WHITE_BYTE } from './run-length.ts';

const FILL = 'O';
const ERASE = 'D';
/** The bytes of the two commands that draw one bar. */
const BAR_BYTES = 42;
/** Even the densest bars cost less as a picture when they are lower than this. */
const MIN_BAR_ROWS = 8;

interface Bar extends Box {
  /** False where it borders on other ink, which its overshoot cannot harm. */
  readonly hasWhiteBeside: boolean;
}

/** Bars that stand side by side, and the bytes that drawing them as rectangles is expected to save. */
interface BarGroup {
  readonly bars: readonly Bar[];
  readonly savedBytes: number;
}

/** For each byte, how many rows from its own downwards have the same byte in that column. */
function repeatCounts({ widthDots, bytes }: Bitmap): Uint16Array {
  const stride = bytesPerRow(widthDots);
  const counts = new Uint16Array(bytes.length).fill(1);
  for (let index = bytes.length - stride - 1; index >= 0; index--) {
    if (bytes[index] === bytes[index + stride]) counts[index] = (counts[index + stride] ?? 0) + 1;
  }
  return counts;
}

function clearDots(bytes: Uint8Array, rowStart: number, { xDots, widthDots }: Box): void {
  for (let dot = xDots; dot < xDots + widthDots; dot++) {
    const index = rowStart + (dot >> 3);
    bytes[index] = (bytes[index] ?? WHITE_BYTE) & ~(0x80 >> (dot & 7));
  }
}

/** Finds bars, frames and rules in a bitmap, whatever drew them: ink that stays the same for many rows. */
class BarFinder {
  readonly bars: Bar[] = [];
  /** The bitmap without the bars found so far. */
  readonly rest: Bitmap;
  readonly #original: Bitmap;
  readonly #stride: number;
  readonly #repeats: Uint16Array;
  readonly #coded: Uint8Array;

  constructor(bitmap: Bitmap) {
    this.#original = bitmap;
    this.rest = { ...bitmap, bytes: bitmap.bytes.slice() };
    this.#stride = bytesPerRow(bitmap.widthDots);
    this.#repeats = repeatCounts(bitmap);
    this.#coded = new Uint8Array(RUN_BYTES * this.#stride);
  }

  findAll(): void {
    const { bytes } = this.rest;
    for (let index = 0; index < bytes.length; index++) {
      if (bytes[index] === WHITE_BYTE || (this.#repeats[index] ?? 0) < MIN_BAR_ROWS) continue;
      const isTopOfInk = index < this.#stride || bytes[index - this.#stride] !== bytes[index];
      if (isTopOfInk) this.#take(this.#bestGroupAt(index % this.#stride, Math.floor(index / this.#stride)));
    }
  }

  #take(bars: readonly Bar[]): void {
    for (const bar of bars) {
      this.bars.push(bar);
      for (let yDots = bar.yDots; yDots < bottomOf(bar); yDots++) clearDots(this.rest.bytes, yDots * this.#stride, bar);
    }
  }

  /** Tries each area of unchanging rows that hangs from this byte: first the tallest, then wider and lower ones. */
  #bestGroupAt(column: number, topDots: number): readonly Bar[] {
    const rowsAt = (at: number): number =>
      at >= 0 && at < this.#stride ? (this.#repeats[topDots * this.#stride + at] ?? 0) : 0;
    let best: BarGroup = { bars: [], savedBytes: 0 };
    let leftByte = column;
    let rightByte = column + 1;
    for (let rows = rowsAt(column); rows >= MIN_BAR_ROWS; rows = Math.max(rowsAt(leftByte - 1), rowsAt(rightByte))) {
      while (rowsAt(leftByte - 1) >= rows) leftByte--;
      while (rowsAt(rightByte) >= rows) rightByte++;
      const group = this.#groupIn({ leftByte, rightByte, topDots, bottomDots: topDots + rows });
      if (group.savedBytes > best.savedBytes) best = group;
    }
    return best.bars;
  }

  #groupIn(area: Area): BarGroup {
    const bars = this.#barsIn(area);
    const rowStart = area.topDots * this.#stride;
    const row = this.rest.bytes.slice(rowStart, rowStart + this.#stride);
    const bytesBefore = runLengthEncode(row, this.#coded);
    for (const bar of bars) clearDots(row, 0, bar);
    const savedPerRow = Math.min(bytesBefore - runLengthEncode(row, this.#coded), this.#spanBytes(bars));
    return { bars, savedBytes: savedPerRow * (area.bottomDots - area.topDots - 1) - bars.length * BAR_BYTES };
  }

  /** What a row of the bars takes in a plain picture of their own. */
  #spanBytes(bars: readonly Bar[]): number {
    const [first, last] = [bars.at(0), bars.at(-1)];
    return first && last ? bytesPerRow(rightOf(last)) - (first.xDots >> 3) : 0;
  }

  /** Lists from left to right the bars whose commands can overshoot without harm: see `barCommands`. */
  #barsIn(area: Area): Bar[] {
    const { topDots } = area;
    const leftDots = area.leftByte * 8;
    const bars: Bar[] = [];
    let xDots = Math.min(area.rightByte * 8, this.rest.widthDots);
    while (xDots > leftDots) {
      while (xDots > leftDots && !isBlack(this.rest, xDots - 1, topDots)) xDots--;
      const rightDots = xDots;
      while (xDots > leftDots && isBlack(this.rest, xDots - 1, topDots)) xDots--;
      if (xDots === rightDots) break;
      const hasWhiteBeside =
        this.#isColumn(area, rightDots, 'white') &&
        (bars.at(-1)?.xDots === rightDots + 1 || this.#isColumn(area, rightDots + 1, 'white'));
      if (!hasWhiteBeside && !this.#isColumn(area, rightDots, 'black')) continue;
      bars.push({ ...box(xDots, topDots, rightDots - xDots, area.bottomDots - topDots - 1), hasWhiteBeside });
    }
    return bars.reverse();
  }

  #isColumn({ topDots, bottomDots }: Area, xDots: number, color: 'black' | 'white'): boolean {
    if (xDots >= this.#original.widthDots) return false;
    let yDots = topDots;
    while (yDots < bottomDots && isBlack(this.#original, xDots, yDots) === (color === 'black')) {
      yDots += this.#repeats[yDots * this.#stride + (xDots >> 3)] ?? 1;
    }
    return yDots >= bottomDots;
  }
}

/**
 * Whether `BD` paints its far corner is not known, so a command may overshoot by a column and a row. The row is one
 * that the bar has anyway, and stays in the picture. The column is erased by a second command, whose own overshoot
 * falls on white or on the next bar. So the dots come out the same either way.
 */
function barCommands(bar: Bar): Uint8Array[] {
  const [rightDots, bottomDots] = [rightOf(bar), bottomOf(bar)];
  const fill = command('BD', bar.xDots, bar.yDots, rightDots, bottomDots, FILL);
  return bar.hasWhiteBeside ? [fill, command('BD', rightDots, bar.yDots, rightDots + 1, bottomDots, ERASE)] : [fill];
}

/**
 * Commands for the ink that is cheaper as rectangles, and the ink that is left. Send the commands after its pictures.
 */
export function extractBars(bitmap: Bitmap): { commands: Uint8Array[]; rest: Bitmap } {
  const finder = new BarFinder(bitmap);
  finder.findAll();
  return { commands: finder.bars.flatMap(barCommands), rest: finder.rest };
}

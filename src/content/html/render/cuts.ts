import { bytesPerRow, isRowBlank, type Bitmap } from '../../../model/bitmap.ts';
import type { Measures, Rect } from './measure.ts';

/** Rows of the drawn page. `bottomDots` is the first one after them. */
export interface Span {
  readonly topDots: number;
  readonly bottomDots: number;
}

// What it costs to cut at a row. Each outweighs all those after it, and last come the dots of ink that it parts.
const THROUGH_UNBROKEN_BOX = 1_000_000;
const THROUGH_TEXT_LINE = 10_000;
/** Boxes that follow each other may share a row through rounding. */
const ROUNDING_DOTS = 1;

/** Finds where a drawn page may be cut: between its lines, and outside what it asks to keep together. */
export class Cutter {
  readonly #bitmap: Bitmap;
  readonly #maxDots: number;
  /** The harm that a cut would do above each row. */
  readonly #costs: Uint32Array;

  constructor(bitmap: Bitmap, { textLines, unbroken }: Measures, maxDots: number) {
    this.#bitmap = bitmap;
    this.#maxDots = maxDots;
    this.#costs = new Uint32Array(bitmap.heightDots + 1);
    const fitting = unbroken.filter(({ top, bottom }) => bottom - top <= maxDots + ROUNDING_DOTS);
    for (const line of textLines) this.#guard(line, THROUGH_TEXT_LINE);
    for (const box of fitting) this.#guard(box, THROUGH_UNBROKEN_BOX);
  }

  /** Undefined where the span is blank. */
  inkIn({ topDots, bottomDots }: Span): Span | undefined {
    let first = Math.max(0, topDots);
    let end = Math.min(bottomDots, this.#bitmap.heightDots);
    while (first < end && isRowBlank(this.#bitmap, first)) first++;
    while (first < end && isRowBlank(this.#bitmap, end - 1)) end--;
    return first < end ? { topDots: first, bottomDots: end } : undefined;
  }

  /** The span in pieces of the longest length or less. */
  *cut({ topDots, bottomDots }: Span): Generator<Span> {
    let startDots = topDots;
    while (bottomDots - startDots > this.#maxDots) {
      const endDots = this.#bestCut(startDots);
      yield { topDots: startDots, bottomDots: endDots };
      startDots = endDots;
    }
    yield { topDots: startDots, bottomDots };
  }

  #guard({ top, bottom }: Rect, cost: number): void {
    this.#costs.fill(cost, Math.max(0, Math.round(top) + ROUNDING_DOTS), Math.max(0, Math.round(bottom)));
  }

  /** The lowest of the cheapest cuts. It leaves at least a third of the piece filled. */
  #bestCut(startDots: number): number {
    let best = { rowDots: 0, cost: Infinity };
    for (let rowDots = startDots + this.#maxDots; rowDots > startDots + this.#maxDots / 3; rowDots--) {
      const cost = (this.#costs[rowDots] ?? 0) + this.#inkAcross(rowDots);
      if (cost < best.cost) best = { rowDots, cost };
      if (cost === 0) break;
    }
    return best.rowDots;
  }

  #inkAcross(rowDots: number): number {
    const { widthDots, bytes } = this.#bitmap;
    const stride = bytesPerRow(widthDots);
    const above = bytes.subarray((rowDots - 1) * stride, rowDots * stride);
    return above.reduce((count, byte, index) => count + (byte & (bytes[rowDots * stride + index] ?? 0) ? 1 : 0), 0);
  }
}

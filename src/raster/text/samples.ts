import { blankBitmap, setBlack, type Bitmap } from '../../model/bitmap.ts';

/** A picture several times finer than the dots. Ink runs from 0 to 255. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  readonly ink: Uint8Array;
}

const FULL_INK = 255;
/** A dot with this share of ink is black. */
const BLACK_SHARE = 0.5;
/** A stroke too thin for that keeps its darkest dots, if it has this share of a dot's width. */
const THIN_STROKE_SHARE = 0.35;
/** Faint ink between two solid dots needs this share to join them. */
const BRIDGE_SHARE = 0.7;
const BLANK_SHARE = 0.08;

/** The samples of each dot. Where the grid was stretched past their fineness, two dots share one. */
function spansOf(edges: readonly number[], sampleCount: number): { start: number; end: number }[] {
  return edges.slice(1).map((end, dot) => {
    const start = Math.min(edges[dot] ?? 0, sampleCount - 1);
    return { start, end: Math.max(end, start + 1) };
  });
}

/** The share of ink in each dot, with a blank border of one dot. */
function inkShares({ width, height, ink }: Samples, columns: readonly number[], rows: readonly number[]): Float32Array {
  const pitch = columns.length + 1;
  const shares = new Float32Array(pitch * (rows.length + 1));
  const across = spansOf(columns, width);
  spansOf(rows, height).forEach(({ start: top, end: bottom }, y) => {
    across.forEach(({ start: left, end: right }, x) => {
      let sum = 0;
      for (let row = top; row < bottom; row++) {
        for (let index = row * width + left; index < row * width + right; index++) sum += ink[index] ?? 0;
      }
      shares[(y + 1) * pitch + x + 1] = sum / (FULL_INK * (bottom - top) * (right - left));
    });
  });
  return shares;
}

/** `across` leads to the next dot across the stroke, and `along` to the next one along it. */
function isThinStroke(shares: Float32Array, index: number, across: number, along: number): boolean {
  const share = shares[index] ?? 0;
  const before = shares[index - across] ?? 0;
  const after = shares[index + across] ?? 0;
  if (share < before || share <= after || share + Math.max(before, after) < THIN_STROKE_SHARE) return false;
  // Two things look like a thin stroke from across, and the dots along it tell them apart. The gap between two
  // strokes that nearly touch has solid ink at both ends. The crest of a curve has it at one, and none at the other.
  const ends = [shares[index - along] ?? 0, shares[index + along] ?? 0];
  if (Math.min(...ends) >= BLACK_SHARE) return share + Math.max(before, after) >= BRIDGE_SHARE;
  return Math.max(...ends) < BLACK_SHARE || Math.min(...ends) > BLANK_SHARE;
}

/** Reduces samples to dots. `columns` and `rows` give the sample at which each dot starts, and where the last ends. */
export function toDots(samples: Samples, columns: readonly number[], rows: readonly number[]): Bitmap {
  const bitmap = blankBitmap(columns.length - 1, rows.length - 1);
  const shares = inkShares(samples, columns, rows);
  const pitch = columns.length + 1;
  for (let y = 0; y < bitmap.heightDots; y++) {
    for (let x = 0; x < bitmap.widthDots; x++) {
      const index = (y + 1) * pitch + x + 1;
      const isInk =
        (shares[index] ?? 0) >= BLACK_SHARE ||
        isThinStroke(shares, index, 1, pitch) ||
        isThinStroke(shares, index, pitch, 1);
      if (isInk) setBlack(bitmap, x, y);
    }
  }
  return bitmap;
}

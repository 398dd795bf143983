import { blankBitmap, setBlack, type Bitmap } from '../../src/model/bitmap.ts';
import type { Size } from '../../src/model/box.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly isOnCurve: boolean;
}

/** Closed quadratic contours, as in TrueType: y runs upwards, and ink lies to the right of the way. */
export type Outline = readonly (readonly Point[])[];

const CURVE_PIECES = 4;
const SAMPLE_ROWS = 5;
/** A little under a half, so that thin diagonals stay unbroken. */
const BLACK_COVERAGE = 0.47;

/** Each point with the one before it. */
export function sidesOf(outline: Outline): (readonly [Point, Point])[] {
  return outline.flatMap((points) => points.map((point, index) => [points.at(index - 1) ?? point, point] as const));
}

function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share, isOnCurve: true };
}

function flatten(points: readonly Point[]): Point[] {
  return points.flatMap((point, index) => {
    if (point.isOnCurve) return [point];
    const endNear = (other = point): Point => (other.isOnCurve ? other : between(point, other, 0.5));
    const [from, to] = [endNear(points.at(index - 1)), endNear(points[(index + 1) % points.length])];
    return Array.from({ length: CURVE_PIECES + 1 }, (_, piece) => {
      const share = piece / CURVE_PIECES;
      return between(between(from, point, share), between(point, to, share), share);
    });
  });
}

/**
 * Notes where a side crosses each row of samples, as the change in coverage from one dot to the next. A rising side inks
 * all that lies to its right, and a falling side takes that back.
 */
function addSide(changes: Float64Array, from: Point, to: Point, widthDots: number, heightDots: number): void {
  const sign = Math.sign(to.y - from.y);
  const firstSample = Math.max(0, Math.ceil(Math.min(from.y, to.y) * SAMPLE_ROWS - 0.5));
  const endSample = Math.min(heightDots * SAMPLE_ROWS, Math.max(from.y, to.y) * SAMPLE_ROWS - 0.5);
  for (let sample = firstSample; sample < endSample; sample++) {
    const y = (sample + 0.5) / SAMPLE_ROWS;
    const x = Math.max(0, between(from, to, (y - from.y) / (to.y - from.y)).x);
    if (x >= widthDots) continue;
    const index = Math.floor(y) * (widthDots + 1) + Math.floor(x);
    changes[index] = (changes[index] ?? 0) + sign * (1 - (x % 1));
    changes[index + 1] = (changes[index + 1] ?? 0) + sign * (x % 1);
  }
}

/** Fills an outline given in dots from the cell's bottom left corner. */
export function fillOutline(outline: Outline, { widthDots, heightDots }: Size): Bitmap {
  const changes = new Float64Array((widthDots + 1) * heightDots);
  for (const [from, to] of sidesOf(outline.map(flatten))) addSide(changes, from, to, widthDots, heightDots);
  const bitmap = blankBitmap(widthDots, heightDots);
  for (let row = 0; row < heightDots; row++) {
    for (let column = 0, coverage = 0; column < widthDots; column++) {
      coverage += changes[row * (widthDots + 1) + column] ?? 0;
      if (Math.abs(coverage) >= BLACK_COVERAGE * SAMPLE_ROWS) setBlack(bitmap, column, heightDots - 1 - row);
    }
  }
  return bitmap;
}

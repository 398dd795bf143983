import type { Samples } from './samples.ts';

/** A straight stroke, or the flat of a curve, by its two edges. */
export interface Stem {
  readonly start: number;
  readonly end: number;
}

const HALF_INK = 128;
/** A run of ink that is longer than this many ems lies along a stroke rather than across it. */
const MAX_THICKNESS = 0.2;
/** In samples, of which an em has some 160. */
const MIN_LENGTH = 14;
/** How far a stem's middle may wander, in half samples. */
const WANDER = 2;

/** Cuts through the ink along the axis, and counts the short runs by their middle, in half samples. */
function countRuns({ width, height, ink }: Samples, axis: 'x' | 'y', maxRun: number): [Int32Array, Int32Array] {
  const [length, cuts, step, cutStep] = axis === 'x' ? [width, height, 1, width] : [height, width, width, 1];
  const counts = new Int32Array(2 * length + 1);
  const totals = new Int32Array(2 * length + 1);
  for (let cut = 0; cut < cuts; cut++) {
    let run = 0;
    for (let at = 0, index = cut * cutStep; at <= length; at++, index += step) {
      if (at < length && (ink[index] ?? 0) >= HALF_INK) run++;
      else if (run > 0) {
        const middle = 2 * at - run;
        if (run <= maxRun) {
          counts[middle] = (counts[middle] ?? 0) + 1;
          totals[middle] = (totals[middle] ?? 0) + run;
        }
        run = 0;
      }
    }
  }
  return [counts, totals];
}

/** The strokes that lie across the axis, in order and in samples. Of two that overlap, the longer is kept. */
export function findStems(samples: Samples, axis: 'x' | 'y', emSamples: number): Stem[] {
  const [counts, totals] = countRuns(samples, axis, MAX_THICKNESS * emSamples);
  const candidates: (Stem & { length: number })[] = [];
  counts.forEach((count, middle) => {
    if (count === 0) return;
    let length = 0;
    for (let near = middle - WANDER; near <= middle + WANDER; near++) length += counts[near] ?? 0;
    const thickness = (totals[middle] ?? 0) / count;
    const stem = { start: (middle - thickness) / 2, end: (middle + thickness) / 2, length: length + count };
    if (length >= MIN_LENGTH) candidates.push(stem);
  });
  const stems: Stem[] = [];
  for (const stem of candidates.sort((a, b) => b.length - a.length)) {
    if (stems.every(({ start, end }) => stem.start > end || stem.end < start)) stems.push(stem);
  }
  return stems.sort((a, b) => a.start - b.start);
}

import type { Samples } from './samples.ts';
import { findStems, type Stem } from './stems.ts';

/** What is known of the type along one axis. */
export interface Axis {
  readonly perDot: number;
  readonly emDots: number;
  /** The usual thickness of a stroke. Strokes near it all get the same number of dots. */
  readonly stemDots: number;
  /** Where the ink starts and ends. */
  readonly ink: Stem;
  /** Lines that letters share, such as the baseline. A stroke that starts or ends near one keeps to it. */
  readonly startLinesDots: readonly number[];
  readonly endLinesDots: readonly number[];
}

/** A stem on whole dots, with the cheapest way to place all those before it. */
interface Placement extends Stem {
  readonly stem: Stem;
  readonly cost: number;
  readonly previous?: Placement;
}

const USUAL_STEM_TOLERANCE = 0.25;
/** Round letters reach past the line by this many ems. */
const OVERSHOOT = 0.022;
/** A gap narrower than this may close. */
const MIN_GAP_DOTS = 0.4;
/** What each flaw of a placement costs. Moving a stem by one dot costs 1. */
const THINNING_COST = 0.8;
const CLOSED_GAP_COST = 4;
const SQUEEZED_GAP_COST = 2;
const OFF_LINE_WEIGHT = 6;

function lineNear(edgeDots: number, linesDots: readonly number[], { emDots }: Axis): number | undefined {
  return linesDots.find((line) => Math.abs(line - edgeDots) <= OVERSHOOT * emDots);
}

/** The places worth trying for a stem, each with its own cost. */
function optionsFor(stem: Stem, axis: Axis, lengthDots: number): Placement[] {
  const thickness = stem.end - stem.start;
  const isUsual = Math.abs(thickness / axis.stemDots - 1) <= USUAL_STEM_TOLERANCE;
  const fullDots = Math.max(1, Math.round(isUsual ? axis.stemDots : thickness));
  const startLine = lineNear(stem.start, axis.startLinesDots, axis);
  const endLine = lineNear(stem.end, axis.endLinesDots, axis);
  const options: Placement[] = [];
  for (let dots = fullDots; dots >= Math.max(1, fullDots - 1); dots--) {
    let ideal = (stem.start + stem.end - dots) / 2;
    if (startLine !== undefined) ideal = Math.round(startLine);
    if (endLine !== undefined) ideal = Math.round(endLine) - dots;
    const weight = (startLine ?? endLine) === undefined ? 1 : OFF_LINE_WEIGHT;
    for (let start = Math.round(ideal) - 1; start <= Math.round(ideal) + 1; start++) {
      const cost = weight * (start - ideal) ** 2 + (fullDots - dots) * THINNING_COST;
      if (start >= 0 && start + dots <= lengthDots) options.push({ stem, start, end: start + dots, cost });
    }
  }
  return options;
}

function gapCost(before: Placement, after: Placement): number {
  const dots = after.start - before.end;
  const sourceDots = after.stem.start - before.stem.end;
  if (dots < 0) return Infinity;
  if (dots === 0) return sourceDots >= MIN_GAP_DOTS ? CLOSED_GAP_COST : 0;
  // Whatever curls into a gap that is squeezed to one dot, such as the tail of an e, would close it.
  return dots === 1 ? Math.max(0, sourceDots - 1) * SQUEEZED_GAP_COST : 0;
}

function cheapest(placements: readonly Placement[]): Placement | undefined {
  return placements.reduce<Placement | undefined>((a, b) => (b.cost < (a?.cost ?? Infinity) ? b : a), undefined);
}

/** Puts the stems on whole dots at the least total cost. One that finds no room is left to fall where it may. */
function placeStems(stems: readonly Stem[], axis: Axis, lengthDots: number): Placement[] {
  let paths: Placement[] = [];
  for (const stem of stems) {
    const longer = optionsFor(stem, axis, lengthDots).flatMap((option) => {
      if (paths.length === 0) return option;
      const costAfter = (previous: Placement): number => previous.cost + gapCost(previous, option) + option.cost;
      return cheapest(paths.map((previous) => ({ ...option, previous, cost: costAfter(previous) }))) ?? [];
    });
    if (longer.length > 0) paths = longer;
  }
  const placed: Placement[] = [];
  for (let last = cheapest(paths); last; last = last.previous) placed.push(last);
  return placed.reverse();
}

/**
 * Bends the grid of dots along one axis so that its lines run along the edges of strokes. That makes equal strokes
 * equally thick and keeps close ones apart. Returns the sample at which each dot starts, and where the last ends.
 */
export function fitToGrid(samples: Samples, direction: 'x' | 'y', axis: Axis): number[] {
  const { perDot } = axis;
  const lengthDots = (direction === 'x' ? samples.width : samples.height) / perDot;
  const stems = findStems(samples, direction, axis.emDots * perDot).map(({ start, end }) => ({
    start: start / perDot,
    end: end / perDot,
  }));
  const edges = [0];
  const extendTo = (dot: number, sourceDots: number): void => {
    const from = edges.at(-1) ?? 0;
    const steps = dot - (edges.length - 1);
    for (let step = 1; step <= steps; step++) edges.push(from + ((sourceDots - from) * step) / steps);
  };
  const placed = placeStems(stems, axis, lengthDots);
  // A letter such as x has no stem on the lines that it shares, and has to keep to them all the same.
  const startLine = lineNear(axis.ink.start, axis.startLinesDots, axis);
  const endLine = lineNear(axis.ink.end, axis.endLinesDots, axis);
  if (startLine !== undefined && Math.round(startLine) < (placed[0]?.start ?? lengthDots)) {
    extendTo(Math.round(startLine), Math.max(0, axis.ink.start));
  }
  for (const { start, end, stem } of placed) {
    extendTo(start, stem.start);
    extendTo(end, stem.end);
  }
  if (endLine !== undefined) extendTo(Math.min(lengthDots, Math.round(endLine)), Math.min(lengthDots, axis.ink.end));
  extendTo(lengthDots, lengthDots);
  return edges.map((edge) => Math.round(edge * perDot));
}

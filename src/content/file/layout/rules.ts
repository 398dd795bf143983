// The straight lines of a page: a label's rules, frames, and lines to cut along. They are read from the drawn page, so
// that a line counts whether it is a path, a row of hyphens or part of a scan. Boxes are in the pixels of the survey.
import type { Bitmap } from '../../../model/bitmap.ts';
import { bottomOf, box, contains, intersection, rightOf, type Box } from '../../../model/box.ts';
import {
  ACROSS,
  areaOf,
  AXES,
  boxAround,
  chainsOf,
  DOWN,
  gapBetween,
  longAxisOf,
  otherAxis,
  widened,
  type Axis,
} from '../geometry.ts';
import { erase, runsOfRow } from './marks.ts';

export interface Rule extends Box {
  readonly isDashed: boolean;
}

export const MIN_RULE_MM = 40;
const MAX_DASH_THICKNESS_MM = 1;
const MAX_DASH_GAP_MM = 4;
const MAX_DASH_MM = 12;
const MIN_DASHES = 8;
/** The other marks that are allowed for each dash. The dots and commas of a line of text are in line too, but have letters between them. */
const MAX_MARKS_BETWEEN_DASHES = 0.3;
/** A mark this small on the path of a dashed line belongs to it: a corner, a crossing, a pair of scissors. */
const MAX_ORNAMENT_MM = 5;
/** The sides of a frame may stop so far short of a corner, which is then round or dashed. */
const MAX_CORNER_MM = 7;
/** A page with more is a table or a drawing, and trying each with each would take long. */
const MAX_SIDES_OF_FRAMES = 150;

/** The long stretches of solid ink that run across the picture, however thick. */
export function findStripes(bitmap: Bitmap, pixelsPerMm: number): Box[] {
  const stripes: Box[] = [];
  let open: Box[] = [];
  for (let y = 0; y <= bitmap.heightDots; y++) {
    const above = new Set(open);
    open = runsOfRow(bitmap, y)
      .filter(({ start, end }) => end - start >= MIN_RULE_MM * pixelsPerMm)
      .map(({ start, end }) => {
        const row = box(start, y, end - start, 1);
        const same = [...above].find(
          (each) => Math.abs(each.xDots - start) + Math.abs(rightOf(each) - end) <= pixelsPerMm,
        );
        return same && above.delete(same) ? boxAround([same, row]) : row;
      });
    stripes.push(...above);
  }
  return stripes;
}

/** Erases a pixel to each side too, where a line that lies off the grid is ragged. */
export function without(bitmap: Bitmap, lines: readonly Box[]): Bitmap {
  const rest = { ...bitmap, bytes: bitmap.bytes.slice() };
  for (const line of lines) erase(rest, widened(line, 1));
  return rest;
}

/** Each line is the list of its dashes or dots. */
function dashedLines(marks: readonly Box[], along: Axis, pixelsPerMm: number): Box[][] {
  const across = otherAxis(along);
  const maxThickness = MAX_DASH_THICKNESS_MM * pixelsPerMm;
  const dashes = marks
    .filter((mark) => across.length(mark) <= Math.min(maxThickness, along.length(mark) + 1))
    .filter((mark) => along.length(mark) <= MAX_DASH_MM * pixelsPerMm)
    .sort((a, b) => across.middle(a) - across.middle(b));
  return chainsOf(dashes, (mark, previous) => across.middle(mark) - across.middle(previous) <= 0.5)
    .flatMap((inLine) => {
      inLine.sort((a, b) => along.start(a) - along.start(b));
      return chainsOf(inLine, (mark, previous) => gapBetween(mark, previous, along) <= MAX_DASH_GAP_MM * pixelsPerMm);
    })
    .filter((line) => {
      const around = boxAround(line);
      const isLong = line.length >= MIN_DASHES && along.length(around) >= MIN_RULE_MM * pixelsPerMm;
      if (!isLong || across.length(around) > 2 * maxThickness) return false;
      return marks.filter((mark) => intersection(mark, around)).length <= line.length * (1 + MAX_MARKS_BETWEEN_DASHES);
    });
}

function isOrnamentOf(line: Box, mark: Box, pixelsPerMm: number): boolean {
  const along = longAxisOf(line);
  return (
    Math.max(mark.widthDots, mark.heightDots) <= MAX_ORNAMENT_MM * pixelsPerMm &&
    gapBetween(line, mark, otherAxis(along)) < 0 &&
    gapBetween(line, mark, along) <= MAX_DASH_GAP_MM * pixelsPerMm
  );
}

/** Tells the dashed and dotted lines from the other marks. */
export function separateDashedLines(marks: readonly Box[], pixelsPerMm: number): { lines: Box[]; others: Box[] } {
  const dashed = AXES.flatMap((along) => dashedLines(marks, along, pixelsPerMm));
  const dashes = new Set(dashed.flat());
  const lines = dashed.map(boxAround);
  const isOnLine = (mark: Box): boolean =>
    dashes.has(mark) || lines.some((line) => isOrnamentOf(line, mark, pixelsPerMm));
  return { lines, others: marks.filter((mark) => !isOnLine(mark)) };
}

/** The rectangles whose four sides all end at their corners. So a grid is one frame, and its cells are none. */
export function findFrames(sides: readonly Box[], pixelsPerMm: number): Box[] {
  if (sides.length > MAX_SIDES_OF_FRAMES) return [];
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= MAX_CORNER_MM * pixelsPerMm;
  const level = sides.filter((side) => longAxisOf(side) === ACROSS);
  const plumb = sides.filter((side) => longAxisOf(side) === DOWN).sort((a, b) => a.xDots - b.xDots);
  const frames = plumb.flatMap((left, index) =>
    plumb.slice(index + 1).flatMap((right) => {
      if (!isNear(left.yDots, right.yDots) || !isNear(bottomOf(left), bottomOf(right))) return [];
      const between = boxAround([left, right]);
      const spanning = level.filter(
        (side) =>
          contains(widened(between, pixelsPerMm), box(side.xDots, between.yDots, side.widthDots, 1)) &&
          isNear(side.xDots, between.xDots) &&
          isNear(rightOf(side), rightOf(between)),
      );
      const nearest = (edge: Axis['start']): Box | undefined =>
        spanning
          .filter((side) => isNear(edge(side), edge(between)))
          .sort((a, b) => Math.abs(edge(a) - edge(between)) - Math.abs(edge(b) - edge(between)))[0];
      const [top, bottom] = [nearest(DOWN.start), nearest(DOWN.end)];
      return top && bottom ? boxAround([between, top, bottom]) : [];
    }),
  );
  // Where frames stand close together, the side of one can pass for the side of its neighbour.
  const isStretched = (frame: Box): boolean =>
    frames.some(
      (other) =>
        other !== frame &&
        contains(frame, other) &&
        isNear(frame.heightDots, other.heightDots) &&
        isNear(frame.widthDots, other.widthDots) &&
        areaOf(other) < areaOf(frame),
    );
  return frames.filter((frame) => !isStretched(frame));
}

import { bytesPerRow, isBlack, type Bitmap } from '../../../model/bitmap.ts';
import { box, intersection, type Box } from '../../../model/box.ts';
import { ACROSS, AXES, DOWN, gapBetween, middleOf, otherAxis, type Axis } from './axes.ts';
import { boxAround, findMarks, runsOfRow, type Mark } from './marks.ts';

const MAX_THICKNESS_MM = 1;
const MAX_DASH_GAP_MM = 4;
const MAX_DASH_MM = 12;
const MIN_DASHED_LINE_MM = 40;
const MIN_DASHES = 8;
/** For each dash. The dots and commas of a line of text are in line too, but have letters between them. */
const MAX_MARKS_BETWEEN_DASHES = 0.3;
/** A mark this small on the path of a dashed line belongs to it: a corner, a crossing, a pair of scissors. */
const MAX_ORNAMENT_MM = 5;

function longRuns(bitmap: Bitmap, minLength: number): Box[] {
  const runs: Box[] = [];
  /** For each column, the run that is going down it. */
  const tops = new Int32Array(bitmap.widthDots).fill(-1);
  const lastRows = new Int32Array(bitmap.widthDots).fill(-2);
  for (let y = 0; y < bitmap.heightDots; y++) {
    for (const { start, end } of runsOfRow(bitmap, y)) {
      if (end - start >= minLength) runs.push(box(start, y, end - start, 1));
      for (let x = start; x < end; x++) {
        if (lastRows[x] !== y - 1) tops[x] = y;
        lastRows[x] = y;
        const top = tops[x] ?? y;
        const isEnd = y + 1 - top >= minLength && !isBlack(bitmap, x, y + 1);
        if (isEnd) runs.push(box(x, top, 1, y + 1 - top));
      }
    }
  }
  return runs;
}

/** Erases a pixel to each side too, where a line that lies off the grid is ragged. */
function without(bitmap: Bitmap, lines: readonly Box[]): Bitmap {
  const bytes = bitmap.bytes.slice();
  const stride = bytesPerRow(bitmap.widthDots);
  for (const { xDots, yDots, widthDots, heightDots } of lines) {
    for (let y = Math.max(0, yDots - 1); y <= yDots + heightDots; y++) {
      for (let x = Math.max(0, xDots - 1); x <= Math.min(bitmap.widthDots - 1, xDots + widthDots); x++) {
        bytes[y * stride + (x >> 3)] = (bytes[y * stride + (x >> 3)] ?? 0) & ~(0x80 >> (x & 7));
      }
    }
  }
  return { ...bitmap, bytes };
}

/** Groups sorted marks into chains, each going on while `follows` holds. */
function chainsOf(marks: readonly Mark[], follows: (mark: Mark, previous: Mark) => boolean): Mark[][] {
  const chains: Mark[][] = [];
  marks.forEach((mark, index) => {
    const previous = marks[index - 1];
    if (previous && follows(mark, previous)) chains.at(-1)?.push(mark);
    else chains.push([mark]);
  });
  return chains;
}

/** Each line is the list of its dashes or dots. */
function dashedLines(marks: readonly Mark[], along: Axis, pixelsPerMm: number): Mark[][] {
  const across = otherAxis(along);
  const maxThickness = MAX_THICKNESS_MM * pixelsPerMm;
  const dashes = marks
    .filter((mark) => across.length(mark) <= Math.min(maxThickness, along.length(mark) + 1))
    .filter((mark) => along.length(mark) <= MAX_DASH_MM * pixelsPerMm)
    .sort((a, b) => middleOf(a, across) - middleOf(b, across));
  return chainsOf(dashes, (mark, previous) => middleOf(mark, across) - middleOf(previous, across) <= 0.5)
    .flatMap((inLine) => {
      inLine.sort((a, b) => along.start(a) - along.start(b));
      return chainsOf(
        inLine,
        (mark, previous) => along.start(mark) - along.end(previous) <= MAX_DASH_GAP_MM * pixelsPerMm,
      );
    })
    .filter((line) => {
      const around = boxAround(line);
      const isLong = line.length >= MIN_DASHES && along.length(around) >= MIN_DASHED_LINE_MM * pixelsPerMm;
      if (!isLong || across.length(around) > 2 * maxThickness) return false;
      return marks.filter((mark) => intersection(mark, around)).length <= line.length * (1 + MAX_MARKS_BETWEEN_DASHES);
    });
}

function isOrnamentOf(line: Box, mark: Mark, pixelsPerMm: number): boolean {
  const along = line.widthDots > line.heightDots ? ACROSS : DOWN;
  return (
    Math.max(mark.widthDots, mark.heightDots) <= MAX_ORNAMENT_MM * pixelsPerMm &&
    gapBetween(line, mark, otherAxis(along)) < 0 &&
    gapBetween(line, mark, along) <= MAX_DASH_GAP_MM * pixelsPerMm
  );
}

/** Tells the lines to cut or fold along from the other marks. They are dashed, or longer than any label. */
export function separateCutLines(
  bitmap: Bitmap,
  longestLabelPixels: number,
  pixelsPerMm: number,
): { cutLines: Box[]; marks: Mark[] } {
  const solid = longRuns(bitmap, longestLabelPixels);
  const marks = findMarks(without(bitmap, solid));
  const dashed = AXES.flatMap((along) => dashedLines(marks, along, pixelsPerMm));
  const dashes = new Set(dashed.flat());
  const lines = dashed.map(boxAround);
  const isOnLine = (mark: Mark): boolean =>
    dashes.has(mark) || lines.some((line) => isOrnamentOf(line, mark, pixelsPerMm));
  return { cutLines: [...solid, ...lines], marks: marks.filter((mark) => !isOnLine(mark)) };
}

// Barcodes are what tells a label from its instructions. They are known by their look, since a PDF may draw them as
// rectangles, as a picture or in a font. Boxes here are in the pixels of the survey.
import { bytesPerRow, isBlack, type Bitmap } from '../../../model/bitmap.ts';
import { box, intersection, type Box } from '../../../model/box.ts';
import { AXES, boxAround, chainsOf, gapBetween, holdsMiddleOf, otherAxis, widened } from '../geometry.ts';
import { runsOfRow } from './marks.ts';

/** Bars are looked for in bands of rows so high. */
const BAND_MM = 2.5;
const MIN_BAR_HEIGHT_MM = 3.5;
/** The shortest Code 128 has 13. A word in large capitals has fewer stems in a row. */
const MIN_BARS = 12;
/** The white at each end. A bar that is too fine to be seen here lies within it. */
export const MIN_QUIET_MM = 1.25;
const MAX_GAP_MM = 3.5;
/** The rules of a table are further apart. */
const MAX_MEAN_PITCH_MM = 3;
/** A row belongs to a barcode while so few of its pixels differ from the row that the bars were found in. */
const MAX_SHARE_OF_CHANGED_PIXELS = 0.15;

/** Two bytes of a row: 4 mm in a survey of an office page. */
const SQUARE_PIXELS = 16;
/** A matrix code is about half ink, all over. Type is lighter, and has gaps between its lines. */
const MATRIX_INK_SHARE = { min: 0.33, max: 0.8 };
/** The mean number of edges that a line of pixels crosses in a square. A dithered photo has more. */
const MATRIX_EDGES = { min: 1, max: 7 };
/** This counts among a square and its eight neighbours. Bold type can pass for a matrix code in one row of squares, but not in three. */
const MIN_MATRIX_SQUARES = 7;

/** The widest white line that runs right through a PDF417: three of its largest modules. */
const MAX_GAP_IN_STACK_MM = 2;

export interface Bars extends Box {
  /** There is white at both ends, so the box holds all of the barcode. */
  readonly isWhole: boolean;
}

interface Stroke {
  readonly start: number;
  readonly end: number;
  /** It runs straight through the band. */
  readonly isBar: boolean;
}

function strokesIn({ widthDots, bytes }: Bitmap, top: number, rows: number): Stroke[] {
  const stride = bytesPerRow(widthDots);
  const inAnyRow = { widthDots, heightDots: 1, bytes: new Uint8Array(stride) };
  const inAllRows = { widthDots, heightDots: 1, bytes: new Uint8Array(stride).fill(0xff) };
  for (let index = top * stride; index < (top + rows) * stride; index++) {
    const [column, byte] = [index % stride, bytes[index] ?? 0];
    inAnyRow.bytes[column] = (inAnyRow.bytes[column] ?? 0) | byte;
    inAllRows.bytes[column] = (inAllRows.bytes[column] ?? 0) & byte;
  }
  return runsOfRow(inAnyRow, 0).map(({ start, end }) => {
    let solid = 0;
    for (let x = start; x < end; x++) solid += Number(isBlack(inAllRows, x, 0));
    // In a scan, the edge of a bar is ragged.
    return { start, end, isBar: solid > 0 && solid >= end - start - 1 };
  });
}

/** Groups bars that may form one barcode. A frame beside them is left out, because the gap to it is wider. */
function runsOfBars(strokes: readonly Stroke[], pixelsPerMm: number): Stroke[][] {
  const maxGap = MAX_GAP_MM * pixelsPerMm;
  return chainsOf(
    strokes,
    (stroke, previous) => stroke.isBar && previous.isBar && stroke.start - previous.end <= maxGap,
  )
    .filter((bars) => bars.length >= MIN_BARS)
    .flatMap((bars) => {
      const gaps = bars.slice(1).map(({ start }, index) => start - (bars[index]?.end ?? 0));
      const wideGap = gaps.sort((a, b) => b - a)[2] ?? 0;
      return chainsOf(bars, (bar, previous) => bar.start - previous.end <= 2 * wideGap + 1);
    })
    .filter((bars) => bars.length >= MIN_BARS);
}

/** How many rows, going from row `y` by `step`, look as it does between `start` and `end`. */
function countLikeRows(bitmap: Bitmap, start: number, end: number, y: number, step: 1 | -1): number {
  for (let count = 0; ; count++) {
    const row = y + (count + 1) * step;
    let changed = 0;
    for (let x = start; x < end; x++) changed += Number(isBlack(bitmap, x, y) !== isBlack(bitmap, x, row));
    if (row < 0 || row >= bitmap.heightDots || changed > (end - start) * MAX_SHARE_OF_CHANGED_PIXELS) return count;
  }
}

/** The linear barcodes whose bars stand upright. */
export function findBars(bitmap: Bitmap, pixelsPerMm: number): Bars[] {
  const found: Bars[] = [];
  const rows = Math.max(2, Math.round(BAND_MM * pixelsPerMm));
  for (let top = 0; top + rows <= bitmap.heightDots; top += rows >> 1) {
    const strokes = strokesIn(bitmap, top, rows);
    const y = top + (rows >> 1);
    for (const bars of runsOfBars(strokes, pixelsPerMm)) {
      const [start = 0, end = 0] = [bars[0]?.start, bars.at(-1)?.end];
      const isKnown = found.some((other) => intersection(other, box(start, y, end - start, 1)));
      if (isKnown || (end - start) / bars.length > MAX_MEAN_PITCH_MM * pixelsPerMm) continue;
      const above = countLikeRows(bitmap, start, end, y, -1);
      const height = above + 1 + countLikeRows(bitmap, start, end, y, 1);
      const quiet = Math.max(
        MIN_QUIET_MM * pixelsPerMm,
        ...bars.slice(1).map((bar, index) => bar.start - (bars[index]?.end ?? 0)),
      );
      const isNear = (stroke: Stroke): boolean => stroke.end >= start - quiet && stroke.start <= end + quiet;
      const isWhole = strokes.filter(isNear).length === bars.length;
      if (height >= MIN_BAR_HEIGHT_MM * pixelsPerMm)
        found.push({ ...box(start, y - above, end - start, height), isWhole });
    }
  }
  return found;
}

function countBits(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function isLikeMatrix({ widthDots, bytes }: Bitmap, left: number, top: number): boolean {
  const stride = bytesPerRow(widthDots);
  let [ink, edgesAcross, edgesDown, above] = [0, 0, 0, 0];
  for (let y = 0; y < SQUARE_PIXELS; y++) {
    const index = (top + y) * stride + (left >> 3);
    const row = ((bytes[index] ?? 0) << 8) | (bytes[index + 1] ?? 0);
    ink += countBits(row);
    edgesAcross += countBits((row ^ (row >> 1)) & 0x7fff);
    if (y > 0) edgesDown += countBits(row ^ above);
    above = row;
  }
  const isWithin = (value: number, { min, max }: typeof MATRIX_EDGES): boolean => value >= min && value <= max;
  return (
    isWithin(ink / SQUARE_PIXELS ** 2, MATRIX_INK_SHARE) &&
    [edgesAcross, edgesDown].every((edges) => isWithin(edges / SQUARE_PIXELS, MATRIX_EDGES))
  );
}

/** The matrix and stacked codes, each with all its marks. */
export function findMatrices(bitmap: Bitmap, marks: readonly Box[], pixelsPerMm: number): Box[] {
  const starts = (pixels: number): number[] =>
    Array.from({ length: Math.floor(pixels / SQUARE_PIXELS) }, (_, index) => index * SQUARE_PIXELS);
  const squares = starts(bitmap.heightDots).map((top) =>
    starts(bitmap.widthDots).map((left) => isLikeMatrix(bitmap, left, top)),
  );
  let found: Box[] = [];
  squares.forEach((row, y) =>
    row.forEach((isMatrix, x) => {
      const around = [y - 1, y, y + 1].flatMap((each) => squares[each]?.slice(Math.max(0, x - 1), x + 2) ?? []);
      if (!isMatrix || around.filter(Boolean).length < MIN_MATRIX_SQUARES) return;
      const square = box(x * SQUARE_PIXELS, y * SQUARE_PIXELS, SQUARE_PIXELS, SQUARE_PIXELS);
      if (found.some((other) => holdsMiddleOf(other, square))) return;
      const matrix = wholeMatrix(square, marks, pixelsPerMm);
      found = [...found.filter((other) => !holdsMiddleOf(matrix, other)), matrix];
    }),
  );
  return found;
}

/** The columns of a stacked code, and its start and stop bars, stand apart and are all of one height. */
function isNextColumn(column: Box, mark: Box, pixelsPerMm: number): boolean {
  return AXES.some(
    (axis) =>
      axis.length(column) > SQUARE_PIXELS &&
      [axis.start, axis.end].every((edge) => Math.abs(edge(mark) - edge(column)) <= 1) &&
      gapBetween(column, mark, otherAxis(axis)) <= MAX_GAP_IN_STACK_MM * pixelsPerMm,
  );
}

function wholeMatrix(seed: Box, marks: readonly Box[], pixelsPerMm: number): Box {
  for (let [grown, count] = [seed, 0]; ;) {
    const reach = widened(grown, 2);
    const near = marks.filter((mark) => intersection(mark, widened(reach, MAX_GAP_IN_STACK_MM * pixelsPerMm)));
    const touching = new Set(near.filter((mark) => intersection(mark, reach)));
    const own = near.filter(
      (mark) => touching.has(mark) || [...touching].some((column) => isNextColumn(column, mark, pixelsPerMm)),
    );
    if (own.length === count) return grown;
    [grown, count] = [boxAround([grown, ...own]), own.length];
  }
}

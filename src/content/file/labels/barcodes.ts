import { bytesPerRow, type Bitmap } from '../../../model/bitmap.ts';
import { box, type Box } from '../../../model/box.ts';

/** Two bytes of a row: 4 mm in a survey of an office page. */
const SQUARE_PIXELS = 16;
/** Across a line of squares. The shortest barcodes have more, and large letters or the rules of a table fewer. */
const MIN_EDGES_OF_BARS = 20;
/** Bars have next to no edges along their length. */
const MAX_EDGE_RATIO_ALONG_BARS = 0.08;
/** A 2D barcode is about half ink, all over. Type is lighter, and has gaps between its lines. */
const MATRIX_INK_SHARE = { min: 0.33, max: 0.8 };
const MIN_EDGES_IN_MATRIX = 1;
/** A dithered photo has more. */
const MAX_EDGES_IN_MATRIX = 7;

/** Of a square and its eight neighbours. Bold type can pass for a 2D barcode in one row of squares, but not in three. */
const MIN_MATRIX_SQUARES = 7;

interface Square extends Box {
  readonly inkShare: number;
  /** The mean number of edges that a row of pixels crosses, and that a column does. */
  readonly edgesAcross: number;
  readonly edgesDown: number;
}

function countBits(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function squareAt({ widthDots, bytes }: Bitmap, left: number, top: number): Square {
  const stride = bytesPerRow(widthDots);
  let ink = 0;
  let edgesAcross = 0;
  let edgesDown = 0;
  let above = 0;
  for (let y = 0; y < SQUARE_PIXELS; y++) {
    const index = (top + y) * stride + (left >> 3);
    const row = ((bytes[index] ?? 0) << 8) | (bytes[index + 1] ?? 0);
    ink += countBits(row);
    edgesAcross += countBits((row ^ (row >> 1)) & 0x7fff);
    if (y > 0) edgesDown += countBits(row ^ above);
    above = row;
  }
  return {
    ...box(left, top, SQUARE_PIXELS, SQUARE_PIXELS),
    inkShare: ink / SQUARE_PIXELS ** 2,
    edgesAcross: edgesAcross / SQUARE_PIXELS,
    edgesDown: edgesDown / SQUARE_PIXELS,
  };
}

/** The squares of a row or a column that lie in a long enough run of parallel bars. */
function barsIn(line: readonly Square[], crossing: 'edgesAcross' | 'edgesDown'): Square[] {
  const runs: Square[][] = [[]];
  for (const square of line) {
    const edgesAlong = square.edgesAcross + square.edgesDown - square[crossing];
    const isBars = square.inkShare > 0 && edgesAlong <= square[crossing] * MAX_EDGE_RATIO_ALONG_BARS;
    if (isBars) runs.at(-1)?.push(square);
    else runs.push([]);
  }
  return runs.filter((run) => run.reduce((sum, square) => sum + square[crossing], 0) >= MIN_EDGES_OF_BARS).flat();
}

function isLikeMatrix({ inkShare, edgesAcross, edgesDown }: Square): boolean {
  const isHalfInk = inkShare >= MATRIX_INK_SHARE.min && inkShare <= MATRIX_INK_SHARE.max;
  return (
    isHalfInk && [edgesAcross, edgesDown].every((edges) => edges >= MIN_EDGES_IN_MATRIX && edges <= MAX_EDGES_IN_MATRIX)
  );
}

function matricesIn(rows: readonly Square[][]): Square[] {
  return rows.flatMap((squares, row) =>
    squares.flatMap((square, column) => {
      if (!isLikeMatrix(square)) return [];
      const around = [row - 1, row, row + 1].flatMap((y) => rows[y]?.slice(Math.max(0, column - 1), column + 2) ?? []);
      const alike = around.filter(isLikeMatrix);
      return alike.length >= MIN_MATRIX_SQUARES ? alike : [];
    }),
  );
}

/** The squares of a survey that look like part of a barcode. Barcodes are what tells a label from its instructions. */
export function findBarcodeSquares(bitmap: Bitmap): Box[] {
  const starts = (pixels: number): number[] =>
    Array.from({ length: Math.floor(pixels / SQUARE_PIXELS) }, (_, index) => index * SQUARE_PIXELS);
  const lefts = starts(bitmap.widthDots);
  const rows = starts(bitmap.heightDots).map((top) => lefts.map((left) => squareAt(bitmap, left, top)));
  const columns = lefts.map((_, column) => rows.flatMap((row) => row[column] ?? []));
  const upright = rows.flatMap((row) => barsIn(row, 'edgesAcross'));
  const turned = columns.flatMap((column) => barsIn(column, 'edgesDown'));
  return [...new Set([...upright, ...turned, ...matricesIn(rows)])];
}

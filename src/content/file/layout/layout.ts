// Says what is on a page: barcodes, lines of text, pictures, rules and frames. It takes what a PDF states, and reads the
// rest from the page's ink.
import type { Bitmap } from '../../../model/bitmap.ts';
import { box, contains, type Box, type Rotation, type Size } from '../../../model/box.ts';
import { DOTS_PER_MM } from '../../../model/paper.ts';
import { nextTask } from '../../../runtime/system-clock.ts';
import { ACROSS, boxAround, DOWN, gapBetween, holdsMiddleOf, scaled, widened, type Axis } from '../geometry.ts';
import type { PageContents } from '../source.ts';
import { findBars, findMatrices } from './barcodes.ts';
import { findMarks, transposed } from './marks.ts';
import { findFrames, findStripes, MIN_RULE_MM, separateDashedLines, without, type Rule } from './rules.ts';

/** Something on a page that is never cut in two. */
export interface Piece extends Box {
  /** `bars` is a linear barcode, and a `mark` is any ink that is nothing else. */
  readonly kind: 'bars' | 'matrix' | 'text' | 'mark';
  /** Of a barcode that is clear of other ink at both ends: the axis that a scanner reads it along. */
  readonly readAlong?: Axis;
  /** Of text, without its spaces. It is estimated where the PDF does not say. */
  readonly letters?: number;
  /** The words, where the PDF holds them as text. */
  readonly text?: string;
  readonly rotation?: Rotation;
}

/** What a page holds. Places are in dots, from the page's corner. */
export interface Layout {
  readonly page: Box;
  readonly pieces: readonly Piece[];
  readonly rules: readonly Rule[];
  readonly frames: readonly Box[];
  /** Where the PDF places a picture. Its ink is among the pieces. */
  readonly pictures: readonly Box[];
}

const MAX_RULE_THICKNESS_MM = 2;
const LETTER_HEIGHT_MM = { min: 1, max: 8 };
/** These lengths are shares of the height of a line of text. */
const MAX_SPACE_BETWEEN_WORDS = 1.2;
const MEAN_LETTER_WIDTH = 0.55;

export const isBarcode = ({ kind }: Piece): boolean => kind === 'bars' || kind === 'matrix';

/** Joins the marks that look like letters into lines, for text that is a picture or was turned into outlines. */
function linesOfLetters(letters: readonly Box[]): Piece[] {
  const lines: Box[] = [];
  for (const letter of letters.toSorted((a, b) => a.xDots - b.xDots)) {
    const index = lines.findLastIndex(
      (line) =>
        gapBetween(line, letter, DOWN) < -letter.heightDots / 2 &&
        gapBetween(line, letter, ACROSS) <= line.heightDots * MAX_SPACE_BETWEEN_WORDS,
    );
    const line = lines[index];
    if (line) lines[index] = boxAround([line, letter]);
    else lines.push(letter);
  }
  return lines.map((line) => ({
    ...line,
    kind: 'text',
    letters: Math.ceil(line.widthDots / (line.heightDots * MEAN_LETTER_WIDTH)),
  }));
}

/** Gives each mark to the run of text that it lies in. A run with no ink, such as white text, is passed over. */
function piecesOf(marks: readonly Box[], textRuns: PageContents['textRuns'], pixelDots: number): Piece[] {
  const runs = textRuns.map((run) => ({ run, reach: widened(run, 2 * pixelDots), ink: [] as Box[] }));
  const letters: Box[] = [];
  const others: Box[] = [];
  for (const mark of marks) {
    const heightMm = mark.heightDots / DOTS_PER_MM;
    const isLetter =
      heightMm >= LETTER_HEIGHT_MM.min &&
      heightMm <= LETTER_HEIGHT_MM.max &&
      mark.widthDots < MIN_RULE_MM * DOTS_PER_MM;
    (runs.find(({ reach }) => contains(reach, mark))?.ink ?? (isLetter ? letters : others)).push(mark);
  }
  const stated = runs.flatMap(({ run: { text, rotation }, ink }): Piece | [] =>
    ink.length > 0 ? { ...boxAround(ink), kind: 'text', letters: text.replace(/\s/g, '').length, text, rotation } : [],
  );
  return [...stated, ...linesOfLetters(letters), ...others.map((mark): Piece => ({ ...mark, kind: 'mark' }))];
}

/** `bitmap` is the whole page, drawn small. `plain` is the same with no shading, in which to look for bars. */
export async function readLayout(bitmap: Bitmap, plain: Bitmap, page: Size, contents: PageContents): Promise<Layout> {
  const [dotsAcross, dotsDown] = [page.widthDots / bitmap.widthDots, page.heightDots / bitmap.heightDots];
  const inDots = (pixels: Box): Box => scaled(pixels, dotsAcross, dotsDown);
  const pixelsPerMm = DOTS_PER_MM / dotsAcross;
  const bothWays = (rows: Bitmap): { axis: Axis; rows: Bitmap }[] => [
    { axis: ACROSS, rows },
    { axis: DOWN, rows: transposed(rows) },
  ];
  const onPage = (found: Box, axis: Axis): Box => axis.box(found.xDots, found.widthDots, found.yDots, found.heightDots);

  const bars = bothWays(plain).flatMap(({ axis, rows }) =>
    findBars(rows, pixelsPerMm).map((found) => ({
      area: onPage(found, axis),
      readAlong: found.isWhole ? axis : undefined,
    })),
  );
  const isInBars = (mark: Box): boolean => bars.some(({ area }) => contains(widened(area, 2), mark));
  await nextTask();
  const stripes = bothWays(bitmap)
    .flatMap(({ axis, rows }) => findStripes(rows, pixelsPerMm).map((found) => onPage(found, axis)))
    .filter((stripe) => !isInBars(stripe));
  const solid = stripes.filter(
    ({ widthDots, heightDots }) => Math.min(widthDots, heightDots) <= MAX_RULE_THICKNESS_MM * pixelsPerMm,
  );
  const marks = findMarks(without(bitmap, solid)).filter((mark) => !isInBars(mark));
  await nextTask();
  const matrices = findMatrices(bitmap, marks, pixelsPerMm);
  const loose = marks.filter((mark) => !matrices.some((matrix) => holdsMiddleOf(matrix, mark)));
  const { lines: dashed, others } = separateDashedLines(loose, pixelsPerMm);
  await nextTask();
  return {
    page: box(0, 0, page.widthDots, page.heightDots),
    pieces: [
      ...bars.map(({ area, readAlong }): Piece => ({ ...inDots(area), kind: 'bars', readAlong })),
      ...matrices.map((matrix): Piece => ({ ...inDots(matrix), kind: 'matrix' })),
      ...piecesOf(others.map(inDots), contents.textRuns, dotsAcross),
    ],
    rules: [
      ...solid.map((rule) => ({ ...inDots(rule), isDashed: false })),
      ...dashed.map((rule) => ({ ...inDots(rule), isDashed: true })),
    ],
    frames: [stripes, dashed].flatMap((sides) => findFrames(sides, pixelsPerMm)).map(inDots),
    pictures: contents.pictures,
  };
}

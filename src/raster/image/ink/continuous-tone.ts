import { BLACK, WHITE, type GreyPixels } from '../grey.ts';

/** Continuous tone is looked for in squares of this many dots a side. */
const SQUARE_DOTS = 8;
/** Levels that differ by no more than this are one tone, with the noise of a scanner or of JPEG. */
export const MAX_EVEN_RANGE = 12;

const SAMPLES_PER_SIDE = 4;
const SAMPLE_STEP_DOTS = SQUARE_DOTS / SAMPLES_PER_SIDE;
/** This counts among a square's 16 samples. Type and line art have most of theirs at the level of the ink or of the ground. */
const MAX_EXTREME_SAMPLES_IN_PHOTO = 6;
/** This counts among a square and its eight neighbours. A lone square of many tones is the blurred corner of a letter. */
const MIN_TONED_NEIGHBOURS = 6;
/** The whole picture is treated as a photo if enough of its squares are shaded and few enough are flat. Flat black may be deep shadow, so more of it is allowed. */
const WHOLE_PHOTO = { minToned: 0.2, maxFlat: 0.05, maxBlack: 0.25 };
/** So many squares are enough to tell. */
const SQUARES_TO_JUDGE_WHOLE = 600;

/** Whether the dot lies well within continuous tone. */
export type ContinuousTone = (xDots: number, yDots: number) => boolean;

type SquareKind = 'black' | 'flat' | 'toned' | 'other';

const samples = new Uint8Array(SAMPLES_PER_SIDE * SAMPLES_PER_SIDE);

/** `start` is the index of the square's top left dot. */
function kindOfSquare(levels: Uint8Array, start: number, width: number): SquareKind {
  let darkest = WHITE;
  let lightest = 0;
  for (let index = 0; index < samples.length; index++) {
    const row = index >> 2;
    // Every other row is shifted by a dot, so that fine stripes cannot hide between the samples.
    const level = levels[start + row * SAMPLE_STEP_DOTS * width + (index & 3) * SAMPLE_STEP_DOTS + (row & 1)] ?? 0;
    samples[index] = level;
    // A minimum and a maximum without branches, which a photo's grain would have mispredicted.
    darkest += (level - darkest) & ((level - darkest) >> 31);
    lightest -= (lightest - level) & ((lightest - level) >> 31);
  }
  if (darkest === lightest) return darkest === BLACK ? 'black' : 'flat';
  if (lightest === WHITE || lightest - darkest <= MAX_EVEN_RANGE) return 'other';
  const nearness = (lightest - darkest) >> 3;
  let extremes = 0;
  for (let index = 0; index < samples.length; index++) {
    const level = samples[index] ?? 0;
    extremes += ((level - darkest - nearness - 1) | (lightest - level - nearness - 1)) >>> 31;
  }
  return extremes <= MAX_EXTREME_SAMPLES_IN_PHOTO ? 'toned' : 'other';
}

/** Whether the picture is a photo from edge to edge, which leaves no type to look for. */
export function isWholePhoto({ width, height, levels }: GreyPixels): boolean {
  const columns = Math.floor(width / SQUARE_DOTS);
  const rows = Math.floor(height / SQUARE_DOTS);
  // Every row of squares is visited, so that a caption one line high is not passed over.
  const step = Math.max(1, Math.min(Math.floor((columns * rows) / SQUARES_TO_JUDGE_WHOLE), columns >> 3));
  const counts = { black: 0, flat: 0, toned: 0, other: 0 };
  let total = 0;
  for (let row = 0; row < rows; row++) {
    for (let column = row % step; column < columns; column += step) {
      counts[kindOfSquare(levels, (row * width + column) * SQUARE_DOTS, width)]++;
      total++;
    }
  }
  const { minToned, maxFlat, maxBlack } = WHOLE_PHOTO;
  return counts.toned > total * minToned && counts.flat <= total * maxFlat && counts.black <= total * maxBlack;
}

/** Finds where a picture has continuous tone, from a quarter of its dots. */
export function findContinuousTone({ width, height, levels }: GreyPixels): ContinuousTone {
  const columns = Math.floor(width / SQUARE_DOTS);
  const rows = Math.floor(height / SQUARE_DOTS);
  const toned = new Uint8Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      if (kindOfSquare(levels, (row * width + column) * SQUARE_DOTS, width) === 'toned')
        toned[row * columns + column] = 1;
    }
  }
  if (!toned.includes(1)) return () => false;

  return (xDots, yDots) => {
    const column = Math.floor(xDots / SQUARE_DOTS);
    const row = Math.floor(yDots / SQUARE_DOTS);
    let count = 0;
    for (let y = row - 1; y <= row + 1; y++) {
      const rowStart = Math.max(0, Math.min(rows - 1, y)) * columns;
      for (let x = column - 1; x <= column + 1; x++) {
        count += toned[rowStart + Math.max(0, Math.min(columns - 1, x))] ?? 0;
      }
    }
    return count >= MIN_TONED_NEIGHBOURS;
  };
}

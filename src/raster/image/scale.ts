import type { Size } from '../../model/box.ts';
import { isGrey, WHITE, type GreyImage } from './grey.ts';

/** What scaling must preserve. `bilevel` has only black and white; `line-art` has greys only along its edges. */
export type ImageKind = 'bilevel' | 'line-art' | 'mixed' | 'photo';

/** These two are shares of all pixels. */
const MAX_GREY_SHARE_OF_LINE_ART = 0.25;
const MIN_GREY_SHARE_OF_PHOTO = 0.5;
/** This is a share of the pixels that are not white. */
const MAX_SHADED_SHARE_OF_LINE_ART = 0.03;

export function classify(image: GreyImage): ImageKind {
  const { width, height } = image;
  /** For each column, how many rows on end have had a grey pixel with grey on both sides. */
  const greyRuns = new Uint32Array(width);
  let inked = 0;
  let grey = 0;
  let shaded = 0;
  for (const row of image.rows()) {
    for (let x = 0; x < width; x++) {
      const level = row[x];
      if (level !== WHITE) inked++;
      if (isGrey(level)) grey++;
      const run = isGrey(level) && isGrey(row[x - 1]) && isGrey(row[x + 1]) ? (greyRuns[x] ?? 0) + 1 : 0;
      if (run >= 4) shaded++;
      greyRuns[x] = run;
    }
    if (grey > width * height * MIN_GREY_SHARE_OF_PHOTO) return 'photo';
  }
  if (grey === 0) return 'bilevel';
  const isSparse = grey <= width * height * MAX_GREY_SHARE_OF_LINE_ART;
  return isSparse && shaded <= inked * MAX_SHADED_SHARE_OF_LINE_ART ? 'line-art' : 'mixed';
}

/**
 * Each dot is the mean of a span of the source. A span as long as the dot keeps edges hard; when enlarging,
 * a span one pixel long is the same as linear interpolation.
 */
function spanOf(index: number, from: number, to: number, isSmooth: boolean): [start: number, end: number] {
  const centre = ((index + 0.5) * from) / to;
  const reach = Math.max(from / to, isSmooth ? 1 : 0) / 2;
  return [Math.max(0, centre - reach), Math.min(from, centre + reach)];
}

/** Returns a function that scales a row into `scaled`. */
function rowScaler(from: number, scaled: Float32Array, isSmooth: boolean): (row: Uint8Array) => void {
  const spans = Float64Array.from(Array.from(scaled, (_, x) => spanOf(x, from, scaled.length, isSmooth)).flat());
  return (row) => {
    for (let x = 0; x < scaled.length; x++) {
      const start = spans[2 * x] ?? 0;
      const end = spans[2 * x + 1] ?? 0;
      const first = Math.floor(start);
      const last = Math.ceil(end) - 1;
      let sum = 0;
      for (let index = first; index <= last; index++) sum += row[index] ?? 0;
      const outside = (row[first] ?? 0) * (start - first) + (row[last] ?? 0) * (last + 1 - end);
      scaled[x] = (sum - outside) / (end - start);
    }
  };
}

/** Scales with two rows in memory. */
export function scale(image: GreyImage, { widthDots, heightDots }: Size, isSmooth: boolean): GreyImage {
  function* rows(): Generator<Uint8Array> {
    const latest = new Float32Array(widthDots);
    const previous = new Float32Array(widthDots);
    const scaleRow = rowScaler(image.width, latest, isSmooth);
    const source = image.rows()[Symbol.iterator]();
    const sums = new Float32Array(widthDots);
    const result = new Uint8Array(widthDots);
    let rowsRead = 0;
    for (let y = 0; y < heightDots; y++) {
      const [start, end] = spanOf(y, image.height, heightDots, isSmooth);
      sums.fill(0.5);
      for (let index = Math.floor(start); index < end; index++) {
        for (; rowsRead <= index; rowsRead++) {
          previous.set(latest);
          scaleRow(source.next().value as Uint8Array);
        }
        const row = index === rowsRead - 1 ? latest : previous;
        addWeighted(sums, row, (Math.min(end, index + 1) - Math.max(start, index)) / (end - start));
      }
      result.set(sums);
      yield result;
    }
  }
  return { width: widthDots, height: heightDots, rows };
}

function addWeighted(sums: Float32Array, row: Float32Array, weight: number): void {
  for (let x = 0; x < sums.length; x++) sums[x] = (sums[x] ?? 0) + (row[x] ?? 0) * weight;
}

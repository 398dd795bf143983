import { isGrey, WHITE, type GreyImage } from './grey.ts';

/** What scaling must preserve. `bilevel` has only black and white; `line-art` has greys only along its edges. */
export type ImageKind = 'bilevel' | 'line-art' | 'mixed' | 'photo';

/** Of all pixels. */
const MAX_GREY_SHARE_OF_LINE_ART = 0.25;
const MIN_GREY_SHARE_OF_PHOTO = 0.5;
/** Of the pixels that are not white. */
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

import { blankBitmap, bytesPerRow, type Bitmap } from '../../model/bitmap.ts';
import { Ditherer } from './dither.ts';
import { BLACK, WHITE, type GreyImage, type GreyPixels } from './grey.ts';
import { solidInk } from './ink/solid-ink.ts';

const MIDDLE = 128;
/** A longer picture is worked on a metre at a time, which bounds the memory that it takes. */
const SECTION_ROWS = 8000;

function* sectionsOf(image: GreyImage | GreyPixels): Generator<GreyPixels> {
  const { width } = image;
  const rows = 'rows' in image ? image.rows()[Symbol.iterator]() : undefined;
  for (let top = 0; top < image.height; top += SECTION_ROWS) {
    const height = Math.min(SECTION_ROWS, image.height - top);
    if ('levels' in image) {
      yield { width, height, levels: image.levels.subarray(top * width, (top + height) * width) };
      continue;
    }
    const levels = new Uint8Array(width * height);
    for (let y = 0; y < height; y++) levels.set(rows?.next().value as Uint8Array, y * width);
    yield { width, height, levels };
  }
}

function thresholded(pixels: GreyPixels): GreyPixels {
  return { ...pixels, levels: pixels.levels.map((level) => (level < MIDDLE ? BLACK : WHITE)) };
}

/** Reduces a picture to black and white, a pixel to a dot. Type and lines are solid; `mayShade` dithers the rest. */
export function halftone(image: GreyImage | GreyPixels, mayShade: boolean): Bitmap {
  const bitmap = blankBitmap(image.width, image.height);
  const ditherer = new Ditherer(image.width);
  let top = 0;
  for (const section of sectionsOf(image)) {
    const inked = solidInk(section, mayShade);
    ditherer.dither(mayShade ? inked : thresholded(inked), bitmap.bytes.subarray(top * bytesPerRow(image.width)));
    top += section.height;
  }
  return bitmap;
}

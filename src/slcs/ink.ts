import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';
import type { Box } from '../model/box.ts';
import { freeAreas, wholeArea } from './area.ts';
import { extractBars } from './bars.ts';
import { inkedAreas } from './picture-areas.ts';
import { PictureCosts } from './picture-costs.ts';
import { encodePicture } from './picture.ts';
import { WHITE_BYTE } from './run-length.ts';

/** A page with fewer white or repeated bytes than this is a photo, where a search would find nothing to save. */
const MIN_PLAIN_SHARE = 0.1;
/** Every so many bytes are sampled. It is a prime, so that the samples fall in all columns. */
const SAMPLE_STEP_BYTES = 29;

export interface InkOptions {
  /** Boxes that the printer fills itself, which no picture may cover. */
  readonly keepClear: readonly Box[];
  /** Whether bars, frames and rules may go as rectangles. */
  readonly usesBars: boolean;
}

function isPhoto({ widthDots, bytes }: Bitmap): boolean {
  const stride = bytesPerRow(widthDots);
  let plainSamples = 0;
  for (let index = 0; index < bytes.length; index += SAMPLE_STEP_BYTES) {
    const byte = bytes[index];
    if (byte === WHITE_BYTE || (byte === bytes[index + stride] && byte === bytes[index + 2 * stride])) plainSamples++;
  }
  return plainSamples * SAMPLE_STEP_BYTES < MIN_PLAIN_SHARE * bytes.length;
}

/** The commands that draw a bitmap, dot for dot, in few bytes. */
export function encodeInk(bitmap: Bitmap, { keepClear, usesBars }: InkOptions): Uint8Array[] {
  const areas = freeAreas(wholeArea(bitmap), keepClear);
  if (isPhoto(bitmap)) return areas.flatMap((area) => encodePicture(bitmap, area));

  const { commands, rest } = usesBars ? extractBars(bitmap) : { commands: [], rest: bitmap };
  const costs = new PictureCosts(rest);
  const pictures = areas.flatMap((area) => inkedAreas(costs, area)).flatMap((area) => encodePicture(rest, area));
  return [...pictures, ...commands];
}

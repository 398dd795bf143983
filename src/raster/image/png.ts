/* eslint-disable messages/no-bare-words -- Every browser has a canvas, so only a programmer meets these. */
import UPNG from 'upng-js';
import { OposError } from '../../model/error.ts';
import type { Pixels } from './fit.ts';
import { checkHeader, unreadable } from './header.ts';

const GREY = 0;
const PALETTE = 3;
const DEPTH_OFFSET = 24;
const INTERLACE_OFFSET = 28;

/** upng-js ignores the padding of grey rows and a transparent black, but reads the same bytes right with a palette. */
function withPalette(image: UPNG.Image): UPNG.Image {
  if (image.ctype !== GREY || image.depth > 8) return image;
  const indexes = Array.from({ length: 2 ** image.depth }, (_, index) => index);
  const PLTE = indexes.flatMap((index) => Array<number>(3).fill((index * 255) / (indexes.length - 1)));
  const tRNS = indexes.map((index) => (index === image.tabs.tRNS ? 0 : 255));
  return { ...image, ctype: PALETTE, tabs: { ...image.tabs, PLTE, tRNS } };
}

/** Decodes a PNG where there is no canvas, as in Node. */
export function decodePng(file: Uint8Array<ArrayBuffer>): Pixels {
  if (checkHeader(file).type !== 'png') {
    throw new OposError('bad-image', 'Only PNG images can be read where there is no canvas. Save the image as PNG.');
  }
  // upng-js scrambles these.
  if (file[DEPTH_OFFSET] === 1 && file[INTERLACE_OFFSET] === 1) {
    const message = 'An interlaced 1-bit PNG cannot be read where there is no canvas. Save it without interlacing.';
    throw new OposError('bad-image', message);
  }
  try {
    const image = UPNG.decode(file.buffer);
    const [firstFrame = new ArrayBuffer(0)] = UPNG.toRGBA8(withPalette(image));
    const { width, height } = image;
    return { width, height, data: new Uint8ClampedArray(firstFrame, 0, width * height * 4) };
  } catch (cause) {
    throw unreadable(cause);
  }
}

import UPNG from 'upng-js';
import { OposError } from '../../model/error.ts';
import type { ImageFit, Pixels } from './fit.ts';
import { checkHeader, unreadable } from './header.ts';

/** For where there is no canvas, as in Node. */
export function decodePng(file: Uint8Array<ArrayBuffer>, fit: ImageFit): Pixels {
  if (checkHeader(file, fit).type !== 'png') {
    throw new OposError('bad-image', 'Only PNG images can be read where there is no canvas. Save the image as PNG.');
  }
  try {
    const image = UPNG.decode(file.buffer);
    const [firstFrame = new ArrayBuffer(0)] = UPNG.toRGBA8(image);
    const { width, height } = image;
    return { width, height, data: new Uint8ClampedArray(firstFrame, 0, width * height * 4) };
  } catch (cause) {
    throw unreadable(cause);
  }
}

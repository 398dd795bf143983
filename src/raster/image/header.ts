import { msg } from '../../messages/message.ts';
import { imageMeta } from 'image-meta';
import type { Size } from '../../model/box.ts';
import { OposError } from '../../model/error.ts';
import { checkPixelCount } from './fit.ts';

/** EXIF orientations from this one up swap width and height. */
const FIRST_SIDEWAYS_ORIENTATION = 5;

/** The size is that of the picture as it is shown, a pixel to a dot. */
export interface ImageHeader extends Size {
  readonly type: string | undefined;
}

export function unreadable(cause?: unknown): OposError {
  const message = msg('The image is damaged or of an unknown kind. Save it as PNG, JPEG, GIF, WebP, BMP or SVG.');
  return new OposError('bad-image', message, { cause });
}

/** Nothing if the file is no picture of pixels. */
export function readHeader(file: Uint8Array): ImageHeader | undefined {
  try {
    const { type, width, height, orientation = 1 } = imageMeta(file);
    // A web page with an icon in it passes for an SVG.
    if (type === 'svg' || !(width > 0 && height > 0)) return undefined;
    const isSideways = orientation >= FIRST_SIDEWAYS_ORIENTATION;
    return { type, widthDots: isSideways ? height : width, heightDots: isSideways ? width : height };
  } catch {
    return undefined;
  }
}

/** Refuses a file by its header alone: a small file can claim a size that decoding would not survive. */
export function checkHeader(file: Uint8Array): ImageHeader {
  const header = readHeader(file);
  if (!header) throw unreadable();
  checkPixelCount(header.widthDots, header.heightDots);
  return header;
}

import { imageMeta, type ImageMeta } from 'image-meta';
import { OposError } from '../../model/error.ts';
import { fittedSize, type ImageFit } from './fit.ts';

/** EXIF orientations from this one up swap width and height. */
const FIRST_SIDEWAYS_ORIENTATION = 5;

export function unreadable(cause?: unknown): OposError {
  const message = 'The image is damaged or of an unknown kind. Save it as PNG, JPEG, GIF, WebP or BMP.';
  return new OposError('bad-image', message, { cause });
}

function readHeader(file: Uint8Array): ImageMeta {
  try {
    return imageMeta(file);
  } catch (cause) {
    if (/<svg[\s>]/.test(new TextDecoder().decode(file.subarray(0, 4096)))) return { type: 'svg', width: 0, height: 0 };
    throw unreadable(cause);
  }
}

/** Refuses a file by its header alone: a small file can claim a size that decoding would not survive. */
export function checkHeader(file: Uint8Array, fit: ImageFit): ImageMeta {
  const header = readHeader(file);
  const { type, width, height, orientation = 1 } = header;
  if (type === 'svg') {
    throw new OposError('bad-image', 'An SVG image cannot be printed as it is. Export it as PNG at 203 dots per inch.');
  }
  if (!(width > 0 && height > 0)) throw unreadable();
  if (orientation >= FIRST_SIDEWAYS_ORIENTATION) fittedSize(height, width, fit);
  else fittedSize(width, height, fit);
  return header;
}

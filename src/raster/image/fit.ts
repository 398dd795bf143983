import { msg, type Message } from '../../messages/message.ts';
import type { Box, Size } from '../../model/box.ts';
import { misuse, OposError } from '../../model/error.ts';
import { MAX_IMAGE_PIXELS, MAX_REQUEST_LENGTH_DOTS } from '../../model/limits.ts';

/** Four bytes a pixel, red first and alpha last, as in `ImageData`. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

/** An image file, or its pixels. */
export type ImageSource = Blob | Uint8Array | Pixels;

export interface ImageFit {
  /** One dot per pixel when absent. The height follows in proportion. */
  readonly widthDots?: number;
  /** With `widthDots`, it sets the size exactly. */
  readonly heightDots?: number;
  /** The part of a file to use, in its pixels. All of it when absent. */
  readonly area?: Box;
  readonly maxWidthDots: number;
  /** A taller image always shrinks. */
  readonly maxHeightDots?: number;
  readonly tooWide: 'refuse' | 'shrink';
  /** Type and lines print solid either way. `auto` shades photos and plain areas; `threshold` shades nothing. */
  readonly dither?: 'auto' | 'threshold';
}

function tooBig(message: Message): never {
  throw new OposError('too-big', message);
}

export function checkPixelCount(width: number, height: number): void {
  if (width * height <= MAX_IMAGE_PIXELS) return;
  tooBig(
    msg('The image has {width} x {height} pixels; the limit is {millions} million. Scale it down.', {
      width,
      height,
      millions: MAX_IMAGE_PIXELS / 1e6,
    }),
  );
}

/** The size on paper of an image of so many pixels. Refuses one that is past a limit. */
export function fittedSize(width: number, height: number, fit: ImageFit): Size {
  const { widthDots: askedDots = width, maxWidthDots, maxHeightDots = Infinity } = fit;
  if (!(askedDots >= 1 && maxWidthDots >= 1 && maxHeightDots >= 1)) {
    misuse('An image needs a width and a height of at least one dot.');
  }
  if (askedDots > maxWidthDots && fit.tooWide === 'refuse') {
    tooBig(
      msg('The image is {askedDots} dots wide, and there is room for {maxWidthDots}. Give it a smaller width.', {
        askedDots,
        maxWidthDots,
      }),
    );
  }
  const scale = Math.min(askedDots / width, Math.floor(maxWidthDots) / width, Math.floor(maxHeightDots) / height);
  const widthDots = Math.max(1, Math.round(width * scale));
  const heightDots = fit.heightDots ?? Math.max(1, Math.round(height * scale));
  if (heightDots > MAX_REQUEST_LENGTH_DOTS) {
    tooBig(
      msg('The image would be {heightDots} dots long; the limit is {limit}. Print it in parts.', {
        heightDots,
        limit: MAX_REQUEST_LENGTH_DOTS,
      }),
    );
  }
  return { widthDots, heightDots };
}

import { createContext } from '../canvas.ts';
import type { Pixels } from './fit.ts';

export const BLACK = 0;
export const WHITE = 255;

/** An image that is read a row at a time, and may be read again. Each row is overwritten by the next. */
export interface GreyImage {
  readonly width: number;
  readonly height: number;
  rows(): Iterable<Uint8Array>;
}

/** Shades this close to black or white are scanner or JPEG noise, and would print as stray dots. */
const NOISE_LEVELS = 16;
const STRIP_PIXELS = 1 << 19;
/** Within every browser's limit for the side of a canvas. */
const MAX_CANVAS_SIDE = 4096;

const TONE_CURVE = Uint8ClampedArray.from(
  { length: 256 },
  (_, level) => ((level - NOISE_LEVELS) * WHITE) / (WHITE - 2 * NOISE_LEVELS),
);

/** The brightness of each pixel as it looks on white paper. */
function toGrey(rgba: Int32Array, start: number, grey: Uint8Array): void {
  const curve = TONE_CURVE;
  for (let x = 0; x < grey.length; x++) {
    const pixel = rgba[start + x] ?? 0;
    const luma = ((pixel & 0xff) * 77 + ((pixel >> 8) & 0xff) * 150 + ((pixel >> 16) & 0xff) * 29) >> 8;
    const alpha = pixel >>> 24;
    grey[x] = curve[alpha === 0xff ? luma : WHITE - (((WHITE - luma) * alpha * 257 + 0x8000) >> 16)] ?? 0;
  }
}

function wordsOf({ buffer, byteOffset, length }: Uint8ClampedArray): Int32Array {
  return new Int32Array(buffer, byteOffset, length / 4);
}

export function greyOfPixels({ width, height, data }: Pixels): GreyImage {
  function* rows(): Generator<Uint8Array> {
    const rgba = wordsOf(data);
    const row = new Uint8Array(width);
    for (let y = 0; y < height; y++) {
      toGrey(rgba, y * width, row);
      yield row;
    }
  }
  return { width, height, rows };
}

/** Copies pixel for pixel through a small canvas, so the image may be larger than any canvas. */
export function greyOfBitmap(image: ImageBitmap): GreyImage {
  const { width, height } = image;
  const tileWidth = Math.min(width, MAX_CANVAS_SIDE);
  const stripHeight = Math.min(height, MAX_CANVAS_SIDE, Math.ceil(STRIP_PIXELS / width));
  const context = createContext(tileWidth, stripHeight);
  const strip = new Uint8Array(width * stripHeight);

  function readTile(left: number, top: number): void {
    context.clearRect(0, 0, tileWidth, stripHeight);
    context.drawImage(image, -left, -top);
    const rgba = wordsOf(context.getImageData(0, 0, tileWidth, stripHeight).data);
    const right = Math.min(width, left + tileWidth);
    for (let y = 0; y < stripHeight; y++) {
      toGrey(rgba, y * tileWidth, strip.subarray(y * width + left, y * width + right));
    }
  }

  function* rows(): Generator<Uint8Array> {
    for (let y = 0; y < height; y++) {
      const start = (y % stripHeight) * width;
      if (start === 0) for (let left = 0; left < width; left += tileWidth) readTile(left, y);
      yield strip.subarray(start, start + width);
    }
  }
  return { width, height, rows };
}

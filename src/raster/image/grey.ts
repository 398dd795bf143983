import { box, type Box } from '../../model/box.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { createContext } from '../canvas.ts';
import type { Pixels } from './fit.ts';

export const BLACK = 0;
export const WHITE = 255;

/** An image that is read a row at a time, and may be read again. A row lasts only until the next is read. */
export interface GreyImage {
  readonly width: number;
  readonly height: number;
  rows(): Iterable<Uint8Array>;
}

/** One byte a pixel, from `BLACK` to `WHITE`. */
export interface GreyPixels {
  readonly width: number;
  readonly height: number;
  readonly levels: Uint8Array;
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

export function isGrey(level = WHITE): boolean {
  return level !== BLACK && level !== WHITE;
}

/** The brightness of each pixel as it looks on white paper. */
function toGrey(rgba: Int32Array, grey: Uint8Array): void {
  const curve = TONE_CURVE;
  const count = grey.length | 0;
  for (let index = 0; index < count; index++) {
    const pixel = rgba[index] ?? 0;
    // 77 red + 150 green + 29 blue, in 256ths. One multiplication serves for both red and blue.
    let luma = (Math.imul(pixel & 0xff00ff, 0x4d001d) + Math.imul(pixel & 0xff00, 0x9600)) >>> 24;
    if (pixel >> 24 !== -1) luma = WHITE - (((WHITE - luma) * (pixel >>> 24) * 257 + 0x8000) >> 16);
    grey[index] = curve[luma] ?? 0;
  }
}

function wordsOf(data: Uint8ClampedArray): Int32Array {
  const { buffer, byteOffset } = data.byteOffset % 4 === 0 ? data : new Uint8ClampedArray(data);
  return new Int32Array(buffer, byteOffset, data.length / 4);
}

/** Runs on the caller's thread, because it is quicker than posting four times the bytes. */
export async function toGreyPixels({ width, height, data }: Pixels): Promise<GreyPixels> {
  const levels = new Uint8Array(width * height);
  const pause = timeSlicer();
  for (let start = 0; start < levels.length; start += STRIP_PIXELS) {
    const end = start + STRIP_PIXELS;
    toGrey(wordsOf(data.subarray(start * 4, end * 4)), levels.subarray(start, end));
    await pause();
  }
  return { width, height, levels };
}

export function cropPixels(whole: GreyPixels, { xDots, yDots, widthDots: width, heightDots: height }: Box): GreyPixels {
  const levels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = (yDots + y) * whole.width + xDots;
    levels.set(whole.levels.subarray(start, start + width), y * width);
  }
  return { width, height, levels };
}

export function greyOfPixels({ width, height, levels }: GreyPixels): GreyImage {
  function* rows(): Generator<Uint8Array> {
    for (let y = 0; y < height; y++) yield levels.subarray(y * width, (y + 1) * width);
  }
  return { width, height, rows };
}

/** Copies pixel for pixel through a small canvas, so the image may be larger than any canvas. */
export function greyOfBitmap(image: ImageBitmap, area = box(0, 0, image.width, image.height)): GreyImage {
  const { widthDots: width, heightDots: height } = area;
  const tileWidth = Math.min(width, MAX_CANVAS_SIDE);
  const stripHeight = Math.min(height, MAX_CANVAS_SIDE, Math.ceil(STRIP_PIXELS / width));
  const context = createContext(tileWidth, stripHeight);
  const strip = new Uint8Array(width * stripHeight);

  function readTile(left: number, top: number): void {
    context.clearRect(0, 0, tileWidth, stripHeight);
    context.drawImage(image, -area.xDots - left, -area.yDots - top);
    const rgba = wordsOf(context.getImageData(0, 0, tileWidth, stripHeight).data);
    const right = Math.min(width, left + tileWidth);
    for (let y = 0; y < stripHeight; y++) {
      toGrey(rgba.subarray(y * tileWidth), strip.subarray(y * width + left, y * width + right));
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

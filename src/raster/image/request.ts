import type { Bitmap } from '../../model/bitmap.ts';
import { OposError } from '../../model/error.ts';
import { MAX_IMAGE_FILE_BYTES } from '../../model/limits.ts';
import { lazy } from '../../runtime/lazy.ts';
import { hasCanvas } from '../canvas.ts';
import type { Converted } from './convert.ts';
import { checkPixelCount, fittedSize, type ImageFit, type ImageSource, type Pixels } from './fit.ts';
import { cropPixels, toGreyPixels, type GreyPixels } from './grey.ts';
import { drawSvg, readSvg } from './svg.ts';

const loadPngDecoder = lazy('the PNG decoder', () => import('./png.ts'));

/** A label's pixels, or a photo's at the paper's width. */
const MAX_SPARE_BYTES = 2_000_000;

/** The first touch of fresh memory takes longer than turning a picture grey in it. */
let spareMemory: ArrayBufferLike | undefined;

function toGreyInSpareMemory(pixels: Pixels): Promise<GreyPixels> {
  const length = pixels.width * pixels.height;
  const memory = spareMemory && spareMemory.byteLength >= length ? spareMemory : new ArrayBuffer(length);
  spareMemory = undefined;
  return toGreyPixels(pixels, new Uint8Array(memory, 0, length));
}

function checkPixels({ width, height, data }: Pixels, fit: ImageFit): Pixels {
  const hasSize = [width, height].every((length) => Number.isInteger(length) && length > 0);
  if (hasSize) {
    checkPixelCount(width, height);
    fittedSize(width, height, fit);
  }
  if (!hasSize || !ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1 || data.length !== width * height * 4) {
    throw new OposError('bad-image', 'Give an image as a Blob, as the bytes of a file, or as RGBA pixels with a size.');
  }
  return { width, height, data };
}

/** Checks what can be checked before the image is copied to the worker. */
export async function toPostable(source: ImageSource, fit: ImageFit): Promise<Blob | GreyPixels> {
  if (!(source instanceof Blob || ArrayBuffer.isView(source))) return toGreyInSpareMemory(checkPixels(source, fit));
  const fileBytes = source instanceof Blob ? source.size : source.byteLength;
  if (fileBytes > MAX_IMAGE_FILE_BYTES) {
    const message = `The image file has ${fileBytes} bytes; the limit is ${MAX_IMAGE_FILE_BYTES}. Scale it down.`;
    throw new OposError('too-big', message);
  }
  const file = source instanceof Blob ? source : new Blob([source as Uint8Array<ArrayBuffer>]);
  const svg = await readSvg(file);
  if (svg) return toGreyPixels(await drawSvg(svg, fit));
  if (hasCanvas()) return file;
  const { decodePng } = await loadPngDecoder();
  const pixels = await toGreyPixels(decodePng(new Uint8Array(await file.arrayBuffer())));
  return fit.area ? cropPixels(pixels, fit.area) : pixels;
}

/** The bitmap of a conversion. The memory that came back with it is kept for the next picture. */
export function takeBitmap({ spare, ...bitmap }: Converted): Bitmap {
  if (spare && spare.buffer.byteLength <= MAX_SPARE_BYTES) spareMemory = spare.buffer;
  return bitmap;
}

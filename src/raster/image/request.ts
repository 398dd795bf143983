import { OposError } from '../../model/error.ts';
import { MAX_IMAGE_FILE_BYTES } from '../../model/limits.ts';
import { lazy } from '../../runtime/lazy.ts';
import { hasCanvas } from '../canvas.ts';
import { fittedSize, type ImageFit, type ImageSource, type Pixels } from './fit.ts';
import { toGreyPixels, type GreyPixels } from './grey.ts';

const loadPngDecoder = lazy('the PNG decoder', () => import('./png.ts'));

function checkPixels({ width, height, data }: Pixels, fit: ImageFit): Pixels {
  const hasSize = [width, height].every((length) => Number.isInteger(length) && length > 0);
  if (hasSize) fittedSize(width, height, fit);
  if (!hasSize || !ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1 || data.length !== width * height * 4) {
    throw new OposError('bad-image', 'Give an image as a Blob, as the bytes of a file, or as RGBA pixels with a size.');
  }
  return { width, height, data };
}

/** Checks what can be checked before the image is copied to the worker. */
export async function toPostable(source: ImageSource, fit: ImageFit): Promise<Blob | GreyPixels> {
  if (!(source instanceof Blob || ArrayBuffer.isView(source))) return toGreyPixels(checkPixels(source, fit));
  const fileBytes = source instanceof Blob ? source.size : source.byteLength;
  if (fileBytes > MAX_IMAGE_FILE_BYTES) {
    const message = `The image file has ${fileBytes} bytes; the limit is ${MAX_IMAGE_FILE_BYTES}. Scale it down.`;
    throw new OposError('too-big', message);
  }
  const file = source instanceof Blob ? source : new Blob([source as Uint8Array<ArrayBuffer>]);
  if (hasCanvas()) return file;
  const { decodePng } = await loadPngDecoder();
  return toGreyPixels(decodePng(new Uint8Array(await file.arrayBuffer()), fit));
}

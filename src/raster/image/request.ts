import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import { MAX_IMAGE_FILE_BYTES } from '../../model/limits.ts';
import { lazy } from '../../runtime/lazy.ts';
import { hasCanvas } from '../canvas.ts';
import { checkPixelCount, fittedSize, type ImageFit, type ImageSource, type Pixels } from './fit.ts';
import { cropPixels, toGreyPixels, type GreyPixels } from './grey.ts';
import { drawSvg, readSvg } from './svg.ts';

const loadPngDecoder = lazy('the PNG decoder', () => import('./png.ts'));

function checkPixels({ width, height, data }: Pixels, fit: ImageFit): Pixels {
  const hasSize = [width, height].every((length) => Number.isInteger(length) && length > 0);
  if (hasSize) {
    checkPixelCount(width, height);
    fittedSize(width, height, fit);
  }
  if (!hasSize || !ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1 || data.length !== width * height * 4) {
    // eslint-disable-next-line messages/no-bare-words -- Only a programmer can pass pixels.
    throw new OposError('bad-image', 'Give an image as a Blob, as the bytes of a file, or as RGBA pixels with a size.');
  }
  return { width, height, data };
}

/** Checks what can be checked before the image is copied to the worker. */
export async function toPostable(source: ImageSource, fit: ImageFit): Promise<Blob | GreyPixels> {
  if (!(source instanceof Blob || ArrayBuffer.isView(source))) return toGreyPixels(checkPixels(source, fit));
  const fileBytes = source instanceof Blob ? source.size : source.byteLength;
  if (fileBytes > MAX_IMAGE_FILE_BYTES) {
    const message = msg('The image file has {fileBytes} bytes; the limit is {limit}. Scale it down.', {
      fileBytes,
      limit: MAX_IMAGE_FILE_BYTES,
    });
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

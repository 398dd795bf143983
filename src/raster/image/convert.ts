import type { Bitmap } from '../../model/bitmap.ts';
import { classify } from './classify.ts';
import { halftone } from './dither.ts';
import { fittedSize, type ImageFit } from './fit.ts';
import { greyOfBitmap, greyOfPixels, type GreyImage, type GreyPixels } from './grey.ts';
import { checkHeader, unreadable } from './header.ts';
import { scale } from './scale.ts';

function toBitmap(image: GreyImage, fit: ImageFit): Bitmap {
  const size = fittedSize(image.width, image.height, fit);
  const chosen = fit.dither === 'auto' ? undefined : fit.dither;
  if (size.widthDots === image.width && size.heightDots === image.height) {
    return halftone(image, chosen ?? 'shades');
  }
  // Scaling makes greys of its own, so only the original can tell edges from shading.
  const kind = classify(image);
  const scaled = scale(image, size, kind === 'line-art' || kind === 'photo');
  if (chosen) return halftone(scaled, chosen);
  if (kind === 'line-art' && size.widthDots > image.width) return halftone(scaled, 'soft-lines');
  return halftone(scaled, kind === 'bilevel' || kind === 'line-art' ? 'lines' : 'shades');
}

async function decode(file: Blob, fit: ImageFit): Promise<ImageBitmap> {
  const fail = (cause: unknown): never => {
    throw unreadable(cause);
  };
  checkHeader(new Uint8Array(await file.arrayBuffer().catch(fail)), fit);
  // The decoder applies the EXIF orientation. Colour profiles are left out, as they differ from screen to screen.
  return createImageBitmap(file, { colorSpaceConversion: 'none' }).catch(fail);
}

export async function convertImage(source: Blob | GreyPixels, fit: ImageFit): Promise<Bitmap> {
  if (!(source instanceof Blob)) return toBitmap(greyOfPixels(source), fit);
  const image = await decode(source, fit);
  try {
    return toBitmap(greyOfBitmap(image), fit);
  } finally {
    image.close();
  }
}

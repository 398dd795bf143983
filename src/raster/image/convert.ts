import type { Bitmap } from '../../model/bitmap.ts';
import { halftone } from './halftone.ts';
import { fittedSize, type ImageFit } from './fit.ts';
import { greyOfBitmap, greyOfPixels, type GreyImage, type GreyPixels } from './grey.ts';
import { checkHeader, unreadable } from './header.ts';
import { classify, scale } from './scale.ts';

function toBitmap(source: GreyImage | GreyPixels, fit: ImageFit): Bitmap {
  const size = fittedSize(source.width, source.height, fit);
  const mayShade = (fit.dither ?? 'auto') === 'auto';
  if (size.widthDots === source.width && size.heightDots === source.height) return halftone(source, mayShade);
  const image = 'rows' in source ? source : greyOfPixels(source);
  // Scaling makes greys of its own, so only the original can tell edges from shading.
  const kind = classify(image);
  const scaled = scale(image, size, kind === 'line-art' || kind === 'photo');
  return halftone(scaled, mayShade && (kind === 'mixed' || kind === 'photo'));
}

async function decode(file: Blob): Promise<ImageBitmap> {
  const fail = (cause: unknown): never => {
    throw unreadable(cause);
  };
  checkHeader(new Uint8Array(await file.arrayBuffer().catch(fail)));
  // The decoder applies the EXIF orientation. Colour profiles are left out, as they differ from screen to screen.
  return createImageBitmap(file, { colorSpaceConversion: 'none' }).catch(fail);
}

export async function convertImage(source: Blob | GreyPixels, fit: ImageFit): Promise<Bitmap> {
  if (!(source instanceof Blob)) return toBitmap(source, fit);
  const image = await decode(source);
  try {
    return toBitmap(greyOfBitmap(image, fit.area), fit);
  } finally {
    image.close();
  }
}

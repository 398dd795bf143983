import { invalid } from '../../model/error.ts';
import { MAX_IMAGE_FILE_BYTES } from '../../model/limits.ts';
import { HEAD_WIDTH_DOTS } from '../../model/paper.ts';
import { checkHeader, unreadable } from '../../raster/image/header.ts';
import type { OpenFile, SourcePage } from './page-source.ts';

export async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size === 0) invalid('The file is empty. Download or save it again.');
  if (file.size > MAX_IMAGE_FILE_BYTES) invalid(`The file is larger than ${MAX_IMAGE_FILE_BYTES / 1e6} MB.`);
  return new Uint8Array(await file.arrayBuffer());
}

export async function decodeImage(file: File): Promise<ImageBitmap> {
  checkHeader(await bytesOf(file), { maxWidthDots: HEAD_WIDTH_DOTS.PV4, tooWide: 'shrink' });
  return createImageBitmap(file, { colorSpaceConversion: 'none' }).catch((cause: unknown) => {
    throw unreadable(cause);
  });
}

export function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(unreadable(reader.error));
    reader.readAsDataURL(blob);
  });
}

/** A pixel is a dot. */
export async function openImage(file: File): Promise<OpenFile> {
  const image = await decodeImage(file);
  const page: SourcePage = {
    kind: 'image',
    widthDots: image.width,
    heightDots: image.height,
    paint(context, transform) {
      context.imageSmoothingQuality = 'high';
      context.setTransform(transform);
      context.drawImage(image, 0, 0);
    },
  };
  return { name: file.name, kind: page.kind, pageCount: 1, page: () => page, close: () => image.close() };
}

import { checkFileSize } from '../../print/file/hold.ts';
import { checkHeader, unreadable } from '../../raster/image/header.ts';

export async function decodeImage(file: File): Promise<ImageBitmap> {
  checkFileSize(file);
  checkHeader(new Uint8Array(await file.arrayBuffer()));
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

import { imageBlock } from '../layout/block.ts';
import { blockRow, type Row } from '../layout/row.ts';
import { OposError, shown } from '../model/error.ts';
import { MAX_IMAGE_FILE_BYTES } from '../model/limits.ts';
import { toBytes } from '../content/escapes/read.ts';
import { isPixels, readImage, type ImageSource } from '../content/image-source.ts';
import { prepareImage } from '../raster/client.ts';
import { alignmentOf, checkLength } from './arguments.ts';
import type { Room } from './print-modes.ts';
import { PTR_BM_ASIS, PTR_BMT_BMP, PTR_BMT_GIF, PTR_BMT_JPEG } from './constants.ts';
import { toDots } from './map-mode.ts';
import { convertBinary, type PrintData } from './print-data.ts';

export interface BitmapArguments {
  readonly image: ImageSource;
  readonly width: number;
  readonly alignment: number;
}

export async function bitmapRow(
  { image, width, alignment }: BitmapArguments,
  mapMode: number,
  room: Pick<Room, 'widthDots' | 'indentDots'>,
): Promise<Row> {
  const place = alignmentOf(alignment, mapMode, room.indentDots);
  const widthDots = width === PTR_BM_ASIS ? undefined : Math.max(1, toDots(checkLength('width', width, 1), mapMode));
  const maxWidthDots = room.widthDots - (typeof place === 'number' ? place : 0);
  const bitmap = await prepareImage(isPixels(image) ? image : await readImage(image), {
    widthDots,
    maxWidthDots,
    tooWide: 'refuse',
  });
  return blockRow(imageBlock(bitmap), place);
}

function checkFileSize(sizeBytes: number): void {
  if (sizeBytes <= MAX_IMAGE_FILE_BYTES) return;
  throw new OposError('too-big', `An image file may have ${MAX_IMAGE_FILE_BYTES} bytes. Scale it down.`);
}

/** The file in `printMemoryBitmap`'s data. Its real format is read from its content. */
export function memoryImage(data: PrintData | Blob, type: number, binaryConversion: number): ImageSource {
  if (![PTR_BMT_BMP, PTR_BMT_JPEG, PTR_BMT_GIF].includes(type)) {
    throw new OposError('bad-image', `type must be PTR_BMT_BMP, PTR_BMT_JPEG or PTR_BMT_GIF, not ${shown(type)}.`);
  }
  return data instanceof Blob ? data : toBytes(convertBinary(data, binaryConversion, checkFileSize));
}

import { msg, type Message } from '../../messages/message.ts';
import { misuse, OposError, shown } from '../../model/error.ts';
import { MAX_IMAGE_FILE_BYTES } from '../../model/limits.ts';
import { createContext } from '../../raster/canvas.ts';
import { checkPixelCount } from '../../raster/image/fit.ts';
import { readImage } from '../image-source.ts';
import { checkOptions } from './options.ts';
import type { HeldFileContent } from './types.ts';

/** What was taken of a file at the moment of the call. */
export interface Snapshot {
  readonly source: unknown;
  /** The copy of a canvas, an `<img>` or pixels. It gives nothing if the browser could not copy them. */
  readonly picture?: Promise<ImageBitmap | undefined>;
  /** The address of an `<img>`. */
  readonly url?: string;
}

function refuse(message: Message, cause?: unknown): never {
  throw new OposError('bad-image', message, { cause });
}

export function checkFileSize({ size }: Blob): void {
  if (size === 0) refuse(msg('The file is empty. Download or save it again.'));
  if (size <= MAX_IMAGE_FILE_BYTES) return;
  const message = msg('The file has {size} bytes; the limit is {limit} MB. Scale it down or split it.', {
    size,
    limit: MAX_IMAGE_FILE_BYTES / 1e6,
  });
  throw new OposError('too-big', message);
}

/** A picked file is only a reference to the disk, where it may change. */
async function copyOfFile(file: Blob): Promise<Blob> {
  checkFileSize(file);
  const bytes = await file
    .arrayBuffer()
    .catch((cause: unknown) => refuse(msg('The file cannot be read. Pick it again.'), cause));
  return new Blob([bytes], { type: file.type });
}

/** Nothing if the browser will not let the pixels be read. */
async function pngOf(picture: ImageBitmap): Promise<Blob | undefined> {
  try {
    checkPixelCount(picture.width, picture.height);
    const context = createContext(picture.width, picture.height);
    context.drawImage(picture, 0, 0);
    return await context.canvas.convertToBlob().catch(() => undefined);
  } finally {
    picture.close();
  }
}

export async function holdFile({ source, picture: copying, url }: Snapshot): Promise<Blob> {
  if (!copying) {
    const isBlob = typeof (source as Partial<Blob> | null)?.arrayBuffer === 'function' && 'size' in (source as Blob);
    if (isBlob) return copyOfFile(source as Blob);
    misuse(
      `file must be a Blob, bytes, a canvas, an <img>, ImageData or an ImageBitmap, not ${shown(source).slice(0, 60)}.`,
    );
  }
  const picture = await copying;
  const png = picture && (await pngOf(picture));
  if (png) return png;
  // An <img> that is still loading, or is from another site, may yet be had from its address.
  if (url) return copyOfFile(new Blob([(await readImage(url)) as BlobPart]));
  if (!picture) refuse(msg('The picture is empty or closed. Draw or load it before printing.'));
  return refuse(
    msg('The canvas holds a picture from another site, so it cannot be read. Load that picture with CORS.'),
  );
}

export async function holdFiles(snapshots: readonly Snapshot[], optionsJson: string): Promise<HeldFileContent> {
  const options = checkOptions(JSON.parse(optionsJson) as Record<string, unknown>);
  if (snapshots.length === 0) misuse('file is an empty list. Give at least one file.');
  return { ...options, file: await Promise.all(snapshots.map(holdFile)) };
}

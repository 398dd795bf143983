import type { LabelImage } from '../../../index.ts';
import { HEAD_WIDTH_DOTS } from '../../../model/paper.ts';
import { checkFileSize, checkHeader, unreadable } from '../../../internal/pictures.ts';
import { msg } from '../../../messages/message.ts';
import { invalid } from '../../../model/error.ts';
import { pickFiles } from '../../ui/files.ts';
import { dataUrlOf } from './data-url.ts';

const LONG_SIDE_MM = 20;
/** An SVG is kept whole, inside the template and inside each job. */
const MAX_SVG_MB = 2;

interface Picture {
  readonly src: string;
  readonly width: number;
  readonly height: number;
}

async function readSvg(file: File): Promise<Picture> {
  const image = Object.assign(new Image(), { src: await dataUrlOf(file, MAX_SVG_MB) });
  await image.decode().catch((cause: unknown) => Promise.reject(unreadable(cause)));
  return { src: image.src, width: image.naturalWidth || 1, height: image.naturalHeight || 1 };
}

/** The picture is kept inside the template, so it is first cut down to what a print head can show. */
async function readPixels(file: File): Promise<Picture> {
  checkFileSize(file);
  checkHeader(new Uint8Array(await file.arrayBuffer()));
  const image = await createImageBitmap(file).catch((cause: unknown) => Promise.reject(unreadable(cause)));
  const scale = Math.min(1, HEAD_WIDTH_DOTS.PV4 / Math.max(image.width, image.height));
  const scaled = (length: number): number => Math.max(1, Math.round(length * scale));
  const canvas = new OffscreenCanvas(scaled(image.width), scaled(image.height));
  const context = canvas.getContext('2d') ?? invalid(msg('This browser cannot draw the picture.'));
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  image.close();
  const smaller = await canvas.convertToBlob({ type: file.type === 'image/jpeg' ? file.type : 'image/png' });
  return { src: await dataUrlOf(smaller), width: canvas.width, height: canvas.height };
}

/** The picture has a size, but no place yet. */
export async function newPicture(file: File): Promise<LabelImage> {
  const { src, width, height } = await (file.type === 'image/svg+xml' ? readSvg(file) : readPixels(file));
  const mmPerPixel = LONG_SIDE_MM / Math.max(width, height);
  return { type: 'image', xMm: 0, yMm: 0, widthMm: width * mmPerPixel, heightMm: height * mmPerPixel, src };
}

/** Resolves with nothing if the file chooser is closed. */
export async function pickPicture(): Promise<LabelImage | undefined> {
  const [file] = await pickFiles('image/*');
  return file && newPicture(file);
}

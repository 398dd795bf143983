import type { Warn } from '../../../model/warning.ts';
import { urlsIn } from '../css.ts';
import { absentImageAddress, type Frame } from '../frame.ts';
import { loadDataImage } from '../policy.ts';
import type { Shown } from '../shown-tree.ts';
import { couldNotLoad, download } from './download.ts';

/** What the page's canvases and loaded images showed at the call, by address. */
export type PixelsByAddress = ReadonlyMap<string, Promise<ImageBitmap | undefined>>;

/** A canvas has no address, so it is given one that starts with this. */
export const CANVAS_ADDRESS = 'canvas:';

const IMAGE_PROPERTIES = ['background-image', 'mask-image', 'list-style-image', 'border-image-source', 'content'];
/** Any other address may be an SVG, which is sharper from its file than from its pixels. */
const RASTER_ADDRESS = /\.(png|jpe?g|gif|webp|avif|bmp)([?#]|$)/i;
/** A larger image is stored in less room as the file that it came from. */
const MAX_COPIED_PIXELS = 1_000_000;

/** Undefined where the pixels came from another origin, which the browser keeps from us. */
function pixelsToDataUrl(pixels: ImageBitmap): string | undefined {
  const canvas = Object.assign(document.createElement('canvas'), { width: pixels.width, height: pixels.height });
  canvas.getContext('2d', { willReadFrequently: true })?.drawImage(pixels, 0, 0);
  try {
    return canvas.toDataURL();
  } catch {
    return undefined;
  }
}

export function fileToDataUrl(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error ?? new Error('The file could not be read.'));
    reader.readAsDataURL(file);
  });
}

async function downloadImage(address: string): Promise<string> {
  const url = await fileToDataUrl(await download(address));
  await loadDataImage(url).catch(() => Promise.reject(new Error('The file is damaged, or is no image.')));
  return url;
}

async function captureImage(address: string, pixels: ImageBitmap | undefined, warn: Warn): Promise<string | undefined> {
  const copyPixels = (): string | undefined => pixels && pixelsToDataUrl(pixels);
  if (address.startsWith(CANVAS_ADDRESS)) {
    const url = copyPixels();
    const message =
      'A canvas is left out, since it holds an image from another site. Load that image with crossorigin.';
    if (pixels && !url) warn({ code: 'skipped', message });
    return url;
  }
  const isWorthCopying = RASTER_ADDRESS.test(address) && pixels && pixels.width * pixels.height <= MAX_COPIED_PIXELS;
  try {
    return (isWorthCopying ? copyPixels() : undefined) ?? (await downloadImage(address));
  } catch (error) {
    const url = copyPixels();
    if (!url) warn({ code: 'skipped', message: couldNotLoad('image', address, 'it is left out', error) });
    return url;
  }
}

function imageUrlsOf(frame: Frame, { element, style, pseudos }: Shown): string[] {
  // The background of a whole page is wallpaper, and is never printed.
  const styles = element.localName === 'body' ? [] : [style, ...pseudos.values()];
  const values = styles.flatMap((one) => IMAGE_PROPERTIES.map((name) => one.getPropertyValue(name)));
  return [frame.pictures.get(element) ?? '', ...urlsIn(values.join())];
}

/** A `data:` URL for each image that the printed elements show. */
export async function captureImages(
  frame: Frame,
  printed: readonly Shown[],
  pixels: PixelsByAddress,
  warn: Warn,
): Promise<Record<string, string>> {
  const urls = printed.flatMap((shown) => imageUrlsOf(frame, shown));
  const addresses = new Set(urls.flatMap((url) => absentImageAddress(url) ?? []));
  const images: Record<string, string> = {};
  const captures = Array.from(addresses, async (address) => {
    const url = await captureImage(address, await pixels.get(address), warn);
    if (url) images[address] = url;
  });
  await Promise.all(captures);
  return images;
}

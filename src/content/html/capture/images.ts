import { msg } from '../../../messages/message.ts';
import { OposError } from '../../../model/error.ts';
import { warning, type Warn } from '../../../model/warning.ts';
import { urlsIn } from '../css.ts';
import { absentImageAddress, type Frame } from '../frame.ts';
import { loadImage, type Realm } from '../policy.ts';
import type { Shown } from '../shown-tree.ts';
import { pixelsOf } from '../snapshot/pictures.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { download, imageLeftOut } from './download.ts';

const IMAGE_PROPERTIES = ['background-image', 'mask-image', 'list-style-image', 'border-image-source', 'content'];
/** Any other address may be an SVG, which is sharper from its file than from its pixels. */
const RASTER_ADDRESS = /\.(png|jpe?g|gif|webp|avif|bmp)([?#]|$)/i;
/** A larger image is stored in less room as the file that it came from. */
const MAX_COPIED_PIXELS = 1_000_000;

export function fileToDataUrl(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error ?? new DOMException());
    reader.readAsDataURL(file);
  });
}

async function downloadImage(address: string, realm: Realm): Promise<string> {
  const url = await fileToDataUrl(await download(address));
  await loadImage(url, realm).catch(() => {
    throw new OposError('bad-image', msg('The file is damaged, or is no image.'));
  });
  return url;
}

/** The browser still has an image that the page shows, and gives it to an `<img>` at once, with no network. */
function imageInMemory(address: string): HTMLImageElement | undefined {
  const image = Object.assign(new Image(), { src: address });
  return image.complete && image.naturalWidth ? image : undefined;
}

async function captureImage(
  address: string,
  { pictures, loadedImages }: Snapshot,
  realm: Realm,
  warn: Warn,
): Promise<string | null> {
  const copied = pictures[address];
  if (copied === null) {
    const message = msg(
      'A canvas is left out, since it holds an image from another site. Load that image with crossorigin.',
    );
    warn(warning('skipped', message));
  }
  if (copied !== undefined) return copied;
  const image = loadedImages.includes(address) ? imageInMemory(address) : undefined;
  const isWorthCopying = RASTER_ADDRESS.test(address) && image && image.width * image.height <= MAX_COPIED_PIXELS;
  try {
    return (isWorthCopying && pixelsOf(image)) || (await downloadImage(address, realm));
  } catch (error) {
    const url = image ? pixelsOf(image) : null;
    if (!url) warn(imageLeftOut(address, error));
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
  snapshot: Snapshot,
  warn: Warn,
): Promise<Record<string, string>> {
  const urls = printed.flatMap((shown) => imageUrlsOf(frame, shown));
  const addresses = [...new Set(urls.flatMap((url) => absentImageAddress(url) ?? []))];
  const files = await Promise.all(addresses.map((address) => captureImage(address, snapshot, frame.window, warn)));
  return Object.fromEntries(files.flatMap((file, index) => (file ? [[addresses[index] ?? '', file] as const] : [])));
}

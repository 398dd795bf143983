import type { FontChunks } from '../fonts/chunk.ts';
import { loadFonts, preloadFonts } from '../fonts/load.ts';
import { blankBitmap, type Bitmap } from '../model/bitmap.ts';
import type { Size } from '../model/box.ts';
import type { Measurements, MeasureRequest } from '../model/font.ts';
import type { ImageItem, PageItem } from '../model/page.ts';
import { lazy } from '../runtime/lazy.ts';
import { WorkerClient } from '../runtime/worker-client.ts';
import { blit } from './blit.ts';
import type { ImageFit, ImageSource } from './image/fit.ts';
import url from './raster.worker.ts?worker&url';
import type { Answer } from './text/font-store.ts';
import { viewOf } from './view.ts';

export type { ImageFit, ImageSource, Pixels } from './image/fit.ts';

const worker = new WorkerClient(
  'raster',
  url,
  lazy('the rasterizer', () => import('./service.ts')),
);
const loadImageImport = lazy('the image reader', () => import('./image/request.ts'));

/** Fonts travel with the call that needs them, so it succeeds even if the worker is replaced between two tries. */
async function withFonts<Value>(call: (fonts: FontChunks) => Promise<Answer<Value>>): Promise<Value> {
  const fonts: FontChunks = {};
  for (;;) {
    const answer = await call(fonts);
    if ('value' in answer) return answer.value;
    Object.assign(fonts, await loadFonts(answer.lacking));
  }
}

/** Keeps the message to the worker small: an item off the page is dropped, and an image is cut to the part that shows. */
function trim(item: PageItem, page: Size): PageItem | [] {
  const view = viewOf(item, page);
  if (!view) return [];
  if (item.kind !== 'image') return item;
  const { xDots, yDots, widthDots, heightDots } = view.upright;
  const bitmap = blankBitmap(widthDots, heightDots);
  blit(bitmap, item.bitmap, -xDots, -yDots);
  return { ...item, box: view.onPage, bitmap };
}

/** Draws the items in order. Ink adds up, unless it is a white fill or has a `blend`. */
export async function drawItems({ widthDots, heightDots }: Size, items: readonly PageItem[]): Promise<Bitmap> {
  const page = { widthDots, heightDots };
  if (items.every((item): item is ImageItem => item.kind === 'image' && item.rotation === 0 && !item.clip)) {
    // Copying them onto the page is no more work than copying them to the worker.
    const bitmap = blankBitmap(widthDots, heightDots);
    for (const item of items) blit(bitmap, item.bitmap, item.box.xDots, item.box.yDots, item.blend);
    return bitmap;
  }
  const shown = items.flatMap((item) => trim(item, page));
  return withFonts((fonts) => worker.call('draw', page, shown, fonts));
}

/** Scales an image and reduces it to black and white. It fails as `bad-image` or `too-big`. */
export async function prepareImage(source: ImageSource, fit: ImageFit): Promise<Bitmap> {
  const { toPostable } = await loadImageImport();
  return worker.handOver('convertImage', async () => [await toPostable(source, fit), fit]);
}

/** Measures text in the fonts that will draw it. */
export function measureTexts(requests: readonly MeasureRequest[]): Promise<Measurements[]> {
  return withFonts((fonts) => worker.call('measure', requests, fonts));
}

/** The graphemes that no font has, each once. They print as a hollow box. Control characters are passed over. */
export function findUnprintable(text: string): Promise<string[]> {
  if (!/[^\0-\xff]/.test(text)) return Promise.resolve([]);
  return withFonts((fonts) => worker.call('findUnprintable', text, fonts));
}

/** Loads all that drawing can need, so that it works with the network gone. */
export async function preloadRaster(): Promise<void> {
  await Promise.all([worker.preload(), loadImageImport(), preloadFonts()]);
}

import type { ReceiptBlock, ReceiptDocument } from '../../print/document/types.ts';
import { blankBitmap, stackBitmaps, type Bitmap } from '../../model/bitmap.ts';
import { box, type Box, type Rotation } from '../../model/box.ts';
import { invalid } from '../../model/error.ts';
import type { Paper } from '../../model/paper.ts';
import { createContext } from '../../raster/canvas.ts';
import { prepareImage } from '../../raster/client.ts';
import { bitmapToPng } from '../../virtual/png.ts';
import { dataUrlOf } from './image-file.ts';
import { fitPage, type PageFit } from './page-fit.ts';
import type { SourcePage } from './page-source.ts';

export interface PageOptions {
  readonly trims: boolean;
  readonly rotation: Rotation | 'fit';
  readonly tone: 'line-art' | 'photo';
}

export interface RenderedPage extends PageFit {
  /** A 1-bit PNG, a pixel to a dot. */
  readonly src: string;
}

const MAX_SURVEY_PIXELS = 1_000_000;
/** Anything paler is the paper of a scan, or the noise of a JPEG. */
const PALEST_INK = 235;
/** An image is handed to the rasterizer with at most so many pixels to a dot, each way. */
const MAX_OVERSAMPLING = 4;
const MAX_CANVAS_PIXELS = 32_000_000;
const MAX_CANVAS_SIDE = 32_000;

async function paint(page: SourcePage, width: number, height: number, transform: DOMMatrix): Promise<ImageData> {
  if (Math.max(width, height) > MAX_CANVAS_SIDE) invalid('The page is too long to print in one piece. Split it up.');
  const context = createContext(width, height);
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);
  await page.paint(context, transform);
  return context.getImageData(0, 0, width, height);
}

/** The part of the page that has ink, in whole dots. It is found in a small picture, which is never printed. */
async function inkedArea(page: SourcePage): Promise<Box | undefined> {
  const { widthDots, heightDots } = page;
  const stepDots = Math.ceil(Math.sqrt((widthDots * heightDots) / MAX_SURVEY_PIXELS));
  const [width, height] = [Math.ceil(widthDots / stepDots), Math.ceil(heightDots / stepDots)];
  const { data } = await paint(page, width, height, new DOMMatrix().scale(1 / stepDots));
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, index = 0; y < height; y++) {
    for (let x = 0; x < width; x++, index += 4) {
      if (Math.min(data[index] ?? 0, data[index + 1] ?? 0, data[index + 2] ?? 0) > PALEST_INK) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
    }
  }
  if (right === 0) return undefined;
  const [xDots, yDots] = [left * stepDots, top * stepDots];
  return box(
    xDots,
    yDots,
    Math.min(widthDots, right * stepDots) - xDots,
    Math.min(heightDots, bottom * stepDots) - yDots,
  );
}

/** Turns and scales an area about its middle, and puts that in the middle of a canvas. */
function transformOf(area: Box, { rotation }: PageFit, scale: number, width: number, height: number): DOMMatrix {
  const transform = new DOMMatrix()
    .translate(width / 2, height / 2)
    .rotate(rotation)
    .scale(scale)
    .translate(-area.xDots - area.widthDots / 2, -area.yDots - area.heightDots / 2);
  // Half a pixel would blur every edge that lay on a whole dot.
  if (scale === 1) Object.assign(transform, { e: Math.round(transform.e), f: Math.round(transform.f) });
  return transform;
}

function centredOnLabel(bitmap: Bitmap, { labelLengthDots = bitmap.heightDots }: Paper): Bitmap {
  const above = blankBitmap(bitmap.widthDots, Math.max(0, labelLengthDots - bitmap.heightDots) >> 1);
  return stackBitmaps(bitmap.widthDots, [above, bitmap]);
}

/** Paints the page once, straight onto the head's dots. A page with no ink gives nothing. */
export async function renderPage(
  page: SourcePage,
  options: PageOptions,
  paper: Paper,
): Promise<RenderedPage | undefined> {
  const inked = await inkedArea(page);
  if (!inked) return undefined;
  const area = options.trims ? inked : box(0, 0, page.widthDots, page.heightDots);
  const fit = fitPage(area, options.rotation, paper);
  const { widthDots, heightDots } = fit;

  const affordable = Math.min(Math.sqrt(MAX_CANVAS_PIXELS / (widthDots * heightDots)), MAX_CANVAS_SIDE / heightDots);
  const pixelsPerDot = page.kind === 'image' ? Math.max(1, Math.min(1 / fit.scale, MAX_OVERSAMPLING, affordable)) : 1;
  const [width, height] = [Math.round(widthDots * pixelsPerDot), Math.round(heightDots * pixelsPerDot)];
  const scale = pixelsPerDot === 1 / fit.scale ? 1 : fit.scale * pixelsPerDot;
  const bitmap = await prepareImage(await paint(page, width, height, transformOf(area, fit, scale, width, height)), {
    maxWidthDots: widthDots,
    maxHeightDots: heightDots,
    tooWide: 'shrink',
    dither: options.tone === 'photo' ? 'auto' : 'lines',
  });
  if (bitmap.bytes.every((byte) => byte === 0)) return undefined;
  const png = new Blob([bitmapToPng(centredOnLabel(bitmap, paper))], { type: 'image/png' });
  return { ...fit, src: await dataUrlOf(png) };
}

/** One job, with each page on a label or a length of paper of its own. */
export function pagesDocument(pages: readonly RenderedPage[]): ReceiptDocument {
  const blocks = pages.flatMap(({ src }): ReceiptBlock[] => [{ type: 'image', src, dither: false }, { type: 'cut' }]);
  return { version: 1, type: 'receipt', blocks };
}

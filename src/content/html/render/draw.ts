import { stackBitmaps, type Bitmap } from '../../../model/bitmap.ts';
import type { Size } from '../../../model/box.ts';
import type { Warn } from '../../../model/warning.ts';
import { createContext } from '../../../raster/canvas.ts';
import { prepareImage } from '../../../raster/client.ts';
import { timeSlicer } from '../../../runtime/system-clock.ts';
import { loadImage, svgDataUrl } from '../policy.ts';
import { snapBars, type Patch } from './bars.ts';
import type { Fitted } from './fit.ts';
import type { Rect } from './measure.ts';

/** Within every browser's limit for a canvas. */
const STRIP_DOTS = 4096;

/** Draws the SVG picture of a page in black and white. */
export async function drawPage(svg: string, size: Size, { measures, leftDots }: Fitted, warn: Warn): Promise<Bitmap> {
  const page = await loadImage(svgDataUrl(svg));
  const inPicture = (rect: Rect): Rect => ({ ...rect, left: rect.left - leftDots, right: rect.right - leftDots });
  const { widthDots } = size;
  const paper = { left: 0, top: 0, right: widthDots, bottom: size.heightDots };
  const marks = measures.marks.map(inPicture);
  const yieldIfDue = timeSlicer();
  const patches: Patch[] = [];
  for (const graphic of measures.graphics.map(inPicture)) {
    patches.push(...snapBars(page, graphic, { paper, marks }, warn));
    await yieldIfDue();
  }

  const strips: Bitmap[] = [];
  for (let topDots = 0; topDots < paper.bottom; topDots += STRIP_DOTS) {
    const heightDots = Math.min(STRIP_DOTS, paper.bottom - topDots);
    // The canvas stays transparent: on an opaque one, type would get coloured edges.
    const context = createContext(widthDots, heightDots);
    context.drawImage(page, 0, -topDots);
    for (const { pixels, xDots, yDots } of patches) context.putImageData(pixels, xDots, yDots - topDots);
    const pixels = context.getImageData(0, 0, widthDots, heightDots);
    strips.push(await prepareImage(pixels, { maxWidthDots: widthDots, tooWide: 'refuse' }));
  }
  return stackBitmaps(widthDots, strips);
}

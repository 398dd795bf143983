import { stackBitmaps, type Bitmap } from '../../../model/bitmap.ts';
import type { Warn } from '../../../model/warning.ts';
import { createContext } from '../../../raster/canvas.ts';
import { prepareImage } from '../../../raster/client.ts';
import { timeSlicer } from '../../../runtime/system-clock.ts';
import { loadDataImage, svgDataUrl } from '../policy.ts';
import { snapBars, type Patch } from './bars.ts';
import type { Measures, Rect } from './measure.ts';

/** Within every browser's limit for a canvas. */
const STRIP_DOTS = 4096;

/** Draws the part `paper` of the SVG picture of a page, in black and white. */
export async function drawPage(svg: string, paper: Rect, { graphics, marks }: Measures, warn: Warn): Promise<Bitmap> {
  const page = await loadDataImage(svgDataUrl(svg));
  const yieldIfDue = timeSlicer();
  const patches: Patch[] = [];
  for (const graphic of graphics) {
    patches.push(...snapBars(page, graphic, { paper, marks }, warn));
    await yieldIfDue();
  }

  const widthDots = paper.right - paper.left;
  const strips: Bitmap[] = [];
  for (let topDots = 0; topDots < paper.bottom; topDots += STRIP_DOTS) {
    const heightDots = Math.min(STRIP_DOTS, paper.bottom - topDots);
    // The canvas stays transparent: on an opaque one, type would get coloured edges.
    const context = createContext(widthDots, heightDots);
    context.drawImage(page, -paper.left, -topDots);
    for (const { pixels, xDots, yDots } of patches) context.putImageData(pixels, xDots - paper.left, yDots - topDots);
    const pixels = context.getImageData(0, 0, widthDots, heightDots);
    strips.push(await prepareImage(pixels, { maxWidthDots: widthDots, tooWide: 'refuse' }));
  }
  return stackBitmaps(widthDots, strips);
}

import { stackBitmaps, type Bitmap } from '../../../model/bitmap.ts';
import type { Size } from '../../../model/box.ts';
import type { Warn } from '../../../model/warning.ts';
import { createContext } from '../../../raster/canvas.ts';
import { prepareImage } from '../../../raster/client.ts';
import { timeSlicer } from '../../../runtime/system-clock.ts';
import { loadImage, svgDataUrl, type Realm } from '../policy.ts';
import { snapBars, type Patch } from './bars.ts';
import type { Fitted } from './fit.ts';
import type { Rect } from './measure.ts';

/** Within every browser's limit for a canvas. */
const STRIP_DOTS = 4096;

const GARBAGE_CHARS_PER_REPORT = 3_000_000;
/** V8 starts to collect when the memory outside its heap has grown by 64 MB. */
const REPORTED_BYTES = 80_000_000;
let garbageChars = 0;

/**
 * A picture with fonts leaves several times its length behind, in memory that the garbage collector frees but does not
 * count. A large buffer makes the collector run. It is never written to, so it takes no real memory.
 */
function reportGarbage(chars: number): void {
  garbageChars += chars;
  if (garbageChars < GARBAGE_CHARS_PER_REPORT) return;
  garbageChars = 0;
  try {
    new ArrayBuffer(REPORTED_BYTES);
  } catch {
    // The browser refuses a buffer only after it has collected.
  }
}

/** Draws the SVG picture of a page in black and white. */
export async function drawPage(
  svg: string,
  size: Size,
  { measures, leftDots }: Fitted,
  realm: Realm,
  warn: Warn,
): Promise<Bitmap> {
  const page = await loadImage(svgDataUrl(svg), realm);
  const inPicture = (rect: Rect): Rect => ({ ...rect, left: rect.left - leftDots, right: rect.right - leftDots });
  const { widthDots } = size;
  const paper = { left: 0, top: 0, right: widthDots, bottom: size.heightDots };
  const marks = measures.marks.map(inPicture);
  const yieldIfDue = timeSlicer();
  const patches: Patch[] = [];
  const noBarcodes = new Set<string | undefined>();
  for (const graphic of measures.graphics) {
    if (graphic.key && noBarcodes.has(graphic.key)) continue;
    const found = snapBars(page, inPicture(graphic), { paper, marks }, warn);
    if (found.length === 0) noBarcodes.add(graphic.key);
    patches.push(...found);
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
  page.removeAttribute('src');
  reportGarbage(svg.length);
  return stackBitmaps(widthDots, strips);
}

import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';
import { Mutex } from '../runtime/mutex.ts';
import { nextTask } from '../runtime/system-clock.ts';

const OPAQUE_BLACK = 0xff000000;
const OPAQUE_WHITE = 0xffffffff;
/** A browser that shrinks a canvas further than this skips rows and columns, and thin lines vanish with them. */
const LEAST_SAFE_SCALE = 0.5;

/** Twenty pages that are resized together are redrawn in a task each. */
const redrawings = new Mutex();

function dotForDot(bitmap: Bitmap, canvas = document.createElement('canvas')): HTMLCanvasElement {
  const { widthDots, heightDots } = bitmap;
  const image = new ImageData(widthDots, heightDots);
  const pixels = new Uint32Array(image.data.buffer).fill(OPAQUE_WHITE);
  const stride = bytesPerRow(widthDots);
  for (let yDots = 0; yDots < heightDots; yDots++) {
    for (let column = 0; column < stride; column++) {
      const byte = bitmap.bytes[yDots * stride + column];
      // Most of a page is blank.
      if (!byte) continue;
      for (let xDots = column * 8; xDots < Math.min(widthDots, column * 8 + 8); xDots++) {
        if (byte & (0x80 >> (xDots & 7))) pixels[yDots * widthDots + xDots] = OPAQUE_BLACK;
      }
    }
  }
  Object.assign(canvas, { width: widthDots, height: heightDots });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

function redrawFor(shownPixels: number, bitmap: Bitmap, canvas: HTMLCanvasElement): void {
  const scale = shownPixels / bitmap.widthDots;
  const width = scale < LEAST_SAFE_SCALE ? shownPixels : bitmap.widthDots;
  if (width === 0 || width === canvas.width) return;
  if (width === bitmap.widthDots) return void dotForDot(bitmap, canvas);
  const height = Math.ceil(bitmap.heightDots * scale);
  const context = Object.assign(canvas, { width, height }).getContext('2d');
  if (!context) return;
  context.imageSmoothingQuality = 'high';
  context.drawImage(dotForDot(bitmap), 0, 0, width, height);
}

/** A pixel to a dot, unless it is shown small. A style sheet must give it a width, and may use `--width-dots`. */
export function paperCanvas(bitmap: Bitmap): HTMLCanvasElement {
  const canvas = dotForDot(bitmap);
  canvas.style.setProperty('--width-dots', String(bitmap.widthDots));
  canvas.style.aspectRatio = `${bitmap.widthDots} / ${bitmap.heightDots}`;
  const fit = (): void => redrawFor(Math.round(canvas.clientWidth * devicePixelRatio), bitmap, canvas);
  new ResizeObserver(() => void redrawings.run(() => nextTask().then(fit))).observe(canvas);
  return canvas;
}

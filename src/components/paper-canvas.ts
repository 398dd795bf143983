import { isBlack, type Bitmap } from '../model/bitmap.ts';

const OPAQUE_BLACK = 0xff000000;
const OPAQUE_WHITE = 0xffffffff;

/** A pixel to a dot. `--width-dots` lets a style sheet size it. */
export function paperCanvas(bitmap: Bitmap): HTMLCanvasElement {
  const { widthDots, heightDots } = bitmap;
  const image = new ImageData(widthDots, heightDots);
  const pixels = new Uint32Array(image.data.buffer);
  for (let yDots = 0, index = 0; yDots < heightDots; yDots++) {
    for (let xDots = 0; xDots < widthDots; xDots++)
      pixels[index++] = isBlack(bitmap, xDots, yDots) ? OPAQUE_BLACK : OPAQUE_WHITE;
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: widthDots, height: heightDots });
  canvas.style.setProperty('--width-dots', String(widthDots));
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

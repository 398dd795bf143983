import { msg } from '../../../messages/message.ts';
import { warning, type Warn } from '../../../model/warning.ts';
import type { Artwork, Mask, Rect } from '../../../raster/bars/profile.ts';
import { findBarcode, snapBars as snap, type Surroundings } from '../../../raster/bars/snap.ts';
import { createContext } from '../../../raster/canvas.ts';

/** Pixels that take the place of a part of the page. */
export interface Patch {
  readonly xDots: number;
  readonly yDots: number;
  readonly pixels: ImageData;
}

const MID_GREY = 128;
const RGBA_BYTES = 4;
const OPAQUE_BLACK = 0xff000000;
const OPAQUE_WHITE = 0xffffffff;

function artworkOf(page: CanvasImageSource): Artwork {
  return (part, width, height) => {
    const context = createContext(width, height);
    context.fillStyle = '#fff';
    context.fillRect(0, 0, width, height);
    context.drawImage(page, part.left, part.top, part.right - part.left, part.bottom - part.top, 0, 0, width, height);
    const { data } = context.getImageData(0, 0, width, height);
    const dark = new Uint8Array(width * height);
    // Green stands for the lightness of a pixel.
    for (let pixel = 0; pixel < dark.length; pixel++)
      dark[pixel] = (data[pixel * RGBA_BYTES + 1] ?? 0) < MID_GREY ? 1 : 0;
    return { width, height, dark };
  };
}

function pixelsOf({ width, height, dark }: Mask): ImageData {
  const pixels = new ImageData(width, height);
  const words = new Uint32Array(pixels.data.buffer);
  dark.forEach((isDark, pixel) => (words[pixel] = isDark ? OPAQUE_BLACK : OPAQUE_WHITE));
  return pixels;
}

/** A CSS pixel is not a whole number of dots. If the graphic is a barcode, these patches draw it again on whole dots. */
export function snapBars(page: CanvasImageSource, graphic: Rect, around: Surroundings, warn: Warn): Patch[] {
  const artwork = artworkOf(page);
  const barcode = findBarcode(artwork, graphic);
  if (!barcode) return [];
  const { patches, isThin } = snap(artwork, barcode, around);
  if (isThin) {
    const wording = msg(
      'A barcode in the HTML has bars under two dots wide, and may not scan. Make it wider, or its data shorter.',
    );
    warn(warning('thin-bars', wording));
  }
  return patches.map(({ xDots, yDots, ...mask }) => ({ xDots, yDots, pixels: pixelsOf(mask) }));
}

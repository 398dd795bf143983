// pdf.js draws on the document's canvases, and through SVG filters in the document. A worker has neither.
import { CanvasGraphics, type SoftMask } from 'virtual:pdfjs-painter';
import { createContext } from '../../../../raster/canvas.ts';

interface CanvasEntry {
  canvas: OffscreenCanvas;
  context: OffscreenCanvasRenderingContext2D;
}

const MAX_LEVEL = 255;
/** A transfer function that strays so far from a straight line can hide something or bring it out. */
const MAX_CURVE_LEVELS = 112;

export class OffscreenCanvasFactory {
  create(width: number, height: number): CanvasEntry {
    const context = createContext(width, height);
    return { canvas: context.canvas, context };
  }

  reset({ canvas }: CanvasEntry, width: number, height: number): void {
    canvas.width = width;
    canvas.height = height;
  }

  destroy(entry: CanvasEntry): void {
    this.reset(entry, 0, 0);
  }
}

/**
 * Gives pdf.js a transfer function as a CSS filter, which can say any straight line: inverting, darkening, lightening.
 * A gentle curve only shifts greys. `onLoss` hears of any other.
 */
export function cssFilterFactory(onLoss: () => void): object {
  return class {
    /** There is one map, or one for each of red, green and blue. A null map changes nothing. */
    addFilter(maps: (Uint8Array | null)[] | null): string {
      const map = maps?.[1] ?? maps?.[0];
      if (!map) return 'none';
      const ofBlack = map[0] ?? 0;
      const ofWhite = map[MAX_LEVEL] ?? MAX_LEVEL;
      const onLine = (level: number): number => ofBlack + ((ofWhite - ofBlack) * level) / MAX_LEVEL;
      if (map.some((value, level) => Math.abs(value - onLine(level)) > MAX_CURVE_LEVELS)) onLoss();
      if (ofBlack === 0 && ofWhite === MAX_LEVEL) return 'none';
      const sum = ofBlack + ofWhite;
      const contrast = Math.abs(ofWhite - ofBlack) / Math.max(1, sum);
      return `invert(${Number(ofBlack > ofWhite)}) contrast(${contrast}) brightness(${sum / MAX_LEVEL})`;
    }

    destroy(): void {}
  };
}

/** Rewrites a soft mask as plain alpha, the one kind that pdf.js can apply without a filter. */
function convertToAlpha(mask: SoftMask): void {
  const { context, subtype, backdrop, transferMap } = mask;
  const isLuminosity = subtype === 'Luminosity';
  if (!isLuminosity && !transferMap) return;
  const { width, height } = context.canvas;
  const flat = createContext(width, height);
  if (isLuminosity) {
    flat.fillStyle = backdrop ?? 'black';
    flat.fillRect(0, 0, width, height);
  }
  flat.drawImage(context.canvas, 0, 0);
  const pixels = flat.getImageData(0, 0, width, height);
  const { data } = pixels;
  for (let index = 0; index < data.length; index += 4) {
    const luminosity = 0.3 * (data[index] ?? 0) + 0.59 * (data[index + 1] ?? 0) + 0.11 * (data[index + 2] ?? 0);
    const level = isLuminosity ? Math.round(luminosity) : (data[index + 3] ?? 0);
    data[index + 3] = transferMap?.[level] ?? level;
  }
  context.putImageData(pixels, 0, 0);
  Object.assign(mask, { subtype: 'Alpha', backdrop: null, transferMap: null });
}

export function applySoftMasksWithoutFilters(): void {
  const { composeSMask } = CanvasGraphics.prototype;
  CanvasGraphics.prototype.composeSMask = function (context, mask, ...rest) {
    convertToAlpha(mask);
    composeSMask.call(this, context, mask, ...rest);
  };
}

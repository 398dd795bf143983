import { createContext } from '../../../raster/canvas.ts';

export interface Colour {
  /** From 0 for black to 1 for white. */
  readonly lightness: number;
  readonly alpha: number;
}

/** Reads any CSS colour, `oklch()` too, by painting a pixel with it. */
export function colourReader(): (css: string) => Colour {
  const context = createContext(1, 1);
  const known = new Map<string, Colour>();
  return (css) => {
    let colour = known.get(css);
    if (!colour) {
      context.clearRect(0, 0, 1, 1);
      context.fillStyle = css;
      context.fillRect(0, 0, 1, 1);
      const [red = 0, green = 0, blue = 0, alpha = 0] = context.getImageData(0, 0, 1, 1).data;
      colour = { lightness: (0.3 * red + 0.59 * green + 0.11 * blue) / 255, alpha: alpha / 255 };
      known.set(css, colour);
    }
    return colour;
  };
}

/** The lightness of a colour that lies over another. */
export function over({ lightness, alpha }: Colour, behind: number): number {
  return lightness * alpha + behind * (1 - alpha);
}

import { createContext } from '../../../raster/canvas.ts';

/** What lies behind an element. */
export interface Ground {
  /** As the page would show it, from 0 for black to 1 for white. */
  readonly lightness: number;
  /** Whether it prints black. */
  readonly isBlack: boolean;
}

export interface Painted {
  readonly style: CSSStyleDeclaration;
  /** Its part of all the printed text, from 0 to 1. */
  readonly textShare: number;
  /** It is so thin that its background is a line. */
  readonly isRule: () => boolean;
  /** A page, or something around the printed element. Its background is never printed. */
  readonly isBackdrop: boolean;
}

export interface Inking {
  /** The declarations that replace the element's own colours. */
  readonly css: string;
  /** The ground that the element's children lie on. */
  readonly ground: Ground;
  /** Its border or its background leaves a mark. */
  readonly marksPaper: boolean;
}

const SIDES = ['top', 'right', 'bottom', 'left'] as const;

const DARK = 0.5;
/** The least differences in lightness at which a line is seen, and at which a box stands out from its ground. */
const SEEN = 0.02;
const STANDS_OUT = 0.3;
/** A dark box that holds more of the text than this is a dark theme, and not a highlight. */
const MAX_TEXT_SHARE_OF_HIGHLIGHT = 0.5;
const MAX_WATERMARK_CONTRAST = 0.3;
const MIN_WATERMARK_PX = 28;
const COLOUR = /\b(?:rgba?|oklch|oklab|lab|lch|color)\([^)]*\)/;
const SHADED_BORDER = /^(inset|outset|groove|ridge)$/;

interface Colour {
  /** From 0 for black to 1 for white. */
  readonly lightness: number;
  readonly alpha: number;
}

/** Reads any CSS colour, `oklch()` too, by painting a pixel with it. */
function colourReader(): (css: string) => Colour {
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
function over({ lightness, alpha }: Colour, behind: number): number {
  return lightness * alpha + behind * (1 - alpha);
}

/**
 * Decides what is black and what is white, since the paper has nothing between.
 * Type and lines are solid, pale backgrounds and dark themes are dropped, and a dark bar keeps its white type.
 */
export class Inker {
  readonly #read = colourReader();

  /** A page with light type and no background of its own relies on the browser's dark one. */
  pageGround({ color }: CSSStyleDeclaration): Ground {
    return { lightness: this.#read(color).lightness > DARK ? 0 : 1, isBlack: false };
  }

  ink(painted: Painted, outer: Ground): Inking {
    const { style, textShare, isBackdrop } = painted;
    const { fill, ground } = this.#background(painted, outer);
    let css = `${this.#type(painted, ground)}accent-color:#000;background-color:${fill};`;
    const isWallpaper = isBackdrop || (textShare > 0 && isGradient(style) && style.backgroundSize.startsWith('auto'));
    if (isWallpaper) css += 'background-image:none!important;';

    let marksPaper = ground.isBlack !== outer.isBlack || (!isWallpaper && style.backgroundImage !== 'none');
    if (style.borderStyle === 'none') return { css: `${css}border:none;`, ground, marksPaper };
    for (const side of SIDES) {
      const lineStyle = style.getPropertyValue(`border-${side}-style`);
      const widthPx = parseFloat(style.getPropertyValue(`border-${side}-width`));
      const isSeen = widthPx > 0 && this.#isSeen(style.getPropertyValue(`border-${side}-color`), outer);
      const colour = isSeen ? (outer.isBlack ? '#fff' : '#000') : 'transparent';
      // The width is a whole number of dots, written in pixels. A little more keeps it from being rounded down.
      const width = `${widthPx && widthPx + 0.01}px`;
      css += `border-${side}:${width} ${SHADED_BORDER.test(lineStyle) ? 'solid' : lineStyle} ${colour};`;
      marksPaper ||= isSeen;
    }
    return { css, ground, marksPaper };
  }

  /** Faded type and lines print solid. A watermark lies over other type, so it prints in outline. */
  #type({ style, textShare }: Painted, ground: Ground): string {
    const colour = this.#read(style.color);
    const opacity = Number(style.opacity);
    if (opacity === 0) return 'opacity:0;';
    const ink = ground.isBlack ? '#fff' : '#000';
    const contrast = Math.abs(over(colour, ground.lightness) - ground.lightness) * opacity;
    const isWatermark = style.position === 'absolute' && contrast < MAX_WATERMARK_CONTRAST;
    if (isWatermark && textShare === 0) return `color:${ink};opacity:${opacity};`;
    if (isWatermark && colour.alpha > 0 && parseFloat(style.fontSize) >= MIN_WATERMARK_PX) {
      return `color:${ink};-webkit-text-fill-color:transparent;-webkit-text-stroke:0.5px ${ink};`;
    }
    if (colour.alpha === 0 && style.backgroundClip !== 'text') return 'color:transparent;';
    // Type in the colour of its ground must lie over something else, such as a photo. An edge keeps it legible there.
    const needsEdge = textShare > 0 && colour.alpha > 0 && contrast < SEEN * 2 && !ground.isBlack;
    return needsEdge ? 'color:#000;-webkit-text-stroke:3px #fff;paint-order:stroke;' : `color:${ink};`;
  }

  #isSeen(css: string, { lightness }: Ground): boolean {
    return Math.abs(over(this.#read(css), lightness) - lightness) > SEEN;
  }

  #background({ style, textShare, isRule, isBackdrop }: Painted, outer: Ground): { fill: string; ground: Ground } {
    // Behind text, a gradient counts as its first colour.
    const firstStop = textShare > 0 && isGradient(style) ? COLOUR.exec(style.backgroundImage)?.[0] : undefined;
    const css = firstStop ?? style.backgroundColor;
    const colour = this.#read(css);
    if (colour.alpha === 0 || style.backgroundClip === 'text') return { fill: 'transparent', ground: outer };
    const lightness = over(colour, outer.lightness);
    if (isBackdrop) return { fill: 'transparent', ground: { lightness, isBlack: false } };

    let isBlack: boolean;
    const isIcon = style.maskImage !== 'none';
    if (textShare === 0 && (isIcon || isRule()) && this.#isSeen(css, outer)) {
      isBlack = !outer.isBlack;
    } else if (outer.isBlack || style.getPropertyValue('print-color-adjust') === 'exact') {
      isBlack = lightness < DARK;
    } else {
      const standsOut = lightness < DARK && outer.lightness - lightness > STANDS_OUT;
      isBlack = standsOut && textShare <= MAX_TEXT_SHARE_OF_HIGHLIGHT;
    }
    const hidesWhatIsBehind = colour.alpha === 1 || outer.isBlack;
    return { fill: isBlack ? '#000' : hidesWhatIsBehind ? '#fff' : 'transparent', ground: { lightness, isBlack } };
  }
}

function isGradient({ backgroundImage }: CSSStyleDeclaration): boolean {
  return backgroundImage.includes('gradient(') && !backgroundImage.includes('url(');
}

import { box, turnedSize, type Box, type Rotation, type Size } from '../../model/box.ts';
import type { Paper } from '../../model/paper.ts';

/** How something goes on the paper. The size is that on paper, after turning. */
export interface PageFit extends Size {
  readonly rotation: Rotation;
  readonly scale: number;
}

export interface FitOptions {
  /** The width that was asked for on paper. */
  readonly widthDots?: number;
  /** How much too large it may be and still print at its true size, with the excess taken off its edges. */
  readonly maxExcessDots?: number;
}

/** 4 by 6 inches are 1218 dots, and 152 mm are 1216. Losing so few at the edges does less harm than scaling. */
export const MAX_EXCESS_DOTS = 4;

/** How content goes on the paper: at its true size, or the width asked for, if it can. */
export function fitPage(content: Size, rotation: Rotation, paper: Paper, options: FitOptions = {}): PageFit {
  const { widthDots, labelLengthDots = Infinity } = paper;
  const turned = turnedSize(content, rotation);
  const { widthDots: wantedDots = turned.widthDots, maxExcessDots = MAX_EXCESS_DOTS } = options;
  const excessDots = Math.max(turned.widthDots - widthDots, turned.heightDots - labelLengthDots);
  const isTrueSize = wantedDots === turned.widthDots && excessDots <= maxExcessDots;
  const scale = isTrueSize
    ? 1
    : Math.min(Math.min(wantedDots, widthDots) / turned.widthDots, labelLengthDots / turned.heightDots);
  const scaled = (dots: number, maxDots: number): number => Math.max(1, Math.min(maxDots, Math.round(dots * scale)));
  return {
    rotation,
    scale,
    widthDots: scaled(turned.widthDots, widthDots),
    heightDots: scaled(turned.heightDots, labelLengthDots),
  };
}

/** The area less the excess that a fit at true size takes off its edges. */
export function printedArea(area: Box, fit: PageFit): Box {
  if (fit.scale !== 1) return area;
  const { widthDots, heightDots } = turnedSize(fit, fit.rotation);
  const leftDots = (area.widthDots - widthDots) >> 1;
  const topDots = (area.heightDots - heightDots) >> 1;
  return box(area.xDots + leftDots, area.yDots + topDots, widthDots, heightDots);
}

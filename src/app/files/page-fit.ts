import { turnedSize, type Rotation, type Size } from '../../model/box.ts';
import type { Paper } from '../../model/paper.ts';

export interface PageFit extends Size {
  readonly rotation: Rotation;
  /** Never above 1. */
  readonly scale: number;
}

/** 4 by 6 inches are 1218 dots, and 152 mm are 1216. Losing so few at the edges does less harm than scaling. */
const MAX_CROPPED_DOTS = 4;
/** A page is turned only if it then prints so much larger. */
const WORTH_TURNING = 1.05;

function fitAt(content: Size, rotation: Rotation, { widthDots, labelLengthDots = Infinity }: Paper): PageFit {
  const turned = turnedSize(content, rotation);
  const overflowDots = Math.max(turned.widthDots - widthDots, turned.heightDots - labelLengthDots);
  const scale =
    overflowDots <= MAX_CROPPED_DOTS ? 1 : Math.min(widthDots / turned.widthDots, labelLengthDots / turned.heightDots);
  const scaled = (dots: number, maxDots: number): number => Math.max(1, Math.min(maxDots, Math.round(dots * scale)));
  return {
    rotation,
    scale,
    widthDots: scaled(turned.widthDots, widthDots),
    heightDots: scaled(turned.heightDots, labelLengthDots),
  };
}

/** How content goes on the paper: at its true size if it can. */
export function fitPage(content: Size, rotation: Rotation | 'fit', paper: Paper): PageFit {
  if (rotation !== 'fit') return fitAt(content, rotation, paper);
  const [upright, sideways] = [fitAt(content, 0, paper), fitAt(content, 90, paper)];
  const isBetter = sideways.scale > upright.scale * (sideways.scale === 1 ? 1 : WORTH_TURNING);
  return isBetter ? sideways : upright;
}

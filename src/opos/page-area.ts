import { maxPageDots } from '../layout/flow.ts';
import { box, contains, type Box, type Rotation } from '../model/box.ts';
import { misuse } from '../model/error.ts';
import type { Paper } from '../model/paper.ts';
import { checkLength } from './arguments.ts';
import type { WrittenPosition } from './call-settings.ts';
import { PTR_PD_BOTTOM_TO_TOP, PTR_PD_LEFT_TO_RIGHT, PTR_PD_RIGHT_TO_LEFT, PTR_PD_TOP_TO_BOTTOM } from './constants.ts';
import { toDots } from './map-mode.ts';

export const PRINT_DIRECTIONS: Readonly<Partial<Record<number, Rotation>>> = {
  [PTR_PD_LEFT_TO_RIGHT]: 0,
  [PTR_PD_TOP_TO_BOTTOM]: 90,
  [PTR_PD_RIGHT_TO_LEFT]: 180,
  [PTR_PD_BOTTOM_TO_TOP]: 270,
};

export function wholePage(paper: Paper): Box {
  return box(0, 0, paper.widthDots, maxPageDots(paper));
}

export function parsePrintArea(text: string, mapMode: number, paper: Paper): Box {
  const numbers = String(text).split(',');
  if (numbers.length !== 4 || !numbers.every((number) => /^\s*\d+(\.\d+)?\s*$/.test(number))) {
    misuse(`pageModePrintArea must be "x,y,width,height", not "${text}".`);
  }
  const [x = 0, y = 0, width = 0, height = 0] = numbers.map(Number);
  // Rounding the far edges, not the sizes, keeps an area that ends at the page's edge inside it.
  const xDots = toDots(x, mapMode);
  const yDots = toDots(y, mapMode);
  const area = box(xDots, yDots, toDots(x + width, mapMode) - xDots, toDots(y + height, mapMode) - yDots);
  return contains(wholePage(paper), area) ? area : misuse(`The area "${text}" reaches outside pageModeArea.`);
}

export function parsePosition(name: string, value: number, mapMode: number, paper: Paper): WrittenPosition {
  const dots = toDots(checkLength(name, value, 0), mapMode);
  const { widthDots, heightDots } = wholePage(paper);
  // The longer side is the limit, since the print direction that decides between them may be written later.
  return dots > Math.max(widthDots, heightDots) ? misuse(`${name} ${value} lies beyond the page.`) : { dots };
}

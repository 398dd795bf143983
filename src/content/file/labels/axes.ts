import { bottomOf, rightOf, type Box } from '../../../model/box.ts';

/** Lets one piece of code work across the page and down it. */
export interface Axis {
  start(box: Box): number;
  end(box: Box): number;
  length(box: Box): number;
}

export const ACROSS: Axis = { start: (box) => box.xDots, end: rightOf, length: (box) => box.widthDots };
export const DOWN: Axis = { start: (box) => box.yDots, end: bottomOf, length: (box) => box.heightDots };
export const AXES = [ACROSS, DOWN] as const;

export function otherAxis(axis: Axis): Axis {
  return axis === ACROSS ? DOWN : ACROSS;
}

export function middleOf(box: Box, axis: Axis): number {
  return axis.start(box) + axis.length(box) / 2;
}

/** Negative where the two overlap. */
export function gapBetween(a: Box, b: Box, axis: Axis): number {
  return Math.max(axis.start(a) - axis.end(b), axis.start(b) - axis.end(a));
}

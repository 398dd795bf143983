import { bottomOf, box, rightOf, type Box, type Size } from '../../model/box.ts';
import { DOTS_PER_MM } from '../../model/paper.ts';

/** Lets one piece of code work across the page and down it. */
export interface Axis {
  readonly start: (box: Box) => number;
  readonly middle: (box: Box) => number;
  readonly end: (box: Box) => number;
  readonly length: (box: Size) => number;
  /** The box that has the first stretch on this axis, and the second on the other. */
  readonly box: (start: number, length: number, otherStart: number, otherLength: number) => Box;
}

/** The short side and the long side, whichever way round the thing lies. */
export type SidesMm = readonly [short: number, long: number];

export const ACROSS: Axis = {
  start: ({ xDots }) => xDots,
  middle: ({ xDots, widthDots }) => xDots + widthDots / 2,
  end: rightOf,
  length: ({ widthDots }) => widthDots,
  box: (x, width, y, height) => box(x, y, width, height),
};
export const DOWN: Axis = {
  start: ({ yDots }) => yDots,
  middle: ({ yDots, heightDots }) => yDots + heightDots / 2,
  end: bottomOf,
  length: ({ heightDots }) => heightDots,
  box: (y, height, x, width) => box(x, y, width, height),
};
export const AXES = [DOWN, ACROSS] as const;

export const otherAxis = (axis: Axis): Axis => (axis === ACROSS ? DOWN : ACROSS);
export const longAxisOf = ({ widthDots, heightDots }: Size): Axis => (widthDots >= heightDots ? ACROSS : DOWN);
export const areaOf = ({ widthDots, heightDots }: Size): number => widthDots * heightDots;

/** Negative where the two overlap. */
export function gapBetween(a: Box, b: Box, axis: Axis): number {
  return Math.max(axis.start(a) - axis.end(b), axis.start(b) - axis.end(a));
}

export function widened({ xDots, yDots, widthDots, heightDots }: Box, by: number): Box {
  return box(xDots - by, yDots - by, widthDots + 2 * by, heightDots + 2 * by);
}

export function scaled({ xDots, yDots, widthDots, heightDots }: Box, across: number, down = across): Box {
  return box(xDots * across, yDots * down, widthDots * across, heightDots * down);
}

export function rounded(exact: Box): Box {
  const [xDots, yDots] = [Math.round(exact.xDots), Math.round(exact.yDots)];
  return box(xDots, yDots, Math.round(rightOf(exact)) - xDots, Math.round(bottomOf(exact)) - yDots);
}

export function holdsMiddleOf(outer: Box, inner: Box): boolean {
  const [x, y] = [ACROSS.middle(inner), DOWN.middle(inner)];
  return x >= outer.xDots && x <= rightOf(outer) && y >= outer.yDots && y <= bottomOf(outer);
}

/** The box around all of these, of which there must be at least one. */
export function boxAround(boxes: readonly Box[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const each of boxes) {
    left = Math.min(left, each.xDots);
    top = Math.min(top, each.yDots);
    right = Math.max(right, rightOf(each));
    bottom = Math.max(bottom, bottomOf(each));
  }
  return box(left, top, right - left, bottom - top);
}

export function sidesOf({ widthDots, heightDots }: Size): SidesMm {
  return [Math.min(widthDots, heightDots) / DOTS_PER_MM, Math.max(widthDots, heightDots) / DOTS_PER_MM];
}

export function isAtMost(size: Size, [maxShort, maxLong]: SidesMm): boolean {
  const [short, long] = sidesOf(size);
  return short <= maxShort && long <= maxLong;
}

export function isAtLeast(size: Size, [minShort, minLong]: SidesMm): boolean {
  const [short, long] = sidesOf(size);
  return short >= minShort && long >= minLong;
}

/** Groups a sorted list into chains, each of which goes on while `follows` holds. */
export function chainsOf<Item>(items: readonly Item[], follows: (item: Item, previous: Item) => boolean): Item[][] {
  const chains: Item[][] = [];
  items.forEach((item, index) => {
    const previous = items[index - 1];
    if (previous && follows(item, previous)) chains.at(-1)?.push(item);
    else chains.push([item]);
  });
  return chains;
}

/** Groups boxes into bands, in order along the axis, with at least `minGap` of white between two bands. */
export function bandsOf<Item extends Box>(boxes: readonly Item[], axis: Axis, minGap: number): Item[][] {
  let end = -Infinity;
  return chainsOf(
    boxes.toSorted((a, b) => axis.start(a) - axis.start(b)),
    (each, previous) => {
      end = Math.max(end, axis.end(previous));
      return axis.start(each) - end < minGap;
    },
  );
}

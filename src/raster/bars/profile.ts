import { findLattice, type Lattice } from './lattice.ts';

/** A rectangle in dots, which may be fractions. */
export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export type Axis = 'x' | 'y';

/** A graphic along one axis, in dots from the corner of the page. */
export interface Profile {
  readonly inkStart: number;
  readonly inkEnd: number;
  readonly lattice: Lattice | undefined;
}

/** A picture in black and white: a byte to a pixel, which is 1 for black. */
export interface Mask {
  readonly width: number;
  readonly height: number;
  readonly dark: Uint8Array;
}

/** Draws a part of a page at any size, with more detail than the printer's dots can hold. */
export type Artwork = (part: Rect, width: number, height: number) => Mask;

/** Edges are measured on a copy that is drawn this many times as wide, or as tall. */
const MAGNIFICATION = 4;
const MIN_EDGE_DOTS = 6;
/** Edges under these shares of the longest edge's length are passed over, at each share in turn, to leave out a caption. */
const EDGE_SHARES = [0.2, 0.35, 0.5, 0.65];

/** How to walk a mask's lines along an axis: `step` leads to the next pixel, and `lineStep` to the next line. */
export function linesOf({ width, height }: Mask, axis: Axis): Record<'length' | 'count' | 'step' | 'lineStep', number> {
  if (axis === 'x') return { length: width, count: height, step: 1, lineStep: width };
  return { length: height, count: width, step: width, lineStep: 1 };
}

/** For each place along the axis, how many lines change there between dark and light. */
function countEdges(mask: Mask, axis: Axis): Uint32Array {
  const { length, count, step, lineStep } = linesOf(mask, axis);
  const counts = new Uint32Array(length + 1);
  for (let line = 0; line < count; line++) {
    let wasDark = false;
    for (let place = 0; place <= length; place++) {
      const isDark = place < length && mask.dark[line * lineStep + place * step] === 1;
      if (isDark !== wasDark) counts[place] = (counts[place] ?? 0) + 1;
      wasDark = isDark;
    }
  }
  return counts;
}

/** The places that many lines agree on. Two neighbouring ones are one edge that rounding has split. */
function commonEdges(counts: Uint32Array, share: number): number[] {
  const least = Math.max(MIN_EDGE_DOTS, Math.max(...counts) * share);
  const edges: number[] = [];
  counts.forEach((count, place) => {
    if (count < least) return;
    if (edges.at(-1) === place - 1) edges[edges.length - 1] = place - 0.5;
    else edges.push(place);
  });
  return edges;
}

/** `box` is in whole dots. */
export function profileOf(page: Artwork, box: Rect, axis: Axis): Profile {
  const width = (box.right - box.left) * (axis === 'x' ? MAGNIFICATION : 1);
  const height = (box.bottom - box.top) * (axis === 'y' ? MAGNIFICATION : 1);
  const counts = countEdges(page(box, width, height), axis);
  const toDots = (place: number): number => (axis === 'x' ? box.left : box.top) + place / MAGNIFICATION;
  return {
    inkStart: toDots(counts.findIndex(Boolean)),
    inkEnd: toDots(counts.findLastIndex(Boolean)),
    lattice: EDGE_SHARES.map((share) => findLattice(commonEdges(counts, share).map(toDots))).find(Boolean),
  };
}

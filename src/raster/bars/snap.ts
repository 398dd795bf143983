// A module that is not a whole number of dots prints at two widths, and a scanner then misreads it. This folder finds the
// module of a barcode that is already drawn, however it was made, and draws it again on whole dots.
import type { Lattice } from './lattice.ts';
import { linesOf, profileOf, type Artwork, type Axis, type Mask, type Profile, type Rect } from './profile.ts';

/** Dots that take the place of a part of the page. */
export interface Patch extends Mask {
  readonly xDots: number;
  readonly yDots: number;
}

export interface Snapped {
  /** The first erases the barcode, and the second draws it again. None if it is best left as it is. */
  readonly patches: readonly Patch[];
  /** There was no room for two dots to a module. */
  readonly isThin: boolean;
}

/** What a barcode has to keep clear of when it grows. */
export interface Surroundings {
  readonly paper: Rect;
  readonly marks: readonly Rect[];
}

export interface Barcode {
  readonly box: Rect;
  /** An axis that has no lattice keeps its size. */
  readonly profiles: Record<Axis, Profile>;
  readonly moduleSize: number;
  readonly isMatrix: boolean;
}

/** Where a barcode goes along one axis, and the stretch of the page that is drawn there. */
interface Placing {
  readonly from: number;
  readonly to: number;
  readonly latticeStart: number;
  readonly sourceFrom: number;
  readonly sourceTo: number;
}

const MIN_SIDE_DOTS = 12;
const MIN_LENGTH_DOTS = 32;
const MAX_LENGTH_DOTS = 1600;
const QUIET_MODULES = { linear: 6, matrix: 1 };
/** No white line through a PDF417 is as wide as this. */
const MAX_GAP_IN_STACK_MODULES = 4;
/** A matrix code that would have to shrink more than this scans better at its own size. */
const MIN_MATRIX_SCALE = 0.8;
/** Measured sizes are off by up to this part of a dot. */
const MEASURING_ERROR_DOTS = 0.3;
/** A line with more wrong dots than this crosses the caption, and not the bars. */
const MAX_WRONG_SHARE = 0.15;

/** Nothing if the graphic is no barcode. */
export function findBarcode(page: Artwork, { left, top, right, bottom }: Rect): Barcode | undefined {
  const box = { left: Math.round(left), top: Math.round(top), right: Math.round(right), bottom: Math.round(bottom) };
  const shortDots = Math.min(right - left, bottom - top);
  const longDots = Math.max(right - left, bottom - top);
  if (shortDots < MIN_SIDE_DOTS || longDots < MIN_LENGTH_DOTS || longDots > MAX_LENGTH_DOTS) return undefined;
  const x = profileOf(page, box, 'x');
  const y = profileOf(page, box, 'y');
  const moduleSize = (x.lattice ?? y.lattice)?.moduleSize;
  if (!moduleSize) return undefined;
  const isMatrix = Boolean(x.lattice && y.lattice && Math.abs(y.lattice.moduleSize / moduleSize - 1) < 0.1);
  if (isMatrix || !x.lattice || !y.lattice) return { box, profiles: { x, y }, moduleSize, isMatrix };
  // The rows of a stacked code are taller than its modules are wide, and need no snapping.
  return y.lattice.moduleSize < moduleSize
    ? { box, profiles: { x: { ...x, lattice: undefined }, y }, moduleSize: y.lattice.moduleSize, isMatrix }
    : { box, profiles: { x, y: { ...y, lattice: undefined } }, moduleSize, isMatrix };
}

/** Scales one axis about the middle of the code, so that its lattice falls on whole dots. */
function place({ inkStart, inkEnd, lattice }: Profile, moduleDots: number): Placing {
  const { start, moduleSize, modules } = lattice ?? { start: 0, moduleSize: moduleDots, modules: [] };
  const scale = moduleDots / moduleSize;
  const latticeStart = Math.round(start + (modules.length * (moduleSize - moduleDots)) / 2);
  const from = Math.floor(latticeStart + (inkStart - start) * scale + MEASURING_ERROR_DOTS);
  const to = Math.ceil(latticeStart + (inkEnd - start) * scale - MEASURING_ERROR_DOTS);
  const sourceOf = (dots: number): number => start + (dots - latticeStart) / scale;
  return { from, to, latticeStart, sourceFrom: sourceOf(from), sourceTo: sourceOf(to) };
}

function overlaps(a: Rect, b: Rect): boolean {
  return Math.max(a.left, b.left) < Math.min(a.right, b.right) && Math.max(a.top, b.top) < Math.min(a.bottom, b.bottom);
}

/** Allows for a dot of rounding. */
function contains(outer: Rect, { left, top, right, bottom }: Rect): boolean {
  return outer.left <= left + 1 && outer.top <= top + 1 && outer.right >= right - 1 && outer.bottom >= bottom - 1;
}

/** If not, this may be only some columns of a stacked code, which must not be scaled apart from the rest. */
export function hasClearEnds({ box, profiles: { x, y }, moduleSize }: Barcode, marks: readonly Rect[]): boolean {
  const reachOf = ({ lattice }: Profile): number => (lattice ? moduleSize * MAX_GAP_IN_STACK_MODULES : -moduleSize);
  const [left, right] = [x.inkStart - reachOf(x), x.inkEnd + reachOf(x)];
  const reach = { left, right, top: y.inkStart - reachOf(y), bottom: y.inkEnd + reachOf(y) };
  return marks.every((mark) => contains(box, mark) || contains(mark, box) || !overlaps(mark, reach));
}

function hasRoom({ box, profiles, isMatrix }: Barcode, moduleDots: number, { paper, marks }: Surroundings): boolean {
  const x = place(profiles.x, moduleDots);
  const y = place(profiles.y, moduleDots);
  const quietDots = moduleDots * (isMatrix ? QUIET_MODULES.matrix : QUIET_MODULES.linear);
  // Along its bars, a code may touch its neighbours.
  const quietX = profiles.x.lattice ? quietDots : -1;
  const quietY = profiles.y.lattice ? quietDots : -1;
  const quiet = { left: x.from - quietX, top: y.from - quietY, right: x.to + quietX, bottom: y.to + quietY };
  const isClearOf = (mark: Rect): boolean => contains(box, mark) || contains(mark, quiet) || !overlaps(mark, quiet);
  return contains(paper, { left: x.from, top: y.from, right: x.to, bottom: y.to }) && marks.every(isClearOf);
}

/** A scaled picture of bars has an edge astray here and there. Each line that is nearly right is made exact. */
function straighten(mask: Mask, axis: Axis, { modules }: Lattice, moduleDots: number, startDots: number): void {
  const { count, step, lineStep } = linesOf(mask, axis);
  const exact = modules.flatMap((isBar) => Array<number>(moduleDots).fill(isBar ? 1 : 0));
  for (let line = 0; line < count; line++) {
    const pixelOf = (dot: number): number => line * lineStep + (startDots + dot) * step;
    const wrong = exact.reduce((sum, dark, dot) => sum + (mask.dark[pixelOf(dot)] === dark ? 0 : 1), 0);
    if (wrong <= exact.length * MAX_WRONG_SHARE) exact.forEach((dark, dot) => (mask.dark[pixelOf(dot)] = dark));
  }
}

function redraw(page: Artwork, { box, profiles, isMatrix }: Barcode, moduleDots: number): Patch[] {
  const placings = { x: place(profiles.x, moduleDots), y: place(profiles.y, moduleDots) };
  const { x, y } = placings;
  const source = { left: x.sourceFrom, top: y.sourceFrom, right: x.sourceTo, bottom: y.sourceTo };
  const mask = page(source, x.to - x.from, y.to - y.from);
  const axis = profiles.x.lattice ? 'x' : 'y';
  const { lattice } = profiles[axis];
  if (lattice && !isMatrix)
    straighten(mask, axis, lattice, moduleDots, placings[axis].latticeStart - placings[axis].from);

  const width = box.right - box.left;
  const height = box.bottom - box.top;
  const blank = { width, height, dark: new Uint8Array(width * height) };
  return [
    { ...blank, xDots: box.left, yDots: box.top },
    { ...mask, xDots: x.from, yDots: y.from },
  ];
}

/** Gives the barcode the nearest whole number of dots to a module that there is room for. */
export function snapBars(page: Artwork, barcode: Barcode, around: Surroundings): Snapped {
  const { moduleSize, isMatrix } = barcode;
  const fits = (dots: number): boolean => dots <= moduleSize * 1.01 || hasRoom(barcode, dots, around);
  const moduleDots = [Math.max(2, Math.round(moduleSize)), Math.max(1, Math.floor(moduleSize))].find(fits);
  const isThin = !moduleDots || moduleDots === 1;
  if (!moduleDots || (isMatrix && moduleDots < moduleSize * MIN_MATRIX_SCALE)) return { patches: [], isThin };
  return { patches: redraw(page, barcode, moduleDots), isThin };
}

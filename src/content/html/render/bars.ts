import type { Warn } from '../../../model/warning.ts';
import type { Lattice } from './lattice.ts';
import { overlap, type Rect } from './measure.ts';
import { drawMask, linesOf, profileOf, type Axis, type Mask, type Profile } from './profile.ts';

/** Pixels that take the place of a part of the page. */
export interface Patch {
  readonly xDots: number;
  readonly yDots: number;
  readonly pixels: ImageData;
}

/** What a barcode has to keep clear of when it grows. */
export interface Surroundings {
  readonly paper: Rect;
  readonly marks: readonly Rect[];
}

interface Barcode {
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
/** A matrix code that would have to shrink more than this scans better at its own size. */
const MIN_MATRIX_SCALE = 0.8;
/** Measured sizes are off by up to this part of a dot. */
const MEASURING_ERROR_DOTS = 0.3;
/** A line with more wrong dots than this crosses the caption, and not the bars. */
const MAX_WRONG_SHARE = 0.15;
const OPAQUE_BLACK = 0xff000000;
const OPAQUE_WHITE = 0xffffffff;

function findBarcode(page: CanvasImageSource, { left, top, right, bottom }: Rect): Barcode | undefined {
  const box = { left: Math.round(left), top: Math.round(top), right: Math.round(right), bottom: Math.round(bottom) };
  const shortDots = Math.min(right - left, bottom - top);
  const longDots = Math.max(right - left, bottom - top);
  if (shortDots < MIN_SIDE_DOTS || longDots < MIN_LENGTH_DOTS || longDots > MAX_LENGTH_DOTS) return undefined;
  const x = profileOf(page, box, 'x');
  const y = profileOf(page, box, 'y');
  const moduleSize = (x.lattice ?? y.lattice)?.moduleSize;
  if (!moduleSize) return undefined;
  const isMatrix = Boolean(x.lattice && y.lattice && Math.abs(y.lattice.moduleSize / moduleSize - 1) < 0.1);
  // The rows of a stacked code are taller than its modules are wide, and need no snapping.
  const isStacked = x.lattice && !isMatrix;
  return { box, profiles: { x, y: isStacked ? { ...y, lattice: undefined } : y }, moduleSize, isMatrix };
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

/** Allows for a dot of rounding. */
function contains(outer: Rect, { left, top, right, bottom }: Rect): boolean {
  return outer.left <= left + 1 && outer.top <= top + 1 && outer.right >= right - 1 && outer.bottom >= bottom - 1;
}

function hasRoom({ box, profiles, isMatrix }: Barcode, moduleDots: number, { paper, marks }: Surroundings): boolean {
  const x = place(profiles.x, moduleDots);
  const y = place(profiles.y, moduleDots);
  const quietDots = moduleDots * (isMatrix ? QUIET_MODULES.matrix : QUIET_MODULES.linear);
  // Along its bars, a code may touch its neighbours.
  const quietX = profiles.x.lattice ? quietDots : -1;
  const quietY = profiles.y.lattice ? quietDots : -1;
  const quiet = { left: x.from - quietX, top: y.from - quietY, right: x.to + quietX, bottom: y.to + quietY };
  const isClearOf = (mark: Rect): boolean => contains(box, mark) || contains(mark, quiet) || !overlap(mark, quiet);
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

function patchOf({ width, height, dark }: Mask, xDots: number, yDots: number): Patch {
  const pixels = new ImageData(width, height);
  const words = new Uint32Array(pixels.data.buffer);
  dark.forEach((isDark, pixel) => (words[pixel] = isDark ? OPAQUE_BLACK : OPAQUE_WHITE));
  return { xDots, yDots, pixels };
}

function redraw(page: CanvasImageSource, { box, profiles, isMatrix }: Barcode, moduleDots: number): Patch[] {
  const placings = { x: place(profiles.x, moduleDots), y: place(profiles.y, moduleDots) };
  const { x, y } = placings;
  const source = { left: x.sourceFrom, top: y.sourceFrom, right: x.sourceTo, bottom: y.sourceTo };
  const mask = drawMask(page, source, x.to - x.from, y.to - y.from);
  const axis = profiles.x.lattice ? 'x' : 'y';
  const { lattice } = profiles[axis];
  if (lattice && !isMatrix)
    straighten(mask, axis, lattice, moduleDots, placings[axis].latticeStart - placings[axis].from);

  const width = box.right - box.left;
  const height = box.bottom - box.top;
  const blank = { width, height, dark: new Uint8Array(width * height) };
  return [patchOf(blank, box.left, box.top), patchOf(mask, x.from, y.from)];
}

/**
 * A CSS pixel is not a whole number of dots, so bars of one width would print at two. If the graphic is a barcode,
 * however it was made, this gives patches that erase it and draw it again with a whole number of dots to a module.
 */
export function snapBars(page: CanvasImageSource, graphic: Rect, around: Surroundings, warn: Warn): Patch[] {
  const barcode = findBarcode(page, graphic);
  if (!barcode) return [];
  const { moduleSize, isMatrix } = barcode;
  const fits = (dots: number): boolean => dots <= moduleSize * 1.01 || hasRoom(barcode, dots, around);
  const moduleDots = [Math.max(2, Math.round(moduleSize)), Math.max(1, Math.floor(moduleSize))].find(fits);
  if (!moduleDots || moduleDots === 1) {
    const message =
      'A barcode in the HTML has bars under two dots wide, and may not scan. Make it wider, or its data shorter.';
    warn({ code: 'thin-bars', message });
  }
  if (!moduleDots || (isMatrix && moduleDots < moduleSize * MIN_MATRIX_SCALE)) return [];
  return redraw(page, barcode, moduleDots);
}

import type { Warn } from '../../../model/warning.ts';
import { createContext } from '../../../raster/canvas.ts';
import { findLattice, type Lattice } from './lattice.ts';
import { overlap, type Rect } from './measure.ts';

/** Pixels that take the place of a part of the page. */
export interface Patch {
  readonly xDots: number;
  readonly yDots: number;
  readonly pixels: ImageData;
}

type Axis = 'x' | 'y';

/** A graphic along one axis, in dots from the corner of the page. */
interface Profile {
  readonly inkStart: number;
  readonly inkEnd: number;
  readonly lattice: Lattice | undefined;
}

/** Edges are measured on a copy that is drawn this many times as wide, or as tall. */
const MAGNIFICATION = 4;
const MIN_SIDE_DOTS = 12;
const MIN_LENGTH_DOTS = 32;
/** An edge counts if this part of the commonest edge's lines have it. That leaves out the digits under the bars. */
const MIN_EDGE_SHARE = 0.2;
const QUIET_MODULES = { linear: 6, matrix: 1 };
/** A matrix code that would have to shrink more than this scans better at its own size. */
const MIN_MATRIX_SCALE = 0.8;
const MID_GREY = 128;
const RGBA_BYTES = 4;

function drawPart(page: CanvasImageSource, from: Rect, width: number, height: number): ImageData {
  const context = createContext(width, height);
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  context.drawImage(page, from.left, from.top, from.right - from.left, from.bottom - from.top, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** Green stands for the lightness of a pixel. */
function isDark(data: Uint8ClampedArray, pixel: number): boolean {
  return (data[pixel * RGBA_BYTES + 1] ?? 0) < MID_GREY;
}

/** For each place along the axis, how many lines change there between dark and light. */
function countEdges({ data, width, height }: ImageData, axis: Axis): Uint32Array {
  const [length, lineCount, step, lineStep] = axis === 'x' ? [width, height, 1, width] : [height, width, width, 1];
  const counts = new Uint32Array(length + 1);
  for (let line = 0; line < lineCount; line++) {
    let wasDark = false;
    for (let place = 0; place <= length; place++) {
      const dark = place < length && isDark(data, line * lineStep + place * step);
      if (dark !== wasDark) counts[place] = (counts[place] ?? 0) + 1;
      wasDark = dark;
    }
  }
  return counts;
}

/** The places that many lines agree on. Neighbouring ones are one edge that rounding has split. */
function commonEdges(counts: Uint32Array): number[] {
  const least = Math.max(MIN_SIDE_DOTS / 2, Math.max(...counts) * MIN_EDGE_SHARE);
  const edges: number[] = [];
  counts.forEach((count, place) => {
    if (count < least) return;
    if (edges.at(-1) === place - 1) edges[edges.length - 1] = place - 0.5;
    else edges.push(place);
  });
  return edges;
}

function profileOf(page: CanvasImageSource, box: Rect, axis: Axis): Profile {
  const width = (box.right - box.left) * (axis === 'x' ? MAGNIFICATION : 1);
  const height = (box.bottom - box.top) * (axis === 'y' ? MAGNIFICATION : 1);
  const counts = countEdges(drawPart(page, box, width, height), axis);
  const toDots = (place: number): number => (axis === 'x' ? box.left : box.top) + place / MAGNIFICATION;
  return {
    inkStart: toDots(counts.findIndex(Boolean)),
    inkEnd: toDots(counts.findLastIndex(Boolean)),
    lattice: findLattice(commonEdges(counts).map(toDots)),
  };
}

/** Scales one axis about the middle of the code, so that its lattice falls on whole dots. */
function snapAxis({ inkStart, inkEnd, lattice }: Profile, moduleDots: number) {
  const { start, moduleSize, moduleCount } = lattice ?? { start: 0, moduleSize: moduleDots, moduleCount: 0 };
  const scale = moduleDots / moduleSize;
  const snappedStart = Math.round(start + (moduleCount * (moduleSize - moduleDots)) / 2);
  const forth = (dots: number): number => snappedStart + (dots - start) * scale;
  const back = (dots: number): number => start + (dots - snappedStart) / scale;
  return { from: Math.floor(forth(inkStart) + 0.3), to: Math.ceil(forth(inkEnd) - 0.3), back };
}

function contains(outer: Rect, inner: Rect): boolean {
  const { left, top, right, bottom } = inner;
  return outer.left <= left + 1 && outer.top <= top + 1 && outer.right >= right - 1 && outer.bottom >= bottom - 1;
}

/** What a barcode has to keep clear of when it grows. */
export interface Surroundings {
  readonly paper: Rect;
  readonly marks: readonly Rect[];
}

function hasRoom(box: Rect, grown: Rect, quietX: number, quietY: number, { paper, marks }: Surroundings): boolean {
  const { left, top, right, bottom } = grown;
  const quiet = { left: left - quietX, top: top - quietY, right: right + quietX, bottom: bottom + quietY };
  const isClearOf = (mark: Rect): boolean => contains(box, mark) || contains(mark, quiet) || !overlap(mark, quiet);
  return contains(paper, grown) && marks.every(isClearOf);
}

function toBlackAndWhite(pixels: ImageData): ImageData {
  const { data, width, height } = pixels;
  for (let pixel = 0; pixel < width * height; pixel++) {
    data.fill(isDark(data, pixel) ? 0 : 255, pixel * RGBA_BYTES, pixel * RGBA_BYTES + 3);
  }
  return pixels;
}

function whitePatch({ left, top, right, bottom }: Rect): Patch {
  const pixels = new ImageData(right - left, bottom - top);
  pixels.data.fill(255);
  return { xDots: left, yDots: top, pixels };
}

/**
 * A CSS pixel is not a whole number of dots, so bars of one width would print at two. If the graphic is a barcode,
 * however it was made, this gives patches that erase it and draw it again with a whole number of dots to a module.
 */
export function snapBars(page: CanvasImageSource, graphic: Rect, around: Surroundings, warn: Warn): Patch[] {
  const { round } = Math;
  const box = {
    left: round(graphic.left),
    top: round(graphic.top),
    right: round(graphic.right),
    bottom: round(graphic.bottom),
  };
  const sides = [box.right - box.left, box.bottom - box.top];
  const isLongerThanAnyCode = Math.max(...sides) > 2 * (around.paper.right - around.paper.left);
  if (Math.min(...sides) < MIN_SIDE_DOTS || Math.max(...sides) < MIN_LENGTH_DOTS || isLongerThanAnyCode) return [];
  const across = profileOf(page, box, 'x');
  const down = profileOf(page, box, 'y');
  const moduleSize = (across.lattice ?? down.lattice)?.moduleSize;
  if (!moduleSize) return [];
  // The rows of a stacked code are taller than its modules are wide, and need no snapping.
  const isMatrix = across.lattice && down.lattice && Math.abs(down.lattice.moduleSize / moduleSize - 1) < 0.1;
  const downSnapped = across.lattice && !isMatrix ? { ...down, lattice: undefined } : down;

  const placed = (moduleDots: number): { rect: Rect; source: Rect } => {
    const x = snapAxis(across, moduleDots);
    const y = snapAxis(downSnapped, moduleDots);
    return {
      rect: { left: x.from, top: y.from, right: x.to, bottom: y.to },
      source: { left: x.back(x.from), top: y.back(y.from), right: x.back(x.to), bottom: y.back(y.to) },
    };
  };
  const fits = (moduleDots: number): boolean => {
    const quietDots = moduleDots * (isMatrix ? QUIET_MODULES.matrix : QUIET_MODULES.linear);
    const [quietX, quietY] = [across, downSnapped].map(({ lattice }) => (lattice ? quietDots : -1));
    return moduleDots <= moduleSize * 1.01 || hasRoom(box, placed(moduleDots).rect, quietX ?? 0, quietY ?? 0, around);
  };
  const choices = [Math.max(2, Math.round(moduleSize)), Math.floor(moduleSize), 1];
  const moduleDots = choices.find((dots) => dots >= 1 && fits(dots));
  if ((moduleDots ?? 1) === 1) {
    const message =
      'A barcode in the HTML has bars of one dot or less, and may not scan. Make it wider, or its data shorter.';
    warn({ code: 'thin-bars', message });
  }
  if (!moduleDots || (isMatrix && moduleDots < moduleSize * MIN_MATRIX_SCALE)) return [];

  const { rect, source } = placed(moduleDots);
  const pixels = toBlackAndWhite(drawPart(page, source, rect.right - rect.left, rect.bottom - rect.top));
  return [whitePatch(box), { xDots: rect.left, yDots: rect.top, pixels }];
}

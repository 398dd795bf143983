// In this folder, boxes are measured in the pixels of a survey.
import { bytesPerRow, isBlack, type Bitmap } from '../../../model/bitmap.ts';
import { bottomOf, box, rightOf, type Box } from '../../../model/box.ts';

/** Places along a side, as shares of its length. */
const FRAME_SAMPLES = [0.1, 0.3, 0.5, 0.7, 0.9];

/** A connected piece of ink: a letter, a bar, a frame. */
export interface Mark extends Box {
  readonly inkPixels: number;
}

/** A stretch of ink in one row. Those that touch lead through `parent` to one root. */
interface Run {
  readonly y: number;
  readonly start: number;
  readonly end: number;
  parent?: Run;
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

export function runsOfRow({ widthDots, bytes }: Bitmap, y: number): Run[] {
  const runs: Run[] = [];
  const rowStart = y * bytesPerRow(widthDots);
  let start = -1;
  for (let x = 0; x <= widthDots; x++) {
    const byte = x < widthDots ? (bytes[rowStart + (x >> 3)] ?? 0) : 0;
    if (byte & (0x80 >> (x & 7))) {
      if (start < 0) start = x;
    } else if (start >= 0) {
      runs.push({ y, start, end: x });
      start = -1;
    } else if (byte === 0) {
      x |= 7;
    }
  }
  return runs;
}

/** Nothing for a blank picture. */
export function boxOfInk({ widthDots, heightDots, bytes }: Bitmap): Box | undefined {
  const stride = bytesPerRow(widthDots);
  const allRows = new Uint8Array(stride);
  let top = -1;
  let bottom = 0;
  for (let index = 0; index < stride * heightDots; index++) {
    const byte = bytes[index] ?? 0;
    if (byte === 0) continue;
    allRows[index % stride] = (allRows[index % stride] ?? 0) | byte;
    bottom = Math.floor(index / stride) + 1;
    if (top < 0) top = bottom - 1;
  }
  const runs = runsOfRow({ widthDots, heightDots: 1, bytes: allRows }, 0);
  return top < 0 ? undefined : boxAround(runs.map(({ start, end }) => box(start, top, end - start, bottom - top)));
}

function rootOf(run: Run): Run {
  let root = run;
  while (root.parent) root = root.parent;
  if (root !== run) run.parent = root;
  return root;
}

/** Joins the runs that touch, by a side or a corner. Both rows run from left to right. */
function joinRows(above: readonly Run[], below: readonly Run[]): void {
  let first = 0;
  for (const run of below) {
    while ((above[first]?.end ?? Infinity) < run.start) first++;
    for (let index = first; index < above.length; index++) {
      const other = above[index];
      if (!other || other.start > run.end) break;
      const [root, otherRoot] = [rootOf(run), rootOf(other)];
      if (root === otherRoot) continue;
      // The higher root stays, which keeps the chains of parents short.
      if (root.y < otherRoot.y) otherRoot.parent = root;
      else root.parent = otherRoot;
    }
  }
}

export function findMarks(bitmap: Bitmap): Mark[] {
  const rows = Array.from({ length: bitmap.heightDots }, (_, y) => runsOfRow(bitmap, y));
  rows.forEach((row, y) => joinRows(rows[y - 1] ?? [], row));
  const extents = new Map<Run, { left: number; right: number; bottom: number; inkPixels: number }>();
  for (const run of rows.flat()) {
    const root = rootOf(run);
    const extent = extents.get(root) ?? { left: run.start, right: run.end, bottom: 0, inkPixels: 0 };
    extents.set(root, extent);
    extent.left = Math.min(extent.left, run.start);
    extent.right = Math.max(extent.right, run.end);
    extent.bottom = run.y + 1;
    extent.inkPixels += run.end - run.start;
  }
  return Array.from(extents, ([{ y }, { left, right, bottom, inkPixels }]) => ({
    xDots: left,
    yDots: y,
    widthDots: right - left,
    heightDots: bottom - y,
    inkPixels,
  }));
}

/** Whether the mark has ink all along the four sides of its box. The corners may be round. */
export function isFrame(bitmap: Bitmap, mark: Mark): boolean {
  const hasInk = (x: number, y: number, inwardX: number, inwardY: number): boolean =>
    [0, 1].some((depth) => isBlack(bitmap, x + depth * inwardX, y + depth * inwardY));
  return FRAME_SAMPLES.every((share) => {
    const x = Math.floor(mark.xDots + share * mark.widthDots);
    const y = Math.floor(mark.yDots + share * mark.heightDots);
    const hasTopAndBottom = hasInk(x, mark.yDots, 0, 1) && hasInk(x, bottomOf(mark) - 1, 0, -1);
    return hasTopAndBottom && hasInk(mark.xDots, y, 1, 0) && hasInk(rightOf(mark) - 1, y, -1, 0);
  });
}

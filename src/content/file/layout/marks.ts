import { blankBitmap, bytesPerRow, setBlack, type Bitmap } from '../../../model/bitmap.ts';
import { bottomOf, box, rightOf, type Box } from '../../../model/box.ts';
import { boxAround } from '../geometry.ts';

/** A stretch of ink in one row. Those that touch lead through `parent` to one root. */
interface InkRun {
  readonly y: number;
  readonly start: number;
  readonly end: number;
  parent?: InkRun;
}

export function runsOfRow({ widthDots, bytes }: Bitmap, y: number): InkRun[] {
  const runs: InkRun[] = [];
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

function rootOf(run: InkRun): InkRun {
  let root = run;
  while (root.parent) root = root.parent;
  if (root !== run) run.parent = root;
  return root;
}

/** Joins the runs that touch, by a side or a corner. Both rows run from left to right. */
function joinRows(above: readonly InkRun[], below: readonly InkRun[]): void {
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

/** The box of each connected piece of ink, such as a letter or a bar. */
export function findMarks(bitmap: Bitmap): Box[] {
  const rows = Array.from({ length: bitmap.heightDots }, (_, y) => runsOfRow(bitmap, y));
  rows.forEach((row, y) => joinRows(rows[y - 1] ?? [], row));
  const extents = new Map<InkRun, { left: number; right: number; bottom: number }>();
  for (const run of rows.flat()) {
    const root = rootOf(run);
    const extent = extents.get(root) ?? { left: run.start, right: run.end, bottom: 0 };
    extents.set(root, extent);
    extent.left = Math.min(extent.left, run.start);
    extent.right = Math.max(extent.right, run.end);
    extent.bottom = run.y + 1;
  }
  return Array.from(extents, ([{ y }, { left, right, bottom }]) => box(left, y, right - left, bottom - y));
}

/** The picture turned over about its diagonal, so that code which reads rows can read columns. */
export function transposed(bitmap: Bitmap): Bitmap {
  const result = blankBitmap(bitmap.heightDots, bitmap.widthDots);
  for (let y = 0; y < bitmap.heightDots; y++) {
    for (const { start, end } of runsOfRow(bitmap, y)) for (let x = start; x < end; x++) setBlack(result, y, x);
  }
  return result;
}

/** Whitens the part of the box that lies on the picture. */
export function erase({ widthDots, bytes }: Bitmap, area: Box): void {
  const stride = bytesPerRow(widthDots);
  for (let y = Math.max(0, area.yDots); y < bottomOf(area); y++) {
    for (let x = Math.max(0, area.xDots); x < Math.min(widthDots, rightOf(area)); x++) {
      bytes[y * stride + (x >> 3)] = (bytes[y * stride + (x >> 3)] ?? 0) & ~(0x80 >> (x & 7));
    }
  }
}

import { blankBitmap, bytesPerRow, isBlack, setBlack, type Bitmap } from '../model/bitmap.ts';
import { bottomOf, box, intersection, rightOf, type Box } from '../model/box.ts';

/** How a picture combines with what lies under it. */
export type Blend = 'or' | 'overwrite' | 'invert' | 'erase';

export function boundsOf({ widthDots, heightDots }: Bitmap, xDots = 0, yDots = 0): Box {
  return box(xDots, yDots, widthDots, heightDots);
}

/** The bits of a row's byte that lie between two columns. */
function maskOf(byteIndex: number, leftDots: number, rightDots: number): number {
  const firstDot = byteIndex * 8;
  return (0xff >> Math.max(0, leftDots - firstDot)) & (0xff << Math.max(0, firstDot + 8 - rightDots)) & 0xff;
}

/** Paints `source` with its corner at x, y, inside `clip` only. `clip` must lie within `target`. */
export function paint(
  target: Bitmap,
  source: Bitmap,
  xDots: number,
  yDots: number,
  blend: Blend = 'or',
  clip = boundsOf(target),
): void {
  const area = intersection(clip, boundsOf(source, xDots, yDots));
  if (!area) return;
  const to = target.bytes;
  const from = source.bytes;
  const toStride = bytesPerRow(target.widthDots);
  const fromStride = bytesPerRow(source.widthDots);
  const right = rightOf(area);
  const bottom = bottomOf(area);
  const shift = xDots & 7;
  for (let column = area.xDots >> 3; column * 8 < right; column++) {
    const mask = maskOf(column, area.xDots, right);
    let fromIndex = (area.yDots - yDots) * fromStride + column - (xDots >> 3);
    const hasLeft = shift > 0 && column > xDots >> 3;
    for (let index = area.yDots * toStride + column; index < bottom * toStride; index += toStride) {
      const ink = ((((hasLeft ? (from[fromIndex - 1] ?? 0) : 0) << 8) | (from[fromIndex] ?? 0)) >> shift) & mask;
      const old = to[index] ?? 0;
      if (blend === 'or') to[index] = old | ink;
      else if (blend === 'overwrite') to[index] = (old & ~mask) | ink;
      else to[index] = blend === 'invert' ? old ^ ink : old & ~ink;
      fromIndex += fromStride;
    }
  }
}

export function fill(target: Bitmap, wanted: Box): void {
  const area = intersection(boundsOf(target), wanted);
  if (!area) return;
  const stride = bytesPerRow(target.widthDots);
  for (let column = area.xDots >> 3; column * 8 < rightOf(area); column++) {
    const mask = maskOf(column, area.xDots, rightOf(area));
    for (let index = area.yDots * stride + column; index < bottomOf(area) * stride; index += stride) {
      target.bytes[index] = (target.bytes[index] ?? 0) | mask;
    }
  }
}

export function frameBitmap(widthDots: number, heightDots: number, thicknessDots: number): Bitmap {
  const bitmap = blankBitmap(widthDots, heightDots);
  for (const yDots of [0, heightDots - thicknessDots]) fill(bitmap, box(0, yDots, widthDots, thicknessDots));
  for (const xDots of [0, widthDots - thicknessDots]) fill(bitmap, box(xDots, 0, thicknessDots, heightDots));
  return bitmap;
}

export function hasInk(bitmap: Bitmap, area: Box): boolean {
  const part = blankBitmap(area.widthDots, area.heightDots);
  paint(part, bitmap, -area.xDots, -area.yDots);
  return part.bytes.some((byte) => byte !== 0);
}

function forEachDot(bitmap: Bitmap, visit: (xDots: number, yDots: number) => void): void {
  for (let y = 0; y < bitmap.heightDots; y++) {
    for (let x = 0; x < bitmap.widthDots; x++) if (isBlack(bitmap, x, y)) visit(x, y);
  }
}

export function magnify(bitmap: Bitmap, timesX: number, timesY: number): Bitmap {
  if (timesX === 1 && timesY === 1) return bitmap;
  const large = blankBitmap(bitmap.widthDots * timesX, bitmap.heightDots * timesY);
  forEachDot(bitmap, (x, y) => fill(large, box(x * timesX, y * timesY, timesX, timesY)));
  return large;
}

/** Turns clockwise. */
export function turn(bitmap: Bitmap, quarterTurns: number): Bitmap {
  if (quarterTurns === 0) return bitmap;
  const turned = blankBitmap(bitmap.heightDots, bitmap.widthDots);
  forEachDot(bitmap, (x, y) => setBlack(turned, bitmap.heightDots - 1 - y, x));
  return turn(turned, quarterTurns - 1);
}

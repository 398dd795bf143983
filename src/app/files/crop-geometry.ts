import type { CropRectangle } from '../../index.ts';

export interface Point {
  readonly xMm: number;
  readonly yMm: number;
}

export type PageSize = Pick<CropRectangle, 'widthMm' | 'heightMm'>;

export const CORNERS = ['top left', 'top right', 'bottom left', 'bottom right'] as const;
export type Corner = (typeof CORNERS)[number];

export const MIN_SIDE_MM = 3;

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** Keeps its size where it can, and slides it onto the page. */
export function onPage(area: CropRectangle, page: PageSize): CropRectangle {
  const widthMm = Math.min(page.widthMm, Math.max(MIN_SIDE_MM, area.widthMm));
  const heightMm = Math.min(page.heightMm, Math.max(MIN_SIDE_MM, area.heightMm));
  const xMm = clamp(area.xMm, 0, page.widthMm - widthMm);
  const yMm = clamp(area.yMm, 0, page.heightMm - heightMm);
  return { xMm, yMm, widthMm, heightMm };
}

export function moved(area: CropRectangle, rightMm: number, downMm: number, page: PageSize): CropRectangle {
  return onPage({ ...area, xMm: area.xMm + rightMm, yMm: area.yMm + downMm }, page);
}

/** The rectangle between a fixed corner and a point, which may lie off the page. */
export function spanning(fixed: Point, point: Point, page: PageSize): CropRectangle {
  const xMm = clamp(point.xMm, 0, page.widthMm);
  const yMm = clamp(point.yMm, 0, page.heightMm);
  const size = { widthMm: Math.abs(xMm - fixed.xMm), heightMm: Math.abs(yMm - fixed.yMm) };
  return onPage({ xMm: Math.min(xMm, fixed.xMm), yMm: Math.min(yMm, fixed.yMm), ...size }, page);
}

/** Moves one corner, and leaves the opposite one where it is. */
export function withCornerMoved(
  area: CropRectangle,
  corner: Corner,
  rightMm: number,
  downMm: number,
  page: PageSize,
): CropRectangle {
  const xs = [area.xMm, area.xMm + area.widthMm];
  const ys = [area.yMm, area.yMm + area.heightMm];
  const [movingX = 0, fixedX = 0] = corner.endsWith('left') ? xs : xs.reverse();
  const [movingY = 0, fixedY = 0] = corner.startsWith('top') ? ys : ys.reverse();
  return spanning({ xMm: fixedX, yMm: fixedY }, { xMm: movingX + rightMm, yMm: movingY + downMm }, page);
}

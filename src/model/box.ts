export interface Size {
  readonly widthDots: number;
  readonly heightDots: number;
}

/** A rectangle from its top left corner. The far edges are outside it. */
export interface Box extends Size {
  readonly xDots: number;
  readonly yDots: number;
}

/** Degrees clockwise. */
export type Rotation = 0 | 90 | 180 | 270;

export function box(xDots: number, yDots: number, widthDots: number, heightDots: number): Box {
  return { xDots, yDots, widthDots, heightDots };
}

export function rightOf({ xDots, widthDots }: Box): number {
  return xDots + widthDots;
}

export function bottomOf({ yDots, heightDots }: Box): number {
  return yDots + heightDots;
}

export function intersection(a: Box, b: Box): Box | undefined {
  const xDots = Math.max(a.xDots, b.xDots);
  const yDots = Math.max(a.yDots, b.yDots);
  const widthDots = Math.min(rightOf(a), rightOf(b)) - xDots;
  const heightDots = Math.min(bottomOf(a), bottomOf(b)) - yDots;
  return widthDots > 0 && heightDots > 0 ? { xDots, yDots, widthDots, heightDots } : undefined;
}

export function contains(outer: Box, inner: Box): boolean {
  return (
    inner.xDots >= outer.xDots &&
    inner.yDots >= outer.yDots &&
    rightOf(inner) <= rightOf(outer) &&
    bottomOf(inner) <= bottomOf(outer)
  );
}

export function turnedSize({ widthDots, heightDots }: Size, rotation: Rotation): Size {
  return rotation % 180 === 0 ? { widthDots, heightDots } : { widthDots: heightDots, heightDots: widthDots };
}

/** The box, widened to the byte columns that a picture of it would cover. */
export function onByteColumns(box: Box): Box {
  const xDots = box.xDots & ~7;
  return { ...box, xDots, widthDots: ((rightOf(box) + 7) & ~7) - xDots };
}

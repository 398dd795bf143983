import { placeBlock, type Block } from './block.ts';

export type Side = 'left' | 'center' | 'right';
/** A side, or a distance from the left edge in dots. */
export type Alignment = Side | number;

export interface Piece {
  readonly block: Block;
  readonly alignment: Alignment;
}

/** A line of text, a picture, a barcode or a feed, before it is known how wide the paper under it is. */
export interface Row {
  readonly kind: 'row';
  readonly heightDots: number;
  readonly pieces: readonly Piece[];
}

export function feedRow(heightDots: number): Row {
  return { kind: 'row', heightDots, pieces: [] };
}

export function blockRow(block: Block, alignment: Alignment, gapBelowDots = 0): Row {
  return { kind: 'row', heightDots: block.heightDots + gapBelowDots, pieces: [{ block, alignment }] };
}

export function alignedX(alignment: Alignment, widthDots: number, withinDots: number): number {
  if (typeof alignment === 'number') return alignment;
  const spareDots = Math.max(0, withinDots - widthDots);
  return { left: 0, center: spareDots >> 1, right: spareDots }[alignment];
}

/** The least width at which pieces of these widths keep their alignments and do not touch. */
export function widthNeededDots({ left, center, right }: Record<Side, number>): number {
  return center > 0 ? center + 2 * Math.max(left, right) : left + right;
}

export function naturalWidthDots({ pieces }: Row): number {
  const widths = { left: 0, center: 0, right: 0 };
  for (const { block, alignment } of pieces) {
    if (typeof alignment === 'number') widths.left = alignment + block.widthDots;
    else widths[alignment] = block.widthDots;
  }
  return widthNeededDots(widths);
}

export function rowBlock({ heightDots, pieces }: Row, widthDots: number): Block {
  const items = pieces.flatMap(({ block, alignment }) =>
    placeBlock(block, alignedX(alignment, block.widthDots, widthDots), 0),
  );
  return { widthDots, heightDots, items };
}

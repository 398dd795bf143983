import type { Box } from '../../../model/box.ts';
import { boxAround, otherAxis, type Axis, type SidesMm } from '../geometry.ts';
import { isBarcode, type Piece } from '../layout/layout.ts';

/** The sizes that carriers use. None of them depends on the labels in the printer. */
export const SIZES = {
  /** A sparse label may have ink down one side only. Anything smaller is a stamp, a product's label or a scrap of the page. */
  smallestParcel: [40, 95],
  /** The ink of a label of 4 by 6 inches, or A6, reaches at least this far. */
  usualParcel: [90, 135],
  /** What fits within this may well be one label, whatever gaps and lines it has. */
  longestParcel: [125, 235],
  /** Some labels are half a sheet of A4 or Letter. */
  halfSheet: [150, 235],
} as const satisfies Record<string, SidesMm>;

/** Some of what is on a page. */
export interface Part {
  /** A part has at least one piece. */
  readonly pieces: readonly Piece[];
  /** The box around the pieces. */
  readonly ink: Box;
  /** The part of the page that it has to itself. */
  readonly cell: Box;
  /** What last set it apart from the rest. A `cell` is one of a sheet of labels. */
  readonly border: 'page' | 'cut-line' | 'frame' | 'outside-frame' | 'cell' | 'gap';
}

/** A line of a paragraph has at least so many letters, and a line of an address seldom does. */
const MIN_LETTERS_IN_PROSE_LINE = 36;
const MIN_PROSE_SHARE = 0.6;

/** No part if there are no pieces. */
export function partOf(pieces: readonly Piece[], cell: Box, border: Part['border']): Part[] {
  return pieces.length > 0 ? [{ pieces, ink: boxAround(pieces), cell, border }] : [];
}

/** Cuts a part at these places on the axis, which are in order. */
export function cutAt({ pieces, cell }: Part, axis: Axis, places: readonly number[], border: Part['border']): Part[] {
  const other = otherAxis(axis);
  return [axis.start(cell), ...places].flatMap((from, index) => {
    const to = places[index] ?? axis.end(cell);
    const inside = pieces.filter((piece) => places.filter((place) => place <= axis.middle(piece)).length === index);
    return partOf(inside, axis.box(from, to - from, other.start(cell), other.length(cell)), border);
  });
}

export const hasBars = ({ pieces }: Part): boolean => pieces.some(({ kind }) => kind === 'bars');
export const hasBarcode = ({ pieces }: Part): boolean => pieces.some(isBarcode);
export const isProseLine = ({ letters = 0 }: Piece): boolean => letters >= MIN_LETTERS_IN_PROSE_LINE;

export function countLetters(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { letters = 0 }) => sum + letters, 0);
}

/** Whether most of the text is in long lines, as that of instructions is. */
export function isProse(pieces: readonly Piece[]): boolean {
  return countLetters(pieces.filter(isProseLine)) > countLetters(pieces) * MIN_PROSE_SHARE;
}

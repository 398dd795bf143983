import type { Size } from '../model/box.ts';
import { SHAPED_SCRIPT, splitCells, type GridCell } from '../model/cells.ts';
import type { TextStyle } from '../model/page.ts';
import { lazy } from '../runtime/lazy.ts';

export const FONT_A: Size = { widthDots: 12, heightDots: 24 };
export const FONT_B: Size = { widthDots: 9, heightDots: 17 };
export const LINE_GAP_DOTS = 6;

export const PLAIN_STYLE: TextStyle = {
  cell: FONT_A,
  scaleX: 1,
  scaleY: 1,
  bold: false,
  italic: false,
  reverse: false,
  underlineDots: 0,
};

export interface StyledCell extends GridCell {
  readonly style: TextStyle;
}

/** The text must hold no control characters. */
export function styledCells(text: string, style: TextStyle): StyledCell[] {
  return splitCells(text).map(({ text, columns }) => ({ text, columns, style }));
}

export const loadShaping = lazy('the shaping of text', () => import('./shaped-cells.ts'));

/** As `styledCells`, for text that may be in any script. Only a shaped script has to wait, to be measured. */
export function cellsOfAnyScript(text: string, style: TextStyle): StyledCell[] | Promise<StyledCell[]> {
  if (!SHAPED_SCRIPT.test(text)) return styledCells(text, style);
  return loadShaping().then(({ shapedCells }) => shapedCells(text, style));
}

const PIECE_CHARS = 1000;

/** Long text in short pieces that end between graphemes, so that other tasks can run between them. */
export function* textPieces(text: string): Generator<string> {
  while (text.length > PIECE_CHARS) {
    const graphemes = new Intl.Segmenter('en').segment(text.slice(0, PIECE_CHARS));
    // The last character may be half of a surrogate pair.
    const end = graphemes.containing(PIECE_CHARS - 2)?.index || PIECE_CHARS;
    yield text.slice(0, end);
    text = text.slice(end);
  }
  yield text;
}

export function cellWidthDots({ columns, style }: StyledCell): number {
  return columns * style.cell.widthDots * style.scaleX;
}

export function cellsWidthDots(cells: readonly StyledCell[]): number {
  return cells.reduce((sum, cell) => sum + cellWidthDots(cell), 0);
}

export function typeHeightDots({ cell, scaleY }: TextStyle): number {
  return cell.heightDots * scaleY;
}

export function tallestDots(cells: readonly StyledCell[]): number {
  return cells.reduce((tallest, { style }) => Math.max(tallest, typeHeightDots(style)), 0);
}

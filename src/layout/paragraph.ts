import { stackBlocks, type Block } from './block.ts';
import { breakBefore, breakLines } from './line-breaks.ts';
import { blockRow, rowBlock, type Side } from './row.ts';
import { lineBlock } from './text-line.ts';
import { cellWidthDots, tallestDots, type StyledCell } from './text-style.ts';

/** Wraps text that is wholly on the grid, such as a barcode's caption. Documents use `prose/`, which takes any text. */
export function wrapWords(cells: readonly StyledCell[], widthDots: number): StyledCell[][] {
  return breakLines(cells, widthDots, {
    isSpace: ({ text }) => text === ' ',
    mayStartLine: (_cell, index) => breakBefore(cells, index) !== undefined,
    startLine() {
      let usedDots = 0;
      return (cell) => (usedDots += cellWidthDots(cell));
    },
  });
}

export interface ParagraphFormat {
  readonly widthDots: number;
  readonly side: Side;
  readonly gapDots: number;
  /** The height of a line with no text. */
  readonly emptyLineDots: number;
}

export function linesBlock(lines: readonly (readonly StyledCell[])[], format: ParagraphFormat): Block {
  const { widthDots, side, gapDots, emptyLineDots } = format;
  return stackBlocks(
    lines.map((cells) => {
      const bottomDots = tallestDots(cells) || emptyLineDots;
      const line = lineBlock(cells, { bottomDots, pitchDots: bottomDots + gapDots }, side);
      return rowBlock(blockRow(line, side), widthDots);
    }),
  );
}

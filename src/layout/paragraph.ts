import { stackBlocks, type Block } from './block.ts';
import { blockRow, rowBlock, type Side } from './row.ts';
import { lineBlock } from './text-line.ts';
import { cellWidthDots, tallestDots, type StyledCell } from './text-style.ts';

/** Closing marks that Chinese and Japanese never put at the start of a line. */
const NO_LINE_START = /^[、。，．：；！？）」』】〉》ー・ゃゅょっャュョッ]/;

function mayBreakBetween(before: StyledCell, after: StyledCell): boolean {
  if (after.text === ' ' || NO_LINE_START.test(after.text)) return false;
  return before.text === ' ' || before.text === '-' || before.columns === 2 || after.columns === 2;
}

/** Wraps at words, and inside a word only when it is longer than a line. There is always at least one line. */
export function wrapWords(cells: readonly StyledCell[], widthDots: number): StyledCell[][] {
  const lines: StyledCell[][] = [];
  let start = 0;
  do {
    let end = start;
    let lastBreak = start;
    for (let usedDots = 0, cell = cells[end]; cell; cell = cells[++end]) {
      const before = cells[end - 1];
      // A hyphen that opens a word is a minus sign.
      const isSign = before?.text === '-' && (cells[end - 2]?.text ?? ' ') === ' ';
      if (end > start && before && !isSign && mayBreakBetween(before, cell)) lastBreak = end;
      usedDots += cellWidthDots(cell);
      if (usedDots > widthDots && end > start) break;
    }
    const isLast = end === cells.length;
    if (!isLast && cells[end]?.text !== ' ' && lastBreak > start) end = lastBreak;
    let inkEnd = end;
    while (!isLast && inkEnd > start && cells[inkEnd - 1]?.text === ' ') inkEnd--;
    lines.push(cells.slice(start, inkEnd));
    start = end;
    while (cells[start]?.text === ' ') start++;
  } while (start < cells.length);
  return lines;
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

import { box } from '../model/box.ts';
import { joinCells } from '../model/cells.ts';
import { SHARE_ABOVE_BASELINE } from '../model/font.ts';
import type { TextItem } from '../model/page.ts';
import type { Block } from './block.ts';
import type { Side } from './row.ts';
import { cellsWidthDots, typeHeightDots, type StyledCell } from './text-style.ts';

const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;
const LETTER = /\p{Letter}/u;
const BOX_DRAWING = /^[\u2500-\u259f]/;

export interface LineMetrics {
  /** The height of the tallest type. Smaller type shares its baseline. */
  readonly bottomDots: number;
  /** The distance from the top of this line to the top of the next. */
  readonly pitchDots: number;
}

interface CellRun {
  readonly cells: readonly StyledCell[];
  readonly bidi?: TextItem['bidi'];
}

function splitWhere(
  cells: readonly StyledCell[],
  startsAnew: (cell: StyledCell, previous: StyledCell, index: number) => boolean,
): StyledCell[][] {
  const groups: StyledCell[][] = [];
  cells.forEach((cell, index) => {
    const previous = cells[index - 1];
    if (!previous || startsAnew(cell, previous, index)) groups.push([]);
    groups.at(-1)?.push(cell);
  });
  return groups;
}

function gridRuns(cells: readonly StyledCell[]): CellRun[] {
  return splitWhere(
    cells,
    (cell, previous) =>
      cell.style !== previous.style || BOX_DRAWING.test(cell.text) !== BOX_DRAWING.test(previous.text),
  ).map((group) => ({ cells: group }));
}

/**
 * OPOS programs make columns with runs of spaces and with frames. The text between those is ordered on its own, so
 * that a right-to-left name does not change places with its price.
 */
function bidiRuns(cells: readonly StyledCell[], anchor: Side): CellRun[] {
  const isFiller = (index: number): boolean => /^[ |\u2500-\u259f]$/.test(cells[index]?.text ?? ' ');
  const isSeparator = (index: number): boolean =>
    isFiller(index) && (cells[index]?.text !== ' ' || isFiller(index - 1) || isFiller(index + 1));
  return splitWhere(cells, (_cell, _previous, index) => isSeparator(index) !== isSeparator(index - 1)).flatMap(
    (phrase) => {
      if (!RIGHT_TO_LEFT.test(joinCells(phrase))) return gridRuns(phrase);
      const firstLetter = phrase.find(({ text }) => LETTER.test(text))?.text ?? '';
      const direction = RIGHT_TO_LEFT.test(firstLetter) ? 'rtl' : 'ltr';
      const runs = splitWhere(phrase, (cell, previous) => cell.style !== previous.style).map((group): CellRun => ({
        cells: group,
        bidi: { direction, anchor },
      }));
      return direction === 'rtl' ? runs.reverse() : runs;
    },
  );
}

function runItem({ cells, bidi }: CellRun, xDots: number, { bottomDots, pitchDots }: LineMetrics): TextItem[] {
  const style = cells[0]?.style;
  const text = joinCells(cells);
  if (!style || (/^ *$/.test(text) && !style.reverse && !style.strike && style.underlineDots === 0)) return [];
  const widthDots = cellsWidthDots(cells);
  if (BOX_DRAWING.test(text)) {
    // Frames reach through the gap between lines, or their uprights would not join.
    const tall = { ...style, scaleY: 1, cell: { ...style.cell, heightDots: pitchDots } };
    return [{ kind: 'text', rotation: 0, text, style: tall, box: box(xDots, 0, widthDots, pitchDots) }];
  }
  const typeDots = typeHeightDots(style);
  const topDots = Math.round((bottomDots - typeDots) * SHARE_ABOVE_BASELINE);
  // Shaped scripts hang letters below the line, and may use the gap for them.
  const where = box(xDots, topDots, widthDots, style.font && !style.reverse ? pitchDots - topDots : typeDots);
  return [{ kind: 'text', rotation: 0, text, style, box: where, ...(bidi && { bidi }) }];
}

/** Sets cells side by side. `anchor` is where Arabic or Hebrew goes when it is narrower than its cells. */
export function lineBlock(cells: readonly StyledCell[], metrics: LineMetrics, anchor: Side): Block {
  const runs = RIGHT_TO_LEFT.test(joinCells(cells)) ? bidiRuns(cells, anchor) : gridRuns(cells);
  let widthDots = 0;
  const items = runs.flatMap((run) => {
    const xDots = widthDots;
    widthDots += cellsWidthDots(run.cells);
    return runItem(run, xDots, metrics);
  });
  return { widthDots, heightDots: metrics.pitchDots, items };
}

import { placeBlock, stackBlocks, type Block } from '../../../layout/block.ts';
import { baselineOf, textBlock, type WrappedLine } from '../../../layout/prose/wrapped-lines.ts';
import { lineWidthDots } from '../../../layout/prose/wrap.ts';
import { alignedX } from '../../../layout/row.ts';
import { formError } from '../fault.ts';
import { cellLines, widest, type SizedCell } from './cells.ts';
import { COLUMN_GAP_DOTS, sum } from './columns.ts';

/** A stretch across the paper. */
export interface Slot {
  readonly xDots: number;
  readonly widthDots: number;
}

/** A cell with the slot of its columns. */
export interface SlottedCell {
  readonly cell: SizedCell;
  readonly slot: Slot;
}

/** A cell's lines, and where they go. */
interface PlacedCell extends Slot {
  readonly lines: readonly WrappedLine[];
}

function usedDots(lines: readonly WrappedLine[]): number {
  return widest(lines.map(({ glyphs }) => lineWidthDots(glyphs)));
}

function isCramped({ cell, slot }: SlottedCell): boolean {
  return cell.minDots > slot.widthDots;
}

/** Wraps a cell to a width, and trims it to what its lines use. It stays on its own side of its slot. */
function trimmed({ cell, slot }: SlottedCell, maxDots: number): PlacedCell {
  const lines = cellLines(cell, maxDots);
  const widthDots = usedDots(lines);
  const overDots = Math.max(0, widthDots - slot.widthDots);
  const xDots = slot.xDots + alignedX(cell.align, widthDots, slot.widthDots) - alignedX(cell.align, 0, overDots);
  return { xDots, widthDots, lines };
}

/** Cells that are empty need no gap either. */
function totalDots(cells: readonly Slot[]): number {
  const widths = cells.map(({ widthDots }) => widthDots).filter((dots) => dots > 0);
  return sum(widths) + COLUMN_GAP_DOTS * Math.max(0, widths.length - 1);
}

/** Moves cells, given from left to right, just far enough to part them and keep them on the paper. */
function pushedApart(cells: readonly PlacedCell[], tableDots: number): PlacedCell[] {
  const takenDots = ({ widthDots }: Slot): number => (widthDots > 0 ? widthDots + COLUMN_GAP_DOTS : 0);
  let leftLimitDots = 0;
  const pushedRight = cells.map((cell) => {
    if (cell.widthDots === 0) return cell;
    const xDots = Math.max(cell.xDots, leftLimitDots);
    leftLimitDots = xDots + takenDots(cell);
    return { ...cell, xDots };
  });
  let rightLimitDots = tableDots + COLUMN_GAP_DOTS;
  return pushedRight.reverse().map((cell) => {
    if (cell.widthDots === 0) return cell;
    rightLimitDots = Math.min(cell.xDots, rightLimitDots - takenDots(cell));
    return { ...cell, xDots: rightLimitDots };
  });
}

/** Cells on the grid are level at the top. Proportional type looks right only on one baseline. */
function sideBySide(cells: readonly PlacedCell[], tableDots: number): Block {
  const isProportional = cells.some(({ lines }) =>
    lines[0]?.glyphs.some(({ style }) => style.font !== undefined && !style.takesCells),
  );
  const levelDotsOf = ({ lines: [first] }: PlacedCell): number => {
    if (!first) return 0;
    return isProportional ? baselineOf(first) : first.aboveDots;
  };
  const levelDots = widest(cells.map(levelDotsOf));
  // A cell that is lowered for a neighbour's tall marks gives up that much of its gap, as the neighbour does.
  const marksDots = widest(cells.map(({ lines }) => lines[0]?.aboveDots ?? 0));
  let heightDots = 0;
  const items = cells.flatMap((cell) => {
    const block = textBlock(cell.lines, cell.widthDots);
    const topDots = levelDots - levelDotsOf(cell);
    const last = cell.lines.at(-1);
    const spareDots = last ? last.pitchDots - last.aboveDots - last.typeDots - last.belowDots - 1 : 0;
    heightDots = Math.max(heightDots, topDots + block.heightDots - Math.min(topDots, marksDots, spareDots));
    return placeBlock(block, cell.xDots, topDots);
  });
  return { widthDots: tableDots, heightDots, items };
}

/** Fills lines of the paper with whole cells, in reading order. */
function groupsThatFit(cells: readonly SlottedCell[], tableDots: number): { of: SlottedCell; placed: PlacedCell }[][] {
  const groups: { of: SlottedCell; placed: PlacedCell }[][] = [];
  for (const slotted of cells) {
    const entry = { of: slotted, placed: trimmed(slotted, Math.max(slotted.cell.minDots, slotted.slot.widthDots)) };
    const group = groups.at(-1);
    if (group && totalDots([...group, entry].map(({ placed }) => placed)) <= tableDots) group.push(entry);
    else groups.push([entry]);
  }
  return groups;
}

function checkFits({ path }: SizedCell, lines: readonly WrappedLine[], widthDots: number): void {
  if (usedDots(lines) > widthDots)
    throw formError(path, `has a character that is wider than the ${widthDots} dots there are.`);
}

/**
 * A cell that its columns would cut borrows the room that the others leave free. Where that is not enough, the cells
 * that do not fit go on to a line of their own, as the amount does on a till's receipt.
 */
export function rowOfCells(cells: readonly SlottedCell[], tableDots: number, isRightToLeft: boolean): Block {
  if (!cells.some(isCramped)) {
    const inSlots = cells.map(({ cell, slot }) => {
      const lines = cellLines(cell, slot.widthDots);
      checkFits(cell, lines, slot.widthDots);
      return { ...slot, lines };
    });
    return sideBySide(inSlots, tableDots);
  }
  const groups = groupsThatFit(cells, tableDots);
  return stackBlocks(
    groups.map((group) => {
      const spareDots = tableDots - totalDots(group.map(({ placed }) => placed));
      const line = group.map(({ of, placed }, index) => {
        checkFits(of.cell, placed.lines, tableDots);
        // The cell before a drop may as well spread over the room that the dropped ones left.
        if (group === groups.at(-1) || index < group.length - 1 || !isCramped(of)) return placed;
        return trimmed(of, placed.widthDots + spareDots);
      });
      return sideBySide(pushedApart(isRightToLeft ? line.reverse() : line, tableDots), tableDots);
    }),
  );
}

import { FONT_A } from '../../../layout/text-style.ts';
import { formError } from '../fault.ts';
import type { TableColumn } from '../types.ts';
import { widest, type SizedCell } from './cells.ts';

const CHARACTER_DOTS = FONT_A.widthDots;
export const COLUMN_GAP_DOTS = CHARACTER_DOTS;
/** This much room is left for each column without a width before `auto` columns are served. */
const MIN_FLEXIBLE_DOTS = 6 * CHARACTER_DOTS;

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** Scales the widths down, if need be, to a total. */
function squeeze(widthsDots: readonly number[], totalDots: number): number[] {
  const scale = Math.min(1, Math.max(0, totalDots) / (sum(widthsDots) || 1));
  return widthsDots.map((dots) => Math.floor(dots * scale));
}

function minDotsOf(cells: readonly SizedCell[]): number {
  return widest(cells.map(({ minDots }) => minDots));
}

function naturalDotsOf(cells: readonly SizedCell[]): number {
  return widest(cells.map(({ naturalDots }) => naturalDots));
}

/**
 * Widths for `auto` columns that cannot all have what they ask. Cells too wide for any share, such as a large total,
 * are left out: they find room on their own rows. Each column gets what its other cells need, and a part of the rest.
 */
function rationed(autoCells: readonly (readonly SizedCell[])[], totalDots: number): number[] {
  let cells = autoCells;
  let needed = cells.map(minDotsOf);
  while (sum(needed) > Math.max(0, totalDots)) {
    const tooWideDots = widest(needed);
    cells = cells.map((column) => column.filter(({ minDots }) => minDots < tooWideDots));
    needed = cells.map(minDotsOf);
  }
  const wished = cells.map((column, index) => naturalDotsOf(column) - (needed[index] ?? 0));
  return squeeze(wished, totalDots - sum(needed)).map((dots, index) => dots + (needed[index] ?? 0));
}

/** Columns without a width share what is left. Handing out the remainder too makes the last end at the paper's edge. */
function withFlexibleWidths(columns: readonly TableColumn[], givenDots: readonly number[], roomDots: number): number[] {
  let leftDots = roomDots - sum(givenDots);
  let waiting = columns.filter(({ width }) => width === undefined).length;
  return columns.map(({ width }, index) => {
    if (width !== undefined) return givenDots[index] ?? 0;
    const dots = Math.floor(leftDots / waiting--);
    leftDots -= dots;
    return dots;
  });
}

export function columnWidthsDots(
  columns: readonly TableColumn[],
  cells: readonly SizedCell[],
  tableDots: number,
  path: string,
): number[] {
  const roomDots = tableDots - COLUMN_GAP_DOTS * (columns.length - 1);
  const fixed = columns.map(({ width }) => {
    if (width === undefined || width === 'auto') return 0;
    return typeof width === 'number' ? width * CHARACTER_DOTS : Math.floor((roomDots * parseFloat(width)) / 100);
  });
  const freeDots = roomDots - sum(fixed);
  if (freeDots < 0)
    throw formError(`${path}.columns`, `need ${sum(fixed)} dots, and this paper leaves them ${roomDots}.`);

  const byColumn = columns.map((_, index) => cells.filter(({ column, span }) => column === index && span === 1));
  const autoCells = byColumn.map((column, index) => (columns[index]?.width === 'auto' ? column : []));
  const flexibleCells = byColumn.filter((_, index) => columns[index]?.width === undefined);
  const widthsWith = (autoDots: readonly number[]): number[] => {
    const givenDots = fixed.map((dots, index) => dots + (autoDots[index] ?? 0));
    return withFlexibleWidths(columns, givenDots, roomDots);
  };

  const leastKeptDots = flexibleCells.length * MIN_FLEXIBLE_DOTS;
  const generous = widthsWith(squeeze(autoCells.map(naturalDotsOf), freeDots - leastKeptDots));
  const cutsNothing = byColumn.every((column, index) => fixed[index] || minDotsOf(column) <= (generous[index] ?? 0));
  if (cutsNothing) return generous;

  // One very long word may not take more than half of the room from the amounts of all the other rows.
  const forWordsDots = Math.min(flexibleCells.length * minDotsOf(flexibleCells.flat()), freeDots >> 1);
  return widthsWith(rationed(autoCells, freeDots - Math.max(leastKeptDots, forWordsDots)));
}

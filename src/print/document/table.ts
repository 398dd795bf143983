import { placeBlock, type Block } from '../../layout/block.ts';
import { linesBlock, wrapWords } from '../../layout/paragraph.ts';
import {
  cellsWidthDots,
  cellWidthDots,
  FONT_A,
  LINE_GAP_DOTS,
  typeHeightDots,
  type StyledCell,
} from '../../layout/text-style.ts';
import type { TextStyle } from '../../model/page.ts';
import { refuse } from './fault.ts';
import { paragraphsOf, styled } from './rich-text.ts';
import { ruleBlock } from './rule.ts';
import type { Align, TableBlock, TableCell, TableColumn, TextValue } from './types.ts';

const CHARACTER_DOTS = FONT_A.widthDots;
const COLUMN_GAP_DOTS = CHARACTER_DOTS;
/** Left for each column without a width before `auto` columns are served. */
const MIN_FLEXIBLE_DOTS = 6 * CHARACTER_DOTS;

interface PlacedCell {
  readonly path: string;
  readonly column: number;
  readonly span: number;
  readonly align: Align;
  readonly wraps: boolean;
  readonly style: TextStyle;
  readonly paragraphs: StyledCell[][];
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function placeCells(
  row: readonly (TextValue | TableCell)[],
  columns: TableColumn[],
  tableStyle: TextStyle,
  rowPath: string,
): PlacedCell[] {
  let next = 0;
  return row.map((given, index) => {
    const cell = typeof given === 'object' && given ? given : { text: given };
    const { span = 1 } = cell;
    const path = `${rowPath}[${index}]`;
    const column = next;
    next += span;
    const format = columns[column];
    if (!format || next > columns.length)
      refuse(path, `reaches past the last of the table's ${columns.length} columns.`);
    const style = styled(styled(tableStyle, format), cell);
    const align = cell.align ?? format.align ?? 'left';
    return { path, column, span, align, wraps: format.wrap ?? true, style, paragraphs: paragraphsOf(cell.text, style) };
  });
}

/** Scales the widths down, if need be, to a total. */
function squeeze(widthsDots: number[], totalDots: number): number[] {
  const scale = Math.min(1, Math.max(0, totalDots) / (sum(widthsDots) || 1));
  return widthsDots.map((dots) => Math.floor(dots * scale));
}

function columnWidthsDots(columns: TableColumn[], cells: PlacedCell[], tableDots: number, path: string): number[] {
  const roomDots = tableDots - COLUMN_GAP_DOTS * (columns.length - 1);
  const fixed = columns.map(({ width }) => {
    if (width === undefined || width === 'auto') return 0;
    return typeof width === 'number' ? width * CHARACTER_DOTS : Math.floor((roomDots * parseFloat(width)) / 100);
  });
  if (sum(fixed) > roomDots)
    refuse(`${path}.columns`, `need ${sum(fixed)} dots, and this paper leaves them ${roomDots}.`);

  const content = columns.map(() => 0);
  for (const { column, span, paragraphs } of cells) {
    if (span > 1 || columns[column]?.width !== 'auto') continue;
    for (const paragraph of paragraphs) content[column] = Math.max(content[column] ?? 0, cellsWidthDots(paragraph));
  }
  const flexible = columns.filter(({ width }) => width === undefined).length;
  const auto = squeeze(content, roomDots - sum(fixed) - flexible * MIN_FLEXIBLE_DOTS);

  // Handing out the remainder too makes the last column end at the paper's edge.
  let leftDots = roomDots - sum(fixed) - sum(auto);
  let waiting = flexible;
  return columns.map(({ width }, index) => {
    if (width !== undefined) return (fixed[index] ?? 0) + (auto[index] ?? 0);
    const dots = Math.floor(leftDots / waiting--);
    leftDots -= dots;
    return dots;
  });
}

function shortened(cells: StyledCell[], widthDots: number): StyledCell[] {
  if (cellsWidthDots(cells) <= widthDots) return cells;
  let usedDots = 0;
  const end = cells.findIndex(
    (cell) => (usedDots += cellWidthDots(cell)) + cellWidthDots({ ...cell, columns: 1 }) > widthDots,
  );
  const last = cells[Math.max(0, end - 1)];
  return last ? [...cells.slice(0, end), { ...last, text: '…', columns: 1 }] : [];
}

function cellBlock({ path, paragraphs, wraps, align, style }: PlacedCell, widthDots: number): Block {
  const lines = paragraphs.flatMap((cells) => (wraps ? wrapWords(cells, widthDots) : [shortened(cells, widthDots)]));
  if (lines.some((line) => cellsWidthDots(line) > widthDots))
    refuse(path, `does not fit a column of ${widthDots} dots.`);
  return linesBlock(lines, { widthDots, side: align, gapDots: LINE_GAP_DOTS, emptyLineDots: typeHeightDots(style) });
}

/** One block for each row. */
export function* tableBlocks(table: TableBlock, style: TextStyle, widthDots: number, path: string): Generator<Block> {
  const tableStyle = styled(style, table);
  const rows = table.rows.map((row, index) =>
    Array.isArray(row) ? placeCells(row, table.columns, tableStyle, `${path}.rows[${index}]`) : row,
  );
  const widths = columnWidthsDots(
    table.columns,
    rows.flatMap((row) => (Array.isArray(row) ? row : [])),
    widthDots,
    path,
  );
  const spanDots = (from: number, to: number): number => sum(widths.slice(from, to)) + (to - from) * COLUMN_GAP_DOTS;

  for (const row of rows) {
    if (!Array.isArray(row)) {
      yield ruleBlock(row, widthDots);
      continue;
    }
    let heightDots = row.length > 0 ? 0 : typeHeightDots(tableStyle) + LINE_GAP_DOTS;
    const items = row.flatMap((cell) => {
      const block = cellBlock(cell, spanDots(cell.column, cell.column + cell.span) - COLUMN_GAP_DOTS);
      heightDots = Math.max(heightDots, block.heightDots);
      return placeBlock(block, spanDots(0, cell.column), 0);
    });
    yield { widthDots, heightDots, items };
  }
}

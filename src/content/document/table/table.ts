import type { Block } from '../../../layout/block.ts';
import { missingGlyphWarning } from '../../../layout/prose/paragraph-reader.ts';
import { LINE_GAP_DOTS, typeHeightDots } from '../../../layout/text-style.ts';
import type { Warn } from '../../../model/warning.ts';
import { timeSlicer } from '../../../runtime/system-clock.ts';
import { styled, type TextContext } from '../rich-text.ts';
import { ruleBlock } from '../rule.ts';
import type { RuleBlock, TableBlock } from '../types.ts';
import { readCells, sizeCell, type ReadCell, type SizedCell } from './cells.ts';
import { COLUMN_GAP_DOTS, columnWidthsDots, sum } from './columns.ts';
import { rowOfCells, type Slot } from './row.ts';

/** A table whose text is read, and waits to be measured. */
export interface ReadTable {
  readonly table: TableBlock;
  readonly path: string;
  readonly rows: readonly (ReadCell[] | RuleBlock)[];
  readonly emptyRowDots: number;
}

export async function readTable(table: TableBlock, text: TextContext, path: string): Promise<ReadTable> {
  const style = styled({ ...text.style, isTabular: true }, table, text.fonts);
  const columnStyles = table.columns.map((column) => styled(style, column, text.fonts));
  const rows: (ReadCell[] | RuleBlock)[] = [];
  for (const [index, row] of table.rows.entries()) {
    rows.push(Array.isArray(row) ? await readCells(row, table, columnStyles, text, `${path}.rows[${index}]`) : row);
  }
  return { table, path, rows, emptyRowDots: typeHeightDots(style) + LINE_GAP_DOTS };
}

/** One block for each row. */
export async function* tableBlocks(read: ReadTable, tableDots: number, warn: Warn): AsyncGenerator<Block> {
  const { table, path, emptyRowDots } = read;
  const yieldIfDue = timeSlicer();
  const rows: (SizedCell[] | RuleBlock)[] = [];
  for (const row of read.rows) {
    rows.push(Array.isArray(row) ? row.map((cell) => sizeCell(cell, tableDots, warn)) : row);
    await yieldIfDue();
  }
  const allCells = rows.flatMap((row) => (Array.isArray(row) ? row : []));
  const widths = columnWidthsDots(table.columns, allCells, tableDots, path);
  const isRightToLeft = table.direction === 'rtl';
  const spanDots = (from: number, to: number): number => sum(widths.slice(from, to)) + (to - from) * COLUMN_GAP_DOTS;
  const slotOf = ({ column, span }: SizedCell): Slot => {
    const startDots = spanDots(0, column);
    const widthDots = spanDots(column, column + span) - COLUMN_GAP_DOTS;
    return { xDots: isRightToLeft ? tableDots - startDots - widthDots : startDots, widthDots };
  };

  for (const row of rows) {
    if (!Array.isArray(row)) yield ruleBlock(row, tableDots);
    else if (row.length === 0) yield { widthDots: tableDots, heightDots: emptyRowDots, items: [] };
    else {
      for (const { paragraphs, path } of row) {
        const warning = missingGlyphWarning(paragraphs);
        if (warning) warn({ ...warning, path });
      }
      const slotted = row.map((cell) => ({ cell, slot: slotOf(cell) }));
      yield rowOfCells(slotted, tableDots, isRightToLeft);
    }
  }
}

import type { Paper } from '../model/paper.ts';
import { stackBlocks, turnBlock } from './block.ts';
import { blockRow, naturalWidthDots, rowBlock, type Row } from './row.ts';

/** Rows that run along the paper, the first at its edge. On continuous paper the longest sets the length. */
export function sidewaysRow(rows: readonly Row[], rotation: 90 | 270, { widthDots, labelLengthDots }: Paper): Row {
  const lengthDots = labelLengthDots ?? rows.reduce((longest, row) => Math.max(longest, naturalWidthDots(row)), 0);
  const { items } = stackBlocks(rows.map((row) => rowBlock(row, lengthDots)));
  return blockRow(turnBlock({ widthDots: lengthDots, heightDots: widthDots, items }, rotation), 'left');
}

export function upsideDownRow(row: Row, widthDots: number): Row {
  return blockRow(turnBlock(rowBlock(row, widthDots), 180), 'left');
}

import { msg } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import { widthNeededDots, type Row, type Side } from './row.ts';
import { lineBlock } from './text-line.ts';
import { cellWidthDots, tallestDots, type StyledCell } from './text-style.ts';

export interface LineFormat {
  /** The width that centred and right-hand text is placed in. */
  readonly widthDots: number;
  /** Paper to the right of that width, too narrow for one more column. */
  readonly spareDots?: number;
  /** How much type a line carries before it wraps. */
  readonly capacityDots: number;
  readonly pitchDots: number;
  /** The space below type that is too tall for the pitch. */
  readonly gapDots: number;
}

const SIDES = ['left', 'center', 'right'] as const;

/** A line of a receipt printer: left, centred and right-hand text side by side, wrapped by character. */
export class LineBuffer {
  #cells: Record<Side, StyledCell[]> = { left: [], center: [], right: [] };
  #widthsDots: Record<Side, number> = { left: 0, center: 0, right: 0 };
  #indentDots: number;

  /** The indent holds for the first line only. */
  constructor(indentDots = 0) {
    this.#indentDots = indentDots;
    this.#widthsDots.left = indentDots;
  }

  get isEmpty(): boolean {
    return SIDES.every((side) => this.#cells[side].length === 0);
  }

  get indentDots(): number {
    return this.#indentDots;
  }

  widthDots(side: Side): number {
    return this.#widthsDots[side];
  }

  heightDots(format: LineFormat): number {
    return this.isEmpty ? 0 : this.copy().take(format).heightDots;
  }

  copy(): LineBuffer {
    const copy = new LineBuffer(this.#indentDots);
    for (const side of SIDES) copy.#cells[side] = [...this.#cells[side]];
    copy.#widthsDots = { ...this.#widthsDots };
    return copy;
  }

  /** A full line stays in the buffer until one more cell comes, so that it and a line feed make one line. */
  add(cell: StyledCell, side: Side, format: LineFormat, onLine: (line: Row) => void): void {
    const cellDots = cellWidthDots(cell);
    if (cellDots > format.widthDots) {
      invalid(
        msg('"{text}" is {cellDots} dots wide at this size, and the line has {lineDots}.', {
          text: cell.text,
          cellDots,
          lineDots: format.widthDots,
        }),
      );
    }
    while (!this.#fits(cellDots, side, format) && (!this.isEmpty || (side === 'left' && this.#indentDots > 0))) {
      // Text that runs into text of another alignment moves down whole, so that a price is not cut in two.
      const isCrowded = side !== 'left' && SIDES.some((other) => other !== side && this.#cells[other].length > 0);
      const moved = isCrowded ? this.#cells[side] : [];
      const movedDots = isCrowded ? this.#widthsDots[side] : 0;
      if (isCrowded) this.#cells[side] = [];
      onLine(this.take(format));
      this.#cells[side] = moved;
      this.#widthsDots[side] = movedDots;
    }
    this.#cells[side].push(cell);
    this.#widthsDots[side] += cellDots;
  }

  /** Empties the buffer into a row, which is a blank line if there was no text. */
  take({ pitchDots, gapDots, spareDots = 0 }: LineFormat): Row {
    const bottomDots = Math.max(...SIDES.map((side) => tallestDots(this.#cells[side])));
    const metrics = { bottomDots, pitchDots: Math.max(pitchDots, bottomDots + gapDots) };
    const pieces = SIDES.filter((side) => this.#cells[side].length > 0).map((side) => {
      const block = lineBlock(this.#cells[side], metrics, side);
      if (side === 'left') return { block, alignment: this.#indentDots };
      return { block: { ...block, widthDots: block.widthDots + spareDots }, alignment: side };
    });
    this.#cells = { left: [], center: [], right: [] };
    this.#widthsDots = { left: 0, center: 0, right: 0 };
    this.#indentDots = 0;
    return { kind: 'row', heightDots: metrics.pitchDots, pieces };
  }

  #fits(cellDots: number, side: Side, { widthDots, capacityDots }: LineFormat): boolean {
    const widths = { ...this.#widthsDots };
    // An indent with no text after it leaves its room to centred and right-hand text.
    if (side !== 'left' && this.#cells.left.length === 0) widths.left = 0;
    widths[side] += cellDots;
    return widths.left + widths.center + widths.right <= capacityDots && widthNeededDots(widths) <= widthDots;
  }
}

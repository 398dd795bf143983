import { clipItems, imageBlock, placeBlock } from '../../layout/block.ts';
import { alignedX, blockRow, type Row, type Side } from '../../layout/row.ts';
import { upsideDownRow } from '../../layout/sideways.ts';
import { lineBlock } from '../../layout/text-line.ts';
import { cellWidthDots, typeHeightDots, type StyledCell } from '../../layout/text-style.ts';
import type { Bitmap } from '../../model/bitmap.ts';
import { box } from '../../model/box.ts';
import type { EscposSettings } from './settings.ts';

/** A stream can move back and print over a line without end. No real line has this many pieces. */
const MAX_PIECES = 256;

interface StyledRun {
  readonly xDots: number;
  readonly cells: StyledCell[];
}

export interface PrintArea {
  readonly leftDots: number;
  readonly widthDots: number;
}

/** The part of the paper between the margins. */
export function printArea({ leftMarginDots, areaWidthDots }: EscposSettings, paperDots: number): PrintArea {
  const leftDots = Math.min(leftMarginDots, paperDots);
  return { leftDots, widthDots: Math.min(areaWidthDots, paperDots - leftDots) };
}

/**
 * The line that an ESC/POS printer is filling: text and pictures, each at a position of its own.
 * It keeps the margins, the alignment and the direction that were in force when it began.
 */
export class EscposLine {
  /** Where the next character goes, from the left margin. */
  positionDots = 0;
  readonly area: PrintArea;
  readonly #paperDots: number;
  readonly #side: Side;
  readonly #isUpsideDown: boolean;
  readonly #runs: StyledRun[] = [];
  readonly #pictures: { readonly xDots: number; readonly bitmap: Bitmap }[] = [];
  /** Where a character must stand to go on with the last run. */
  #runEndDots: number | undefined;
  #widthDots = 0;
  #heightDots = 0;

  constructor(settings: EscposSettings, paperDots: number) {
    this.area = printArea(settings, paperDots);
    this.#paperDots = paperDots;
    this.#side = settings.side;
    this.#isUpsideDown = settings.isUpsideDown;
  }

  get isEmpty(): boolean {
    return this.#heightDots === 0;
  }

  get hasText(): boolean {
    return this.#runs.length > 0;
  }

  get heightDots(): number {
    return this.#heightDots;
  }

  get isWiderThanPaper(): boolean {
    return this.#widthDots > this.#paperDots;
  }

  /** A line takes its first character even if its margins leave no room for one. */
  hasRoomFor(widthDots: number): boolean {
    if (this.#runs.length + this.#pictures.length >= MAX_PIECES) return false;
    return this.positionDots + widthDots <= this.area.widthDots || (this.isEmpty && this.positionDots === 0);
  }

  /** A character that `standsAlone` keeps its place, where a run of Hebrew or Arabic would be reordered. */
  addCharacter(cell: StyledCell, standsAlone: boolean): void {
    const continues = !standsAlone && this.positionDots === this.#runEndDots;
    if (continues) this.#runs.at(-1)?.cells.push(cell);
    else this.#runs.push({ xDots: this.positionDots, cells: [cell] });
    this.#advance(cellWidthDots(cell), typeHeightDots(cell.style));
    this.#runEndDots = standsAlone ? undefined : this.positionDots;
  }

  addPicture(bitmap: Bitmap): void {
    this.#pictures.push({ xDots: this.positionDots, bitmap });
    this.#advance(bitmap.widthDots, bitmap.heightDots);
  }

  /** `pitchDots` is from the top of this line to the top of the next. A taller line takes more. */
  toRow(pitchDots: number): Row {
    const metrics = { bottomDots: this.#heightDots, pitchDots: Math.max(pitchDots, this.#heightDots) };
    const alignedDots = this.area.leftDots + alignedX(this.#side, this.#widthDots, this.area.widthDots);
    // What is too wide for its margins moves left, as far as there is paper.
    const leftDots = Math.max(0, Math.min(alignedDots, this.#paperDots - this.#widthDots));
    const items = [
      ...this.#runs.flatMap(({ xDots, cells }) => placeBlock(lineBlock(cells, metrics, 'left'), leftDots + xDots, 0)),
      ...this.#pictures.flatMap(({ xDots, bitmap }) =>
        placeBlock(imageBlock(bitmap), leftDots + xDots, this.#heightDots - bitmap.heightDots),
      ),
    ];
    const frame = box(0, 0, this.#paperDots, metrics.pitchDots);
    const visible = this.isWiderThanPaper ? clipItems(items, frame) : items;
    const row = blockRow({ widthDots: frame.widthDots, heightDots: frame.heightDots, items: visible }, 'left');
    return this.#isUpsideDown ? upsideDownRow(row, this.#paperDots) : row;
  }

  #advance(widthDots: number, heightDots: number): void {
    this.positionDots += widthDots;
    this.#widthDots = Math.max(this.#widthDots, this.positionDots);
    this.#heightDots = Math.max(this.#heightDots, heightDots);
  }
}

import { clipItems, placeBlock, turnBlock } from '../layout/block.ts';
import { blockRow, rowBlock, type Row } from '../layout/row.ts';
import { bottomOf, contains, intersection, turnedSize, type Box, type Rotation, type Size } from '../model/box.ts';
import { misuse } from '../model/error.ts';
import type { PageItem } from '../model/page.ts';
import type { Paper } from '../model/paper.ts';
import { DEFAULT_SETTINGS, type CallSettings } from './call-settings.ts';
import { PRINT_DIRECTIONS, wholePage } from './page-area.ts';

const MAX_ITEMS = 20_000;

/** A linear barcode still scans when the print area cuts off some of its height. Any other cut spoils a barcode. */
function isSpoiledBarcode(item: PageItem, area: Box): boolean {
  if (item.kind !== 'barcode' || contains(area, item.box)) return false;
  const visible = intersection(area, item.box);
  if (!visible || item.symbol.shape !== 'linear') return true;
  return turnedSize(visible, item.rotation).widthDots < turnedSize(item.box, item.rotation).widthDots;
}

/** The page being built in page mode: rows go at a cursor in the print area, turned to the print direction. */
export class PageMode {
  readonly #page: Box;
  #settings = DEFAULT_SETTINGS;
  #items: PageItem[] = [];
  #lengthDots = 0;
  #cursorDots = 0;

  constructor(paper: Paper) {
    this.#page = wholePage(paper);
  }

  /** The print area as text sees it, with lines running along its width. */
  get frame(): Size {
    return turnedSize(this.#area, this.#rotation);
  }

  get #hasArea(): boolean {
    return this.#settings.pageArea.widthDots > 0 && this.#settings.pageArea.heightDots > 0;
  }

  get #area(): Box {
    return this.#hasArea ? this.#settings.pageArea : this.#page;
  }

  get #rotation(): Rotation {
    return PRINT_DIRECTIONS[this.#settings.pageDirection] ?? 0;
  }

  /**
   * Moves to what has been written to the page properties since the last call. Before it does, `waitingText` gives the
   * row of the unfinished line. Returns where the next line starts, or undefined if nothing was written.
   */
  follow(settings: CallSettings, waitingText: () => readonly Row[]): number | undefined {
    const before = this.#settings;
    const isNewArea = settings.pageArea !== before.pageArea || settings.pageDirection !== before.pageDirection;
    const isNewX = settings.pageHorizontal !== before.pageHorizontal;
    const isNewY = settings.pageVertical !== before.pageVertical;
    if (!isNewArea && !isNewX && !isNewY) return undefined;

    const lineTopDots = this.#cursorDots;
    this.add(waitingText());
    this.#settings = settings;
    if (isNewY) this.#cursorDots = settings.pageVertical.dots;
    else this.#cursorDots = isNewArea ? 0 : lineTopDots;
    return isNewArea && !isNewX ? 0 : settings.pageHorizontal.dots;
  }

  add(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    const { frame } = this;
    const area = this.#area;
    let cursorDots = this.#cursorDots;
    const upright = rows.flatMap((row) => {
      cursorDots += row.heightDots;
      return placeBlock(rowBlock(row, frame.widthDots), 0, cursorDots - row.heightDots);
    });
    const placed = placeBlock(turnBlock({ ...frame, items: upright }, this.#rotation), area.xDots, area.yDots);
    const items = clipItems(placed, area);
    if (placed.some((item) => isSpoiledBarcode(item, area))) {
      misuse('The barcode does not fit the print area from this position.');
    }
    if (this.#items.length + items.length > MAX_ITEMS) misuse(`A page may hold ${MAX_ITEMS} items.`);

    this.#items.push(...items);
    this.#cursorDots = cursorDots;
    // With no area set, the page is as long as what is on it.
    const isUpright = this.#rotation === 0;
    const usedDots = this.#hasArea
      ? bottomOf(area)
      : Math.max(isUpright ? cursorDots : 0, ...items.map(({ box }) => bottomOf(box)));
    this.#lengthDots = Math.max(this.#lengthDots, Math.min(usedDots, this.#page.heightDots));
  }

  clearArea(): void {
    const area = this.#area;
    this.#items = this.#items.filter((item) => !contains(area, item.clip ?? item.box));
    if (this.#items.some((item) => intersection(area, item.box))) {
      this.#items.push({ kind: 'fill', color: 'white', box: area });
    }
    this.#cursorDots = 0;
  }

  toRow(): Row {
    return blockRow({ widthDots: this.#page.widthDots, heightDots: this.#lengthDots, items: [...this.#items] }, 'left');
  }
}

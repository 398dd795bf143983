import { BLACK, WHITE, type GreyPixels } from '../grey.ts';
import { MAX_EVEN_RANGE } from './continuous-tone.ts';

export const TILE_DOTS = 4;

/** A picture as squares of 4 x 4 dots, numbered row by row. */
export class Tiles {
  readonly columns: number;
  readonly rows: number;
  readonly count: number;
  readonly #darkest: Uint8Array;
  readonly #lightest: Uint8Array;

  constructor({ width, height, levels }: GreyPixels) {
    this.columns = Math.ceil(width / TILE_DOTS);
    this.rows = Math.ceil(height / TILE_DOTS);
    this.count = this.columns * this.rows;
    const darkest = new Uint8Array(this.count).fill(WHITE);
    const lightest = new Uint8Array(this.count).fill(BLACK);
    for (let y = 0; y < height; y++) {
      const firstTile = Math.floor(y / TILE_DOTS) * this.columns;
      const last = (y + 1) * width - 1;
      for (let start = y * width, tile = firstTile; start <= last; start += TILE_DOTS, tile++) {
        const a = levels[start] ?? 0;
        const b = levels[Math.min(last, start + 1)] ?? 0;
        const c = levels[Math.min(last, start + 2)] ?? 0;
        const d = levels[Math.min(last, start + 3)] ?? 0;
        darkest[tile] = Math.min(darkest[tile] ?? 0, a, b, c, d);
        lightest[tile] = Math.max(lightest[tile] ?? 0, a, b, c, d);
      }
    }
    this.#darkest = darkest;
    this.#lightest = lightest;
  }

  xDots(tile: number): number {
    return (tile % this.columns) * TILE_DOTS;
  }

  yDots(tile: number): number {
    return Math.floor(tile / this.columns) * TILE_DOTS;
  }

  darkest(tile: number): number {
    return this.#darkest[tile] ?? WHITE;
  }

  lightest(tile: number): number {
    return this.#lightest[tile] ?? WHITE;
  }

  tone(tile: number): number {
    return (this.darkest(tile) + this.lightest(tile)) >> 1;
  }

  /** Whether the tile has one tone throughout. */
  isEven(tile: number): boolean {
    return this.lightest(tile) - this.darkest(tile) <= MAX_EVEN_RANGE;
  }

  isPaper(tile: number): boolean {
    return this.darkest(tile) === WHITE;
  }

  /** Visits the tiles to the left and right, above and below. */
  forEachBeside(tile: number, visit: (neighbour: number) => void): void {
    const column = tile % this.columns;
    if (column > 0) visit(tile - 1);
    if (column < this.columns - 1) visit(tile + 1);
    if (tile >= this.columns) visit(tile - this.columns);
    if (tile + this.columns < this.count) visit(tile + this.columns);
  }

  /** Visits the tile and the eight around it. */
  forEachAround(tile: number, visit: (neighbour: number) => void): void {
    const column = tile % this.columns;
    const left = column > 0 ? -1 : 0;
    const right = column < this.columns - 1 ? 1 : 0;
    for (let middle = tile - this.columns; middle <= tile + this.columns; middle += this.columns) {
      if (middle < 0 || middle >= this.count) continue;
      for (let step = left; step <= right; step++) visit(middle + step);
    }
  }
}

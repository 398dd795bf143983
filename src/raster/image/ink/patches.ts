import { BLACK, WHITE } from '../grey.ts';
import type { Tiles } from './tiles.ts';

/** A smaller difference of level is taken for noise, unless it is ruled straight. */
export const MIN_CONTRAST = 32;

/** How much the level may change from one tile of a patch to the next. It lets a patch follow a gradient, or the light on a scanned page. */
const MAX_TONE_STEP = 5;
/** A patch that holds a square of so many tiles a side, 3.5 mm, is an area rather than the stroke of a letter. */
const WIDE_TILES = 7;
/** Something that interrupts a patch for at most so many tiles is a mark on it. */
const MAX_MARK_TILES = 12;
const DARKEST_PAGE = 150;
const MIN_MARKS_PER_TILE_OF_PAGE = 8;

/** A connected area of one tone: the paper, a bar behind type, the stem of a large letter, a stretch of sky. */
export class Patch {
  tileCount = 0;
  toneSum = 0;
  darkestTone = WHITE;
  lightestTone = BLACK;
  /** The tiles that have exactly the level of the tile from which the patch reached them. */
  flatTiles = 0;
  /** The side of the largest square that it holds, counted up to `WIDE_TILES`. */
  thicknessTiles = 0;
  /** The tiles along its edge, by what they hold. One tile can count as both darker and lighter. */
  readonly edge = { all: 0, darker: 0, lighter: 0, darkest: WHITE, lightest: BLACK };
  /** The marks that lie on it, each counted by its contrast. */
  readonly marks = { darker: 0, lighter: 0 };

  get isWide(): boolean {
    return this.thicknessTiles >= WIDE_TILES;
  }

  get tone(): number {
    return Math.round(this.toneSum / this.tileCount);
  }
}

/** Whether the patch is light and thick with darker marks, as a scanned or photographed page is. */
export function isPageOfType({ isWide, tone, marks, tileCount }: Patch): boolean {
  return isWide && tone >= DARKEST_PAGE && marks.darker >= tileCount * MIN_MARKS_PER_TILE_OF_PAGE;
}

/** The patch of each tile. A tile that holds an edge or a texture has none. */
type PatchMap = readonly (Patch | undefined)[];

export interface Patches {
  readonly patches: readonly Patch[];
  readonly patchAt: PatchMap;
}

function growPatch(tiles: Tiles, seed: number, patchAt: (Patch | undefined)[]): Patch {
  const patch = new Patch();
  const waiting = [seed];
  patchAt[seed] = patch;
  let tile = seed;
  const join = (next: number): void => {
    if (patchAt[next] || !tiles.isEven(next) || tiles.isPaper(next) !== tiles.isPaper(seed)) return;
    if (Math.abs(tiles.tone(next) - tiles.tone(tile)) > MAX_TONE_STEP) return;
    if (tiles.darkest(next) === tiles.lightest(tile) && tiles.lightest(next) === tiles.darkest(tile)) patch.flatTiles++;
    patchAt[next] = patch;
    waiting.push(next);
  };
  while (waiting.length > 0) {
    tile = waiting.pop() ?? seed;
    const tone = tiles.tone(tile);
    patch.tileCount++;
    patch.toneSum += tone;
    patch.darkestTone = Math.min(patch.darkestTone, tone);
    patch.lightestTone = Math.max(patch.lightestTone, tone);
    tiles.forEachBeside(tile, join);
  }
  return patch;
}

function measureEdges(tiles: Tiles, patchAt: PatchMap): void {
  let tile = 0;
  const count = (next: number): void => {
    const patch = patchAt[tile];
    if (!patch || patchAt[next] === patch) return;
    const { edge } = patch;
    edge.all++;
    if (tiles.darkest(next) <= tiles.tone(tile) - MIN_CONTRAST) edge.darker++;
    if (tiles.lightest(next) >= tiles.tone(tile) + MIN_CONTRAST) edge.lighter++;
    edge.darkest = Math.min(edge.darkest, tiles.darkest(next));
    edge.lightest = Math.max(edge.lightest, tiles.lightest(next));
  };
  for (; tile < tiles.count; tile++) if (patchAt[tile]) tiles.forEachBeside(tile, count);
}

function measureWidths({ columns, count }: Tiles, patchAt: PatchMap): void {
  /** The side of the largest square of one patch that has each tile as its bottom right corner. */
  const sides = new Uint8Array(count);
  const sideAt = (tile: number, patch: Patch): number =>
    tile >= 0 && patchAt[tile] === patch ? (sides[tile] ?? 0) : 0;
  for (let tile = 0; tile < count; tile++) {
    const patch = patchAt[tile];
    if (!patch || patch.isWide) continue;
    const above = tile - columns;
    const smallest = Math.min(sideAt(tile - 1, patch), sideAt(above, patch), sideAt(above - 1, patch));
    const side = tile % columns === 0 ? 1 : smallest + 1;
    sides[tile] = side;
    patch.thicknessTiles = Math.max(patch.thicknessTiles, side);
  }
}

/** Looks ahead from a tile at the edge of a patch. If the patch soon goes on, what lay between is a mark on it. */
function measureMark(tiles: Tiles, patchAt: PatchMap, from: number, step: number, tilesAhead: number): void {
  const patch = patchAt[from];
  if (!patch) return;
  const tone = tiles.tone(from);
  let darker = 0;
  let lighter = 0;
  for (let distance = 1; distance <= Math.min(tilesAhead, MAX_MARK_TILES + 1); distance++) {
    const tile = from + distance * step;
    if (patchAt[tile] === patch) {
      if (darker >= MIN_CONTRAST) patch.marks.darker += darker;
      if (lighter >= MIN_CONTRAST) patch.marks.lighter += lighter;
      return;
    }
    darker = Math.max(darker, tone - tiles.darkest(tile));
    lighter = Math.max(lighter, tiles.lightest(tile) - tone);
  }
}

/** Joins the even tiles into patches, and measures what lies around and on each. */
export function findPatches(tiles: Tiles): Patches {
  const { columns, rows, count } = tiles;
  const patchAt = new Array<Patch | undefined>(count).fill(undefined);
  const patches: Patch[] = [];
  for (let tile = 0; tile < count; tile++) {
    if (!patchAt[tile] && tiles.isEven(tile)) patches.push(growPatch(tiles, tile, patchAt));
  }
  measureEdges(tiles, patchAt);
  measureWidths(tiles, patchAt);
  for (let tile = 0; tile < count; tile++) {
    if (tiles.isPaper(tile)) continue;
    measureMark(tiles, patchAt, tile, 1, columns - 1 - (tile % columns));
    measureMark(tiles, patchAt, tile, columns, rows - 1 - Math.floor(tile / columns));
  }
  return { patches, patchAt };
}

// A thermal head prints black or nothing. Dithering suits a photo, but turns grey type to specks and a tint to dirt.
// So all that is not a photo is made black or white here, and what stays grey is left for dither.ts to shade.
import { BLACK, isGrey, WHITE, type GreyPixels } from '../grey.ts';
import { findContinuousTone, isWholePhoto } from './continuous-tone.ts';
import { chooseFills, DARKEST_PALE_GROUND, type Fill } from './fills.ts';
import { findPatches, MIN_CONTRAST } from './patches.ts';
import { findPhotos } from './photos.ts';
import { MIN_RULE_CONTRAST, StrokeFinder, type Ground } from './strokes.ts';
import { TILE_DOTS, Tiles } from './tiles.ts';

const MIDDLE = 128;
/** JPEG leaves ripples of up to this share of the contrast beside an edge. They must not print as strokes. */
const RIPPLE_SHARE = 0.3;
/** On white paper, where there is no noise to mistake for ink. */
const MIN_CONTRAST_ON_PAPER = 18;

/** The fill of each tile that is in a patch. */
type FillMap = readonly (Fill | undefined)[];

/** What a tile and the eight around it hold. */
interface Surroundings extends Ground {
  readonly darkest: number;
  readonly lightest: number;
  readonly isBesideShading: boolean;
}

function surroundingsOf(tile: number, tiles: Tiles, fillAt: FillMap): Surroundings {
  let darkest = WHITE;
  let lightest = BLACK;
  let groundLevel = WHITE;
  let isBesideShading = false;
  tiles.forEachAround(tile, (neighbour) => {
    const tone = tiles.tone(neighbour);
    darkest = Math.min(darkest, tiles.darkest(neighbour));
    lightest = Math.max(lightest, tiles.lightest(neighbour));
    if (fillAt[neighbour] === 'white' && tone >= DARKEST_PALE_GROUND) groundLevel = Math.min(groundLevel, tone);
    if (fillAt[neighbour] === 'shaded' && tiles.isEven(neighbour)) isBesideShading = true;
  });
  const floor = lightest === WHITE && groundLevel === WHITE ? MIN_CONTRAST_ON_PAPER : MIN_CONTRAST;
  const minContrast = Math.max(floor, (lightest - darkest) * RIPPLE_SHARE);
  return { darkest, lightest, groundLevel, minContrast, isBesideShading };
}

/** For a dot with no contrast close by: the fill of a patch of its tone, else how it compares with the wider area. */
function levelAmidEvenTone(level: number, tile: number, around: Surroundings, tiles: Tiles, fillAt: FillMap): number {
  let fill = fillAt[tile];
  if (!fill) {
    let closest = around.minContrast;
    tiles.forEachAround(tile, (neighbour) => {
      const difference = Math.abs(tiles.tone(neighbour) - level);
      if (!fillAt[neighbour] || difference >= closest) return;
      closest = difference;
      fill = fillAt[neighbour];
    });
  }
  if (fill === 'black') return BLACK;
  if (fill === 'white') return WHITE;
  const { darkest, lightest, minContrast } = around;
  return level < (lightest - darkest < minContrast ? MIDDLE : (darkest + lightest) / 2) ? BLACK : WHITE;
}

/**
 * Makes type, lines and the ground behind them black or white, and leaves photos grey. Without `mayShade`, plain areas
 * of one tone are made black or white too.
 */
export function solidInk(pixels: GreyPixels, mayShade: boolean): GreyPixels {
  if (isWholePhoto(pixels)) return pixels;
  const { width, height, levels } = pixels;
  const tiles = new Tiles(pixels);
  const { patches, patchAt } = findPatches(tiles);
  const { inPhoto, patchesInPhotos } = findPhotos(tiles, { patches, patchAt }, findContinuousTone(pixels));
  const fills = chooseFills(
    patches.filter((patch) => !patchesInPhotos.has(patch)),
    mayShade,
  );
  const fillAt = patchAt.map((patch) => patch && fills.get(patch));
  const strokes = new StrokeFinder(pixels);
  const solid = levels.slice();

  for (let tile = 0; tile < tiles.count; tile++) {
    if (inPhoto[tile] || fillAt[tile] === 'shaded' || tiles.isPaper(tile) || tiles.lightest(tile) === BLACK) continue;
    const around = surroundingsOf(tile, tiles, fillAt);
    // The rim of a shaded area is shaded with it.
    if (around.isBesideShading && !fillAt[tile]) continue;
    const hasContrast = around.lightest - around.darkest >= MIN_RULE_CONTRAST;
    const left = tiles.xDots(tile);
    const top = tiles.yDots(tile);
    for (let y = top; y < Math.min(height, top + TILE_DOTS); y++) {
      for (let x = left; x < Math.min(width, left + TILE_DOTS); x++) {
        const level = levels[y * width + x] ?? WHITE;
        if (!isGrey(level)) continue;
        const byContrast = hasContrast ? strokes.levelOnPaper(x, y, around) : undefined;
        solid[y * width + x] = byContrast ?? levelAmidEvenTone(level, tile, around, tiles, fillAt);
      }
    }
  }
  return { width, height, levels: solid };
}

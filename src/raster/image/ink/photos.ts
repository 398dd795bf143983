import { BLACK, WHITE } from '../grey.ts';
import type { ContinuousTone } from './continuous-tone.ts';
import { isPageOfType, type Patch, type Patches } from './patches.ts';
import type { Tiles } from './tiles.ts';

/** Software fills an area with one level. In a photo, even the sky has grain or a slope. */
const MIN_FLAT_SHARE_OF_DRAWN = 0.6;
const MAX_TONE_SPREAD_OF_DRAWN = 16;
/** A figure is a photo if so many of its tiles have continuous tone, and such a share of them. */
const MIN_TONED_TILES = 40;
const MIN_TONED_SHARE = 0.04;
/** In a scanned or photographed page, blurred type has some continuous tone too. */
const MIN_TONED_SHARE_IN_SCAN = 0.7;
const MIN_PAGE_SHARE_OF_SCAN = 0.25;

export interface Photos {
  /** 1 for each tile of a photo. */
  readonly inPhoto: Uint8Array;
  readonly patchesInPhotos: ReadonlySet<Patch>;
}

function isDrawn({ flatTiles, tileCount, darkestTone, lightestTone }: Patch): boolean {
  return flatTiles >= tileCount * MIN_FLAT_SHARE_OF_DRAWN && lightestTone - darkestTone <= MAX_TONE_SPREAD_OF_DRAWN;
}

/** Whether the patch parts one figure from the next: the paper, a drawn panel, or the paper of a scan. */
function isBackdrop(patch: Patch): boolean {
  if (patch.darkestTone === WHITE || isPageOfType(patch)) return true;
  // Flat black is as likely a photo's deepest shadow, and prints the same either way.
  return patch.isWide && isDrawn(patch) && patch.tone > BLACK + 1;
}

/**
 * Splits what lies on the backdrops into connected figures, and tells which are photos. A figure is judged whole,
 * because part of a photo, seen alone, often looks like a stroke or a panel.
 */
export function findPhotos(tiles: Tiles, { patches, patchAt }: Patches, hasContinuousTone: ContinuousTone): Photos {
  const inPhoto = new Uint8Array(tiles.count);
  const patchesInPhotos = new Set<Patch>();
  const seen = new Uint8Array(tiles.count);
  const figure: number[] = [];
  const isScan = patches.some(
    (patch) => patch.tileCount > tiles.count * MIN_PAGE_SHARE_OF_SCAN && isPageOfType(patch) && !isDrawn(patch),
  );
  const minTonedShare = isScan ? MIN_TONED_SHARE_IN_SCAN : MIN_TONED_SHARE;
  // A figure ends where white begins, or a photo would take in the caption that stands close to it.
  const isRim = (tile: number): boolean => tiles.lightest(tile) === WHITE;
  const join = (tile: number): void => {
    if (seen[tile]) return;
    seen[tile] = 1;
    const patch = patchAt[tile];
    if (!patch || !isBackdrop(patch)) figure.push(tile);
  };

  for (let seed = 0; seed < tiles.count; seed++) {
    if (isRim(seed)) continue;
    join(seed);
    if (figure.length === 0) continue;
    let tonedTiles = 0;
    // The list grows as it is walked.
    for (const tile of figure) {
      if (hasContinuousTone(tiles.xDots(tile), tiles.yDots(tile))) tonedTiles++;
      if (!isRim(tile)) tiles.forEachBeside(tile, join);
    }
    if (tonedTiles >= Math.max(MIN_TONED_TILES, figure.length * minTonedShare)) {
      for (const tile of figure) {
        inPhoto[tile] = 1;
        const patch = patchAt[tile];
        if (patch) patchesInPhotos.add(patch);
      }
    }
    figure.length = 0;
  }
  return { inPhoto, patchesInPhotos };
}

import { isBlack } from '../../src/model/bitmap.ts';

/** Another build of the browser may round a dot or two at a glyph's edge the other way. A decimal point has four. */
const MAX_PATCH_DOTS = 2;
const NEIGHBOURS = [-1, 0, 1].flatMap((right) => [-1, 0, 1].map((down) => [right, down]));

/** Where two pictures of one size differ in a patch of touching dots, as "x,y". */
export function differingPatches(a, b) {
  const differing = new Set();
  for (let y = 0; y < a.heightDots; y++) {
    for (let x = 0; x < a.widthDots; x++) if (isBlack(a, x, y) !== isBlack(b, x, y)) differing.add(`${x},${y}`);
  }
  const patches = [];
  for (const start of differing) {
    differing.delete(start);
    const patch = [start];
    for (const dot of patch) {
      const [x, y] = dot.split(',').map(Number);
      patch.push(
        ...NEIGHBOURS.map(([right, down]) => `${x + right},${y + down}`).filter((key) => differing.delete(key)),
      );
    }
    if (patch.length > MAX_PATCH_DOTS) patches.push(start);
  }
  return patches;
}

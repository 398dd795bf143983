import { expect } from 'vitest';
import { commands } from 'vitest/browser';
import { isBlack } from '../../src/model/bitmap.ts';
import { box } from '../../src/model/box.ts';
import { latin1Bytes, latin1Text } from '../../src/model/bytes.ts';
import { prepareImage } from '../../src/raster/client.ts';
import { inkBox } from './paper.ts';

const TILE_DOTS = 32;
const MAX_STRAY_DOTS_PER_TILE = 12;

/** Where one picture has ink more than a dot from the other's. Another rasterizer's glyphs pass; moved ones do not. */
export function differingTiles(a, b) {
  const strays = new Map();
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    for (let y = 0; y < one.heightDots; y++) {
      for (let x = 0; x < one.widthDots; x++) {
        if (!isBlack(one, x, y) || isBlack(other, x, y) || inkBox(other, box(x - 1, y - 1, 3, 3))) continue;
        const tile = `${x - (x % TILE_DOTS)},${y - (y % TILE_DOTS)}`;
        strays.set(tile, (strays.get(tile) ?? 0) + 1);
      }
    }
  }
  return [...strays].filter(([, dots]) => dots > MAX_STRAY_DOTS_PER_TILE).map(([tile]) => tile);
}

export async function readBytes(path) {
  return latin1Bytes(atob(await commands.readFile(path, 'base64')));
}

/** Leaves the paper in .cache/paper/ to be looked at. */
export function savePaper(name, device) {
  return commands.writeFile(`.cache/paper/${name}.png`, btoa(latin1Text(device.toPng())), 'base64');
}

/** To accept a change, look at the saved paper and copy it to test/golden/. */
export async function expectGolden(name, device) {
  await savePaper(name, device);
  const paper = device.paper();
  const fit = { maxWidthDots: paper.widthDots, tooWide: 'refuse', dither: 'threshold' };
  const golden = await prepareImage(await readBytes(`test/golden/${name}.png`), fit);
  expect([paper.widthDots, paper.heightDots]).toEqual([golden.widthDots, golden.heightDots]);
  expect(differingTiles(paper, golden), `.cache/paper/${name}.png`).toEqual([]);
}

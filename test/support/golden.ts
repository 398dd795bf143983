import { expect } from 'vitest';
import { commands } from 'vitest/browser';
import { latin1Bytes, latin1Text } from '../../src/model/bytes.ts';
import { prepareImage } from '../../src/raster/client.ts';
import { differingPatches } from './paper-difference.ts';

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
  expect(differingPatches(paper, golden), `.cache/paper/${name}.png`).toEqual([]);
}

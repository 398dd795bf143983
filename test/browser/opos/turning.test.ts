import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { expectGolden, savePaper } from '../../support/golden.ts';
import { LOGO_PNG } from '../../support/logo.ts';
import { printed, R } from '../../support/opos.ts';
import { crop, dotsOf, trimmed, turned } from '../../support/paper.ts';

const RASTER = { rendering: 'raster' };
const DIRECTIONS = ['LEFT_TO_RIGHT', 'TOP_TO_BOTTOM', 'RIGHT_TO_LEFT', 'BOTTOM_TO_TOP'];
const FLAGS = O.PTR_RP_BARCODE | O.PTR_RP_BITMAP;

const STEPS = [
  ({ print }) => print('[bC]Fig[N] [rvC]2[N] [uC]g[N] [4C]Q\n'),
  ({ printer }) => printer.printBitmap(R, LOGO_PNG, 96, O.PTR_BM_LEFT),
  ({ printer }) => printer.printBarCode(R, '4902720', O.PTR_BCS_JAN8, 40, 134, O.PTR_BC_LEFT, O.PTR_BC_TEXT_BELOW),
];

async function sample(made, steps = STEPS) {
  for (const step of steps) await step(made);
}

test('page mode turns the same content to each of its four directions', async () => {
  const areas = DIRECTIONS.map((_, index) => box((index % 2) * 296, (index >> 1) * 296, 280, 280));
  const device = await printed(async (made) => {
    const { printer, print } = made;
    await printer.pageModePrint(O.PTR_PM_PAGE_MODE);
    for (const [index, direction] of DIRECTIONS.entries()) {
      printer.pageModePrintArea = Object.values(areas[index]).join();
      printer.pageModePrintDirection = O[`PTR_PD_${direction}`];
      await sample(made);
      await print('left[cA]mid[rA]right\n[N]┌──┬──┐\n└──┴──┘');
    }
    await printer.pageModePrint(O.PTR_PM_NORMAL);
  }, RASTER);
  await expectGolden('page-mode', device);
  const parts = areas.map((area) => crop(device.paper(), area));
  expect(parts.map(dotsOf)).toEqual(parts.map((_, quarters) => dotsOf(turned(parts[0], quarters))));
});

test.each([
  ['RIGHT90', 1, STEPS, STEPS],
  // Upside down, a barcode has a gap after it as well.
  ['ROTATE180', 2, STEPS.toReversed(), STEPS.toSpliced(2, 0, ({ print }) => print('[6uF]'))],
  ['LEFT90', 3, STEPS, STEPS],
])('rotatePrint %s gives the upright picture, turned', async (name, quarters, steps, uprightSteps) => {
  const upright = await printed((made) => sample(made, uprightSteps), RASTER);
  const device = await printed(async (made) => {
    await made.printer.rotatePrint(R, O[`PTR_RP_${name}`] | FLAGS);
    await sample(made, steps);
    await made.printer.rotatePrint(R, O.PTR_RP_NORMAL);
  });
  await savePaper(name, device);
  expect(dotsOf(trimmed(device.paper()))).toBe(dotsOf(turned(trimmed(upright.paper()), quarters)));
});

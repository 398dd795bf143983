import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { inTransaction, printed, R } from '../../support/opos.ts';
import { inkBox, lengthOf, pngOf } from '../../support/paper.ts';

const upTo = (max) => fc.integer({ min: 1, max });
const picture = (printer, png) => printer.printBitmap(R, png, O.PTR_BM_ASIS, O.PTR_BM_LEFT);

test('pages are at most 1216 dots, add up exactly, and end on a blank row between barcodes and lines', async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom('barcode', 'lines', 'feed'), upTo(1216)), {
    minLength: 2,
    maxLength: 6,
  });
  const property = fc.asyncProperty(steps, async (parts) => {
    const barHeights = [];
    let expectedDots = 0;
    const device = await printed(({ printer, print }) =>
      inTransaction(printer, async () => {
        for (const [kind, dots] of parts) {
          const lines = Math.ceil(dots / 30);
          expectedDots += { barcode: dots + 6, lines: lines * 30, feed: dots }[kind];
          if (kind !== 'barcode') await print(kind === 'feed' ? `[${dots}uF]` : 'Jpqg|\n'.repeat(lines));
          else await printer.printBarCode(R, '4902720', O.PTR_BCS_JAN8, dots, 134, O.PTR_BC_LEFT, O.PTR_BC_TEXT_NONE);
          if (kind === 'barcode') barHeights.push(dots);
        }
      }),
    );
    expect(lengthOf(device)).toBe(expectedDots);
    // Only a whole barcode can go out as a command.
    const commands = device.commands.filter((command) => command.startsWith('B1'));
    expect(commands.map((command) => Number(command.split(',')[5]))).toEqual(barHeights);
    for (const { bitmap } of device.pages) {
      expect(bitmap.heightDots).toBeLessThanOrEqual(1216);
      if (!barHeights.includes(1216)) expect(inkBox(bitmap, box(0, bitmap.heightDots - 1, 576, 1))).toBeUndefined();
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 20 });
});

test.each([
  ['at its last blank row', (y) => y !== 300 && y !== 900, [901, 599]],
  ['at the limit when it has none', () => true, [1216, 284]],
])('a tall picture is split %s', async (_name, isInk, lengths) => {
  const device = await printed(({ printer }) =>
    picture(
      printer,
      pngOf(8, 1500, (_x, y) => isInk(y)),
    ),
  );
  expect(device.pages.map(({ bitmap }) => bitmap.heightDots)).toEqual(lengths);
});

test('a picture taller than a label goes on over the next, and loses no row', async () => {
  const media = { kind: 'gap', lengthMm: 20 };
  const device = await printed(({ printer }) => picture(printer, pngOf(8, 400)), { media });
  expect(device.pages.map(({ bitmap }) => inkBox(bitmap).heightDots)).toEqual([160, 160, 80]);
});

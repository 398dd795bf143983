import { describe, expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { codeOf, printed, R, ready } from '../../support/opos.ts';
import { findText, inkBox, lengthOf, pngOf, textsOn } from '../../support/paper.ts';

const lengthsOf = ({ pages }) => pages.map(({ bitmap }) => bitmap.heightDots);
const LABELS = { media: { kind: 'gap', lengthMm: 15 } };

test.each([
  ['PV3', 576],
  ['PV4', 832],
])('%s prints each kind of media, centred under the head', async (model, headDots) => {
  for (const [media, widthDots, lengthDots, gapDots] of [
    [{ kind: 'continuous' }, headDots, 10, 0],
    [{ kind: 'continuous', widthMm: 50.5 }, 404, 10, 0],
    [{ kind: 'gap', widthMm: 40, lengthMm: 25 }, 320, 200, 24],
    [{ kind: 'mark', widthMm: 120, lengthMm: 304, gapMm: 5 }, headDots, 2432, 40],
  ]) {
    const bar = ({ printer }) => printer.printBitmap(R, pngOf(widthDots, 10), printer.recLineWidth, O.PTR_BM_LEFT);
    const device = await printed(bar, { model, media });
    expect(device.pages).toMatchObject([{ media: media.kind, gapDots, bitmap: { heightDots: lengthDots } }]);
    expect(inkBox(device.paper())).toEqual(box((headDots - widthDots) / 2, 0, widthDots, 10));
  }
});

test('density and speed go out once, and only when set', async () => {
  const qualityOf = async (options) => {
    const { commands } = await printed(({ print }) => Promise.all([print('a\n'), print('b\n')]), options);
    return commands.filter((command) => /^S[SD]/.test(command));
  };
  expect(await qualityOf({})).toEqual([]);
  expect(await qualityOf({ density: 14, speed: 2 })).toEqual(['SS2', 'SD14']);
});

describe('continuous paper', () => {
  test('with no cutter, every kind of cut feeds to the tear bar once', async () => {
    const { printer, device, print } = await ready();
    await print('a[fP][P]');
    await printer.cutPaper(90);
    await printer.markFeed(O.PTR_MF_TO_TAKEUP);
    expect(lengthOf(device)).toBe(30 + 120);
    await print('b\n[3lF]');
    await printer.cutPaper(0);
    expect(lengthOf(device)).toBe(150 + 120);
    await printer.cutPaper(100);
    expect(lengthOf(device)).toBe(150 + 150);
    expect(device.commands.join()).not.toContain('CUT');
    for (const bad of [-1, 101, NaN]) expect(await codeOf(printer.cutPaper(bad))).toBe(O.OPOS_E_ILLEGAL);
  });

  test('the tear feed is made afresh after a release, when others may have printed', async () => {
    const { printer, device, print } = await ready();
    await print('[fP]');
    await printer.releaseDevice();
    await printer.claimDevice(0);
    printer.deviceEnabled = true;
    await print('[fP]');
    expect(lengthsOf(device)).toEqual([120, 120]);
  });

  test('with a cutter, only fP feeds first', async () => {
    const { printer, device, print } = await ready({ cutter: true });
    await print('a[P]b[90fP]c[0P]\n');
    await printer.cutPaper(100);
    expect(lengthsOf(device)).toEqual([30, 150, 30, 8]);
    expect(device.pages.map(({ cut }) => cut)).toEqual([true, true, false, true]);
  });
});

describe('labels', () => {
  test('each request starts one and flows onto more, and one with no ink uses none', async () => {
    const { printer, device, print } = await ready(LABELS);
    await print('a\n');
    await print('\n[9lF][fP]');
    await print('b\n\n\nc\nd\n');
    await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
    for (const text of ['e\n', 'f[fP]', 'g\n']) await print(text);
    await printer.transactionPrint(R, O.PTR_TP_NORMAL);
    const places = textsOn(device).map(({ text, y }) => `${text}${Math.floor(y / 120)}.${((y % 120) - 2) / 30}`);
    expect(places.join(' ')).toBe('a0.0 b1.0 c1.3 d2.0 e3.0 f3.1 g4.0');
    expect(lengthsOf(device)).toEqual(Array(5).fill(120));
  });

  test('markFeed wastes none straight after a label', async () => {
    const { printer, device, print } = await ready(LABELS);
    await print('a');
    await printer.markFeed(O.PTR_MF_TO_TAKEUP);
    await printer.markFeed(O.PTR_MF_TO_NEXT_TOF);
    expect(device.pages).toHaveLength(1);
    await printer.markFeed(O.PTR_MF_TO_NEXT_TOF);
    expect(device.pages.map(({ bitmap }) => inkBox(bitmap) !== undefined)).toEqual([true, false]);
    for (const type of [0, 9, O.PTR_MF_TO_CUTTER, O.PTR_MF_TO_CURRENT_TOF]) {
      expect(await codeOf(printer.markFeed(type))).toBe(O.OPOS_E_ILLEGAL);
    }
  });

  test('a barcode stays with its text, and a picture with white rows stays whole', async () => {
    const { printer, device, print } = await ready(LABELS);
    await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
    await print('a\n');
    await printer.printBarCode(R, '4902720', O.PTR_BCS_JAN8, 80, 134, O.PTR_BC_LEFT, O.PTR_BC_TEXT_BELOW);
    await printer.printBitmap(
      R,
      pngOf(8, 41, (_x, y) => y % 2 === 0),
      O.PTR_BM_ASIS,
      O.PTR_BM_LEFT,
    );
    await printer.transactionPrint(R, O.PTR_TP_NORMAL);
    expect(findText(device, '49027204').y).toBe(120 + 86);
    expect(inkBox(device.pages[2].bitmap)).toEqual(box(0, 0, 8, 41));
  });

  test('a barcode taller than the label is refused', async () => {
    const { printer } = await ready(LABELS);
    const call = printer.printBarCode(R, '4902720', O.PTR_BCS_JAN8, 121, 134, O.PTR_BC_LEFT, O.PTR_BC_TEXT_NONE);
    await expect(call).rejects.toThrow(/taller than the 120 dots/);
  });
});

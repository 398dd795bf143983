import { describe, expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { BARCODE_SAMPLES } from '../../support/barcode-samples.ts';
import { savePaper } from '../../support/golden.ts';
import { codeOf, nibbles, R, ready } from '../../support/opos.ts';
import { crop, dotsOf, findText, inkBox, scan } from '../../support/paper.ts';
import { readBarcodes } from '../../support/zxing.ts';

const NAMES =
  `UPCA UPCE JAN8 JAN13 ITF Codabar Code39 Code93 Code128 Code128_Parsed GS1DATABAR GS1DATABAR_E GS1DATABAR_S
  GS1DATABAR_E_S PDF417 MAXICODE DATAMATRIX QRCODE AZTEC`.split(/\s+/);
const { PTR_BC_LEFT: LEFT, PTR_BC_TEXT_NONE: NO_TEXT } = O;

async function barcodes(options) {
  const made = await ready(options);
  const draw = (data, name, height, width, alignment = LEFT, textPosition = NO_TEXT) => {
    made.device.clearPaper();
    return made.printer.printBarCode(R, data, O[`PTR_BCS_${name}`], height, width, alignment, textPosition);
  };
  return { ...made, draw, ink: () => inkBox(made.device.paper()) };
}

describe.each(['auto', 'raster'])('in %s rendering, zxing reads', (rendering) => {
  test.each(NAMES.map((name, index) => [name, BARCODE_SAMPLES[index]]))('%s', async (name, sample) => {
    const { printer, device, draw } = await barcodes({ rendering });
    const isMaxiCode = name === 'MAXICODE';
    for (const rotation of isMaxiCode ? [O.PTR_RP_NORMAL] : [O.PTR_RP_NORMAL, O.PTR_RP_RIGHT90]) {
      printer.rotateSpecial = rotation;
      await draw(sample.data, name, 100, 480, O.PTR_BC_CENTER, isMaxiCode ? NO_TEXT : O.PTR_BC_TEXT_BELOW);
      expect(await scan(device, sample.readerOptions)).toEqual([sample.expected]);
    }
  });
});

test.each(['UPCA', 'JAN8', 'JAN13', 'ITF', 'Code39'])(
  "the printer's own %s has the bars that we draw",
  async (name) => {
    const both = [await barcodes(), await barcodes({ rendering: 'raster' })];
    for (const { draw } of both) await draw(BARCODE_SAMPLES[NAMES.indexOf(name)].data, name, 50, 450, O.PTR_BC_RIGHT);
    expect(both.map(({ device }) => device.commands.some((command) => command.startsWith('B1')))).toEqual([
      true,
      false,
    ]);
    expect(dotsOf(both[0].device.paper())).toBe(dotsOf(both[1].device.paper()));
  },
);

test.each([
  [96, 2],
  [250, 2],
  [333, 3],
])('Code 128 asked for at %i dots has %i whole dots a module and its quiet zone', async (width, moduleDots) => {
  const { device, draw, ink } = await barcodes();
  await draw('123456789012', 'Code128', 60, width);
  expect(ink()).toEqual(box(10 * moduleDots, 0, 101 * moduleDots, 60));
  expect(await scan(device)).toEqual(['123456789012']);
});

test('alignment places the bars, as near the edge as the quiet zone allows', async () => {
  const { draw, ink } = await barcodes();
  for (const [alignment, xDots] of [
    [LEFT, 22],
    [O.PTR_BC_CENTER, 193],
    [O.PTR_BC_RIGHT, 364],
    [5, 22],
    [100, 100],
    [364, 364],
  ]) {
    await draw('400638133393', 'JAN13', 50, 200, alignment);
    expect(ink(), String(alignment)).toEqual(box(xDots, 0, 190, 50));
  }
});

test('readable text goes above or below, outside the height, and rotateSpecial turns it too', async () => {
  const { printer, device, draw } = await barcodes();
  await draw('4902720', 'JAN8', 50, 134, LEFT, O.PTR_BC_TEXT_ABOVE);
  expect([findText(device, '49027204').y, device.commands.find((command) => command.startsWith('B1'))]).toEqual([
    2,
    "B114,28,8,2,6,50,0,0,'4902720'",
  ]);
  const sideways = [];
  for (const rotation of [O.PTR_RP_RIGHT90, O.PTR_RP_LEFT90, O.PTR_RP_ROTATE180]) {
    printer.rotateSpecial = rotation;
    await draw('4902720', 'JAN8', 50, 134, LEFT, O.PTR_BC_TEXT_BELOW);
    expect(await scan(device)).toEqual(['49027204']);
    sideways.push(inkBox(crop(device.paper(), box(0, 0, 78, 20))));
  }
  expect(sideways.slice(0, 2)).toMatchObject([
    { xDots: 28, widthDots: 50 },
    { xDots: 0, widthDots: 50 },
  ]);
});

test('binary data reaches a QR code unchanged', async () => {
  const { printer, device, draw } = await barcodes();
  printer.binaryConversion = O.OPOS_BC_NIBBLE;
  await draw(nibbles([0, 0x1b, 0x9a, 0xff]), 'QRCODE', 0, 100);
  expect([...(await readBarcodes(device.paper()))[0].bytes]).toEqual([0, 0x1b, 0x9a, 0xff]);
});

test.each([
  [/check digit/, '4006381333930', 'JAN13', 50, 200],
  [/needs \d+ dots/, 'x'.repeat(60), 'Code128', 50, 576],
  [/needs \d+ dots/, '4902720', 'JAN8', 50, 134, 550],
  [/does not fit/, '4902720', 'JAN8', 50, 577],
  [/taller/, '4902720', 'JAN8', 1217, 134],
  [/height/, '4902720', 'JAN8', 0, 134],
  [/width/, 'a', 'QRCODE', 0, -1],
  [/alignment/, '4902720', 'JAN8', 50, 134, -4],
  [/textPosition/, '4902720', 'JAN8', 50, 134, LEFT, 0],
  [/symbology/, '4902720', 'OTHER', 50, 134],
])('refuses with the reason: %s', async (reason, ...args) => {
  const { device, draw } = await barcodes();
  const call = draw(...args);
  await expect(call).rejects.toThrow(reason);
  expect([await codeOf(call), device.pages]).toEqual([O.OPOS_E_ILLEGAL, []]);
});

test('a sheet of all 19 has no symbol across two pages', async () => {
  const { printer, device } = await ready();
  await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
  for (const [index, name] of NAMES.entries()) {
    await printer.printBarCode(
      R,
      BARCODE_SAMPLES[index].data,
      O[`PTR_BCS_${name}`],
      80,
      300,
      O.PTR_BC_CENTER,
      O.PTR_BC_TEXT_BELOW,
    );
  }
  await printer.transactionPrint(R, O.PTR_TP_NORMAL);
  await savePaper('symbologies', device);
  expect(device.pages.length).toBeGreaterThan(1);
  for (const { bitmap } of device.pages) expect(inkBox(bitmap, box(0, bitmap.heightDots - 1, 576, 1))).toBeUndefined();
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { LOGO_PNG } from '../../support/logo.ts';
import { codeOf, codeOfWrite, printed, R } from '../../support/opos.ts';
import { inkBox } from '../../support/paper.ts';
import { hostileText } from '../../support/print-data.ts';

const one = fc.constantFrom;
const WILD = one(-1e9, -5, 0.5, 1e9, 2 ** 53, NaN, Infinity, undefined, null, '7');
const mostly = (arbitrary) => fc.oneof({ weight: 9, arbitrary }, WILD);
const length = mostly(fc.nat(400));
const alignment = mostly(one(-1, -2, -3, 0, 3, 77, 300));
const call = (name, ...args) => fc.tuple(one(name), ...args);
const write = (name, value) => fc.tuple(one('write'), one(name), value);
const FLAGS = O.PTR_RP_BARCODE | O.PTR_RP_BITMAP;

const STEP = fc.oneof(
  { weight: 6, arbitrary: call('printNormal', one(R), hostileText) },
  call('printImmediate', one(R), hostileText),
  call('validateData', one(R), hostileText),
  call('setLogo', one(1, 2), hostileText),
  call('setBitmap', one(1, 2), one(R), one(LOGO_PNG), length, alignment),
  call('printBitmap', one(R), one(LOGO_PNG), length, alignment),
  {
    weight: 2,
    arbitrary: call(
      'printBarCode',
      one(R),
      fc.oneof(one('4902720', '4902720'), hostileText),
      mostly(one(O.PTR_BCS_JAN8, O.PTR_BCS_Code39, O.PTR_BCS_Code128, O.PTR_BCS_QRCODE, O.PTR_BCS_PDF417)),
      length,
      length,
      alignment,
      one(O.PTR_BC_TEXT_NONE, O.PTR_BC_TEXT_ABOVE, O.PTR_BC_TEXT_BELOW),
    ),
  },
  fc.oneof(call('cutPaper', mostly(fc.nat(100))), call('markFeed', one(1, 2, 8)), call('clearPrintArea')),
  call('transactionPrint', one(R), mostly(one(11, 12))),
  call('rotatePrint', one(R), mostly(one(1, 257 | FLAGS, 258 | FLAGS, 259 | FLAGS))),
  call('pageModePrint', mostly(one(1, 1, 1, 2, 3, 4))),
  write('pageModePrintArea', fc.array(fc.nat(200), { minLength: 4, maxLength: 4 }).map(String)),
  write('pageModePrintDirection', one(1, 2, 3, 4)),
  fc.oneof(write('pageModeHorizontalPosition', length), write('pageModeVerticalPosition', length)),
  fc.oneof(write('recLineChars', mostly(fc.nat(64))), write('recLineSpacing', length)),
  fc.oneof(write('rotateSpecial', one(1, 257, 258, 259)), write('mapMode', one(1, 2, 3, 4))),
  fc.oneof(write('characterSet', one(437, 864, 936, 949, 950)), write('mapCharacterSet', fc.boolean())),
);

const OPTIONS = fc.record({
  model: one('PV3', 'PV4'),
  cutter: fc.boolean(),
  media: one(
    { kind: 'continuous' },
    { kind: 'continuous', widthMm: 12 },
    { kind: 'continuous', widthMm: 50.4 },
    { kind: 'gap', widthMm: 40, lengthMm: 4 },
    { kind: 'mark', widthMm: 60, lengthMm: 30 },
  ),
});

const ENDING = [
  ['pageModePrint', O.PTR_PM_NORMAL],
  ['rotatePrint', R, O.PTR_RP_NORMAL],
  ['transactionPrint', R, O.PTR_TP_NORMAL],
];
const OUR_COMMANDS =
  /^(CB$|SM0,0$|SL\d|SW\d|CS\d|CUT[yn]$|T\d.*,'[^'\\]*'$|B1\d|BD[\d,]+[OD]$|L[CD] |P1$|\^cp$|\^cu$|\^PI\d$)/;

test('no calls in any mode crash, put ink off the paper or send a command that was not meant', async () => {
  let inkedPages = 0;
  const property = fc.asyncProperty(OPTIONS, fc.array(STEP, { maxLength: 20, size: 'max' }), async (options, steps) => {
    let widthDots;
    const device = await printed(async ({ printer }) => {
      widthDots = printer.recLineWidth;
      for (const [name, ...args] of [...steps, ...ENDING]) {
        const code = await (name === 'write' ? codeOfWrite(printer, ...args) : codeOf(printer[name](...args)));
        if (name !== 'validateData')
          expect([0, O.OPOS_E_ILLEGAL, [O.OPOS_E_EXTENDED, O.OPOS_EPTR_TOOBIG]]).toContainEqual(code);
      }
    }, options);
    expect(device.problems).toEqual([]);
    expect(device.commands.filter((command) => !OUR_COMMANDS.test(command))).toEqual([]);
    expect(device.commands.filter((command) => command === 'CB')).toHaveLength(device.pages.length);
    for (const { bitmap } of device.pages) {
      const marginDots = (bitmap.widthDots - widthDots) >> 1;
      for (const xDots of [0, bitmap.widthDots - marginDots]) {
        expect(inkBox(bitmap, box(xDots, 0, marginDots, bitmap.heightDots))).toBeUndefined();
      }
      expect(bitmap.heightDots).toBeLessThanOrEqual(1216);
      if (bitmap.bytes.some(Boolean)) inkedPages++;
    }
  });
  await fc.assert(property, { seed: 11, numRuns: 100 });
  expect(inkedPages).toBeGreaterThan(50);
});

import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { DEFAULT_SETTINGS } from '../../../src/opos/call-settings.ts';
import { readPrintData } from '../../../src/opos/print-data.ts';
import { codeOf, printed, R, ready } from '../../support/opos.ts';
import { dotsOf, scan } from '../../support/paper.ts';

const paperOf = async (data, mapCharacterSet) => {
  const device = await printed(({ printer }) => Object.assign(printer, { mapCharacterSet }).printNormal(R, data));
  return dotsOf(device.paper());
};

test('with mapCharacterSet false, a string that cannot be bytes prints as the text that it is', async () => {
  expect(await paperOf('Děkujeme, dobrá káva\n', false)).toBe(await paperOf('Děkujeme, dobrá káva\n', true));
});

test('with mapCharacterSet false, signed bytes are still bytes', async () => {
  const signed = String.fromCharCode(...Int8Array.of(0x43, 0x61, 0x66, 0x82, 0x0a));
  expect(await paperOf(signed, false)).toBe(await paperOf('Café\n', true));
});

test('no character becomes a control, whatever its low byte', async () => {
  const settings = { ...DEFAULT_SETTINGS, mapCharacterSet: false };
  for (let highByte = 0x01; highByte <= 0xff; highByte++) {
    for (const control of [0x09, 0x0a, 0x0d, 0x1b, 0x1d, 0x7f]) {
      const tokens = await readPrintData(`${String.fromCharCode((highByte << 8) | control)}|bC`, settings);
      expect(tokens.map(({ kind }) => kind)).toEqual(['text']);
    }
  }
});

test('raw output refuses a character that is no byte', async () => {
  const { printer, device, print } = await ready();
  printer.mapCharacterSet = false;
  expect(await codeOf(print('[5E]P50čĊ'))).toBe(O.OPOS_E_ILLEGAL);
  expect(await codeOf(printer.directIO(O.PTR_DI_OUTPUT, null, 'P50čĊ'))).toBe(O.OPOS_E_ILLEGAL);
  expect(device.pages).toEqual([]);
});

test('a barcode holds such a string whole, or refuses it', async () => {
  const { printer, device } = await ready();
  printer.mapCharacterSet = false;
  const barcode = (symbology) => printer.printBarCode(R, 'Děkuji', symbology, 200, 200, 0, O.PTR_BC_TEXT_NONE);
  expect(await codeOf(barcode(O.PTR_BCS_Code128))).toBe(O.OPOS_E_ILLEGAL);
  await barcode(O.PTR_BCS_QRCODE);
  expect(await scan(device)).toEqual(['Děkuji']);
});

// The call sequences and habits of published OPOS and JavaPOS programs.
import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { expectGolden, savePaper } from '../../support/golden.ts';
import { LOGO, LOGO_BMP, LOGO_GIF, LOGO_PNG, urlOf } from '../../support/logo.ts';
import {
  bench,
  codeOf,
  codeOfWrite,
  decimals,
  inTransaction,
  nibbles,
  R,
  ready,
  recordEvents,
  whileBusy,
} from '../../support/opos.ts';
import { crop, dotsOf, findText, inkBox, lengthOf, scan, wordsOn } from '../../support/paper.ts';

const row = (left, right, columns) => `${left}${right.padStart(columns - left.length)}\n`;
const blankTailOf = (device) => {
  const { yDots, heightDots } = inkBox(device.paper());
  return lengthOf(device) - yDots - heightDots;
};
const expectCentredLogo = (device, yDots) =>
  expect(dotsOf(crop(device.paper(), box(192, yDots, 192, 64)))).toBe(dotsOf(LOGO));

async function metric(options) {
  const made = await ready(options);
  Object.assign(made.printer, { mapMode: O.PTR_MM_METRIC, recLetterQuality: true });
  return made;
}

test.each([false, true])("Epson's .NET sample receipt, with asyncMode %s", async (asyncMode) => {
  const { printer, device, print } = await metric();
  await printer.setBitmap(1, R, urlOf(LOGO_BMP), printer.recLineWidth / 2, O.PTR_BM_CENTER);
  const [columns, smallColumns] = printer.recLineCharsList.split(',').map(Number);
  printer.asyncMode = asyncMode;
  await inTransaction(printer, async () => {
    for (const text of ['[1B]', '[N]12 Harbour Road, Northtown\n', '[rA]Tel 555-0100\n', '[200uF]']) await print(text);
    printer.recLineChars = smallColumns;
    await print('[cA]3 March 2025, 10:42\n');
    printer.recLineChars = columns;
    await print('[500uF]');
    for (const [name, price] of Object.entries({ Apples: '10.00', Grapes: '20.00' }))
      await print(row(name, price, columns));
    await print('[200uF]');
    await print(`[bC]${row('Before tax', '30.00', columns)}`);
    await print(`[uC]${row('Tax 5%', '1.50', columns)}`);
    await print(`[bC][2C]${row('Total', '31.50', columns / 2)}`);
    await print(row('Cash', '40.00', columns));
    await print(row('Change', '8.50', columns));
    await print('[500uF]');
    await printer.printBarCode(
      R,
      '4902720005074',
      O.PTR_BCS_EAN13,
      1000,
      printer.recLineWidth,
      O.PTR_BC_LEFT,
      O.PTR_BC_TEXT_BELOW,
    );
    await print(`[${printer.recLinesToPaperCut}lF]`);
    expect([printer.state, printer.capRecPapercut, device.pages.length]).toEqual([O.OPOS_S_IDLE, false, 0]);
  });
  printer.asyncMode = false;
  await whileBusy(printer);
  await expectGolden('receipt', device);
  const at = (text) => findText(device, text);
  expect([at('3 March').font, at('Apples').font, at('Cash').bold, at('Apples').x]).toEqual(['0', '1', false, 0]);
  expect([at('Grapes').y - at('Apples').y, at('Before').y - at('Grapes').y]).toEqual([30, 30 + 16]);
  expect(inkBox(device.paper(), box(200, at('Before').y + 28, 200, 30))).toMatchObject({
    widthDots: 200,
    heightDots: 1,
  });
  expect(await scan(device)).toEqual(['4902720005074']);
});

test('Openbravo POS: no ESC|N, a PNG, errors swallowed, and fP with no cutter', async () => {
  const { printer, device, print } = await metric();
  const barcode = (data) =>
    printer.printBarCode(R, data, O.PTR_BCS_EAN13, 1000, 6000, O.PTR_BC_CENTER, O.PTR_BC_TEXT_BELOW);
  await inTransaction(printer, async () => {
    await printer.printBitmap(R, urlOf(LOGO_PNG), O.PTR_BM_ASIS, O.PTR_BM_CENTER);
    for (const line of [
      '[4C][bC]Corner Shop',
      '[1C]Receipt [uC]1042',
      '[2C]Coffee     2.40',
      '[3C]Total [bC]2.40',
      '[1C]Thanks',
    ]) {
      await print(`${line}\n`);
    }
    expect(await codeOf(barcode('not a number'))).toBe(O.OPOS_E_ILLEGAL);
    await barcode('400638133393');
    await print('[100fP]');
  });
  await savePaper('openbravo', device);
  expectCentredLogo(device, 0);
  expect(findText(device, 'Thanks')).toMatchObject({ bold: false, scale: '1x1' });
  expect(await scan(device)).toEqual(['4006381333931']);
  expect(blankTailOf(device)).toBeGreaterThanOrEqual(120);
});

test('OFBiz POS: Code 39 without asterisks, and a line feed after the cut', async () => {
  const { printer, device, print } = await metric({ cutter: true });
  await inTransaction(printer, async () => {
    for (const line of [
      '[cA][4C]Hardware',
      '[cA][bC]Sale',
      ' ',
      '[uC]Item                       Amount',
      'Hinge                        3.20',
    ]) {
      await print(`${line}\n`);
    }
    await printer.printBarCode(R, 'WS10042', O.PTR_BCS_Code39, 1000, 6000, O.PTR_BC_CENTER, O.PTR_BC_TEXT_NONE);
    for (const text of ['\n', '\n', '[100fP]\n']) await print(text);
  });
  await savePaper('ofbiz', device);
  expect(await scan(device)).toEqual(['WS10042']);
  expect(device.pages.map(({ cut, bitmap }) => [cut, inkBox(bitmap) !== undefined])).toEqual([
    [true, true],
    [false, false],
  ]);
});

test("Star's JavaPOS sample: a 1 ms claim, a GIF, one output id, and close alone", async () => {
  const { printer, device, print } = bench();
  const events = recordEvents(printer);
  await printer.open({ port: device.port });
  await printer.claimDevice(1);
  Object.assign(printer, { deviceEnabled: true, asyncMode: true, mapMode: O.PTR_MM_METRIC });
  const picture = (url) => printer.printBitmap(R, url, O.PTR_BM_ASIS, O.PTR_BM_CENTER);
  const barcode = (data, symbology) =>
    printer.printBarCode(R, data, symbology, 1000, 3000, O.PTR_BC_CENTER, O.PTR_BC_TEXT_BELOW);
  await inTransaction(printer, async () => {
    expect(await codeOf(picture('star.gif'))).toBe(O.OPOS_E_NOEXIST);
    await picture(urlOf(LOGO_GIF));
    await print('[cA][4C][bC]Ticket 27\n');
    await print('[rA][bC]Total 12.00\n');
    await barcode('{BQueue', O.PTR_BCS_Code128_Parsed);
    await barcode(`{C${'1234567890'.repeat(4).slice(2)}`, O.PTR_BCS_Code128_Parsed);
    await barcode('{C8NZ', O.PTR_BCS_Code128);
    await print('[100fP]');
  });
  expect([printer.state, printer.outputID]).toEqual([O.OPOS_S_BUSY, 1]);
  await whileBusy(printer);
  await printer.close();
  await savePaper('star', device);
  expect(events.filter(([type]) => type !== 'status')).toEqual([['complete', 1]]);
  expectCentredLogo(device, 0);
  expect(await scan(device)).toEqual(['1234567890'.repeat(4).slice(2), '567890', 'Queue']);
});

test('Dynamics 365: unchecked writes, decimal bytes, and a barcode 80 dots wide', async () => {
  const { printer, device, print } = await ready();
  const writes = Object.entries({ characterSet: 0, recLineChars: 56, slpLineChars: 60 });
  expect(await Promise.all(writes.map((write) => codeOfWrite(printer, ...write)))).toEqual([
    O.OPOS_E_ILLEGAL,
    0,
    O.OPOS_E_ILLEGAL,
  ]);
  printer.binaryConversion = O.OPOS_BC_DECIMAL;
  await printer.printMemoryBitmap(R, decimals(LOGO_BMP), O.PTR_BMT_BMP, O.PTR_BM_ASIS, O.PTR_BM_CENTER);
  await print(decimals([0x43, 0x61, 0x66, 0x82, 0x0d, 0x0a]));
  printer.binaryConversion = O.OPOS_BC_NONE;
  await print(`${'-'.repeat(56)}\r\n${row('Jacket', '89.00', 56)}${row('Total', '89.00', 56)}`);
  await printer.printBarCode(R, 'ST01-T1-1042', O.PTR_BCS_Code128, 80, 80, O.PTR_BC_CENTER, O.PTR_BC_TEXT_BELOW);
  await printer.cutPaper(100);
  await printer.releaseDevice();
  await savePaper('dynamics', device);
  expectCentredLogo(device, 0);
  expect([findText(device, 'Café').font, findText(device, '89.00').x]).toEqual(['0', 51 * 9]);
  expect(await scan(device)).toEqual(['ST01-T1-1042']);
});

test('Nextech Practice: a claim for each job, lines fed for tearing, and a reset', async () => {
  const { printer, device, print } = bench();
  await printer.open({ port: device.port });
  for (const job of [1, 2, 3]) {
    await printer.claimDevice(500);
    printer.deviceEnabled = true;
    await printer.printBitmap(R, urlOf(LOGO_BMP), O.PTR_BM_ASIS, O.PTR_BM_CENTER);
    await print(`Signature ${job} ______________\n${'\n'.repeat(printer.recLinesToPaperCut)}`);
    expect(blankTailOf(device)).toBeGreaterThanOrEqual(120);
    if (job === 2) await printer.clearOutput();
    printer.deviceEnabled = false;
    await printer.releaseDevice();
    if (job === 2) await printer.close().then(() => printer.open({ port: device.port }));
  }
  await savePaper('nextech', device);
  expect([wordsOn(device).length, lengthOf(device)]).toEqual([3, 3 * (64 + 30 + 120)]);
});

test('a Japanese receipt server: a width in the wrong unit, and state known from events alone', async () => {
  const { printer, device, print } = bench();
  const events = recordEvents(printer);
  await printer.open({ port: device.port });
  await printer.claimDevice(1000);
  Object.assign(printer, { deviceEnabled: true, mapMode: O.PTR_MM_METRIC, recLetterQuality: true });
  await printer.setBitmap(1, R, urlOf(LOGO_BMP), printer.recLineWidth * 0.9, O.PTR_BM_CENTER);
  expect(events).toEqual([
    ['status', O.PTR_SUE_COVER_OK],
    ['status', O.PTR_SUE_REC_PAPEROK],
  ]);
  await inTransaction(printer, async () => {
    await print('[1B]');
    await print(
      `[cA][4C]領収書\n[N]醤油らーめん${' '.repeat(31)}¥ 850\nｷﾞｮｳｻﾞ${' '.repeat(37)}¥ 400\n[bC]合計[rA]¥1250\n`,
    );
    await printer.printBarCode(
      R,
      '{C123456789012',
      O.PTR_BCS_Code128_Parsed,
      700,
      780,
      O.PTR_BC_CENTER,
      O.PTR_BC_TEXT_BELOW,
    );
    await print('[200uF]');
    await print(`[${printer.recLinesToPaperCut}lF]`);
    await printer.cutPaper(98);
  });
  printer.binaryConversion = O.OPOS_BC_NIBBLE;
  await printer.printMemoryBitmap(R, nibbles(LOGO_BMP), O.PTR_BMT_BMP, printer.recLineWidth / 2, O.PTR_BM_CENTER);
  await savePaper('japanese', device);
  expect(await scan(device)).toEqual(['123456789012']);
  expect(['¥ 850', '¥ 400', '¥1250'].map((price) => findText(device, price).x)).toEqual([516, 516, 516]);
  expect(inkBox(device.pages.at(-1).bitmap)).toEqual(box(144, 0, 288, 96));
});

test('Caisse: Unicode with no character set, and small print line by line', async () => {
  const { printer, device, print } = await metric();
  await inTransaction(printer, async () => {
    await printer.printBitmap(R, urlOf(LOGO_BMP), printer.recLineWidth / 2, O.PTR_BM_CENTER);
    for (const text of ['[250uF]', '[cA][bC][2C]Crêpe sucrée\n', '[200uF]']) await print(text);
    for (const line of ['Ticket n° 12 • 2,50 €', "Fête de l'école"]) {
      printer.recLineChars = 64;
      await print(`[cA]${line}\n`);
      printer.recLineChars = 48;
    }
    await print(`[${printer.recLinesToPaperCut}lF]`);
    await printer.cutPaper(50);
  });
  await savePaper('caisse', device);
  expect(findText(device, 'Crêpe sucrée')).toMatchObject({ font: '1', scale: '2x1', x: 144 });
  expect(findText(device, 'Ticket n° 12 \x95 2,50 \x80').font).toBe('0');
});

test('POS3K: reads before open, bare numbers, and right alignment in mid line', async () => {
  const { printer, device, print } = bench();
  expect(printer.coverOpen).toBe(false);
  await printer.open({ port: device.port });
  await printer.claimDevice(1000);
  expect(await codeOf(printer.checkHealth(1))).toBe(105);
  Object.assign(printer, { deviceEnabled: true, asyncMode: true, characterSet: 1252 });
  await print('[2fT]');
  await printer.transactionPrint(2, 11);
  await print('[2fT]Milk[rA]1.20\n');
  await print('[2fT]Total[rA][bC]EUR [N][rA]1.20\n');
  await printer.cutPaper(70);
  await printer.transactionPrint(2, 12);
  await whileBusy(printer);
  await savePaper('pos3k', device);
  const [total, currency] = [findText(device, 'Total'), findText(device, 'EUR')];
  expect([total.x, currency.x, currency.y, currency.bold]).toEqual([0, 480, total.y, true]);
  expect(device.commands.filter((command) => /^T528,.*N,'1.20'/.test(command))).toHaveLength(2);
});

test('snippets: a line with no line feed above a logo, and raw ESC/POS around a euro sign', async () => {
  const { printer, device, print } = await ready();
  await print('Your logo:');
  await printer.printBitmap(R, urlOf(LOGO_BMP), O.PTR_BM_ASIS, O.PTR_BM_CENTER);
  await printer.cutPaper(95);
  await print('\x1b@Tea €2\n\x1b@Bun €1\n\x1bi\x1b@\x1dV\x01');
  await savePaper('snippets', device);
  expectCentredLogo(device, 30);
  expect(wordsOn(device)).toEqual(['Your logo:', 'Tea \x802', 'Bun \x801']);
});

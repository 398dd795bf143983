// Published programs that print sideways or in page mode.
import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { expectGolden, savePaper } from '../../support/golden.ts';
import { LOGO_BMP, urlOf } from '../../support/logo.ts';
import { codeOf, inTransaction, nibbles, R, ready } from '../../support/opos.ts';
import { findText, inkBox, lengthOf, scan } from '../../support/paper.ts';

const SIDEWAYS = O.PTR_RP_LEFT90 | O.PTR_RP_BITMAP | O.PTR_RP_BARCODE;

/** As Epson's samples begin a page. Returns the page's width. */
function resetPage(printer) {
  Object.assign(printer, { mapMode: O.PTR_MM_METRIC, pageModeStation: R, pageModePrintArea: '0,0,0,0' });
  Object.assign(printer, { pageModeHorizontalPosition: 0, pageModeVerticalPosition: 0 });
  printer.pageModePrintDirection = O.PTR_PD_LEFT_TO_RIGHT;
  return Number(printer.pageModeArea.split(',')[0]);
}

test("Epson's .NET sample, sideways", async () => {
  const { printer, device, print } = await ready();
  printer.mapMode = O.PTR_MM_METRIC;
  const { recLineHeight, recLineSpacing } = printer;
  await inTransaction(printer, async () => {
    await printer.rotatePrint(R, SIDEWAYS);
    await printer.printBitmap(R, urlOf(LOGO_BMP), printer.recLineWidth / 6, O.PTR_BM_CENTER);
    await print('[4C][bC]Receipt  ');
    await print('[3C][2uC]   A. Customer\n');
    await print(`[2uC]${' '.repeat(44)}\n\n`);
    await print('[3C]Total received   [4C]$31.50');
    await print('[1C]\n');
    printer.recLineHeight = 24;
    printer.recLineSpacing = printer.recLineHeight;
    expect(printer.recLineSpacing).toBe(300);
    await print('[uC]Goods     $30.00[N]    12 Harbour Road\n');
    await print('[uC]Tax 5%     $1.50[N]    Tel 555-0100\n');
    await printer.printBarCode(
      R,
      '4902720005074',
      O.PTR_BCS_EAN13,
      1000,
      printer.recLineWidth / 2,
      1,
      O.PTR_BC_TEXT_BELOW,
    );
    await printer.rotatePrint(R, O.PTR_RP_NORMAL);
    await print('[fP]');
  });
  Object.assign(printer, { recLineSpacing, recLineHeight });
  await expectGolden('sideways', device);
  expect(inkBox(device.paper(), box(32 + 54, 0, 30, 528))).toEqual(box(108, 0, 2, 528));
  expect(await codeOf(printer.directIO(100, 1, ''))).toBe(O.OPOS_E_ILLEGAL);
  await printer.printBarCode(
    R,
    'OPOS for .NET',
    O.PTR_BCS_Code128,
    1000,
    printer.recLineWidth,
    O.PTR_BC_LEFT,
    O.PTR_BC_TEXT_BELOW,
  );
  expect(await scan(device)).toEqual(['4902720005074', 'OPOS for .NET']);
});

test("Epson's coupon: two areas, two directions, and positions that move back", async () => {
  const { printer, device, print } = await ready();
  const width = resetPage(printer);
  const [line, column] = [printer.recLineSpacing, printer.recLineWidth / printer.recLineChars];
  const at = (pageModeHorizontalPosition, pageModeVerticalPosition) =>
    Object.assign(printer, { pageModeHorizontalPosition, pageModeVerticalPosition });
  printer.pageModePrintArea = `0,0, ${width}, ${line * 2}`;
  await printer.pageModePrint(O.PTR_PM_PAGE_MODE);
  await print('[4C][cA][2uC]Coupon\n');
  printer.pageModePrintArea = `0, ${line * 2}, ${width}, ${12000 - line * 2}`;
  printer.pageModePrintDirection = O.PTR_PD_TOP_TO_BOTTOM;
  await printer.printBitmap(R, urlOf(LOGO_BMP), width / 2, O.PTR_BM_LEFT);
  at(column * 28, 0);
  await print('[4C]Free coffee\n');
  at(0, line * 6);
  await print('Valid until');
  at(column * 14, line * 6);
  await print('[bC]31 May');
  at(0, line * 4);
  await print('[rA]One for each customer\n');
  at(0, line * 8);
  await print('Was 2.40');
  at(column * 4, line * 8);
  await print('----');
  at(0, line * 12);
  await printer.printBarCode(R, '4902720005074', O.PTR_BCS_JAN13, 1000, width / 2, O.PTR_BC_RIGHT, O.PTR_BC_TEXT_BELOW);
  await printer.pageModePrint(O.PTR_PM_NORMAL);
  await print('[fP]');
  await expectGolden('coupon', device);
  expect(lengthOf(device)).toBe(959 + 120);
  expect(inkBox(device.paper(), box(576 - 264, 60 + 48, 24, 48)).widthDots).toBeGreaterThan(12);
  expect(await scan(device)).toEqual(['4902720005074']);
});

test("Epson's labels: columns with no line feeds, and markFeed in a transaction", async () => {
  const { printer, device, print } = await ready({ media: { kind: 'gap', lengthMm: 40 } });
  expect(printer.capRecMarkFeed & O.PTR_MF_TO_CURRENT_TOF).toBe(0);
  printer.pageModePrintArea = `0,0,${resetPage(printer)},2200`;
  await printer.pageModePrint(O.PTR_PM_PAGE_MODE);
  for (const [position, texts] of [
    [100, ['Item', 'Size']],
    [1200, ['Tea', '250g']],
  ]) {
    printer.pageModeHorizontalPosition = position;
    for (const [index, text] of texts.entries()) {
      printer.pageModeVerticalPosition = 100 + index * 400;
      await print(text);
    }
    expect(await codeOf(printer.directIO(300, 0, '0,0,10,10'))).toBe(O.OPOS_E_ILLEGAL);
  }
  Object.assign(printer, { pageModeHorizontalPosition: 5400, pageModeVerticalPosition: 100 });
  await printer.printBitmap(R, urlOf(LOGO_BMP), 1700, O.PTR_BM_LEFT);
  printer.pageModeVerticalPosition = 900;
  await print('[2C][cA]$4.90');
  Object.assign(printer, { pageModeHorizontalPosition: 0, pageModeVerticalPosition: 1300 });
  const ean8 = (data, alignment) =>
    printer.printBarCode(R, data, O.PTR_BCS_EAN8, 500, 2600, alignment, O.PTR_BC_TEXT_BELOW);
  await ean8('4902720', O.PTR_BC_CENTER);
  await printer.pageModePrint(O.PTR_PM_NORMAL);
  await printer.markFeed(O.PTR_MF_TO_TAKEUP);

  await printer.setBitmap(1, R, urlOf(LOGO_BMP), O.PTR_BM_ASIS, O.PTR_BM_CENTER);
  await inTransaction(printer, async () => {
    await printer.rotatePrint(R, SIDEWAYS);
    await print('[1B]');
    await print('[600uF][bC]Green tea[600uF][rA][4C]$4.90[600uF]');
    await expect(ean8('49027200', O.PTR_BC_RIGHT)).rejects.toThrow(/check digit/);
    await ean8('12345670', O.PTR_BC_RIGHT);
    await printer.rotatePrint(R, O.PTR_RP_NORMAL);
    await printer.markFeed(O.PTR_MF_TO_NEXT_TOF);
    expect(printer.state).toBe(O.OPOS_S_IDLE);
  });
  await savePaper('labels', device);
  expect(['Item', 'Size', '250g', '$'].map((text) => findText(device, text))).toMatchObject([
    { x: 8, y: 10 },
    { x: 8, y: 42 },
    { x: 96, y: 42 },
    { x: 228, y: 74 },
  ]);
  expect([device.pages.length, await scan(device)]).toEqual([2, ['12345670', '49027204']]);
});

test('OposWebkassa: a QR code beside text, by page mode inside a transaction', async () => {
  const { printer, device, print } = await ready();
  Object.assign(printer, { mapCharacterSet: printer.capMapCharacterSet, recLineChars: 48, recLineHeight: 24 });
  printer.recLineSpacing = printer.recLineHeight + 4;
  await inTransaction(printer, async () => {
    printer.binaryConversion = O.OPOS_BC_NIBBLE;
    await printer.printMemoryBitmap(R, nibbles(LOGO_BMP), O.PTR_BMT_BMP, O.PTR_BM_ASIS, O.PTR_BM_CENTER);
    printer.binaryConversion = O.OPOS_BC_NONE;
    await print('Хлеб[rA]180.00\n[lA]Сүт, қаймақ[rA]640.00\n');
    printer.recLineChars = 64;
    await printer.pageModePrint(O.PTR_PM_PAGE_MODE);
    printer.pageModePrintArea = '376,0,200,200';
    await printer.printBarCode(
      R,
      'https://example.com/r/1042',
      O.PTR_BCS_QRCODE,
      200,
      200,
      O.PTR_BC_CENTER,
      O.PTR_BC_TEXT_NONE,
    );
    printer.pageModePrintArea = '0,0,370,200';
    await print('Receipt 1042\nФискальный чек\n');
    await printer.pageModePrint(O.PTR_PM_NORMAL);
    expect(device.pages).toEqual([]);
    await print('[cA]Next header\n');
    await printer.cutPaper(90);
  });
  await printer.checkHealth(O.OPOS_CH_INTERNAL);
  await savePaper('webkassa', device);
  expect([findText(device, 'Receipt').y, findText(device, 'Next').y]).toEqual([64 + 56 + 1, 64 + 56 + 200 + 1]);
  expect([await scan(device), printer.checkHealthText]).toEqual([
    ['https://example.com/r/1042'],
    'Internal HCheck: Successful',
  ]);
});

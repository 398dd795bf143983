import { describe, expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { isBlack } from '../../../src/model/bitmap.ts';
import { box } from '../../../src/model/box.ts';
import { codeOf, R, ready } from '../../support/opos.ts';
import { findText, inkBox, lengthOf, pngOf, textsOn, wordsOn } from '../../support/paper.ts';

const ILLEGAL = O.OPOS_E_ILLEGAL;
const slab = (printer, width, height) => printer.printBitmap(R, pngOf(width, height), O.PTR_BM_ASIS, O.PTR_BM_LEFT);
const ean8 = (printer, height, alignment = O.PTR_BC_LEFT) =>
  printer.printBarCode(R, '4902720', O.PTR_BCS_JAN8, height, 134, alignment, O.PTR_BC_TEXT_NONE);

describe('a transaction', () => {
  test('prints nothing until it ends, then one page; printImmediate goes past it', async () => {
    const { printer, device, print } = await ready();
    await print('before');
    await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
    await print('one\ntwo');
    expect(await codeOf(printer.printBitmap(R, new Uint8Array(9), O.PTR_BM_ASIS, 0))).toEqual([
      O.OPOS_E_EXTENDED,
      O.OPOS_EPTR_BADFORMAT,
    ]);
    await printer.printImmediate(R, 'now');
    expect([wordsOn(device), printer.state]).toEqual([['before', 'now'], O.OPOS_S_IDLE]);
    await printer.transactionPrint(R, O.PTR_TP_NORMAL);
    expect([wordsOn(device), device.pages.length]).toEqual([['before', 'now', 'one', 'two'], 3]);
  });

  test('is emptied by a second start and ended by clearOutput', async () => {
    const { printer, device, print } = await ready();
    for (const text of ['lost', 'kept']) {
      await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
      await print(text);
    }
    await printer.transactionPrint(R, O.PTR_TP_NORMAL);
    await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
    await printer.rotatePrint(R, O.PTR_RP_LEFT90);
    await print('lost');
    await printer.clearOutput();
    await print('plain\n');
    await printer.transactionPrint(R, O.PTR_TP_NORMAL);
    expect(wordsOn(device)).toEqual(['kept', 'plain']);
    expect(await codeOf(printer.transactionPrint(R, 13))).toBe(ILLEGAL);
  });
});

describe('rotatePrint', () => {
  test('refuses what the mode cannot take', async () => {
    const { printer, print } = await ready();
    expect(await codeOf(printer.rotatePrint(R, 260))).toBe(ILLEGAL);
    await printer.rotatePrint(R, O.PTR_RP_RIGHT90);
    await print('\n'.repeat(printer.recSidewaysMaxLines));
    const calls = [
      print('\n'),
      print('unfinished'),
      ean8(printer, 1),
      slab(printer, 1, 1),
      printer.cutPaper(100),
      printer.markFeed(O.PTR_MF_TO_TAKEUP),
      printer.rotatePrint(R, O.PTR_RP_LEFT90),
      printer.pageModePrint(O.PTR_PM_PAGE_MODE),
    ];
    expect(await Promise.all(calls.map(codeOf))).toEqual(calls.map(() => ILLEGAL));
    expect(await codeOf(printer.rotatePrint(R, O.PTR_RP_NORMAL))).toBe(O.OPOS_SUCCESS);
  });

  test('a picture never hangs over the edge, whatever the line spacing', async () => {
    const { printer } = await ready();
    printer.recLineSpacing = 200;
    await printer.rotatePrint(R, O.PTR_RP_RIGHT90 | O.PTR_RP_BITMAP);
    expect([await codeOf(slab(printer, 8, 577)), await codeOf(slab(printer, 8, 576))]).toEqual([ILLEGAL, 0]);
  });

  test('a cut escape takes effect after the block, with stored bitmaps turned', async () => {
    const { printer, device, print } = await ready();
    await printer.setBitmap(1, R, pngOf(50, 10), O.PTR_BM_ASIS, O.PTR_BM_LEFT);
    await printer.rotatePrint(R, O.PTR_RP_RIGHT90);
    await print('[1B][fP]');
    await printer.rotatePrint(R, O.PTR_RP_NORMAL);
    expect([inkBox(device.paper()), lengthOf(device)]).toEqual([box(566, 0, 10, 50), 50 + 120]);
  });
});

describe('page mode', () => {
  async function inPage(area = '0,0,0,0', options) {
    const made = await ready(options);
    made.printer.pageModePrintArea = area;
    await made.printer.pageModePrint(O.PTR_PM_PAGE_MODE);
    return { ...made, end: (control = O.PTR_PM_NORMAL) => codeOf(made.printer.pageModePrint(control)) };
  }

  test.each([
    ['LEFT_TO_RIGHT', box(105, 57, 40, 10)],
    ['TOP_TO_BOTTOM', box(383, 55, 10, 40)],
    ['RIGHT_TO_LEFT', box(355, 233, 40, 10)],
    ['BOTTOM_TO_TOP', box(107, 205, 10, 40)],
  ])('%s measures positions from its own corner', async (direction, expected) => {
    const { printer, device, end } = await inPage('100,50,300,200');
    printer.pageModePrintDirection = O[`PTR_PD_${direction}`];
    Object.assign(printer, { pageModeHorizontalPosition: 5, pageModeVerticalPosition: 7 });
    await slab(printer, 40, 10);
    await end();
    expect([inkBox(device.paper()), lengthOf(device)]).toEqual([expected, 250]);
  });

  test('text wraps at the area, aligns in it and is cut off below it', async () => {
    const { device, print, end } = await inPage('24,0,120,90');
    await print('0123456789ab\n[rA]c\ncut off\n');
    await end();
    expect(textsOn(device)).toMatchObject([
      { x: 24, y: 2 },
      { text: 'ab', x: 24, y: 32 },
      { text: 'c', x: 132, y: 62 },
    ]);
  });

  test('centred text ignores the horizontal position, and stored bitmaps follow it', async () => {
    const { printer, device, print, end } = await inPage();
    await printer.setBitmap(1, R, pngOf(40, 10), O.PTR_BM_ASIS, O.PTR_BM_LEFT);
    printer.pageModeHorizontalPosition = 300;
    await print('[cA]Title!');
    printer.pageModeVerticalPosition = 100;
    await print('[1B]');
    printer.pageModeHorizontalPosition = 540;
    expect(await codeOf(print('[1B]'))).toEqual([O.OPOS_E_EXTENDED, O.OPOS_EPTR_TOOBIG]);
    await end();
    expect(textsOn(device)).toMatchObject([{ text: 'Title!', x: 252, y: 2 }]);
    expect(inkBox(device.paper(), box(0, 30, 576, 80))).toEqual(box(300, 100, 40, 10));
  });

  test('PRINT_SAVE keeps the page, and clearPrintArea erases only the area', async () => {
    const { printer, device, print, end } = await inPage();
    await print('form\n');
    await slab(printer, 100, 20);
    await end(O.PTR_PM_PRINT_SAVE);
    printer.pageModePrintArea = '20,35,30,10';
    await printer.clearPrintArea();
    await end();
    const [saved, cleared] = device.pages.map(({ bitmap }) => bitmap);
    expect(wordsOn(device)).toEqual(['form', 'form']);
    expect([isBlack(saved, 20, 35), inkBox(cleared, box(20, 35, 30, 10))]).toEqual([true, undefined]);
    expect(inkBox(cleared, box(19, 34, 32, 12))).toEqual(box(19, 34, 32, 12));
  });

  test('CANCEL discards, and calls out of place are refused', async () => {
    const { printer, device, print, end } = await inPage();
    await print('lost');
    const calls = [
      printer.cutPaper(100),
      printer.markFeed(O.PTR_MF_TO_TAKEUP),
      printer.rotatePrint(R, O.PTR_RP_LEFT90),
    ];
    expect(await Promise.all([...calls.map(codeOf), end(O.PTR_PM_PAGE_MODE), end(5)])).toEqual(Array(5).fill(ILLEGAL));
    await end(O.PTR_PM_CANCEL);
    for (const control of [O.PTR_PM_CANCEL, O.PTR_PM_NORMAL, O.PTR_PM_PRINT_SAVE])
      expect(await end(control)).toBe(ILLEGAL);
    await print('plain\n');
    expect(wordsOn(device)).toEqual(['plain']);
  });

  test('CANCEL succeeds after a page has failed, and touches nothing else', async () => {
    const { device, print, end } = await inPage();
    await print('lost');
    device.setFault('cover-open', true);
    expect(await end()).toEqual([O.OPOS_E_EXTENDED, O.OPOS_EPTR_COVER_OPEN]);
    device.setFault('cover-open', false);
    await print('kept');
    expect(await end(O.PTR_PM_CANCEL)).toBe(O.OPOS_SUCCESS);
    await print('\n');
    expect(findText(device, 'kept').y).toBe(2);
  });

  test('a barcode may lose height at the edge of the area, but no bars', async () => {
    const { printer } = await inPage('0,0,576,200');
    printer.pageModeVerticalPosition = 150;
    printer.rotateSpecial = O.PTR_RP_RIGHT90;
    expect(await codeOf(ean8(printer, 80))).toBe(ILLEGAL);
    printer.rotateSpecial = O.PTR_RP_NORMAL;
    expect(await codeOf(ean8(printer, 80))).toBe(O.OPOS_SUCCESS);
  });
});

test('a barcode turned by 180 degrees keeps clear of the next item', async () => {
  const { printer, device } = await ready();
  await printer.rotatePrint(R, O.PTR_RP_ROTATE180 | O.PTR_RP_BARCODE);
  await printer.printBarCode(R, '4902720', O.PTR_BCS_JAN8, 40, 134, O.PTR_BC_LEFT, O.PTR_BC_TEXT_NONE);
  await printer.rotatePrint(R, O.PTR_RP_NORMAL);
  await printer.printBitmap(R, pngOf(576, 8), O.PTR_BM_ASIS, O.PTR_BM_LEFT);
  const abovePicture = { xDots: 0, yDots: 0, widthDots: 576, heightDots: lengthOf(device) - 8 };
  const bars = inkBox(device.paper(), abovePicture);
  expect([bars.heightDots, abovePicture.heightDots - bars.yDots - bars.heightDots]).toEqual([40, 6]);
});

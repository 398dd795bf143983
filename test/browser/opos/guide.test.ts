// The examples of SATO's OPOS guide, call for call.
import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { savePaper } from '../../support/golden.ts';
import { LOGO_BMP, urlOf } from '../../support/logo.ts';
import { codeOf, nibbles, ready } from '../../support/opos.ts';
import { findText, inkBox, lengthOf, scan, textsOn, wordsOn } from '../../support/paper.ts';

const { PTR_S_RECEIPT, PTR_BM_ASIS, PTR_BM_CENTER } = O;
const CRLF = '\r\n';
const LOGO_URL = urlOf(LOGO_BMP);

test('printNormal in Font A and Font B', async () => {
  const { printer, device } = await ready();
  for (const chars of [48, 64]) {
    printer.recLineChars = chars;
    await printer.printNormal(PTR_S_RECEIPT, 'Print test' + CRLF);
  }
  expect(textsOn(device)).toMatchObject([
    { text: 'Print test', font: '1' },
    { text: 'Print test', font: '0' },
  ]);
});

test('a QR code of 100 by 100 in the centre', async () => {
  const { printer, device } = await ready();
  await printer.printBarCode(
    PTR_S_RECEIPT,
    'www. satoworldwide.com',
    O.PTR_BCS_QRCODE,
    100,
    100,
    O.PTR_BC_CENTER,
    O.PTR_BC_TEXT_NONE,
  );
  expect(await scan(device)).toEqual(['www. satoworldwide.com']);
  expect(inkBox(device.paper())).toEqual(box(238, 16, 100, 100));
});

test('a transaction of text, a logo and a cut', async () => {
  const { printer, device } = await ready();
  await printer.transactionPrint(PTR_S_RECEIPT, O.PTR_TP_TRANSACTION);
  await printer.printNormal(PTR_S_RECEIPT, 'Transaction test' + CRLF);
  await printer.printBitmap(PTR_S_RECEIPT, LOGO_URL, PTR_BM_ASIS, PTR_BM_CENTER);
  await printer.cutPaper(90);
  await printer.transactionPrint(PTR_S_RECEIPT, O.PTR_TP_NORMAL);
  expect([wordsOn(device), device.pages.length]).toEqual([['Transaction test'], 1]);
  expect(inkBox(device.paper(), box(0, 30, 576, 64 + 120))).toEqual(box(192, 30, 192, 64));
});

test('printMemoryBitmap at half the width, and setBitmap', async () => {
  const { printer, device } = await ready();
  printer.binaryConversion = O.OPOS_BC_NIBBLE;
  printer.printMemoryBitmap(PTR_S_RECEIPT, nibbles(LOGO_BMP), O.PTR_BMT_BMP, printer.recLineWidth / 2, PTR_BM_CENTER);
  printer.binaryConversion = O.OPOS_BC_NONE;
  printer.setBitmap(1, PTR_S_RECEIPT, LOGO_URL, PTR_BM_ASIS, PTR_BM_CENTER);
  await printer.printNormal(PTR_S_RECEIPT, '\x1b' + '|1B' + CRLF);
  expect(device.pages.map(({ bitmap }) => inkBox(bitmap))).toEqual([box(144, 0, 288, 96), box(192, 0, 192, 64)]);
  expect(lengthOf(device)).toBe(96 + 64 + 30);
});

test('French, German and Italian at 0x40', async () => {
  const { printer, device } = await ready();
  for (const set of [O.PRN_DI_CHAR_FRANCE, O.PRN_DI_CHAR_GERMANY, O.PRN_DI_CHAR_ITALY]) {
    await printer.directIO(O.PTR_DI_INTERNATIONAL_CHAR, set, '');
    await printer.printNormal(PTR_S_RECEIPT, '\x40' + CRLF);
  }
  expect(wordsOn(device)).toEqual(['à', '§', '@']);
});

test('checkHealth prints a test at the two higher levels', async () => {
  const { printer, device } = await ready();
  for (const [pages, title] of ['Internal', 'External', 'Interactive'].entries()) {
    await printer.checkHealth(O[`OPOS_CH_${title.toUpperCase()}`]);
    expect([printer.checkHealthText, device.pages.length]).toEqual([`${title} HCheck: Successful`, pages]);
  }
  await savePaper('health', device);
  expect(findText(device, 'Serial').text).toContain('VIRTUAL0001');
  expect(await codeOf(printer.checkHealth(4))).toBe(O.OPOS_E_ILLEGAL);
});

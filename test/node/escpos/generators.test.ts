import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import receiptline from 'receiptline';
import { describe, expect, test } from 'vitest';
import { isBlack } from '../../../src/model/bitmap.ts';
import { planned, printedEscpos, textItemsOf } from '../../support/escpos.ts';
import { bitmapOf, dotsOf, findText, scan, trimmed } from '../../support/paper.ts';

const textOf = async (escpos, options) => (await textItemsOf(escpos, options)).map(({ text }) => text).join('');

describe('@point-of-sale/receipt-printer-encoder', () => {
  const encoder = (options) => new ReceiptPrinterEncoder({ language: 'esc-pos', columns: 48, ...options }).initialize();

  test('a receipt has its columns, sizes and codes', async () => {
    const columns = [{ width: 36 }, { width: 12, align: 'right' }];
    const receipt = encoder()
      .align('center')
      .size(2, 2)
      .line('Shop')
      .size(1, 1)
      .align('left')
      .table(columns, [['Tea', (cell) => cell.bold().text('2.40').bold()]])
      .align('center')
      .barcode('No-1042', 'code128', { height: 40, text: true })
      .qrcode('https://example.com', { size: 4 })
      .pdf417('Ticket 42', { columns: 3 })
      .pulse()
      .cut();
    const device = await printedEscpos(receipt.encode());
    expect(findText(device, 'Shop')).toMatchObject({ x: 240, scale: '2x2' });
    expect(findText(device, '2.40')).toMatchObject({ x: 528, y: findText(device, 'Tea').y, bold: true });
    expect([await scan(device), device.warnings]).toEqual([['No-1042', 'Ticket 42', 'https://example.com'], []]);
  });

  test.each(['column', 'raster'])('a picture in %s mode has its dots, with no seams', async (imageMode) => {
    const picture = bitmapOf(40, 72, (x, y) => x === 0 || y === 71 || (x + 2 * y) % 9 < 3);
    const data = Uint8ClampedArray.from({ length: 40 * 72 * 4 }, (_, index) =>
      index % 4 < 3 && isBlack(picture, (index >> 2) % 40, Math.floor(index / 160)) ? 0 : 255,
    );
    const receipt = encoder({ imageMode }).image({ width: 40, height: 72, data }, 40, 72, 'threshold');
    expect(dotsOf(trimmed((await printedEscpos(receipt.encode())).paper()))).toBe(dotsOf(picture));
  });

  test('text comes back through whatever code pages it picks', async () => {
    const text = 'Café 5€ Чай Ελλάς Łódź Şiş ﾚｼｰﾄ Việt ขอบคุณ';
    expect(await textOf(encoder().codepage('auto').line(text).encode())).toBe(text);
  });
});

describe('receiptline', () => {
  const transform = (markup, options) => receiptline.transform(markup, { cpl: 48, command: 'escpos', ...options });

  test.each(['escpos', 'generic', 'citizen', 'fit'])('a receipt for %s has its columns and codes', async (command) => {
    const markup = `^^^Shop\nTea | "2.40"\n\n{code:No.505050;option:code128,2,48,hri}\n\n{code:https://example.com;option:qrcode,4,m}`;
    const device = await printedEscpos(transform(markup, { command }));
    expect(findText(device, 'Shop')).toMatchObject({ x: 240, scale: '2x2' });
    expect(findText(device, '2.40')).toMatchObject({ x: 528, y: findText(device, 'Tea').y, bold: true });
    expect([await scan(device), device.warnings]).toEqual([['No.505050', 'https://example.com'], []]);
  });

  test.each([
    ['multilingual', undefined, 'Café Čech Привет'],
    ['shiftjis', undefined, '領収書表ｱｲｳ'],
    ['gb18030', undefined, '收据谢谢'],
    ['ksc5601', undefined, '영수증'],
    ['big5', 'zh-Hant', '收據許'],
    ['tis620', undefined, 'ขอบคุณ'],
  ])('text in %s comes back, between rules', async (encoding, language, text) => {
    const escpos = transform(`---\n${text}\n---`, { encoding });
    expect(await textOf(escpos, { language })).toBe('─'.repeat(48) + text + '─'.repeat(48));
    expect((await planned(escpos, { language })).warnings).toEqual([]);
  });
});

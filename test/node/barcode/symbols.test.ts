import { describe, expect, test } from 'vitest';
import { checkBarcodes, encodeBarcode } from '../../../src/barcode/client.ts';
import { SYMBOLOGIES } from '../../../src/model/barcode.ts';
import { isBlack } from '../../../src/model/bitmap.ts';
import { BARCODE_SAMPLES } from '../../support/barcode-samples.ts';
import { readBarcodes } from '../../support/zxing.ts';
import { enlarge } from './scan.ts';

test('there is a sample of every symbology', () => {
  expect(BARCODE_SAMPLES.map(({ symbology }) => symbology)).toEqual(SYMBOLOGIES);
});

describe.each(BARCODE_SAMPLES)('$symbology', ({ symbology, data, expected, readerOptions }) => {
  test('is read back by zxing', async () => {
    const found = await readBarcodes(enlarge(await encodeBarcode({ symbology, data })), readerOptions);
    expect(found.map(({ text }) => text)).toEqual([expected]);
  });

  test('has ink in its first and last column', async () => {
    const { modules } = await encodeBarcode({ symbology, data });
    const hasInk = (x) => Array.from({ length: modules.heightDots }, (_, y) => isBlack(modules, x, y)).includes(true);
    expect([hasInk(0), hasInk(modules.widthDots - 1)]).toEqual([true, true]);
  });

  test('is checked at the size it is drawn', async () => {
    const { modules, ...rest } = await encodeBarcode({ symbology, data });
    expect(await checkBarcodes([{ symbology, data }])).toEqual([
      { widthModules: modules.widthDots, heightModules: modules.heightDots, ...rest },
    ]);
  });

  test('refuses empty and huge data', async () => {
    await expect(encodeBarcode({ symbology, data: '' })).rejects.toThrow('it is empty');
    await expect(encodeBarcode({ symbology, data: '1'.repeat(5_000_000) })).rejects.toThrow('too long');
  });
});

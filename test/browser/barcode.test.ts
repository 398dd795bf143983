import { expect, test, vi } from 'vitest';
import { encodeBarcode } from '../../src/barcode/client.ts';
import { readBarcodes } from '../support/zxing.ts';

test('the worker encodes a symbol, and passes on the reason for a refusal', async () => {
  const posted = vi.spyOn(Worker.prototype, 'postMessage');
  const { modules } = await encodeBarcode({ symbology: 'maxicode', data: 'Parcel 1042' });
  expect(await readBarcodes(modules, { isPure: true, formats: ['MaxiCode'] })).toMatchObject([{ text: 'Parcel 1042' }]);
  await expect(encodeBarcode({ symbology: 'ean8', data: '49027200' })).rejects.toMatchObject({
    reason: 'invalid',
    message: 'The check digit of 49027200 should be 4.',
  });
  expect(posted).toHaveBeenCalledTimes(2);
});

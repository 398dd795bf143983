import { expect, test } from '@playwright/test';
import { webFontMegabytes } from '../support/web-font-receipts.ts';

test.skip(process.platform === 'win32', 'The memory is read with ps.');

test('a receipt in a web font of 0.5 MB adds under 1.5 MB to the renderer', async () => {
  const readings = await webFontMegabytes(40, { collects: true });
  expect((readings.at(-1) - readings[0]) / 30).toBeLessThan(1.5);
});

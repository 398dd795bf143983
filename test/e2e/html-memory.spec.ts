import { expect, test } from '@playwright/test';
import { JAPANESE_FONT, webFontMegabytes } from '../support/web-font-receipts.ts';

test.skip(process.platform === 'win32', 'The memory is read with ps.');

// A copy of the font for each receipt would come to 85 MB.
test('thirty more receipts in a large web font leave the renderer within 30 MB', async () => {
  const readings = await webFontMegabytes(40, { font: JAPANESE_FONT, collects: true });
  expect(readings.at(-1) - readings[0]).toBeLessThan(30);
});

import { expect, test } from '@playwright/test';
import { webFontMegabytes } from '../support/web-font-receipts.ts';

test.skip(process.platform === 'win32', 'The memory is read with ps.');

test('receipts in a web font leave nothing behind in the renderer', async () => {
  const [, afterTwenty, ...later] = await webFontMegabytes(70, { collects: true });
  // The fifty pictures would come to over 50 MB if the page kept them.
  expect(Math.min(...later.slice(-2)) - afterTwenty).toBeLessThan(25);
});

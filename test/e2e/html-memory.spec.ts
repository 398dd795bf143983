import { expect, test } from '@playwright/test';
import { openWebFontTill } from '../support/web-font-receipts.ts';

test.skip(process.platform === 'win32', 'The memory is read with ps.');

test('receipts in a web font leave nothing behind in the renderer', async ({ page }) => {
  const till = await openWebFontTill(page);
  const megabytesKept = async () => {
    await page.requestGC();
    return till.rendererMegabytes();
  };
  await till.print(10);
  const before = await megabytesKept();
  await till.print(30);
  // A picture that the page kept would come to over 2 MB.
  await expect.poll(megabytesKept).toBeLessThan(before + 35);
  await till.close();
});

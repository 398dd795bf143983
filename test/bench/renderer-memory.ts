import { test } from '@playwright/test';
import { openWebFontTill } from '../support/web-font-receipts.ts';

const RECEIPTS = Number(process.env.RECEIPTS ?? 1000);
const RECEIPTS_PER_ROW = 100;
const RECEIPTS_PER_READING = 10;

// Garbage is not collected for it: a real till gets no such help.
test('webFontMemory', async ({ page }) => {
  const till = await openWebFontTill(page);
  const rows = {};
  for (let printed = 0; printed < RECEIPTS; printed += RECEIPTS_PER_ROW) {
    const readings = [];
    for (let inRow = 0; inRow < RECEIPTS_PER_ROW; inRow += RECEIPTS_PER_READING) {
      await till.print(RECEIPTS_PER_READING);
      readings.push(await till.rendererMegabytes());
    }
    rows[`receipts ${printed + 1} to ${printed + RECEIPTS_PER_ROW}`] = {
      'renderer, least MB': Math.min(...readings),
      'most MB': Math.max(...readings),
    };
  }
  await till.close();
  console.log('\nwebFontMemory');
  console.table(rows);
});

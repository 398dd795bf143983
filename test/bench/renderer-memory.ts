import { test } from '@playwright/test';
import { RECEIPTS_PER_READING, webFontMegabytes } from '../support/web-font-receipts.ts';

const RECEIPTS = 1000;
const RECEIPTS_PER_ROW = 100;

// Garbage is not collected for it: a real till gets no such help.
test('webFontMemory', async () => {
  const readings = await webFontMegabytes(RECEIPTS);
  const rows = {};
  for (let printed = 0; printed < RECEIPTS; printed += RECEIPTS_PER_ROW) {
    const inRow = readings.splice(0, RECEIPTS_PER_ROW / RECEIPTS_PER_READING);
    rows[`receipts ${printed + 1} to ${printed + RECEIPTS_PER_ROW}`] = {
      'renderer, least MB': Math.min(...inRow),
      'most MB': Math.max(...inRow),
    };
  }
  console.log('\nwebFontMemory');
  console.table(rows);
});

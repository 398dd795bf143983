// Runs each measure of measures.js in a fresh page on the built library, and prints its table.
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { test } from '@playwright/test';
import { DIST_DIR, serveStatic } from '../support/static-server.ts';

const MEASURES = ['bytes', 'coldTasks', 'firstByte', 'photo', 'scaling', 'memory', 'longReceipt', 'labelBatch'];
const folder = (path) => fileURLToPath(new URL(path, import.meta.url));

let site;
test.beforeAll(async ({ browser }) => {
  site = await serveStatic({
    folders: {
      '/': folder('.'),
      '/lib/': `${DIST_DIR}/lib`,
      '/peer/': folder('../../node_modules/@point-of-sale/receipt-printer-encoder/dist'),
    },
    files: { '/index.html': '<!doctype html><body>' },
    // An isolated page gets a finer clock, and may measure its memory.
    headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
  });
  console.log(`Chromium ${browser.version()} on ${cpus().length} x ${cpus()[0].model}`);
});
test.afterAll(() => site.close());

for (const measure of MEASURES) {
  test(measure, async ({ page }) => {
    await page.goto(site.origin);
    const rows = await page.evaluate(async (name) => (await import('/measures.js'))[name](), measure);
    console.log(`\n${measure}`);
    console.table(rows);
  });
}

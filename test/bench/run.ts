// Runs each measure of measures/ in a fresh page on the built library, and prints its table.
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { test } from '@playwright/test';
import { DIST_DIR, serveStatic } from '../support/static-server.ts';
import { parcelFiles } from './parcels.ts';
import './renderer-memory.ts';

const MEASURES = {
  bytes: ['bytes', 'labelFiles'],
  processor: ['coldTasks', 'previewTasks', 'firstByte', 'photo', 'scaling', 'longQueue', 'memory'],
  'paper-time': ['slowRadio', 'drawnPages', 'longReceipt', 'labelBatch', 'shelfBatch'],
  zpl: ['zplLabel'],
};
const folder = (path) => fileURLToPath(new URL(path, import.meta.url));

let site;
test.beforeAll(async ({ browser }) => {
  site = await serveStatic({
    folders: {
      '/': folder('.'),
      '/html/': folder('../browser/html'),
      '/lib/': `${DIST_DIR}/lib`,
      '/support/': folder('../support'),
      '/peer/': folder('../../node_modules/@point-of-sale/receipt-printer-encoder/dist'),
    },
    files: { '/index.html': '<!doctype html><body>', ...(await parcelFiles(browser)) },
    // An isolated page gets a finer clock, and may measure its memory.
    headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
  });
  console.log(`Chromium ${browser.version()} on ${cpus().length} x ${cpus()[0].model}`);
});
test.afterAll(() => site.close());

for (const [file, measures] of Object.entries(MEASURES)) {
  for (const measure of measures) {
    test(measure, async ({ page }) => {
      await page.goto(site.origin);
      const run = async ([path, name]) => (await import(path))[name]();
      const rows = await page.evaluate(run, [`/measures/${file}.js`, measure]);
      console.log(`\n${measure}`);
      console.table(rows);
    });
  }
}

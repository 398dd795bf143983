import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { launchOptions } from '../.tools/browser.js';
import { sourcePlugins } from '../.tools/source-plugins.ts';
import { referenceDir } from './support/reference-data.ts';

const root = fileURLToPath(new URL('..', import.meta.url));
// A test in the browser cannot list a folder.
const referenceImages = referenceDir ? readdirSync(`${referenceDir}/images`, { recursive: true }) : [];
const referenceZpl = referenceDir ? readdirSync(`${referenceDir}/zpl`, { recursive: true }) : [];
// Many tests wait on a printer's clock, so they overlap well even on two cores.
const maxWorkers = Math.max(3, availableParallelism() - 1);
const shared = { maxWorkers, testTimeout: 60_000, provide: { referenceDir, referenceImages, referenceZpl } };

export default defineConfig({
  root,
  test: {
    globalSetup: 'test/support/reference-data.ts',
    projects: [
      {
        root,
        plugins: sourcePlugins(),
        // Loading the library afresh for each file would take a third of the run.
        test: { ...shared, name: 'node', include: ['test/node/**/*.test.ts'], isolate: false },
      },
      {
        root,
        plugins: sourcePlugins(),
        server: { fs: { allow: [root, referenceDir].filter(Boolean) } },
        // Named ahead and never looked for, because finding one in mid-run makes Vite reload the page under a test.
        optimizeDeps: {
          noDiscovery: true,
          include: [
            '@messageformat/parser',
            '@point-of-sale/codepage-encoder',
            '@point-of-sale/receipt-printer-encoder',
            'bidi-js',
            'fast-check',
            'fflate',
            'get-east-asian-width',
            'iconv-lite',
            'iconv-lite/encodings/dbcs-codec.js',
            'iconv-lite/encodings/sbcs-data-generated.js',
            'idb',
            'jsbarcode',
            'lit',
            'lit/directives/keyed.js',
            'valibot',
            'image-meta',
            'upng-js',
            'zxing-wasm/reader',
          ],
        },
        test: {
          ...shared,
          name: 'browser',
          include: ['test/browser/**/*.test.ts'],
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions: launchOptions() }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});

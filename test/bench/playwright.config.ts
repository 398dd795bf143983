import { defineConfig } from '@playwright/test';
import { launchOptions } from '../../.tools/browser.js';

const { executablePath, args } = launchOptions();

export default defineConfig({
  testMatch: 'run.ts',
  outputDir: '../../.cache/bench',
  timeout: 900_000,
  workers: 1,
  reporter: 'dot',
  // Or each measurement of memory waits up to 20 s for a garbage collection.
  use: { launchOptions: { executablePath, args: [...args, '--enable-blink-features=ForceEagerMeasureMemory'] } },
});

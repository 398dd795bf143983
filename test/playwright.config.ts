import { defineConfig } from '@playwright/test';
import { launchOptions } from '../.tools/browser.js';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './support/run-folder.ts',
  outputDir: `${process.env.DIST_DIR ?? '../.cache'}/playwright`,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  // Many tests wait for paper, so three overlap well even on two cores.
  workers: 3,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: launchOptions() },
});

import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { test as base } from './serial-rig.ts';
import { DIST_DIR, serveStatic } from './static-server.ts';

export const APP_DIR = `${DIST_DIR}/app`;
export const APP_PATH = '/shops/till/';

/** Playwright's `test`, with the serial `rig`, and a `site` that serves the built app from a sub-path. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const site = await serveStatic({ folders: { [APP_PATH]: APP_DIR } });
    await use(Object.assign(site, { url: site.origin + APP_PATH }));
    await site.close();
  },
});

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const printerStatus = (page) => page.locator('sato-printer').getByRole('status');
export const jobStates = (page) => page.locator('sato-printer').evaluate(({ jobs }) => jobs.map(({ state }) => state));
export const openScreen = (page, name) => page.getByRole('navigation').getByRole('link', { name }).click();

export async function openApp(page, address) {
  await page.goto(address);
  await expect(printerStatus(page)).toContainText('Ready');
  return page;
}

/** Pairs the rig's printer, from any screen. */
export async function pairRig(page, name) {
  await openScreen(page, 'Printers');
  await page.getByLabel('Save it as').fill(name);
  await page.getByRole('button', { name: /^Serial/ }).click();
  await expect(page.getByText(/Paired with a SATO/)).toBeVisible();
  await expect(printerStatus(page)).toContainText(/Ready\s*SATO/);
}

export async function virtualPaper(page) {
  const paper = await page.locator('sato-printer').evaluate(({ virtualPrinter }) => {
    const bitmap = virtualPrinter.paper();
    return { ...bitmap, bytes: [...bitmap.bytes] };
  });
  return { ...paper, bytes: Uint8Array.from(paper.bytes) };
}

export async function downloadedJson(page, trigger) {
  const [download] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return JSON.parse(await readFile(await download.path(), 'utf8'));
}

export async function chooseFile(page, trigger, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), trigger.click()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

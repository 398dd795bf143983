import { rmSync } from 'node:fs';
import { test as base, expect } from '@playwright/test';
import { serveStatic } from '../../support/static-server.ts';
import { readBarcodes } from '../../support/zxing.ts';
import { BARCODE } from './fixtures/job.js';
import { copyOfProject, temporaryFolder } from './install.ts';

const JOB = ['open', 'latin', 'cjk', 'image', 'barcode'];
export const BOTH_WORKERS = ['convertImage', 'draw', 'encode'];

export function pageWith(script, body = '') {
  return `<!doctype html><meta charset="utf-8"><title>Till</title>${body}<script type="module" src="${script}"></script>`;
}

/** A site with no bundler, which takes the library from `libUrl`. */
export function plainSite({ folder, lib }, libUrl = '/lib') {
  const main = `
    import * as sato from '${libUrl}/index.js';
    import '${libUrl}/element.js';
    import * as virtual from '${libUrl}/virtual.js';
    import { till } from './job.js';
    window.till = till(sato, virtual);`;
  return { folders: { '/': folder, '/lib/': lib }, files: { '/index.html': pageWith('main.js'), '/main.js': main } };
}

/** Runs in the page. Notes what workers have really answered, and what the page's policy has refused. */
function observe() {
  const seen = (window.seen = { answered: new Set(), violations: [], onRequest: () => {} });
  addEventListener('securitypolicyviolation', (event) => seen.violations.push(event.effectiveDirective));
  window.Worker = class extends Worker {
    postMessage(request) {
      this.addEventListener('message', ({ data }) => {
        if (data.type === 'result' && data.id === request.id) seen.answered.add(request.method);
      });
      super.postMessage(request);
      seen.onRequest(this, request);
    }
  };
}

export async function openTill(page, url) {
  await page.addInitScript(observe);
  await page.goto(url);
  await page.waitForFunction(() => window.till);
  return {
    run: (...steps) => page.evaluate((names) => window.till.run(...names), steps),
    paper: () => page.evaluate(() => window.till.paper()),
    answeredByWorkers: () => page.evaluate(() => [...window.seen.answered].sort()),
    violations: () => page.evaluate(() => window.seen.violations),
  };
}

export async function barcodesOn(paper) {
  return (await readBarcodes({ ...paper, bytes: Uint8Array.from(paper.bytes) })).map(({ text }) => text);
}

export const test = base.extend({
  /** A project outside the checkout, with the tarball installed. */
  project: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const folder = temporaryFolder();
      await use(await copyOfProject(folder));
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  /** The job's paper from the simplest site of all, which every other must match. */
  expectedPaper: [
    async ({ browser, project }, use) => {
      const [site, page] = await Promise.all([serveStatic(plainSite(project)), browser.newPage()]);
      const till = await openTill(page, site.origin);
      await till.run(...JOB);
      const paper = await till.paper();
      await Promise.all([page.close(), site.close()]);
      expect(await barcodesOn(paper)).toEqual([BARCODE]);
      await use(paper);
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  // eslint-disable-next-line no-empty-pattern -- as above
  serve: async ({}, use) => {
    const sites = [];
    await use(async (options) => sites[sites.push(await serveStatic(options)) - 1]);
    await Promise.all(sites.map((site) => site.close()));
  },
  /** Prints the job at a URL, and checks all that must hold wherever the library runs. */
  printsAt: async ({ page, expectedPaper }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(async (url, prepare = () => {}) => {
      const till = await openTill(page, url);
      await prepare();
      await till.run(...JOB);
      expect(JSON.stringify(await till.paper()) === JSON.stringify(expectedPaper), 'the same paper').toBe(true);
      const sharesCore = () => document.createElement('sato-printer').printer instanceof window.till.sato.PosPrinter;
      expect(await page.evaluate(sharesCore)).toBe(true);
      expect(await page.evaluate(() => ['Buffer', 'global', 'process'].filter((name) => name in window))).toEqual([]);
      expect(errors).toEqual([]);
      return till;
    });
  },
});

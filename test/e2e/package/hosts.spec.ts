import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { build, createServer } from 'vite';
import webpack from 'webpack';
import { isBlack } from '../../../src/model/bitmap.ts';
import { BOTH_WORKERS, pageWith, plainSite, test } from './harness.ts';

const policy = (value) => ({ 'content-security-policy': value });
const CORS = { 'access-control-allow-origin': '*' };

function viteApp({ folder }) {
  writeFileSync(join(folder, 'index.html'), pageWith('./bundled.js'));
  return { root: folder, configFile: false, logLevel: 'error' };
}

test('the paper that every host must match has all of the job on it', ({ expectedPaper: { pages, problems } }) => {
  const [latin, cjk, image] = pages;
  const ink = (page, left, right) => {
    const dots = Array.from({ length: (right - left) * page.heightDots }, (_, index) => index);
    return dots.filter((dot) => isBlack(page, left + (dot % (right - left)), Math.floor(dot / (right - left)))).length;
  };
  expect(problems).toEqual([]);
  expect([ink(latin, 36, 48) > 0, ink(latin, 48, 576)]).toEqual([true, 0]);
  // Three boxes for missing glyphs would all have the same ink.
  expect(new Set([ink(cjk, 0, 24), ink(cjk, 24, 48), ink(cjk, 48, 72), ink(cjk, 72, 576), 0]).size).toBe(4);
  expect(ink(image, 0, 576)).toBe(96 ** 2 - 48 ** 2);
});

test("Vite's dev server", { tag: '@release' }, async ({ page, project, printsAt }) => {
  const optimizeDeps = { entries: 'index.html' };
  const server = await createServer({ ...viteApp(project), optimizeDeps, server: { host: '127.0.0.1', port: 0 } });
  try {
    const till = await printsAt((await server.listen()).resolvedUrls.local[0]);
    expect(await till.answeredByWorkers()).toEqual(BOTH_WORKERS);
    // Pre-bundling moves the library away from its workers, which is the hazard.
    const urls = (await page.requests()).map((request) => request.url());
    expect(urls).toContainEqual(expect.stringContaining('/.vite/deps/sato-printer.js'));
  } finally {
    await server.close();
  }
});

async function survivesFailedLoad(site, till) {
  site.refuses = () => true;
  await expect(till.run('shiftJis')).rejects.toThrow('Could not load code page 932');
  site.refuses = () => false;
  await till.run('shiftJis');
}

test('a Vite build', async ({ project, serve, printsAt }) => {
  await build({ ...viteApp(project), build: { outDir: 'vite-out' } });
  const site = await serve({ folders: { '/': join(project.folder, 'vite-out') } });
  const till = await printsAt(site.origin);
  expect(await till.answeredByWorkers()).toEqual(BOTH_WORKERS);
  await survivesFailedLoad(site, till);
});

// Minifying every font takes webpack a minute, so only `npm run test:release` does it.
for (const minimize of [false, true]) {
  const title = minimize ? 'a minified webpack build @release' : 'a webpack build';
  test(title, async ({ project: { folder }, serve, printsAt }) => {
    test.setTimeout(300_000);
    const path = join(folder, 'webpack-out');
    const { errors, warnings } = (
      await promisify(webpack)({
        mode: 'production',
        context: folder,
        entry: './bundled.js',
        output: { path },
        optimization: { minimize },
        performance: false,
      })
    ).toJson('errors-warnings');
    expect([...errors, ...warnings]).toEqual([]);
    const html = '<!doctype html><meta charset="utf-8"><script defer src="main.js"></script>';
    const site = await serve({ folders: { '/': path }, files: { '/index.html': html } });
    const till = await printsAt(site.origin);
    expect(await till.answeredByWorkers()).toEqual(BOTH_WORKERS);
    await survivesFailedLoad(site, till);
  });
}

test('a plain page, with the library on another origin', async ({ project, serve, printsAt }) => {
  const cdn = await serve({ folders: { '/': project.lib }, headers: CORS });
  const till = await printsAt((await serve(plainSite(project, cdn.origin))).origin);
  expect(await till.answeredByWorkers()).toEqual(BOTH_WORKERS);
});

test('another origin, and a policy that allows blob workers', async ({ project, serve, printsAt }) => {
  const cdn = await serve({ folders: { '/': project.lib }, headers: CORS });
  const headers = policy(`script-src 'self' ${cdn.origin}; worker-src blob: ${cdn.origin}`);
  const till = await printsAt((await serve({ ...plainSite(project, cdn.origin), headers })).origin);
  expect(await till.answeredByWorkers()).toEqual(BOTH_WORKERS);
  expect(await till.violations()).toEqual([]);
});

test("a page under default-src 'self'", async ({ page, project, serve, printsAt }) => {
  const till = await printsAt((await serve({ ...plainSite(project), headers: policy("default-src 'self'") })).origin);
  await page.evaluate(() => document.body.append(document.createElement('sato-printer')));
  await expect(page.locator('sato-printer [part=base]')).toHaveCSS('border-top-width', '1px');
  expect(await till.answeredByWorkers()).toEqual(BOTH_WORKERS);
  expect(await till.violations()).toEqual([]);
});

test('a page that forbids workers', async ({ project, serve, printsAt }) => {
  const headers = policy("default-src 'self'; worker-src 'none'");
  const till = await printsAt((await serve({ ...plainSite(project), headers })).origin);
  expect(await till.answeredByWorkers()).toEqual([]);
  expect(await till.violations()).toEqual(['worker-src', 'worker-src']);
});

test.describe('another origin, and a policy that forbids blob workers', () => {
  async function siteOf(project, serve) {
    const cdn = await serve({ folders: { '/': project.lib }, headers: CORS });
    const headers = policy(`default-src 'self'; script-src 'self' ${cdn.origin}`);
    const site = await serve({ ...plainSite(project, cdn.origin), headers });
    site.refuses = (path) => path.startsWith('/lib/') && !path.endsWith('.worker.js');
    return site;
  }

  test('prints on the main thread', async ({ project, serve, printsAt }) => {
    const till = await printsAt((await siteOf(project, serve)).origin);
    expect(await till.answeredByWorkers()).toEqual([]);
  });

  test('uses copies of the workers after setWorkerBaseUrl', async ({ page, project, serve, printsAt }) => {
    const { origin } = await siteOf(project, serve);
    const till = await printsAt(origin, () => page.evaluate(() => window.till.sato.setWorkerBaseUrl('/lib')));
    expect(await till.answeredByWorkers()).toEqual(BOTH_WORKERS);
    expect(await till.violations()).toEqual([]);
  });
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import vue from '@vitejs/plugin-vue';
import { build } from 'vite';
import { barcodesOn, pageWith, test } from './harness.ts';
import { ROOT } from './install.ts';

const GUIDE = readFileSync(join(ROOT, 'docs/embedding.md'), 'utf8').replaceAll('\r\n', '\n');

/** The code blocks under a heading of the guide. */
function examples(heading) {
  const section = GUIDE.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  return Array.from(section.matchAll(/^```\w+\n(.*?)^```$/gms), ([, code]) => code);
}

/** Builds an app with Vite. Frameworks come from the checkout, and the library from the tarball. */
async function built({ folder }, name, files) {
  const root = join(folder, name);
  mkdirSync(root, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(root, file), text);
  const alias = [{ find: /^(react|react-dom|vue)(?=\/|$)/, replacement: join(ROOT, 'node_modules/$1') }];
  const [, vueOptions] = /vue\((.*)\)/.exec(examples('Vue')[1]);
  const plugins = [vue(new Function(`return ${vueOptions}`)())];
  await build({ root, configFile: false, logLevel: 'error', plugins, resolve: { alias } });
  return { folders: { '/': join(root, 'dist') } };
}

/** Switches to the virtual printer, as the guide says to, and clicks the example's button. */
async function print(page, { origin }) {
  await page.goto(origin);
  const printer = page.locator('sato-printer');
  await printer.evaluate((element) => element.setAttribute('virtual', ''));
  await page.getByRole('button', { name: /^Print/ }).click();
  await expect.poll(() => printer.evaluate(({ jobs }) => jobs.map(({ state }) => state))).toEqual(['printed']);
  return printer.evaluate(({ virtualPrinter }) => {
    const paper = virtualPrinter.paper();
    return { ...paper, bytes: [...paper.bytes] };
  });
}

async function expectReceipt(page, site) {
  expect(await barcodesOn(await print(page, site))).toEqual(['1042']);
  await expect(page.locator('output')).toHaveText('Printed');
}

const [RECEIPT] = examples('A receipt');

test('the five-line start', async ({ page, project, serve }) => {
  const [, html] = examples('Start');
  const paper = await print(page, await serve(await built(project, 'start', { 'index.html': html })));
  expect(paper.bytes.some((byte) => byte !== 0)).toBe(true);
});

test('the plain HTML example', async ({ page, project, serve }) => {
  const files = { '/index.html': examples('Plain HTML')[0], '/receipt.js': RECEIPT };
  await expectReceipt(page, await serve({ folders: { '/sato-printer/': project.lib }, files }));
});

test('the React example', async ({ page, project, serve }) => {
  const main = `
    import { StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    import { Checkout } from './Checkout.jsx';
    createRoot(document.querySelector('div')).render(<StrictMode><Checkout orderId="1042" /></StrictMode>);`;
  const files = {
    'index.html': pageWith('./main.jsx', '<div></div>'),
    'main.jsx': main,
    'Checkout.jsx': examples('React')[0],
    'receipt.js': RECEIPT,
  };
  await expectReceipt(page, await serve(await built(project, 'react', files)));
  await expect(page.locator('body > div > p')).toHaveText('Printer: ready');
});

test('the Vue example', async ({ page, project, serve }) => {
  const main = `
    import { createApp } from 'vue';
    import Checkout from './Checkout.vue';
    createApp(Checkout, { orderId: '1042' }).mount('div');`;
  const files = {
    'index.html': pageWith('./main.js', '<div></div>'),
    'main.js': main,
    'Checkout.vue': examples('Vue')[0],
    'receipt.js': RECEIPT,
  };
  await expectReceipt(page, await serve(await built(project, 'vue', files)));
  await expect(page.locator('body > div > p')).toHaveText('Printer: ready');
});

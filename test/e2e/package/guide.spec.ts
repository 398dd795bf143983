import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import vue from '@vitejs/plugin-vue';
import { build } from 'vite';
import { inkLines } from '../../support/ink-lines.ts';
import { pageWith, test } from './harness.ts';
import { ROOT, run } from './install.ts';

const GUIDE = readFileSync(join(ROOT, 'docs/embedding.md'), 'utf8').replaceAll('\r\n', '\n');

/** The code blocks under a heading of the guide. */
function examples(heading) {
  const section = GUIDE.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  return Array.from(section.matchAll(/^```\w+\n(.*?)^```$/gms), ([, code]) => code);
}

/** Makes an app's folder. Frameworks come from the checkout, and the library from the tarball. */
function appWith({ folder }, name, files) {
  const root = join(folder, name);
  mkdirSync(join(root, 'node_modules/@types'), { recursive: true });
  for (const module of ['react', 'react-dom', 'vue', '@types/react']) {
    symlinkSync(join(ROOT, 'node_modules', module), join(root, 'node_modules', module), 'junction');
  }
  for (const [file, text] of Object.entries(files)) writeFileSync(join(root, file), text);
  return root;
}

async function built(root, options = {}) {
  const [, vueOptions] = /vue\((.*)\)/.exec(examples('Vue')[1]);
  const plugins = [vue(new Function(`return ${vueOptions}`)())];
  await build({ root, configFile: false, logLevel: 'error', plugins, build: options });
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

/** Each example's receipt has two lines. A third would be its button. */
async function expectReceipt(page, site) {
  expect(inkLines(await print(page, site))).toHaveLength(2);
  await expect(page.locator('output')).toHaveText('Printed');
}

test('the tag', async ({ page, project, serve }) => {
  const body = '<div id="receipt"><h2>Corner Café</h2><p>Espresso</p></div><button onclick="print()">Print</button>';
  const files = { '/index.html': `<!doctype html><meta charset="utf-8">${examples('One tag')[0]}${body}` };
  const site = await serve({ folders: { '/sato-printer/': project.lib }, files });
  expect(inkLines(await print(page, site))).toHaveLength(2);
});

test('the element', async ({ page, project, serve }) => {
  const [, html] = examples('The element');
  const site = await serve(await built(appWith(project, 'start', { 'index.html': html })));
  expect(inkLines(await print(page, site))).toHaveLength(2);
});

test('the plain HTML example', async ({ page, project, serve }) => {
  const files = { '/index.html': examples('Plain HTML')[0] };
  await expectReceipt(page, await serve({ folders: { '/sato-printer/': project.lib }, files }));
});

const [CHECKOUT] = examples('React and Next.js');

test('the React example, on a page that a server rendered', { tag: '@release' }, async ({ page, project, serve }) => {
  const checkout = `<StrictMode><Checkout orderId="1042" /></StrictMode>`;
  const imports = `import { StrictMode } from 'react'; import { Checkout } from './checkout.tsx';`;
  const root = appWith(project, 'react', {
    'checkout.tsx': CHECKOUT,
    'server.jsx': `${imports} import { renderToString } from 'react-dom/server'; console.log(renderToString(${checkout}));`,
    'main.jsx': `${imports} import { hydrateRoot } from 'react-dom/client'; hydrateRoot(document.querySelector('div'), ${checkout});`,
  });
  await built(root, { ssr: 'server.jsx', outDir: 'server' });
  const markup = await run(root, process.execPath, 'server/server.js');
  expect(markup).toContain('<sato-printer');
  writeFileSync(join(root, 'index.html'), pageWith('./main.jsx', `<div>${markup}</div>`));

  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await expectReceipt(page, await serve(await built(root)));
  await expect(page.locator('body > div > p')).toHaveText('Printer: ready');
  expect(errors).toEqual([]);
});

test('JSX knows the elements', { tag: '@release' }, async ({ project }) => {
  const uses = `
    import 'sato-printer/element';
    export const preview = <sato-preview content={{ text: 'Café' }} media-width-mm="48" className="paper" />;
    export const printer = <sato-printer virtual onsato-job={({ detail }) => detail.job.pagesPrinted.toFixed()} />;
    // @ts-expect-error There is no such model.
    export const wrongModel = <sato-printer model="PV5" />;
    // @ts-expect-error It can only be read.
    export const readOnly = <sato-printer jobs={[]} />;`;
  const root = appWith(project, 'jsx', { 'checkout.tsx': CHECKOUT, 'uses.tsx': uses });
  // The package's types must lie beside React's, as they do in a real project.
  const filter = (path) => !path.endsWith('.js');
  cpSync(join(project.lib, '../..'), join(root, 'node_modules/sato-printer'), { recursive: true, filter });
  const flags = '--noEmit --strict --skipDefaultLibCheck --target es2022 --module preserve --jsx react-jsx'.split(' ');
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(await run(root, process.execPath, tsc, ...flags, 'checkout.tsx', 'uses.tsx')).toBe('');
});

test('the Vue example', { tag: '@release' }, async ({ page, project, serve }) => {
  const main = `
    import { createApp } from 'vue';
    import Checkout from './Checkout.vue';
    createApp(Checkout, { orderId: '1042' }).mount('div');`;
  const files = {
    'index.html': pageWith('./main.js', '<div></div>'),
    'main.js': main,
    'Checkout.vue': examples('Vue')[0],
  };
  await expectReceipt(page, await serve(await built(appWith(project, 'vue', files))));
  await expect(page.locator('body > div > p')).toHaveText('Printer: ready');
});

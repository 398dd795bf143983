import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { DIST_DIR, serveStatic } from '../support/static-server.ts';

const PAGE = `<!doctype html><html lang="en"><title>Element</title><meta name="color-scheme" content="light dark">
<style>#styled { --sato-background: rgb(1, 2, 3) } #styled::part(title) { color: rgb(250, 240, 0) }</style>
<script type="module" src="/lib/element.js"></script><main><h1>Element</h1></main>`;

let site;
test.beforeAll(async () => {
  site = await serveStatic({ folders: { '/lib/': `${DIST_DIR}/lib` }, files: { '/index.html': PAGE } });
});
test.afterAll(() => site.close());

/** One element in each state, with the state as its id. */
async function showEveryState(page) {
  await page.goto(site.origin);
  await page.evaluate(async () => {
    const { VirtualPrinter } = await import('/lib/virtual.js');
    const add = (tag, properties) =>
      document.querySelector('main').appendChild(Object.assign(document.createElement(tag), properties));
    const show = (id, fault, options) => {
      const device = new VirtualPrinter(options);
      if (fault) device.setFault(fault, true);
      return add('sato-printer', { id, name: id, port: device.port }).submit('line\n'.repeat(100));
    };
    add('sato-printer', { id: 'unpaired' });
    add('sato-preview', { content: 'Hello' });
    await show('ready');
    await show('printing', undefined, { paperSpeedMmPerS: 1 });
    await show('paper-out', 'paper-out');
    await show('reconnecting', 'unplug');
    await show('fault', 'overheat');
    await show('in-doubt', undefined, { rollLengthDots: 40, firmware: { afterFault: 'drop' } });
  });
  for (const state of ['unpaired', 'ready', 'printing', 'paper-out', 'reconnecting', 'fault']) {
    await expect(page.locator(`#${state}`)).toHaveJSProperty('state', state);
  }
  await expect(page.getByRole('alert')).toContainText('may not have printed');
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`every state is free of accessibility faults, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await showEveryState(page);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  });
}

test('a button works by keyboard, and focus stays in the element when it goes', async ({ page }) => {
  await showEveryState(page);
  const element = page.locator('#paper-out');
  await element.getByRole('button', { name: 'Cancel job' }).press('Enter');
  await expect(element.getByRole('button')).toHaveCount(0);
  await expect(element.getByRole('group')).toBeFocused();
});

test('parts and custom properties style it', async ({ page }) => {
  await page.goto(site.origin);
  await page.locator('main').evaluate((main) => (main.innerHTML = '<sato-printer id="styled"></sato-printer>'));
  await expect(page.getByRole('group')).toHaveCSS('background-color', 'rgb(1, 2, 3)');
  await expect(page.getByText('No printer paired')).toHaveCSS('color', 'rgb(250, 240, 0)');
});

test('an idle page prepares for HTML, unless the site last printed something else', async ({ page }) => {
  const openTill = async () => {
    await page.goto(site.origin);
    site.requests.length = 0;
    await page.locator('main').evaluate((main) => (main.innerHTML += '<sato-printer virtual></sato-printer>'));
    await expect(page.locator('sato-printer')).toHaveJSProperty('state', 'ready');
  };
  const print = (content) => page.locator('sato-printer').evaluate((element, given) => element.print(given), content);
  const untilIdle = () => page.evaluate(() => new Promise((idle) => setTimeout(() => requestIdleCallback(idle), 1500)));
  const htmlParts = () => site.requests.filter((path) => /\/(html-|ink-|raster\.worker)/.test(path));

  await openTill();
  await expect.poll(htmlParts).toHaveLength(3);
  await untilIdle();
  site.requests.length = 0;
  await print({ html: '<h2>Sale</h2>' });
  expect(site.requests).toEqual([]);

  await print({ text: 'Sale' });
  await openTill();
  await untilIdle();
  expect(htmlParts()).toEqual([]);
});

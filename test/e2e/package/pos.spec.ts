import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { DIST_DIR } from '../../support/static-server.ts';
import { barcodesOn, test } from './harness.ts';

test.use({ serviceWorkers: 'block' });

test('the demo till starts on the virtual printer, and prints the receipt on its screen once', async ({
  page,
  serve,
}) => {
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  const site = await serve({ folders: { '/shop/': `${DIST_DIR}/app` } });
  await page.goto(`${site.origin}/shop/pos.html`);
  await expect(page.locator('meta[http-equiv]')).toHaveAttribute('content', /default-src 'self'/);

  const virtualSwitch = page.getByRole('switch', { name: 'Use the virtual printer' });
  await expect(virtualSwitch).toBeChecked();
  for (const name of [/^Espresso/, /^Matcha/, /^Croissant/, 'One more Espresso', 'One less Croissant']) {
    await page.getByRole('button', { name }).click();
  }
  await expect(page.locator('output')).toHaveText('€8.60');
  await expect(page.locator('#receipt tbody tr')).toHaveText([/2\s*Espresso\s*€4.40/, /1\s*Matcha latte\s*€4.20/]);

  for (const [colorScheme, width] of [
    ['light', 1280],
    ['dark', 360],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }

  await page.getByRole('button', { name: 'Pay and print' }).dblclick();
  await expect(page.locator('.outcome')).toHaveText(/^Order \w+: receipt printed\.$/);
  await expect(page.locator('output')).toHaveText('€0.00');
  const { ids, paper } = await page.locator('sato-printer').evaluate(({ jobs, virtualPrinter }) => {
    const bitmap = virtualPrinter.paper();
    return { ids: jobs.map(({ id }) => id), paper: { ...bitmap, bytes: [...bitmap.bytes] } };
  });
  expect(ids).toHaveLength(1);
  expect((await barcodesOn(paper)).map((code) => `order-${code}`)).toEqual(ids);
  await expect(page.getByRole('img', { name: /came out of the virtual printer/ })).toBeVisible();
  expect(errors).toEqual([]);

  await virtualSwitch.uncheck();
  await expect(page.locator('sato-printer')).toHaveJSProperty('state', 'unpaired');
  await expect(virtualSwitch).not.toBeChecked();
});

test('the demo till takes the printer and paper of the app, and keeps an item tapped just after Pay', async ({
  page,
  serve,
}) => {
  const site = await serve({ folders: { '/': `${DIST_DIR}/app` } });
  await page.addInitScript(() => {
    const settings = { model: 'PV3', media: { kind: 'continuous', widthMm: 48 } };
    const port = { kind: 'serial', usbVendorId: 1, usbProductId: 1, lookalikes: 1 };
    localStorage['sato-printer:printer:Counter'] = JSON.stringify({ version: 1, name: 'Counter', settings, port });
  });
  await page.goto(`${site.origin}/pos.html`);
  const printer = page.locator('sato-printer');
  await expect(printer).toHaveJSProperty('name', 'Counter');
  await page.getByRole('switch', { name: 'Use the virtual printer' }).check();

  await page.getByRole('button', { name: /^Espresso/ }).click();
  await page.evaluate(() => ['.pay', '.products button:last-child'].map((key) => document.querySelector(key).click()));
  await expect(page.locator('.outcome')).toHaveText(/receipt printed/);
  await expect(page.locator('.basket .name')).toHaveText(['Crème brûlée']);
  const paper = await printer.evaluate(({ virtualPrinter }) => {
    const bitmap = virtualPrinter.paper();
    return { ...bitmap, bytes: [...bitmap.bytes] };
  });
  const inkedColumns = new Set(paper.bytes.flatMap((byte, index) => (byte ? index % (paper.widthDots / 8) : [])));
  // A byte is eight dots, which is a millimetre.
  expect(Math.max(...inkedColumns) - Math.min(...inkedColumns)).toBeLessThan(48);
});

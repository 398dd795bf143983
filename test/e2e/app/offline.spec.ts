import { readdirSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import {
  APP_DIR,
  APP_PATH,
  button,
  jobStates,
  openApp,
  openScreen,
  pairRig,
  printerStatus,
  test,
  virtualPaper,
} from '../../support/app-site.ts';
import { readBarcodes } from '../../support/zxing.ts';

// The roll ends in the tenth label, which holds a batch there for as long as a test needs.
test.use({ printerOptions: { paperSpeedMmPerS: 127, rollLengthDots: 1200 } });

const builtFiles = () =>
  readdirSync(APP_DIR, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => `${parentPath}/${name}`.slice(APP_DIR.length + 1));

const untilReadyOffline = (page) => expect(page.getByText('Ready to work offline')).toBeVisible({ timeout: 60_000 });
const isSecondRelease = (page) => page.locator('meta[name=second-release]');

/** As a deployment does: every script but the fonts gets a new name, and the old ones are gone from the server. */
function publishSecondRelease(site) {
  const scripts = builtFiles().filter((path) => /^assets\/(?!font-).*\.js$/.test(path));
  const names = new RegExp(scripts.map((path) => path.slice('assets/'.length, -'.js'.length)).join('|'), 'g');
  const rename = (text) => text.replace(names, '$&2');
  const read = (path) => rename(readFileSync(`${APP_DIR}/${path}`, 'utf8'));
  for (const path of scripts) site.files[APP_PATH + rename(path)] = read(path);
  site.files[`${APP_PATH}index.html`] = read('index.html').replace('<title>', '<meta name="second-release"><title>');
  site.files[`${APP_PATH}service-worker.js`] = read('service-worker.js').replace(
    /("revision":"\w+)(","url":"index.html")/,
    '$1b$2',
  );
  site.refuses = (path) => scripts.includes(path.slice(APP_PATH.length));
}

const lookForUpdate = (page) => page.evaluate(() => dispatchEvent(new Event('online')));

test('after one visit everything works with the server gone, under the policy, with no other host', async ({
  context,
  site,
}) => {
  const [addresses, complaints] = [[], []];
  context.on('request', (request) => addresses.push(request.url()));
  context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  context.on('weberror', (error) => complaints.push(error.error().message));
  const first = await openApp(await context.newPage(), `${site.url}#jobs`);
  await untilReadyOffline(first);
  const cached = await first.evaluate(async () => {
    const cache = await caches.open((await caches.keys()).find((name) => name.includes('precache')));
    return (await cache.keys()).map(({ url }) => new URL(url).pathname);
  });
  expect([...cached, `${APP_PATH}service-worker.js`].sort()).toEqual(
    builtFiles()
      .map((path) => APP_PATH + path)
      .sort(),
  );
  const manifest = await (await context.newCDPSession(first)).send('Page.getAppManifest');
  expect(manifest).toMatchObject({
    errors: [],
    manifest: { startUrl: site.url, scope: site.url, display: 'kStandalone' },
  });
  await first.close();
  await site.close();

  const page = await openApp(await context.newPage(), site.url);
  await page.getByLabel('Heading').fill('領収書 감사');
  await button(page, 'Print').click();
  await expect(page.getByText('Printed.')).toBeVisible();
  expect(await readBarcodes(await virtualPaper(page))).toMatchObject([{ text: 'HC-1042' }]);
  expect(addresses.join()).toMatch(/font-ko-/);
  for (const screen of ['Labels', 'Files', 'Jobs', 'Printers']) {
    await openScreen(page, screen);
    await expect(page.getByRole('heading', { name: screen, level: 1 })).toBeVisible();
  }
  await openApp(page, `${site.url}?kiosk&printer=Virtual+printer`);
  await expect(page.getByRole('navigation')).toHaveCount(0);
  await page.goto(`${site.url}pos.html`);
  await expect(printerStatus(page)).toBeVisible();

  expect(complaints).toEqual([]);
  expect(addresses.filter((address) => !address.startsWith(site.url) && !/^(data|blob):/.test(address))).toEqual([]);
  for (const name of ['index.html', 'pos.html']) {
    const policy = /Content-Security-Policy" content="([^"]*)/.exec(readFileSync(`${APP_DIR}/${name}`, 'utf8'))?.[1];
    expect(policy).toMatch(/^default-src 'self';/);
    expect(policy).not.toMatch(/unsafe|http|\*/);
  }
});

test('an update waits until no tab is printing, and spares waiting jobs and old tabs', async ({ rig, site }) => {
  const context = await rig.launch(site.origin);
  const printing = await openApp(await context.newPage(), site.url);
  await untilReadyOffline(printing);
  await pairRig(printing, 'Till');
  const other = await context.newPage();
  await other.goto(site.url);

  const codes = Array.from({ length: 12 }, (_, index) => `L${index + 1}`);
  await printing.locator('sato-printer').evaluate(async (element, codes) => {
    const items = [
      { type: 'barcode', xMm: 2, yMm: 2, widthMm: 56, heightMm: 12, symbology: 'code128', data: '{{code}}' },
    ];
    const labels = (codes) => ({
      version: 1,
      type: 'label',
      widthMm: 60,
      heightMm: 16,
      items,
      data: codes.map((code) => ({ code })),
    });
    await element.submit(labels(codes));
    await element.pause((await element.submit(labels(['KEPT']))).id);
  }, codes);
  await expect(printerStatus(other)).toContainText('Out of paper');
  expect(await jobStates(other)).toEqual(['printing', 'paused']);

  publishSecondRelease(site);
  await lookForUpdate(other);
  await button(other, 'Update').click();
  await expect(other.getByText('as soon as no tab is printing')).toBeVisible();
  // Long enough for the app to have looked several times.
  await other.waitForTimeout(1500);
  expect(await other.evaluate(async () => (await navigator.serviceWorker.ready).waiting?.state)).toBe('installed');

  rig.printer.setFault('paper-out', false);
  await expect(isSecondRelease(other)).toBeAttached();
  await expect(isSecondRelease(printing)).not.toBeAttached();
  await openScreen(printing, 'Jobs');
  await expect(printing.getByRole('region', { name: 'Queue' })).toContainText('Paused');
  await button(printing, 'Update').click();
  await expect(isSecondRelease(printing)).toBeAttached();

  await button(printing.getByRole('region', { name: 'Queue' }), 'Resume').click();
  await expect.poll(() => jobStates(printing)).toEqual(['printed', 'printed']);
  const onPaper = await Promise.all(rig.printer.pages.map(async ({ bitmap }) => (await readBarcodes(bitmap))[0].text));
  expect(onPaper).toEqual([...codes, 'KEPT']);
});

test('a kiosk updates itself, once nobody has touched it for a minute', async ({ page, site }) => {
  await page.clock.install();
  await openApp(page, `${site.url}?kiosk`);
  await untilReadyOffline(page);
  await page.keyboard.press('Shift');
  publishSecondRelease(site);
  await lookForUpdate(page);
  await expect
    .poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).waiting?.state))
    .toBe('installed');
  await page.waitForTimeout(1000);
  await expect(isSecondRelease(page)).not.toBeAttached();
  await page.clock.fastForward(60_000);
  await expect(isSecondRelease(page)).toBeAttached();
});

test('after an update, an old tab still gets a file that has no hash in its name', async ({ page, site }) => {
  const worker = readFileSync(`${APP_DIR}/service-worker.js`, 'utf8');
  site.files[`${APP_PATH}old/pdf.worker.js`] = 'The old release';
  site.files[`${APP_PATH}service-worker.js`] = worker.replace(
    '[{"revision":',
    '[{"revision":"1","url":"old/pdf.worker.js"},{"revision":',
  );
  await openApp(page, site.url);
  await untilReadyOffline(page);

  delete site.files[`${APP_PATH}old/pdf.worker.js`];
  delete site.files[`${APP_PATH}service-worker.js`];
  await lookForUpdate(page);
  await expect(button(page, 'Update')).toBeVisible();
  const fetched = await page.evaluate(async () => {
    // As when the update is applied in another tab.
    (await navigator.serviceWorker.ready).waiting.postMessage({ type: 'SKIP_WAITING' });
    await new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
    return (await fetch('old/pdf.worker.js')).text();
  });
  expect(fetched).toBe('The old release');
});

import { expect, test } from '@playwright/test';
import { DIST_DIR, serveStatic } from '../support/static-server.ts';

const PAGE = `<!doctype html><html lang="en"><title>Till</title><script type="module" src="/lib/element.js"></script>`;

let site;
test.beforeAll(async () => {
  site = await serveStatic({ folders: { '/lib/': `${DIST_DIR}/lib` }, files: { '/index.html': PAGE } });
});
test.afterAll(() => site.close());

/** Each tab that `hasPort` has a virtual printer of its own, so its paper tells which tab printed. */
async function openTab(context, { hasPort = true } = {}) {
  const page = await context.newPage();
  await page.goto(site.origin);
  await page.evaluate(async (hasPort) => {
    const { VirtualPrinter } = await import('/lib/virtual.js');
    window.device = new VirtualPrinter();
    window.till = Object.assign(document.createElement('sato-printer'), { port: hasPort ? device.port : undefined });
    document.body.append(till);
  }, hasPort);
  return page;
}

const status = (page) => page.getByRole('status');
const pagesOut = (page) => page.evaluate(() => device.pages.length);
const SOON = { timeout: 20_000 };

test('a tab that is held up by a dialog is named as the cause, until it answers again', async ({ context }) => {
  const leader = await openTab(context);
  await expect(status(leader)).toContainText('Ready');
  const other = await openTab(context);
  await expect(status(other)).toContainText('Jobs from this tab print through it');

  const [dialog] = await Promise.all([leader.waitForEvent('dialog'), leader.evaluate(() => void setTimeout(alert))]);
  await other.evaluate(() => till.submit('waits'));
  await expect(status(other)).toContainText('not responding. Switch to that tab, or close it. 1 job is waiting', SOON);
  await dialog.dismiss();
  await expect.poll(() => pagesOut(leader)).toBe(1);
  await expect(status(other)).toContainText('Jobs from this tab print through it');
});

test('a tab with no printer offers to pair once the tab that had one has closed', async ({ context }) => {
  const leader = await openTab(context);
  const other = await openTab(context, { hasPort: false });
  await expect(status(other)).toContainText('Jobs from this tab print through it');
  await leader.close();
  await expect(other.getByRole('button', { name: 'Pair printer' })).toBeVisible(SOON);
});

test.describe('on Android', () => {
  test.use({ userAgent: 'Mozilla/5.0 (Linux; Android 10; K) Chrome/140.0.0.0 Mobile Safari/537.36' });
  const setHidden = (page, value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);

  test('a hidden tab lets go of the printer before it is frozen, and takes it back when shown', async ({ context }) => {
    await context.clock.install();
    const hidden = await openTab(context);
    await expect(status(hidden)).toContainText('Ready');
    await setHidden(hidden, true);
    await context.clock.fastForward(50_000);
    await expect.poll(() => hidden.evaluate(() => device.port.readable === null)).toBe(true);

    const other = await openTab(context);
    await other.evaluate(() => till.print('here'));
    expect(await pagesOut(other)).toBe(1);
    await other.close();
    await setHidden(hidden, false);
    await hidden.evaluate(() => till.print('back'));
    expect(await pagesOut(hidden)).toBe(1);
  });
});

test('a tab lets go of its locks when a newer release upgrades the queue, and says to reload', async ({ context }) => {
  const old = await openTab(context);
  await old.evaluate(() => till.print('before'));
  await old.evaluate(
    () => void (indexedDB.open('sato-printer-spool', 2).onsuccess = ({ target }) => target.result.close()),
  );
  await expect(status(old)).toContainText('newer release. Reload this page');
  const ourLocks = async () =>
    (await navigator.locks.query()).held.map(({ name }) => name).filter((name) => name.startsWith('sato-printer:'));
  await expect.poll(() => old.evaluate(ourLocks)).toEqual([]);
});

test('storage that the page has filled is shown, and mends by itself', async ({ context }) => {
  const page = await context.newPage();
  const quota = await context.newCDPSession(page);
  await quota.send('Storage.overrideQuotaForOrigin', { origin: site.origin, quotaSize: 300_000 });
  const till = await openTab(context);
  await till.evaluate(async () => {
    await till.print('before');
    window.hostData = await new Promise((resolve) => {
      const request = indexedDB.open('host');
      request.onupgradeneeded = () => request.result.createObjectStore('data', { autoIncrement: true });
      request.onsuccess = () => resolve(request.result);
    });
    for (let isStored = true; isStored;) {
      const transaction = hostData.transaction('data', 'readwrite');
      transaction.objectStore('data').add(crypto.getRandomValues(new Uint8Array(3000)));
      isStored = await new Promise((resolve) => {
        transaction.oncomplete = () => resolve(true);
        transaction.onabort = () => resolve(false);
      });
    }
  });
  const refusal = await till.evaluate(() => till.print('refused\n'.repeat(500)).catch(({ message }) => message));
  expect(refusal).toContain('delete data that the site keeps');
  await expect(status(till)).toContainText('Jobs cannot be stored');

  await till.evaluate(() => {
    hostData.close();
    indexedDB.deleteDatabase('host');
  });
  await expect(status(till)).toContainText('Ready', SOON);
  await till.evaluate(() => till.print('after'));
  expect(await pagesOut(till)).toBe(2);
});

test('the first job asks the browser to keep the queue', async ({ context }) => {
  const page = await openTab(context);
  const askings = await page.evaluate(async () => {
    let count = 0;
    navigator.storage.persist = async () => ++count > 0;
    await till.print('first');
    await till.print('second');
    return count;
  });
  expect(askings).toBe(1);
});

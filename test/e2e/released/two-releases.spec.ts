// A tab of this release and a tab of a real earlier build, in one browser, on one real serial port.
import { expect } from '@playwright/test';
import { wordsOn } from '../../support/paper.ts';
import { test as base } from '../../support/serial-rig.ts';
import { DIST_DIR, serveStatic } from '../../support/static-server.ts';
import { libraryOf } from './builds.ts';
import { RELEASES } from './releases.ts';

const BUILD_TIMEOUT_MS = 600_000;

const pageWith = (library) =>
  `<!doctype html><html lang="en"><title>Till</title><script type="module" src="/${library}/element.js"></script>`;
const status = (page) => page.getByRole('status');
const states = (page) => page.evaluate(() => till.jobs.map(({ state }) => state));

const test = base.extend({
  release: ['', { option: true }],
  site: [
    async ({ release }, use) => {
      const site = await serveStatic({
        folders: { '/new/': `${DIST_DIR}/lib`, '/old/': libraryOf(release) },
        files: { '/new.html': pageWith('new'), '/old.html': pageWith('old') },
      });
      await use(site);
      await site.close();
    },
    { timeout: BUILD_TIMEOUT_MS },
  ],
});

/** With `isPortGiven` the page hands the element its port, and the saved printer plays no part. */
async function openTab(context, site, library, { isPortGiven = false } = {}) {
  const page = await context.newPage();
  await page.goto(`${site.origin}/${library}.html`);
  await page.evaluate(async (isPortGiven) => {
    await customElements.whenDefined('sato-printer');
    const port = isPortGiven ? await navigator.serial.requestPort() : undefined;
    window.till = document.body.appendChild(Object.assign(document.createElement('sato-printer'), { port }));
  }, isPortGiven);
  return page;
}

for (const release of RELEASES) {
  test.describe(`beside a tab of ${release}`, { tag: '@release' }, () => {
    test.use({ release });

    test('it prints plain text, and hands the printer over for anything else', async ({ rig, site }) => {
      const context = await rig.launch(site.origin);
      const old = await openTab(context, site, 'old');
      await old.evaluate(() => till.pair());
      await expect(status(old)).toContainText('Ready');
      const page = await openTab(context, site, 'new');
      await page.evaluate(() => till.print('plain'));
      await expect(status(old)).toContainText('Ready');

      await page.evaluate(() => Promise.all([till.print({ text: 'newer' }), till.print('behind')]));
      await expect(status(page)).toContainText('Ready');
      await old.evaluate(() => till.print('from the old tab'));
      expect(wordsOn(rig.printer)).toEqual(['plain', 'newer', 'behind', 'from the old tab']);
      expect(await states(old)).toEqual(Array(4).fill('printed'));
    });

    test('if it keeps the printer, the person is told, and the job waits unharmed', async ({ rig, site }) => {
      const context = await rig.launch(site.origin);
      const old = await openTab(context, site, 'old', { isPortGiven: true });
      await expect(status(old)).toContainText('Ready');
      const page = await openTab(context, site, 'new', { isPortGiven: true });
      await page.evaluate(() => till.submit({ text: 'kept' }, { id: 'sale' }));
      await page.evaluate(() => till.submit({ zpl: '^XA^FO20,20^A0N,30^FDvoid^FS^XZ' }, { id: 'void' }));
      await expect(status(page)).toContainText('older version');

      await old.evaluate(async () => {
        await till.submit('the same sale', { id: 'sale' });
        await till.cancel('void');
        await till.print('its own');
      });
      expect(await states(page)).toEqual(['queued', 'cancelled', expect.any(String)]);
      await old.close();
      await expect.poll(() => states(page)).toEqual(['printed', 'cancelled', 'printed']);
      expect(wordsOn(rig.printer)).toEqual(['its own', 'kept']);
    });

    test.describe('and slow paper', () => {
      test.use({ printerOptions: { paperSpeedMmPerS: 40 } });

      test('it does not judge a page that a closed tab left in doubt', async ({ rig, site }) => {
        const context = await rig.launch(site.origin);
        const page = await openTab(context, site, 'new', { isPortGiven: true });
        await expect(status(page)).toContainText('Ready');
        const old = await openTab(context, site, 'old', { isPortGiven: true });
        await page.evaluate(() => till.submit({ text: 'A line\n'.repeat(30) }));
        await expect.poll(() => rig.printer.commands).toContain('P1');
        await page.close();
        await old.evaluate(() => till.print('its own'));
        expect(await states(old)).toEqual(['reserved', 'printed']);

        await old.close();
        const next = await openTab(context, site, 'new', { isPortGiven: true });
        await expect.poll(() => states(next)).toEqual(['uncertain', 'printed']);
      });
    });
  });
}

import { expect } from '@playwright/test';
import { button, jobStates, openApp, openScreen, printerStatus, test, virtualPaper } from '../../support/app-site.ts';
import { inkBox } from '../../support/paper.ts';

test.use({ serviceWorkers: 'block' });

const region = (page, name) => page.getByRole('region', { name });
const submit = (page, ...args) =>
  page.locator('sato-printer').evaluate((printer, args) => printer.submit(...args), args);
const tags = (count) => ({
  ...{ version: 1, type: 'label', widthMm: 40, heightMm: 8, counter: { start: 1, count } },
  items: [{ type: 'text', text: 'No. {{counter}}', xMm: 1, yMm: 1, widthMm: 38, heightMm: 5 }],
});

/** Taps one place twice, whatever has come to lie there. The taps carry their own times, however busy the machine is. */
async function tapTwice(page, target) {
  await target.click({ trial: true });
  const { x, y, width, height } = await target.boundingBox();
  const session = await page.context().newCDPSession(page);
  const place = { x: x + width / 2, y: y + height / 2, button: 'left', clickCount: 1 };
  const startSeconds = Date.now() / 1000;
  for (const timestamp of [startSeconds, startSeconds + 0.3]) {
    for (const type of ['mousePressed', 'mouseReleased']) {
      await session.send('Input.dispatchMouseEvent', { type, timestamp, ...place });
    }
    await page.waitForTimeout(300);
  }
}

function savePrinters(page, ...names) {
  return page.addInitScript((names) => {
    if (localStorage.length > 0) return;
    for (const name of names) {
      const printer = { version: 1, name, settings: { model: 'PV3' }, port: { kind: 'virtual' } };
      localStorage.setItem(`sato-printer:printer:${name}`, JSON.stringify(printer));
    }
  }, names);
}

test('a double tap on Print, Cancel, Reprint or Continue is one act', async ({ page, site }) => {
  await openApp(page, `${site.url}#jobs`);
  await page.getByRole('switch', { name: 'Out of paper' }).check();
  await openScreen(page, 'Receipt');
  await tapTwice(page, button(page, 'Print'));
  await expect.poll(() => jobStates(page)).toEqual(['queued']);
  for (const text of ['second', 'third']) await submit(page, text);

  await openScreen(page, 'Jobs');
  await tapTwice(page, button(region(page, 'Queue'), 'Cancel').first());
  await expect.poll(() => jobStates(page)).toEqual(['cancelled', 'queued', 'queued']);
  await tapTwice(page, button(page, 'Reprint'));
  await expect.poll(() => jobStates(page)).toHaveLength(4);

  await submit(page, tags(3), { id: 'tags' });
  await page.locator('sato-printer').evaluate((printer) => printer.cancel('tags'));
  await page.getByRole('switch', { name: 'Out of paper' }).uncheck();
  await expect(region(page, 'Queue')).toContainText('Nothing is waiting');
  await button(page, 'Continue…').click();
  await tapTwice(page, button(page, 'Continue'));
  await expect
    .poll(() => jobStates(page))
    .toEqual(['cancelled', 'printed', 'printed', 'printed', 'cancelled', 'printed']);
  await page.reload();
  const ended = region(page, 'History').getByRole('listitem').nth(1);
  await expect(ended).toContainText('continued in a later job');
  await expect(button(ended, 'Continue…')).toHaveCount(0);
});

test('nothing starts while Copies is wrong, and a large run asks first', async ({ page, site }) => {
  await openApp(page, site.url);
  await page.getByLabel('Copies').fill('4006381333931');
  await button(page, 'Print').click();
  await expect(page.getByLabel('Copies')).toBeFocused();

  await openScreen(page, 'Printers');
  await page.getByRole('combobox', { name: 'Paper' }).selectOption('Labels with gaps');
  await submit(page, tags(1000), { id: 'many' });
  await page.locator('sato-printer').evaluate((printer) => printer.cancel('many'));
  await openScreen(page, 'Jobs');
  await button(page, 'Reprint').click();
  // Each label is 40 mm, and each gap 3 mm.
  await expect(page.getByRole('dialog')).toContainText(/1,000 in one run.*43 metres/s);
  await button(page.getByRole('dialog'), 'Cancel').click();
  expect(await jobStates(page)).toEqual(['cancelled']);
});

test('a renamed printer keeps its queue in every tab, and the jobs of a forgotten one are shown', async ({
  context,
  page,
  site,
}) => {
  await savePrinters(page, 'Till');
  await openApp(page, `${site.url}?printer=Till#printers`);
  const other = await context.newPage();
  await other.goto(`${site.url}?printer=Till#jobs`);
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Desk');
  await button(page, 'Rename').click();
  await expect(other.getByRole('combobox', { name: 'Printer in use' }).locator('option:checked')).toHaveText('Desk');
  await submit(other, 'Tea');
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  const embedded = await other.evaluate(() => {
    const printer = Object.assign(document.createElement('sato-printer'), { name: 'Desk', headless: true });
    return printer.print('Cake');
  });
  expect(embedded.state).toBe('printed');
  await expect.poll(() => jobStates(page)).toEqual(['printed', 'printed']);

  await button(page, 'Forget Desk').click();
  await button(page.getByRole('dialog'), 'Forget').click();
  await expect(printerStatus(other)).toContainText('No printer paired');
  await submit(other, 'Stranded', { title: 'Stranded' });
  await expect(page.getByText('1 job is waiting for “Till”')).toBeVisible();
  await page.getByRole('link', { name: 'See the jobs' }).click();
  await button(region(page, 'Waiting for “Till”'), 'Print on “Virtual printer”').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  await expect.poll(() => jobStates(other)).toEqual(['cancelled']);
});

test('the history of every printer is searched and erased together', async ({ page, site }) => {
  await savePrinters(page, 'Kitchen');
  await openApp(page, `${site.url}?printer=Kitchen#jobs`);
  await submit(
    page,
    { version: 1, type: 'receipt', blocks: [{ type: 'text', text: 'Crème brûlée 6.50' }] },
    { title: 'One' },
  );
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  await page.getByRole('combobox', { name: 'Printer in use' }).selectOption('Virtual printer');
  await submit(page, 'Tea 2.50', { title: 'Two' });
  const rows = region(page, 'History').getByRole('listitem');
  await expect(rows).toHaveText([/Two/, /One.*Kitchen/s]);
  await page.getByRole('searchbox').fill('creme 6.50');
  await expect(rows).toHaveText([/One/]);

  await button(page, 'Erase history').click();
  await button(page.getByRole('dialog'), 'Erase').click();
  await expect(region(page, 'History')).toContainText('No history');
  await page.getByRole('combobox', { name: 'Printer in use' }).selectOption('Kitchen');
  expect(await jobStates(page)).toEqual([]);
});

test('ink keeps clear of the edges of a 58 mm roll', async ({ page, site }) => {
  await openApp(page, `${site.url}#printers`);
  await page.getByLabel('Width (mm)').fill('58');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Blank at each side (mm)')).toHaveValue('2');
  await submit(page, { version: 1, type: 'receipt', blocks: [{ type: 'rule' }] });
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  expect(inkBox(await virtualPaper(page)).widthDots).toBe(54 * 8);
});

import { expect } from '@playwright/test';
import { button, jobStates, openApp, openScreen, printerStatus, test } from '../../support/app-site.ts';

test.use({ serviceWorkers: 'block' });

test('jobs wait through each fault, and are cancelled, shown, reprinted and erased', async ({ page, site }) => {
  await openApp(page, `${site.url}#jobs`);
  const [queue, history] = ['Queue', 'History'].map((name) => page.getByRole('region', { name }));
  for (const [fault, status] of [
    ['Unplugged', 'Plug it in'],
    ['Cover open', 'Close the cover'],
  ]) {
    await page.getByRole('switch', { name: fault }).check();
    await expect(printerStatus(page)).toContainText(status);
    await page.getByRole('switch', { name: fault }).uncheck();
    await expect(printerStatus(page)).toContainText('Ready');
  }

  await page.getByRole('switch', { name: 'Out of paper' }).check();
  await openScreen(page, 'Receipt');
  for (const [index, sample] of ['Kitchen', 'Queue ticket'].entries()) {
    await button(page, sample).click();
    await button(page, 'Print').click();
    await expect.poll(() => jobStates(page)).toHaveLength(index + 1);
  }
  await openScreen(page, 'Jobs');
  await expect(queue.getByRole('listitem')).toHaveText([/TABLE 6.*Waiting/s, /Your number.*Waiting/s]);
  await button(queue, 'Cancel').first().click();
  await page.getByRole('switch', { name: 'Out of paper' }).uncheck();
  await expect(history.getByRole('listitem')).toHaveText([/Your number.*Printed/s, /TABLE 6.*Cancelled/s]);

  await button(history, 'Picture').last().click();
  await expect(history.getByRole('img', { name: 'Preview of the paper' })).toBeVisible();
  await button(history, 'Reprint').last().click();
  await expect.poll(() => jobStates(page)).toEqual(['cancelled', 'printed', 'printed']);
  await expect(page.locator('app-virtual-panel canvas')).toHaveCount(2);

  await button(history, 'Erase history').click();
  await button(page.getByRole('dialog'), 'Erase').click();
  await expect(history).toContainText('No history');
});

test('a job cut off by a loss of power is printed again only when a person says so', async ({ page, site }) => {
  await openApp(page, site.url);
  await page.locator('sato-printer').evaluate(({ virtualPrinter: printer }) => {
    const cutPower = () => {
      if (!printer.commands.includes('P1')) return;
      printer.removeEventListener('change', cutPower);
      for (const isOn of [true, false]) for (const fault of ['unplug', 'power-off']) printer.setFault(fault, isOn);
    };
    printer.addEventListener('change', cutPower);
  });
  await button(page, 'Print').click();
  await openScreen(page, 'Jobs');
  const queue = page.getByRole('region', { name: 'Queue' });
  await expect(queue).toContainText('Look at the paper');
  await expect(page.locator('app-virtual-panel canvas')).toHaveCount(0);
  await button(queue, 'Print again').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  await expect(page.locator('app-virtual-panel canvas')).toHaveCount(1);
});

test('a batch waits for paper, is ended after a question, and continues from a chosen label', async ({
  page,
  site,
}) => {
  await openApp(page, `${site.url}#jobs`);
  const [queue, history] = ['Queue', 'History'].map((name) => page.getByRole('region', { name }));
  await page.getByRole('switch', { name: 'Out of paper' }).check();
  await page.locator('sato-printer').evaluate((printer) => {
    const items = [{ type: 'text', text: 'No. {{counter}} \u{10FFFD}', xMm: 1, yMm: 1, widthMm: 38, heightMm: 5 }];
    const labels = { version: 1, type: 'label', widthMm: 40, heightMm: 8, items, counter: { start: 1, count: 5 } };
    return printer.submit(labels, { title: 'Tags' });
  });
  await expect(queue).toContainText(/Tags\s*Waiting for paper.*0 of 5 labels printed/s);
  await expect(queue.locator('.warnings')).toBeVisible();

  await button(queue, 'Cancel').click();
  await button(page.getByRole('dialog'), 'Keep it').click();
  await expect.poll(() => jobStates(page)).toEqual(['queued']);
  await button(queue, 'Cancel').click();
  await button(page.getByRole('dialog'), 'End batch').click();
  await expect(history).toContainText('Cancelled');
  await page.getByRole('switch', { name: 'Out of paper' }).uncheck();

  await button(history, 'Continue…').click();
  await expect(history.getByLabel('Continue from label')).toHaveValue('1');
  await history.getByLabel('Continue from label').fill('4');
  // The buttons rest for a moment after the tap that ended the batch.
  await expect(button(history, 'Continue')).toBeEnabled();
  await page.keyboard.press('Enter');
  await expect(history.getByRole('listitem').first()).toContainText(/Printed.*continued from label 4/s);
  await expect(page.locator('app-virtual-panel canvas')).toHaveCount(2);
});

import { expect } from '@playwright/test';
import { button, jobStates, openApp, test } from '../../support/app-site.ts';
import { codesOn, field, openTemplate, scan, showStep, storedRecord, virtualPages } from '../../support/label-app.ts';
import {
  answer,
  importTemplate,
  labelInHand,
  numberedTemplate,
  showLabelPanel,
  tile,
} from '../../support/templates.ts';

test.use({ serviceWorkers: 'block' });

const keptName = (page) => async () => (await storedRecord(page, 'in-hand:template:'))?.template.name;

test('a copy counts on its own only if asked to, and a template that was replaced can be had back', async ({
  page,
  site,
}) => {
  await openApp(page, `${site.url}#labels`);
  await importTemplate(page, numberedTemplate('Tools'));
  await button(page, 'Print').dblclick();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  await showLabelPanel(page);
  await button(page, 'Save a copy').click();
  await field(page.getByRole('dialog'), 'Name').fill('Keys');
  await page.getByLabel(/Start its own counter at 1/).check();
  await answer(page, 'Save');
  await expect(labelInHand(page)).toContainText('Keys');
  await button(page, 'Print').click();
  await expect.poll(async () => codesOn(await virtualPages(page))).toEqual(['sample/1', 'sample/1']);

  const taller = numberedTemplate('Tools');
  taller.label.heightMm = 30;
  await importTemplate(page, taller);
  await answer(page, 'Replace');
  await button(page.getByRole('status').filter({ hasText: 'was replaced' }), 'Undo').click();
  await expect(labelInHand(page)).toHaveText('Tools · 50 × 30 mm Not saved');
  await showStep(page, 'Templates');
  await expect(tile(page, 'Tools')).toHaveText(/50\s×\s25/);
});

test('neither a double click nor a scan changes a counter', async ({ page, site }) => {
  await openApp(page, `${site.url}#labels`);
  await importTemplate(page, numberedTemplate('Tools'));
  await showLabelPanel(page);
  const secondClickOn = async (target) => {
    const { x, y, width, height } = await target.boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
  };
  await button(page, 'Save a copy').click();
  await secondClickOn(page.getByText(/Start its own counter/));
  await expect(page.getByLabel(/Share the counter/)).toBeChecked();
  await expect(field(page.getByRole('dialog'), 'Name')).toBeFocused();
  await answer(page, 'Cancel');
  await secondClickOn(button(page, 'Print'));

  await showStep(page, 'One label');
  await page.getByLabel('Next number').focus();
  await scan(page, '4006381333931\n', '96385074\t');
  await button(page, 'Print 1 label').click();
  await expect.poll(async () => codesOn(await virtualPages(page))).toEqual(['sample/1']);
  await expect(page.getByLabel('Next number')).toHaveValue('2');
});

test('unsaved work outlives other tabs, a tap on its tile, and the closing of its tab', async ({
  page,
  context,
  site,
}) => {
  await openTemplate(page, site, 'Stock label');
  await field(page, 'Sku').fill('TYPED');
  await showStep(page, 'Templates');
  await tile(page, 'Stock label').click();
  await expect(field(page, 'Sku')).toHaveValue('TYPED');

  const other = await context.newPage();
  await other.goto(`${site.url}#labels`);
  await expect(labelInHand(other)).toContainText('Stock label');
  await showLabelPanel(page);
  await field(page, 'Name').fill('Half done');
  await expect.poll(keptName(page)).toBe('Half done');
  await showStep(other, 'Templates');
  await tile(other, 'Food').click();
  await expect.poll(keptName(other)).toBe('Food');
  await page.reload();
  await expect(labelInHand(page)).toContainText('Half done');

  await Promise.all([page.close(), other.close()]);
  const nextDay = await openApp(await context.newPage(), `${site.url}#labels`);
  await expect(labelInHand(nextDay)).toContainText('Half done');
});

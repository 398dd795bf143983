import { expect } from '@playwright/test';
import { button, downloadedJson, jobStates, test } from '../../support/app-site.ts';
import { field, openTemplate, showStep } from '../../support/label-app.ts';

test.use({ serviceWorkers: 'block', locale: 'en-GB', timezoneId: 'Europe/London' });

const choose = (page, name, label) => page.getByRole('combobox', { name }).first().selectOption({ label });

test('a doubtful value is shown at its field, and prints only when a person says so', async ({ page, site }) => {
  await openTemplate(page, site, 'Food');
  await showStep(page, 'One label');
  await field(page, 'Ingredients').fill('eggs, buttermilk');
  await field(page, 'Allergens').fill('egg, milk');
  await expect(page.getByRole('status').getByText('“milk” is not in bold inside “buttermilk”')).toBeVisible();
  await button(page, 'Print 1 label').click();
  await button(page.getByRole('dialog'), 'Cancel').click();
  await field(page, 'Allergens').fill('egg, milk (buttermilk)');
  await field(page, 'Days').fill('-1');
  await button(page, 'Print 1 label').click();
  await expect(page.getByRole('dialog').getByRole('paragraph')).toHaveText('Days: It is below zero.');
  expect(await jobStates(page)).toEqual([]);
  await button(page.getByRole('dialog'), 'Print it as it is').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
});

test('a preview that is left open shows the new day after midnight', async ({ page, site }) => {
  await page.clock.install({ time: new Date('2027-01-10T23:50:00Z') });
  await openTemplate(page, site, 'Food');
  await showStep(page, 'One label');
  const preview = page.locator('app-one-label sato-preview');
  await expect(preview.getByRole('img')).toBeVisible();
  const rendered = preview.evaluate(
    (element) => new Promise((resolve) => element.addEventListener('sato-render', () => resolve(new Date().getDate()))),
  );
  await page.clock.fastForward('15:00');
  expect(await rendered).toBe(11);
});

test('the designer renames every use of a field, and keeps its kind and the locale', async ({ page, site }) => {
  await openTemplate(page, site, 'Markdown');
  await showStep(page, 'Design');
  await page.getByRole('button', { name: /^Text “Was/ }).click();
  await field(page, 'Text').getByText('Price').click();
  await field(page, 'Name of this field').fill('rrp');
  await field(page, 'Name of this field').press('Enter');
  await expect(page.getByRole('button', { name: 'Text “Now £3.71”' })).toBeVisible();
  await choose(page, 'Kind of value', 'Any text');

  await page.getByRole('combobox', { name: 'Insert a name' }).focus();
  await choose(page, 'Insert a name', 'Name');
  await page.keyboard.type(' today');
  await expect(field(page, 'Text')).toHaveText(/RrpName today$/);

  await button(page.getByRole('group', { name: 'Settings' }), 'Label').click();
  await expect(page.getByRole('combobox', { name: 'Dates and numbers' })).toHaveValue('English (United Kingdom)');
  const { version, label, sample } = await downloadedJson(page, button(page, 'Export'));
  expect([version, label.locale, label.kinds, sample.rrp]).toEqual([2, 'en-GB', { rrp: 'text' }, '£4.95']);
  expect(JSON.stringify(label)).not.toContain('price');
});

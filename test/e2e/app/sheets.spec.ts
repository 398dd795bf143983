import { expect } from '@playwright/test';
import { expectAccessible } from '../../support/accessibility.ts';
import { button, jobStates, test } from '../../support/app-site.ts';
import { codesOn, field, loadSheet, openTemplate, showStep, virtualPages } from '../../support/label-app.ts';
import { ean } from '../../support/sheets.ts';

test.use({
  serviceWorkers: 'block',
  viewport: { width: 360, height: 640 },
  contextOptions: { reducedMotion: 'reduce' },
});

const rowsOf = (page) => page.locator('.product-rows > li');
const picture = (page, name) => page.screenshot({ path: test.info().outputPath(`${name}.png`) });

test('two prices are shown both ways and asked about once, and sale prices stay on show', async ({ page, site }) => {
  await openTemplate(page, site, 'Price tag');
  await button(page, 'Set the paper to 60 × 40 mm').click();
  const header = 'Name,Price [North],Price [South],Sale price,Sale ends,EAN';
  const lines = [`Tea,2.00,2.50,1.50,,${ean(1)}`, `Jam,3.00,3.50,2.75,2020-01-31,${ean(2)}`];
  await loadSheet(page, [header, ...lines].join('\n'));
  const question = page.getByRole('region', { name: 'Which column is right for Price?' });
  await expect(question.getByRole('button')).toHaveText([/North.*2\.00/s, /South.*2\.50/s]);
  await expect(question.locator('sato-preview canvas, sato-preview img')).toHaveCount(2);
  await expect(button(page, 'Print')).toBeDisabled();
  await expectAccessible(page);
  await picture(page, 'question');
  await question.getByRole('button', { name: /South/ }).click();
  await button(page, 'Use sale prices').click();
  await expect(rowsOf(page)).toHaveText([/Tea · 1\.50/, /Jam · 3\.50/]);
  await button(page, 'Keep as the product list').click();
  await expect(page.getByText(/The product list is “stock.csv”/)).toBeVisible();

  await loadSheet(
    page,
    [`Stock,${header}`, ...lines.map((line) => `9,${line.replace('3.50', '3.75')}`)].join('\n'),
    'next.csv',
  );
  await expect(rowsOf(page)).toHaveText([/Tea · 1\.50/, /Jam · 3\.75/]);
  await expect(page.getByText(/1 row shows the “Sale price”.*1 sale has ended or not begun/)).toBeVisible();
  await expect(page.getByText(/The kiosk still has the old prices, from “stock.csv”/)).toBeVisible();
  await expect(page.getByText('With “Sale price” where a row has one.')).toBeInViewport();
  await picture(page, 'next-export');
  await button(page, 'Give the kiosk this sheet').click();
  await expect(page.getByRole('dialog')).toContainText('Of its 2 rows, 2 can print.');
  await button(page.getByRole('dialog'), 'Replace').click();
  await expect(page.getByText(/The kiosk still has/)).toBeHidden();
  await button(page, 'Undo').click();
  await expect(page.getByText(/The product list is “stock.csv”/)).toBeVisible();
  await button(page, 'Use only the “Price [South]”').click();
  await expect(rowsOf(page)).toHaveText([/Tea · 2\.50/, /Jam · 3\.75/]);
});

test('a range prints its rows once, a wrong one prints nothing, and both outlive a visit to another step', async ({
  page,
  site,
}) => {
  await openTemplate(page, site, 'Stock label');
  await button(page, 'Set the paper to 50 × 25 mm').click();
  await showStep(page, 'Spreadsheet');
  await field(page, 'Or paste').fill('name;sku\nNut;N1\nBolt;B2\nPin;P3\nClip;C4\nHook;H5');
  await showStep(page, 'One label');
  await showStep(page, 'Spreadsheet');
  await button(page, 'Use these rows').click();

  await page.getByLabel('Only rows').fill('2 to 4');
  await expect(page.getByText('“to” is not a row or a range.')).toBeVisible();
  await expect(button(page, 'Print')).toBeDisabled();
  await page.getByLabel('Only rows').fill('3-5');
  await expect(button(page, 'Print 3 labels')).toBeEnabled();
  await page.getByRole('checkbox', { name: 'Row 4' }).uncheck();
  await showStep(page, 'One label');
  await showStep(page, 'Spreadsheet');

  const setPaperOut = (isOut) =>
    page
      .locator('sato-printer')
      .evaluate(({ virtualPrinter }, isOut) => virtualPrinter.setFault('paper-out', isOut), isOut);
  await setPaperOut(true);
  await button(page, 'Print 2 labels').dblclick();
  await expect(page.locator('app-print-bar')).toContainText('Waiting for paper');

  // While the job waits, a small phone still has room for whole rows.
  await rowsOf(page)
    .nth(2)
    .evaluate((row) => row.scrollIntoView({ block: 'start' }));
  await picture(page, 'waiting');
  for (const row of [rowsOf(page).nth(2), rowsOf(page).nth(3)]) {
    const isUncovered = await row.evaluate((item) => {
      const { x, top, bottom } = item.getBoundingClientRect();
      return [top + 2, bottom - 2].every((y) => item.contains(document.elementFromPoint(x + 60, y)));
    });
    expect(isUncovered).toBe(true);
  }
  await setPaperOut(false);
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  expect(await codesOn(await virtualPages(page))).toEqual(['B2', 'C4']);
});

test('a discount is on show until it is taken off, and a list of words can keep its first row', async ({
  page,
  site,
}) => {
  await openTemplate(page, site, 'Price tag');
  await loadSheet(page, 'Name,Price,Discount\nShirt,40.00,25%\nHat,20.00,');
  await expect(page.getByText('Some rows have a “Discount”, which is not taken off their price.')).toBeVisible();
  await button(page, 'Take it off').click();
  await expect(rowsOf(page)).toHaveText([/Shirt · 30\.00/, /Hat · 20\.00/]);
  await expect(page.getByText('1 row has its “Discount” taken off.')).toBeVisible();
  await expect(button(page, 'Print 2 labels')).toBeEnabled();
  await picture(page, 'discount');

  await loadSheet(page, 'Apples\nPears\nPlums', 'fruit.csv');
  await expect(page.getByText('The row “Apples” is taken for the header, and gives no label.')).toBeVisible();
  await button(page, 'No header').click();
  await expect(page.getByRole('combobox', { name: 'Header row' }).locator('option:checked')).toHaveText('No header');
  await page.getByRole('combobox', { name: /^Price/ }).selectOption({ label: 'Leave empty' });
  await expect(rowsOf(page)).toHaveText([/Apples/, /Pears/, /Plums/]);
});

test('a field that is renamed keeps the column that was chosen for it', async ({ page, site }) => {
  await page.setViewportSize({ width: 1200, height: 800 });
  await openTemplate(page, site, 'Markdown');
  const stock = 'Name,Price [North],Price [South],Percent\nTea,2.00,2.50,10';
  await loadSheet(page, stock);
  await page.getByRole('button', { name: /^Use “Price \[South\]”/ }).click();
  await showStep(page, 'Design');
  await page.getByRole('button', { name: /^Text “Was/ }).click();
  await field(page, 'Text').getByText('Price').click();
  await field(page, 'Name of this field').fill('ticket');
  await field(page, 'Name of this field').press('Enter');
  await showStep(page, 'Spreadsheet');
  await expect(rowsOf(page)).toHaveText([/Tea.*2\.50/]);
  await loadSheet(page, stock.replace('2.50', '2.75'), 'next.csv');
  await expect(rowsOf(page)).toHaveText([/Tea.*2\.75/]);
});

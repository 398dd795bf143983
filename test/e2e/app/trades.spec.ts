import { expect } from '@playwright/test';
import { expectAccessible } from '../../support/accessibility.ts';
import { button, jobStates, openApp, test } from '../../support/app-site.ts';
import { codesOn, field, loadSheet, scan, showStep, virtualPages } from '../../support/label-app.ts';
import { ean, workbook } from '../../support/sheets.ts';

const UPC = '036000291452';
const SHOP_EXPORT = [
  'Handle,Title,Option1 Name,Option1 Value,Variant SKU,Variant Inventory Qty,Variant Price,Variant Barcode,Image Src',
  `cap,Wool cap,Size,S,CAP-S,7,19.00,'${ean(1)},a.jpg`,
  `cap,,,M,CAP-M,3,21.00,'${ean(2)},`,
  'cap,,,,,,,,b.jpg',
  `mug,Crème mug,Title,Default Title,MUG,12,6.5,'${UPC},`,
  `tin,Tea tin,Title,Default Title,TIN,2,,'${ean(3)},`,
].join('\n');
const MENU = workbook({
  Notes: [['Ask the chef before changing anything']],
  Dishes: [
    ['Dish', 'Ingredients', 'Allergens', 'Shelf life (days)'],
    ['Leek soup', 'leek, potato, cream (milk), celery', 'milk, celery', 3],
    ['Pesto', 'basil, olive oil, cashew nuts, cheese (milk)', 'cashew nuts, milk', 5],
  ],
});

/** Passes axe with Print in reach, and leaves a picture in the test's output folder. */
async function look(page, name) {
  await expect(page.getByRole('region', { name: 'Preview' })).toBeInViewport();
  await expect(page.locator('app-print-bar:visible .primary')).toBeInViewport();
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath(`${name}.png`) });
}

/** Does something that prints, and gives the labels that came out. */
async function labelsFrom(page, action) {
  const jobsBefore = (await jobStates(page)).length;
  const labelsBefore = (await virtualPages(page)).length;
  await action();
  await expect.poll(() => jobStates(page)).toEqual(Array(jobsBefore + 1).fill('printed'));
  return (await virtualPages(page)).slice(labelsBefore);
}

const press = (page, name) => labelsFrom(page, () => button(page, name).click());

async function useTemplate(page, name) {
  await showStep(page, 'Templates');
  await page.getByRole('button', { name: new RegExp(`^${name}`) }).click();
}

async function openKiosk(page) {
  await button(page, 'Keep as the product list').click();
  await openApp(page, await page.getByRole('link', { name: 'Open the kiosk' }).getAttribute('href'));
}

async function shop(page) {
  await useTemplate(page, 'Price tag');
  await button(page, 'Set the paper to 60 × 40 mm').click();
  await loadSheet(page, SHOP_EXPORT, 'products_export.csv');
  await expect(page.getByText('1 of 4 rows may be wrong.')).toBeVisible();
  await page.getByText('1 row gives no label').click();
  await expect(page.getByText(/Row 4: It has nothing for this label.\s*cap · b.jpg/)).toBeVisible();
  await expect(page.locator('main .notice.ok')).toHaveCount(0);
  await look(page, 'shop-sheet');
  await page.getByLabel('Print only the good rows').check();
  const tags = await press(page, 'Print 3 labels');
  expect((await codesOn(tags)).map(Number)).toEqual([ean(1), ean(2), UPC].map(Number));

  await page.getByLabel('Only rows').fill('3-5');
  await page.keyboard.press('Enter');
  await button(page, 'All rows (4)').click();
  await page.getByRole('checkbox', { name: 'Row 3' }).uncheck();
  expect(await press(page, 'Print 1 label')).toEqual([tags[2]]);

  await openKiosk(page);
  await expect(page.getByText(/4 products/)).toBeVisible();
  expect(await labelsFrom(page, () => scan(page, `${ean(2)}\n`))).toEqual([tags[1]]);
  await scan(page, `${ean(9)}\n`, `${ean(3)}\n`);
  await expect(page.getByRole('alert')).toHaveText([/Price: It is empty/, /not in the product list/]);
  await expect(page.getByText('Printed.', { exact: true })).toBeHidden();
  await look(page, 'shop-unknown');
  await page.getByRole('searchbox').fill('creme');
  expect(await labelsFrom(page, () => page.getByRole('button', { name: /^Crème mug/ }).click())).toEqual([tags[2]]);
  expect(await virtualPages(page)).toHaveLength(2);
}

async function kitchen(page) {
  await useTemplate(page, 'Food');
  await loadSheet(page, MENU, 'menu.xlsx');
  await expect(page.getByRole('combobox', { name: 'Worksheet' })).toHaveValue('Dishes');
  await expect(page.getByText('2 rows checked, with no faults.')).toBeVisible();
  await look(page, 'kitchen-sheet');
  // Playwright's clock starts the time stamps of events anew, so it must be there before the kiosk's first tap.
  await page.clock.setSystemTime(Date.now());
  await openKiosk(page);

  // The same dish three days later differs in its dates, and in nothing above them.
  const soup = () => labelsFrom(page, () => page.getByRole('button', { name: /^Leek soup/ }).click());
  const [today] = await soup();
  await look(page, 'kitchen-kiosk');
  await page.clock.setSystemTime(Date.now() + 3 * 86_400_000);
  const [later] = await soup();
  await page.clock.setSystemTime(Date.now());
  const rowsOf = ({ bitmap: { bytes, heightDots } }, fromMm, toMm) =>
    bytes.slice(...[fromMm, toMm].map((mm) => (bytes.length / heightDots) * mm * 8));
  expect(rowsOf(later, 0, 28)).toEqual(rowsOf(today, 0, 28));
  expect(rowsOf(later, 32, 38)).not.toEqual(rowsOf(today, 32, 38));
}

async function warehouse(page) {
  await button(page, 'Remove').click();
  await useTemplate(page, 'Asset tag');
  await button(page, 'Set the paper to 50 × 25 mm').click();
  await page.getByLabel('Next number').fill('998');
  await page.getByLabel('Copies').fill('3');
  await page.keyboard.press('Enter');
  expect(await codesOn(await press(page, 'Print 3 labels'))).toEqual(['000998', '000999', '001000']);
  await expect(page.getByLabel('Next number')).toHaveValue('1001');
  await look(page, 'warehouse-assets');

  await useTemplate(page, 'GS1 carton');
  await expect(field(page, 'Batch')).toBeVisible();
  await expect(page.getByText('Printed.', { exact: true })).toBeHidden();
  await button(page, 'Set the paper to 70 × 150 mm').click();
  await page.getByLabel('Best before').fill('2029-02-28');
  await field(page, 'Batch').fill('B7');
  await look(page, 'warehouse-carton');
  expect(await codesOn(await press(page, 'Print 1 label'))).toEqual(['01095212345432131529022810B7']);
}

for (const [width, height, isOffline] of [
  [390, 844, true],
  [1280, 900, false],
]) {
  test.describe(`${width} px wide${isOffline ? ', offline' : ''}`, { tag: width > 1000 ? '@release' : [] }, () => {
    test.use({
      viewport: { width, height },
      serviceWorkers: isOffline ? 'allow' : 'block',
      contextOptions: { reducedMotion: 'reduce' },
    });

    test('a shop, a kitchen and a warehouse each get their labels', async ({ page, site }) => {
      test.slow();
      if (isOffline) {
        await openApp(page, site.url);
        await expect(page.getByText('Ready to work offline')).toBeVisible({ timeout: 90_000 });
        await site.close();
        await page.reload();
      }
      for (const trade of [shop, kitchen, warehouse]) {
        await openApp(page, `${site.url}#labels`);
        await test.step(trade.name, () => trade(page));
      }
    });
  });
}

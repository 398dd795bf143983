import { expect } from '@playwright/test';
import { button, chooseFile, jobStates, openApp, pairRig, printerStatus, test } from '../../support/app-site.ts';
import { keysFor } from '../../support/keyboards.ts';
import { ean } from '../../support/sheets.ts';
import { answer, tile } from '../../support/templates.ts';
import { codesOn, field, loadSheet, scan, scanKeys, virtualPages } from '../../support/label-app.ts';
import { pdfOf, shippingLabel } from '../../support/pdf.ts';

test('restarted with the server gone, a kiosk prints a scan and a PDF through real Web Serial', async ({
  rig,
  site,
}) => {
  const setUp = await (await rig.launch(site.origin)).newPage();
  await openApp(setUp, site.url);
  await pairRig(setUp, 'Front desk');
  await expect(setUp.getByText('Ready to work offline')).toBeVisible({ timeout: 60_000 });
  await site.close();

  const page = await (await rig.launch(site.origin)).newPage();
  await page.goto(`${site.url}?kiosk=asset+tag&printer=Front+desk`);
  await expect(printerStatus(page)).toContainText(/Ready\s*SATO PV3/);
  await expect(field(page, 'asset')).toBeVisible();
  await expect(page.getByRole('navigation')).toHaveCount(0);
  await scan(page, 'IT-000042\n');
  await expect.poll(() => jobStates(page)).toEqual(['printed']);

  await page.goto(`${site.url}?kiosk`);
  await button(page, 'Files').click();
  await chooseFile(page, button(page, 'Choose files'), 'parcel.pdf', pdfOf([shippingLabel('PV7')]));
  await button(page, 'Print 1 page').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed', 'printed']);
  expect(await codesOn(rig.printer.pages)).toEqual(['IT-000042', 'DM/PV7/01067/DE PV7']);
  expect(rig.printer.problems).toEqual([]);
});

test.describe('on the virtual printer', () => {
  test.use({ serviceWorkers: 'block' });

  test('scans print once each and in order, wherever the focus is, and a bad one says why', async ({ page, site }) => {
    await openApp(page, `${site.url}?kiosk=Price+tag`);
    await field(page, 'name').pressSequentially('Tea', { delay: 120 });
    await page.keyboard.press('Enter');
    await expect(field(page, 'price')).toBeFocused();
    await field(page, 'price').fill('2.00');
    await scan(page, '4006381333931\n', '4006381333932\n', '2001234567893\t', '4006381333931\n\n');
    await button(page, 'Clear').focus();
    await scan(page, 'no such code\n', '0012345678905\n');

    await expect.poll(() => jobStates(page)).toEqual(Array(4).fill('printed'));
    const codes = ['4006381333931', '2001234567893', '4006381333931', '0012345678905'];
    expect(await codesOn(await virtualPages(page))).toEqual(codes);
    await expect(page.getByRole('alert')).toHaveText([/digits only/, /“4006381333932” was not printed.*check digit/]);
    await expect(field(page, 'price')).toHaveValue('2.00');
    await expect(field(page, 'barcode')).toHaveValue('');
  });

  test('a scan that leaves the label incomplete waits for the rest', async ({ page, site }) => {
    await openApp(page, `${site.url}?kiosk=Price+tag`);
    await expect(button(page, 'Print')).toBeDisabled();
    await scan(page, '12345\n');
    await expect(page.getByRole('alert')).toContainText('EAN-13 needs');
    await scan(page, '4006381333931\n', 'Green tea\n');
    await expect(field(page, 'name')).toHaveValue('Green tea');
    expect(await jobStates(page)).toEqual([]);
    await field(page, 'price').fill('2.00');
    await button(page, 'Print').click();
    await expect.poll(() => jobStates(page)).toEqual(['printed']);
    expect(await codesOn(await virtualPages(page))).toEqual(['4006381333931']);
    await expect(field(page, 'name')).toHaveValue('');
  });

  test('two tabs and a reload never print one number twice', async ({ page, context, site }) => {
    const address = `${site.url}?kiosk=Asset+tag&edition=2`;
    const tabs = [await openApp(page, address), await context.newPage()];
    await tabs[1].goto(address);
    for (let round = 1; round <= 2; round++) {
      await Promise.all(tabs.map((tab) => expect(button(tab, 'Print')).toBeEnabled()));
      await Promise.all(tabs.map((tab) => button(tab, 'Print').dispatchEvent('click')));
      await expect.poll(() => jobStates(page)).toEqual(Array(2 * round).fill('printed'));
    }
    const printed = (await Promise.all(tabs.map(virtualPages))).flat();
    expect((await codesOn(printed)).sort()).toEqual(['000001', '000002', '000003', '000004']);
    for (const tab of tabs) await expect(tab.getByRole('region', { name: 'Printed paper' })).toBeVisible();

    await tabs[1].close();
    await openApp(page, address);
    await button(page, 'Print').click();
    await expect.poll(async () => codesOn(await virtualPages(page))).toEqual(['000005']);
  });

  test('a scan is read by key position where the layout garbles it, and a doubt is asked about once', async ({
    page,
    site,
  }) => {
    const scanOn = (layout, code) => scanKeys(page, [...keysFor(code, 'us', layout), { character: '\n' }]);
    await openApp(page, `${site.url}?kiosk=Asset+tag`);
    await expect(field(page, 'asset')).toBeVisible();
    await scanOn('german', 'LAZY');
    await button(page.getByRole('alert'), 'LAZY').click();
    await scanOn('german', 'ZONE');
    await page.getByLabel('The scanner is set to a US keyboard').uncheck();
    await field(page, 'asset').focus();
    await scanOn('french', '20412875');
    await scan(page, 'A7\n');
    await expect.poll(async () => codesOn(await virtualPages(page))).toEqual(['LAZY', 'ZONE', '20412875', 'A7']);
    await expect(field(page, 'asset')).toHaveValue('');
  });

  test('looking up: Copies keeps its number, a double tap prints once, and a new list is followed', async ({
    page,
    context,
    site,
  }) => {
    const office = await context.newPage();
    const listWith = (price) =>
      `name,price,barcode\nTea,${price},${ean(1)}\nJam,3.00,${ean(2)}\nHoney,${price},${ean(2)}`;
    await openApp(page, `${site.url}?kiosk=Markdown&edition=2`);
    await office.goto(`${site.url}#labels`);
    await tile(office, 'Markdown').click();
    await loadSheet(office, listWith('4.00'));
    await office.getByRole('combobox', { name: /^Percent/ }).selectOption({ label: 'The same on every label' });
    await field(office, 'Percent').fill('25');
    await button(office, 'Keep as the product list').click();

    await field(page, 'Percent').fill('50');
    await expect(page.getByRole('button', { name: /^Tea/ })).not.toContainText('25');
    await page.getByLabel('Copies').fill('3');
    await scan(page, `${ean(1)}\n`);
    await page.getByLabel('Copies').blur();
    await scan(page, `${ean(1)}\n`);
    await expect(page.getByLabel('Copies')).toHaveValue('3');
    await page.getByLabel('Copies').fill('0');
    await scan(page, `${ean(1)}\n`);
    await expect(page.getByRole('alert')).toContainText('Copies must be');
    await page.getByLabel('Copies').fill('1');
    await page.getByRole('button', { name: /^Jam/ }).dblclick();
    await page.getByRole('searchbox').fill('tea');
    await page.keyboard.press('Enter');
    await page.keyboard.press('Enter');
    await expect.poll(() => jobStates(page)).toEqual(Array(4).fill('printed'));
    expect(await codesOn(await virtualPages(page))).toEqual([...Array(6).fill(ean(1)), ean(2), ean(1)]);

    await scan(page, `${ean(2)}\n`);
    await expect(page.getByRole('alert')).toContainText('It fits 2 products');
    await loadSheet(office, listWith('5.00'), 'new.csv');
    await button(office, 'Give the kiosk this sheet').click();
    await answer(office, 'Replace');
    await expect(page.getByRole('button', { name: /^Honey/ })).toContainText('5.00');

    await page.getByLabel('Copies').fill('5000');
    await scan(page, `${ean(1)}\n`);
    await expect(page.getByRole('dialog')).toContainText('5,000');
    await answer(page, 'Cancel');
    await expect(page.getByText('Nothing was printed')).toBeVisible();
    expect(await jobStates(page)).toHaveLength(4);
  });

  test.describe('in a Japanese browser', () => {
    test.use({ locale: 'ja-JP' });

    test('a kiosk link keeps the language that the address asked for', async ({ page, site }) => {
      await openApp(page, `${site.url}?lang=en#labels`);
      await tile(page, 'Price tag').click();
      await loadSheet(page, `Name,Price,Barcode\nTea,250,${ean(1)}`);
      await button(page, 'Keep as the product list').click();
      await page.goto(await page.getByRole('link', { name: 'Open the kiosk' }).getAttribute('href'));
      await expect(page.getByRole('heading', { level: 1 })).toHaveText('Price tag');
    });
  });

  test('the screen is kept on', async ({ page, site }) => {
    await page.addInitScript(() => {
      window.locksAsked = [];
      navigator.wakeLock.request = async (kind) => ({ release() {}, index: window.locksAsked.push(kind) });
    });
    await openApp(page, `${site.url}?kiosk=Address`);
    await expect.poll(() => page.evaluate(() => window.locksAsked)).toEqual(['screen']);
  });

  test('an unknown template says what to do', async ({ page, site }) => {
    await openApp(page, `${site.url}?kiosk=Pallet`);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('There is no template “Pallet” here');
    await page.getByRole('link', { name: 'Address' }).click();
    await expect(field(page, 'postcode')).toBeVisible();
  });
});

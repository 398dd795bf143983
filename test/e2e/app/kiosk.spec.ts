import { expect } from '@playwright/test';
import { button, chooseFile, jobStates, openApp, pairRig, printerStatus, test } from '../../support/app-site.ts';
import { codesOn, field, scan, virtualPages } from '../../support/label-app.ts';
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
    await Promise.all(tabs.map((tab) => expect(button(tab, 'Print')).toBeEnabled()));
    for (let round = 1; round <= 2; round++) {
      await Promise.all(tabs.map((tab) => button(tab, 'Print').dispatchEvent('click')));
      await expect.poll(() => jobStates(page)).toEqual(Array(2 * round).fill('printed'));
    }
    const printed = (await Promise.all(tabs.map(virtualPages))).flat();
    expect((await codesOn(printed)).sort()).toEqual(['000001', '000002', '000003', '000004']);

    await tabs[1].close();
    await openApp(page, address);
    await button(page, 'Print').click();
    await expect.poll(async () => codesOn(await virtualPages(page))).toEqual(['000005']);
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

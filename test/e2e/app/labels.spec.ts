import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import {
  button,
  chooseFile,
  downloadedJson,
  jobStates,
  openApp,
  openScreen,
  pairRig,
  test,
} from '../../support/app-site.ts';
import { codesOn, field, handOver, loadSheet, openTemplate, showStep, virtualPages } from '../../support/label-app.ts';

const VERSION_1 = readFileSync(new URL('../../fixtures/label-template-v1.json', import.meta.url));

test.use({ serviceWorkers: 'block', printerOptions: { paperSpeedMmPerS: 127 } });

const rowsOf = (page) => page.getByRole('region', { name: 'Rows' });

test('a CSV from Excel shows its bad rows, and prints the good ones in their quantities', async ({ page, site }) => {
  await openTemplate(page, site, 'Price tag');
  const lines = [
    'Week 12 prices;;;',
    ';;;',
    ' Name ;PRICE;Barcode;Qty',
    'Cr\xe8me br\xfbl\xe9e;3,50 \x80;0012345678905;2',
    'Rounded;1,00;4,00638E+12;1',
    ';;;',
    'Mistyped;1,00;4006381333932;1',
    'Sold out;1,00;4006381333931;0',
    '"Tea; green";2,00;2001234567893;1',
  ];
  await loadSheet(page, Buffer.from(lines.join('\r\n'), 'latin1'));
  await expect(page.getByText(/Read as\s+Windows-1252.*Crème brûlée/s)).toBeVisible();
  await expect(rowsOf(page).getByRole('listitem')).toHaveText([/Row 5.*has rounded/s, /Row 7.*check digit/s]);
  await expect(button(page, 'Print 3 labels')).toBeDisabled();

  await button(page, 'All rows (5)').click();
  await expect(rowsOf(page)).toContainText('Crème brûlée · 3,50 € · 0012345678905');
  await button(page, 'next row').click();
  await expect(page.getByText('Row 5: will not print')).toBeVisible();
  await page.getByLabel('Encoding').selectOption('Windows-1251 (Cyrillic)');
  await expect(page.getByText(/does not say/)).toBeHidden();
  await expect(button(page, 'Bad rows (2)')).toHaveAttribute('aria-pressed', 'true');
  await button(page, 'All rows (5)').click();
  await expect(rowsOf(page)).toContainText('Crиme');

  await handOver(page, 'drop', { files: [{ name: 'stock.xlsx', bytes: Buffer.from('PK\x03\x04rest') }] });
  await expect(page.getByText(/“stock.xlsx” was not read. This is a workbook/)).toBeVisible();

  await button(page, 'Set the media to 60 × 40 mm').click();
  await page.getByLabel('Print only the good rows').check();
  await button(page, 'Print 3 labels').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  const pages = await virtualPages(page);
  expect(await codesOn(pages)).toEqual(['0012345678905', '0012345678905', '2001234567893']);
  expect(pages.map(({ bitmap }) => bitmap.heightDots)).toEqual([320, 320, 320]);
});

test('a paused batch resumes after a reload, and each label prints once', async ({ rig, site }) => {
  const page = await (await rig.launch(site.origin, { serviceWorkers: 'block' })).newPage();
  await openApp(page, site.url);
  await pairRig(page, 'Store');
  await openScreen(page, 'Labels');
  await page.getByRole('button', { name: /^Asset tag/ }).click();
  await showStep(page, 'Spreadsheet');
  const codes = Array.from({ length: 16 }, (_, index) => `00${index + 10}`);
  await handOver(page, 'paste', { text: codes.map((code) => `Desk\t${code}\r\n`).join('') });
  await page.getByRole('combobox', { name: /^Asset/ }).selectOption('B: 0010');
  await button(page, 'Set the media to 50 × 25 mm').click();

  // The printer waits with its third label in hand, so the pause cannot come too late.
  rig.printer.addEventListener('change', function hold() {
    if (rig.printer.pages.length < 3) return;
    rig.printer.removeEventListener('change', hold);
    rig.printer.setFault('label-waiting', true);
  });
  await button(page, 'Print 16 labels').click();
  await expect.poll(() => rig.printer.pages.length).toBeGreaterThan(2);
  await button(rowsOf(page), 'Pause').click();
  await expect(rowsOf(page)).toContainText('Paused.');
  rig.printer.setFault('label-waiting', false);
  await expect.poll(() => page.locator('sato-printer').evaluate(({ jobs }) => jobs[0].pagesInDoubt)).toBe(0);

  await page.reload();
  await expect(rowsOf(page)).toContainText(`Paused. ${rig.printer.pages.length} of 16`);
  await expect(button(page, 'Print 16 labels')).toBeDisabled();
  await button(rowsOf(page), 'Resume').click();
  await expect(rowsOf(page)).toContainText('Printed.');
  expect(await codesOn(rig.printer.pages)).toEqual(codes);
});

test('10,000 rows are all checked, with ten of them in the page', async ({ page, site }) => {
  await openTemplate(page, site, 'Asset tag');
  const codes = Array.from({ length: 10_000 }, (_, index) => (index === 9998 ? '1E+15' : `A${index}`));
  await loadSheet(page, ['asset', ...codes].join('\n'));
  await expect(rowsOf(page).getByRole('listitem')).toHaveText([/Row 10000/], { timeout: 60_000 });
  await button(page, 'All rows (10,000)').click();
  await page.getByLabel('Go to row').fill('5001');
  await page.keyboard.press('Enter');
  await expect(rowsOf(page).getByRole('listitem')).toHaveCount(10);
  await expect(rowsOf(page).getByRole('listitem').first()).toContainText('A5000');

  await page.getByLabel('Print only the good rows').check();
  await button(page, 'Print 9,999 labels').click();
  await button(rowsOf(page), 'Cancel').click({ timeout: 60_000 });
  await expect.poll(() => jobStates(page)).toEqual(['cancelled']);
});

test('a label is designed by pointer, keys and numbers, outlives a reload, and prints', async ({ page, site }) => {
  await openTemplate(page, site, 'New label');
  const frame = () =>
    Promise.all(
      ['Left', 'Top', 'Width', 'Height'].map((name) => page.getByLabel(`${name} (mm)`, { exact: true }).inputValue()),
    );
  await button(page, 'Add barcode').click();
  const handle = button(page, 'Barcode {{code}}');
  await expect(handle).toBeFocused();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Shift+ArrowDown');
  expect(await frame()).toEqual(['3.5', '3', '40', '12.5']);

  const { x, y, width, height } = await handle.boundingBox();
  const pixelsPerMm = width / 40;
  const drag = async (fromX, fromY, rightMm, downMm) => {
    await page.mouse.move(fromX, fromY);
    await page.mouse.down();
    await page.mouse.move(fromX + rightMm * pixelsPerMm, fromY + downMm * pixelsPerMm, { steps: 4 });
    await page.mouse.up();
  };
  await drag(x + width, y + height, 5, 2);
  await drag(x + 20, y + 20, 30, 10);
  expect(await frame()).toEqual(['15', '13', '45', '14.5']);
  await page.keyboard.press('Control+z');
  expect(await frame()).toEqual(['3.5', '3', '45', '14.5']);

  await button(page, 'Add box').click();
  await page.keyboard.press('Delete');
  await field(page, 'Name').fill('Bin');
  await page.getByLabel('Label height (mm)').fill('20');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Bin · 60 × 20 mm')).toBeVisible();
  await showStep(page, 'One label');
  await field(page, 'code').fill('007');
  await button(page, 'Print 1 label').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  expect(await codesOn(await virtualPages(page))).toEqual(['007']);

  await page.reload();
  await expect(field(page, 'code')).toHaveValue('007');
  await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
  await showStep(page, 'Design');
  await button(page, 'Save').click();
  const exported = await downloadedJson(page, button(page, 'Export'));
  expect(exported.label.items).toMatchObject([{ type: 'barcode', xMm: 3.5, yMm: 1.5, widthMm: 45, heightMm: 7.25 }]);
  await page.goto(await page.getByRole('link', { name: 'Open as a kiosk' }).getAttribute('href'));
  await expect(page.getByRole('heading', { name: 'Bin' })).toBeVisible();
});

test('a wrong template file loses nothing, and a version 1 file prints', async ({ page, site }) => {
  await openTemplate(page, site, 'Address');
  await showStep(page, 'Design');
  await field(page, 'Name').fill('Mine');
  await showStep(page, 'Templates');
  await chooseFile(page, button(page, 'Import'), 'half.json', VERSION_1.subarray(0, 200));
  await expect(page.getByRole('alert')).toContainText('“half.json” was not imported. It is damaged');
  await expect(page.getByText('Mine · 70 × 40 mm')).toBeVisible();

  await chooseFile(page, button(page, 'Import'), 'shelf.json', VERSION_1);
  await button(page.getByRole('dialog'), 'Discard').click();
  await expect(field(page, 'Name')).toHaveValue('Shelf étiquette');
  await showStep(page, 'One label');
  await button(page, 'Print 1 label').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  expect(await codesOn(await virtualPages(page))).toEqual(['000417']);

  await showStep(page, 'Templates');
  await button(page, 'Delete Shelf étiquette').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(page.getByText('None saved yet')).toBeVisible();
});

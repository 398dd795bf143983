import { expect } from '@playwright/test';
import {
  button,
  chooseFile,
  jobStates,
  openApp,
  openScreen,
  pairRig,
  test,
  virtualPaper,
} from '../../support/app-site.ts';
import { findText, inkBox, pngOf } from '../../support/paper.ts';
import { readBarcodes } from '../../support/zxing.ts';

test.use({ serviceWorkers: 'block' });

const virtualCommands = (page) =>
  page.locator('sato-printer').evaluate(({ virtualPrinter: { commands } }) => ({ commands }));

test('pairs a printer, and prints the sample through real Web Serial after waiting for paper', async ({
  rig,
  site,
}) => {
  const page = await openApp(await (await rig.launch(site.origin)).newPage(), site.url);
  await page.getByRole('link', { name: 'Pair a printer' }).click();
  await pairRig(page, 'Till');
  await page.getByRole('link', { name: 'Print a receipt' }).click();

  rig.printer.setFault('paper-out', true);
  await button(page, 'Print').click();
  await expect(page.getByRole('banner')).toContainText('Load a new roll');
  await expect(page.getByText('The job is kept')).toBeVisible();
  rig.printer.setFault('paper-out', false);
  await expect(page.getByText('Printed.')).toBeVisible();

  expect(await jobStates(page)).toEqual(['printed']);
  expect(await readBarcodes(rig.printer.paper())).toMatchObject([{ format: 'Code128', text: 'HC-1042' }]);
  const headingDots = findText(rig.printer, 'Harbour').y;
  const logo = inkBox(rig.printer.paper(), { xDots: 0, yDots: 0, widthDots: 576, heightDots: headingDots });
  expect(logo).toMatchObject({ xDots: 222, widthDots: 132, heightDots: 132 });
  expect(rig.printer.problems).toEqual([]);
});

test('a browser without Web Serial is told so, and sees the paper come out of the virtual printer', async ({
  page,
  site,
}) => {
  await page.addInitScript(() => ['serial', 'usb'].forEach((name) => delete Navigator.prototype[name]));
  await openApp(page, site.url);
  await expect(page.getByText('This browser has no Web Serial')).toBeVisible();
  await button(page, 'Print').click();
  await expect(page.getByRole('img', { name: 'Paper from the virtual printer' })).toBeInViewport();
  expect(await readBarcodes(await virtualPaper(page))).toMatchObject([{ text: 'HC-1042' }]);
  await openScreen(page, 'Printers');
  await expect(page.getByRole('button', { name: /^Serial/ })).toBeDisabled();
});

test('tags put text in the same places with a barcode as without, and end with their line', async ({ page, site }) => {
  await openApp(page, site.url);
  await button(page, 'Remove the logo').click();
  const text = page.getByRole('textbox', { name: 'Text' });
  await text.fill('<center><large>Big\nTea<right>2.50\n<b>Plain');
  await text.press('Shift+Home');
  await button(page, 'bold').click();
  await expect(text).toHaveValue(/\n<bold><b>Plain<normal>$/);

  for (const barcode of ['Code 128', 'None']) {
    await page.getByRole('combobox', { name: 'Barcode' }).selectOption(barcode);
    const before = (await virtualCommands(page)).commands.length;
    await button(page, 'Print').click();
    await expect(page.getByText('Printed.')).toBeVisible();
    const sent = { commands: (await virtualCommands(page)).commands.slice(before) };
    expect(findText(sent, 'Big')).toMatchObject({ x: 252, scale: '2x2' });
    expect(findText(sent, 'Tea')).toMatchObject({ x: 0, scale: '1x1', bold: false });
    expect(findText(sent, '2.50')).toMatchObject({ x: 528, y: findText(sent, 'Tea').y });
    expect(findText(sent, '<b>Plain')).toMatchObject({ x: 0, bold: true });
  }
});

test('a wrong barcode or logo is explained, and the draft outlives it and a reload', async ({ page, site }) => {
  await openApp(page, site.url);
  await page.getByRole('combobox', { name: 'Barcode' }).selectOption('EAN-13');
  await expect(page.getByRole('alert')).toContainText(/^\s*EAN-13/);
  await expect(button(page, 'Print')).toBeDisabled();
  await page.getByLabel('Barcode data').fill('200123456789');
  await chooseFile(page, button(page, 'Change'), 'logo.png', 'not a picture');
  await expect(page.getByRole('alert')).toContainText('image');
  await chooseFile(page, button(page, 'Change'), 'logo.png', pngOf(800, 100));
  await expect(page.locator('.receipt-extras img')).toHaveJSProperty('naturalWidth', 384);

  await page.reload();
  await button(page, 'Kitchen').click();
  await button(page.getByRole('dialog'), 'Cancel').click();
  await page.getByLabel('Copies').fill('2');
  await button(page, 'Print').click();
  await expect(page.getByText('Printed.')).toBeVisible();
  expect(await page.locator('sato-printer').evaluate(({ jobs }) => jobs)).toMatchObject([
    { title: 'Harbour Café', pagesPrinted: 2 },
  ]);
  expect((await readBarcodes(await virtualPaper(page)))[0].text).toBe('2001234567893');
});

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
import { findText, inkBox, pngOf, textsOn, wordsOn } from '../../support/paper.ts';
import { readBarcodes } from '../../support/zxing.ts';

test.use({ serviceWorkers: 'block' });

const DRAFT_KEY = 'sato-printer:app:receipt-draft';

const virtualCommands = (page) =>
  page.locator('sato-printer').evaluate(({ virtualPrinter }) => virtualPrinter.commands);
/** The drafts of every tab, as JSON. */
const storedDrafts = (page) =>
  page.evaluate(async () => {
    const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await settled(indexedDB.open('sato-printer-labels'));
    const range = IDBKeyRange.bound('in-hand:receipt:', 'in-hand:receipt;');
    const records = await settled(database.transaction('work').objectStore('work').getAll(range));
    database.close();
    return JSON.stringify(records.map(({ value }) => value));
  });
const tagsSwitch = (page) => page.getByRole('switch', { name: 'Write with tags' });

/** Presses Print, and gives what the virtual printer was sent. */
async function print(page) {
  const { length } = await virtualCommands(page);
  await button(page, 'Print').click();
  await expect(page.getByText('Printed.')).toBeVisible();
  return { commands: (await virtualCommands(page)).slice(length) };
}

function storeFirstVersion(page, draft) {
  const stored = JSON.stringify({ version: 1, draft });
  return page.addInitScript(([key, value]) => (localStorage[key] ??= value), [DRAFT_KEY, stored]);
}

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
  const logo = inkBox(rig.printer.paper(), { xDots: 0, yDots: 0, widthDots: 576, heightDots: 136 });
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

test('a shopkeeper fills in a receipt on a phone, with no escape in sight and Print in reach', async ({
  page,
  site,
}) => {
  await page.setViewportSize({ width: 390, height: 760 });
  await openApp(page, site.url);
  await expect(page.getByRole('main')).not.toContainText(/ESC|OPOS|<\w+>/);
  await button(page, 'Blank').click();
  await expect(button(page, 'Print')).toBeDisabled();
  await page.getByLabel('Heading').fill('<cut>Shop');
  for (const [index, [name, amount]] of [
    ['Tea', '2,40'],
    ['Wrong', '9'],
    ['Coupon', '-0,5'],
  ].entries()) {
    await page.getByRole('textbox', { name: `Item ${index + 1}` }).pressSequentially(name);
    await page.getByRole('textbox', { name: `Amount ${index + 1}` }).fill(amount);
  }
  await button(page, 'Remove item 2').click();
  await page.getByRole('switch', { name: 'Add up a total' }).check();
  await page.getByLabel('Font').selectOption('Typewriter');
  await page.getByLabel('Closing words').focus();
  await expect(button(page, 'Print')).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('img', { name: 'Preview of the paper' })).toBeInViewport();
  expect(wordsOn(await print(page))).toEqual(['<cut>Shop', 'Tea', '2,40', 'Coupon', '-0,5', 'Total', '1,90']);

  await page.getByRole('textbox', { name: 'Amount 1' }).fill('2 × 1,20');
  await expect(page.getByRole('alert')).toContainText('“2 × 1,20” cannot be added up');
  await expect(button(page, 'Print')).toBeDisabled();
});

test('tags wrap and place text the same with a logo and a barcode as without', async ({ page, site }) => {
  await openApp(page, site.url);
  await tagsSwitch(page).check();
  const text = page.getByRole('textbox', { name: 'Text' });
  await expect(text).toHaveValue(/^<center><large><bold>Harbour Café\n[^]*Total<right>\$17.00\n/);
  await text.fill(`<center><large>Big\n<ESC|3hC>Wide\n${'wrapping '.repeat(6)}\nTea<right>2.50\n<b>Plain`);
  await text.press('Shift+Home');
  await button(page, 'bold').click();
  await expect(text).toHaveValue(/\n<bold><b>Plain<normal>$/);

  const fromFirstLine = (sent) => textsOn(sent).map((word) => ({ ...word, y: word.y - findText(sent, 'Big').y }));
  const withExtras = await print(page);
  await button(page, 'Remove the logo').click();
  await page.getByRole('combobox', { name: 'Barcode' }).selectOption('None');
  const sent = await print(page);
  expect(fromFirstLine(withExtras).filter(({ text }) => text !== 'HC-1042')).toEqual(fromFirstLine(sent));
  expect(findText(sent, 'Big')).toMatchObject({ x: 252, scale: '2x2' });
  expect(findText(sent, 'Tea')).toMatchObject({ x: 0, scale: '1x1', bold: false });
  expect(findText(sent, '2.50')).toMatchObject({ x: 528, y: findText(sent, 'Tea').y });
  expect(findText(sent, '<b>Plain')).toMatchObject({ x: 0, bold: true });

  await tagsSwitch(page).uncheck();
  await expect(page.getByLabel('Heading')).toHaveValue('Harbour Café');
  await tagsSwitch(page).check();
  await expect(text).toHaveValue(/^<center><large>Big/);
});

test('a draft of version 1 opens whole, prints, and is kept', async ({ page, site }) => {
  const logo = `data:image/png;base64,${Buffer.from(pngOf(40, 20)).toString('base64')}`;
  const draft = { text: '<center>Corner Shop\nTea<right>2.50', logo, symbology: 'code39', barcodeData: 'DRAFT-7' };
  await storeFirstVersion(page, draft);
  await openApp(page, site.url);
  await expect(page.getByRole('textbox', { name: 'Text' })).toHaveValue(draft.text);
  expect(findText(await print(page), '2.50')).toMatchObject({ x: 528, y: 20 + 30 + 2 });
  expect(await readBarcodes(await virtualPaper(page))).toMatchObject([{ text: 'DRAFT-7' }]);
  await tagsSwitch(page).uncheck();
  await expect.poll(async () => JSON.parse(await storedDrafts(page))).toMatchObject([{ ...draft, usesTags: false }]);
});

test('a draft with raw commands opens, and a change to it is kept only once its preview has ended', async ({
  page,
  site,
}) => {
  await storeFirstVersion(page, { text: 'Tea\n<ESC|6E>P9999\n' });
  await openApp(page, site.url);
  await expect(page.getByText(/more not shown/)).toBeVisible();
  const writesAtOnce = await page.getByRole('textbox', { name: 'Text' }).evaluate(async (box) => {
    let writes = 0;
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      writes++;
      return put.apply(this, args);
    };
    // A preview that never reports its end stands for one that hangs.
    const swallow = (event) => event.stopPropagation();
    document.addEventListener('sato-render', swallow, { capture: true, once: true });
    const rendered = new Promise((resolve) => document.addEventListener('sato-render', resolve, { capture: true }));
    box.value = box.value.replace('Tea', 'Cocoa');
    box.dispatchEvent(new Event('input'));
    await rendered;
    return writes;
  });
  expect([writesAtOnce, await storedDrafts(page)]).toEqual([0, expect.stringContaining('Tea')]);
  await page.getByRole('textbox', { name: 'Text' }).fill('Coffee\n<ESC|6E>P9999\n');
  await expect.poll(() => storedDrafts(page)).toContain('Coffee');
});

test('a wrong barcode or logo is explained, and the draft outlives it and a reload', async ({ page, site }) => {
  await openApp(page, site.url);
  await page.getByRole('combobox', { name: 'Barcode' }).selectOption('EAN-13');
  await expect(page.getByRole('alert')).toContainText(/^\s*EAN-13/);
  await expect(button(page, 'Print')).toBeDisabled();
  await page.getByLabel('What the barcode says').fill('200123456789');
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
    { title: 'Harbour Café · $17.00 · 2 × Flat white, 1 × Almond c… · Order 1042 · Table 6', pagesPrinted: 2 },
  ]);
  expect((await readBarcodes(await virtualPaper(page)))[0].text).toBe('2001234567893');
});

test('each tab keeps its own draft, and a barcode with no text is said to be left off', async ({ context, site }) => {
  const first = await openApp(await context.newPage(), site.url);
  const second = await context.newPage();
  await second.goto(site.url);
  await first.getByLabel('Heading').fill('First shop');
  await expect.poll(() => storedDrafts(first)).toContain('First shop');
  await second.getByLabel('What the barcode says').fill('');
  await expect(second.getByText('the receipt prints without it')).toBeVisible();
  await expect.poll(() => storedDrafts(first)).toContain('"barcodeData":""');
  await first.reload();
  await expect(first.getByLabel('Heading')).toHaveValue('First shop');
  await expect(first.getByLabel('What the barcode says')).toHaveValue('HC-1042');
});

import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { button, chooseFile, jobStates, openApp, openScreen, pairRig, test } from '../../support/app-site.ts';
import {
  codesOn,
  field,
  handOver,
  loadSheet,
  openTemplate,
  showStep,
  storedRecord,
  virtualPages,
} from '../../support/label-app.ts';
import { ean, encoded } from '../../support/sheets.ts';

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
  await expect(rowsOf(page).getByRole('listitem')).toHaveText([/Row 5.*has rounded/s, /Row 7.*check digit/s]);
  await expect(button(page, 'Print 3 labels')).toBeDisabled();

  await button(page, 'All rows (5)').click();
  await expect(rowsOf(page)).toContainText(/Crème brûlée · 3,50 €\s*Row 4 · 2 labels · 0012345678905/);
  await page.getByRole('button', { name: /^Rounded/ }).click();
  await expect(page.getByText('Row 5: cannot print')).toBeVisible();
  await page.getByText('Columns and reading').click();
  await expect(page.getByText(/It reads “Crème brûlée/)).toBeVisible();
  await page.getByLabel('Encoding').selectOption('Windows-1251 (Cyrillic)');
  await expect(page.getByText(/It reads/)).toBeHidden();
  // The euro sign has become a letter, which spoils a third row.
  await expect(button(page, 'To check (3)')).toHaveAttribute('aria-pressed', 'true');
  await button(page, 'All rows (5)').click();
  await expect(rowsOf(page)).toContainText('Crиme');
  await page.getByLabel('Encoding').selectOption({ label: 'Windows-1252 (Western)' });

  await handOver(page, 'drop', { files: [{ name: 'stock.xlsx', bytes: Buffer.from('PK\x03\x04rest') }] });
  await expect(page.getByText(/“stock.xlsx” was not read. This workbook .* is damaged/)).toBeVisible();

  await button(page, 'Set the paper to 60 × 40 mm').click();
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
  await page.getByRole('button', { name: /^Stock label/ }).click();
  await showStep(page, 'Spreadsheet');
  const codes = Array.from({ length: 16 }, (_, index) => `00${index + 10}`);
  await handOver(page, 'paste', { text: codes.map((code) => `Desk\t${code}\r\n`).join('') });
  await page.getByRole('combobox', { name: /^SKU/ }).selectOption('B: 0010');
  await button(page, 'Set the paper to 50 × 25 mm').click();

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

test('a batch asks before it ends, and continues from any label, also after a reload', async ({ page, site }) => {
  await openTemplate(page, site, 'Stock label');
  await button(page, 'Set the paper to 50 × 25 mm').click();
  await loadSheet(page, 'name,sku\nNut,N1\nBolt,B2\nPin,P3\nClip,C4');
  const setPaperOut = (isOut) =>
    page
      .locator('sato-printer')
      .evaluate(({ virtualPrinter }, isOut) => virtualPrinter.setFault('paper-out', isOut), isOut);
  await setPaperOut(true);
  await button(page, 'Print 4 labels').click();
  await expect(rowsOf(page)).toContainText('Waiting for paper.');
  await button(rowsOf(page), 'Cancel').click();
  await button(page.getByRole('dialog'), 'End batch').click();
  await expect(rowsOf(page)).toContainText('Cancelled.');

  await page.reload();
  await page.getByLabel('Continue from label').fill('3');
  await button(page, 'Continue').click();
  await expect(rowsOf(page)).toContainText('Printed.');
  expect(await codesOn(await virtualPages(page))).toEqual(['P3', 'C4']);
  await page.reload();
  await expect(rowsOf(page)).toContainText('Printed.');

  await showStep(page, 'One label');
  await expect(field(page, 'Sku')).toBeVisible();
  await expect(page.getByText('Printed.')).toBeHidden();
});

test('of 20,000 rows ten are in the page, and any can be found and printed while the rest are checked', async ({
  page,
  site,
}) => {
  await openTemplate(page, site, 'Stock label');
  const rows = Array.from(
    { length: 20_000 },
    (_, index) => `Part ${index},${index === 19_998 ? '1E+15' : `A${index}`}`,
  );
  await loadSheet(page, ['name,sku', ...rows].join('\n'));
  await expect(rowsOf(page).getByRole('listitem')).toHaveCount(10);
  await page.getByLabel('Search').fill('a15000');
  await expect(rowsOf(page).getByRole('listitem')).toHaveText([/Part 15000/]);
  await button(page, 'Print row 15002').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  expect(await codesOn(await virtualPages(page))).toEqual(['A15000']);

  await expect(rowsOf(page)).toContainText('1 of 20,000 rows cannot print.', { timeout: 80_000 });
  await page.getByLabel('Search').fill('');
  await button(page, 'To check (1)').click();
  await expect(rowsOf(page).getByRole('listitem')).toHaveText([/Row 20000.*has rounded/s]);
  await expect(page.getByText('Printed.')).toBeHidden();
  await expect(button(page, 'Print 19,999 labels')).toBeDisabled();
});

test('a weak guess at the encoding waits for a person, and chosen columns are remembered for their headers', async ({
  page,
  site,
}) => {
  await openTemplate(page, site, 'Price tag');
  const sheetWith = (name) => encoded(`Ware;Ours;Theirs;Price\n${name};${ean(1)};${ean(2)};2,5`, 'win1250');
  await loadSheet(page, sheetWith('Čaj'));
  await page.getByRole('button', { name: /^Čaj/ }).click();
  await expect(page.getByText('Is this the right column for Name?')).toBeVisible();
  await expect(page.getByText('Which of these reads right?')).toBeHidden();
  await page.getByRole('button', { name: /^Use “Ware”/ }).click();
  await page.getByText('Columns and reading', { exact: true }).click();
  await page.getByRole('combobox', { name: /^Barcode/ }).selectOption('C: Theirs');
  await expect(rowsOf(page).getByRole('listitem')).toHaveText([new RegExp(`Čaj.*${ean(2)}`, 's')]);

  await expect.poll(async () => JSON.stringify(await storedRecord(page, 'columns:price tag'))).toContain('barcode');
  await page.reload();
  await loadSheet(page, sheetWith('Sůl'), 'next-week.csv');
  await expect(rowsOf(page).getByRole('listitem')).toHaveText([new RegExp(ean(2))]);
  await expect(button(page, 'Print 1 label')).toBeDisabled();
  await page.getByRole('button', { name: /^Sůl/ }).click();
  await expect(button(page, 'Print 1 label')).toBeEnabled();
});

test('rows can be typed into the paste box, and a letter that no font has makes a bad row', async ({ page, site }) => {
  await openTemplate(page, site, 'Price tag');
  await showStep(page, 'Spreadsheet');
  await field(page, 'Or paste').pressSequentially(`Tea; 2,50; ${ean(1)}\n\u{10000}; 3; ${ean(2)}\nचाय; 4; ${ean(3)}`);
  await button(page, 'Use these rows').click();
  await expect(rowsOf(page).getByRole('listitem')).toHaveText([/Row 2.*font/s]);
  await expect(button(page, 'Print 2 labels')).toBeVisible();
});

test('a wrong template file loses nothing, and a version 1 file prints', async ({ page, site }) => {
  await openTemplate(page, site, 'Address');
  await showStep(page, 'Design');
  await button(page, 'Label').click();
  await field(page, 'Name').fill('Mine');
  await showStep(page, 'Templates');
  await chooseFile(page, button(page, 'Import'), 'half.json', VERSION_1.subarray(0, 200));
  await expect(page.getByRole('alert')).toContainText('“half.json” was not imported. It is damaged');
  await expect(page.getByText('Mine · 70 × 40 mm')).toBeVisible();

  await chooseFile(page, button(page, 'Import'), 'shelf.json', VERSION_1);
  await button(page.getByRole('dialog'), 'Discard').click();
  await expect(page.getByText('Shelf étiquette · 60 × 30 mm')).toBeVisible();
  await showStep(page, 'One label');
  await button(page, 'Print 1 label').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  expect(await codesOn(await virtualPages(page))).toEqual(['000417']);

  await showStep(page, 'Templates');
  await button(page, 'Delete Shelf étiquette').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(page.getByText('None saved yet')).toBeVisible();
});

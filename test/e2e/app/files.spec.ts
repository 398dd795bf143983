import { expect } from '@playwright/test';
import { box } from '../../../src/model/box.ts';
import { bitmapToPng } from '../../../src/virtual/png.ts';
import { button, chooseFile, jobStates, openApp, test, virtualPaper } from '../../support/app-site.ts';
import { codesOn, field, handOver, useVirtualPrinter, virtualPages } from '../../support/label-app.ts';
import { dotsOf, inkBox, trimmed, turned } from '../../support/paper.ts';
import { A4, imageObject, pdfOf, shippingLabel } from '../../support/pdf.ts';

const PV4_LABELS = { model: 'PV4', media: { kind: 'gap', widthMm: 102, lengthMm: 152.4 } };

test.use({ serviceWorkers: 'block' });

const bothCodes = (tracking) => `DM/${tracking}/01067/DE ${tracking}`;

async function openFiles(page, site, settings) {
  await useVirtualPrinter(page, settings);
  await openApp(page, `${site.url}#files`);
}

const pick = (page, name, bytes) => chooseFile(page, page.getByRole('button', { name: /^Choose/ }), name, bytes);

async function print(page, words) {
  await button(page, words).click();
  await expect(page.getByText('Printed.')).toBeVisible();
}

test('4 x 6 labels print dot for dot on a PV4, a page to a label, and their barcodes scan', async ({ page, site }) => {
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await openFiles(page, site, PV4_LABELS);
  const pdf = pdfOf([
    shippingLabel('PV00000001', { moduleDots: 2 }),
    shippingLabel('PV00000002'),
    {},
    shippingLabel('PV00000004', { as: 'bitmap', moduleDots: 2.4 }),
    shippingLabel('PV00000005', { size: A4, transform: '0 1 -1 0 500 480' }),
  ]);
  await pick(page, 'parcels.pdf', pdf);
  await field(page, 'Pages').fill('1, 6');
  await expect(page.getByRole('alert')).toContainText('There is no page 6');
  await field(page, 'Pages').fill('1, 3-');
  await expect(page.getByText('1 blank page left out')).toBeVisible();
  await expect(page.getByText(/Shrunk/)).toBeHidden();
  await print(page, 'Print 3 pages');

  const pages = await virtualPages(page);
  expect(await jobStates(page)).toEqual(['printed']);
  expect(await codesOn(pages)).toEqual(['PV00000001', 'PV00000004', 'PV00000005'].map(bothCodes));
  expect(inkBox(pages[0].bitmap)).toMatchObject({ widthDots: 812, heightDots: 1218 });
  const hairline = inkBox(pages[0].bitmap, box(100, 1070, 600, 12));
  expect(hairline).toMatchObject({ widthDots: 600, heightDots: 1 });
  expect(complaints).toEqual([]);
});

test('on a PV3 they are shrunk, with a warning, and bars of three dots still scan', async ({ page, site }) => {
  await openFiles(page, site, { model: 'PV3' });
  const files = ['vector', 'bitmap'].map((as) => ({ name: `${as}.pdf`, bytes: pdfOf([shippingLabel(as, { as })]) }));
  await handOver(page, 'drop', { files });
  await expect(page.getByText('Shrunk to 70% to fit the paper.')).toBeVisible();
  await print(page, 'Print 2 pages');
  expect(await codesOn(await virtualPages(page))).toEqual(['DM/vector/01067/DE vector', 'DM/bitmap/01067/DE bitmap']);
});

test('a pasted image is turned to fit, with no dot changed', async ({ page, site }) => {
  await openFiles(page, site, { model: 'PV3' });
  const bytes = Uint8Array.from({ length: 100 * 41 }, (_, index) => ((index * 37) % 256) | 0x81);
  const picture = { widthDots: 800, heightDots: 41, bytes };
  await handOver(page, 'paste', { files: [{ name: 'image.png', bytes: bitmapToPng(picture) }] });
  await page.getByLabel('Best for').selectOption('Text and barcodes');
  await print(page, 'Print 1 page');
  expect(dotsOf(trimmed(await virtualPaper(page)))).toBe(dotsOf(turned(picture, 1)));
});

test('a file that cannot be printed is named for what it is, and replaces nothing', async ({ page, site }) => {
  await openFiles(page, site, PV4_LABELS);
  const good = pdfOf([shippingLabel('PV1')]);
  await pick(page, 'good.pdf', good);
  await expect(button(page, 'Print 1 page')).toBeEnabled();
  for (const [name, bytes, why] of [
    ['locked.pdf', pdfOf([{}], { isEncrypted: true }), 'The PDF is password-protected'],
    ['half.pdf', good.subarray(0, good.length / 2), 'The PDF is damaged'],
    ['noise.pdf', '%PDF-1.4 noise %%EOF', 'The PDF is damaged'],
    ['login.pdf', '<!doctype html>', 'It is a web page'],
    ['empty.pdf', '', 'The file is empty'],
    ['notes.docx', 'PK\x03\x04', 'It is not a PDF or an image'],
  ]) {
    await pick(page, name, bytes);
    await expect(page.getByRole('alert')).toContainText(`“${name}” cannot be printed. ${why}`);
  }
  await expect(page.getByRole('heading', { name: 'good.pdf' })).toBeVisible();

  const images = [imageObject(8, 8, 'DCTDecode', Buffer.from('not a JPEG'))];
  await pick(page, 'picture.pdf', pdfOf([{ content: '9 9 9 9 re f 99 0 0 99 0 0 cm /Im0 Do', images }]));
  await expect(page.getByRole('alert')).toContainText('A picture in the PDF is damaged');
  const japanese = [{ content: '9 9 9 9 re f BT /F3 20 Tf 50 50 Td <938c8b9e> Tj ET' }];
  await pick(page, 'rare.pdf', pdfOf(japanese, { japaneseCMap: 'NWP-H' }));
  await expect(page.getByRole('alert')).toContainText('The PDF needs NWP-H');
  await pick(page, 'usual.pdf', pdfOf(japanese));
  await expect(button(page, 'Print 1 page')).toBeEnabled();
});

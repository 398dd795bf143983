import { expect } from '@playwright/test';
import { box } from '../../../src/model/box.ts';
import { bitmapToPng } from '../../../src/virtual/png.ts';
import { expectAccessible } from '../../support/accessibility.ts';
import { button, chooseFile, jobStates, openApp, test, virtualPaper } from '../../support/app-site.ts';
import { codesOn, field, handOver, useVirtualPrinter, virtualPages } from '../../support/label-app.ts';
import { dotsOf, inkBox, pngOf, trimmed, turned } from '../../support/paper.ts';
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
  await expect(page.getByText('Page 3: Left out as blank')).toBeVisible();
  await expect(page.getByText(/Shrunk/)).toBeHidden();
  await print(page, 'Print 3 labels');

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
  await page.getByLabel('Shade photos').uncheck();
  await print(page, 'Print 1 page');
  expect(dotsOf(trimmed(await virtualPaper(page)))).toBe(dotsOf(turned(picture, 1)));
});

test('a file that cannot be printed is named for what it is, and replaces nothing', async ({ page, site }) => {
  await openFiles(page, site, PV4_LABELS);
  const good = pdfOf([shippingLabel('PV1')]);
  await pick(page, 'good.pdf', good);
  await expect(button(page, 'Print 1 label')).toBeEnabled();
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
  await expect(button(page, 'Print 1 label')).toBeEnabled();
});

const ZPL = '^XA^FO50,50^BY3^BCN,150^FDZPL4711^FS^PQ2^XZ';

test('a ZPL file prints, and smaller if it is said to be for 300 dpi', async ({ page, site }) => {
  await openFiles(page, site, PV4_LABELS);
  await pick(page, 'label.zpl', ZPL);
  await print(page, 'Print 2 labels');
  await page.getByLabel('Resolution of the label').selectOption('300 dpi');
  await expect(page.getByText('Printed.')).toBeHidden();
  await print(page, 'Print 2 labels');
  const pages = await virtualPages(page);
  expect(await codesOn(pages)).toEqual(pages.map(() => 'ZPL4711'));
  expect(inkBox(pages.at(-1).bitmap).widthDots).toBeLessThan(0.7 * inkBox(pages[0].bitmap).widthDots);
});

test('ZPL that is pasted as text is not replaced by an earlier file that was slow to open', async ({ page, site }) => {
  await openFiles(page, site, PV4_LABELS);
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route('**/pdf-file*', (route) => held.then(() => route.continue()));
  await handOver(page, 'drop', { files: [{ name: 'slow.pdf', bytes: pdfOf([shippingLabel('PV1')]) }] });
  await handOver(page, 'paste', { text: ZPL });
  await expect(button(page, 'Print 2 labels')).toBeEnabled();
  const starting = page.waitForEvent('worker', (worker) => worker.url().includes('pdf'));
  release();
  await (await starting).evaluate(() => new Promise((resolve) => setTimeout(resolve, 1000)));
  await print(page, 'Print 2 labels');
  expect(await codesOn(await virtualPages(page))).toEqual(['ZPL4711', 'ZPL4711']);
  await expect(page.getByRole('heading', { name: 'Label in ZPL' })).toBeVisible();
});

test('a file that the desktop opens with the app is shown', async ({ page, site }) => {
  await page.addInitScript((zpl) => {
    const files = [{ getFile: async () => new File([zpl], 'opened.zpl') }];
    Object.defineProperty(window, 'launchQueue', { value: { setConsumer: (consume) => consume({ files }) } });
  }, ZPL);
  const manifest = await (await page.request.get(`${site.url}manifest.webmanifest`)).json();
  await useVirtualPrinter(page, PV4_LABELS);
  await openApp(page, new URL(manifest.file_handlers[0].action, site.url).href);
  await expect(page.getByRole('heading', { name: 'opened.zpl' })).toBeVisible();
});

test.describe('installed', () => {
  test.use({ serviceWorkers: 'allow' });

  test('a shared label prints with the server gone, and a reload does not bring it back', async ({ page, site }) => {
    await openFiles(page, site, PV4_LABELS);
    const { share_target: target } = await (await page.request.get(`${site.url}manifest.webmanifest`)).json();
    await expect(page.getByText('Ready to work offline')).toBeVisible({ timeout: 60_000 });
    site.refuses = () => true;
    // Android posts a form, as this page does. The app's own pages may post none.
    await page.goto('about:blank');
    await page.setContent(`<form action="${new URL(target.action, site.url)}" method="${target.method}" enctype="${target.enctype}">
      <input type="file" name="${target.params.files[0].name}" /><button>Share</button></form>`);
    const buffer = Buffer.from(pdfOf([shippingLabel('PV1')]));
    await page.locator('input').setInputFiles({ name: 'shared.pdf', mimeType: 'application/pdf', buffer });
    await button(page, 'Share').click();
    await expect(page.getByRole('heading', { name: 'shared.pdf' })).toBeVisible();
    await print(page, 'Print 1 label');
    expect(await codesOn(await virtualPages(page))).toEqual([bothCodes('PV1')]);
    await page.reload();
    await expect(button(page, 'Choose files')).toBeVisible();
    await expect(page.getByRole('alert')).toBeHidden();
  });
});

test('a small picture is enlarged to fill the paper', async ({ page, site }) => {
  await openFiles(page, site, { model: 'PV3' });
  await pick(page, 'dot.png', pngOf(24, 12));
  await button(page, 'Fill the paper').click();
  await expect(page.getByText('Page 1: 72 × 36 mm')).toBeVisible();
  await print(page, 'Print 1 page');
  expect(inkBox(await virtualPaper(page))).toEqual(box(0, 0, 576, 288));
});

test.describe('the crop, on a phone', () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true });

  /** The label is in the top left quarter, and a second barcode, which is no label, at the foot of the page. */
  function officePage() {
    const label = shippingLabel('PV1', { transform: '1 0 0 1 10 400' }).content;
    const slip = shippingLabel('SLIP', { transform: '0.9 0 0 0.3 300 20', isFramed: false }).content;
    return pdfOf([{ size: A4, content: `q ${label} Q q ${slip} Q` }]);
  }

  /** Drags between two places on the page, given as shares of its width and height. */
  async function drag(page, by, from, to) {
    await page.locator('.crop-page').evaluate((element) => element.scrollIntoView({ block: 'center' }));
    const { x, y, width, height } = await page.locator('.crop-page').boundingBox();
    const [start, end] = [from, to].map(([across, down]) => ({ x: x + across * width, y: y + down * height }));
    if (by === 'mouse') {
      await page.mouse.move(start.x, start.y);
      await page.mouse.down();
      await page.mouse.move(end.x, end.y, { steps: 3 });
      return page.mouse.up();
    }
    const devTools = await page.context().newCDPSession(page);
    await devTools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [start] });
    await devTools.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [end] });
    await devTools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }

  test('is shown, and can be moved, drawn anew and switched off', async ({ page, site }) => {
    await openFiles(page, site, PV4_LABELS);
    await pick(page, 'sheet.pdf', officePage());
    const area = page.getByRole('button', { name: /^Area 1/ });
    await expect(page.getByText('Part of the page is left out, and it may belong')).toBeVisible();
    await expect(page.locator('.crop-left-out')).toBeVisible();
    await expect(area).toHaveAccessibleName(/10[23] by 153 mm, 3 mm from the left, 3 mm from the top/);
    await expect(button(page, 'Print 1 label')).toBeInViewport();
    await expectAccessible(page);

    await area.press('ArrowRight');
    await area.press('Shift+ArrowUp');
    await expect(area).toHaveAccessibleName(/by 152 mm, 4 mm from the left/);
    await expect(button(page, 'My own')).toHaveAttribute('aria-pressed', 'true');
    await drag(page, 'mouse', [0.2, 0.2], [0.3, 0.2]);
    await expect(area).toHaveAccessibleName(/by 152 mm, 25 mm from the left/);

    await button(page, 'Off').click();
    await expect(page.getByText(/Shrunk to 48%/)).toBeVisible();
    await button(page, 'Automatic').click();
    await expect(area).toBeVisible();

    await drag(page, 'touch', [0.51, 0.915], [0.95, 0.96]);
    await expect(area).toHaveAccessibleName(/92 by 13 mm/);
    await print(page, 'Print 1 label');
    expect(await codesOn(await virtualPages(page))).toEqual(['SLIP']);
    await button(page, 'Automatic').click();
    await expect(page.getByText('Printed.')).toBeHidden();
  });
});

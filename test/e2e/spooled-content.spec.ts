import { expect, test } from '@playwright/test';
import { LOGO_PNG } from '../support/logo.ts';
import { pdfOf } from '../support/pdf.ts';
import { DIST_DIR, serveStatic } from '../support/static-server.ts';

const PAGE = `<!doctype html><html lang="en"><title>Till</title><script type="module" src="/lib/element.js"></script>
<sato-printer model="PV3" rendering="raster"></sato-printer>`;
const PDF = pdfOf([{ size: [150, 60], content: '10 10 60 30 re f' }]);

/** Runs in the page. Each form is spoilt straight after the call, as far as a caller can spoil it. */
async function submitEveryForm({ png, pdf }) {
  const { renderToPng } = await import('/lib/index.js');
  const printer = document.querySelector('sato-printer');
  const drawn = () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 24 });
    canvas.getContext('2d').fillRect(4, 4, 40, 12);
    return canvas;
  };
  const shown = (element) => document.body.appendChild(element);
  const picture = shown(Object.assign(new Image(), { src: '/logo.png' }));
  await picture.decode();
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="60" height="30"><circle cx="15" cy="15" r="12"/></svg>';
  const forms = {
    text: [{ text: 'Plain text' }, (content) => (content.text = '')],
    string: ['\x1b|bCPrint data\n'],
    document: [
      { version: 1, type: 'receipt', blocks: [{ type: 'image', src: '/logo.png' }] },
      ({ blocks }) => blocks.pop(),
    ],
    element: [shown(Object.assign(document.createElement('p'), { textContent: 'On screen' })), (p) => p.remove()],
    html: [{ html: '<h1>HTML</h1><img src="/logo.png">' }, (content) => (content.html = '')],
    escpos: [{ escpos: new TextEncoder().encode('\x1bE\x01ESC/POS\n') }, ({ escpos }) => escpos.fill(0)],
    zpl: [{ zpl: new TextEncoder().encode('^XA^FO9,9^A0N,40^FDZPL^FS^XZ'), dpi: 300 }, ({ zpl }) => zpl.fill(0)],
    blob: [new Blob([Uint8Array.from(png)])],
    bytes: [Uint8Array.from(png), (bytes) => bytes.fill(0)],
    svg: [new Blob([svg])],
    canvas: [drawn(), (canvas) => (canvas.width = 1)],
    img: [picture, () => picture.remove()],
    imageData: [drawn().getContext('2d').getImageData(0, 0, 64, 24), ({ data }) => data.fill(0)],
    imageBitmap: [await createImageBitmap(drawn()), (bitmap) => bitmap.close()],
    pdf: [{ file: Uint8Array.from(pdf), rotation: 90 }, ({ file }) => file.fill(0)],
  };

  const intended = {};
  for (const [id, [content, spoil]] of Object.entries(forms)) {
    const preview = Object.assign(document.createElement('sato-preview'), { content, rendering: 'raster' });
    await new Promise((resolve, reject) => {
      preview.addEventListener('sato-render', resolve);
      preview.addEventListener('sato-error', ({ detail }) => reject(detail.error));
      document.body.append(preview);
    });
    intended[id] = {
      png: await inkOf(await renderToPng(content)),
      preview: await inkOf(preview.shadowRoot.querySelector('canvas')),
    };
    const submitting = printer.submit(content, { id });
    spoil?.(content);
    await submitting;
  }
  return intended;
}

/** Runs in the page. Gives the ink of each stored job, printed and then reprinted. */
async function printStoredJobs() {
  const { VirtualPrinter } = await import('/lib/virtual.js');
  const printer = document.querySelector('sato-printer');
  const device = new VirtualPrinter();
  printer.port = device.port;
  await printer.print({ text: 'last' });
  const ids = printer.jobs.map(({ id }) => id).slice(0, -1);
  for (const id of ids) await printer.reprint(id);
  await printer.print({ text: 'last' });
  const inks = device.pages.map(({ bitmap: { bytes, heightDots } }) => {
    const dots = bytes.reduce((sum, byte) => sum + byte.toString(2).replaceAll('0', '').length, 0);
    return `${dots} dots in ${heightDots} rows`;
  });
  return ids.map((id, index) => [id, inks[index], inks[ids.length + 1 + index]]);
}

function defineInkOf() {
  window.inkOf = async (source) => {
    const picture = await createImageBitmap(source);
    const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
    context.drawImage(picture, 0, 0);
    const { data } = context.getImageData(0, 0, picture.width, picture.height);
    return `${data.filter((value, index) => index % 4 === 0 && value === 0).length} dots in ${picture.height} rows`;
  };
}

test('every form of content previews, survives a reload with its images gone, and reprints', async ({ page }) => {
  const files = { '/index.html': PAGE, '/logo.png': Buffer.from(LOGO_PNG) };
  const site = await serveStatic({ folders: { '/lib/': `${DIST_DIR}/lib` }, files });
  await page.addInitScript(defineInkOf);
  await page.goto(site.origin);
  const intended = await page.evaluate(submitEveryForm, { png: [...LOGO_PNG], pdf: [...PDF] });

  await page.route('**/logo.png', (route) => route.abort());
  await page.reload();
  const printed = await page.evaluate(printStoredJobs);
  await site.close();

  expect(printed).toEqual(Object.entries(intended).map(([id, { png }]) => [id, png, png]));
  for (const [id, { png, preview }] of Object.entries(intended)) {
    expect(preview, id).toBe(png);
    expect(png, id).not.toMatch(/^0 dots/);
  }
});

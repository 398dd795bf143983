// Chromium prints each page to a PDF as wide as the paper, and we print the same page. The two must have the same ink.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@playwright/test';
import { DIST_DIR, serveStatic } from '../support/static-server.ts';

/** Type is set a little differently at another resolution. */
const TOLERANCE_DOTS = 4;
const MAX_STRAY_SHARE = 0.02;

const STYLE = '<style>body { font: 16px/20px sans-serif } p { margin: 0 0 8px }</style>';
const ROLL = '<style>body { margin: 0 }</style>';
const SLIP = '<div id="slip"><p>Harbour Bakery</p><p>Rye loaf 4.20</p><p>Total 4.20</p></div>';
const TILL = '<p><b>Till 3</b> Stock Reports</p><p>Drawer holds 640.15</p>';
const BLOCKS = '<svg width="60" height="30" style="display: block"><path d="M0 0h40v12H12v18H0z"/></svg>';
const print = (css) => `<style>@media print { ${css} }</style>`;

const PAGES = {
  'a hidden body shows only its slip': {
    html: `${print('body { visibility: hidden } #slip { visibility: visible; position: absolute; top: 0; left: 0 }')}${TILL}${SLIP}`,
  },
  'a hidden word stays hidden in a slip whose other parts are shown': {
    html: `${print('body * { visibility: hidden } #slip * { visibility: visible }')}${TILL}
      <div id="slip">DRAFT<p>Order 12</p><p style="visibility: hidden">CANCELLED</p><p>Total 4.20</p></div>`,
    selector: '#slip',
  },
  'every other way to hide something': {
    html: `<style>.a::after { content: "SECRET"; visibility: hidden }</style><p class="a">Order 12</p>
      <div style="content-visibility: hidden">CANCELLED</div><div popover>Sign out</div><dialog>Really?</dialog>
      <details><summary style="display: block">Notes</summary>Owes money</details><p style="opacity: 0">VOID</p>
      <p style="position: absolute; clip: rect(0 0 0 0)">For screen readers</p><div style="height: 0; overflow: hidden">Menu</div>
      <iframe style="display: none"></iframe><iframe width="99" style="position: absolute; visibility: hidden"></iframe><p>Total 4.20</p>`,
  },
  'generated text that looks like an address': {
    html: `<style>p::after { content: attr(data-note) } b::before { content: "url(a) " }</style>
      <p data-note=" see url(menu) for more">Soup</p><p><b>Bread</b></p>`,
  },
  'a form whose fields have the names of properties': {
    html: `<form id="slip">${['attributes', 'childNodes', 'shadowRoot', 'nodeType', 'style', 'parentNode', 'localName']
      .map((name) => `<input type="hidden" name="${name}">`)
      .join('')}<p>Total 4.20</p></form>`,
    selector: '#slip',
  },
  'rules of every kind reach their elements': {
    html: `<style>@scope (ul) { li { font-style: italic } } .sum { display: flex; & > :last-child { margin-left: auto } }
      td { padding: 0 12px; border: 1px solid } pre { margin: 0 } ul { margin: 0; list-style: none }</style>
      <ul><li>Rye loaf</ul><div class="sum"><span>Total</span><span>4.20</span></div>
      <table cellspacing="0"><tr><td>VAT<td>0.30</table><pre>A  B</pre>`,
  },
  'a page with no doctype has larger type in its tables': {
    doctype: '',
    html: '<style>body { font-size: 10px }</style><table cellspacing="0"><tr><td>Rye loaf and butter<td>4.20</table>',
  },
  "a label keeps the body's margin": { html: `${BLOCKS}Rye flour`, label: [50, 25] },
  'a turned slip stays turned': {
    html: `${ROLL}<style>#slip { width: 60mm; height: 30mm; transform: rotate(90deg) translateY(-100%); transform-origin: 0 0 }</style>
      <div id="slip">Cable 7 to rack C${BLOCKS}</div>`,
    selector: '#slip',
    label: [30, 60],
  },
};

let site;
test.beforeAll(async () => {
  const pdfjs = fileURLToPath(new URL('../../node_modules/pdfjs-dist/legacy/build', import.meta.url));
  site = await serveStatic({ folders: { '/lib/': `${DIST_DIR}/lib`, '/pdfjs/': pdfjs } });
});
test.afterAll(() => site.close());

/** Runs in the page. Gives the share of each print's dots that have none of the other's near them. */
async function compare({ pdf, selector, label, toleranceDots }) {
  const [{ inspect, renderToPng }, pdfjs] = await Promise.all([import('/lib/index.js'), import('/pdfjs/pdf.min.mjs')]);
  const content = document.querySelector(selector);
  const options = { model: 'PV3', ...(label && { media: { kind: 'gap', widthMm: label[0], lengthMm: label[1] } }) };
  const { warnings } = await inspect(content, options);
  const ours = await createImageBitmap(await renderToPng(content, options));

  pdfjs.GlobalWorkerOptions.workerSrc = '/pdfjs/pdf.worker.min.mjs';
  const sheet = await (await pdfjs.getDocument({ data: Uint8Array.from(pdf) }).promise).getPage(1);
  const viewport = sheet.getViewport({ scale: (8 * 25.4) / 72 });
  const theirs = Object.assign(document.createElement('canvas'), { width: viewport.width, height: viewport.height });
  await sheet.render({ canvas: theirs, viewport }).promise;

  const both = Object.assign(document.createElement('canvas'), { width: 2 * ours.width + 9, height: theirs.height });
  const context = both.getContext('2d', { willReadFrequently: true });
  const [our, their] = [ours, theirs].map((picture, side) => {
    context.drawImage(picture, side * (ours.width + 9), 0);
    const { data, width } = context.getImageData(side * (ours.width + 9), 0, picture.width, picture.height);
    const dots = [];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] > 0 && data[at] < 128) dots.push([(at / 4) % width, Math.floor(at / 4 / width)]);
    }
    // A roll leaves out the blank paper above the ink.
    return label ? dots : dots.map(([x, y]) => [x, y - dots[0][1]]);
  });
  const steps = Array.from({ length: 2 * toleranceDots + 1 }, (_, index) => index - toleranceDots);
  const strayShare = (dots, others) => {
    const known = new Set(others.map(([x, y]) => y * 4096 + x));
    const isNear = ([x, y]) => steps.some((down) => steps.some((across) => known.has((y + down) * 4096 + x + across)));
    return dots.filter((dot) => !isNear(dot)).length / dots.length;
  };
  return { extra: strayShare(our, their), missing: strayShare(their, our), warnings, picture: both.toDataURL() };
}

async function printBothWays(page, { html, doctype = '<!doctype html>', selector = 'body', label }, change) {
  const path = `/${crypto.randomUUID()}.html`;
  site.files[path] = `${doctype}${STYLE}${label ? '' : ROLL}<body>${html}`;
  await page.goto(site.origin + path);
  const [widthMm, lengthMm] = label ?? [72, 80];
  const pdf = [...(await page.pdf({ width: `${widthMm}mm`, height: `${lengthMm}mm`, pageRanges: '1' }))];
  if (change) await page.evaluate(change);
  const { picture, ...result } = await page.evaluate(compare, { pdf, selector, label, toleranceDots: TOLERANCE_DOTS });
  writeFileSync(test.info().outputPath('ours-and-chromium.png'), picture.split(',')[1], 'base64');
  return result;
}

for (const [name, sample] of Object.entries(PAGES)) {
  test(`as Chromium prints it: ${name}`, async ({ page }) => {
    const { extra, missing, warnings } = await printBothWays(page, sample);
    expect(warnings).toEqual([]);
    expect(extra).toBeLessThan(MAX_STRAY_SHARE);
    expect(missing).toBeLessThan(MAX_STRAY_SHARE);
  });
}

test('that comparison sees one word too many, and one too few', async ({ page }) => {
  const { extra, missing } = await printBothWays(page, { html: SLIP }, () => {
    const [name, , total] = document.querySelectorAll('p');
    name.textContent = 'Harbour';
    total.append(' VOID');
  });
  expect(Math.min(extra, missing)).toBeGreaterThan(MAX_STRAY_SHARE);
});

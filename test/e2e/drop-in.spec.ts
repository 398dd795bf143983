import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from '@playwright/test';
import { build } from 'rolldown';
import { inkLines } from '../support/ink-lines.ts';
import { test as withRig } from '../support/serial-rig.ts';
import { DIST_DIR, serveStatic } from '../support/static-server.ts';
import { readBarcodes } from '../support/zxing.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TAG = '<script src="/dist/lib/drop-in.js"></script>';
const SELECTING_TAG = '<script src="/dist/lib/drop-in.js" data-selector="#slip"></script>';
const JSBARCODE = '<script src="/modules/jsbarcode/dist/JsBarcode.all.min.js"></script>';

/** A receipt whose number is a barcode on a canvas, so that the paper says which receipt it is. */
const slip = (code) => `<div id="slip" style="width: 60mm"><h2>Sale</h2><canvas></canvas></div>${JSBARCODE}
  <script>JsBarcode('#slip canvas', '${code}', { height: 30, displayValue: false })</script>`;
const pageOf = (body, tag = TAG) => `<!doctype html><html lang="en"><meta charset="utf-8">${tag}<body>${body}`;

/** Runs in every frame before the tag does. A headless browser has no dialog, so this notes what it would show. */
function noteDialogs() {
  window.print = () => void window.noteDialog(document.body.textContent.trim().slice(0, 4));
}

const test = withRig.extend({
  /** A site with the tag, in a browser whose real Web Serial leads to the rig's printer. */
  shop: async ({ rig }, use) => {
    const folders = { '/dist/': DIST_DIR, '/modules/': join(ROOT, 'node_modules'), '/docs/': join(ROOT, 'docs') };
    const site = await serveStatic({ folders, files: { '/index.html': pageOf('<h1>Till</h1>') } });
    const context = await rig.launch(site.origin);
    const [dialogs, errors] = [[], []];
    await context.exposeFunction('noteDialog', (text) => dialogs.push(text));
    await context.addInitScript(noteDialogs);
    context.on('weberror', (error) => errors.push(error.error().message));
    const page = await context.newPage();
    const states = () => page.evaluate(async () => (await window.satoPrinter.ready).jobs.map(({ state }) => state));
    let jobCount = 0;
    const shop = {
      site,
      page,
      dialogs,
      states: () => states().catch(() => 'between pages'),
      async open(html, path = '/page.html') {
        site.files[path] = html;
        await page.goto(site.origin + path, { waitUntil: 'commit' });
      },
      async pair() {
        await page.goto(site.origin);
        await page.getByRole('button', { name: 'Pair printer' }).click();
        await expect(page.locator('sato-printer')).toHaveJSProperty('state', 'ready');
      },
      /** Waits for this many more jobs, and gives the paper that came out since the last call. */
      async paper(jobs = 1) {
        jobCount += jobs;
        await expect.poll(shop.states).toEqual(Array(jobCount).fill('printed'));
        const paper = rig.printer.paper();
        rig.printer.clearPaper();
        return paper;
      },
      async expectReceipts(...codes) {
        const found = await readBarcodes(await shop.paper(codes.length));
        expect(found.map(({ text }) => text)).toEqual(codes);
      },
    };
    await use(shop);
    await site.close();
    expect(errors).toEqual([]);
  },
});

test('a page that prints and leaves at once has one receipt', async ({ shop }) => {
  const { page, site } = shop;
  await shop.pair();
  site.files['/plain.html'] = '<!doctype html><h1>No tag</h1>';
  const PAGES = {
    onload: `<script>onload = () => { print(); location.href = '/' }</script>`,
    inline: `<script>print(); location.href = '/'</script>`,
    reload: `<script>onload = () => { if (sessionStorage.done) return; sessionStorage.done = 1;
      document.body.replaceChildren(slip); print(); location.reload() }</script>`,
    loaded: `<script>satoPrinter.ready.then(() => setTimeout(() => { print(); location.href = '/' }, 500))</script>`,
    global: `<script>satoPrinter.print(slip); location.href = '/'</script>`,
    element: `<script>satoPrinter.ready.then((element) => { element.print(slip); location.href = '/' })</script>`,
    picture: `<script>satoPrinter.print({ file: slip.lastChild, widthMm: 60 }); location.href = '/'</script>`,
  };
  for (const [code, script] of Object.entries(PAGES)) {
    await test.step(code, async () => {
      await shop.open(pageOf(slip(code) + script));
      await shop.expectReceipts(code);
    });
  }

  await test.step('a call in the head waits for the body, as it does in a browser', async () => {
    await shop.open(pageOf(slip('head'), `${SELECTING_TAG}<script>print()</script>`));
    await shop.expectReceipts('head');
  });
  await test.step('no match of several is lost', async () => {
    const tag = TAG.replace('></', ' data-selector=".line"></');
    await shop.open(pageOf('<h1>Till</h1><div><p class="line">A<p class="line">B</div><script>print()</script>', tag));
    expect(inkLines(await shop.paper())).toHaveLength(2);
  });
  await test.step('the next page has no tag', async () => {
    await shop.open(pageOf(`${slip('later')}<script>print(); location.href = '/plain.html'</script>`));
    await page.getByText('No tag').waitFor();
    await page.goto(site.origin);
    await shop.expectReceipts('later');
  });
  await test.step('form values and styles come along', async () => {
    site.files['/till.css'] = '@media print { .screen { display: none } }';
    const form = `<link rel="stylesheet" href="/till.css"><p class="screen">Screen</p><input style="border: 0">`;
    await shop.open(pageOf(`<h2>Sale</h2>${form}`));
    await page.locator('input').fill('Typed');
    await page.evaluate(() => (print(), (location.href = '/')));
    expect(inkLines(await shop.paper())).toHaveLength(2);
  });
  expect(shop.dialogs).toEqual([]);
});

test('frames and popups print through the page that has the tag', async ({ shop }) => {
  const { page, site } = shop;
  await shop.pair();
  const printsInline = (code, tag = '', then = '') => pageOf(`${slip(code)}<script>print(); ${then}</script>`, tag);
  Object.assign(site.files, {
    '/framed.html': printsInline('framed'),
    '/second.html': pageOf(`${slip('second')}<script>onload = () => print()</script>`, ''),
    '/tagged.html': pageOf(`${slip('tagged')}<script>onload = () => { print(); frameElement.remove() }</script>`),
    '/removed.html': printsInline('removed', '', 'frameElement.remove()'),
    '/popup.html': printsInline('popup', '', 'close()'),
    '/own-tag.html': printsInline('own-tag', TAG, 'close()'),
    '/orphan.html': pageOf(`${slip('orphan')}<script>setTimeout(() => { print(); close() }, 1500)</script>`, ''),
  });
  const addFrame = (src) => void document.body.append(Object.assign(document.createElement('iframe'), { src }));
  const CALLS = {
    framed: [addFrame, '/framed.html'],
    second: [(src) => void (document.querySelector('iframe').src = src), '/second.html'],
    tagged: [addFrame, '/tagged.html'],
    removed: [addFrame, '/removed.html'],
    popup: [(url) => void open(url), '/popup.html'],
    'own-tag': [(url) => void open(url, '', 'noopener'), '/own-tag.html'],
    orphan: [(url) => void (open(url), location.reload()), '/orphan.html'],
  };
  for (const [code, call] of Object.entries(CALLS)) {
    await test.step(code, async () => {
      await page.evaluate(...call);
      await shop.expectReceipts(code);
    });
  }

  await test.step('written into a popup or a frame, which goes on the next line', async () => {
    await page.addScriptTag({ url: '/modules/jsbarcode/dist/JsBarcode.all.min.js' });
    await page.evaluate(() => {
      const write = (target, code) => {
        const canvas = document.createElement('canvas');
        window.JsBarcode(canvas, code, { height: 30, displayValue: false });
        target.document.write(`<h2>Sale</h2><img src="${canvas.toDataURL()}">`);
        target.print();
      };
      const popup = open('');
      write(popup, 'written');
      popup.close();
      document.body.insertAdjacentHTML('beforeend', '<iframe name="hidden" hidden></iframe>');
      write(frames.hidden, 'named');
      document.body.lastChild.remove();
    });
    await shop.expectReceipts('written', 'named');
  });
  expect(shop.dialogs).toEqual([]);
});

test('react-to-print, print-js and printThis print as they are', async ({ shop, browser }) => {
  const { page, site } = shop;
  const app = `
    import { createElement as h, useEffect, useRef } from 'react';
    import { createRoot } from 'react-dom/client';
    import { useReactToPrint } from 'react-to-print';
    function Till() {
      const contentRef = useRef(null);
      const print = useReactToPrint({ contentRef, onAfterPrint: () => (document.title = 'Done') });
      useEffect(() => void JsBarcode('#slip canvas', 'react', { height: 30, displayValue: false }), []);
      return [h('div', { id: 'slip', ref: contentRef }, h('h2', null, 'Sale'), h('canvas')), h('button', { onClick: print }, 'Pay')];
    }
    createRoot(document.querySelector('main')).render(h(Till));`;
  const input = join(ROOT, 'till.js');
  const plugins = {
    name: 'till',
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? app : null),
  };
  site.files['/react.js'] = (await build({ input, plugins, write: false, output: { format: 'iife' } })).output[0].code;
  site.files['/slip.html'] = pageOf(slip('pdf'), '');
  const maker = await browser.newPage();
  await maker.goto(`${site.origin}/slip.html`);
  site.files['/receipt.pdf'] = await maker.pdf({ width: '70mm', height: '70mm' });
  await maker.close();
  await shop.pair();

  const scripts = (...paths) => paths.map((path) => `<script src="${path}"></script>`).join('');
  const printJs = scripts('/modules/print-js/dist/print.js');
  const printThis = scripts('/modules/jquery/dist/jquery.js', '/modules/print-this/printThis.js');
  const button = (call) => `<button onclick="${call}">Pay</button>`;
  const PAGES = {
    react: `<main></main>${JSBARCODE}${scripts('/react.js')}`,
    'print-js': slip('print-js') + printJs + button(`printJS('slip', 'html')`),
    pdf: printJs + button(`printJS('/receipt.pdf')`),
    printThis: `${slip('printThis')}<script>slip.lastChild.replaceWith(Object.assign(new Image(), { src: slip.lastChild.toDataURL() }))</script>
      ${printThis}${button(`$('#slip').printThis()`)}`,
  };
  for (const [code, body] of Object.entries(PAGES)) {
    await test.step(code, async () => {
      await shop.open(pageOf(body));
      await page.waitForLoadState();
      await page.getByRole('button', { name: 'Pay' }).click();
      await shop.expectReceipts(code);
    });
  }
  await test.step('{ url }, a window and a frame that shows a PDF', async () => {
    site.files['/receipt.html'] = pageOf('<h2>Sale</h2><p>Bun</p><p>Total</p>', '');
    await shop.open(pageOf(`${slip('window')}<iframe src="/receipt.pdf" hidden></iframe>`));
    await page.waitForLoadState();
    await page.evaluate(() => void window.satoPrinter.print({ url: 'receipt.html' }));
    expect(inkLines(await shop.paper())).toHaveLength(3);
    await page.evaluate(() => void window.satoPrinter.print(window));
    await shop.expectReceipts('window');
    await page.evaluate(() => void window.satoPrinter.print(document.querySelector('iframe[hidden]')));
    await shop.expectReceipts('pdf');
  });
  expect(shop.dialogs).toEqual([]);
});

test('the browser’s dialog opens whenever the receipt cannot go to the printer', async ({ shop }) => {
  const { page, site, dialogs } = shop;
  const printsOnLoad = `${slip('dialog')}<script>onload = () => { print(); slip.remove() }</script>`;
  const expectDialog = (text) => expect.poll(() => dialogs.splice(0)).toEqual([text]);

  await test.step('no printer is paired, and the offer to pair stays away once it is put aside', async () => {
    await shop.open(pageOf(printsOnLoad));
    await expectDialog('Sale');
    await page.getByRole('button', { name: 'Hide this message' }).click();
    await page.goto(site.origin);
    await expect(page.getByRole('button', { name: 'Pair printer' })).toBeHidden();
    await page.getByRole('button', { name: 'No printer paired' }).click();
    await page.getByRole('button', { name: 'Pair printer' }).click();
    await expect(page.locator('sato-printer')).toHaveJSProperty('state', 'ready');
    await expect(page.getByRole('group')).toBeHidden();
  });
  await test.step('the page has no receipt where the selector points', async () => {
    await shop.open(
      pageOf('<h1>Report</h1><div id="slip"> </div><script>onload = () => print()</script>', SELECTING_TAG),
    );
    await expectDialog('Repo');
  });
  for (const files of [/element\.js/, /\/html-/]) {
    await test.step(`${files} does not load, and the receipt has left the page by then`, async () => {
      site.refuses = (path) => files.test(path);
      await shop.open(pageOf(printsOnLoad));
      await expectDialog('Sale');
      site.refuses = () => false;
    });
  }
  await test.step('there is no Web Serial', async () => {
    await shop.open(pageOf(printsOnLoad, `<script>delete Navigator.prototype.serial</script>${TAG}`));
    await expectDialog('Sale');
  });
  await test.step('storage is full', async () => {
    const fill = `for (let size = 1 << 22; size > 8; size >>= 1) try { for (;;) localStorage.setItem(localStorage.length, 'x'.repeat(size)) } catch {}`;
    await shop.open(pageOf(printsOnLoad, `<script>${fill}</script>${TAG}`));
    await expectDialog('Sale');
  });
  await page.goto(site.origin);
  await expect(page.locator('sato-printer')).toHaveJSProperty('state', 'ready');
  expect(await shop.states()).toEqual([]);
});

test('the page hears beforeprint and afterprint, and a double click prints once', async ({ shop }) => {
  await shop.pair();
  const script = `<button onclick="print(); heard.push('returned')">Pay</button><script>heard = [];
    onbeforeprint = () => heard.push('before') && JsBarcode('#slip canvas', 'prepared', { height: 30, displayValue: false });
    onafterprint = () => heard.push('after') && JsBarcode('#slip canvas', 'restored', { height: 30, displayValue: false })</script>`;
  await shop.open(pageOf(slip('unprepared') + script, SELECTING_TAG));
  await shop.page.getByRole('button', { name: 'Pay' }).dblclick();
  await shop.expectReceipts('prepared');
  expect(await shop.page.evaluate(() => window.heard)).toEqual(['before', 'after', 'returned', 'returned']);
});

test('yesterday’s receipt does not print by itself, but can be retried', async ({ shop, rig }) => {
  const { page, site } = shop;
  await shop.pair();
  site.files['/closed.html'] = '<!doctype html>Closed';
  const yesterday = `<script>const now = Date.now(); Date.now = () => now - 86_400_000</script>`;
  await page.route('**/element.js', () => {}, { times: 1 });
  await shop.open(pageOf(`${slip('old')}<script>print(); location.href = '/closed.html'</script>`, yesterday + TAG));
  await page.getByText('Closed').waitFor();

  await page.goto(site.origin);
  await expect(page.getByRole('alert')).toContainText('It waited too long');
  expect(rig.printer.pages).toEqual([]);
  await page.getByRole('button', { name: 'Retry' }).click();
  await shop.expectReceipts('old');
});

test('“Out of paper” can be seen and answered over a modal dialog, which stays usable', async ({ shop, rig }) => {
  const { page } = shop;
  await shop.pair();
  const dialog = `<dialog style="width: 100%; height: 100%"><button onclick="print()">Pay</button>
    <button onclick="this.parentNode.remove()">Next sale</button></dialog>`;
  await shop.open(pageOf(slip('wanted') + dialog, SELECTING_TAG));
  await expect(page.locator('sato-printer')).toHaveJSProperty('state', 'ready');
  rig.printer.setFault('paper-out', true);
  await page.locator('dialog').evaluate((element) => element.showModal());
  for (let sale = 0; sale < 3; sale++) await page.getByRole('button', { name: 'Pay' }).click();
  await expect(page.getByRole('status')).toContainText(/Out of paper.*3 jobs/s);
  await page.getByRole('button', { name: 'Cancel job' }).click({ clickCount: 3, delay: 60 });
  await expect.poll(shop.states).toEqual(['cancelled', 'queued', 'queued']);

  await page.getByRole('button', { name: 'Next sale' }).click();
  await page.getByRole('button', { name: 'Cancel job' }).click();
  rig.printer.setFault('paper-out', false);
  await expect.poll(shop.states).toEqual(['cancelled', 'cancelled', 'printed']);
  await expect(page.getByRole('group')).toBeHidden();
});

test('a page’s own element prints before it is defined, after its body is swapped, and as it leaves', async ({
  shop,
}) => {
  const { page, site } = shop;
  await shop.pair();
  const element = `<sato-printer></sato-printer><script type="module" src="/dist/lib/element.js"></script>`;
  const printer = `document.querySelector('sato-printer')`;
  await shop.open(pageOf(`${element}${slip('early')}<script>${printer}.print(slip)</script>`));
  await shop.expectReceipts('early');

  await shop.open(pageOf(element + slip('swapped'), ''));
  await expect(page.locator('sato-printer')).toHaveJSProperty('state', 'ready');
  await page.locator('sato-printer').evaluate((printer) => {
    document.body.replaceChildren(window.slip);
    return printer.print(document.body);
  });
  await page.goto(site.origin);
  await shop.expectReceipts('swapped');

  const leave = `<script type="module">${printer}.print(slip, { id: 'sale-1' }); setTimeout(() => (location.href = '/'))</script>`;
  await shop.open(pageOf(element + slip('left') + leave, ''));
  await shop.expectReceipts('left');
});

test.describe('at the speed of real paper', () => {
  test.use({ printerOptions: { baudRate: 115200, paperSpeedMmPerS: 60 } });

  test('the example till prints each sale once, and moving on while paper comes out asks nothing', async ({
    shop,
    rig,
  }) => {
    const { page, site, dialogs } = shop;
    await shop.pair();
    const sell = async () => {
      await page.getByLabel('Cinnamon bun').fill('2');
      await page.getByRole('button', { name: 'Pay' }).click();
    };
    await page.goto(`${site.origin}/docs/example-till/index.html`);
    await sell();
    const whole = await shop.paper();

    const sentBefore = rig.printer.commands.length;
    await sell();
    const isPrinting = () => rig.printer.commands.slice(sentBefore).includes('P1');
    await expect.poll(isPrinting, { intervals: [10] }).toBe(true);
    await page.getByRole('link', { name: 'Day report' }).click();
    const interrupted = await shop.paper();
    expect([interrupted.heightDots, inkLines(interrupted).length]).toEqual([whole.heightDots, inkLines(whole).length]);

    await page.getByRole('button', { name: 'Print on the office printer' }).click();
    await expect.poll(() => dialogs).toHaveLength(1);
  });
});

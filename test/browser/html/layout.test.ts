import JsBarcode from 'jsbarcode';
import printJsUrl from 'print-js/dist/print.js?url';
import { describe, expect, test, vi } from 'vitest';
import { holdContent } from '../../../src/print/content.ts';
import { inkLines } from '../../support/ink-lines.ts';
import { dotsOf, inkBox, trimmed, turned } from '../../support/paper.ts';
import { readBarcodes } from '../../support/zxing.ts';
import { labels, livePage, print, printHeld, runsAcross } from './printing.ts';
import { ORDER_CODE, tillReceipt } from './till-receipt.js';

const scan = async (paper) => (await readBarcodes(paper)).map(({ text }) => text);
const LINE = '<div style="display: flex; justify-content: space-between"><span>H</span><span>H</span></div>';
const letterHeight = ({ paper }) => inkLines(paper)[0].bottom - inkLines(paper)[0].top;

describe('on a roll', () => {
  test('a millimetre is a millimetre, and a narrow receipt is centred', async () => {
    const { paper } = await print('<body style="width: 50mm"><div style="height: 10mm; background: #000"></div>');
    expect(inkBox(paper)).toEqual({ xDots: 88, yDots: 0, widthDots: 400, heightDots: 80 });
  });

  test.for(['width: 80mm', 'width: 300px', 'width: 100%; padding: 0 9px', 'width: 300px; direction: rtl'])(
    'both edges of a receipt with "%s" reach the paper',
    async (style) => {
      const { paper, warnings } = await print(`<div style="${style}">${LINE}</div>`);
      // Each H has two stems, with a gap between them.
      expect(runsAcross(paper, 4)).toHaveLength(7);
      expect(inkBox(paper).widthDots).toBeGreaterThan(565);
      expect(warnings).toEqual([]);
    },
  );

  test('blank margins go before type shrinks, and a page for a screen wraps anew', async () => {
    const fluid = letterHeight(await print(LINE));
    expect(letterHeight(await print(`<div style="width: 72mm; padding: 4mm">${LINE}</div>`))).toBe(fluid);
    const wide = await print(`<div style="width: 1100px">${LINE}</div>`);
    expect(letterHeight(wide)).toBeGreaterThan(fluid * 0.65);
    expect([runsAcross(wide.paper, 4).length, wide.warnings]).toEqual([7, []]);
  });

  test('the sizes that print-js copies from a wide screen do not shrink the receipt', async () => {
    const rows = '<tr><td>Rye loaf</td><td style="text-align: right">4.20</td></tr>'.repeat(2);
    const { page, receipt } = await livePage(`<div id="receipt" style="width: 500px">
      <div>${'Thank you for your visit. '.repeat(3)}</div><table style="width: 100%">${rows}</table></div>`);
    page.head.append(Object.assign(page.createElement('script'), { src: printJsUrl }));
    await vi.waitUntil(() => page.defaultView.printJS);
    const printed = await new Promise((resolve) => {
      page.defaultView.printJS({ printable: receipt, type: 'html' });
      const frame = page.querySelector('iframe');
      // It focuses its frame just before it prints.
      frame.focus = () => (frame.contentWindow.print = () => resolve(print(frame)));
    });
    const lines = inkLines(printed.paper);
    expect([lines.length, printed.warnings]).toEqual([4, []]);
    expect(letterHeight(printed)).toBe(letterHeight(await print('Thank you')));
  });

  test('what cannot wrap is shrunk with a warning, even inside a card that clips', async () => {
    const { paper, codes } = await print(`<div style="overflow: hidden"><pre>H${' '.repeat(90)}H</pre></div>`);
    expect([runsAcross(paper, 1).length, codes]).toEqual([7, ['shrunk']]);
  });

  test('one stored receipt is laid out for each paper, and its barcode scans on all', async () => {
    const held = await holdContent({ html: tillReceipt(12) });
    for (const options of [{}, { model: 'PV4' }, { media: { kind: 'continuous', widthMm: 48 } }]) {
      const { paper, warnings } = await printHeld(held, options);
      expect([await scan(paper), warnings]).toEqual([[ORDER_CODE], []]);
    }
    const fluid = await holdContent({ html: LINE });
    expect(inkBox((await printHeld(fluid, { model: 'PV4' })).paper).widthDots).toBeGreaterThan(820);
  });

  test('pages break between the lines of a table that has borders', async () => {
    const rows = '<tr><td style="border-inline: 1px solid">Hg</td></tr>'.repeat(90);
    const { pages } = await print(`<table style="width: 100%; border-collapse: collapse">${rows}</table>`);
    expect(pages.length).toBeGreaterThan(2);
    for (const page of pages.slice(1, -1)) expect(runsAcross(page, 0)).toHaveLength(3);
  });

  test('a page break feeds to the tear bar', async () => {
    const [first, second] = inkLines((await print('<p style="page-break-after: always">H</p><p>H</p>')).paper);
    expect(second.top - first.bottom).toBe(120);
  });
});

describe('on labels', () => {
  test('each page break starts a label, and none is left blank', async () => {
    const html = ['A', 'B', 'A'].map((letter) => `<div style="height: 100vh; break-after: page">${letter}</div>`);
    const { pages, warnings } = await print(`${html.join('')}<div>&nbsp;</div>`, labels(50, 25));
    const [first, second, third] = pages.map(dotsOf);
    expect([pages.length, first === third, first === second, warnings]).toEqual([3, true, false, []]);
  });

  test('long text runs on between its lines, and a box is kept whole', async () => {
    const { pages } = await print('<div>Hig</div>'.repeat(11), labels(50, 21));
    const heights = pages.flatMap(inkLines).map(({ top, bottom }) => bottom - top);
    expect([heights.length, new Set(heights).size]).toEqual([11, 1]);

    const boxes = await print('<div style="break-inside: avoid">H<br>H<br>H</div>'.repeat(3), labels(50, 21));
    expect(boxes.pages.map((page) => inkLines(page).length)).toEqual([3, 3, 3]);
  });

  test('blocks that repeat get a label each, as if the page had asked for it', async () => {
    const tags = ['Figs', 'Plums', 'Pears'].map((name) => `<div class="tag"><b>${name}</b><br>4.00<hr>Class 1</div>`);
    const page = (more) => `<style>.tag { height: 31mm; ${more} }</style>${tags.join('')}`;
    const [plain, asked] = [
      await print(page(''), labels(50, 40)),
      await print(page('break-after: page'), labels(50, 40)),
    ];
    expect([plain.pages.length, plain.dots === asked.dots]).toEqual([3, true]);
  });

  test("a page that fills the label gives up the body's margin, and does not shrink", async () => {
    for (const size of ['width: 50mm; height: 20mm', 'height: 25mm']) {
      const html = `<!doctype html><div style="${size}; box-sizing: border-box; border: 1px solid"></div>`;
      const { pages, codes } = await print(html, labels(50, 25));
      expect([pages.length, inkBox(pages[0]).widthDots, codes]).toEqual([1, 400, []]);
    }
  });

  test("a whole page places things from the label's edges", async () => {
    const square = '<div style="position: absolute; right: 2mm; bottom: 2mm; padding: 2mm; background: #000"></div>';
    const { pages } = await print(square, labels(50, 25));
    expect(inkBox(pages[0])).toEqual({ xDots: 352, yDots: 152, widthDots: 32, heightDots: 32 });
  });

  test('a label that is a little too long shrinks, with a warning', async () => {
    const { pages, codes } = await print('<div style="height: 28mm; border: 1px solid"></div>', labels(50, 25));
    expect([pages.length, codes]).toEqual([1, ['shrunk']]);
  });

  test('an @page size is turned to suit the label, and an office one is ignored', async () => {
    const page = (size) =>
      `<style>@page { size: ${size}; margin: 2mm }</style><div style="border: 1px solid">Pears</div>`;
    const [upright] = (await print(page('60mm 30mm'), labels(60, 30))).pages;
    expect(inkBox(upright)).toMatchObject({ xDots: 16, yDots: 16, widthDots: 448 });
    const [sideways] = (await print(page('60mm 30mm'), labels(30, 60))).pages;
    expect(dotsOf(sideways)).toBe(dotsOf(turned(upright, 1)));
    expect(dotsOf((await print(page('210mm 297mm'), labels(60, 30))).pages[0])).toBe(dotsOf(upright));
  });

  test('text that a box cuts through is a warning, unless an ellipsis shows it', async () => {
    const box = (style) =>
      `<div style="width: 15mm; overflow: hidden; white-space: nowrap; ${style}">Conference pears</div>`;
    expect((await print(box(''), labels(50, 25))).codes).toEqual(['cropped']);
    expect((await print(box('text-overflow: ellipsis'), labels(50, 25))).codes).toEqual([]);
  });
});

describe('barcodes', () => {
  const DATA = 'A-1042';
  const encoded = {};
  JsBarcode(encoded, DATA);
  const MODULE_RUNS = encoded.encodings[0].data.match(/1+|0+/g).map((run) => run.length);

  async function printBarcode(tag, width, style) {
    const { receipt } = await livePage(`<div id="receipt" style="padding: 0.3px 0 0 7.3px"><${tag}></${tag}></div>`);
    const graphic = receipt.firstElementChild;
    const scratch = tag === 'svg' ? document.createElementNS(graphic.namespaceURI, tag) : document.createElement(tag);
    JsBarcode(scratch, DATA, { width, height: 40, margin: 12 });
    scratch.style.cssText = style;
    graphic.replaceWith(scratch);
    return print(receipt);
  }

  test.for([
    ['svg', 1, '', 2],
    ['svg', 1.5, '', 3],
    ['svg', 2, 'width: 150px', 3],
    ['canvas', 1, '', 2],
    ['canvas', 2, '', 4],
    ['img', 4, 'width: 90px', 2],
  ])('from a %s with bars of %s px and "%s", each module is %s dots', async ([tag, width, style, moduleDots]) => {
    const { paper, warnings } = await printBarcode(tag, width, style);
    expect(runsAcross(paper, 8)).toEqual(MODULE_RUNS.map((modules) => modules * moduleDots));
    expect([await scan(paper), warnings]).toEqual([[DATA], []]);
  });

  const boxes = (px) =>
    MODULE_RUNS.map((modules, index) => {
      return `<i style="flex: none; width: ${modules * px}px; background: ${index % 2 ? 'none' : '#000'}"></i>`;
    }).join('');

  test('so is one that is made of boxes, upright or turned', async () => {
    const barcode = `<div style="display: flex; width: fit-content; height: 30px; margin: 60px; rotate: ANGLE">${boxes(1.42)}</div>`;
    const upright = trimmed((await print(barcode.replace('ANGLE', '0deg'))).paper);
    expect(runsAcross(upright, 8)).toEqual(MODULE_RUNS.map((modules) => modules * 3));
    const sideways = trimmed((await print(barcode.replace('ANGLE', '90deg'))).paper);
    expect(runsAcross(turned(sideways, 3), 8)).toEqual(MODULE_RUNS.map((modules) => modules * 3));
  });

  test('one with no room for two dots a module is a warning, and still scans', async () => {
    const { page, receipt } = await livePage('<div id="receipt"></div>');
    const canvas = document.createElement('canvas');
    JsBarcode(canvas, 'the-quick-brown-fox-jumps-over', { width: 2, height: 60, displayValue: false });
    canvas.style.width = '100%';
    receipt.append(page.adoptNode(canvas));
    const { paper, codes } = await print(receipt);
    expect([await scan(paper), codes]).toEqual([['the-quick-brown-fox-jumps-over'], ['thin-bars']]);
  });
});

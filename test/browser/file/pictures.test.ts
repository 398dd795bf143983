import bwipjs from 'bwip-js';
import { describe, expect, test } from 'vitest';
import { inspect, PTR_BM_LEFT } from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { MAX_IMAGE_FILE_BYTES } from '../../../src/model/limits.ts';
import { holdContent } from '../../../src/print/content.ts';
import { inkShare } from '../../node/raster/pictures.ts';
import { R, ready } from '../../support/opos.ts';
import { bitmapOf, dotsOf, inkBox, pngOf, trimmed, turned } from '../../support/paper.ts';
import { modulesOf } from '../../support/pdf.ts';
import { barcodesOn, printed, PV3_ROLL, PV4_LABELS } from './printed.ts';

const isInk = (x, y) => x < 8 || (y < 8 && x < 30);
const PNG = pngOf(40, 20, isInk);
const firstPage = async (content, options = PV3_ROLL) => (await printed(content, options)).pages[0];

function drawnOn(canvas) {
  Object.assign(canvas, { width: 40, height: 20 });
  const context = canvas.getContext('2d');
  context.fillRect(0, 0, 8, 20);
  context.fillRect(0, 0, 30, 8);
  return context;
}

function imageOf(blob) {
  return Object.assign(new Image(), { src: URL.createObjectURL(blob) });
}

describe('every form of a picture prints the same', () => {
  test.each([
    ['bytes', () => PNG],
    ['a buffer', () => PNG.slice().buffer],
    ['a view into a larger buffer', () => new DataView(Uint8Array.of(9, ...PNG, 9).buffer, 1, PNG.length)],
    ['a File that is named wrongly', () => new File([PNG], 'label.pdf', { type: 'application/pdf' })],
    ['a canvas', () => drawnOn(document.createElement('canvas')).canvas],
    ['an offscreen canvas', () => drawnOn(new OffscreenCanvas(1, 1)).canvas],
    ['ImageData', () => drawnOn(new OffscreenCanvas(1, 1)).getImageData(0, 0, 40, 20)],
    ['an ImageBitmap', () => createImageBitmap(new Blob([PNG]))],
    ['an <img> that is still loading', () => imageOf(new Blob([PNG]))],
    ['an <img> that has loaded', (image = imageOf(new Blob([PNG]))) => image.decode().then(() => image)],
  ])('%s', async (_, make) => {
    const page = await firstPage(await make());
    expect(inkBox(page)).toEqual(box(268, 0, 30, 20));
    expect(dotsOf(page)).toBe(dotsOf(await firstPage(new Blob([PNG]))));
    expect(dotsOf(trimmed(await firstPage({ file: await make() })))).toBe(dotsOf(trimmed(page)));
  });

  test('and is copied at the call, in a form that can be stored', async () => {
    const context = drawnOn(document.createElement('canvas'));
    const pixels = context.getImageData(0, 0, 40, 20);
    const bytes = PNG.slice();
    const holding = [context.canvas, pixels, { file: bytes }].map(holdContent);
    context.fillRect(0, 0, 40, 20);
    pixels.data.fill(255);
    bytes.fill(0);
    for (const { content } of await Promise.all(holding)) {
      expect(inkBox(await firstPage(structuredClone(content)))).toEqual(box(268, 0, 30, 20));
    }
  });
});

describe('options', () => {
  test('a small QR Code is enlarged to the width asked for, and no further than the paper', async () => {
    const [{ pixs, pixx }] = bwipjs.raw('qrcode', 'SKU-4711', '');
    const file = pngOf(pixx, pixx, (x, y) => pixs[y * pixx + x]);
    const { pages, warnings } = await printed({ file, widthMm: 40 }, PV3_ROLL);
    expect([inkBox(pages[0]), await barcodesOn(pages), warnings]).toEqual([box(128, 0, 320, 320), ['SKU-4711'], []]);
    expect((await printed({ file, widthMm: 90 }, PV3_ROLL)).codes).toEqual(['shrunk']);
  });

  test('turning and cropping change no dot', async () => {
    const upright = trimmed(await firstPage(PNG));
    expect(dotsOf(trimmed(await firstPage({ file: PNG, rotation: 270 })))).toBe(dotsOf(turned(upright, 3)));
    const crop = [{ xMm: 1, yMm: 0, widthMm: 9, heightMm: 2 }];
    expect(inkBox(await firstPage({ file: PNG, crop }))).toMatchObject({ widthDots: 22, heightDots: 8 });
  });

  test('with options, a picture is in the middle of its label, or fed to the tear bar', async () => {
    expect(inkBox(await firstPage({ file: PNG }, PV4_LABELS))).toEqual(box(388, 598, 30, 20));
    expect([(await firstPage(PNG)).heightDots, (await firstPage({ file: PNG })).heightDots]).toEqual([20, 140]);
  });

  test('a picture that has to shrink says so', async () => {
    const { warnings } = await printed(pngOf(1152, 40, isInk), PV3_ROLL);
    expect(warnings).toEqual([{ code: 'shrunk', message: 'The picture is shrunk to 50% to fit the paper.' }]);
  });

  test('a label that lies on its side in too large a picture is turned and trimmed, and loses no dot', async () => {
    const [modules] = modulesOf('code128', '1Z4711');
    const isLabel = (x, y) =>
      x < 1200 && (x < 6 || x >= 1194 || (x > 800 && x < 1000 && modules[Math.floor((y - 200) / 3)]));
    const { pages, codes } = await printed(pngOf(1400, 800, isLabel), PV4_LABELS);
    expect([await barcodesOn(pages), codes]).toEqual([['1Z4711'], []]);
    expect(dotsOf(trimmed(pages[0]))).toBe(dotsOf(turned(bitmapOf(1200, 800, isLabel), 1)));
  });

  test('so is one with no barcode, if it then fits the label', async () => {
    const isLabel = (x, y) => x < 1200 && (x < 6 || x >= 1194 || y < 4);
    const { pages, codes } = await printed(pngOf(1400, 800, isLabel), PV4_LABELS);
    expect([dotsOf(trimmed(pages[0])), codes]).toEqual([dotsOf(turned(bitmapOf(1200, 800, isLabel), 1)), []]);
  });

  test.each([
    [2, 1400],
    [3, 1700],
    [5, 1500],
  ])('a PDF417 of %i pixels to a module is kept in one piece when %i pixels shrink', async (pixels, length) => {
    const data = 'Goods inwards, 12 Sample Street, 01067 Dresden. '.repeat(3);
    const rows = modulesOf('pdf417', data);
    const isCode = (x, y) => rows[Math.floor((y - 200) / (3 * pixels))]?.[Math.floor((x - 60) / pixels)];
    const file = pngOf(length, 950, (x, y) => x < 4 || x >= length - 4 || isCode(x, y));
    expect(await barcodesOn((await printed(file, PV4_LABELS)).pages)).toEqual([data]);
  });

  test('a blank picture is a warning', async () => {
    expect(
      (
        await printed(
          pngOf(9, 9, () => false),
          PV3_ROLL,
        )
      ).codes,
    ).toEqual(['no-ink']);
  });

  const bytesOf = (text) => new TextEncoder().encode(text);
  test.each([
    [{ file: PNG, rotation: 45 }, 'rotation must be 0, 90, 180, 270 or "auto", not 45'],
    [{ file: PNG, widthMm: '40' }, 'widthMm must be a number'],
    [{ file: PNG, width: 40 }, 'no option "width"'],
    [{ file: PNG, pages: [0] }, 'pages must be'],
    [{ file: PNG, pages: 2 }, 'There is no page 2'],
    [{ file: PNG, crop: [{ xMm: 1 }] }, 'crop must be'],
    [{ file: PNG, crop: [{ xMm: 50, yMm: 0, widthMm: 9, heightMm: 9 }] }, 'outside page 1'],
    [{ file: 'label.pdf' }, 'file must be a Blob'],
    [{ file: undefined }, 'file must be a Blob'],
    [new Uint8Array(0), 'empty'],
    [new OffscreenCanvas(0, 0), 'empty'],
    [new Blob([new Uint8Array(MAX_IMAGE_FILE_BYTES + 1)]), 'the limit is 64 MB'],
    [bytesOf('<!doctype html><svg></svg>'), 'a web page'],
    [bytesOf('^XA^FO50,50^XZ'), 'ZPL'],
    [bytesOf('JVBERi0xLjQK'), 'base64'],
    [bytesOf('\x1b@Hello'), '{ escpos }'],
  ])('wrong input is refused by name (%#)', async (content, why) => {
    await expect(inspect(content)).rejects.toMatchObject({ name: 'OposError', message: expect.stringContaining(why) });
  });
});

describe('SVG', () => {
  const RECTANGLE = '<rect width="20" height="10"/>';
  const svg = (attributes, inner = RECTANGLE) => `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${inner}</svg>`;
  const plain = svg('width="40" height="20"');
  const utf16 = (text) => Uint16Array.from(`\ufeff${text}`, (character) => character.charCodeAt(0));

  test.each([
    ['pixels', plain, 20],
    ['a viewBox alone', svg('viewBox="0 0 40 20"'), 20],
    ['percentages', svg('width="100%" height="100%" viewBox="0,0,40,20"'), 20],
    ['millimetres', svg('width="40mm" height="20mm" viewBox="0 0 40 20"'), 160],
    ['a height alone', svg("height='60' stroke-width='2' viewBox='0 0 40 20'"), 60],
    ['no namespace', `<svg width="40" height="20">${RECTANGLE}</svg>`, 20],
    [
      "an editor's preamble",
      `\ufeff<?xml version="1.0"?>\r\n<!-- <a> -->\r\n<!DOCTYPE svg [<!ENTITY a "b">]>${plain}`,
      20,
    ],
    ['UTF-16', utf16(`<?xml version="1.0" encoding="UTF-16"?>${plain}`), 20],
  ])('with %s prints at its size', async (_, source, widthDots) => {
    expect(inkBox(await firstPage(new Blob([source])))).toMatchObject({ widthDots, heightDots: widthDots / 2 });
  });

  test('is drawn at its size on paper, so a hairline stays fine', async () => {
    const file = new Blob([svg('width="10" height="10"', '<rect x="5" width="0.05" height="10"/>')]);
    expect(inkBox(await firstPage({ file, widthMm: 50 }))).toMatchObject({ widthDots: 2, heightDots: 400 });
  });

  test("is a document's logo, and a bitmap of OPOS", async () => {
    const pale = svg('width="40" height="20"', '<rect width="50%" height="10" fill="%23bbb"/>');
    for (const src of [`data:image/svg+xml;base64,${btoa(plain)}`, `data:image/svg+xml;utf8,${pale}`]) {
      const logo = trimmed(await firstPage({ version: 1, type: 'receipt', blocks: [{ type: 'image', src }] }));
      expect([logo.widthDots, logo.heightDots, inkShare(logo)]).toEqual([20, 10, 1]);
    }
    const { printer, device } = await ready();
    await printer.printBitmap(R, new Blob([plain]), 400, PTR_BM_LEFT);
    expect(inkBox(device.paper())).toEqual(box(0, 0, 200, 100));
  });

  test.each([
    [svg('width="9" height="9"', '<rect>'), 'The SVG is damaged'],
    [svg('width="9" height="9"', '<image href="logo.png"/>'), 'links to a picture'],
  ])('is refused when it would print wrong (%#)', async (source, why) => {
    await expect(inspect(new Blob([source]))).rejects.toThrow(why);
  });
});

import { expect, test } from 'vitest';
import { box } from '../../../src/model/box.ts';
import { dataUrl, label, paperOf } from '../../support/documents.ts';
import { crop, dotsOf, inkBox, pngOf, turned, wordsOn } from '../../support/paper.ts';
import { readBarcodes } from '../../support/zxing.ts';

const MEDIA = { media: { kind: 'gap', widthMm: 60, lengthMm: 40 } };
/** A 60 mm label under the middle of a 72 mm head. */
const LEFT_DOTS = 48;
const SQUARE = { xMm: 5, yMm: 5, widthMm: 30, heightMm: 30 };

test('fields are filled once, as text, and each row gives its quantity', async () => {
  const items = [{ type: 'text', text: '{{ name }} {{n}}x', ...SQUARE }];
  const data = [
    { name: '{{n}}', n: 2 },
    { name: 'none', n: 0 },
    { name: '$&', n: '3' },
  ];
  const device = await paperOf(label(items, { data, quantityField: 'n' }), MEDIA);
  expect(wordsOn(device)).toEqual(['{{n}} 2x', '$& 3x']);
  expect(device.commands.filter((command) => /^P\d/.test(command))).toEqual(['P2', 'P3']);
  expect(device.pages.map(({ media, bitmap }) => [media, bitmap.heightDots])).toEqual(Array(5).fill(['gap', 320]));
});

test.each([
  [{ type: 'line', xMm: 2, yMm: 3, lengthMm: 20, thicknessMm: 0.5 }, box(16, 24, 160, 4)],
  [{ type: 'line', xMm: 2, yMm: 3, lengthMm: 20, rotation: 90 }, box(16, 24, 2, 160)],
  [{ type: 'box', xMm: 0, yMm: 0, widthMm: 60, heightMm: 40, rotation: 90 }, box(0, 0, 480, 320)],
  [{ type: 'image', src: dataUrl(pngOf(20, 10)), ...SQUARE }, box(40, 100, 240, 120)],
  [{ type: 'text', text: 'Sale', reverse: true, ...SQUARE }, box(40, 40, 240, 240)],
])('item %# lies where its millimetres say', async (item, expected) => {
  const device = await paperOf(label([item]), MEDIA);
  expect(inkBox(device.paper())).toEqual({ ...expected, xDots: LEFT_DOTS + expected.xDots });
});

test.each([90, 180, 270])('text and images turn by %i degrees inside their frames', async (rotation) => {
  for (const item of [
    { type: 'text', text: 'Turn me round twice over' },
    { type: 'image', src: dataUrl(pngOf(24, 12, (x, y) => x < y)) },
  ]) {
    const frame = async (turn) => {
      const device = await paperOf(label([{ ...item, ...SQUARE, rotation: turn }]), { ...MEDIA, rendering: 'raster' });
      return crop(device.paper(), box(LEFT_DOTS + 40, 40, 240, 240));
    };
    expect(dotsOf(await frame(rotation))).toBe(dotsOf(turned(await frame(0), rotation / 90)));
  }
});

test.each([0, 90, 180, 270])('barcodes turned by %i degrees read back', async (rotation) => {
  for (const [symbology, data] of [
    ['ean13', '4006381333931'],
    ['code128', 'A-00017'],
    ['qr', 'https://example.com'],
  ]) {
    const device = await paperOf(label([{ type: 'barcode', symbology, data, ...SQUARE, rotation }]), MEDIA);
    expect((await readBarcodes(device.paper())).map(({ text }) => text)).toEqual([data]);
  }
});

test('text shrinks only as far as it must, and before it would break a word', async () => {
  const paperWith = async (properties) => {
    const item = { type: 'text', xMm: 0, yMm: 0, widthMm: 30, heightMm: 20, text: 'Cheesecake', ...properties };
    return (await paperOf(label([item]), { ...MEDIA, rendering: 'raster' })).paper();
  };
  expect(dotsOf(await paperWith({ sizeMm: 10, shrink: true }))).toBe(dotsOf(await paperWith({ sizeMm: 6 })));
  expect(dotsOf(await paperWith({ sizeMm: 4, shrink: true }))).toBe(dotsOf(await paperWith({ sizeMm: 4 })));
});

test('on continuous paper a label is its own length, split only if the printer could not hold it', async () => {
  const barcode = {
    type: 'barcode',
    symbology: 'qr',
    data: 'across the join',
    xMm: 0,
    yMm: 135,
    widthMm: 30,
    heightMm: 30,
  };
  expect((await paperOf(label([]))).paper().heightDots).toBe(320);
  const device = await paperOf(label([barcode], { heightMm: 200 }));
  expect([device.pages.length, device.paper().heightDots]).toEqual([2, 1600]);
  expect((await readBarcodes(device.pages[1].bitmap)).map(({ text }) => text)).toEqual(['across the join']);
});

import { describe, expect, test } from 'vitest';
import { inspect } from '../../src/index.ts';
import { isBlack } from '../../src/model/bitmap.ts';
import { box } from '../../src/model/box.ts';
import { label, paperOf, receipt } from '../support/documents.ts';
import { savePaper } from '../support/golden.ts';
import { dotsOf, inkBox } from '../support/paper.ts';
import { readBarcodes } from '../support/zxing.ts';

const barcode = (symbology, data, more = {}) => ({ type: 'barcode', symbology, data, ...more });
const DIGITS_44 = '23791234500000250000000009876543210987654321';
const ASSET = barcode('code39', 'BIN004217', { xMm: 1, yMm: 1, widthMm: 40, heightMm: 18 });
const SMALL_LABEL = { widthMm: 42, heightMm: 20 };

/** The widths of the bars and spaces on one row of dots, each once. */
function elementWidths(paper, y) {
  const row = Array.from({ length: paper.widthDots }, (_, x) => (isBlack(paper, x, y) ? '#' : ' ')).join('');
  const widths = row
    .trim()
    .match(/#+| +/g)
    .map((run) => run.length);
  return [...new Set(widths)].sort((a, b) => a - b);
}

async function outcomeOf(content, options) {
  const paper = (await paperOf(content, options)).paper();
  const { warnings } = await inspect(content, options);
  const read = await readBarcodes(paper, { eanAddOnSymbol: 'Read' });
  return {
    widths: elementWidths(paper, inkBox(paper).yDots + 10),
    texts: read.map(({ text }) => text),
    warnings: warnings.map(({ code, path }) => `${code} ${path}`),
  };
}

describe('bars stay two dots wide', () => {
  test.each(['auto', 'raster'])('by a ratio of 2.5, in %s rendering', async (rendering) => {
    const outcome = await outcomeOf(receipt(barcode('itf', DIGITS_44)), { model: 'PV4', rendering });
    expect(outcome).toEqual({ widths: [2, 5], texts: [DIGITS_44], warnings: [] });
  });

  test('within the width that was asked for', async () => {
    const outcome = await outcomeOf(receipt(barcode('codabar', 'A12-34:56.78B', { widthMm: 40 })));
    expect(outcome).toEqual({ widths: [2, 5], texts: ['A12-34:56.78B'], warnings: [] });
  });

  test("by the roll's margin, but not where the paper ends at the head's edge", async () => {
    const content = receipt(barcode('code128', DIGITS_44));
    expect(await outcomeOf(content)).toEqual({ widths: [2, 4, 6, 8], texts: [DIGITS_44], warnings: [] });
    const withoutMargin = await outcomeOf(content, { media: { kind: 'continuous', widthMm: 72 } });
    expect(withoutMargin).toMatchObject({ widths: [1, 2, 3, 4], warnings: ['thin-bars blocks[0].data'] });
  });

  test('by a ratio of 2 and the blank label beside the frame, unless another item is there', async () => {
    expect(await outcomeOf(label([ASSET], SMALL_LABEL))).toEqual({
      widths: [2, 4],
      texts: ['BIN004217'],
      warnings: [],
    });
    const neighbour = { type: 'line', xMm: 41, yMm: 15, lengthMm: 1 };
    const crowded = await outcomeOf(label([ASSET, neighbour], SMALL_LABEL));
    expect(crowded).toMatchObject({ widths: [1, 3], warnings: ['thin-bars items[0].data'] });
  });
});

test('the width that a thin-bars warning names is enough', async () => {
  const inFrame = (widthMm) =>
    label([barcode('code128', 'SKU-1234-XL', { xMm: 0, yMm: 0, widthMm, heightMm: 15 })], { widthMm });
  const [{ message }] = (await inspect(inFrame(25))).warnings;
  const neededMm = Number(/width of (\d+) mm/.exec(message)[1]);
  expect((await inspect(inFrame(neededMm))).warnings).toEqual([]);
  expect((await inspect(inFrame(neededMm - 1))).warnings).toMatchObject([{ code: 'thin-bars' }]);
});

test('a doubt names the row that it is about', async () => {
  const item = barcode('ean13', '{{code}}', { xMm: 1, yMm: 1, widthMm: 48, heightMm: 23 });
  const { warnings } = await inspect(label([item], { data: [{ code: '4006381333931' }, { code: '036000291452' }] }));
  expect(warnings).toMatchObject([{ code: 'doubtful-code', path: 'data[1].code' }]);
});

test.each([
  ['gtin', '4006381333931', '4006381333931', [0, 2, 46, 48, 92, 94]],
  ['gtin', '49027204', '49027204', [0, 2, 32, 34, 64, 66]],
  ['upce', '04252614', '0042100005264', [0, 2, 46, 48, 50]],
])('in the standard look, %s %s has long guard bars', async (symbology, data, scanned, guards) => {
  const content = receipt(barcode(symbology, data, { caption: 'standard' }));
  const paper = (await paperOf(content, { rendering: 'raster' })).paper();
  const { xDots, widthDots } = inkBox(paper, box(0, 0, 576, 1));
  const modules = Array.from({ length: widthDots / 3 }, (_, module) => module);
  // The first row under bars of 10 mm lies above the digits.
  expect(modules.filter((module) => isBlack(paper, xDots + 3 * module, 80))).toEqual(guards);
  expect((await readBarcodes(paper)).map(({ text }) => text)).toEqual([scanned]);
});

test('an add-on scans, and is the same in either rendering', async () => {
  const content = receipt(barcode('ean13', '9780306406157+51299', { caption: 'none' }));
  const [auto, raster] = [await paperOf(content), await paperOf(content, { rendering: 'raster' })];
  expect(dotsOf(auto.paper())).toBe(dotsOf(raster.paper()));
  const { texts } = await outcomeOf(receipt(barcode('ean13', '9780306406157+51299')));
  expect(texts).toContain('978030640615751299');
});

test('a sheet of retail codes scans, each by its own identifier', async () => {
  const fields = '(01)09521234543213(17)280331(10)LOT7(21)A1B2';
  const blocks = [
    barcode('gtin', '036000291452'),
    barcode('gtin', '49027204', { widthMm: 17 }),
    barcode('gtin', '978-0-306-40615-7 51299', { heightMm: 15 }),
    barcode('upca', '412345678903+07', { widthMm: 32 }),
    barcode('gs1-128', '010952123454321310LOT7'),
    barcode('gs1-datamatrix', fields, { caption: 'below' }),
    barcode('gs1-qr', fields),
  ];
  await savePaper('retail-codes', await paperOf(receipt(...blocks)));
  const identifiers = [];
  for (const block of blocks) {
    const read = await readBarcodes((await paperOf(receipt(block))).paper(), { eanAddOnSymbol: 'Read' });
    identifiers.push(
      read
        .map(({ symbologyIdentifier }) => symbologyIdentifier)
        .sort()
        .at(-1),
    );
  }
  expect(identifiers).toEqual([']E0', ']E4', ']E3', ']E3', ']C1', ']d2', ']Q3']);
});

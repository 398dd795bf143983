import { expect, test } from 'vitest';
import { isBlack } from '../../../src/model/bitmap.ts';
import { QR_BILL } from '../../support/barcode-samples.ts';
import { paperOf, receipt } from '../../support/documents.ts';
import { savePaper } from '../../support/golden.ts';
import { inkBox } from '../../support/paper.ts';
import { readBarcodes } from '../../support/zxing.ts';

const LONGEST_BILL = `${QR_BILL}\n${'Rechnung 17, '.repeat(80)}`.slice(0, 996);

test.each([
  ['a short bill', QR_BILL, {}],
  ['the longest bill', LONGEST_BILL, {}],
  ['a bill on a roll of 58 mm', QR_BILL, { media: { kind: 'continuous', widthMm: 58 } }],
])('%s is 46 mm square, has its cross, and scans at level M', async (name, data, options) => {
  const device = await paperOf(receipt({ type: 'barcode', symbology: 'swiss-qr', data }), options);
  await savePaper(`swiss-${name.replaceAll(' ', '-')}`, device);
  const paper = device.paper();
  const { xDots, yDots, ...size } = inkBox(paper);
  expect(size).toEqual({ widthDots: 368, heightDots: 368 });
  const fromMiddle = ([right, down]) => isBlack(paper, xDots + 184 + right, yDots + 184 + down);
  // prettier-ignore
  expect([[0, 0], [12, 0], [0, -12], [12, 12], [20, 0], [26, 0]].map(fromMiddle)).toEqual([false, false, false, true, true, false]);
  expect(await readBarcodes(paper)).toMatchObject([{ text: data }]);
  // Under the finder, which is seven modules wide, the first two format bits give the level: dark and light for M.
  const moduleDots = Array.from({ length: 368 }, (_, x) => isBlack(paper, xDots + x, yDots)).indexOf(false) / 7;
  const isDark = (column) =>
    isBlack(paper, Math.floor(xDots + (column + 0.5) * moduleDots), Math.floor(yDots + 8.5 * moduleDots));
  expect([0, 1].map(isDark)).toEqual([true, false]);
});

test('an ITF-14 gets its check digit, and bearer bars that span its quiet zones', async () => {
  const device = await paperOf(
    receipt({ type: 'barcode', symbology: 'itf14', data: '1952123454321', caption: 'none' }),
  );
  await savePaper('itf14', device);
  const paper = device.paper();
  const { xDots, yDots, widthDots, heightDots } = inkBox(paper);
  const rowAt = (y) => Array.from({ length: widthDots }, (_, x) => isBlack(paper, xDots + x, yDots + y));
  expect([rowAt(5), rowAt(heightDots - 6)].flat()).not.toContain(false);
  expect(rowAt(heightDots >> 1).indexOf(true)).toBeGreaterThanOrEqual(30);
  expect(await readBarcodes(paper)).toMatchObject([{ text: '19521234543210' }]);
});

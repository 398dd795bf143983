import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OposError } from '../../../src/index.ts';
import { contains } from '../../../src/model/box.ts';
import { visibleBox } from '../../../src/model/page.ts';
import { hostileEscpos } from '../../support/escpos-streams.ts';
import { command, planned, textItemsOf } from '../../support/escpos.ts';

const OPTIONS = fc.constantFrom(
  {},
  { language: 'ja', cutter: true },
  { language: 'zh-Hant', media: { kind: 'gap', widthMm: 12, lengthMm: 10 } },
);

/** Gives whether the stream was planned, with the line before it on its first page. */
async function expectPagesOrRefusal(stream, options) {
  const escpos = typeof stream === 'string' ? `7\n${stream}` : Uint8Array.of(0x37, 0x0a, ...stream);
  const { plan } = await planned(escpos, options).catch((error) => {
    expect(error).toBeInstanceOf(OposError);
    // Node has no canvas with which to measure a shaped script, such as Thai.
    expect(error.message).toMatch(/50 m of paper|no canvas here/);
    return {};
  });
  if (!plan) return false;
  expect((await plan[0].layOut()).items[0]).toMatchObject({ text: '7' });
  for (const { layOut } of plan) {
    const { kind, items, widthDots } = await layOut();
    expect(kind).toBe('page');
    const across = { xDots: 0, yDots: -1e6, widthDots, heightDots: 2e6 };
    expect(items.filter((item) => !contains(across, visibleBox(item)))).toEqual([]);
    expect(items.filter(({ text }) => /\p{Control}/u.test(text ?? ''))).toEqual([]);
  }
  return true;
}

test.each([
  ['random bytes', fc.uint8Array({ maxLength: 600, size: 'max' })],
  [
    'strings with letters whose low bytes are commands',
    fc.string({ unit: fc.constantFrom(...'\x1b\x1d\nk!*ěĝĊ\ud800') }),
  ],
  ['commands with wrong parameters', hostileEscpos],
])('%s give pages with all ink on the paper and no raw bytes, and are seldom refused', async (_name, streams) => {
  let printed = 0;
  const check = async (stream, options) => void (printed += Number(await expectPagesOrRefusal(stream, options)));
  await fc.assert(fc.asyncProperty(streams, OPTIONS, check), { seed: 12, numRuns: 250 });
  expect(printed).toBeGreaterThan(225);
});

test('a receipt that is cut off at any byte prints the text up to there, and no parameter as text', async () => {
  const logo = { width: 8, height: 8, data: new Uint8ClampedArray(256).fill(90) };
  const receipt = new ReceiptPrinterEncoder({ language: 'esc-pos', imageMode: 'raster' })
    .initialize()
    .image(logo, 8, 8)
    .size(2, 2)
    .line('Café')
    .barcode('No-1042', 'code128', 40)
    .line('Tea')
    .qrcode('https://example.com')
    .pulse()
    .line('Thanks')
    .cut()
    .encode();
  const texts = new Set();
  for (let length = 0; length <= receipt.length; length++) {
    texts.add((await textItemsOf(receipt.subarray(0, length))).map(({ text }) => text).join(''));
  }
  const WHOLE = 'CaféTeaThanks';
  expect([...texts]).toEqual(Array.from({ length: WHOLE.length + 1 }, (_, length) => WHOLE.slice(0, length)));
});

test.each([
  ['pictures of no width', command('GS Q', '0', 3, 0, 0, 255, 255)],
  ['feeds of no length', command('ESC J', 0)],
  ['text printed over itself', `a${command('ESC $', 0, 0)}`],
])('a flood of %s gives few items to a page', async (_name, piece) => {
  const { plan } = await planned(piece.repeat(20_000));
  const pages = await Promise.all(plan.map(({ layOut }) => layOut()));
  expect(Math.max(0, ...pages.map(({ items }) => items.length))).toBeLessThan(12_000);
});

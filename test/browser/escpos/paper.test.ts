import fc from 'fast-check';
import { describe, expect, inject, test } from 'vitest';
import { inspect } from '../../../src/index.ts';
import { hostileEscpos } from '../../support/escpos-streams.ts';
import { planned, printedEscpos, textItemsOf } from '../../support/escpos.ts';
import { readBytes, savePaper } from '../../support/golden.ts';
import { findText, inkBox, scan } from '../../support/paper.ts';
import { readBarcodes } from '../../support/zxing.ts';

test('no byte of a stream reaches the printer as a command', async () => {
  const property = fc.asyncProperty(hostileEscpos, async (escpos) => {
    const { plan } = await planned(escpos);
    fc.pre(plan.length < 4);
    // `printedEscpos` fails on any command that the virtual printer cannot read.
    expect((await printedEscpos(escpos)).pages).toHaveLength(plan.length);
  });
  await fc.assert(property, { seed: 12, numRuns: 40 });
});

describe.skipIf(!inject('referenceDir'))("the streams of escpos-php's examples", () => {
  const streamOf = (name) => readBytes(`${inject('referenceDir')}/escpos/escpos-php-${name}.bin`);
  const print = async (name) => {
    const device = await printedEscpos(await streamOf(name));
    await savePaper(`escpos-${name}`, device);
    return device;
  };
  const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

  test('receipt-with-logo', async () => {
    const device = await print('receipt-with-logo');
    const logo = inkBox(device.paper(), { xDots: 0, yDots: 0, widthDots: 576, heightDots: 230 });
    expect(Math.abs(2 * logo.xDots + logo.widthDots - 576)).toBeLessThan(8);
    expect(findText(device, 'ExampleMart')).toMatchObject({ x: 96, scale: '2x1' });
    expect(findText(device, '12.95')).toMatchObject({ x: 516, y: findText(device, 'Subtotal').y, bold: true });
    expect(device.warnings).toEqual([]);
  });

  test('barcode: the five with wrong data are warnings, and the others scan', async () => {
    const device = await print('barcode');
    expect(codesOf(device)).toEqual(['thin-bars', ...Array(5).fill('skipped')]);
    const some = ['ABC', 'ABC 012', '0123456789012', '01234565', '0123456789', '012abcd', '012ABCDabcd', '213243'];
    expect(await scan(device)).toEqual(expect.arrayContaining(some));
  });

  test('qr-code', async () => {
    const device = await print('qr-code');
    const found = await Promise.all(device.pages.map(({ bitmap }) => readBarcodes(bitmap)));
    const texts = found.flat().map(({ text }) => text);
    expect(texts).toEqual(expect.arrayContaining(['0123456789'.repeat(4), '\0'.repeat(40)]));
    // All but the one whose modules are single dots.
    expect(texts.filter((text) => text === 'Testing 123').length).toBeGreaterThanOrEqual(15);
    expect(codesOf(device)).toEqual(['thin-bars']);
  });

  test('margins-and-spacing', async () => {
    const device = await print('margins-and-spacing');
    expect(findText(device, 'left margin 256').x).toBe(256);
    expect(findText(device, 'page width 256').x).toBe(256 - 14 * 12);
    expect(device.warnings).toEqual([]);
  });

  test('text-size', async () => {
    expect((await print('text-size')).warnings).toEqual([]);
    const digits = (await textItemsOf(await streamOf('text-size'))).filter(({ text }) => /^\d$/.test(text));
    expect(digits.slice(0, 8).map(({ box }) => box.heightDots / 24)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  });

  test('character-encodings', async () => {
    expect((await print('character-encodings')).warnings).toEqual([]);
    const text = (await textItemsOf(await streamOf('character-encodings'))).map((item) => item.text).join('');
    for (const word of ['jordbær', 'ψυχοφθόρα', 'cœur', 'tükörfúrógép', 'Glāžšķūņa', 'łódź', 'цитрус', 'Việt']) {
      expect(text).toContain(word);
    }
  });
});

test('a character that no font has is a warning, in ESC/POS and in print data alike', async () => {
  for (const content of [{ escpos: 'Tea \u{10fffd}\n' }, 'Tea \u{10fffd}\n']) {
    expect((await inspect(content)).warnings).toMatchObject([{ code: 'missing-glyph' }]);
  }
  expect((await inspect('Tea 茶 ₹\n')).warnings).toEqual([]);
});

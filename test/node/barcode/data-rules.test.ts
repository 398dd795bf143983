import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkBarcodes, encodeBarcode } from '../../../src/barcode/client.ts';
import { SYMBOLOGIES } from '../../../src/model/barcode.ts';
import { isBlack } from '../../../src/model/bitmap.ts';
import { latin1Text } from '../../../src/model/bytes.ts';
import { scan } from './scan.ts';

const GS = '\x1d';
const RS = '\x1e';
const GTIN = '09521234543213';
const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const MATRIX_CODES = ['qr', 'datamatrix', 'aztec', 'pdf417'];

async function elementsOf(symbology, data) {
  const { modules } = await encodeBarcode({ symbology, data });
  const row = Array.from({ length: modules.widthDots }, (_, x) => (isBlack(modules, x, 0) ? '#' : ' ')).join('');
  return row
    .match(/#+| +/g)
    .map((run) => run.length)
    .join('');
}

test.each([
  ['upca', '036000291452', '036000291452', '0036000291452'],
  ['ean8', '4902720', '49027204', '49027204'],
  // These digits are a UPC-E too.
  ['ean8', '01234565', '01234565', '01234565'],
  ['ean13', '490272000507', '4902720005074', '4902720005074'],
  ['ean13', new TextEncoder().encode('4902720005074'), '4902720005074', '4902720005074'],
  ['upce', '425261', '04252614', '0042100005264'],
  ['upce', '0425261', '04252614', '0042100005264'],
  ['upce', '04252614', '04252614', '0042100005264'],
  ['upce', '042100005264', '04252614', '0042100005264'],
  ['upce', '01230000045', '01234531', '0012300000451'],
  ['upce', '01234000005', '01234543', '0012340000053'],
  ['upce', '01234500007', '01234572', '0012345000072'],
  ['upce', '1123456', '11234562', '0112345000062'],
  ['itf', '00123456', '00123456', '00123456'],
  ['codabar', 'c12-$:/.+d', 'C12-$:/.+D', 'C12-$:/.+D'],
  ['code39', '*AB-1. 2*', 'AB-1. 2', 'AB-1. 2'],
  ['code39', '*AB12', 'AB12', 'AB12'],
  ['code93', 'a\tb^SFT$A', 'a b^SFT$A', 'a\tb^SFT$A'],
  ['code128', 'OPOS for .NET', 'OPOS for .NET', 'OPOS for .NET'],
  ['code128', '^FNC1^065{1', '^FNC1^065{1', '^FNC1^065{1'],
  ['code128', 'Café', 'Café', 'Café'],
  ['code128', '{C8NZ', '567890', '567890'],
  ['code128', '{BNo{C\x00\x0c1', 'No001249', 'No001249'],
  ['code128', '{C123456', '123456', '123456'],
  ['code128-parsed', '{C12345', '012345', '012345'],
  ['code128-parsed', '{AA\tB{Bcd{C12{AZ', 'A Bcd12Z', 'A\tBcd12Z'],
  ['code128-parsed', '{AA{SbC{S{{', 'AbC{', 'AbC{'],
  ['code128-parsed', '{Ba{S\rb', 'a b', 'a\rb'],
  ['code128-parsed', '{B{{x}{B^065{{{{', '{x}^065{{', '{x}^065{{'],
  ['code128-parsed', '{C{11012{12134', '10122134', `1012${GS}2134`],
  ['code128-parsed', '{BCaf{4i', 'Cafi', 'Café'],
  ['databar', GTIN, `(01)${GTIN}`, `01${GTIN}`],
  ['databar-expanded', `01${GTIN}3103000123`, `01${GTIN}3103000123`, `01${GTIN}3103000123`],
  ['databar-expanded', `01${GTIN}3922795`, `01${GTIN}3922795`, `01${GTIN}3922795`],
  ['databar-expanded', '(10)AB(21)cd', '(10)AB(21)cd', `10AB${GS}21cd`],
  ['databar-expanded', '(10)AB{1(21)cd', '(10)AB(21)cd', `10AB${GS}21cd`],
  ['databar-expanded', '{110AB{121cd', '10AB21cd', `10AB${GS}21cd`],
  ['databar-expanded', `17260131240X${GS}21cd`, '17260131240X21cd', `17260131240X${GS}21cd`],
  ['databar-expanded', '8110123456', '8110123456', '8110123456'],
  ['databar-expanded', '400PO-7{17003123', '400PO-77003123', `400PO-7${GS}7003123`],
  ['databar-expanded', '(91)a{(b{) "_', '(91)a(b) "_', '91a(b) "_'],
  ['maxicode', `152382802${GS}840${GS}1${GS}Box`, '152382802 840 1 Box', `152382802${GS}840${GS}001${GS}Box`],
  ['maxicode', `B1050A${GS}56${GS}999${GS}`, 'B1050A 56 999 ', `B1050A${GS}056${GS}999${GS}`],
  [
    'maxicode',
    `[)>${RS}01${GS}96123456789${GS}840${GS}001${GS}1Z`,
    '[)> 01 96123456789 840 001 1Z',
    `[)>${RS}01${GS}96123456789${GS}840${GS}001${GS}1Z`,
  ],
  ['maxicode', `postcode${GS}1${GS}2${GS}^065é`, 'postcode 1 2 ^065é', `postcode${GS}1${GS}2${GS}^065é`],
])('%s of %j shows %j and scans', async (symbology, data, shown, scanned) => {
  const { symbol, read } = await scan(symbology, data);
  expect([symbol.text, read?.text]).toEqual([shown, scanned]);
});

test.each([
  ['ean13', '12345678901', 'EAN-13 needs 12 or 13 digits, not 11.'],
  ['ean8', '49027200', 'The check digit of 49027200 should be 4.'],
  ['upca', '03600029145 ', 'UPC-A cannot hold a space. It takes digits only.'],
  ['ean13', '4.00638E+12', 'A spreadsheet has rounded this number to 4.00638E+12.'],
  ['itf', '1,54E+13', 'A spreadsheet has rounded'],
  ['databar-expanded', '1.09521E+14', 'A spreadsheet has rounded'],
  ['upce', '04252615', 'The check digit of 04252615 should be 4.'],
  ['upce', '03600029145', 'does not have the run of zeros'],
  ['upce', '2425261', 'start with 0 or 1'],
  ['upce', '123456789', 'not 9.'],
  ['itf', '123', 'an even number of digits, not 3'],
  ['codabar', '1234', 'one of the letters A to D'],
  ['codabar', 'A1B2A', 'cannot hold "B"'],
  ['code39', 'abc', 'cannot hold "a"'],
  ['code39', 'A*B', 'cannot hold "*"'],
  ['code39', '**', 'between its asterisks'],
  ['code39', 'A\n', 'cannot hold the character U+000A'],
  ['code39', 'A'.repeat(600), 'too long for Code 39'],
  ['code93', 'é', 'cannot hold "é"'],
  ['code128', '😀', 'cannot hold "😀"'],
  ['code128', '{Cz', 'the codes 0 to 99'],
  ['code128-parsed', 'ABC', 'must start with {A, {B or {C'],
  ['code128-parsed', '{B', 'some data after its code set'],
  ['code128-parsed', '{Aa', 'Code set A cannot hold "a". Switch to {B'],
  ['code128-parsed', '{B\t', 'Switch to {A'],
  ['code128-parsed', '{C8NZ', 'Code set C cannot hold "N"'],
  ['code128-parsed', '{C12{Sa', 'Code set C has no {S'],
  ['code128-parsed', '{C12{2', 'Code set C has no {2'],
  ['code128-parsed', '{Ba{S', 'followed by the character to shift'],
  ['code128-parsed', '{Ba{x', 'Write {{'],
  ['code128-parsed', '{Ba{', 'Write {{'],
  ['databar', '09521234543210', 'should be 3.'],
  ['databar-stacked', '123', 'needs 13 or 14 digits, not 3.'],
  ['databar-expanded', '(01)09521234543210', 'should be 3.'],
  ['databar-expanded', '(17)2601', '(17) needs 6 digits'],
  ['databar-expanded', '(310)000123', 'should have 4 digits'],
  ['databar-expanded', 'LOT7', 'must start with an application identifier'],
  ['databar-expanded', '{1', 'needs an application identifier'],
  ['databar-expanded', '(10)', 'needs a value'],
  ['databar-expanded', '(10)a)b', 'closes nothing'],
  ['databar-expanded', '(10)^040', 'cannot hold "^"'],
  ['databar-expanded-stacked', `(91)${'a'.repeat(80)}`, 'too long'],
  ['maxicode', 'A'.repeat(94), 'too long for MaxiCode'],
  ['maxicode', '日本', 'cannot hold "日"'],
  ['qr', '\ud83d', 'half of one'],
  ['qr', 'a'.repeat(3000), 'too long for QR Code'],
  ['datamatrix', new Uint8Array(1600).fill(200), 'too long for Data Matrix'],
  ['aztec', new Uint8Array(2000).fill(200), 'too long for Aztec'],
  ['pdf417', new Uint8Array(1200).fill(200), 'too long for PDF417'],
])('refusal %#: %s says why', async (symbology, data, reason) => {
  const message = expect.stringContaining(reason);
  await expect(encodeBarcode({ symbology, data })).rejects.toMatchObject({ reason: 'invalid', message });
  expect(await checkBarcodes([{ symbology, data }])).toMatchObject([{ error: message }]);
});

test('wide elements are three modules, and the gap between characters is one', async () => {
  expect(await elementsOf('code39', '1')).toBe(['131131311', '311311113', '131131311'].join('1'));
  expect(await elementsOf('codabar', 'A1B')).toBe(['1133131', '1111331', '1313113'].join('1'));
  expect(await elementsOf('itf', '12')).toBe('1111' + '3113111133' + '311');
});

test('parsed Code 128 keeps the code set it is given, and its function characters', async () => {
  const [startB, fnc2, fnc3, digit1] = ['211214', '411113', '114311', '123221'];
  expect(await elementsOf('code128-parsed', '{B{2{31111')).toMatch(
    new RegExp(`^${startB}${fnc2}${fnc3}(${digit1}){4}`),
  );
});

test.each([0, 32, 64, 96])('Code 93 holds the 32 ASCII characters from %i', async (first) => {
  const ascii = latin1Text(ALL_BYTES.subarray(first, first + 32));
  expect((await scan('code93', ascii)).read.text).toBe(ascii);
});

describe.each(MATRIX_CODES)('%s', (symbology) => {
  test('holds every byte', async () => {
    expect((await scan(symbology, ALL_BYTES)).read.bytes).toEqual(ALL_BYTES);
  });

  test.each(['é', 'Grüße ^065 ^^ \\ 領収書 😀', '^FNC1^ECI000003^065\0'])('holds the text %j', async (text) => {
    const { read } = await scan(symbology, text);
    expect([read.text, read.bytes]).toEqual([text, new TextEncoder().encode(text)]);
  });
});

test('a QR code holds 7,089 digits', async () => {
  const digits = '1234567890'.repeat(709).slice(0, 7089);
  expect((await scan('qr', digits)).read.text).toBe(digits);
});

test.each([
  [200, 120, 120],
  [200, 10, 103],
  [1700, 150, 256],
])('PDF417 of %i letters, wished within %i modules, is %i wide', async (length, wish, width) => {
  const data = 'A'.repeat(length);
  const { symbol, read } = await scan('pdf417', data, wish);
  expect([symbol.modules.widthDots, symbol.modules.heightDots % 3, read.text]).toEqual([width, 0, data]);
});

test.each([
  [undefined, 102, 4],
  [60, 53, 7],
  [160, 151, 3],
  [1000, 199, 2],
])('DataBar Expanded Stacked, wished within %s modules, is %i wide in %i rows', async (wish, width, rows) => {
  const { symbol, read } = await scan('databar-expanded-stacked', `(01)${GTIN}(10)ABCDEF(21)1234567890`, wish);
  expect([symbol.modules.widthDots, symbol.modules.heightDots]).toEqual([width, rows * 34 + (rows - 1) * 3]);
  expect(read.text).toBe(`01${GTIN}10ABCDEF${GS}211234567890`);
});

test('a MaxiCode is about 26 by 25 mm', async () => {
  const { shape, modules } = await encodeBarcode({ symbology: 'maxicode', data: 'A' });
  expect([shape, Math.round(modules.widthDots / 8), Math.round(modules.heightDots / 8)]).toEqual(['fixed', 26, 25]);
});

test('many rows are answered in order, across batches', async () => {
  const requests = Array.from({ length: 1000 }, (_, row) => ({
    symbology: 'ean13',
    data: row % 7 ? '400638133393' : 'x',
  }));
  const checks = await checkBarcodes(requests);
  expect(checks.map((check) => 'error' in check)).toEqual(requests.map(({ data }) => data === 'x'));
});

test('data of one pattern of digits, capitals and small letters has one size', async () => {
  const alphabets = { 0: '0123456789', A: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', a: 'abcdefghijklmnopqrstuvwxyz' };
  const run = fc.tuple(fc.constantFrom('0', '0', 'A', 'a', '-', 'é'), fc.integer({ min: 1, max: 15 }));
  const pattern = fc
    .array(run, { minLength: 1, maxLength: 4 })
    .map((runs) => runs.map(([kind, length]) => kind.repeat(length)).join(''));
  const filled = pattern.chain((kinds) =>
    fc.tuple(...Array.from(kinds, (kind) => fc.constantFrom(...(alphabets[kind] ?? kind)))),
  );
  const agrees = async (symbology, characters) => {
    const data = characters.join('');
    const sibling = data.replace(/\d/g, '9').replace(/[A-Z]/g, 'Z').replace(/[a-z]/g, 'z');
    const [, check] = await checkBarcodes([sibling, data].map((each) => ({ symbology, data: each })));
    const { modules } = await encodeBarcode({ symbology, data });
    expect(check).toMatchObject({ widthModules: modules.widthDots, heightModules: modules.heightDots });
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom('code128', ...MATRIX_CODES), filled, agrees), {
    seed: 1,
    numRuns: 300,
  });
});

test('any data is drawn at the size that was checked, or refused for a reason that we name', async () => {
  const pieces = [
    '{A',
    '{B',
    '{C',
    '{S',
    '{1',
    '{',
    '(',
    ')',
    '(10)',
    '^',
    '*',
    'A',
    'é',
    GS,
    '0',
    '1',
    '39',
    '123456',
  ];
  const anyData = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(''));
  const agrees = async (symbology, data) => {
    const [check] = await checkBarcodes([{ symbology, data }]);
    const drawn = await encodeBarcode({ symbology, data }).then(
      ({ modules }) => ({ widthModules: modules.widthDots, heightModules: modules.heightDots }),
      ({ message, cause }) => ({ error: cause ?? message }),
    );
    expect(check).toMatchObject(drawn);
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...SYMBOLOGIES), anyData, agrees), { seed: 1, numRuns: 800 });
});

test.each([
  ['L', 25],
  ['M', 29],
  ['H', 33],
])('a QR code of 30 letters at error level %s is %i modules wide', async (errorLevel, width) => {
  const request = { symbology: 'qr', data: 'a'.repeat(30), errorLevel };
  const [{ modules }, [check]] = await Promise.all([encodeBarcode(request), checkBarcodes([request])]);
  expect([modules.widthDots, check.widthModules]).toEqual([width, width]);
});

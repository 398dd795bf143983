import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkBarcodes, encodeBarcode } from '../../../src/barcode/client.ts';
import { ENGLISH } from '../../../src/messages/language.ts';
import { QR_BILL } from '../../support/barcode-samples.ts';
import { scan } from './scan.ts';

const GS = '\x1d';
const GTIN = '09521234543213';
async function doubtOf(symbology, data) {
  const { doubt } = await encodeBarcode({ symbology, data });
  return doubt && ENGLISH.say(doubt);
}

describe.each([
  ['gs1-128', ']C1'],
  ['gs1-datamatrix', ']d2'],
  ['gs1-qr', ']Q3'],
])('%s', (symbology, identifier) => {
  test.each([
    [`(01)${GTIN}(3103)001250`, `(01)${GTIN}(3103)001250`, `01${GTIN}3103001250`],
    [`(01)${GTIN}(10)12345(21)A1`, `(01)${GTIN}(10)12345(21)A1`, `01${GTIN}1012345${GS}21A1`],
    [`${GS}01${GTIN}215abcde${GS}93Zx9Q`, `(01)${GTIN}(21)5abcde(93)Zx9Q`, `01${GTIN}215abcde${GS}93Zx9Q`],
    ['400PO-7{1240X{170032601311200', '(400)PO-7(240)X(7003)2601311200', `400PO-7${GS}240X${GS}70032601311200`],
    ['(10)50%(21)A{(1{)', '(10)50%(21)A(1)', `1050%${GS}21A(1)`],
  ])(`of %j scans as ${identifier}, under a caption in parentheses`, async (data, caption, scanned) => {
    const { symbol, read } = await scan(symbology, data);
    expect([symbol.text, symbol.doubt, read.symbologyIdentifier, read.text]).toEqual([
      caption,
      undefined,
      identifier,
      scanned,
    ]);
  });

  test("warns of a break of GS1's rules, and refuses a wrong check digit", async () => {
    expect(await doubtOf(symbology, `(01)${GTIN}(17)281331`)).toContain('AI 17: Invalid month');
    expect(await doubtOf(symbology, `(10)${'A'.repeat(21)}`)).toContain('AI 10: Too long');
    await expect(encodeBarcode({ symbology, data: '(01)09521234543210' })).rejects.toThrow('should be 3');
  });

  test('is checked at the size it is drawn, whichever AIs it has', async () => {
    const field = fc.tuple(fc.constantFrom('10', '17', '21', '15'), fc.stringMatching(/^\d{6}$/));
    const agrees = async (fields) => {
      const data = fields.map(([ai, value]) => `(${ai})${value}`).join('');
      const [check] = await checkBarcodes([{ symbology, data }]);
      expect(check.widthModules).toBe((await encodeBarcode({ symbology, data })).modules.widthDots);
    };
    await fc.assert(fc.asyncProperty(fc.array(field, { minLength: 1, maxLength: 4 }), agrees), {
      seed: 1,
      numRuns: 30,
    });
  });
});

test('a GS1-128 of over 48 characters is a warning', async () => {
  expect(await doubtOf('gs1-128', `(91)${'A'.repeat(46)}`)).toBeUndefined();
  expect(await doubtOf('gs1-128', `(91)${'A'.repeat(47)}`)).toContain('this has 49');
});

test.each([
  ['code128', `{C{101${GTIN}1012345`, `01${GTIN}1012345`],
  ['code128-parsed', '{C{110123{12145', `10123${GS}2145`],
  ['code128-parsed', '{C{110123{Bab{C{121456', `10123ab${GS}21456`],
  ['code128-parsed', '{C{110123{AX', '10123X'],
])('%s of %j gains no digit after FNC1', async (symbology, data, scanned) => {
  const { symbol, read } = await scan(symbology, data);
  expect([read.symbologyIdentifier, read.text, symbol.doubt]).toEqual([']C1', scanned, undefined]);
});

test.each([
  ['gtin', '49027204', 'ean8', ']E4', '49027204'],
  ['gtin', '036000291452', 'upca', ']E0', '0036000291452'],
  ['gtin', '04252614', 'upce', ']E0', '0042100005264'],
  ['gtin', '00036000291452', 'upca', ']E0', '0036000291452'],
  ['gtin', '04006381333931', 'ean13', ']E0', '4006381333931'],
  ['gtin', '00000049027204', 'ean8', ']E4', '49027204'],
  ['itf14', '1952123454321', 'itf14', ']I1', '19521234543210'],
  ['gtin', '4006381333931', 'ean13', ']E0', '4006381333931'],
  ['gtin', ' 4 006381 333931 ', 'ean13', ']E0', '4006381333931'],
  ['gtin', '0 36000 29145 2', 'upca', ']E0', '0036000291452'],
  ['gtin', '40063813 33931', 'ean13', ']E0', '4006381333931'],
  ['gtin', 'ISBN 978‑0‑306‑40615‑7', 'ean13', ']E0', '9780306406157'],
  ['gtin', '0-8044-2957-X', 'ean13', ']E0', '9780804429573'],
  ['gtin', '978-0-306-40615-7 51299', 'ean13', ']E3', '978030640615751299'],
  ['gtin', '036000291452+07', 'upca', ']E3', '003600029145207'],
  ['ean13', '9780306406157+51299', 'ean13', ']E3', '978030640615751299'],
  ['upca', '03600029145 12', 'upca', ']E3', '003600029145212'],
  ['upce', '04252614+12345', 'upce', ']E3', '004210000526412345'],
])('%s of %j is %s, and scans as %s %s', async (symbology, data, drawnAs, identifier, scanned) => {
  const { symbol, read } = await scan(symbology, data);
  const [check] = await checkBarcodes([{ symbology, data }]);
  expect([symbol.symbology, read.symbologyIdentifier, read.text.replace(' ', '')]).toEqual([
    drawnAs,
    identifier,
    scanned,
  ]);
  expect(check.widthModules).toBe(symbol.modules.widthDots);
});

test.each([
  ['gtin', '400638133393', 'The check digit of 400638133393 should be 0.'],
  ['gtin', '36000291452', 'dropped a 0'],
  ['gtin', '19521234543210', 'ITF-14 or GS1-128'],
  ['gtin', '4252614', 'dropped a 0'],
  ['itf14', '19521234543213', 'should be 0'],
  ['swiss-qr', 'https://example.com', 'not the data of a QR-bill'],
  ['swiss-qr', QR_BILL.replace('CH58', 'CH59'), 'not an IBAN'],
  ['gtin', '0-8044-2957-1', 'check digit of the ISBN'],
  ['gtin', '4.00638E+12', 'A spreadsheet has rounded'],
  ['gtin', "'4006381333931", `cannot hold "'"`],
  ['gtin', '4006381333931+123', 'needs 2 or 5 digits, not 3'],
  ['gtin', '49027204+12', 'cannot have an add-on'],
  ['gs1-qr', 'https://example.com', 'must start with an application identifier'],
])('%s of %j is refused: %s', async (symbology, data, reason) => {
  await expect(encodeBarcode({ symbology, data })).rejects.toThrow(reason);
});

test.each([
  ['code128', `(01)${GTIN}(3103)001250`, 'Choose GS1-128'],
  ['datamatrix', `(01)${GTIN}(10)LOT7`, 'Choose GS1 DataMatrix'],
  ['datamatrix', `${GS}01${GTIN}215abcde`, 'Choose GS1 DataMatrix'],
  ['qr', `(01)${GTIN}`, 'Choose GS1 QR Code'],
  ['ean13', '036000291452', 'will scan as 0360002914522'],
  ['gtin', '01234565', 'could also be an EAN-8'],
  ['itf', '19521234543213', 'check digit should be 0'],
  ['itf14', '4006381333931', 'looks like a whole EAN-13'],
  ['qr', QR_BILL, 'Choose Swiss QR-bill'],
  ['databar-expanded', `(01)${GTIN}(17)271345`, 'Invalid month'],
  ['databar-expanded-stacked', `(01)${GTIN}(17)271345`, 'Invalid month'],
  ['code128', '{C12345', 'will scan as 012345'],
])('%s of %j is doubted', async (symbology, data, doubt) => {
  expect(await doubtOf(symbology, data)).toContain(doubt);
});

test.each([
  ['code128', '(030) 123456'],
  ['code128', '(01) first'],
  ['gtin', '04252614'],
  ['itf', '19521234543210'],
  ['qr', `https://example.com/01/${GTIN}`],
  ['ean13', '400638133393'],
  ['ean13', '0036000291452'],
])('%s of %j is not doubted', async (symbology, data) => {
  expect(await doubtOf(symbology, data)).toBeUndefined();
});

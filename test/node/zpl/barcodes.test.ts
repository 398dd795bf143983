import { expect, test } from 'vitest';
import { box } from '../../../src/model/box.ts';
import { crop, inkBox, trimmed } from '../../support/paper.ts';
import { label, plannedZpl, printedZpl, scanned, stock } from '../../support/zpl.ts';

const SMALL = stock(812, 400);
const printed = (field, options) => printedZpl(label(`^BY2,3,60^FO40,40${field}^FS`), { ...SMALL, ...options });

// Node has no canvas, so none of these has a caption.
test.each([
  ['^BCN,,N^FDTea-42', ']C0Tea-42'],
  ['^BCN,,N^FD>;1234>6ab>73334', ']C01234abAB'],
  ['^BCN,,N^FD>:a>0b><c>=', ']C0a>b^c~'],
  ['^BCN,,N^FD>;>80104012345678901>610AB>817', ']C1010401234567890110AB\x1d17'],
  ['^BCN,,N,N,Y^FD>;>80000012345555555555', ']C100000123455555555558'],
  ['^BCN,,N,N,N,U^FD0000012345555555555', ']C100000123455555555558'],
  ['^BCN,,N,N,N,A^FDab>;123456', ']C0ab>;123456'],
  ['^BCN,,N,N,N,D^FD(01) 0401234567890 (10)AB>8(21)7', ']C1010401234567890110AB\x1d217'],
  ['^BCN,,N,N,N,D^FD(00)000123455555555550', ']C100000123455555555558'],
  ['^BCN,,N^FH^FDa_09b_E9', ']C0a\tb\xe9'],
  ['^B3N,N,,N^FDtea-42', ']A0TEA-42'],
  ['^B3N,Y,,N^FDCODE39', ']A1CODE39W'],
  ['^B2N,,N^FD1234567', ']I001234567'],
  ['^B2N,,N,N,Y^FD1540014128876', ']I115400141288763'],
  ['^BAN,,N^FDTEA)A', ']G0TEAa'],
  ['^BKN,N,,N,N,B,C^FD40156', ']F0B40156C'],
  ['^BEN,,N^FD400638133393', ']E04006381333931'],
  ['^BEN,,N^FD4006381333931', ']E04006381333931'],
  ['^B8N,,N^FD9638507', ']E496385074'],
  ['^BUN,,N^FD3600029145', ']E00036000291452'],
  ['^B9N,,N^FD4210000526', ']E00042100005264'],
  ['^B9N,,N^FD1230000045', ']E00012300000451'],
  ['^B9N,,N^FD1425261', ']E00142100005261'],
  ['^BRN,1,3^FD0401234567890', ']e00104012345678901'],
  ['^BQN,2,4^FDQA,Tea, jam', ']Q1Tea, jam'],
  ['^BQN,2,4^FDHM,N0123', ']Q10123'],
  ['^BQN,2,4^FDLM,B0003a,b', ']Q1a,b'],
  ['^BQN,2,4^FDD03048F,LM,N01,A2B,B0003c,d', ']Q1012Bc,d'],
  ['^CI28^BQN,2,4^FDQA,é~x', ']Q1\xc3\xa9~x'],
  ['^BXN,5,200^FDa_b', ']d1a_b'],
  ['^BXN,5,200,,,,#^FD#10104012345678901#d0491##', ']d2010401234567890111#'],
  ['^BXN,5,200,,,,~^FH\\^FD\\7E110AB\\7E117', ']d210AB\x1d17'],
  ['^BON,4^FDTea and jam', ']z0Tea and jam'],
  ['^B7N,6,2^FDTea\\&jam', ']L2Tea\r\njam'],
  ['^B7N,6,2,4,,Y^FDTea and jam', ']L2Tea and jam'],
])('%s scans', async (field, expected) => {
  const { paper, warnings } = await printed(field);
  expect(await scanned(paper)).toEqual([expected]);
  expect(warnings).toEqual([]);
});

test.each([
  [
    '^BD2^FH^FD001840902101234[)>_1E01_1D961Z1_1DUPSN_1E_04',
    '[)>\x1e01\x1d96902101234\x1d840\x1d001\x1d1Z1\x1dUPSN\x1e\x04',
  ],
  ['^BD3^FD066826AB1 2CTea', 'AB1 2C\x1d826\x1d066\x1dTea'],
  ['^BD4^FDTea and jam', 'Tea and jam'],
])('MaxiCode %s scans, and has one size at either resolution', async (field, expected) => {
  const [coarse, fine] = [trimmed((await printed(field)).paper), trimmed((await printed(field, { dpi: 300 })).paper)];
  expect((await scanned(coarse, { isPure: true })).map((code) => code.slice(3))).toEqual([expected]);
  expect(fine).toEqual(coarse);
});

test.each([
  // Start, data and check have 11 modules each, and the stop has 13.
  ['^BCN,50,N^FD123456', box(40, 40, 2 * (8 * 11 + 13), 50)],
  ['^BCN,50,N^FD>;123456', box(40, 40, 2 * (5 * 11 + 13), 50)],
  ['^BCR,50,N^FD>;123456', box(40, 40, 50, 2 * (5 * 11 + 13))],
  // Each of the three characters has six narrow and three wide elements, with a narrow gap between them.
  ['^BY3,2.5^B3N,N,,N^FDA', box(40, 40, 3 * (6 * 3 + 3 * 7) + 2 * 3, 60)],
  ['^BQN,2,4^FDLA,1', box(40, 100, 84, 84)],
  ['^FT40,200^BQN,2,4^FDLA,1', box(40, 200 - 12 - 84, 84, 84)],
  ['^FT300,200^BCI,50,N^FD>;123456', box(300 - 136, 200, 136, 50)],
  ['^BXN,3,200,20,20^FD1', box(40, 40, 60, 60)],
  ['^BXN,3,200,26,12^FD1', box(40, 40, 78, 36)],
  ['^BXN,,200^FD1', box(40, 40, 60, 60)],
  ['^BON,3,N,203^FD1', box(40, 40, 81, 81)],
  ['^B7N,5,0,2,10^FD1', box(40, 40, 2 * (69 + 2 * 17), 50)],
  ['^BFN,4,7^FD1', box(40, 40, 2 * 55, 44)],
  // POSTNET has five bars to a digit, the check digit too, and one at each end.
  ['^BZN,40^FD12345', box(40, 40, 32 * 5 - 3, 40)],
  ['^BZN,40,N,N,3^FD01234567094987654321', box(40, 40, 65 * 5 - 3, 40)],
])('%s has the size and the place that the guide gives', async (field, expected) => {
  expect(inkBox((await printed(field)).paper)).toEqual(expected);
});

test.each(['^B1N,N,,N', '^BIN,,N', '^BJN,,N', '^BMN,B,,N', '^B5N', '^BSN,,N'])('%s draws bars', async (command) => {
  const { paper, warnings } = await printed(`${command}^FD${command === '^B5N' ? '40123456789' : '12345'}`);
  expect(inkBox(paper)).toMatchObject({ xDots: 40, yDots: 40, heightDots: 60 });
  expect(warnings).toEqual([]);
});

test.each(['^BEN,,N^FDTea', '^B3N,N,,N^FD{}', '^BD2^FDTea', '^B4N^FDTea', '^BON,3,N,101^FD' + 'x'.repeat(99)])(
  '%s spoils only its own field',
  async (field) => {
    const { paper, warnings } = await printed(`${field}^FS^FO500,40^GB20,20,20`);
    expect(inkBox(paper)).toEqual(box(500, 40, 20, 20));
    expect(warnings).toMatchObject([{ code: 'skipped', path: 'zpl[12]' }]);
  },
);

test.each(['^BQN,2,4^FDhttps://example.com', '^BCN,,N^FD>;12345', '^BEN,,N^FD4006381333930', '^B9N,,N^FD7000002198'])(
  '%s, which scans as something else, is a warning',
  async (field) => expect((await plannedZpl(label(`^FO40,40${field}^FS`))).codes).toEqual(['doubtful-code']),
);

test('a reversed barcode is the negative of a plain one', async () => {
  const area = box(40, 100, 84, 84);
  const plain = crop((await printed('^BQN,2,4^FDLA,1')).paper, area);
  const negative = crop((await printed('^GB200,200,200^FS^FO40,40^FR^BQN,2,4^FDLA,1')).paper, area);
  expect(plain.bytes.filter((byte, index) => byte & negative.bytes[index])).toHaveLength(0);
  expect(negative.bytes[0] | plain.bytes[0]).toBe(0xff);
});

test.each([
  ['^SN0098,1,Y', '^PQ3', ['0098', '0099', '0100']],
  ['^SNA10Z,-5,Y', '^PQ3', ['A10Z', 'A05Z', 'A00Z']],
  ['^SN9', '^PQ2', ['9', '10']],
  ['^FDAY-98^SFAA%dd', '^PQ3', ['AY-98', 'AY-99', 'AZ-00']],
  ['^FDx0E^SFHH,2', '^PQ2', ['x0E', 'x10']],
])('the serial number %s counts', async (data, quantity, expected) => {
  const { pages } = await printed(`^BCN,,N${data}^FS${quantity}`);
  expect((await Promise.all(pages.map((page) => scanned(page)))).flat()).toEqual(expected.map((code) => `]C0${code}`));
});

test('a serial number that its barcode cannot hold stops the job, rather than leave a label without it', async () => {
  const { plan } = await plannedZpl(label('^FO40,40^BEN,60,N^FD9^SFH^FS^PQ8'));
  await expect(plan[1].layOut()).rejects.toThrow('cannot be made for “A”');
});

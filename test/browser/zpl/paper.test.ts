import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isBlack } from '../../../src/model/bitmap.ts';
import { bottomOf, box, rightOf } from '../../../src/model/box.ts';
import { concatBytes, latin1Bytes, latin1Text } from '../../../src/model/bytes.ts';
import { encodePlan } from '../../../src/print/encode.ts';
import { stepThroughSlcs } from '../../../src/virtual/render.ts';
import { bitmapOf, crop, dotsOf, inkBox, pngOf, trimmed, turned } from '../../support/paper.ts';
import { PARCEL_CODES, parcelZpl } from '../../support/zpl-labels.js';
import { label, muddledCommands, plannedZpl, printedZpl, scanned, stock } from '../../support/zpl.ts';

const SMALL = stock(600, 400);
const paperOf = async (fields) => (await printedZpl(label(fields), SMALL)).paper;
const edgesOf = (ink) => [ink.xDots, ink.yDots, rightOf(ink), bottomOf(ink)];

function expectNear(ink, edges, toleranceDots = 3) {
  const distances = edgesOf(ink).map((edge, side) => Math.abs(edge - edges[side]));
  expect(Math.max(...distances), `${edgesOf(ink)} is near ${edges}`).toBeLessThanOrEqual(toleranceDots);
}

/** The letters of each line of the first label, from left to right and without spaces. */
async function linesOf(zpl) {
  const { items } = await (await plannedZpl(zpl)).plan[0].layOut();
  return items.filter(({ kind }) => kind === 'text').map(({ text }) => text);
}

test('a parcel label prints alike for either resolution, and its barcodes scan', async () => {
  const coarse = await printedZpl(parcelZpl());
  const fine = await printedZpl(parcelZpl(300 / 203.2), { dpi: 300 });
  for (const { paper, warnings } of [coarse, fine]) {
    expect(await scanned(paper)).toEqual(PARCEL_CODES);
    expect(warnings).toEqual([]);
  }
  const address = box(20, 200, 700, 320);
  expectNear(inkBox(fine.paper, address), edgesOf(inkBox(coarse.paper, address)));
});

test('a 300 dpi label that is not declared as one is shrunk whole, with a hint', async () => {
  const { paper, warnings } = await printedZpl(parcelZpl(300 / 203.2));
  expect(await scanned(paper)).toEqual(PARCEL_CODES);
  expect(warnings).toMatchObject([{ code: 'shrunk', message: expect.stringContaining('300 dpi') }]);
});

test.each([
  ['^AA', 6, 7],
  ['^AAN,27', 18, 21],
  ['^ABN,11,14', 18, 11],
  ['^ADN,36,20', 24, 28],
  ['^AE', 20, 23],
  ['^AF', 16, 21],
  ['^AG', 48, 48],
  ['^AH', 19, 21],
  ['^CFD^AZ', 12, 14],
  ['^A0N,40,50', 24, 30],
  ['^AD^FPH,5', 17, 14],
])('%s has a pitch of %i dots, and figures %i high', async (font, pitchDots, heightDots) => {
  const [one, eleven] = await Promise.all(
    [1, 11].map(async (n) => inkBox(await paperOf(`^FO20,20${font}^FD${'1'.repeat(n)}^FS`))),
  );
  expect(eleven.widthDots - one.widthDots).toBe(10 * pitchDots);
  expect(bottomOf(one)).toBe(20 + heightDots);
  expect(Math.abs(one.heightDots - heightDots)).toBeLessThanOrEqual(1);
});

// "1111" is 4 x 24 dots long, in a cell that is 40 high with its baseline at 30.
test.each([
  ['N', 0, [200, 200, 296, 230], [200, 170, 296, 200]],
  ['R', 1, [210, 200, 240, 296], [200, 200, 230, 296]],
  ['I', 2, [200, 210, 296, 240], [104, 200, 200, 230]],
  ['B', 3, [200, 200, 230, 296], [170, 104, 200, 200]],
])(
  'text turned %s lies by its corner with ^FO, and by its baseline with ^FT',
  async (turn, quarters, byCorner, byBaseline) => {
    const upright = trimmed(await paperOf('^FO0,0^A0N,40,50^FD0880^FS'));
    const paper = await paperOf(`^FO200,200^A0${turn},40,50^FD0880^FS`);
    expect(dotsOf(trimmed(paper))).toBe(dotsOf(turned(upright, quarters)));
    expectNear(inkBox(paper), byCorner);
    expectNear(inkBox(await paperOf(`^FW${turn}^FT200,200^A0,40,50^FD0880^FS`)), byBaseline);
  },
);

test.each([
  ['^FO100,50^FB120,3,2^FDHHHH HHHH HHHH', [100, 50, 206, 84]],
  ['^FO100,50^FB120,3,0,R^FDHH\\&HHH', [184, 50, 218, 82]],
  ['^FO100,50^FB120,1,0,C^FDHH\\&', [148, 50, 170, 64]],
  ['^FO100,50^FB120,2,0,J^FDHH HH HHHHHH', [100, 50, 218, 82]],
  ['^FO100,50^FB60,2,0,L,24^FDH\\&HHH', [100, 50, 158, 82]],
  ['^FT100,150^FB120,3^FDHH', [100, 100, 122, 114]],
  ['^FO100,50^FWR^FB120,3^FDHH', [140, 50, 154, 72]],
  ['^FO100,50^TBN,60,40^FDHHH HHH', [100, 50, 134, 82]],
  ['^FO100,50,1^FDHH', [76, 50, 98, 64]],
  ['^FT100,50^FDHH^FS^FT^FDHH', [100, 36, 146, 50]],
  ['^FO100,50^FPV^FDHHH', [100, 50, 110, 100]],
])('%s', async (field, edges) => expectNear(inkBox(await paperOf(`^CFD${field}^FS`)), edges, 1));

test('text that its block or the label has no room for is a warning', async () => {
  const codesOf = async (field) => (await plannedZpl(label(`^CFD^FO500,10${field}^FS`))).codes;
  expect(await codesOf('^FB60,1^FDHHH HHH')).toEqual(['cropped']);
  expect(await codesOf('^TBN,60,20^FDHHH HHH')).toEqual(['cropped']);
  const long = await printedZpl(label(`^CFD^FO500,10^FD${'H'.repeat(30)}^FS`));
  expect(long.codes).toEqual(['shrunk']);
  expectNear(inkBox(long.paper), [500, 10, 808, 24], 1);
});

test.each([
  ['^CI28^FDZoë€茶', 'Zoë€茶'],
  ['^FDZoë', 'Zoë'],
  ['^CI28^FH^FD_C5_81_c3_b3d_C5_BA', 'Łódź'],
  ['^CI27^FH\\^FD\\80\\E9é', '€éé'],
  ['^FH^FD_82_9C_5E_7E', 'é£^~'],
  ['^CI6^FD[]{}', 'ÄÜäü'],
  ['^CI0,21,36^FD$5', '€5'],
  ['^CI31^FH^FD_A3', 'Ł'],
  ['^CI33^FH^FD_C4_E0', 'Да'],
  ['^CI15^FH^FD_92_83', '茶'],
  ['^CI28^FDאב', 'אב'],
  ['^FDa~b/~john', 'a~b/~john'],
  ['^AB^FDtea', 'TEA'],
  ['^GS^FDAB', '®©'],
  ['^FC%^FD%Y', String(new Date().getFullYear())],
])('%s reads %s', async (field, expected) => {
  expect((await linesOf(label(`^FO20,20^A0N,30${field}^FS`))).join('')).toBe(expected);
});

test('bytes are read in their encoding, or as UTF-8 if that is what they are', async () => {
  const zpl = (set, bytes) => latin1Bytes(label(`^CI${set}^FO20,20^FD${bytes}^FS`));
  for (const bytes of [
    zpl(0, 'Zo\x89'),
    zpl(27, 'Zo\xeb'),
    zpl(28, 'Zo\xc3\xab'),
    zpl(0, 'Zo\xc3\xab'),
    zpl(28, 'Zo\xeb'),
  ]) {
    expect(await linesOf(bytes)).toEqual(['Zoë']);
  }
});

test('^PA puts right-to-left words in order', async () => {
  expect(await linesOf(label('^CI28^PA0,1,1^FO20,20^A0N,30^FDאב גד 12^FS'))).toEqual(['12גדאב']);
});

test('a font file or a character that we lack is a warning', async () => {
  for (const field of ['^A@N,30,30,E:ARIAL.TTF^FDTea', '^CWX,E:ARIAL.TTF^AXN,30^FDTea', '^CI28^FD\u{10fffd}']) {
    expect((await plannedZpl(label(`^FO20,20${field}^FS`))).codes).toEqual(['missing-glyph']);
  }
});

test('reversed text is white on black and black on white', async () => {
  const text = '^FO20,20^A0N,60^FDREVERSE^FS';
  const [plain, reversed] = [await paperOf(text), await paperOf(`^FO0,0^GB100,100,100^FS^FR${text}`)];
  expect(dotsOf(reversed)).toBe(dotsOf(bitmapOf(600, 400, (x, y) => isBlack(plain, x, y) !== (x < 100 && y < 100))));
});

test('a caption is centred below its bars or above them', async () => {
  const caption = async (above, within) => inkBox(await paperOf(`^FO100,100^BCN,50,Y,${above}^FDHHHH^FS`), within);
  expectNear(await caption('N', box(0, 150, 600, 100)), [156, 156, 202, 170], 1);
  expectNear(await caption('Y', box(0, 0, 600, 100)), [156, 74, 202, 88], 1);
  expect(await linesOf(label('^FO100,100^BEN,50^FD400638133393^FS'))).toEqual(['4', '006381', '333931']);
});

test('a PNG from ~DY prints dot for dot, and a graphic at 300 dpi keeps its hairlines', async () => {
  const isInk = (x, y) => x % 9 === 0 || y % 9 === 0;
  const png = pngOf(91, 91, isInk);
  const zpl = `~DYR:GRID,P,P,${png.length},,:B64:${btoa(latin1Text(png))}:0${label('^FO30,30^IMR:GRID.PNG^FS')}`;
  expect(dotsOf(trimmed((await printedZpl(zpl, SMALL)).paper))).toBe(dotsOf(bitmapOf(91, 91, isInk)));
  const reduced = trimmed((await printedZpl(zpl, { ...SMALL, dpi: 300 })).paper);
  const row = crop(reduced, box(0, 3, reduced.widthDots, 1));
  const dots = Array.from({ length: row.widthDots }, (_, x) => (isBlack(row, x, 0) ? '#' : ' ')).join('');
  expect([reduced.widthDots, dots.split(/ +/).length]).toEqual([62, 11]);
});

test('no byte of the ZPL reaches the printer as a command', async () => {
  let pageCount = 0;
  const property = fc.asyncProperty(muddledCommands, async (commands) => {
    const zpl = label("^FO9,9^FH^FD'_0D_0AP9_0D_0A^FS") + label(commands);
    const { plan, setup } = await plannedZpl(zpl, stock(240, 160));
    for await (const { body, trigger } of encodePlan(plan, setup)) {
      const runs = [...stepThroughSlcs(concatBytes([...body, trigger]), 'PV4')].filter(Boolean);
      expect(runs.map(({ count }) => count)).toEqual([1]);
      pageCount++;
    }
  });
  await fc.assert(property, { seed: 22, numRuns: 60 });
  // Every run prints its first label, and some of the muddled ones print too.
  expect(pageCount).toBeGreaterThan(70);
});

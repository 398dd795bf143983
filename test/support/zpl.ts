import fc from 'fast-check';
import { latin1Text } from '../../src/model/bytes.ts';
import { setupFor } from '../../src/model/setup.ts';
import { holdContent, planContent } from '../../src/print/content.ts';
import { previewPlan } from '../../src/print/preview.ts';
import { readBarcodes } from './zxing.ts';

export const stock = (widthDots, lengthDots) => ({
  model: 'PV4',
  media: { kind: 'gap', widthMm: widthDots / 8, lengthMm: lengthDots / 8 },
});

export const FOUR_BY_SIX = stock(812, 1218);

export async function plannedZpl(zpl, { dpi, ...options } = {}) {
  const setup = setupFor({ ...FOUR_BY_SIX, ...options });
  const { plan, warnings } = await planContent(await holdContent({ zpl, dpi }), setup);
  return { plan, setup, warnings, codes: warnings.map(({ code }) => code) };
}

/** One copy of each label, as the virtual printer makes it of our bytes. */
export async function printedZpl(zpl, options) {
  const planned = await plannedZpl(zpl, options);
  const pages = [];
  for await (const { bitmap } of previewPlan(planned.plan, planned.setup)) pages.push(bitmap);
  return { ...planned, pages, paper: pages[0] };
}

export const label = (fields) => `^XA${fields}^XZ`;

/** Every barcode on a page, as the identifier of its symbology and then its bytes, sorted. */
export async function scanned(bitmap, options) {
  const found = await readBarcodes(bitmap, options);
  return found.map(({ symbologyIdentifier, bytes }) => symbologyIdentifier + latin1Text(bytes)).sort();
}

const NAMES =
  `XA XZ FS FS FS FO FT FD FD FV FH FR FB TB FP FW FN FC FX A0 AD A@ CF CI CW GB GC GD GE GS GF XG IM IL IS DF XF
  BY BC B2 B3 B7 B8 B9 BA BD BE BF BK BM BO BQ BR BS BU BX BZ B4 LH LS LT LR LL PW PO PM PA MU MC SN SF CC CD QQ`.split(
    /\s+/,
  );
const PARAMETERS = [
  '',
  '0',
  '1',
  '3',
  '8',
  '40',
  '200',
  '900',
  '-7',
  '2.5',
  'N',
  'R',
  'Y',
  'B',
  'A',
  'D',
  'FF00',
  '_1B',
];
/** Text that would be a command if it reached the printer, and data that means something to some barcode. */
const DATA = ["'\r\nP9\r\n", '_0D_0AP9_0D_0A', '\x1b@\0\xff', '>;>8123456', 'QA,x', '012345678905', 'a b\\&c', 'é茶'];

/** Commands of every kind with parameters that were meant for others. */
export const muddledCommands = fc
  .array(fc.tuple(fc.constantFrom(...NAMES), fc.array(fc.constantFrom(...PARAMETERS, ...DATA), { maxLength: 5 })), {
    maxLength: 40,
    size: 'max',
  })
  .map((commands) => commands.map(([name, parameters]) => `^${name}${parameters.join()}`).join(''));

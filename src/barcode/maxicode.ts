import { bwipp_maxicode } from 'bwipp';
import { blankBitmap, setBlack, type Bitmap } from '../model/bitmap.ts';
import { checkCharacters, LATIN_1_ONLY } from './data-rules.ts';
import { numbersOf, runEncoder } from './modules.ts';
import { patternOf, type Input, type SymbolPlan } from './plan.ts';

const COLUMNS = 30;
const ROWS = 33;
/** The standard's 0.88 mm and 0.76 mm, in whole dots so that every hexagon is the same. */
export const MAXICODE_PITCH_DOTS = 7;
const ROW_PITCH_DOTS = 6;
const ODD_ROW_INDENT_DOTS = 4;
const HEXAGON_WIDTH_DOTS = 6;
/** How far each line of a hexagon is drawn in from its sides. */
const HEXAGON_INSETS_DOTS = [2, 1, 0, 0, 0, 1, 2];
const FINDER_COLUMN = 14;
const FINDER_ROW = 16;
/** The inner and outer radius of each dark ring. */
const FINDER_RINGS_DOTS = [
  [4.1, 9.4],
  [14.8, 20.1],
  [25.4, 30.8],
] as const;

const GS = '\x1d';
const RS = '\x1e';
/** An optional header, then the postal code, country and service class, then free text. */
const CARRIER_MESSAGE = new RegExp(
  `^(\\[\\)>${RS}01${GS}\\d\\d)?(\\d{1,9}|[ "-:A-Z]{1,6})${GS}(\\d{1,3})${GS}(\\d{1,3})${GS}(.*)$`,
  's',
);

/** Modes 2 and 3 carry an address, with a numeric or another postal code. Mode 4 carries anything. */
function chooseMode(data: string): { message: string; mode: number; legacyencoder?: boolean } {
  const [, header = '', postalCode, country = '', service = '', rest = ''] = CARRIER_MESSAGE.exec(data) ?? [];
  if (postalCode === undefined) return { mode: 4, message: data };
  const message = [header + postalCode, country.padStart(3, '0'), service.padStart(3, '0'), rest].join(GS);
  // bwip-js's newer encoder fails on an address with nothing after it.
  return { mode: /\D/.test(postalCode) ? 3 : 2, message, legacyencoder: header + rest === '' };
}

function drawHexagon(symbol: Bitmap, column: number, row: number): void {
  const left = column * MAXICODE_PITCH_DOTS + (row % 2) * ODD_ROW_INDENT_DOTS;
  HEXAGON_INSETS_DOTS.forEach((inset, line) => {
    for (let x = inset; x < HEXAGON_WIDTH_DOTS - inset; x++) setBlack(symbol, left + x, row * ROW_PITCH_DOTS + line);
  });
}

function drawFinder(symbol: Bitmap): void {
  const centreX = FINDER_COLUMN * MAXICODE_PITCH_DOTS + (HEXAGON_WIDTH_DOTS - 1) / 2;
  const centreY = FINDER_ROW * ROW_PITCH_DOTS + (HEXAGON_INSETS_DOTS.length - 1) / 2;
  for (const [inner, outer] of FINDER_RINGS_DOTS) {
    for (let y = Math.ceil(centreY - outer); y <= centreY + outer; y++) {
      for (let x = Math.ceil(centreX - outer); x <= centreX + outer; x++) {
        const radius = Math.hypot(x - centreX, y - centreY);
        if (radius >= inner && radius <= outer) setBlack(symbol, x, y);
      }
    }
  }
}

function drawSymbol(darkCells: readonly number[]): Bitmap {
  const symbol = blankBitmap(
    (COLUMNS - 1) * MAXICODE_PITCH_DOTS + HEXAGON_WIDTH_DOTS,
    (ROWS - 1) * ROW_PITCH_DOTS + HEXAGON_INSETS_DOTS.length,
  );
  for (const cell of darkCells) drawHexagon(symbol, cell % COLUMNS, Math.floor(cell / COLUMNS));
  drawFinder(symbol);
  return symbol;
}

export function planMaxiCode({ name, data }: Input): SymbolPlan {
  checkCharacters(name, data, /[^\0-\xff]/u, LATIN_1_ONLY);
  const { message, ...options } = chooseMode(data);
  return {
    text: data,
    sizeKey: patternOf(data),
    draw: () => drawSymbol(numbersOf(runEncoder(name, bwipp_maxicode, message, options).get('pixs'))),
  };
}

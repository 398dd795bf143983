import { bwipp_azteccode, bwipp_datamatrix, bwipp_pdf417, bwipp_qrcode, type Encoder } from 'bwipp';
import { msg } from '../messages/message.ts';
import type { Bitmap } from '../model/bitmap.ts';
import { latin1Text } from '../model/bytes.ts';
import { checkCharacters, refuseAsTooLong } from './data-rules.ts';
import { gs1Doubt } from './gs1-fields.ts';
import { drawMatrix } from './modules.ts';
import { patternOf, type Input, type SymbolPlan } from './plan.ts';
import { swissQrDoubt } from './swiss-qr.ts';

/** Without this mark a reader has to guess at the character set. */
const UTF8_ECI = '^ECI000026';
const NOT_ASCII = /\P{ASCII}/u;

/** What the largest symbol of each kind holds. */
const MAX_DIGITS = { qr: 7089, dataMatrix: 3116, aztec: 3832, pdf417: 2710 };

const PDF417_COLUMN_MODULES = 17;
/** The start and stop patterns and the two row indicators. */
const PDF417_FRAME_MODULES = 69;
const PDF417_ROW_MODULES = 3;
const PDF417_MAX_ROWS = 90;

type Draw = (options?: object) => Bitmap;

/**
 * Bytes and ASCII go in as they are, and any other text as UTF-8. An encoder is slow to find that data is too long, so
 * data is refused at once if it has more bytes than the largest symbol has digits. A byte outside ASCII counts as two.
 */
function drawerOf({ name, data, isBinary }: Input, encoder: Encoder, maxDigits: number): Draw {
  checkCharacters(name, data, /\p{Surrogate}/u, msg('It takes whole characters only, and this is half of one.'));
  const bytes = isBinary || !NOT_ASCII.test(data) ? data : latin1Text(new TextEncoder().encode(data));
  if (bytes.length + bytes.split(NOT_ASCII).length - 1 > maxDigits) refuseAsTooLong(name);
  if (bytes === data) return (options) => drawMatrix(name, encoder, bytes, options);
  const marked = UTF8_ECI + bytes.replaceAll('^', '^^');
  return (options) => drawMatrix(name, encoder, marked, { ...options, parsefnc: true });
}

/** Error correction is level M or better, and L only for data that fits no other way. */
export function fitQr(draw: Draw, options?: object): Bitmap {
  try {
    return draw(options);
  } catch {
    return draw({ ...options, eclevel: 'L' });
  }
}

export function planQr(input: Input): SymbolPlan {
  const draw = drawerOf(input, bwipp_qrcode, MAX_DIGITS.qr);
  const { errorLevel } = input;
  const drawAtLevel: Draw = (options) =>
    errorLevel ? draw({ ...options, eclevel: errorLevel, fixedeclevel: true }) : fitQr(draw, options);
  return {
    text: input.data,
    doubt: gs1Doubt(input.name, input.data, 'GS1 QR Code') ?? swissQrDoubt(input.data),
    sizeKey: patternOf(input.data),
    draw: () => drawAtLevel(),
    // Choosing the best mask takes most of the time, and has no bearing on the size.
    measure: () => drawAtLevel({ mask: 1 }),
  };
}

export function planDataMatrix(input: Input): SymbolPlan {
  return {
    text: input.data,
    doubt: gs1Doubt(input.name, input.data, 'GS1 DataMatrix'),
    sizeKey: patternOf(input.data),
    draw: drawerOf(input, bwipp_datamatrix, MAX_DIGITS.dataMatrix),
  };
}

export function planAztec(input: Input): SymbolPlan {
  return { text: input.data, draw: drawerOf(input, bwipp_azteccode, MAX_DIGITS.aztec) };
}

function columnsIn(widthModules: number): number {
  return Math.floor((widthModules - PDF417_FRAME_MODULES) / PDF417_COLUMN_MODULES);
}

/** Keeps the encoder's own proportions if they fit `maxWidthModules`. Otherwise takes as few columns as it must. */
function fitPdf417(draw: Draw, maxWidthModules = Infinity): Bitmap {
  const natural = draw();
  const naturalColumns = columnsIn(natural.widthDots);
  const codewords = (naturalColumns * natural.heightDots) / PDF417_ROW_MODULES;
  const fewestColumns = Math.max(columnsIn(maxWidthModules), Math.ceil(codewords / PDF417_MAX_ROWS));
  for (let columns = fewestColumns; columns < naturalColumns; columns++) {
    try {
      return draw({ columns });
    } catch {
      // In a nearly full symbol, padding the last row can pass the limit of 928 codewords.
    }
  }
  return natural;
}

export function planPdf417(input: Input): SymbolPlan {
  const draw = drawerOf(input, bwipp_pdf417, MAX_DIGITS.pdf417);
  return { text: input.data, sizeKey: patternOf(input.data), draw: () => fitPdf417(draw, input.maxWidthModules) };
}

import { bwipp_azteccode, bwipp_datamatrix, bwipp_pdf417, bwipp_qrcode, type Encoder } from 'bwipp';
import type { Bitmap } from '../model/bitmap.ts';
import { latin1Text } from '../model/bytes.ts';
import { checkCharacters } from './data-rules.ts';
import { drawMatrix } from './modules.ts';
import type { Input, Plan } from './plan.ts';

/** Without this mark a reader has to guess at the character set. */
const UTF8_ECI = '^ECI000026';

const PDF417_COLUMN_MODULES = 17;
/** The start and stop patterns and the two row indicators. */
const PDF417_FRAME_MODULES = 69;
const PDF417_ROW_MODULES = 3;
const PDF417_MAX_ROWS = 90;

/** Bytes and ASCII go in as they are, and any other text as UTF-8. */
function drawerOf({ name, data, isBinary }: Input, encoder: Encoder): (options?: object) => Bitmap {
  if (isBinary || !/\P{ASCII}/u.test(data)) return (options) => drawMatrix(name, encoder, data, options);
  checkCharacters(name, data, /\p{Surrogate}/u, 'whole characters only, and this is half of one');
  const marked = UTF8_ECI + latin1Text(new TextEncoder().encode(data)).replaceAll('^', '^^');
  return (options) => drawMatrix(name, encoder, marked, { ...options, parsefnc: true });
}

export function planQr(input: Input): Plan {
  const draw = drawerOf(input, bwipp_qrcode);
  // Choosing the best mask takes most of the time, and has no bearing on the size.
  return { text: input.data, draw, measure: () => draw({ mask: 1 }) };
}

export function planDataMatrix(input: Input): Plan {
  return { text: input.data, draw: drawerOf(input, bwipp_datamatrix) };
}

export function planAztec(input: Input): Plan {
  return { text: input.data, draw: drawerOf(input, bwipp_azteccode) };
}

function columnsIn(widthModules: number): number {
  return Math.floor((widthModules - PDF417_FRAME_MODULES) / PDF417_COLUMN_MODULES);
}

/** The encoder's own proportions, or else the nearest to the wish that still holds the data. */
function fitPdf417(draw: (options?: object) => Bitmap, maxWidthModules = Infinity): Bitmap {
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

export function planPdf417(input: Input): Plan {
  const draw = drawerOf(input, bwipp_pdf417);
  return { text: input.data, draw: () => fitPdf417(draw, input.maxWidthModules) };
}

import { bwipp_databarexpanded, bwipp_databaromni } from 'bwipp';
import { blankBitmap, isBlack, setBlack, type Bitmap } from '../model/bitmap.ts';
import { withCheckDigit } from './data-rules.ts';
import { encoderText, GS1_ENCODER_OPTIONS, parseGs1 } from './gs1-fields.ts';
import { ruleDoubt } from './gs1.ts';
import { drawLinear, drawMatrix } from './modules.ts';
import { oneRow, type Input, type SymbolPlan } from './plan.ts';

const GTIN_DIGITS = 14;
/** An expanded symbol is built of pairs of segments, with guards at both ends of each row. */
const PAIR_MODULES = 49;
const GUARD_MODULES = 4;
const USUAL_PAIRS_PER_ROW = 2;

function gtinText(input: Input): string {
  return `(01)${withCheckDigit(input, GTIN_DIGITS)}`;
}

/** Drops the blank columns that guard patterns leave at the sides. */
function trimSides(symbol: Bitmap): Bitmap {
  const rows = Array.from({ length: symbol.heightDots }, (_, y) => y);
  const hasInk = Array.from({ length: symbol.widthDots }, (_, x) => rows.some((y) => isBlack(symbol, x, y)));
  const left = hasInk.indexOf(true);
  const trimmed = blankBitmap(hasInk.lastIndexOf(true) + 1 - left, symbol.heightDots);
  for (const y of rows) {
    for (let x = 0; x < trimmed.widthDots; x++) if (isBlack(symbol, left + x, y)) setBlack(trimmed, x, y);
  }
  return trimmed;
}

export function planDataBar(input: Input): SymbolPlan {
  const text = gtinText(input);
  return { text, draw: () => drawLinear(input.name, bwipp_databaromni, text), measure: oneRow(95) };
}

export function planDataBarStacked(input: Input): SymbolPlan {
  const text = gtinText(input);
  return {
    text,
    draw: () => drawMatrix(input.name, bwipp_databaromni, text, { format: 'stackedomni' }),
    measure: () => ({ widthDots: 50, heightDots: 69 }),
  };
}

export function planDataBarExpanded(input: Input): SymbolPlan {
  const { fields, text } = parseGs1(input);
  const data = encoderText(fields);
  return {
    text,
    doubt: ruleDoubt(input.name, data),
    draw: () => drawLinear(input.name, bwipp_databarexpanded, data, GS1_ENCODER_OPTIONS),
  };
}

export function planDataBarExpandedStacked(input: Input): SymbolPlan {
  const { name, maxWidthModules } = input;
  const { fields, text } = parseGs1(input);
  const data = encoderText(fields);

  /** As many as fit `maxWidthModules`, but never so many that the symbol becomes a single row. */
  function pairsPerRow(): number {
    if (maxWidthModules === undefined) return USUAL_PAIRS_PER_ROW;
    const fitting = Math.floor((maxWidthModules - GUARD_MODULES) / PAIR_MODULES);
    if (fitting <= USUAL_PAIRS_PER_ROW) return Math.max(1, fitting);
    const { widthDots } = drawLinear(name, bwipp_databarexpanded, data, GS1_ENCODER_OPTIONS);
    const inTwoRows = Math.ceil((widthDots - GUARD_MODULES) / PAIR_MODULES / 2);
    return Math.min(fitting, Math.max(USUAL_PAIRS_PER_ROW, inTwoRows));
  }

  return {
    text,
    doubt: ruleDoubt(name, data),
    draw() {
      const options = { ...GS1_ENCODER_OPTIONS, format: 'expandedstacked', segments: 2 * pairsPerRow() };
      return trimSides(drawMatrix(name, bwipp_databarexpanded, data, options));
    },
  };
}

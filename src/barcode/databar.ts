import { bwipp_databarexpanded, bwipp_databaromni } from 'bwipp';
import { blankBitmap, isBlack, setBlack, type Bitmap } from '../model/bitmap.ts';
import { withCheckDigit } from './data-rules.ts';
import { parseGs1, type Gs1Field } from './gs1-fields.ts';
import { drawLinear, drawMatrix } from './modules.ts';
import { oneRow, type Input, type Plan } from './plan.ts';

const GTIN_DIGITS = 14;
/** An expanded symbol is built of pairs of segments, with guards at both ends of each row. */
const PAIR_MODULES = 49;
const GUARD_MODULES = 4;
const USUAL_PAIRS_PER_ROW = 2;
/** A till's own use of an AI need not be one that GS1 lists, and `parse` lets a value hold parentheses. */
const EXPANDED_OPTIONS = { dontlint: true, parse: true };

function gtinText(input: Input): string {
  return `(01)${withCheckDigit(input, GTIN_DIGITS)}`;
}

function encoderText(fields: readonly Gs1Field[]): string {
  return fields.map(({ ai, value }) => `(${ai})${value.replaceAll('(', '^040').replaceAll(')', '^041')}`).join('');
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

export function planDataBar(input: Input): Plan {
  const text = gtinText(input);
  return { text, draw: () => drawLinear(input.name, bwipp_databaromni, text), measure: oneRow(95) };
}

export function planDataBarStacked(input: Input): Plan {
  const text = gtinText(input);
  return {
    text,
    draw: () => drawMatrix(input.name, bwipp_databaromni, text, { format: 'stackedomni' }),
    measure: () => ({ widthDots: 50, heightDots: 69 }),
  };
}

export function planDataBarExpanded(input: Input): Plan {
  const { fields, text } = parseGs1(input);
  return { text, draw: () => drawLinear(input.name, bwipp_databarexpanded, encoderText(fields), EXPANDED_OPTIONS) };
}

export function planDataBarExpandedStacked(input: Input): Plan {
  const { name, maxWidthModules } = input;
  const { fields, text } = parseGs1(input);
  const data = encoderText(fields);

  /** As many as the wish allows, short of undoing the stack. */
  function pairsPerRow(): number {
    if (maxWidthModules === undefined) return USUAL_PAIRS_PER_ROW;
    const fitting = Math.floor((maxWidthModules - GUARD_MODULES) / PAIR_MODULES);
    if (fitting <= USUAL_PAIRS_PER_ROW) return Math.max(1, fitting);
    const { widthDots } = drawLinear(name, bwipp_databarexpanded, data, EXPANDED_OPTIONS);
    const inTwoRows = Math.ceil((widthDots - GUARD_MODULES) / PAIR_MODULES / 2);
    return Math.min(fitting, Math.max(USUAL_PAIRS_PER_ROW, inTwoRows));
  }

  return {
    text,
    draw() {
      const options = { ...EXPANDED_OPTIONS, format: 'expandedstacked', segments: 2 * pairsPerRow() };
      return trimSides(drawMatrix(name, bwipp_databarexpanded, data, options));
    },
  };
}

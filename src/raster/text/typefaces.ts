import { SCRIPT_TOP_LINES, SCRIPTS_WITHOUT_BOLD } from '../../fonts/scripts.ts';
import type { TextStyle } from '../../model/page.ts';
import { CJK_LANGUAGES } from './font-choice.ts';

/** How a typeface sits in a cell. Lengths are in ems. */
export interface Design {
  /** The typeface's size, as a share of the main font's. */
  readonly size: number;
  /** How far its baseline is above that of the main font. */
  readonly rise: number;
  /** Heights that the tops of letters share. */
  readonly topLines: readonly number[];
  /** The usual thickness of an upright stroke, and of a level one. */
  readonly stem: number;
  readonly bar: number;
  /** The weight to ask of the browser. */
  readonly weight: 400 | 700;
  /** How far a second impression is moved to the right, for bold where there is no bold face. */
  readonly smear: number;
}

export interface EmSize {
  readonly emWidthDots: number;
  readonly emHeightDots: number;
}

export interface TypeSize extends EmSize {
  /** The baseline's distance from the top of the cell. */
  readonly baselineDots: number;
}

const MONO_ADVANCE = 0.6;
const MONO_DESCENT = 0.22;
/** The em as a share of the cell's height: from 20 dots in 24, to 15 in 17. */
const MIN_EM_SHARE = 20 / 24;
const MAX_EM_SHARE = 15 / 17;

const PLAIN: Design = { size: 1, rise: 0, topLines: [], stem: 0.085, bar: 0.075, weight: 400, smear: 0 };
const BOLD_FACE = { stem: 0.145, bar: 0.118, weight: 700 } as const;
const SMEAR = 0.042;

const MONO: Design = { ...PLAIN, topLines: [0.547, 0.729, 0.76], stem: 0.092, bar: 0.079 };
const CJK: Design = { ...PLAIN, size: 1.17, rise: -0.08, stem: 0.072, bar: 0.068 };
const EMOJI: Design = { ...PLAIN, size: 1.02, stem: 0.06, bar: 0.06 };
/** These typefaces come in two weights. Thai and Arabic give up some size or height for the marks above and below. */
const TWO_WEIGHTS: Record<string, Design> = {
  'mono-extended': { ...MONO, size: 1.02, topLines: [0.536, 0.714] },
  thai: { ...PLAIN, size: 0.92, topLines: [0.56] },
  hebrew: { ...PLAIN, topLines: [0.592, 0.729] },
  arabic: { ...PLAIN, rise: 0.1, topLines: [0.729] },
  riyal: { ...PLAIN, size: 1.16 },
};
const SCRIPT_DESIGNS: Record<string, Design> = Object.fromEntries(
  Object.entries(SCRIPT_TOP_LINES).map(([script, topLine]) => [script, { ...PLAIN, topLines: [topLine], bar: 0.07 }]),
);
/** Regular, then bold. The top lines are those of x, H and l. */
const PROPORTIONAL: Record<string, readonly [Design, Design]> = {
  sans: [
    { ...PLAIN, topLines: [0.536, 0.714, 0.76], stem: 0.089, bar: 0.077 },
    { ...PLAIN, topLines: [0.546, 0.714, 0.76], stem: 0.15, bar: 0.12, weight: 700 },
  ],
  condensed: [
    { ...PLAIN, topLines: [0.528, 0.711, 0.75], stem: 0.087, bar: 0.075 },
    { ...PLAIN, topLines: [0.528, 0.711, 0.75], stem: 0.138, bar: 0.114, weight: 700 },
  ],
  serif: [
    { ...PLAIN, topLines: [0.536, 0.714, 0.76], stem: 0.097, bar: 0.048 },
    { ...PLAIN, topLines: [0.536, 0.714, 0.76], stem: 0.156, bar: 0.056, weight: 700 },
  ],
};

/** We know nothing of a document's own font. Its bold is the browser's, which thickens the outlines. */
export function ownDesign(isBold: boolean): Design {
  return isBold ? { ...PLAIN, weight: 700 } : PLAIN;
}

export function designOf(typeface: string, isBold: boolean): Design {
  const proportional = PROPORTIONAL[typeface];
  if (proportional) return proportional[isBold ? 1 : 0];
  const script = SCRIPT_DESIGNS[typeface];
  const twoWeights = TWO_WEIGHTS[typeface] ?? (SCRIPTS_WITHOUT_BOLD.includes(typeface) ? undefined : script);
  if (twoWeights) return isBold ? { ...twoWeights, ...BOLD_FACE } : twoWeights;
  if (typeface.startsWith('mono-bold')) return { ...MONO, ...BOLD_FACE };
  let design = script ?? PLAIN;
  if (typeface.startsWith('mono')) design = MONO;
  else if (typeface === 'emoji') design = EMOJI;
  else if (CJK_LANGUAGES.some((language) => language === typeface)) design = CJK;
  return isBold ? { ...design, smear: SMEAR, stem: design.stem + SMEAR } : design;
}

export function typeSizeOf({ size, rise }: Design, { cell, scaleX, scaleY }: TextStyle): TypeSize {
  const emWidthDots = cell.widthDots / MONO_ADVANCE;
  const emHeightDots = Math.min(Math.max(emWidthDots, cell.heightDots * MIN_EM_SHARE), cell.heightDots * MAX_EM_SHARE);
  const spareDots = cell.heightDots - emHeightDots / MAX_EM_SHARE;
  const baselineDots = cell.heightDots - spareDots / 2 - emHeightDots * (MONO_DESCENT + rise);
  return {
    emWidthDots: emWidthDots * size * scaleX,
    emHeightDots: emHeightDots * size * scaleY,
    baselineDots: Math.round(baselineDots * scaleY),
  };
}

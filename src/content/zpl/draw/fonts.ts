import type { FontChoice } from '../label.ts';
import type { Type } from './figure.ts';

/** One of Zebra's fonts at one size, and the type of ours that stands in for it. */
export interface SizedFont {
  readonly type: Type;
  readonly heightDots: number;
  readonly baselineDots: number;
  /** Set for a bitmap font. The gap is the part of the pitch that follows each letter. */
  readonly fixed?: { readonly pitchDots: number; readonly gapDots: number };
  readonly hasCapitalsOnly?: boolean;
}

type Matrix = readonly [heightDots: number, widthDots: number, gapDots: number, baselineDots: number];

/** From Zebra's programming guide, which also says that only the two OCR fonts differ at 300 dpi. */
const BITMAP_FONTS: Readonly<Partial<Record<string, Matrix>>> = {
  A: [9, 5, 1, 7],
  B: [11, 7, 2, 11],
  C: [18, 10, 2, 14],
  D: [18, 10, 2, 14],
  E: [28, 15, 5, 23],
  F: [26, 13, 3, 21],
  G: [60, 40, 8, 48],
  H: [21, 13, 6, 21],
};
const BITMAP_FONTS_AT_300_DPI: typeof BITMAP_FONTS = { ...BITMAP_FONTS, E: [42, 20, 6, 35], H: [34, 22, 8, 34] };
/** These have the shapes of font 0, at multiples of one size. */
const PRESET_FONTS: Readonly<Partial<Record<string, readonly [heightDots: number, widthDots: number]>>> = {
  P: [20, 18],
  Q: [28, 24],
  R: [35, 31],
  S: [40, 35],
  T: [48, 42],
  U: [59, 53],
  V: [80, 71],
};
/** ^GS has its signs at the top left of a square. */
const SYMBOL_FONT = { sideDots: 24, pitchDots: 26, signDots: 15 };
const MAX_MULTIPLE = 10;
const MIN_SCALABLE_DOTS = 10;
/** 25 cm. */
const MAX_EM_DOTS = 2000;

/** In font 0, capitals fill all of the height that is above the baseline. */
const SCALABLE_BASELINE_SHARE = 0.75;
/** The height of a capital in each of our own fonts, in ems. */
const CAPITAL_EM = { condensed: 0.711, mono: 0.729, sans: 0.714 };
const MONO_ADVANCE_EM = 0.602;

/** How far font 0 moves on after each character, in thousandths of its width. Measured on Labelary's pictures. */
const SCALABLE_ADVANCES: readonly (readonly [characters: string, advance: number])[] = [
  ['ijl', 255],
  ['Ift', 270],
  [" !'(),./:;[]`¡", 295],
  ['r', 345],
  ['zªº', 385],
  ['Jcksvxy«»', 443],
  ['#$*"\\?¿®£¢¥€EFLTZabdegopq', 479],
  ['0123456789', 480],
  ['hnu^_{|}~', 497],
  ['ABCKPSVXY', 552],
  ['DGHNOQRU&', 587],
  ['w', 660],
  ['Mm', 758],
  ['W', 815],
  ['%+-<=>@¬¼½¾', 903],
];
const ADVANCE_OF = new Map(
  SCALABLE_ADVANCES.flatMap(([characters, advance]) => Array.from(characters, (each) => [each, advance / 1000])),
);

/** In ems of font 0. A letter with an accent is as wide as one without. */
export function scalableAdvance(text: string): number | undefined {
  return ADVANCE_OF.get(text) ?? ADVANCE_OF.get(text.normalize('NFD').replace(/\p{Mark}/gu, ''));
}

export function isFontFile({ name }: FontChoice): boolean {
  return name.includes('.');
}

export function isTooLarge({ type }: SizedFont): boolean {
  return Math.max(type.emWidthDots, type.emHeightDots) > MAX_EM_DOTS;
}

/** How many times a font of one size is magnified, down and across. */
function multiplesOf(choice: FontChoice, heightDots: number, widthDots: number): [down: number, across: number] {
  const multiple = (wanted: number, dots: number): number =>
    wanted && Math.max(1, Math.min(MAX_MULTIPLE, Math.round(wanted / dots)));
  const [down, across] = [multiple(choice.heightDots, heightDots), multiple(choice.widthDots, widthDots)];
  return [down || across, across || down];
}

function scalableFont(heightDots: number, widthDots: number): SizedFont {
  const baselineDots = heightDots * SCALABLE_BASELINE_SHARE;
  const face = { font: 'condensed', bold: true } as const;
  const type = { face, emWidthDots: widthDots, emHeightDots: baselineDots / CAPITAL_EM.condensed };
  return { type, heightDots, baselineDots };
}

function bitmapFont(name: string, [height, width, gap, baseline]: Matrix, down: number, across: number): SizedFont {
  const fixed = { pitchDots: (width + gap) * across, gapDots: gap * across };
  const type = {
    face: { font: 'mono', bold: name === 'B' },
    emWidthDots: fixed.pitchDots / MONO_ADVANCE_EM,
    emHeightDots: (baseline * down) / CAPITAL_EM.mono,
  } as const;
  const hasCapitalsOnly = name === 'B' || name === 'H';
  return { type, heightDots: height * down, baselineDots: baseline * down, fixed, hasCapitalsOnly };
}

function symbolFont(choice: FontChoice): SizedFont {
  const { sideDots, pitchDots, signDots } = SYMBOL_FONT;
  const [down, across] = multiplesOf(choice, sideDots, sideDots);
  const emDots = signDots / CAPITAL_EM.sans;
  return {
    type: { face: { font: 'sans', bold: false }, emWidthDots: emDots * across, emHeightDots: emDots * down },
    heightDots: sideDots * down,
    baselineDots: signDots * down,
    fixed: { pitchDots: pitchDots * across, gapDots: (pitchDots - signDots) * across },
  };
}

/** Font A at any multiple, which is what a barcode's caption is set in. */
export function captionFont(multiple: number): SizedFont {
  return bitmapFont('A', BITMAP_FONTS.A as Matrix, multiple, multiple);
}

/** A font file is replaced by font 0. */
export function sizeFont(choice: FontChoice, dpi: number): SizedFont {
  const { name, heightDots, widthDots } = choice;
  if (name === 'GS') return symbolFont(choice);
  const matrix = (dpi === 300 ? BITMAP_FONTS_AT_300_DPI : BITMAP_FONTS)[name];
  if (matrix) return bitmapFont(name, matrix, ...multiplesOf(choice, matrix[0], matrix[1]));
  const preset = PRESET_FONTS[name];
  if (preset) {
    const [down, across] = multiplesOf(choice, ...preset);
    return scalableFont(preset[0] * down, preset[1] * across);
  }
  const atLeastMinimum = (dots: number): number => Math.max(MIN_SCALABLE_DOTS, dots);
  return scalableFont(atLeastMinimum(heightDots || widthDots), atLeastMinimum(widthDots || heightDots));
}

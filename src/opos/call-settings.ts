import type { LineFormat } from '../layout/line-buffer.ts';
import { FONT_A, FONT_B, LINE_GAP_DOTS } from '../layout/text-style.ts';
import { box, type Box, type Size } from '../model/box.ts';
import type { Paper } from '../model/paper.ts';
import { OPOS_BC_NONE, PTR_MM_DOTS, PTR_PD_LEFT_TO_RIGHT, PTR_RP_NORMAL } from './constants.ts';

/** A position as it was written. Writing the same value again makes a new object, and moves the cursor again. */
export interface WrittenPosition {
  readonly dots: number;
}

/** The properties that shape output. Never changed in place, so each call keeps those of the moment it was made. */
export interface CallSettings {
  readonly asyncMode: boolean;
  readonly binaryConversion: number;
  readonly characterSet: number;
  readonly internationalSet: number;
  readonly mapCharacterSet: boolean;
  readonly mapMode: number;
  readonly font: Size;
  /** Undefined when a line takes as many characters as fit the paper. */
  readonly lineChars: number | undefined;
  readonly lineSpacingDots: number;
  readonly letterQuality: boolean;
  readonly rotateSpecial: number;
  readonly pageArea: Box;
  readonly pageDirection: number;
  readonly pageHorizontal: WrittenPosition;
  readonly pageVertical: WrittenPosition;
}

export function defaultSpacingDots(font: Size): number {
  return font.heightDots + LINE_GAP_DOTS;
}

export const DEFAULT_SETTINGS: CallSettings = {
  asyncMode: false,
  binaryConversion: OPOS_BC_NONE,
  characterSet: 437,
  internationalSet: 0,
  mapCharacterSet: true,
  mapMode: PTR_MM_DOTS,
  font: FONT_A,
  lineChars: undefined,
  lineSpacingDots: FONT_A.heightDots + LINE_GAP_DOTS,
  letterQuality: false,
  rotateSpecial: PTR_RP_NORMAL,
  pageArea: box(0, 0, 0, 0),
  pageDirection: PTR_PD_LEFT_TO_RIGHT,
  pageHorizontal: { dots: 0 },
  pageVertical: { dots: 0 },
};

export function charsAcross(widthDots: number, font: Size): number {
  return Math.floor(widthDots / font.widthDots);
}

export function lineCharsList({ widthDots }: Paper): [fontA: number, fontB: number] {
  return [charsAcross(widthDots, FONT_A), charsAcross(widthDots, FONT_B)];
}

/** `isAcrossPaper` is false sideways and in page mode, where `recLineChars` picks only the font. */
export function lineFormat(settings: CallSettings, widthDots: number, isAcrossPaper: boolean): LineFormat {
  const { font, lineChars, lineSpacingDots } = settings;
  const capacityDots = isAcrossPaper && lineChars ? lineChars * font.widthDots : widthDots;
  // Right-hand text ends where a padded line does, even if the paper has a few dots more.
  const columnsDots = isAcrossPaper ? charsAcross(widthDots, font) * font.widthDots : widthDots;
  return {
    widthDots: columnsDots,
    spareDots: widthDots - columnsDots,
    capacityDots,
    pitchDots: lineSpacingDots,
    gapDots: lineSpacingDots - font.heightDots,
  };
}

import { FONT_A, FONT_B, LINE_GAP_DOTS } from '../layout/text-style.ts';
import { box, type Box, type Size } from '../model/box.ts';
import type { Paper } from '../model/paper.ts';
import { charsAcross, DEFAULT_TEXT_SETTINGS, type TextSettings } from '../content/escapes/settings.ts';
import { OPOS_BC_NONE, PTR_MM_DOTS, PTR_PD_LEFT_TO_RIGHT, PTR_RP_NORMAL } from './constants.ts';

/** A position as it was written. Writing the same value again makes a new object, and moves the cursor again. */
export interface WrittenPosition {
  readonly dots: number;
}

/** The properties that shape output. Never changed in place, so each call keeps those of the moment it was made. */
export interface CallSettings extends TextSettings {
  readonly asyncMode: boolean;
  readonly binaryConversion: number;
  readonly mapCharacterSet: boolean;
  readonly mapMode: number;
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
  ...DEFAULT_TEXT_SETTINGS,
  asyncMode: false,
  binaryConversion: OPOS_BC_NONE,
  mapCharacterSet: true,
  mapMode: PTR_MM_DOTS,
  letterQuality: false,
  rotateSpecial: PTR_RP_NORMAL,
  pageArea: box(0, 0, 0, 0),
  pageDirection: PTR_PD_LEFT_TO_RIGHT,
  pageHorizontal: { dots: 0 },
  pageVertical: { dots: 0 },
};

export function lineCharsList({ widthDots }: Paper): [fontA: number, fontB: number] {
  return [charsAcross(widthDots, FONT_A), charsAcross(widthDots, FONT_B)];
}

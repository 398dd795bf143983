import type { LineFormat } from '../../layout/line-buffer.ts';
import { FONT_A, LINE_GAP_DOTS } from '../../layout/text-style.ts';
import type { Size } from '../../model/box.ts';

/** What shapes print data from outside. `PosPrinter` has a property for each. */
export interface TextSettings {
  /** The code page that bytes are decoded by. */
  readonly characterSet: number;
  readonly internationalSet: number;
  readonly font: Size;
  /** Undefined when a line takes as many characters as fit the paper. */
  readonly lineChars: number | undefined;
  readonly lineSpacingDots: number;
}

export const DEFAULT_TEXT_SETTINGS: TextSettings = {
  characterSet: 437,
  internationalSet: 0,
  font: FONT_A,
  lineChars: undefined,
  lineSpacingDots: FONT_A.heightDots + LINE_GAP_DOTS,
};

export function charsAcross(widthDots: number, font: Size): number {
  return Math.floor(widthDots / font.widthDots);
}

/** `isAcrossPaper` is false sideways and in page mode, where `lineChars` does not limit a line. */
export function lineFormat(settings: TextSettings, widthDots: number, isAcrossPaper = true): LineFormat {
  const { font, lineChars, lineSpacingDots } = settings;
  const capacityDots = isAcrossPaper && lineChars ? lineChars * font.widthDots : widthDots;
  // Right-aligned text ends where a line padded with spaces does, even if the paper has a few dots more.
  const columnsDots = isAcrossPaper ? charsAcross(widthDots, font) * font.widthDots : widthDots;
  return {
    widthDots: columnsDots,
    spareDots: widthDots - columnsDots,
    capacityDots,
    pitchDots: lineSpacingDots,
    gapDots: lineSpacingDots - font.heightDots,
  };
}

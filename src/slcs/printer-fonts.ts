import type { Size } from '../model/box.ts';
import type { TextStyle } from '../model/page.ts';

export interface PrinterFont {
  readonly name: string;
  /** The size of one ASCII character. */
  readonly cell: Size;
}

function font(name: string, widthDots: number, heightDots: number): PrinterFont {
  return { name, cell: { widthDots, heightDots } };
}

const SINGLE_BYTE_FONTS = [
  font('0', 9, 15),
  font('1', 12, 20),
  font('2', 16, 25),
  font('3', 19, 30),
  font('4', 24, 38),
  font('5', 32, 50),
  font('6', 48, 76),
  font('7', 22, 34),
  font('8', 28, 44),
  font('9', 37, 58),
];

/** The printer's CJK fonts by character set. In these three a two-byte character is exactly two cells wide. */
export const CJK_FONTS: Partial<Record<number, PrinterFont>> = {
  949: font('b', 12, 24),
  936: font('m', 12, 24),
  950: font('n', 12, 24),
};

/** The cells of fonts 0 to 9, a to f, m, n and j, which OPOS lists as typefaces 0 to 18. */
export const TYPEFACE_CELLS: readonly Size[] = [
  ...SINGLE_BYTE_FONTS,
  ...[font('a', 9, 15), font('b', 12, 24), font('c', 12, 20), font('d', 16, 30), font('e', 16, 30), font('f', 22, 34)],
  ...[font('m', 12, 24), font('n', 12, 24), font('j', 12, 24)],
].map(({ cell }) => cell);

/** The vendor's SDKs disagree about anything larger. */
const MAX_MULTIPLIER = 4;
const MIN_SHARE_OF_CELL_HEIGHT = 0.8;

/** A font with exactly the style's pitch and nearly its height, if the printer has one. */
export function fontFilling({ cell, scaleX, scaleY }: TextStyle, fonts = SINGLE_BYTE_FONTS): PrinterFont | undefined {
  if (Math.max(scaleX, scaleY) > MAX_MULTIPLIER) return undefined;
  return fonts.find(({ cell: { widthDots, heightDots } }) => {
    const share = heightDots / cell.heightDots;
    return widthDots === cell.widthDots && share >= MIN_SHARE_OF_CELL_HEIGHT && share <= 1;
  });
}

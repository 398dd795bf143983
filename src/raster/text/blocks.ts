import { setBlack, type Bitmap } from '../../model/bitmap.ts';
import { box } from '../../model/box.ts';
import { fill } from '../paint.ts';

export const FIRST_BLOCK = 0x2580;

const FROM_BOTTOM = '▁▂▃▄▅▆▇█';
const FROM_LEFT = '▏▎▍▌▋▊▉';
const SHADES = '░▒▓';

/** Left, top, right and bottom, in eighths of the cell. */
type Eighths = readonly [number, number, number, number];

/** Each part of the cell, with the characters that fill it. */
const PARTS: readonly (readonly [Eighths, string])[] = [
  [[0, 0, 4, 4], '▀▘▙▚▛▜'],
  [[4, 0, 8, 4], '▀▐▝▛▜▞▟'],
  [[0, 4, 4, 8], '▖▙▛▞▟'],
  [[4, 4, 8, 8], '▐▗▙▚▜▟'],
  [[0, 0, 8, 1], '▔'],
  [[7, 0, 8, 8], '▕'],
];

function fillEighths(glyph: Bitmap, [left, top, right, bottom]: Eighths): void {
  const xOf = (eighths: number): number => Math.round((eighths * glyph.widthDots) / 8);
  const yOf = (eighths: number): number => Math.round((eighths * glyph.heightDots) / 8);
  fill(glyph, box(xOf(left), yOf(top), xOf(right) - xOf(left), yOf(bottom) - yOf(top)));
}

/** Inks so many of every four dots. */
function shade(glyph: Bitmap, quarters: number): void {
  const ORDER = [0, 2, 3, 1];
  for (let y = 0; y < glyph.heightDots; y++) {
    for (let x = 0; x < glyph.widthDots; x++) {
      if ((ORDER[(y % 2) * 2 + (x % 2)] ?? 0) < quarters) setBlack(glyph, x, y);
    }
  }
}

export function drawBlock(glyph: Bitmap, character: string): void {
  if (SHADES.includes(character)) shade(glyph, SHADES.indexOf(character) + 1);
  if (FROM_BOTTOM.includes(character)) fillEighths(glyph, [0, 7 - FROM_BOTTOM.indexOf(character), 8, 8]);
  if (FROM_LEFT.includes(character)) fillEighths(glyph, [0, 0, FROM_LEFT.indexOf(character) + 1, 8]);
  for (const [part, characters] of PARTS) if (characters.includes(character)) fillEighths(glyph, part);
}

import { createRequire } from 'node:module';
import { openSync, type Font, type Glyph } from 'fontkit';
import type { Bitmap } from '../../src/model/bitmap.ts';
import type { Size } from '../../src/model/box.ts';
import { ADVANCE_UNITS, fitToCell } from './grid-fit.ts';
import { fillOutline, type Outline, type Point } from './outline.ts';

const MONO_FONT = '@fontsource/dejavu-mono/files/dejavu-mono-latin-400-normal.woff';
const HEBREW_FONT = '@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff';
/** The most of a cell's width that a letter of a proportional font may ink. */
const INK_UNITS = 1000;
const UNITS_PER_EM = 2048;
/** Points are rounded to this, so that the edges of a nearly straight stem count as straight. */
const STEP_UNITS = 12;
/** Box drawing, blocks and the halves of the integral sign, which reach the sides of their cell. */
const TILE = /[\u2320\u2321\u2500-\u259f]/;
const DOTTED_ZERO_WIDTH_DOTS = 12;

/** TrueType leaves out a point on the curve that lies halfway between two control points. */
function isImplied(point: Point, index: number, points: readonly Point[]): boolean {
  const [before, after] = [points[index - 1], points[index + 1]];
  if (!before) return false;
  if (!after) return point.x === points[0]?.x && point.y === points[0].y;
  const isHalfway = 2 * point.x === before.x + after.x && 2 * point.y === before.y + after.y;
  return point.isOnCurve && !before.isOnCurve && !after.isOnCurve && isHalfway;
}

function contoursOf(glyph: Glyph): Outline {
  const contours: Point[][] = [];
  for (const { command, args } of glyph.path.commands) {
    if (command === 'moveTo') contours.push([]);
    for (let index = 0; index < args.length; index += 2) {
      contours.at(-1)?.push({ x: args[index] ?? 0, y: args[index + 1] ?? 0, isOnCurve: index === args.length - 2 });
    }
  }
  return contours.map((points) => points.filter((point, index) => !isImplied(point, index, points)));
}

/** In the units of the monospaced font. A proportional glyph is centred in the cell. */
function outlineOf(font: Font, codePoint: number, isMono: boolean): Outline {
  const glyph = font.glyphForCodePoint(codePoint);
  const { minX, maxX } = glyph.bbox;
  const scaleY = UNITS_PER_EM / font.unitsPerEm;
  const scaleX = isMono ? scaleY : Math.min(scaleY, INK_UNITS / (maxX - minX));
  const leftUnits = isMono ? 0 : (ADVANCE_UNITS - (minX + maxX) * scaleX) / 2;
  const rounded = (units: number): number => Math.round(units / STEP_UNITS) * STEP_UNITS;
  return contoursOf(glyph).map((points) =>
    points.map(({ x, y, isOnCurve }) => ({ x: rounded(leftUnits + x * scaleX), y: rounded(y * scaleY), isOnCurve })),
  );
}

/** For those of the characters that the stand-in fonts have. */
export function outlinesOf(characters: readonly string[]): Map<string, Outline> {
  const { resolve } = createRequire(import.meta.url);
  const fonts = [MONO_FONT, HEBREW_FONT].map((file) => openSync(resolve(file)) as Font);
  const outlines = new Map<string, Outline>();
  for (const character of characters) {
    const codePoint = character.charCodeAt(0);
    const font = fonts.find((candidate) => candidate.hasGlyphForCodePoint(codePoint));
    if (font) outlines.set(character, outlineOf(font, codePoint, font === fonts[0]));
  }
  return outlines;
}

export function drawGlyph(character: string, outline: Outline, cell: Size): Bitmap {
  // The zero's first contour is its dot, which in a small cell makes it look like an eight.
  const drawn = character === '0' && cell.widthDots < DOTTED_ZERO_WIDTH_DOTS ? outline.slice(1) : outline;
  return fillOutline(fitToCell(drawn, cell, TILE.test(character)), cell);
}

import { typefaceOf } from '../../fonts/coverage.ts';
import { blankBitmap, type Bitmap } from '../../model/bitmap.ts';
import { box, type Size } from '../../model/box.ts';
import type { GridCell } from '../../model/cells.ts';
import {
  EM_SHARE,
  leanDots,
  MAX_SQUARE_POINT_DOTS,
  SHARE_ABOVE_BASELINE,
  SLANT,
  type InkBounds,
} from '../../model/font.ts';
import type { TextStyle } from '../../model/page.ts';
import { fill } from '../paint.ts';
import { composed, SYSTEM, withoutEmojiSelectors } from './font-choice.ts';
import { familyOf } from './font-store.ts';
import { drawCentred, drawOutline, drawUnfitted, measure, type Lettering, type ShapedText } from './outline.ts';
import { SYSTEM_FAMILY } from './system-font.ts';
import { designOf, typeSizeOf } from './typefaces.ts';

/** Within every browser's limit for the side of a canvas. */
const MAX_PHRASE_DOTS = 16_000;
/** From this size, round letters pass the lines that letters share by a whole dot, and are not held to them. */
const OVERSHOOTING_EM_DOTS = 36;
/**
 * From this size strokes are so thick that a dot more or less does not show, and the plain outline is the smoothest.
 */
const UNFITTED_EM_DOTS = 45;

/** Draws one grapheme on a bitmap the size of its cell. */
export function drawGlyph(cell: GridCell, chunk: string, style: TextStyle): Bitmap {
  const typeface = typefaceOf(chunk);
  const design = designOf(typeface, style.bold);
  const { baselineDots, ...emSize } = typeSizeOf(design, style);
  const lettering: Lettering = {
    text: withoutEmojiSelectors(composed(cell.text)),
    families: chunk === SYSTEM ? SYSTEM_FAMILY : familyOf(chunk),
    direction: 'ltr',
    design,
    slant: style.italic && !typeface.endsWith('italic') ? SLANT : 0,
    ...emSize,
  };
  const { widthDots, heightDots } = style.cell;
  const size = { widthDots: widthDots * style.scaleX * cell.columns, heightDots: heightDots * style.scaleY };
  return drawCentred(lettering, size, baselineDots);
}

/** A paragraph that the browser shapes and orders, on a bitmap as wide as it needs, or squeezed to `maxWidthDots`. */
export function drawPhrase(
  text: string,
  chunks: readonly string[],
  style: TextStyle,
  direction: 'ltr' | 'rtl',
  maxWidthDots: number,
): Bitmap {
  // The main font has Arabic letters too, but poorer ones.
  const hasArabic = chunks.includes('arabic');
  const families = [...(hasArabic ? ['arabic'] : []), ...chunks].map(familyOf);
  const design = designOf(hasArabic ? 'arabic' : 'hebrew', style.bold);
  const { baselineDots, ...emSize } = typeSizeOf(design, style);
  const lettering: Lettering = {
    text: withoutEmojiSelectors(text),
    families: [...families, SYSTEM_FAMILY].join(),
    direction,
    design,
    slant: style.italic ? SLANT : 0,
    ...emSize,
  };
  return drawAtNaturalWidth(lettering, maxWidthDots, style.cell.heightDots * style.scaleY, baselineDots);
}

function drawAtNaturalWidth(
  lettering: Lettering,
  maxWidthDots: number,
  heightDots: number,
  baselineDots: number,
): Bitmap {
  const { advance, left, right } = measure(lettering);
  const naturalDots = Math.ceil(Math.max(advance, right) - Math.min(0, left));
  const widthDots = Math.max(1, Math.min(naturalDots, maxWidthDots, MAX_PHRASE_DOTS));
  return drawCentred(lettering, { widthDots, heightDots }, baselineDots);
}

function proportionalLettering(shaped: ShapedText, { cell, scaleX, scaleY, italic }: TextStyle): Lettering {
  const emDots = cell.heightDots * EM_SHARE * shaped.design.size;
  const slant = italic ? SLANT : 0;
  return { ...shaped, direction: 'ltr', slant, emWidthDots: emDots * scaleX, emHeightDots: emDots * scaleY };
}

/** Words of a shaped script that were given whole cells, on a bitmap no larger than those. */
export function drawShapedWords(shaped: ShapedText, style: TextStyle, room: Size): Bitmap {
  const baselineDots = Math.round(style.cell.heightDots * style.scaleY * SHARE_ABOVE_BASELINE);
  return drawAtNaturalWidth(proportionalLettering(shaped, style), room.widthDots, room.heightDots, baselineDots);
}

/** A proportional glyph whose ink spans the bounds that layout gave it. An italic's bitmap is wider by its lean. */
export function drawProportionalGlyph(shaped: ShapedText, style: TextStyle, ink: InkBounds): Bitmap {
  const lettering = proportionalLettering(shaped, style);
  const extent = measure({ ...lettering, slant: 0 });
  const inkDots = ink.rightDots - ink.leftDots;
  const leftLeanDots = leanDots(ink.descentDots, style);
  const size = {
    widthDots: leftLeanDots + inkDots + leanDots(ink.ascentDots, style),
    heightDots: ink.ascentDots + ink.descentDots,
  };
  if (shaped.text === '.' && inkDots <= MAX_SQUARE_POINT_DOTS) {
    const point = blankBitmap(size.widthDots, size.heightDots);
    fill(point, box(leftLeanDots, 0, inkDots, ink.ascentDots));
    return point;
  }
  const naturalDots = extent.right - extent.left;
  // The pieces of a word that was too long for a line have more room than they need, and must not stretch to fill it.
  const scale = inkDots - naturalDots > 1 ? 1 : inkDots / naturalDots;
  const origin = leftLeanDots + (inkDots - naturalDots * scale) / 2 - extent.left * scale;
  const down = { origin: ink.ascentDots, scale: 1 };
  const emDots = Math.min(lettering.emWidthDots, lettering.emHeightDots);
  if (emDots >= UNFITTED_EM_DOTS) {
    // With the top of the capitals on a whole dot, as the baseline is, an E has equal bars at its top and bottom.
    const capitalDots = (shaped.design.topLines[1] ?? 1) * lettering.emHeightDots;
    return drawUnfitted(lettering, size, { origin, scale }, { ...down, scale: Math.round(capitalDots) / capitalDots });
  }
  const design =
    lettering.emHeightDots < OVERSHOOTING_EM_DOTS ? lettering.design : { ...lettering.design, topLines: [] };
  return drawOutline({ ...lettering, design }, extent, size, { origin, scale, keepsStems: true }, down);
}

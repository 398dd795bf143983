import { typefaceOf } from '../../fonts/coverage.ts';
import type { Bitmap } from '../../model/bitmap.ts';
import type { Cell } from '../../model/cells.ts';
import type { TextStyle } from '../../model/page.ts';
import { composed, SYSTEM } from './font-choice.ts';
import { familyOf } from './font-store.ts';
import { drawOutline, measure, type Lettering } from './outline.ts';
import { SYSTEM_FAMILY } from './system-font.ts';
import { designOf, typeSizeOf } from './typefaces.ts';

/** Dots to the right for each dot up. */
const SLANT = 0.2;
/** Asks for a colour font, and ours has none. */
const EMOJI_SELECTOR = /\ufe0f/g;
/** Within every browser's limit for the side of a canvas. */
const MAX_PHRASE_DOTS = 16_000;

/** One grapheme, filling a bitmap the size of its cell. */
export function drawGlyph(cell: Cell, chunk: string, style: TextStyle): Bitmap {
  const typeface = typefaceOf(chunk);
  const design = designOf(typeface, style.bold);
  const lettering: Lettering = {
    text: composed(cell.text).replace(EMOJI_SELECTOR, ''),
    families: chunk === SYSTEM ? SYSTEM_FAMILY : familyOf(chunk),
    direction: 'ltr',
    design,
    slant: style.italic && !typeface.endsWith('italic') ? SLANT : 0,
    ...typeSizeOf(design, style),
  };
  const { widthDots, heightDots } = style.cell;
  return drawOutline(lettering, {
    widthDots: widthDots * style.scaleX * cell.columns,
    heightDots: heightDots * style.scaleY,
  });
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
  const lettering: Lettering = {
    text: text.replace(EMOJI_SELECTOR, ''),
    families: [...families, SYSTEM_FAMILY].join(),
    direction,
    design,
    slant: style.italic ? SLANT : 0,
    ...typeSizeOf(design, style),
  };
  const { advance, left, right } = measure(lettering);
  const naturalDots = Math.ceil(Math.max(advance, right) - Math.min(0, left));
  const widthDots = Math.max(1, Math.min(naturalDots, maxWidthDots, MAX_PHRASE_DOTS));
  return drawOutline(lettering, { widthDots, heightDots: style.cell.heightDots * style.scaleY });
}

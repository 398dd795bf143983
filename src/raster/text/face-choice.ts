import { typefaceOf } from '../../fonts/coverage.ts';
import { splitCells, type GridCell } from '../../model/cells.ts';
import type { Face } from '../../model/font.ts';
import {
  BLANK,
  chooseProportionalFont,
  composed,
  LATIN_1,
  monoChunkOf,
  SYSTEM,
  withoutEmojiSelectors,
} from './font-choice.ts';
import { familyOf, type FontStore } from './font-store.ts';
import { measure, requireCanvas, type ShapedText } from './outline.ts';
import { familyHas, SYSTEM_FAMILY } from './system-font.ts';
import { designOf, ownDesign, type Design } from './typefaces.ts';

/** Takes the place of a missing glyph inside a word. The main font has it. */
export const WHITE_SQUARE = '\u25a1';

/** Proportional text, with the fonts that it is measured and drawn in. */
export interface ChosenText extends ShapedText {
  readonly isMissing: boolean;
}

function designOfOwnFont(family: string, isBold: boolean): Design {
  const design = ownDesign(isBold);
  const inEms = { families: family, design, direction: 'ltr', slant: 0, emWidthDots: 1, emHeightDots: 1 } as const;
  return { ...design, topLines: ['x', 'H'].map((text) => measure({ ...inEms, text }).ascent) };
}

/** Picks fonts for a letter or a word in a proportional face. Undefined until the store has them. */
export function chooseFonts(store: FontStore, text: string, face: Face): ChosenText | undefined {
  requireCanvas();
  const { font = 'sans', bold, cjk = 'ja' } = face;
  const ownFamily = typeof font === 'object' ? familyOf(font.id) : undefined;
  const builtIn = typeof font === 'object' ? 'sans' : font;
  const typeface = builtIn === 'mono' ? monoChunkOf({ bold, italic: false }) : builtIn;
  const isInOwnFont = (cell: GridCell): boolean =>
    ownFamily !== undefined && (BLANK.test(cell.text) || familyHas(ownFamily, composed(cell.text)));

  const chunks = new Set<string>();
  let usesOwnFont = false;
  let isMissing = false;
  let shown = '';
  for (const cell of splitCells(text)) {
    let chunk: string | undefined;
    if (isInOwnFont(cell)) usesOwnFont = true;
    else if (LATIN_1.test(cell.text) || BLANK.test(cell.text)) chunks.add(typeface);
    else {
      const coverage = store.needCoverage();
      if (!coverage) return undefined;
      chunk = chooseProportionalFont(coverage, cell, typeface, cjk);
      if (chunk !== SYSTEM) chunks.add(chunk ?? 'mono');
      if (!chunk) {
        isMissing = true;
        shown += WHITE_SQUARE;
        continue;
      }
    }
    shown += withoutEmojiSelectors(composed(cell.text));
  }
  if (!store.need([...chunks])) return undefined;

  const [firstChunk = SYSTEM] = chunks;
  const families = [...(ownFamily ? [ownFamily] : []), ...Array.from(chunks, familyOf), SYSTEM_FAMILY].join();
  const design = ownFamily && usesOwnFont ? designOfOwnFont(ownFamily, bold) : designOf(typefaceOf(firstChunk), bold);
  // Off the grid there is room for marks, so no script gives up size for them.
  return { text: shown, families, design: { ...design, size: Math.max(1, design.size) }, isMissing };
}

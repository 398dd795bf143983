import { breakLines, type LineBreak, type WrapRules } from '../line-breaks.ts';
import { partsThatFit, type Glyph } from './glyphs.ts';
import { Pen } from './pen.ts';

const RULES: WrapRules<Glyph> = {
  isSpace: ({ cluster }) => cluster.isSpace,
  mayStartLine: ({ cluster }) => cluster.breakBefore !== undefined,
  startLine() {
    const pen = new Pen();
    return (glyph) => pen.add(glyph);
  },
};

export function lineWidthDots(glyphs: readonly Glyph[]): number {
  const pen = new Pen();
  for (const glyph of glyphs) pen.add(glyph);
  return pen.widthDots;
}

function withLongWordsParted(glyphs: readonly Glyph[], widthDots: number): readonly Glyph[] {
  const hasWords = glyphs.some(({ cluster }) => cluster.syllables);
  return hasWords ? glyphs.flatMap((glyph) => partsThatFit(glyph, widthDots)) : glyphs;
}

export function wrapGlyphs(glyphs: readonly Glyph[], widthDots: number): Glyph[][] {
  return breakLines(withLongWordsParted(glyphs, widthDots), widthDots, RULES);
}

/** The width of each stretch that has none of these breaks in it. */
export function wordWidthsDots(glyphs: readonly Glyph[], breaks: readonly LineBreak[]): number[] {
  const widths: number[] = [];
  let pen: Pen | undefined;
  for (const glyph of glyphs) {
    const { isSpace, breakBefore } = glyph.cluster;
    if (pen && (isSpace || (breakBefore && breaks.includes(breakBefore)))) {
      widths.push(pen.widthDots);
      pen = undefined;
    }
    if (!isSpace) (pen ??= new Pen()).add(glyph);
  }
  return pen ? [...widths, pen.widthDots] : widths;
}

/** As much as fits on one line. A cut is marked with `ellipsisAfter` the last glyph, and never falls inside a number. */
export function shortened(glyphs: readonly Glyph[], widthDots: number, ellipsisAfter: (last: Glyph) => Glyph): Glyph[] {
  const [first] = glyphs;
  if (!first || lineWidthDots(glyphs) <= widthDots) return [...glyphs];
  const parted = withLongWordsParted(glyphs, widthDots - lineWidthDots([ellipsisAfter(first)]));
  const pen = new Pen();
  let end = Math.max(
    0,
    parted.findIndex((glyph) => pen.add(glyph) > widthDots),
  );
  const cutAt = (index: number): Glyph[] => [...parted.slice(0, index), ellipsisAfter(parted[index - 1] ?? first)];
  while (end > 0 && (parted[end]?.cluster.continuesNumber || lineWidthDots(cutAt(end)) > widthDots)) end--;
  return cutAt(end);
}

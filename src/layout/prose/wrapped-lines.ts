import { placeBlock, type Block } from '../block.ts';
import { alignedX, type Side } from '../row.ts';
import { typeHeightDots } from '../text-style.ts';
import type { Glyph } from './glyphs.ts';
import { baselineDotsOf, lineItems, riseDotsOf } from './set-line.ts';
import { lineWidthDots } from './wrap.ts';

/** One wrapped line, with its place between its neighbours. */
export interface WrappedLine {
  readonly glyphs: readonly Glyph[];
  readonly side: Side;
  /** The height of the line's tallest type. */
  readonly typeDots: number;
  /** Room for marks that reach above the type, and for those that reach below it. */
  readonly aboveDots: number;
  readonly belowDots: number;
  /** The distance from the top of this line to the top of the next. */
  readonly pitchDots: number;
}

export interface LineSpacing {
  readonly gapDots: number;
  /** The height of a line with no text. */
  readonly emptyLineDots: number;
}

function tallestDots(glyphs: readonly Glyph[]): number {
  return glyphs.reduce((tallest, { style }) => Math.max(tallest, typeHeightDots(style)), 0);
}

/**
 * Spaces the lines of one paragraph. Scripts that stack their letters reach past the type. They use up the gap
 * first and then open the lines, all by the same amount, so that the spacing stays even.
 */
export function spacedLines(lines: readonly (readonly Glyph[])[], side: Side, spacing: LineSpacing): WrappedLine[] {
  let aboveDots = 0;
  let belowDots = 0;
  const sized = lines.map((glyphs) => ({ glyphs, typeDots: tallestDots(glyphs) || spacing.emptyLineDots }));
  for (const { glyphs, typeDots } of sized) {
    const baselineDots = baselineDotsOf(typeDots);
    for (const { ink, style } of glyphs) {
      if (!ink) continue;
      const riseDots = riseDotsOf(style, typeDots);
      aboveDots = Math.max(aboveDots, ink.ascentDots + riseDots - baselineDots);
      belowDots = Math.max(belowDots, ink.descentDots - riseDots - (typeDots - baselineDots));
    }
  }
  const gapDots = Math.max(spacing.gapDots, aboveDots + belowDots + Math.min(1, spacing.gapDots));
  return sized.map(({ glyphs, typeDots }) => ({
    glyphs,
    side,
    typeDots,
    aboveDots,
    belowDots,
    pitchDots: typeDots + gapDots,
  }));
}

/** How far the baseline is from the top of the line. */
export function baselineOf({ aboveDots, typeDots }: WrappedLine): number {
  return aboveDots + baselineDotsOf(typeDots);
}

/** The blank between the top of the line and its highest ink. Type on the grid counts as filling its cells. */
export function headroomDots(line: WrappedLine): number {
  const reaches = line.glyphs.map(({ ink, style }) => {
    const ascentDots = style.font ? (ink?.ascentDots ?? 0) : baselineDotsOf(typeHeightDots(style));
    return ascentDots + riseDotsOf(style, line.typeDots);
  });
  return baselineOf(line) - reaches.reduce((highest, dots) => Math.max(highest, dots), 0);
}

/** The lines, top to bottom. The block ends with the gap below the last. */
export function textBlock(lines: readonly WrappedLine[], widthDots: number): Block {
  let heightDots = 0;
  const items = lines.flatMap(({ glyphs, side, typeDots, aboveDots, pitchDots }) => {
    const topDots = heightDots + aboveDots;
    heightDots += pitchDots;
    const line = { widthDots, heightDots: pitchDots, items: lineItems(glyphs, { bottomDots: typeDots, pitchDots }) };
    return placeBlock(line, side === 'left' ? 0 : alignedX(side, lineWidthDots(glyphs), widthDots), topDots);
  });
  return { widthDots, heightDots, items };
}

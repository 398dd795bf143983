import {
  EM_SHARE,
  leanDots,
  MAX_SQUARE_POINT_DOTS,
  NO_METRICS,
  type GlyphMetrics,
  type InkBounds,
} from '../../model/font.ts';
import { typeHeightDots } from '../text-style.ts';
import type { Cluster, SpanStyle } from './clusters.ts';

/** A cluster at one size. */
export interface Glyph {
  readonly cluster: Cluster;
  readonly style: SpanStyle;
  readonly advanceDots: number;
  /** The space that is added after the glyph before it, if that is in the same run. */
  readonly kerningDots: number;
  /** A glyph on the grid, or a blank one, has none. */
  readonly ink: InkBounds | undefined;
}

/** Letters that the font sets closer than this are meant to overlap, as f and j are. Others never touch. */
const OVERLAP_EM = -0.025;
/** Ink may pass a line by this much before it takes another row of dots, so round letters stay level with flat ones. */
const OVERSHOOT_EM = 0.016;
/** This share of a row of dots may be cut from the tip of a stroke. */
const LOST_INK_DOTS = 0.15;
/** Ink spreads on thermal paper, and in small type a space of its true width then no longer parts words. */
const EXTRA_SPACE_DOTS = 0.8;
/** The black margin of reversed type, as a share of its height. */
const REVERSE_MARGIN_SHARE = 1 / 12;
const FIGURE = /^\d$/;

function emWidthDots({ cell, scaleX }: SpanStyle): number {
  return cell.heightDots * EM_SHARE * scaleX;
}

export function inkOf(metrics: GlyphMetrics, advanceDots: number, style: SpanStyle): InkBounds | undefined {
  const { advance, left, right, ascent, descent } = metrics;
  if (right <= left) return undefined;
  const [acrossDots, downDots] = [emWidthDots(style), typeHeightDots(style) * EM_SHARE];
  const widthDots = Math.max(1, Math.round((right - left) * acrossDots));
  const middleDots = ((left + right - advance) * acrossDots + advanceDots) / 2;
  const leftDots = Math.round(middleDots - widthDots / 2);
  const rowsFor = (reachEm: number): number =>
    Math.max(0, Math.round(reachEm * downDots), Math.ceil((reachEm - OVERSHOOT_EM) * downDots - LOST_INK_DOTS));
  // Ink that stays wholly above or below the baseline still needs a row.
  const descentDots = rowsFor(descent);
  const ascentDots = Math.max(rowsFor(ascent), descentDots === 0 ? 1 : 0);
  return { leftDots, rightDots: leftDots + widthDots, ascentDots, descentDots };
}

/** A price depends on its decimal point. In small type it is rounded up to a solid square, with a blank on each side. */
function smallPointInk({ left, right }: GlyphMetrics, advanceDots: number, style: SpanStyle): InkBounds | undefined {
  const sideDots = Math.max(2, Math.ceil((right - left) * emWidthDots(style) - 2 * LOST_INK_DOTS));
  if (sideDots > MAX_SQUARE_POINT_DOTS) return undefined;
  const leftDots = Math.max(1, (advanceDots - sideDots) >> 1);
  return { leftDots, rightDots: leftDots + sideDots, ascentDots: sideDots, descentDots: 0 };
}

function proportionalGlyph(cluster: Cluster, metrics: GlyphMetrics, style: SpanStyle): Glyph {
  const isSpace = metrics.right <= metrics.left && metrics.advance > 0;
  let advanceDots = Math.round(metrics.advance * emWidthDots(style) + (isSpace ? EXTRA_SPACE_DOTS : 0));
  let ink = inkOf(metrics, advanceDots, style);
  if (ink && cluster.text === '.') {
    ink = smallPointInk(metrics, advanceDots, style) ?? ink;
    advanceDots = Math.max(advanceDots, ink.rightDots + 1);
  }
  if (ink && cluster.level % 2 === 1) {
    // Right-to-left runs are laid out mirrored, which is simplest when no ink overhangs.
    const leftDots = Math.max(0, ink.leftDots);
    ink = { ...ink, leftDots, rightDots: ink.rightDots - ink.leftDots + leftDots };
    advanceDots = Math.max(advanceDots, ink.rightDots);
  } else if (ink && FIGURE.test(cluster.text) && ink.rightDots >= advanceDots && advanceDots > 2) {
    // Figures keep their pitch, so a wide one gives up a dot rather than touch the next.
    const widthDots = Math.min(ink.rightDots - ink.leftDots, advanceDots - 1);
    ink = { ...ink, leftDots: advanceDots - 1 - widthDots, rightDots: advanceDots - 1 };
  }
  return { cluster, style, advanceDots, kerningDots: 0, ink };
}

/**
 * Rounding each advance to whole dots would make gaps uneven, and close some. So the gap between two letters' ink
 * is worked out at its true width, kerning included, and rounded once.
 */
function kerningDotsOf(first: Glyph, second: Glyph): number {
  const [before, after] = [first.cluster.measured, second.cluster.measured];
  const kerningEm = after && before?.kerningsEm?.get(after);
  const isPair = first.style === second.style && first.cluster.level === second.cluster.level;
  if (!before || !after || kerningEm === undefined || !isPair || first.cluster.level % 2 === 1) return 0;
  const emDots = emWidthDots(first.style);
  if (!first.ink || !second.ink) return Math.trunc(kerningEm * emDots);
  if (FIGURE.test(before.text) && FIGURE.test(after.text)) return Math.round(kerningEm * emDots);
  const gapEm = before.metrics.advance - before.metrics.right + kerningEm + after.metrics.left;
  const gapDots = Math.max(Math.round(gapEm * emDots), gapEm > OVERLAP_EM ? 1 : -Infinity);
  return gapDots - (first.advanceDots - first.ink.rightDots + second.ink.leftDots);
}

/** Sizes measured clusters. `restyle` gives each style's replacement, the same object every time. */
export function glyphsOf(clusters: readonly Cluster[], restyle = (style: SpanStyle) => style): Glyph[] {
  let previous: Glyph | undefined;
  return clusters.map((cluster) => {
    const style = restyle(cluster.style);
    if (!style.font) {
      const advanceDots = cluster.columns * style.cell.widthDots * style.scaleX;
      previous = undefined;
      return { cluster, style, advanceDots, kerningDots: 0, ink: undefined };
    }
    const glyph = proportionalGlyph(cluster, cluster.measured?.metrics ?? NO_METRICS, style);
    const kerningDots = previous ? kerningDotsOf(previous, glyph) : 0;
    previous = glyph;
    return kerningDots === 0 ? glyph : { ...glyph, kerningDots };
  });
}

function marginDots(style: SpanStyle): number {
  return style.reverse ? Math.round(typeHeightDots(style) * REVERSE_MARGIN_SHARE) : 0;
}

/** The room that a glyph needs before it when it is the first of a run. */
export function leadDots({ ink, style }: Glyph): number {
  return ink ? Math.max(0, leanDots(ink.descentDots, style) - ink.leftDots) + marginDots(style) : 0;
}

/** The room that a glyph needs after it when it is the last of a run. */
export function trailDots({ ink, style, advanceDots }: Glyph): number {
  return ink ? Math.max(0, ink.rightDots + leanDots(ink.ascentDots, style) - advanceDots) + marginDots(style) : 0;
}

/** Some of a word's syllables, as one glyph. Their shaped width is not known, so they get that of all of them apart. */
function partOfWord({ cluster, style }: Glyph, syllables: readonly Cluster[], isFirst: boolean): Glyph {
  const all = syllables.map(({ measured }) => measured?.metrics ?? NO_METRICS);
  const advance = all.reduce((sum, metrics) => sum + Math.max(metrics.advance, metrics.right), 0);
  const ascent = Math.max(...all.map((metrics) => metrics.ascent));
  const descent = Math.max(...all.map((metrics) => metrics.descent));
  const text = syllables.map((syllable) => syllable.text).join('');
  const part = { ...cluster, text, syllables: undefined, breakBefore: isFirst ? cluster.breakBefore : undefined };
  return proportionalGlyph(part, { ...NO_METRICS, advance, right: advance, ascent, descent }, style);
}

export function outerWidthDots(glyph: Glyph): number {
  return leadDots(glyph) + glyph.advanceDots + trailDots(glyph);
}

/** Parts a word that is wider than a line between its syllables. */
export function partsThatFit(word: Glyph, widthDots: number): Glyph[] {
  const { syllables } = word.cluster;
  if (!syllables || outerWidthDots(word) <= widthDots) return [word];
  const parts: Glyph[] = [];
  for (let start = 0, end = 1; start < syllables.length; end++) {
    const longer = end < syllables.length && partOfWord(word, syllables.slice(start, end + 1), false);
    if (longer && outerWidthDots(longer) <= widthDots) continue;
    parts.push(partOfWord(word, syllables.slice(start, end), start === 0));
    start = end;
  }
  return parts;
}

import { box } from '../../model/box.ts';
import { SHARE_ABOVE_BASELINE } from '../../model/font.ts';
import type { PageItem, PlacedGlyph } from '../../model/page.ts';
import { placeBlock } from '../block.ts';
import { lineBlock, type LineMetrics } from '../text-line.ts';
import { typeHeightDots } from '../text-style.ts';
import type { SpanStyle } from './clusters.ts';
import type { Glyph } from './glyphs.ts';
import { isSameRun, Pen } from './pen.ts';

/** The height of figures and capitals, as a share of that of the type. */
const FIGURE_SHARE = 0.595;

/** Glyphs of one style and direction. With no glyphs, it is the blank that pads a shaped word to whole cells. */
interface GlyphRun {
  readonly style: SpanStyle;
  readonly level: number;
  widthDots: number;
  /** Each with its distance from the start of the run, in reading order. */
  readonly glyphs: { readonly glyph: Glyph; readonly startDots: number }[];
}

export function baselineDotsOf(typeDots: number): number {
  return Math.round(typeDots * SHARE_ABOVE_BASELINE);
}

/** How far above the line's baseline a style has its own. */
export function riseDotsOf(style: SpanStyle, tallestDots: number): number {
  if (!style.isRaised) return 0;
  return Math.round(tallestDots * FIGURE_SHARE) - Math.round(typeHeightDots(style) * FIGURE_SHARE);
}

function runsOf(glyphs: readonly Glyph[]): GlyphRun[] {
  const runs: GlyphRun[] = [];
  const pen = new Pen();
  let last: Glyph | undefined;
  let run: GlyphRun | undefined;
  for (const glyph of glyphs) {
    const { level } = glyph.cluster;
    const endedDots = pen.widthDots;
    pen.add(glyph);
    if (!run || !last || !isSameRun(last, glyph)) {
      const padDots = pen.runStartDots - endedDots;
      if (run && padDots > 0) runs.push({ ...run, level: Math.min(run.level, level), widthDots: padDots, glyphs: [] });
      run = { style: glyph.style, level, widthDots: 0, glyphs: [] };
      runs.push(run);
    }
    run.glyphs.push({ glyph, startDots: pen.glyphStartDots - pen.runStartDots });
    run.widthDots = pen.widthDots - pen.runStartDots;
    last = glyph;
  }
  return runs;
}

/** Rule L2 of the bidirectional algorithm: from the highest level down, reverse each stretch at that level or above. */
export function inVisualOrder<Part extends { readonly level: number }>(runs: Part[]): Part[] {
  const highest = runs.reduce((level, run) => Math.max(level, run.level), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0; start < runs.length; start++) {
      let end = start;
      while ((runs[end]?.level ?? 0) >= level) end++;
      runs.splice(start, end - start, ...runs.slice(start, end).reverse());
      start = end;
    }
  }
  return runs;
}

function placedGlyphs({ glyphs, level, widthDots }: GlyphRun): PlacedGlyph[] {
  // The room that the last glyph needs for its lean belongs on the right, whichever way the run reads.
  const [first, last] = [glyphs[0], glyphs.at(-1)];
  const mirrorDots = first && last ? first.startDots + last.startDots + last.glyph.advanceDots : widthDots;
  return glyphs.flatMap(({ glyph: { cluster, ink, advanceDots }, startDots }) => {
    const xDots = level % 2 === 1 ? mirrorDots - startDots - advanceDots : startDots;
    return ink ? { text: cluster.text, xDots, ink } : [];
  });
}

function proportionalItems(run: GlyphRun, xDots: number, lineBaselineDots: number): PageItem[] {
  const { style, widthDots } = run;
  const placed = placedGlyphs(run);
  const isDecorated = style.reverse || style.strike === true || style.underlineDots > 0;
  if (widthDots <= 0 || (placed.length === 0 && !isDecorated)) return [];
  const typeDots = typeHeightDots(style);
  let aboveDots = baselineDotsOf(typeDots);
  let belowDots = typeDots - aboveDots;
  for (const { ink } of placed) {
    aboveDots = Math.max(aboveDots, ink.ascentDots);
    belowDots = Math.max(belowDots, ink.descentDots);
  }
  const text = run.glyphs.map(({ glyph }) => glyph.cluster.text).join('');
  const where = box(xDots, lineBaselineDots - aboveDots, widthDots, aboveDots + belowDots);
  return [{ kind: 'text', rotation: 0, text, style, box: where, glyphs: { baselineDots: aboveDots, placed } }];
}

function gridItems({ glyphs, level, style, widthDots }: GlyphRun, metrics: LineMetrics): readonly PageItem[] {
  const cells = glyphs.map(({ glyph: { cluster } }) => ({ text: cluster.text, columns: cluster.columns, style }));
  if (cells[0]?.text === '\t') {
    const columns = widthDots / (style.cell.widthDots * style.scaleX);
    const { items } = lineBlock([{ text: ' ', columns, style }], metrics, 'left');
    return items.map((item) => ({ ...item, box: { ...item.box, widthDots } }));
  }
  return lineBlock(level % 2 === 1 ? cells.reverse() : cells, metrics, 'left').items;
}

/** Sets a line from the left, in the order in which it is seen. Tall ink may reach above 0 or below `bottomDots`. */
export function lineItems(glyphs: readonly Glyph[], metrics: LineMetrics): PageItem[] {
  const baselineDots = baselineDotsOf(metrics.bottomDots);
  let endDots = 0;
  return inVisualOrder(runsOf(glyphs)).flatMap((run) => {
    const xDots = endDots;
    endDots += run.widthDots;
    const riseDots = riseDotsOf(run.style, metrics.bottomDots);
    if (run.style.font) return proportionalItems(run, xDots, baselineDots - riseDots);
    return placeBlock({ widthDots: 0, heightDots: 0, items: gridItems(run, metrics) }, xDots, -riseDots);
  });
}

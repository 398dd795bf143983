import { splitCells } from '../../model/cells.ts';
import { fontKey, NO_METRICS, type GlyphMetrics, type Measurements, type MeasureRequest } from '../../model/font.ts';
import { chooseFonts, type ChosenText } from './face-choice.ts';
import { BLANK, chooseFont } from './font-choice.ts';
import type { FontStore } from './font-store.ts';
import { measure } from './outline.ts';
import { TextCache } from './text-cache.ts';

const FIGURES = [...'0123456789'];
const BARE_STEM_TOLERANCE_EM = 0.01;
const CONTROLS = /\p{Cc}+/u;

/** About what a text's fonts and metrics take. */
const MEASURED_BYTES = 400;

interface Measured {
  readonly chosen: ChosenText;
  readonly metrics: GlyphMetrics;
}

// One receipt has much the same letters and pairs as the last, so their sizes are kept.
const measuredTexts = new TextCache<Measured>(() => MEASURED_BYTES);
const kerningsOfPairs = new TextCache<number>(() => 0);

function metricsOf(chosen: ChosenText): GlyphMetrics {
  const { size, stem } = chosen.design;
  const extent = measure({ ...chosen, direction: 'ltr', slant: 0, emWidthDots: size, emHeightDots: size });
  // The browser rounds bounds outwards, which at some sizes would make an l a dot thicker than the stem of an n.
  const surplus = extent.right - extent.left - stem * size;
  const trim = Math.abs(surplus) < BARE_STEM_TOLERANCE_EM ? surplus / 2 : 0;
  return { ...extent, left: extent.left + trim, right: extent.right - trim, isMissing: chosen.isMissing };
}

/** Centres a figure in the width of the widest. A canvas cannot ask a font for its own tabular figures. */
function tabular(figure: ChosenText): GlyphMetrics {
  const metrics = metricsOf(figure);
  const advance = Math.max(...FIGURES.map((text) => metricsOf({ ...figure, text }).advance));
  const shift = (advance - metrics.advance) / 2;
  return { ...metrics, advance, left: metrics.left + shift, right: metrics.right + shift };
}

/** The graphemes that no font has, each once. */
export function findUnprintable(store: FontStore, text: string): string[] {
  const coverage = store.needCoverage();
  if (!coverage) return [];
  const cells = new Map(text.split(CONTROLS).flatMap((line) => splitCells(line).map((cell) => [cell.text, cell])));
  return [...cells.values()]
    .filter((cell) => !BLANK.test(cell.text) && !chooseFont(coverage, cell, 'mono', 'ja'))
    .map((cell) => cell.text);
}

function kerningEm(first: Measured, second: Measured): number {
  if (first.chosen.families !== second.chosen.families) return 0;
  const together = metricsOf({ ...first.chosen, text: first.chosen.text + second.chosen.text });
  // Bold that is made by a second impression widens the pair once, and its two glyphs twice.
  return together.advance + first.chosen.design.smear - first.metrics.advance - second.metrics.advance;
}

function measureProportional(store: FontStore, { face, texts, pairs }: MeasureRequest): Measurements {
  const faceKey = [fontKey(face), face.bold, face.cjk, face.isTabular].join();
  const measured = (text: string): Measured | undefined =>
    measuredTexts.getOrMake(faceKey, text, () => {
      const chosen = chooseFonts(store, text, face);
      const isTabular = face.isTabular && FIGURES.includes(text);
      return chosen && { chosen, metrics: isTabular ? tabular(chosen) : metricsOf(chosen) };
    });
  const kerningOf = (pair: readonly string[]): number | undefined =>
    kerningsOfPairs.getOrMake(faceKey, JSON.stringify(pair), () => {
      const [first, second] = pair.map(measured);
      return first && second && kerningEm(first, second);
    });
  return {
    metrics: texts.map((text) => measured(text)?.metrics ?? NO_METRICS),
    kerningsEm: pairs.map((pair) => kerningOf(pair) ?? 0),
  };
}

/** Text on the grid has the width of its cells, so all that it is told is whether a font has it. */
export function measureText(store: FontStore, request: MeasureRequest): Measurements {
  if (request.face.font) return measureProportional(store, request);
  const missing = new Set(findUnprintable(store, request.texts.join('\n')));
  return { metrics: request.texts.map((text) => ({ ...NO_METRICS, isMissing: missing.has(text) })), kerningsEm: [] };
}

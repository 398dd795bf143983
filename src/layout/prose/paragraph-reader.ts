import type { Face } from '../../model/font.ts';
import { msg } from '../../messages/message.ts';
import { warning, type PrintWarning } from '../../model/warning.ts';
import { lazy } from '../../runtime/lazy.ts';
import { joinWords, sortOntoGrid, splitClusters, TwinStyles, type Cluster, type StyledSpan } from './clusters.ts';
import { Measurer } from './measurer.ts';
import { keepNumbersWhole } from './numbers.ts';

/** Text up to a line feed, split for setting at any size. */
export interface Paragraph {
  readonly text: string;
  /** The clusters are in reading order. */
  readonly clusters: readonly Cluster[];
  readonly isRightToLeft: boolean;
}

export const loadBidi = lazy('right-to-left text', () => import('./bidi.ts'));

/** Letters that run from right to left, and the marks that start such a run. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** The grid's font has these, and text made of them needs no look at the table of fonts. */
export const SURELY_ON_GRID = /^[\t\x20-\x7e\xa0-\u017fΑ-ΡΣ-ώЀ-џ–—‘’‚“”„•…€™−\u202f\u2500-\u259f]*$/;
const PRINTABLE_ASCII = /^[\t\x20-\x7e]*$/;
const FIGURE = /^\p{Nd}/u;
const MAX_NAMED_CHARACTERS = 5;

function isKerned(first: Cluster, second: Cluster): boolean {
  const { style, level } = first;
  if (!style.font || style !== second.style || level !== second.level || level % 2 === 1) return false;
  if (first.syllables ?? second.syllables) return false;
  return !style.isTabular || !(FIGURE.test(first.text) || FIGURE.test(second.text));
}

/** Reads a job's text into paragraphs. They can be set once `measure` has resolved. */
export class ParagraphReader {
  readonly #measurer = new Measurer();
  readonly #twins = new TwinStyles();

  /** A table's text, which is tabular, keeps its numbers whole. */
  async read(spans: readonly StyledSpan[]): Promise<Paragraph> {
    const text = spans.map((span) => span.text).join('');
    let clusters = splitClusters(spans, text);
    let isRightToLeft = false;
    if (spans[0]?.style.isTabular) keepNumbersWhole(text, clusters);
    const isAscii = PRINTABLE_ASCII.test(text);
    if (!isAscii && RIGHT_TO_LEFT.test(text)) isRightToLeft = (await loadBidi()).resolveDirections(text, clusters);
    if (!isAscii) sortOntoGrid(clusters, this.#twins);
    if (!isAscii || spans.some(({ style }) => typeof style.font === 'object')) clusters = joinWords(clusters);
    this.#want(clusters);
    return { text, clusters, isRightToLeft };
  }

  /** Measures a font alone, which fails if the browser cannot read it. */
  async tryFace(face: Face): Promise<void> {
    this.#measurer.want(' ', face);
    await this.measure();
  }

  measure(): Promise<void> {
    return this.#measurer.measure();
  }

  #want(clusters: readonly Cluster[]): void {
    let previous: Cluster | undefined;
    for (const cluster of clusters) {
      const { text, style, syllables } = cluster;
      if (style.font ? text !== '\t' : !SURELY_ON_GRID.test(text)) cluster.measured = this.#measurer.want(text, style);
      for (const syllable of syllables ?? []) syllable.measured = this.#measurer.want(syllable.text, style);
      if (previous?.measured && cluster.measured && isKerned(previous, cluster)) {
        this.#measurer.wantKerning(previous.measured, cluster.measured, style);
      }
      previous = cluster;
    }
  }
}

function nameOf(grapheme: string): string {
  const codePoint = (grapheme.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `"${grapheme}" (U+${codePoint})`;
}

/** Names the characters that no font has, once the paragraphs are measured. */
export function missingGlyphWarning(paragraphs: readonly Paragraph[]): PrintWarning | undefined {
  const missing = new Set<string>();
  const isMissing = ({ measured }: Cluster): boolean => measured?.metrics.isMissing === true;
  for (const { clusters } of paragraphs) {
    for (const cluster of clusters.filter(isMissing)) {
      for (const { text } of (cluster.syllables ?? [cluster]).filter(isMissing)) missing.add(text);
    }
  }
  if (missing.size === 0) return undefined;
  const named = [...missing].slice(0, MAX_NAMED_CHARACTERS).map(nameOf).join(', ');
  const more = Math.max(0, missing.size - MAX_NAMED_CHARACTERS);
  return warning(
    'missing-glyph',
    msg(
      'No font has {more, plural, =0 {{named}} other {{named} and # more}}, so a box prints instead. Change the text, or add a font that has it.',
      { named, more },
    ),
  );
}

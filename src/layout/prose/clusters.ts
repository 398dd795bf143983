import { columnsOf, graphemesOf, isInvisible, SHAPED_SCRIPT, type GridCell } from '../../model/cells.ts';
import type { TextStyle } from '../../model/page.ts';
import { breakBefore, isWide, type LineBreak } from '../line-breaks.ts';
import type { MeasuredText } from './measurer.ts';

export interface SpanStyle extends TextStyle {
  /** Size beside the rest of a label's text. */
  readonly scale?: number;
  /** The span is lifted level with the top of the line's largest figures. */
  readonly isRaised?: boolean;
  /** Proportional type amid text on the grid. Each stretch of it is padded to whole cells. */
  readonly takesCells?: boolean;
}

/** Text of one style, with no control character but the tab. */
export interface StyledSpan {
  readonly text: string;
  readonly style: SpanStyle;
}

/** The least that is set on its own: a grapheme, or a word that has to be shaped whole. */
export interface Cluster extends GridCell {
  text: string;
  style: SpanStyle;
  /** Where it starts in the paragraph's text. */
  readonly offset: number;
  /** The embedding level of the bidirectional algorithm. An odd level runs from right to left. */
  level: number;
  breakBefore: LineBreak | undefined;
  /** A space or a tab that is dropped where a line ends. */
  isSpace: boolean;
  /** Set in tables, on each cluster of a number but the first. */
  continuesNumber: boolean;
  /** A word's syllables, for when it is longer than a line. */
  syllables: Cluster[] | undefined;
  measured: MeasuredText | undefined;
}

const ZERO_WIDTH_SPACE = '\u200b';
/** Thai, Lao, Burmese and Khmer write no spaces between words. The segmenter is slow on a long text. */
const UNSPACED_WORDS = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]{2,500}/g;
const ARABIC_OR_HEBREW = /^[\u0590-\u077f\u0870-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const BOX_DRAWING = /^[\u2500-\u259f]/;
const LETTER = /^[\p{Letter}\p{Mark}]/u;
const PUNCTUATION = /^\p{Punctuation}/u;
/** The rial's sign is a whole word, which one cell cannot hold. */
const ONE_CELL_CURRENCY_SIGN = /^(?!\ufdfc)\p{Currency_Symbol}/u;
/** A mark belongs to the letter before it, and a virama ties the next letter to its own. */
const MARK = /^\p{Mark}/u;
const VIRAMA = /[\u094d\u09cd\u0a4d\u0acd\u0b4d\u0c4d\u0ccd\u0d4d\u1039\u17d2\u200d]$/;
/** This limit keeps the canvas on which a word is drawn small. */
const MAX_WORD_SYLLABLES = 24;

let wordSegmenter: Intl.Segmenter | undefined;

function wordStartsIn(text: string): Set<number> {
  const offsets = new Set<number>();
  for (const { 0: words, index: start } of text.matchAll(UNSPACED_WORDS)) {
    wordSegmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
    for (const { index, isWordLike } of wordSegmenter.segment(words)) {
      if (index > 0 && isWordLike) offsets.add(start + index);
    }
  }
  return offsets;
}

/** The graphemes that show, each with whether a line may start there. `text` is all the spans' text. */
export function splitClusters(spans: readonly StyledSpan[], text: string): Cluster[] {
  const clusters: Cluster[] = [];
  let offset = 0;
  for (const { text: spanText, style } of spans) {
    for (const grapheme of graphemesOf(spanText)) {
      if (!isInvisible(grapheme)) {
        clusters.push({
          text: grapheme,
          columns: columnsOf(grapheme),
          style,
          offset,
          level: 0,
          breakBefore: undefined,
          isSpace: grapheme === ' ' || grapheme === '\t',
          continuesNumber: false,
          syllables: undefined,
          measured: undefined,
        });
      }
      offset += grapheme.length;
    }
  }
  const wordStarts = wordStartsIn(text);
  clusters.forEach((cluster, index) => {
    const startsWord = wordStarts.has(cluster.offset) || text[cluster.offset - 1] === ZERO_WIDTH_SPACE;
    cluster.breakBefore = startsWord && !cluster.isSpace ? 'between-words' : breakBefore(clusters, index);
  });
  return clusters;
}

function needsShaping({ text }: Cluster): boolean {
  return (ARABIC_OR_HEBREW.test(text) || SHAPED_SCRIPT.test(text)) && !ONE_CELL_CURRENCY_SIGN.test(text);
}

/** Makes a style's twin for the other side of the grid. A run of text is known by its style, so each has one twin. */
export class TwinStyles {
  readonly #twins = new WeakMap<SpanStyle, SpanStyle>();

  of(style: SpanStyle): SpanStyle {
    const twin = this.#twins.get(style) ?? {
      ...style,
      font: style.font ? undefined : 'sans',
      takesCells: !style.font,
    };
    this.#twins.set(style, twin);
    return twin;
  }
}

/**
 * Moves clusters onto the grid or off it. Wide characters and frames stay on the grid in the built-in fonts, which
 * lack them. Shaped words leave it, with the punctuation that touches them and the space that follows them.
 */
export function sortOntoGrid(clusters: readonly Cluster[], twins: TwinStyles): void {
  clusters.forEach((cluster, index) => {
    const { text, style } = cluster;
    let changesSide: boolean;
    if (style.font) {
      changesSide = BOX_DRAWING.test(text) || (typeof style.font === 'string' && isWide(cluster));
    } else {
      const [before, after] = [clusters[index - 1], clusters[index + 1]];
      const followsShaped = before?.style.takesCells === true && !before.isSpace;
      const touchesShaped = followsShaped || (after !== undefined && needsShaping(after));
      changesSide = needsShaping(cluster) || (text === ' ' ? followsShaped : touchesShaped && PUNCTUATION.test(text));
    }
    if (changesSide) cluster.style = twins.of(style);
  });
}

/** In a document's own font even Latin letters may join or change shape, as those of a handwriting font do. */
function isPartOfWord(cluster: Cluster): boolean {
  const { text, style } = cluster;
  if (!style.font || !LETTER.test(text)) return false;
  return needsShaping(cluster) || (typeof style.font === 'object' && cluster.level % 2 === 0);
}

function continuesSyllable(before: string, after: string): boolean {
  return MARK.test(after) || VIRAMA.test(before);
}

/** Joins the letters of each word that has to be shaped whole into one cluster. */
export function joinWords(clusters: readonly Cluster[]): Cluster[] {
  const joined: Cluster[] = [];
  for (const cluster of clusters) {
    const word = joined.at(-1);
    const isSameRun = word?.style === cluster.style && word.level === cluster.level && !cluster.breakBefore;
    if (!word || !isSameRun || !isPartOfWord(word) || !isPartOfWord(cluster)) {
      joined.push(cluster);
      continue;
    }
    const syllables = word.syllables ?? [{ ...word }];
    const syllable = syllables.at(-1);
    if (syllable && continuesSyllable(syllable.text, cluster.text)) syllable.text += cluster.text;
    else if (syllables.length < MAX_WORD_SYLLABLES) syllables.push(cluster);
    else {
      joined.push(cluster);
      continue;
    }
    word.text += cluster.text;
    word.syllables = syllables;
  }
  return joined;
}

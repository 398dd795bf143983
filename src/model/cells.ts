import { eastAsianWidth } from 'get-east-asian-width';

/** One grapheme and the columns of type that it takes. */
export interface GridCell {
  readonly text: string;
  /** 1 or 2, except for a shaped word, which is one cell however long it is. */
  readonly columns: number;
}

/** Scripts whose letters cannot stand one to a cell: those of South and South-East Asia but Thai, and of Africa. */
export const SHAPED_SCRIPT = /[\u0780-\u0dff\u0e80-\u109f\u1200-\u1c7f\u2d80-\u2ddf\ua800-\uabff\u{1e900}-\u{1e95f}]/u;

/** Latin, Greek, Cyrillic, common signs, kana and Han. Each is a grapheme alone, so the slow segmenter can be skipped. */
const SIMPLE = /^[\x20-\x7e\xa0-\u024f\u0370-\u0482\u2010-\u2027\u202f\u20a0-\u20cf\u3000-\u3029ぁ-ゖァ-ー一-鿿]*$/;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f|\p{Emoji_Modifier}/u;
/** Thai and Lao AM belong to the grapheme before them but stand beside it. */
const SPACING_VOWEL = /.[\u0e33\u0eb3]/u;
/** So does the voicing mark of half-width kana. */
const VOICED_HALF_WIDTH_KANA = /^[\uff61-\uffdc].*[\uff9e\uff9f]/u;
const INVISIBLE = /^\p{Default_Ignorable_Code_Point}+$/u;
/** The first of the invisible characters. */
const SOFT_HYPHEN = '\xad';
/** The segmenter's time grows faster than the text, so it gets a piece at a time. */
const SEGMENTER_PIECE_CHARS = 512;

let segmenter: Intl.Segmenter | undefined;

export function isEmoji(grapheme: string): boolean {
  return EMOJI.test(grapheme);
}

export function columnsOf(grapheme: string): 1 | 2 {
  const codePoint = grapheme.codePointAt(0) ?? 0;
  if (grapheme.length === 1 && codePoint < 0x1100) return 1;
  const isWide = eastAsianWidth(codePoint) === 2 || isEmoji(grapheme);
  return isWide || VOICED_HALF_WIDTH_KANA.test(grapheme) || SPACING_VOWEL.test(grapheme) ? 2 : 1;
}

function* segmentGraphemes(text: string): Generator<string> {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  for (let start = 0; start < text.length;) {
    const end = start + SEGMENTER_PIECE_CHARS;
    const found = Array.from(segmenter.segment(text.slice(start, end)), ({ segment }) => segment);
    // The last two graphemes are read again with the next piece. The cut may have split the last one, and if it
    // split a surrogate pair, the half that is left may really belong to the grapheme before.
    if (end < text.length) found.length = Math.max(1, found.length - 2);
    for (const grapheme of found) {
      start += grapheme.length;
      yield grapheme;
    }
  }
}

export function graphemesOf(text: string): Iterable<string> {
  return SIMPLE.test(text) ? text : segmentGraphemes(text);
}

export function isInvisible(grapheme: string): boolean {
  return grapheme >= SOFT_HYPHEN && INVISIBLE.test(grapheme);
}

/** Splits text without control characters into cells. Graphemes with nothing to show take none. */
export function splitCells(text: string): GridCell[] {
  const cells: GridCell[] = [];
  for (const grapheme of graphemesOf(text)) {
    if (!isInvisible(grapheme)) cells.push({ text: grapheme, columns: columnsOf(grapheme) });
  }
  return cells;
}

export function countColumns(cells: readonly GridCell[]): number {
  return cells.reduce((sum, { columns }) => sum + columns, 0);
}

export function joinCells(cells: readonly GridCell[]): string {
  return cells.map(({ text }) => text).join('');
}

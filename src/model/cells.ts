import { eastAsianWidthType } from 'get-east-asian-width';

/** One grapheme and the columns of type that it takes. */
export interface Cell {
  readonly text: string;
  readonly columns: 1 | 2;
}

/** Latin letters, digits and signs: each is a grapheme of one column, so the segmenter can be skipped. */
const SIMPLE = /^[\x20-\x7e\xa0-\xac\xae-\u024f]*$/;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f|\p{Emoji_Modifier}/u;
/** Thai and Lao AM belong to the grapheme before them but stand beside it. */
const SPACING_VOWEL = /.[\u0e33\u0eb3]/u;
const INVISIBLE = /^\p{Default_Ignorable_Code_Point}+$/u;
/** The segmenter's time grows faster than the text, so it gets a piece at a time. */
const SEGMENTER_PIECE_CHARS = 512;

let segmenter: Intl.Segmenter | undefined;

export function isEmoji(grapheme: string): boolean {
  return EMOJI.test(grapheme);
}

function columnsOf(grapheme: string): 1 | 2 {
  const codePoint = grapheme.codePointAt(0) ?? 0;
  if (grapheme.length === 1 && codePoint < 0x1100) return 1;
  const width = eastAsianWidthType(codePoint);
  const isWide = width === 'wide' || width === 'fullwidth';
  const isVoicedKana = width === 'halfwidth' && /.[\uff9e\uff9f]/u.test(grapheme);
  return isWide || isVoicedKana || isEmoji(grapheme) || SPACING_VOWEL.test(grapheme) ? 2 : 1;
}

function* graphemes(text: string): Generator<string> {
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  for (let start = 0; start < text.length;) {
    const end = start + SEGMENTER_PIECE_CHARS;
    const found = Array.from(segmenter.segment(text.slice(start, end)), ({ segment }) => segment);
    // The cut may have split the last grapheme, and half a surrogate pair may hide that the one before goes on.
    if (end < text.length) found.length = Math.max(1, found.length - 2);
    for (const grapheme of found) {
      start += grapheme.length;
      yield grapheme;
    }
  }
}

/** Splits text without control characters into cells. Graphemes with nothing to show take none. */
export function splitCells(text: string): Cell[] {
  if (SIMPLE.test(text)) return Array.from(text, (character) => ({ text: character, columns: 1 }));
  const cells: Cell[] = [];
  for (const grapheme of graphemes(text)) {
    if (!INVISIBLE.test(grapheme)) cells.push({ text: grapheme, columns: columnsOf(grapheme) });
  }
  return cells;
}

export function countColumns(cells: readonly Cell[]): number {
  return cells.reduce((sum, { columns }) => sum + columns, 0);
}

export function joinCells(cells: readonly Cell[]): string {
  return cells.map(({ text }) => text).join('');
}

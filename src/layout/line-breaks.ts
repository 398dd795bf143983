import type { GridCell } from '../model/cells.ts';

/** Chinese and Japanese never start a line with a closing mark, nor end one with an opening mark. */
const NO_LINE_START = /^[、。，．：；！？）」』】〉》ー・ゃゅょっャュョッ]/;
const NO_LINE_END = /^[（「『【〈《]/;
const LATIN_CLOSING_MARK = /^[,.:;!?)%]/;
/** Tibetan and Ethiopic part their words with a mark in place of a space. */
const WORD_SEPARATOR = /[\u0f0b\u0f0d\u1361\u1362]$/;
/** Thai and Lao AM make a cell two columns wide, in the middle of a word. */
const SPACING_VOWEL = /[\u0e33\u0eb3]/;

/** A line may end at a hyphen too, but type that may shrink does so first. */
export type LineBreak = 'between-words' | 'at-hyphen';

/** Chinese, Japanese, Korean and emoji. */
export function isWide({ text, columns }: GridCell): boolean {
  return columns === 2 && !SPACING_VOWEL.test(text);
}

/** Whether a line may start with the cell at `index`. Scripts that write no spaces need a dictionary as well. */
export function breakBefore(cells: readonly GridCell[], index: number): LineBreak | undefined {
  const [before, after] = [cells[index - 1], cells[index]];
  if (!before || !after || after.text === ' ') return undefined;
  if (after.columns === 2 && NO_LINE_START.test(after.text)) return undefined;
  if (before.text === ' ' || before.text === '\t') return 'between-words';
  if (before.text === '-') {
    const isMinusSign = (cells[index - 2]?.text ?? ' ') === ' ';
    return isMinusSign ? undefined : 'at-hyphen';
  }
  if (isWide(before) || isWide(after)) {
    return NO_LINE_END.test(before.text) || LATIN_CLOSING_MARK.test(after.text) ? undefined : 'between-words';
  }
  return before.text > '~' && WORD_SEPARATOR.test(before.text) ? 'between-words' : undefined;
}

/** What `breakLines` needs to know of the pieces of a paragraph. */
export interface WrapRules<Piece> {
  isSpace(piece: Piece): boolean;
  mayStartLine(piece: Piece, index: number): boolean;
  /** Starts a line. The function is given each piece in turn, and answers with the line's width so far. */
  startLine(): (piece: Piece) => number;
}

/** Wraps at words, and inside a word only when it is longer than a line. There is always at least one line. */
export function breakLines<Piece>(pieces: readonly Piece[], widthDots: number, rules: WrapRules<Piece>): Piece[][] {
  const isSpaceAt = (index: number): boolean => {
    const piece = pieces[index];
    return piece !== undefined && rules.isSpace(piece);
  };
  const lines: Piece[][] = [];
  let start = 0;
  do {
    const widthWith = rules.startLine();
    let end = start;
    let lastBreak = start;
    for (let piece = pieces[end]; piece !== undefined; piece = pieces[++end]) {
      if (end > start && rules.mayStartLine(piece, end)) lastBreak = end;
      if (widthWith(piece) > widthDots && end > start) break;
    }
    const isLast = end === pieces.length;
    if (!isLast && !isSpaceAt(end) && lastBreak > start) end = lastBreak;
    let inkEnd = end;
    while (!isLast && inkEnd > start && isSpaceAt(inkEnd - 1)) inkEnd--;
    lines.push(pieces.slice(start, inkEnd));
    start = end;
    while (isSpaceAt(start)) start++;
  } while (start < pieces.length);
  return lines;
}

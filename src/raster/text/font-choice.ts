import type { Coverage } from '../../fonts/coverage.ts';
import { SCRIPTS } from '../../fonts/scripts.ts';
import { isEmoji, type GridCell } from '../../model/cells.ts';
import type { CjkLanguage, TextStyle } from '../../model/page.ts';
import { systemHas } from './system-font.ts';

/** Given in place of a chunk's name for a grapheme that only the computer's own fonts have. */
export const SYSTEM = 'system';
/** The languages are in order of preference, for when nothing else decides. */
export const CJK_LANGUAGES: readonly CjkLanguage[] = ['ja', 'zh-Hans', 'zh-Hant', 'ko'];

/** The first chunk of every Latin typeface has these, so the coverage table need not load for them. */
export const LATIN_1 = /^[\x20-\x7e\xa0-\xff]*$/;
/** A space of any width. */
export const BLANK = /^\p{Z}$/u;

const KANA = /[\p{Script=Hiragana}\p{Script=Katakana}]/u;
const HANGUL = /\p{Script=Hangul}/u;
const HAN = /\p{Script=Han}/gu;
const ARABIC = /\p{Script=Arabic}|[\u060c\u061b\u061f\u0640]/u;
const IGNORABLE = /\p{Default_Ignorable_Code_Point}/gu;
/** The rarity of a character that a language's font lacks. It outweighs any number of rare ones. */
const RANK_OF_ABSENT = 1e6;

export function monoChunkOf({ bold, italic }: Pick<TextStyle, 'bold' | 'italic'>): string {
  return `mono${bold ? '-bold' : ''}${italic ? '-italic' : ''}`;
}

function codePointsOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

/** Joins marks to their letter where Unicode can. A lone character is left alone, since NFC replaces some Han forms. */
export function composed(grapheme: string): string {
  return [...grapheme].length > 1 ? grapheme.normalize('NFC') : grapheme;
}

/** The selector asks for a colour font, and ours has none. */
export function withoutEmojiSelectors(text: string): string {
  return text.replaceAll('\ufe0f', '');
}

function firstThatHas(coverage: Coverage, { text }: GridCell, inOrder: readonly string[]): string | undefined {
  const codePoints = codePointsOf(composed(text).replace(IGNORABLE, ''));
  // The main font has some emoji and Arabic letters too, but poorer ones.
  const specialists = [...(isEmoji(text) ? ['emoji'] : []), ...(ARABIC.test(text) ? ['arabic'] : [])];
  for (const typeface of [...specialists, ...inOrder]) {
    const found = coverage.find(typeface, codePoints);
    if (found) return found.chunk;
  }
  return codePoints.every(systemHas) ? SYSTEM : undefined;
}

/** The chunk to draw a cell of the grid from, `SYSTEM`, or nothing if no font has it. */
export function chooseFont(
  coverage: Coverage,
  cell: GridCell,
  mono: string,
  language: CjkLanguage,
): string | undefined {
  const narrow = [mono, 'mono', 'mono-extended', 'thai', 'hebrew', 'arabic'];
  const cjk = [language, ...CJK_LANGUAGES];
  const usual = cell.columns === 2 ? [...cjk, ...narrow] : [...narrow, ...cjk];
  return firstThatHas(coverage, cell, [...usual, 'emoji', 'sans', ...SCRIPTS, 'riyal']);
}

/** The same for a grapheme off the grid, where the fixed-pitch fonts are a last resort. */
export function chooseProportionalFont(
  coverage: Coverage,
  cell: GridCell,
  typeface: string,
  language: CjkLanguage,
): string | undefined {
  const scripts = ['thai', 'hebrew', 'arabic', ...SCRIPTS, 'riyal'];
  const lastResorts = ['mono', 'mono-extended', language, ...CJK_LANGUAGES, 'emoji'];
  return firstThatHas(coverage, cell, [typeface, 'sans', ...scripts, ...lastResorts]);
}

function languageOfScript(text: string): CjkLanguage | undefined {
  if (KANA.test(text)) return 'ja';
  return HANGUL.test(text) ? 'ko' : undefined;
}

/** How unusual the Han characters of the text would be in a language. */
function rarity(coverage: Coverage, text: string, language: CjkLanguage): number {
  const han = codePointsOf([...new Set(text.match(HAN))].join(''));
  return han.reduce((sum, codePoint) => sum + (coverage.find(language, [codePoint])?.rank ?? RANK_OF_ABSENT), 0);
}

export function guessLanguage(coverage: Coverage, text: string): CjkLanguage {
  const byScript = languageOfScript(text);
  if (byScript) return byScript;
  const rarities = CJK_LANGUAGES.map((language) => rarity(coverage, text, language));
  return CJK_LANGUAGES[rarities.indexOf(Math.min(...rarities))] ?? 'ja';
}

/** A run takes its page's language, so that Han forms do not mix, unless its script or its characters rule that out. */
export function guessRunLanguage(coverage: Coverage, text: string, pageLanguage: CjkLanguage): CjkLanguage {
  const isOwn = languageOfScript(text) ?? rarity(coverage, text, pageLanguage) >= RANK_OF_ABSENT;
  return isOwn ? guessLanguage(coverage, text) : pageLanguage;
}

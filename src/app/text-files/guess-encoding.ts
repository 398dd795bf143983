import { analyse } from 'chardet';
import { CODE_PAGES } from './code-pages.ts';
import { decodeText, UNREADABLE, type DecodedText, type Encoding } from './encoding.ts';

type CodePageName = keyof typeof CODE_PAGES;

export interface Guess {
  readonly encoding: Encoding;
  /** False where another encoding reads nearly as well, so that a person should judge. */
  readonly isSure: boolean;
  /** The best readings of a few words, the guess first. */
  readonly readings: readonly (readonly [encoding: Encoding, words: string])[];
}

const JUDGED_BYTES = 262_144;
const JUDGED_CELLS = 300;
const MAX_READINGS = 4;
const SHOWN_CELLS = 3;
const MAX_SHOWN_CHARS = 30;
/** What the browser's language and chardet's confidence can add to a fit of 0 to 1. */
const LANGUAGE_WEIGHT = 0.2;
const CHARDET_WEIGHT = 0.3;
/** On less text than this, chardet's statistics are chance: it takes three Greek words for Hebrew. */
const CHARDET_FULL_BYTES = 1000;
const SURE_FIT = 0.85;
const SURE_LEAD = 0.15;
/** Signs that stand beside words in any language. Each is a letter in some other code page. */
const SIGNS =
  /(?<![\p{L}\p{M}])[€£¥°©«»½¼¾×µ–—…№]|[€£¥®™°²³«»–—…](?![\p{L}\p{M}])|[‘’“”„\u00a0\u3000-\u3003\u3008-\u3011\uff01-\uff20]/gu;
const WORD = /[A-Za-z\x80-\u{10ffff}]+/gu;

/** The cells that are not plain ASCII, as bytes. No code page uses a separator's byte inside a character. */
function judgedCells(bytes: Uint8Array): Uint8Array {
  const firstAt = bytes.findIndex((byte) => byte > 0x7f);
  const start = Math.max(bytes.lastIndexOf(0x0a, firstAt) + 1, firstAt - 100);
  const part = Array.from(bytes.subarray(start, start + JUDGED_BYTES), (byte) => String.fromCharCode(byte)).join('');
  const cells = new Set(part.split(/[\r\n\t;,"]/).filter((cell) => /[\x80-\xff]/.test(cell)));
  return Uint8Array.from([...cells].slice(0, JUDGED_CELLS).join('\n'), (character) => character.charCodeAt(0));
}

function isHinted(encoding: CodePageName, language: string): boolean {
  const listing = (tag: string): CodePageName | undefined =>
    (Object.keys(CODE_PAGES) as CodePageName[]).find((name) => CODE_PAGES[name].languages.split(' ').includes(tag));
  const [base = '', subtag] = language.split('-');
  return (listing(`${base}-${subtag}`) ?? listing(base)) === encoding;
}

function fitOf(encoding: CodePageName, text: string, language: string): number {
  const words = (text.replace(SIGNS, ' ').match(WORD) ?? []).filter((word) => /[^A-Za-z]/.test(word));
  if (words.length === 0) return 1;
  const fit = CODE_PAGES[encoding].fit(words, language.split('-')[0] ?? '');
  return text.includes(UNREADABLE) ? fit / 2 : fit;
}

function shownWords(text: string): string {
  const cells = text.split('\n').slice(0, SHOWN_CELLS);
  const around = (cell: string): number => Math.max(0, cell.search(/[^\0-\x7f]/) - MAX_SHOWN_CHARS / 2);
  return cells.map((cell) => cell.slice(around(cell), around(cell) + MAX_SHOWN_CHARS).trim()).join(', ');
}

/** For bytes that are not valid UTF-8. `language` is the browser's, such as "el-GR". */
function guessEncoding(bytes: Uint8Array, language: string): Guess {
  const cells = judgedCells(bytes);
  const asUtf8 = new TextDecoder().decode(cells);
  const unreadable = asUtf8.split(UNREADABLE).length - 1;
  // Two files joined, or one line edited in an old program.
  const isMostlyUtf8 = (asUtf8.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) > unreadable;
  if (isMostlyUtf8) return { encoding: 'utf-8', isSure: true, readings: [['utf-8', shownWords(asUtf8)]] };

  const matches = analyse(cells);
  const chardetWeight = CHARDET_WEIGHT * Math.min(1, cells.length / CHARDET_FULL_BYTES) ** 2;
  const candidates = (Object.keys(CODE_PAGES) as CodePageName[]).map((encoding) => {
    const text = new TextDecoder(encoding).decode(cells);
    const names: readonly string[] = CODE_PAGES[encoding].detectedAs;
    const percent = matches.find(({ name }) => names.includes(name))?.confidence ?? 0;
    const fit = fitOf(encoding, text, language);
    // Many a shop in any country runs its browser in English.
    const hint = !isHinted(encoding, language) ? 0 : language.startsWith('en') ? LANGUAGE_WEIGHT / 4 : LANGUAGE_WEIGHT;
    return { encoding, text, fit, score: Number((fit + hint + (chardetWeight * percent) / 100).toFixed(2)) };
  });
  const ranked = candidates
    .sort((a, b) => b.score - a.score)
    .filter(({ text }, index) => candidates.findIndex((other) => other.text === text) === index);
  const [best, second] = ranked;
  return {
    encoding: best?.encoding ?? 'windows-1252',
    isSure: best !== undefined && best.fit >= SURE_FIT && best.score - (second?.score ?? 0) >= SURE_LEAD,
    readings: ranked.slice(0, MAX_READINGS).map(({ encoding, text }) => [encoding, shownWords(text)] as const),
  };
}

/** Decodes by what the file declares or a person chose, and else by a guess. */
export function decodeOrGuess(
  bytes: Uint8Array,
  chosen: Encoding | undefined,
  language: string,
): DecodedText & { guess?: Guess } {
  const decoded = decodeText(bytes, chosen);
  if (!decoded.isGuess) return decoded;
  const guess = guessEncoding(bytes, language);
  return { ...decodeText(bytes, guess.encoding), isGuess: true, guess };
}

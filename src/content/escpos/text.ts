import CodepageEncoder, { type Codepage } from '@point-of-sale/codepage-encoder';
import { applyInternationalSet, INTERNATIONAL_SET_COUNT } from '../../charset/international.ts';
import { msg } from '../../messages/message.ts';
import type { CjkLanguage } from '../../model/page.ts';
import type { EscposSettings } from './settings.ts';
import type { StreamWarnings } from './warnings.ts';

const UNDEFINED = '\ufffd';
const SPACE = 0x20;
const UPPER_HALF = 0x80;
/** Where page 0 has its frames and blocks. */
const FRAMES = { first: 0xb0, last: 0xdf };
/** A code page may have these where it has no letter, and a string may have anything. */
const NOT_TEXT = /[\p{Control}\p{Surrogate}\u2028\u2029]/gu;

/**
 * In a real frame, a corner or a junction has a line or a space beside it. Two-byte text that is read as page 0 has them
 * beside each other, and beside letters. A stream may have one tiny box, so it takes a few to tell.
 */
const BROKEN_FRAME = /[┌-╋╒-╬][^\0-~─═│║]|[^\0-~─═│║][┌-╋╒-╬]/g;
const MIN_BROKEN_FRAMES = 2;

/** The names by which `TextDecoder` knows them. */
export const TWO_BYTE_ENCODINGS: Readonly<Record<CjkLanguage, string>> = {
  ja: 'shift_jis',
  ko: 'euc-kr',
  'zh-Hans': 'gb18030',
  'zh-Hant': 'big5',
};

/** The international sets of `ESC R` that tell which market a stream is for. */
const MARKETS: Readonly<Partial<Record<number, CjkLanguage>>> = { 8: 'ja', 13: 'ko', 15: 'zh-Hans' };
/** The sets for Korea and China change one sign each. */
const CURRENCY_SIGNS: Readonly<Partial<Record<number, readonly [ascii: string, sign: string]>>> = {
  13: ['\\', '₩'],
  15: ['$', '¥'],
};

/** The code pages, under the numbers that Epson gives them in `ESC t`. */
// prettier-ignore
const CODE_PAGES: Readonly<Partial<Record<number, Codepage>>> = {
  0: 'cp437', 1: 'epson/katakana', 2: 'cp850', 3: 'cp860', 4: 'cp863', 5: 'cp865',
  11: 'cp851', 12: 'cp853', 13: 'cp857', 14: 'cp737', 15: 'iso8859-7', 16: 'windows1252', 17: 'cp866', 18: 'cp852',
  19: 'cp858', 20: 'thai42', 21: 'thai11', 22: 'thai13', 23: 'thai14', 24: 'thai16', 26: 'thai18',
  30: 'tcvn3', 31: 'tcvn3capitals', 32: 'cp720', 33: 'cp775', 34: 'cp855', 35: 'cp861', 36: 'cp862', 37: 'cp864',
  38: 'cp869', 39: 'epson/iso8859-2', 40: 'iso8859-15', 41: 'cp1098', 42: 'cp774', 43: 'cp772', 44: 'cp1125',
  45: 'windows1250', 46: 'windows1251', 47: 'windows1253', 48: 'windows1254', 49: 'windows1255', 50: 'windows1256',
  51: 'windows1257', 52: 'windows1258', 53: 'rk1048',
};

export interface DecodedText {
  readonly text: string;
  /** What the text came as. Hebrew and Arabic in a code page come in the order in which they print. */
  readonly source: 'unicode' | 'code-page' | 'kanji';
  readonly language: CjkLanguage | undefined;
}

/**
 * Some printers are set to UTF-8 by hand, so their receipts never ask for it. Real text in page 0 is next to never valid
 * UTF-8. The exception is a piece of a frame, such as "┌┐", which has no letter or digit beside it.
 */
function undeclaredUtf8(bytes: Uint8Array): string | undefined {
  const isFrame = (byte: number): boolean => byte === SPACE || (byte >= FRAMES.first && byte <= FRAMES.last);
  if (bytes.every((byte) => byte < UPPER_HALF) || bytes.every(isFrame)) return undefined;
  const text = new TextDecoder().decode(bytes);
  return text.includes(UNDEFINED) ? undefined : text;
}

/** Turns the bytes between commands into Unicode. */
export class EscposTextDecoder {
  readonly #language: CjkLanguage | undefined;
  readonly #warnings: StreamWarnings;
  readonly #codePoints = new Map<Codepage, readonly number[]>();
  #brokenFrames = 0;

  constructor(language: CjkLanguage | undefined, warnings: StreamWarnings) {
    this.#language = language;
    this.#warnings = warnings;
  }

  decode(data: Uint8Array | string, settings: EscposSettings): DecodedText {
    const decoded = this.#decode(data, settings);
    const text = this.#withInternationalSet(decoded.text, settings.internationalSet).replace(NOT_TEXT, UNDEFINED);
    if (text.includes(UNDEFINED)) {
      this.#warnings.add(
        'missing-glyph',
        msg('Some bytes are no character in their encoding, and print as {sign}.', { sign: UNDEFINED }),
      );
    }
    return { ...decoded, text };
  }

  #decode(data: Uint8Array | string, settings: EscposSettings): DecodedText {
    const market = this.#language ?? MARKETS[settings.internationalSet];
    if (typeof data === 'string') return { text: data, source: 'unicode', language: market };
    const { isUtf8, isKanjiMode, kanjiCode, codePage } = settings;
    if (isUtf8 || (kanjiCode === 'utf-8' && isKanjiMode !== false)) {
      return { text: new TextDecoder().decode(data), source: 'unicode', language: market };
    }

    // Shift JIS needs no kanji mode, since its bytes tell the two kinds of character apart.
    const isShiftJis = kanjiCode === 'shift_jis';
    const language = market ?? (isShiftJis ? 'ja' : 'zh-Hans');
    const asTwoByte = (): DecodedText => {
      return { text: new TextDecoder(TWO_BYTE_ENCODINGS[language]).decode(data), source: 'kanji', language };
    };
    if (language === 'ja' ? isShiftJis : isKanjiMode) return asTwoByte();
    if (isKanjiMode) {
      // JIS, whose codes are those of EUC-JP without the top bits.
      const euc = data.map((byte) => byte | UPPER_HALF);
      return { text: new TextDecoder('euc-jp').decode(euc), source: 'kanji', language };
    }
    const utf8 = codePage === 0 ? undeclaredUtf8(data) : undefined;
    if (utf8 !== undefined) return { text: utf8, source: 'unicode', language: market };
    // Printers for Korea and China start in kanji mode, so programs for them often name the market and no more.
    if (codePage === 0 && isKanjiMode === undefined && market && market !== 'ja') {
      const decoded = asTwoByte();
      if (!decoded.text.includes(UNDEFINED)) return decoded;
    }
    const text = this.#fromCodePage(data, codePage);
    if (codePage === 0) this.#noteBrokenFrames(text);
    return { text, source: 'code-page', language: undefined };
  }

  #noteBrokenFrames(text: string): void {
    this.#brokenFrames += text.match(BROKEN_FRAME)?.length ?? 0;
    if (this.#brokenFrames < MIN_BROKEN_FRAMES) return;
    const message = msg(
      'Some text looks like Chinese, Japanese or Korean, but prints as frames and signs. Pass its language with the receipt.',
    );
    this.#warnings.add('missing-glyph', message);
  }

  #fromCodePage(bytes: Uint8Array, number: number): string {
    if (!CODE_PAGES[number] && bytes.some((byte) => byte >= UPPER_HALF)) {
      this.#warnings.add(
        'skipped',
        msg('Code page {number} is not known, so its text is read as page 0 (PC437).', { number }),
      );
    }
    const name = CODE_PAGES[number] ?? 'cp437';
    const codePoints = this.#codePoints.get(name) ?? CodepageEncoder.getCodepoints(name, true);
    this.#codePoints.set(name, codePoints);
    let text = '';
    // ESC t changes the upper half only.
    for (const byte of bytes) text += String.fromCodePoint(byte < UPPER_HALF ? byte : codePoints[byte] || 0xfffd);
    return text;
  }

  #withInternationalSet(text: string, set: number): string {
    if (set < INTERNATIONAL_SET_COUNT) return applyInternationalSet(text, set);
    const replacement = CURRENCY_SIGNS[set];
    if (replacement) return text.replaceAll(...replacement);
    this.#warnings.add(
      'skipped',
      msg('International set {set} is not known, so signs such as # and $ print as in ASCII.', { set }),
    );
    return text;
  }
}

/* eslint-disable messages/no-bare-words -- Lists of language codes look like sentences. */
/** What text in each legacy code page looks like. A short file gives statistics nothing to go on, but it has words. */
interface CodePage {
  /** Languages that are written in it, as a browser names them. */
  readonly languages: string;
  /** What chardet calls it and its near relatives. */
  readonly detectedAs: readonly string[];
  /** From 0 to 1: how much of the text could be words of those languages. */
  fit(words: readonly string[], language: string): number;
}

function share(words: readonly string[], isRight: (word: string) => boolean): number {
  return words.filter(isRight).length / words.length;
}

/** A wrong code page mixes capitals and small letters inside a word. */
function hasUsualCase(word: string): boolean {
  return !/\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}\p{Lu}(?![a-zß])\p{Ll}/u.test(word);
}

/** `alphabets` are the letters that each language adds to a to z. A list of products may mix a few languages. */
function latin(alphabets: readonly string[]): CodePage['fit'] {
  const isIn = (word: string, alphabet: string): boolean =>
    hasUsualCase(word) &&
    (word.length < 3 || /[a-z]/i.test(word)) &&
    [...word].every(
      (letter) => /[a-z]/i.test(letter) || alphabet.includes(letter) || alphabet.includes(letter.toLowerCase()),
    );
  return (words, language) => {
    // Turkish read as Western text passes for Icelandic, so that counts only in Iceland.
    const known = /^(is|fo)$/.test(language) ? [...alphabets, 'áéíóúýþðæöø'] : alphabets;
    const inOneLanguage = Math.max(...known.map((alphabet) => share(words, (word) => isIn(word, alphabet))));
    return (inOneLanguage + 3 * share(words, (word) => known.some((alphabet) => isIn(word, alphabet)))) / 4;
  };
}

function spelled(pattern: RegExp): CodePage['fit'] {
  return (words) => share(words, (word) => hasUsualCase(word) && pattern.test(word));
}

/** Each double-byte set keeps its everyday characters in one block of first bytes, and the rare ones after it. */
function doubleByte(
  encoding: string,
  firstBytes: readonly [from: number, to: number],
  firstTrailByte: number,
  others = /$^/,
): CodePage['fit'] {
  return (words) => {
    const bytes: number[] = [];
    for (let first = firstBytes[0]; first <= firstBytes[1]; first++) {
      for (let trail = firstTrailByte; trail <= 0xfe; trail++) bytes.push(first, trail, 0x20);
    }
    const everyday = new Set(new TextDecoder(encoding).decode(Uint8Array.from(bytes)).replaceAll('\ufffd', ''));
    // An accented letter and the letter after it often pass for one such character, in the middle of a Latin word.
    const characters = words.flatMap((word) =>
      /[a-z]/.test(word) && word.match(/[^\0-\x7f]{2}/) === null
        ? '?'
        : (word.match(/[^\0-\x7f]|(?<=[^\0-\x7f])[a-z]/g) ?? []),
    );
    return share(characters, (character) => character > '\x7f' && (everyday.has(character) || others.test(character)));
  };
}

const WESTERN = ['àâæçéèêëîïôœùûü', 'äöüßé', 'áéíñóúüªº', 'áâãàçéêíóôõúªº', 'àèéìòù', 'åäöé', 'æøåé', 'çaíéèàòóú'];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'];
const BALTIC = ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äöõüšž'];
const CYRILLIC_WORD = /^(?![ыьъ])(?=.{1,2}$|.*[аеиоуыэюяёіїє])(?!.*[бвгджзклмнпрстфхцчшщ]{5})[а-яёіїєґўђјљњћџ]+$/i;
/** A word in small letters has one accent, and ς only at its end. */
const GREEK_WORD = /^([Α-ΩΪΫ]+|[Α-Ωα-ω]{1,3}|(?!.*ς.)(?!.*σ$)[Α-Ωα-ωϊϋ]*[άέήίόύώΆΈΉΊΌΎΏΐ][α-ωϊϋ]*)$/;
/** Five letters have a form that stands only at the end of a word. */
const HEBREW_WORD = /^(?!.*[ךםןףץ].)(?!.+[כמנצ]$)[א-ת]+$/;
const ARABIC_WORD = /^(?![ةىئؤ])(?!.*[ةى].)[ء-يپچژگک]+$/;
/** A word starts with a consonant or a leading vowel, and has no rare letter and no two vowels in a row. */
const THAI_WORD =
  /^(?!.*[\u0e3a\u0e4e-\u0e5bฃฅฦ])(?!.*[\u0e31-\u0e39][\u0e30-\u0e39])(?!.*[เ-ไ]([^ก-ฮ]|$))(?=.*[\u0e30-\u0e4c])[ก-ฮเ-ไ][\u0e01-\u0e4c]*$/;

const fitsKanji = doubleByte('shift_jis', [0x88, 0x98], 0x40, /[\u3005\u3041-\u30ff\uff21-\uff5a]/);

/** Half-width kana take the same bytes as many letters of other code pages, so their spelling is checked too. */
function fitsJapanese(words: readonly string[], language: string): number {
  const isHalfWidth = (word: string): boolean =>
    /^[ｱ-ﾜ]([ｧ-ﾝ]|(?<=[ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<=[ﾊ-ﾎ])ﾟ)+$/.test(word) && !/[^ｷｼﾁﾆﾋﾐﾘﾞﾟﾃﾌ][ｬｭｮ]|[^ｳｼﾁﾂﾃﾄﾌﾞ][ｧ-ｫ]/.test(word);
  const others = words.filter((word) => !isHalfWidth(word));
  const halfWidthShare = 1 - others.length / words.length;
  const othersFit = others.length > 0 ? fitsKanji(others, language) : 0;
  return 0.95 * halfWidthShare + (1 - halfWidthShare) * othersFit;
}

const fitsHangul = doubleByte('euc-kr', [0xb0, 0xc8], 0xa1);
/** A decomposed syllable with one of the rare vowels, or with a final other than the seven usual ones. */
const RARE_SYLLABLE =
  /[\u1164\u116b\u1170]|[\u1168\u116c\u1171\u1174][\u11a8-\u11c2]|[\u11a9\u11aa\u11ac-\u11ae\u11b0-\u11b6\u11b9\u11bb\u11bd-\u11c2]/;
const RARE_SYLLABLES_ALLOWED = 0.15;

/** Chinese read as Korean gives syllables too, but any of them alike, and real words use few. */
function fitsKorean(words: readonly string[], language: string): number {
  const rareShare = share([...words.join('')], (syllable) => RARE_SYLLABLE.test(syllable.normalize('NFD')));
  return fitsHangul(words, language) - Math.max(0, rareShare - RARE_SYLLABLES_ALLOWED);
}

/** Where two fit alike, the earlier is taken. Korean passes for Chinese, but Chinese seldom for Korean. */
export const CODE_PAGES = {
  'windows-1252': {
    languages: 'en de fr es pt it nl da sv nb nn no fi is ca id',
    detectedAs: ['windows-1252', 'ISO-8859-1'],
    fit: latin(WESTERN),
  },
  'windows-1250': {
    languages: 'pl cs sk hu ro hr sl bs',
    detectedAs: ['windows-1250', 'ISO-8859-2'],
    fit: latin(CENTRAL),
  },
  'windows-1254': { languages: 'tr az', detectedAs: ['windows-1254', 'ISO-8859-9'], fit: latin(['çğıİöşüâ']) },
  'windows-1257': { languages: 'lt lv et', detectedAs: ['windows-1257'], fit: latin(BALTIC) },
  'windows-1253': { languages: 'el', detectedAs: ['windows-1253', 'ISO-8859-7'], fit: spelled(GREEK_WORD) },
  'windows-1251': { languages: 'ru uk bg be sr mk kk', detectedAs: ['windows-1251'], fit: spelled(CYRILLIC_WORD) },
  'windows-1255': { languages: 'he', detectedAs: ['windows-1255', 'ISO-8859-8'], fit: spelled(HEBREW_WORD) },
  'windows-1256': { languages: 'ar fa ur', detectedAs: ['windows-1256'], fit: spelled(ARABIC_WORD) },
  'euc-kr': { languages: 'ko', detectedAs: ['EUC-KR'], fit: fitsKorean },
  gbk: { languages: 'zh zh-CN zh-SG zh-Hans', detectedAs: ['GB18030'], fit: doubleByte('gbk', [0xb0, 0xd7], 0xa1) },
  big5: { languages: 'zh-TW zh-HK zh-MO zh-Hant', detectedAs: ['Big5'], fit: doubleByte('big5', [0xa4, 0xc6], 0x40) },
  shift_jis: { languages: 'ja', detectedAs: ['Shift_JIS'], fit: fitsJapanese },
  'windows-874': { languages: 'th', detectedAs: ['windows-874'], fit: spelled(THAI_WORD) },
  macintosh: { languages: '', detectedAs: [], fit: latin(WESTERN) },
} satisfies Record<string, CodePage>;

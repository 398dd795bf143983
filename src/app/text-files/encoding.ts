import { latin1Bytes } from '../../model/bytes.ts';
import { invalid } from '../../model/error.ts';

export const ENCODING_NAMES = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Windows-1252 (Western)',
  shift_jis: 'Shift-JIS (Japanese)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  gbk: 'GBK (Simplified Chinese)',
  big5: 'Big5 (Traditional Chinese)',
  'euc-kr': 'EUC-KR (Korean)',
  macintosh: 'Mac Roman',
} as const;

export type Encoding = keyof typeof ENCODING_NAMES;

interface DecodedText {
  /** Without byte-order marks, and with a line feed at the end of each line. */
  readonly text: string;
  readonly encoding: Encoding;
  /** Nothing in the file settles its encoding, so a person should look at the result. */
  readonly isGuess: boolean;
}

/** What a decoder puts where the bytes are no character. */
export const UNREADABLE = '\ufffd';
const SNIFFED_BYTES = 4096;
const JUDGED_BYTES = 65_536;
const LAST_ASCII = 0x7f;
/** Control characters that no text has. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\x01-\x03\x05-\x08\x0e-\x19]/g;
const KANA = /[\u3041-\u30ff]|[\uff66-\uff9f]{3}/;

const MARKS: [string, Encoding][] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

const OTHER_FORMATS: [signature: string, name: string][] = [
  ['PK\x03\x04', 'a workbook (.xlsx, .ods or .numbers) or another ZIP file'],
  ['\xd0\xcf\x11\xe0', 'an old or password-protected Excel workbook (.xls)'],
  ['%PDF-', 'a PDF'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['\xff\xfe\0\0', 'text in UTF-32'],
  ['\0\0\xfe\xff', 'text in UTF-32'],
];

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return latin1Bytes(signature).every((byte, index) => bytes[index] === byte);
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Names a file that is plainly something else than text. */
export function otherFormatOf(bytes: Uint8Array): string | undefined {
  return OTHER_FORMATS.find(([signature]) => startsWith(bytes, signature))?.[1];
}

/** Digits, separators and line ends each have a zero byte in UTF-16, and no other text has any. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) * 20 <= head.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Western text often passes for Shift-JIS, but as kanji inside Latin words, or as one half-width kana for a sign. */
function looksJapanese(text: string): boolean {
  const words = text.match(/[a-z]?[^\0-\x7f]+[a-z]?/gi) ?? [];
  const japanese = words.filter((word) => KANA.test(word) || !/[a-z]|^[\uff61-\uff9f]$/i.test(word));
  // A browser lets the byte of the Western euro sign through.
  return !/[\ufffd\x80]/.test(text) && japanese.length * 2 > words.length;
}

function guessEncoding(bytes: Uint8Array): Encoding {
  const start = Math.max(0, bytes.findIndex((byte) => byte > LAST_ASCII) - 1);
  const part = bytes.subarray(start, start + JUDGED_BYTES);
  // As a stream, so that a character cut at the end of the part does not count against an encoding.
  const readAs = (encoding: Encoding): string => new TextDecoder(encoding).decode(part, { stream: true });
  const asUtf8 = readAs('utf-8');
  if (count(asUtf8, /[^\0-\x7f\ufffd]/g) > count(asUtf8, /\ufffd/g)) return 'utf-8';
  return looksJapanese(readAs('shift_jis')) ? 'shift_jis' : 'windows-1252';
}

export function tidyLines(text: string): string {
  // Joined files have marks in the middle, and old programs pad with zeros or end with Ctrl+Z.
  // eslint-disable-next-line no-control-regex
  return text.replace(/\r\n?/g, '\n').replace(/[\ufeff\0\x1a]/g, '');
}

export function decodeText(bytes: Uint8Array, chosen?: Encoding): DecodedText {
  const known = chosen ?? MARKS.find(([mark]) => startsWith(bytes, mark))?.[1] ?? unmarkedUtf16(bytes);
  const decode = (encoding: Encoding, isGuess: boolean, fatal = false): DecodedText => ({
    text: tidyLines(new TextDecoder(encoding, { fatal }).decode(bytes)),
    encoding,
    isGuess,
  });
  if (known) return decode(known, false);
  try {
    return decode('utf-8', false, true);
  } catch {
    return decode(guessEncoding(bytes), true);
  }
}

/** Refuses what cannot be a table of text, by saying what it is. */
export function decodeSheet(bytes: Uint8Array, chosen?: Encoding): DecodedText {
  const refuse = (what: string): never =>
    invalid(`This is ${what}. Save the sheet as “CSV UTF-8”, or copy its cells and paste them here.`);
  const format = otherFormatOf(bytes);
  if (format) refuse(format);
  const decoded = decodeText(bytes, chosen);
  const head = decoded.text.slice(0, SNIFFED_BYTES);
  // Under a chosen encoding the text is shown however it looks, so that another can be chosen.
  if (!chosen && count(head, BINARY) * 20 > head.length) refuse('not a text file');
  if (/^\s*(<(\?xml|!doctype|html|table)|\{\s*"|\[\s*\{)/i.test(head)) refuse('a web page, XML or JSON');
  return decoded;
}

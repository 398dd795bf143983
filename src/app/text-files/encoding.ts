import { msg, verbatim, type Message } from '../../messages/message.ts';
import { latin1Bytes } from '../../model/bytes.ts';

export const ENCODING_NAMES = {
  'utf-8': verbatim('UTF-8'),
  'utf-16le': verbatim('UTF-16'),
  'utf-16be': verbatim('UTF-16BE'),
  'windows-1252': msg('Windows-1252 (Western)'),
  shift_jis: msg('Shift-JIS (Japanese)'),
  'windows-1250': msg('Windows-1250 (Central European)'),
  'windows-1251': msg('Windows-1251 (Cyrillic)'),
  'windows-1253': msg('Windows-1253 (Greek)'),
  'windows-1254': msg('Windows-1254 (Turkish)'),
  'windows-1255': msg('Windows-1255 (Hebrew)'),
  'windows-1256': msg('Windows-1256 (Arabic)'),
  'windows-1257': msg('Windows-1257 (Baltic)'),
  'windows-874': msg('Windows-874 (Thai)'),
  gbk: msg('GBK (Simplified Chinese)'),
  big5: msg('Big5 (Traditional Chinese)'),
  'euc-kr': msg('EUC-KR (Korean)'),
  macintosh: verbatim('MacRoman'),
} as const;

export type Encoding = keyof typeof ENCODING_NAMES;

export interface DecodedText {
  /** Without byte-order marks, and with a line feed at the end of each line. */
  readonly text: string;
  readonly encoding: Encoding;
  /** True if the file declares no encoding and is not valid UTF-8. */
  readonly isGuess: boolean;
}

/** What a decoder puts where the bytes are no character. */
export const UNREADABLE = '\ufffd';
const SNIFFED_BYTES = 4096;
const MIN_UTF16_ZERO_SHARE = 0.05;

const MARKS: [string, Encoding][] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

const OTHER_FORMATS: [signatures: string[], finding: Message][] = [
  [['PK\x03\x04'], msg('This is a workbook (.xlsx, .ods or .numbers) or another ZIP file.')],
  [['\xd0\xcf\x11\xe0'], msg('This is an old or password-protected Excel workbook (.xls).')],
  [['%PDF-'], msg('This is a PDF.')],
  [['\x89PNG', '\xff\xd8\xff'], msg('This is a picture.')],
  [['\xff\xfe\0\0', '\0\0\xfe\xff'], msg('This is text in UTF-32.')],
];

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return latin1Bytes(signature).every((byte, index) => bytes[index] === byte);
}

/** A sentence that says what a file is, if it is plainly not text that we can read. */
export function otherFormatOf(bytes: Uint8Array): Message | undefined {
  return OTHER_FORMATS.find(([signatures]) => signatures.some((signature) => startsWith(bytes, signature)))?.[1];
}

/** Finds UTF-16 by its zero bytes: each digit, separator and line end has one, and other encodings have none. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const even = zerosAt(0);
  const odd = zerosAt(1);
  if (Math.abs(even - odd) <= head.length * MIN_UTF16_ZERO_SHARE) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export function tidyLines(text: string): string {
  // Joined files have marks in the middle, and old programs pad with zeros or end with Ctrl+Z.
  // eslint-disable-next-line no-control-regex
  return text.replace(/\r\n?/g, '\n').replace(/[\ufeff\0\x1a]/g, '');
}

/** Text in an unknown encoding comes back as Windows-1252, which any bytes can be read as. */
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
    return decode('windows-1252', true);
  }
}

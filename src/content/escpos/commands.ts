// Splits a stream into text and commands. Commands have the names of Epson's ESC/POS reference, such as "GS k".
/* eslint-disable messages/no-bare-words -- The names of commands are the same in every language. */

interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Command extends Span {
  /** The length of an unknown command is unknown too, so it is taken to have no parameters. */
  readonly kind: 'command' | 'unknown';
  readonly name: string;
  /** The bytes after the name. For the likes of `GS ( k`, those after the length. */
  readonly parameters: Uint8Array;
}

export type Token =
  Command | (Span & { readonly kind: 'text' }) | (Span & { readonly kind: 'cut-off'; readonly name: string });

const SPACE = 0x20;
const DELETE = 0x7f;
const CONTROL_NAMES =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP'.split(
    ' ',
  );
const PREFIXES = ['DLE', 'ESC', 'FS', 'GS'];
/** `GS k` ends its data with NUL for the barcode types below this one, and states its length for the others. */
export const FIRST_COUNTED_BARCODE = 65;
/** `GS V` takes a distance to feed from this function up. */
const FIRST_FEEDING_CUT = 65;
const MAX_TAB_STOPS = 32;
/** How many bytes follow each function of `DLE DC4`. */
const REAL_TIME_LENGTHS: Readonly<Partial<Record<number, number>>> = { 1: 2, 2: 2, 3: 5, 7: 1, 8: 7 };

/** A number of `size` bytes, low byte first. A byte past the end counts as 0. */
export function numberAt(bytes: Uint8Array, index: number, size = 1): number {
  return bytes.subarray(index, index + size).reduceRight((value, byte) => value * 256 + byte, 0);
}

/** Many commands take a choice either as a number or as its digit. */
export function choiceOf(value: number): number {
  const ZERO = 0x30;
  return value >= ZERO && value <= ZERO + 9 ? value - ZERO : value;
}

/** The bytes in one column of `ESC *`. */
export function bytesPerColumn(mode: number): number {
  return mode < 32 ? 1 : 3;
}

function untilNul(rest: Uint8Array, from: number): number {
  const index = rest.indexOf(0, from);
  return index < 0 ? Infinity : index + 1;
}

/** `ESC &`: the height in bytes, the first and last code, then each character's width and columns. */
function userCharactersLength(rest: Uint8Array): number {
  let length = 3;
  for (let code = numberAt(rest, 1); code <= numberAt(rest, 2); code++) {
    length += 1 + numberAt(rest, length) * numberAt(rest, 0);
  }
  return length;
}

/** `FS q`: the number of pictures, then each one's width and height in units of 8 dots, and its columns. */
function storedPicturesLength(rest: Uint8Array): number {
  let length = 1;
  for (let left = numberAt(rest, 0); left > 0; left--) {
    length += 4 + numberAt(rest, length, 2) * numberAt(rest, length + 2, 2) * 8;
  }
  return length;
}

const withFunctionAndLength = (rest: Uint8Array): number => 3 + numberAt(rest, 1, 2);
const withRaster = (rest: Uint8Array): number => 6 + numberAt(rest, 2, 2) * numberAt(rest, 4, 2);

/** The commands that have a fixed number of parameter bytes, by that number. */
const FIXED_LENGTHS = {
  0: `NUL, SOH, BEL, HT, LF, VT, FF, CR, DC1, DC3, CAN, ESC FF, ESC 2, ESC <, ESC @, ESC L, ESC S, ESC i, ESC m,
      ESC v, FS &, FS ., GS FF, GS :, GS c`,
  1: `DLE ENQ, ESC SP, ESC !, ESC %, ESC -, ESC 3, ESC 4, ESC =, ESC ?, ESC E, ESC G, ESC J, ESC K, ESC M, ESC R,
      ESC T, ESC U, ESC V, ESC a, ESC d, ESC e, ESC r, ESC t, ESC u, ESC {, FS !, FS -, FS C, FS W, GS !, GS /, GS B,
      GS E, GS H, GS I, GS T, GS Z, GS a, GS b, GS f, GS h, GS j, GS r, GS w, GS |, ESC +, ESC A`,
  2: 'ESC $, ESC B, ESC \\, ESC c, ESC f, FS ?, FS S, FS p, GS $, GS L, GS P, GS W, GS \\',
  3: 'ESC 7, ESC p, GS ^, GS z',
  4: 'GS g',
  8: 'ESC W',
  74: 'FS 2',
};

/** How many parameter bytes a command has, given all that follows its name. */
const LENGTHS = new Map<string, (rest: Uint8Array) => number>([
  ...Object.entries(FIXED_LENGTHS).flatMap(([length, names]) =>
    names.split(/,\s+/).map((name) => [name, () => Number(length)] as const),
  ),
  ['DLE EOT', (rest) => (numberAt(rest, 0) > 4 ? 2 : 1)],
  ['DLE DC4', (rest) => 1 + (REAL_TIME_LENGTHS[numberAt(rest, 0)] ?? 0)],
  ['ESC &', userCharactersLength],
  ['ESC (', withFunctionAndLength],
  ['ESC *', (rest) => 3 + numberAt(rest, 1, 2) * bytesPerColumn(numberAt(rest, 0))],
  ['ESC D', (rest) => Math.min(untilNul(rest.subarray(0, MAX_TAB_STOPS), 0), MAX_TAB_STOPS)],
  ['ESC Z', (rest) => 5 + numberAt(rest, 3, 2)],
  ['FS (', withFunctionAndLength],
  ['FS g', (rest) => 8 + (choiceOf(numberAt(rest, 0)) === 1 ? numberAt(rest, 6, 2) : 0)],
  ['FS q', storedPicturesLength],
  ['GS (', withFunctionAndLength],
  ['GS *', (rest) => 2 + numberAt(rest, 0) * numberAt(rest, 1) * 8],
  ['GS 8', (rest) => 5 + numberAt(rest, 1, 4)],
  ['GS Q', withRaster],
  ['GS V', (rest) => (numberAt(rest, 0) < FIRST_FEEDING_CUT ? 1 : 2)],
  ['GS k', (rest) => (numberAt(rest, 0) < FIRST_COUNTED_BARCODE ? untilNul(rest, 1) : 2 + numberAt(rest, 1))],
  ['GS v', withRaster],
]);

/** The bytes of the length in commands whose name goes on with a letter, such as `GS ( k`. */
const LENGTH_SIZES: Readonly<Partial<Record<string, number>>> = { 'ESC (': 2, 'FS (': 2, 'GS (': 2, 'GS 8': 4 };

function nameOf(byte: number): string {
  return CONTROL_NAMES[byte] ?? (byte < DELETE ? String.fromCharCode(byte) : `0x${byte.toString(16).toUpperCase()}`);
}

export function readCommand(bytes: Uint8Array, start: number): Token {
  const nameEnd = start + (PREFIXES.includes(nameOf(numberAt(bytes, start))) ? 2 : 1);
  const name = Array.from(bytes.subarray(start, nameEnd), nameOf).join(' ');
  const rest = bytes.subarray(nameEnd);
  const lengthOf = LENGTHS.get(name);
  const end = nameEnd + (lengthOf?.(rest) ?? 0);
  if (end > bytes.length) return { kind: 'cut-off', name, start, end: bytes.length };

  const parameters = bytes.subarray(nameEnd, end);
  const lengthSize = LENGTH_SIZES[name];
  if (!lengthSize) return { kind: lengthOf ? 'command' : 'unknown', name, parameters, start, end };
  const fullName = `${name} ${nameOf(numberAt(parameters, 0))}`;
  return { kind: 'command', name: fullName, parameters: parameters.subarray(1 + lengthSize), start, end };
}

function readText(bytes: Uint8Array, start: number): Token {
  let end = start;
  while ((bytes[end] ?? 0) >= SPACE) end++;
  return { kind: 'text', start, end };
}

/** Any bytes split, and each token takes at least one. */
export function* splitStream(bytes: Uint8Array): Generator<Token> {
  for (let start = 0; start < bytes.length;) {
    const token = numberAt(bytes, start) >= SPACE ? readText(bytes, start) : readCommand(bytes, start);
    start = token.end;
    yield token;
  }
}

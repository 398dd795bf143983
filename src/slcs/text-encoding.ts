import { loadCodePage } from '../charset/code-page.ts';
import { concatBytes, latin1Bytes } from '../model/bytes.ts';
import { joinCells, type GridCell } from '../model/cells.ts';
import { command, isSafeInQuotes } from './commands.ts';

const USA = 0;
const KOREA = 13;
const DEFAULT_CHARACTER_SET = 1252;
const KOREAN_CHARACTER_SET = 949;

/** Character sets whose tables are confirmed, most useful first, with their page numbers in `CS`. */
const CODE_PAGES = new Map([
  [1252, 6],
  [1250, 10],
  [1251, 16],
  [1253, 11],
  [1254, 12],
  [1257, 21],
  [437, 0],
  [850, 1],
  [852, 2],
  [775, 20],
  [866, 15],
]);

const ASCII = /^[ -~]*$/;
/** No code page has anything beyond these blocks, so other text need not load the tables to find out. */
const BEYOND_CODE_PAGES = /[^ -\u04ff\u2010-\u2321\u25a0]/;

export interface EncodedText {
  readonly bytes: Uint8Array;
  /** Undefined for ASCII, which every set has. */
  readonly characterSet: number | undefined;
}

export function selectCharacterSet(characterSet = DEFAULT_CHARACTER_SET): Uint8Array {
  if (characterSet === KOREAN_CHARACTER_SET) return command('CS', KOREA, 0);
  return command('CS', USA, CODE_PAGES.get(characterSet) ?? CODE_PAGES.get(DEFAULT_CHARACTER_SET) ?? 0);
}

/** Undefined unless each cell has a safe byte for each of its columns. */
export async function encodeIn(characterSet: number, cells: readonly GridCell[]): Promise<EncodedText | undefined> {
  const codePage = await loadCodePage(characterSet);
  const parts: Uint8Array[] = [];
  for (const { text, columns } of cells) {
    const bytes = codePage.encodeCharacter(text.normalize());
    if (bytes?.length !== columns || !bytes.every(isSafeInQuotes)) return undefined;
    parts.push(bytes);
  }
  return { bytes: concatBytes(parts), characterSet };
}

/** Tries the set in use before the others, to spare a change of code page. */
export async function encodeSingleByte(cells: readonly GridCell[], inUse?: number): Promise<EncodedText | undefined> {
  const text = joinCells(cells);
  if (ASCII.test(text)) {
    const bytes = latin1Bytes(text);
    return bytes.every(isSafeInQuotes) ? { bytes, characterSet: undefined } : undefined;
  }
  if (BEYOND_CODE_PAGES.test(text)) return undefined;
  for (const characterSet of [...(inUse && CODE_PAGES.has(inUse) ? [inUse] : []), ...CODE_PAGES.keys()]) {
    const encoded = await encodeIn(characterSet, cells);
    if (encoded) return encoded;
  }
  return undefined;
}

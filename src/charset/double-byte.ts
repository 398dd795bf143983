import codecs from 'iconv-lite/encodings/dbcs-codec.js';
import type { CodePage } from './code-page.ts';

/** The first and last code of a run. A code over 0xFF is two bytes, the lead byte on top. */
type CodeRange = readonly [first: number, last: number];

const UNDEFINED = '\ufffd';
const ASCII: CodeRange = [0x00, 0x7f];
const LAST_TRAIL_BYTE = 0xfe;
/** No page has it as a trail byte, so the decoder is in step again after it. */
const LINE_FEED = 0x0a;

export interface DoubleBytePage {
  /** One of iconv-lite's tables. All of it is decoded. */
  readonly table: unknown;
  /** The codes to encode to. Of two codes for one character, the later in this list wins. */
  readonly ranges: readonly CodeRange[];
  readonly firstTrailByte: number;
}

function bytesOf(code: number): number[] {
  return code > 0xff ? [code >> 8, code & 0xff] : [code];
}

function listCodes({ ranges, firstTrailByte }: DoubleBytePage): number[] {
  const codes: number[] = [];
  for (const [first, last] of ranges) {
    for (let code = first; code <= last; code++) {
      const trailByte = code & 0xff;
      if (trailByte >= firstTrailByte && trailByte <= LAST_TRAIL_BYTE) codes.push(code);
    }
  }
  return codes;
}

/** Built by decoding, so that every character in it comes back as itself. */
function indexCodes(page: DoubleBytePage, decode: CodePage['decode']): Map<string, number> {
  const codeOf = new Map<string, number>();
  for (let code = ASCII[0]; code <= ASCII[1]; code++) codeOf.set(String.fromCharCode(code), code);
  const codes = listCodes(page);
  const bytes: number[] = [];
  for (const code of codes) bytes.push(...bytesOf(code), LINE_FEED);
  const characters = decode(Uint8Array.from(bytes)).split('\n');
  codes.forEach((code, index) => {
    const character = characters[index];
    if (character && !character.includes(UNDEFINED)) codeOf.set(character, code);
  });
  return codeOf;
}

export function doubleByteCodePage(page: DoubleBytePage): CodePage {
  const codec = new codecs._dbcs(
    { table: () => page.table },
    { defaultCharUnicode: UNDEFINED, defaultCharSingleByte: '?' },
  );
  const decode = (bytes: Uint8Array): string => {
    const decoder = new codec.decoder(undefined, codec);
    return decoder.write(bytes) + decoder.end();
  };
  let codeOf: Map<string, number> | undefined;
  return {
    decode,
    encodeCharacter(grapheme) {
      const code = (codeOf ??= indexCodes(page, decode)).get(grapheme);
      return code === undefined ? undefined : Uint8Array.from(bytesOf(code));
    },
  };
}

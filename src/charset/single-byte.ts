import encodings from 'iconv-lite/encodings/sbcs-data-generated.js';
import { latin1Text } from '../model/bytes.ts';
import type { CodePage } from './code-page.ts';

const UNDEFINED = '\ufffd';
const UPPER_HALF = 0x80;
const FIRST_GRAPHIC = 0xa0;
/** Page 928 is ISO 8859-7 without these, and without anything from 0x80 to 0xA0. */
const BLANK_IN_928 = [0xa4, 0xa5, 0xaa, 0xad, 0xae, 0xd2, 0xff];

/** The character of each of the 256 bytes. */
function iconvTable(name: string): string {
  const encoding = encodings[name];
  if (encoding === undefined) throw new Error(`iconv-lite has no table for ${name}.`);
  if (typeof encoding === 'string') return iconvTable(encoding);
  const { chars } = encoding;
  return latin1Text(Uint8Array.from({ length: 256 - chars.length }, (_, byte) => byte)) + chars;
}

function tableOf(characterSet: number): string {
  if (characterSet === 8651252) {
    const windows = iconvTable('cp1252');
    const afterEuro = UPPER_HALF + 1;
    const nordic = iconvTable('cp865').slice(afterEuro, FIRST_GRAPHIC);
    return windows.slice(0, afterEuro) + nordic + windows.slice(FIRST_GRAPHIC);
  }
  if (characterSet === 928) {
    const isBlank = (byte: number): boolean =>
      (byte >= UPPER_HALF && byte <= FIRST_GRAPHIC) || BLANK_IN_928.includes(byte);
    return Array.from(iconvTable('iso88597'), (character, byte) => (isBlank(byte) ? UNDEFINED : character)).join('');
  }
  return iconvTable(`cp${characterSet}`);
}

export function createCodePage(characterSet: number): CodePage {
  const table = tableOf(characterSet);
  const byteOf = new Map(Array.from(table, (character, byte) => [character, byte]));
  byteOf.delete(UNDEFINED);
  return {
    decode(bytes) {
      let text = '';
      for (const byte of bytes) text += table.charAt(byte);
      return text;
    },
    encodeCharacter(grapheme) {
      const byte = byteOf.get(grapheme);
      return byte === undefined ? undefined : Uint8Array.of(byte);
    },
  };
}

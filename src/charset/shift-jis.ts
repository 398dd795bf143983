import table from 'iconv-lite/encodings/tables/shiftjis.json';
import type { CodePage } from './code-page.ts';
import { doubleByteCodePage } from './double-byte.ts';

/** Page 932. It encodes to everything but the user-defined area, and prefers the codes that Windows does. */
export function createCodePage(): CodePage {
  return doubleByteCodePage({
    table,
    firstTrailByte: 0x40,
    ranges: [
      [0xfa40, 0xfc4b], // IBM's additions
      [0x8740, 0x879c], // NEC's symbols
      [0xa1, 0xdf], // Half-width katakana
      [0x8140, 0x84be], // JIS X 0208 symbols and kana
      [0x889f, 0x9ffc], // JIS X 0208 kanji
      [0xe040, 0xeaa4],
    ],
  });
}

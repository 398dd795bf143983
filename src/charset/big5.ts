import table from 'iconv-lite/encodings/tables/cp950.json';
import type { CodePage } from './code-page.ts';
import { doubleByteCodePage } from './double-byte.ts';

/** Page 950. It encodes only to plain Big5, which the printer's font holds: no euro sign and no ETEN additions. */
export function createCodePage(): CodePage {
  return doubleByteCodePage({
    table,
    firstTrailByte: 0x40,
    ranges: [
      [0xa140, 0xa3bf],
      [0xa440, 0xc67e],
      [0xc940, 0xf9d5],
    ],
  });
}

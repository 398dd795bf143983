import table from 'iconv-lite/encodings/tables/cp949.json';
import type { CodePage } from './code-page.ts';
import { doubleByteCodePage } from './double-byte.ts';

/** Page 949. It encodes only to KS C 5601, which the printer's fonts hold: the gap is the later € and ®. */
export function createCodePage(): CodePage {
  return doubleByteCodePage({
    table,
    firstTrailByte: 0xa1,
    ranges: [
      [0xa1a1, 0xa2e5],
      [0xa3a1, 0xfdfe],
    ],
  });
}

import table from 'iconv-lite/encodings/tables/cp936.json';
import type { CodePage } from './code-page.ts';
import { doubleByteCodePage } from './double-byte.ts';

/** Page 936. It encodes only to GB 2312, which the printer's font holds: the gaps are what GBK added. */
export function createCodePage(): CodePage {
  return doubleByteCodePage({
    table,
    firstTrailByte: 0xa1,
    ranges: [
      [0xa1a1, 0xa1fe],
      [0xa2b1, 0xa6d8],
      [0xa7a1, 0xa8ba],
      [0xa8c5, 0xa9ef],
      [0xb0a1, 0xf7fe],
    ],
  });
}

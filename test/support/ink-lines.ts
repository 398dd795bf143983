import { isRowBlank } from '../../src/model/bitmap.ts';

/** The dot of an i, or an accent, is closer than this to its letter. */
const MIN_GAP_DOTS = 6;

/** The top and bottom of each stretch of rows that has ink: a line of text, a rule or a picture. */
export function inkLines(paper) {
  const bitmap = { ...paper, bytes: Uint8Array.from(paper.bytes) };
  const lines = [];
  for (let y = 0; y < bitmap.heightDots; y++) {
    const last = lines.at(-1);
    if (isRowBlank(bitmap, y)) continue;
    if (last && y - last.bottom < MIN_GAP_DOTS) last.bottom = y + 1;
    else lines.push({ top: y, bottom: y + 1 });
  }
  return lines;
}

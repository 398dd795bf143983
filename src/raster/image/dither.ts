import { blankBitmap, bytesPerRow, type Bitmap } from '../../model/bitmap.ts';
import { BLACK, isGrey, WHITE, type GreyImage } from './grey.ts';

/**
 * `threshold` judges each dot alone. `lines` also keeps hairlines. `soft-lines` is for strokes that enlarging has
 * spread and paled. `shades` is `lines` along edges, and dithers the rest.
 */
export type Halftone = 'threshold' | 'lines' | 'soft-lines' | 'shades';

const MIDDLE = 128;
const PALEST_SOFT_LINE = 160;
/** A hairline with less ink than this across its width is let go. */
const MIN_HAIRLINE_INK = 40;
/** How far a dot's fate depends on its neighbours. */
const REACH = 2;
const BAND_ROWS = 2 * REACH + 1;
/** On each side of a row: enough for the reach, and a whole word. */
const MARGIN = 4;

/** Whether the dot is the darkest across a line one or two dots wide, on white. `step` leads across the line. */
function isHairline(band: Uint8Array, index: number, step: number): boolean {
  const level = band[index] ?? 0;
  const before = band[index - step] ?? 0;
  const after = band[index + step] ?? 0;
  if (level > before || level >= after || 3 * WHITE - level - before - after < MIN_HAIRLINE_INK) return false;
  if (before === WHITE) return after === WHITE || band[index + 2 * step] === WHITE;
  return after === WHITE && band[index - 2 * step] === WHITE;
}

function isInk(band: Uint8Array, index: number, pitch: number, method: Halftone): boolean {
  const level = band[index] ?? 0;
  if (level < MIDDLE) return true;
  if (level === WHITE || method === 'threshold') return false;
  if (method === 'soft-lines' && level <= PALEST_SOFT_LINE) return true;
  return isHairline(band, index, 1) || isHairline(band, index, pitch);
}

function thresholdRow(band: Uint8Array, pitch: number, bits: Uint8Array, method: Halftone): void {
  const start = REACH * pitch + MARGIN;
  for (let x = 0; x < bits.length * 8; x++) {
    if (isInk(band, start + x, pitch, method)) bits[x >> 3] = (bits[x >> 3] ?? 0) | (0x80 >> (x & 7));
  }
}

function isInShade(band: Uint8Array, index: number, pitch: number): boolean {
  return (
    isGrey(band[index - 1]) && isGrey(band[index + 1]) && isGrey(band[index - pitch]) && isGrey(band[index + pitch])
  );
}

/** Sets the top bit of each byte that is grey. Only black and white have all their bits alike. */
function greyFlags(word = 0): number {
  return (((word ^ (word >> 1)) & 0x7f7f7f7f) + 0x7f7f7f7f) | 0;
}

/** Whether eight dots and all around them are grey. It spares most of a photo the test of each dot. */
function isByteInShade(words: Int32Array, index: number, pitch: number): boolean {
  const above = greyFlags(words[index - pitch]) & greyFlags(words[index - pitch + 1]);
  const below = greyFlags(words[index + pitch]) & greyFlags(words[index + pitch + 1]);
  const beside = greyFlags(words[index - 1]) & greyFlags(words[index + 2]);
  return (~(greyFlags(words[index]) & greyFlags(words[index + 1]) & above & below & beside) & 0x80808080) === 0;
}

/** Copies the middle row, with each dot that touches black or white made black or white itself. */
function sharpenEdges(band: Uint8Array, words: Int32Array, pitch: number, levels: Uint8Array): void {
  const start = REACH * pitch + MARGIN;
  levels.set(band.subarray(start, start + levels.length));
  const width = levels.length | 0;
  for (let first = 0; first < width; first += 8) {
    if (isByteInShade(words, (start + first) >> 2, pitch >> 2)) continue;
    for (let x = first; x < first + 8; x++) {
      if (!isGrey(levels[x]) || isInShade(band, start + x, pitch)) continue;
      levels[x] = isInk(band, start + x, pitch, 'lines') ? BLACK : WHITE;
    }
  }
}

/**
 * Sierra Lite error diffusion: half the error goes right, a quarter down and a quarter down and left. Black and white
 * take none and pass none on. This loop sets the speed of a photo, so it calls nothing.
 */
function diffuse(levels: Uint8Array, errors: Int32Array, bits: Uint8Array): void {
  const width = levels.length | 0;
  let error = 0;
  let byte = 0;
  for (let x = 0; x < width; x++) {
    const level = levels[x] ?? 0;
    const previousError = error;
    const received = ((errors[x + 1] ?? 0) + 2 + (error << 1)) >> 2;
    // Adding one takes black to 1 and white to 256, which the mask leaves nothing of.
    const wanted = (level + 1) & 0xfe ? (level + received) | 0 : level;
    // All ones for white. A branch here would be mispredicted half the time.
    const whiteMask = (0x7f - wanted) >> 31;
    error = (wanted - (whiteMask & 0xff)) | 0;
    byte = ((byte << 1) + whiteMask + 1) | 0;
    errors[x] = previousError + error;
    bits[x >> 3] = byte;
  }
  errors[width] = error;
}

/** Reduces the image to black and white in one pass, through a band of a few rows. */
export function halftone(image: GreyImage, method: Halftone): Bitmap {
  const { width, height } = image;
  const bitmap = blankBitmap(width, height);
  const stride = bytesPerRow(width);
  const lastByteMask = 0xff << (stride * 8 - width);
  const pitch = stride * 8 + 2 * MARGIN;
  const band = new Uint8Array(pitch * BAND_ROWS);
  const words = new Int32Array(band.buffer);
  const lastRow = band.subarray(pitch * (BAND_ROWS - 1));
  const levels = new Uint8Array(stride * 8);
  const errors = new Int32Array(stride * 8 + 1);
  const bits = new Uint8Array(stride);
  let y = -REACH;

  function advance(): void {
    if (y >= 0) {
      if (method === 'shades') {
        sharpenEdges(band, words, pitch, levels);
        diffuse(levels, errors, bits);
      } else {
        thresholdRow(band, pitch, bits.fill(0), method);
      }
      bits[stride - 1] = (bits[stride - 1] ?? 0) & lastByteMask;
      bitmap.bytes.set(bits, y * stride);
    }
    band.copyWithin(0, pitch);
    y++;
  }

  // Past its borders the image goes on as it ended, so that they do not count as edges.
  for (const row of image.rows()) {
    lastRow.set(row, MARGIN);
    lastRow.fill(row[0] ?? WHITE, 0, MARGIN).fill(row[width - 1] ?? WHITE, MARGIN + width);
    if (y === -REACH) for (let above = 0; above < BAND_ROWS - 1; above++) band.set(lastRow, above * pitch);
    advance();
  }
  while (y < height) advance();
  return bitmap;
}

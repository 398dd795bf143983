import { blankBitmap, bytesPerRow, type Bitmap } from '../../model/bitmap.ts';
import { WHITE, type GreyImage } from './grey.ts';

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
  const start = REACH * pitch + REACH;
  for (let x = 0; x < pitch - 2 * REACH; x++) {
    if (isInk(band, start + x, pitch, method)) bits[x >> 3] = (bits[x >> 3] ?? 0) | (0x80 >> (x & 7));
  }
}

/**
 * Sierra Lite error diffusion: half the error goes right, a quarter down and a quarter down and left. A dot that is
 * black or white, or touches one that is, is thresholded and passes nothing on, so edges stay sharp beside shading.
 */
function diffuseRow(band: Uint8Array, pitch: number, bits: Uint8Array, errors: Int32Array): void {
  const width = pitch - 2 * REACH;
  let index = REACH * pitch + REACH;
  let error = 0;
  let byte = 0;
  let isLeftGrey = isGrey(band[index - 1] ?? 0);
  for (let x = 0; x < width; x++, index++) {
    const level = band[index] ?? 0;
    const previousError = error;
    const isInShade = isLeftGrey && isGrey(level) && isGrey(band[index + 1] ?? 0);
    isLeftGrey = isGrey(level);
    if (isInShade && isGrey(band[index + pitch] ?? 0) && isGrey(band[index - pitch] ?? 0)) {
      const wanted = level + ((2 * error + (errors[x + 1] ?? 0) + 2) >> 2);
      // All ones for black. A branch here would be mispredicted half the time.
      const blackMask = (wanted - MIDDLE) >> 31;
      error = wanted - (WHITE & ~blackMask);
      byte = (byte << 1) | (blackMask & 1);
    } else {
      error = 0;
      byte = (byte << 1) | (isInk(band, index, pitch, 'lines') ? 1 : 0);
    }
    errors[x] = previousError + error;
    if ((x & 7) === 7) bits[x >> 3] = byte;
  }
  errors[width] = error;
  if (width & 7) bits[width >> 3] = byte << (8 - (width & 7));
}

/** One test for both ends: adding one takes white to 256 and black to 1. */
function isGrey(level: number): boolean {
  return ((level + 1) & 0xfe) !== 0;
}

/** Reduces the image to black and white in one pass, through a band of a few rows. */
export function halftone(image: GreyImage, method: Halftone): Bitmap {
  const { width, height } = image;
  const bitmap = blankBitmap(width, height);
  const stride = bytesPerRow(width);
  const pitch = width + 2 * REACH;
  const band = new Uint8Array(pitch * BAND_ROWS);
  const lastRow = band.subarray(pitch * (BAND_ROWS - 1));
  const errors = new Int32Array(width + 1);
  let y = -REACH;

  function advance(): void {
    if (y >= 0) {
      const bits = bitmap.bytes.subarray(y * stride, (y + 1) * stride);
      if (method === 'shades') diffuseRow(band, pitch, bits, errors);
      else thresholdRow(band, pitch, bits, method);
    }
    band.copyWithin(0, pitch);
    y++;
  }

  // Past its borders the image goes on as it ended, so that they do not count as edges.
  for (const row of image.rows()) {
    lastRow.set(row, REACH);
    lastRow.fill(row[0] ?? WHITE, 0, REACH).fill(row[width - 1] ?? WHITE, REACH + width);
    if (y === -REACH) for (let above = 0; above < BAND_ROWS - 1; above++) band.set(lastRow, above * pitch);
    advance();
  }
  while (y < height) advance();
  return bitmap;
}

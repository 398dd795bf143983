import { bytesPerRow } from '../../model/bitmap.ts';
import { WHITE, type GreyPixels } from './grey.ts';

const TOP_BITS = 0x80808080 | 0;

/** Sets the top bit of each of a word's four dots that is black or white. Only those have all their bits alike. */
const solidFlags = (word: number): number => ~(((word ^ (word >> 1)) & 0x7f7f7f7f) + 0x7f7f7f7f) & TOP_BITS;

/** Turns the top bit of each byte into a byte of all ones or all zeros. */
const spread = (topBits: number): number => Math.imul((topBits & TOP_BITS) >>> 7, 0xff);

/** One row of a picture, as dots and as words of four dots. It is filled up to whole bytes of paper. */
class Row {
  readonly levels: Uint8Array;
  readonly words: Int32Array;
  /** The `solidFlags` of each word. */
  readonly solid: Int32Array;
  hasSolid = false;

  constructor(widthDots: number) {
    this.levels = new Uint8Array(bytesPerRow(widthDots) * 8);
    this.words = new Int32Array(this.levels.buffer);
    this.solid = new Int32Array(this.words.length);
  }

  /** Past its borders the picture goes on as it ended, so that they do not count as edges. */
  read({ width, height, levels }: GreyPixels, y: number): void {
    const start = Math.max(0, Math.min(height - 1, y)) * width;
    this.levels.set(levels.subarray(start, start + width));
    this.levels.fill(levels[start + width - 1] ?? WHITE, width);
    const { words, solid } = this;
    let solidInRow = 0;
    for (let index = 0; index < words.length; index++) {
      const flags = solidFlags(words[index] ?? 0);
      solid[index] = flags;
      solidInRow |= flags;
    }
    this.hasSolid = solidInRow !== 0;
  }
}

/** Copies a row, with each grey dot that touches black or white made black or white itself. */
function sharpenEdges(above: Row, { words, solid }: Row, below: Row, sharp: Int32Array): void {
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? 0;
    const own = solid[index] ?? 0;
    // The leftmost dot of a word is its lowest byte.
    const atLeft = (own << 8) | (index > 0 ? (solid[index - 1] ?? 0) >>> 24 : 0);
    const atRight = (own >>> 8) | (index + 1 < words.length ? (solid[index + 1] ?? 0) << 24 : 0);
    const touching = spread(atLeft | atRight | (above.solid[index] ?? 0) | (below.solid[index] ?? 0));
    sharp[index] = (word & ~touching) | (spread(word) & touching);
  }
}

/** A dot's level with its shares of its neighbours' errors. Black and white take none, and so pass none on. */
const wantedLevel = (level: number, errorAtLeft: number, errorsAbove: number): number =>
  // Adding one takes black to 1 and white to 256, which the mask leaves nothing of.
  (level + 1) & 0xfe ? ((level << 2) + errorsAbove + 2 + (errorAtLeft << 1)) >> 2 : level;

/** All ones for a level that prints white. A branch here would be mispredicted half the time. */
const whiteMask = (level: number): number => (0x7f - level) >> 31;

/**
 * Sierra Lite error diffusion: half the error goes right, a quarter down and a quarter down and left.
 * This loop sets the speed of a photo.
 */
function diffuse(levels: Uint8Array, errors: Int32Array, bits: Uint8Array): void {
  const width = levels.length | 0;
  let error = 0;
  let byte = 0;
  // Two dots a turn, which halves the cost of the loop itself.
  for (let x = 0; x < width; x += 2) {
    const first = wantedLevel(levels[x] ?? 0, error, errors[x + 1] ?? 0);
    const firstMask = whiteMask(first);
    const firstError = (first - (firstMask & WHITE)) | 0;
    const second = wantedLevel(levels[x + 1] ?? 0, firstError, errors[x + 2] ?? 0);
    const secondMask = whiteMask(second);
    errors[x] = error + firstError;
    error = (second - (secondMask & WHITE)) | 0;
    errors[x + 1] = firstError + error;
    byte = ((byte << 2) | (~firstMask & 2) | (~secondMask & 1)) & 0xff;
    bits[x >> 3] = byte;
  }
  errors[width] = error;
}

/** Shades the greys of a picture that comes in sections, with no seam between them. */
export class Ditherer {
  readonly #errors: Int32Array;

  constructor(widthDots: number) {
    this.#errors = new Int32Array(bytesPerRow(widthDots) * 8 + 1);
  }

  /** Writes the section's rows to `bytes`, in the form of a `Bitmap`. */
  dither(section: GreyPixels, bytes: Uint8Array): void {
    const { width, height } = section;
    const stride = bytesPerRow(width);
    const lastByteMask = 0xff << (stride * 8 - width);
    const sharp = new Uint8Array(stride * 8);
    const sharpWords = new Int32Array(sharp.buffer);
    const bits = new Uint8Array(stride);
    let [above, row, below] = [new Row(width), new Row(width), new Row(width)];
    row.read(section, 0);
    below.read(section, 0);
    for (let y = 0; y < height; y++) {
      [above, row, below] = [row, below, above];
      below.read(section, y + 1);
      const hasEdges = above.hasSolid || row.hasSolid || below.hasSolid;
      if (hasEdges) sharpenEdges(above, row, below, sharpWords);
      diffuse(hasEdges ? sharp : row.levels, this.#errors, bits);
      bits[stride - 1] = (bits[stride - 1] ?? 0) & lastByteMask;
      bytes.set(bits, y * stride);
    }
  }
}

import { bytesPerRow } from '../../model/bitmap.ts';
import { BLACK, isGrey, WHITE, type GreyPixels } from './grey.ts';

const MIDDLE = 128;
/** Four white dots, read as one word. */
const WHITE_WORD = -1;

/** Sets the top bit of each byte that is grey. Only black and white have all their bits alike. */
function greyFlags(word: number): number {
  return (((word ^ (word >> 1)) & 0x7f7f7f7f) + 0x7f7f7f7f) | 0;
}

/** One row of a picture, as dots and as words of four dots. It is filled up to whole bytes of paper. */
class Row {
  readonly levels: Uint8Array;
  readonly words: Int32Array;
  /** For each word, 1 if any of its dots is black or white. */
  readonly hasSolid: Uint8Array;
  solidWords = 0;

  constructor(widthDots: number) {
    this.levels = new Uint8Array(bytesPerRow(widthDots) * 8);
    this.words = new Int32Array(this.levels.buffer);
    this.hasSolid = new Uint8Array(this.words.length);
  }

  /** Past its borders the picture goes on as it ended, so that they do not count as edges. */
  read({ width, height, levels }: GreyPixels, y: number): void {
    const start = Math.max(0, Math.min(height - 1, y)) * width;
    this.levels.set(levels.subarray(start, start + width));
    this.levels.fill(levels[start + width - 1] ?? WHITE, width);
    const { words, hasSolid } = this;
    let count = 0;
    for (let index = 0; index < words.length; index++) {
      const flag = Number((~greyFlags(words[index] ?? 0) & 0x80808080) !== 0);
      hasSolid[index] = flag;
      count += flag;
    }
    this.solidWords = count;
  }
}

/** Copies a row, with each grey dot that touches black or white made black or white itself. */
function sharpenEdges(above: Row, row: Row, below: Row, sharp: Uint8Array): void {
  const { levels, words, hasSolid } = row;
  sharp.set(levels);
  if (above.solidWords + row.solidWords + below.solidWords === 0) return;
  const last = levels.length - 1;
  for (let word = 0; word < words.length; word++) {
    if (words[word] === WHITE_WORD || words[word] === 0) continue;
    const isBesideSolid = hasSolid[Math.max(0, word - 1)] || hasSolid[Math.min(words.length - 1, word + 1)];
    if (!(hasSolid[word] || isBesideSolid || above.hasSolid[word] || below.hasSolid[word])) continue;
    for (let x = word * 4; x < word * 4 + 4; x++) {
      const isInShade =
        isGrey(levels[Math.max(0, x - 1)]) &&
        isGrey(levels[Math.min(last, x + 1)]) &&
        isGrey(above.levels[x]) &&
        isGrey(below.levels[x]);
      if (!isInShade) sharp[x] = (levels[x] ?? 0) < MIDDLE ? BLACK : WHITE;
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
    const bits = new Uint8Array(stride);
    let [above, row, below] = [new Row(width), new Row(width), new Row(width)];
    row.read(section, 0);
    below.read(section, 0);
    for (let y = 0; y < height; y++) {
      [above, row, below] = [row, below, above];
      below.read(section, y + 1);
      sharpenEdges(above, row, below, sharp);
      diffuse(sharp, this.#errors, bits);
      bits[stride - 1] = (bits[stride - 1] ?? 0) & lastByteMask;
      bytes.set(bits, y * stride);
    }
  }
}

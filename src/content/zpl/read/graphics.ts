import { Unzlib } from 'fflate';
import { msg } from '../../../messages/message.ts';
import { blankBitmap, bytesPerRow, type Bitmap } from '../../../model/bitmap.ts';
import { latin1Bytes } from '../../../model/bytes.ts';
import { OposError } from '../../../model/error.ts';
import { blit } from '../../../raster/blit.ts';
import { prepareImage } from '../../../raster/client.ts';
import type { Graphic, ReportOnField } from '../label.ts';
import { checkLimit, type Tally } from '../limits.ts';

/** Base64, plain or deflated. A checksum follows it, which generators get wrong too often for it to be of use. */
const ZB64 = /^\s*:([BZ])64:([^:]*)/;
/** Deflated data is unpacked in pieces, so that little is made beyond the size that was declared. */
const DEFLATED_PIECE_BYTES = 1024;
/** G to Y repeat the next digit 1 to 19 times, and g to z 20 to 400 times. */
const REPEATS = { G: 1, g: 20 };
const MAX_PICTURE_WIDTH_DOTS = 4000;

export interface GraphicData {
  readonly data: string;
  readonly isBinary: boolean;
  readonly totalBytes: number;
}

/** Each unpacker fills `bytes` from the start, and gives the number that it filled. */
function copyInto(bytes: Uint8Array, from: Uint8Array, start = 0): number {
  const fitting = from.subarray(0, bytes.length - start);
  bytes.set(fitting, start);
  return start + fitting.length;
}

function inflateInto(bytes: Uint8Array, deflated: Uint8Array): number {
  let filled = 0;
  const stream = new Unzlib((piece) => (filled = copyInto(bytes, piece, filled)));
  for (let start = 0; start < deflated.length && filled < bytes.length; start += DEFLATED_PIECE_BYTES) {
    const end = start + DEFLATED_PIECE_BYTES;
    stream.push(deflated.subarray(start, end), end >= deflated.length);
  }
  return filled;
}

/** Hex, with Zebra's repeat counts. A comma ends the row in white, "!" ends it in black, and ":" repeats the last. */
function unpackHexInto(bytes: Uint8Array, hex: string, rowBytes: number): number {
  const digits = new Uint8Array(2 * bytes.length);
  const rowDigits = 2 * rowBytes;
  let filled = 0;
  let repeats = 0;
  for (let index = 0; index < hex.length && filled < digits.length; index++) {
    const character = hex.charAt(index);
    const digit = parseInt(character, 16);
    const letter = parseInt(character, 36) - 15;
    let end = filled - (filled % rowDigits) + rowDigits;
    if (digit >= 0) digits.fill(digit, filled, (end = filled + (repeats || 1)));
    else if (character === '!') digits.fill(0xf, filled, end);
    else if (character === ':' && end > rowDigits) digits.copyWithin(filled, filled - rowDigits, end - rowDigits);
    else if (character !== ',' && character !== ':') {
      if (letter > 0) repeats += letter * REPEATS[character < 'a' ? 'G' : 'g'];
      continue;
    }
    [filled, repeats] = [end, 0];
  }
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = ((digits[2 * index] ?? 0) << 4) | (digits[2 * index + 1] ?? 0);
  }
  return Math.min(bytes.length, filled >> 1);
}

function unpackInto(bytes: Uint8Array, { data, isBinary }: GraphicData, rowBytes: number): number {
  const [, packing, base64] = ZB64.exec(data) ?? [];
  if (base64 === undefined) return isBinary ? copyInto(bytes, latin1Bytes(data)) : unpackHexInto(bytes, data, rowBytes);
  try {
    return (packing === 'Z' ? inflateInto : copyInto)(bytes, latin1Bytes(atob(base64)));
  } catch {
    return 0;
  }
}

/** Designers pad graphics with white, which must not count when a label is fitted to the paper. */
function trimmed(whole: Bitmap): Graphic {
  const { widthDots, heightDots, bytes } = whole;
  const stride = bytesPerRow(widthDots);
  let [left, right, top, bottom] = [widthDots, 0, heightDots, 0];
  bytes.forEach((byte, index) => {
    if (byte === 0) return;
    const xDots = (index % stride) * 8;
    left = Math.min(left, xDots + Math.clz32(byte) - 24);
    right = Math.max(right, xDots + Math.clz32(byte & -byte) - 23);
    bottom = Math.floor(index / stride) + 1;
    top = Math.min(top, bottom - 1);
  });
  if (bottom === 0) return { widthDots, heightDots };
  const bitmap = blankBitmap(right - left, bottom - top);
  blit(bitmap, whole, -left, -top);
  return { widthDots, heightDots, ink: { bitmap, xDots: left, yDots: top } };
}

/** Reads the pictures in the ZPL, within the job's limits. */
export class GraphicReader {
  readonly #tally: Tally;

  constructor(tally: Tally) {
    this.#tally = tally;
  }

  /** Zebra's own format: rows of dots, eight to a byte. */
  rows(source: GraphicData, rowBytes: number, report: ReportOnField): Graphic | undefined {
    if (rowBytes === 0 || source.totalBytes === 0) return reportDamage(report);
    const heightDots = Math.ceil(source.totalBytes / rowBytes);
    const bytes = this.#allocate(heightDots * rowBytes);
    const filled = unpackInto(bytes, source, rowBytes);
    if (filled === 0 || filled + rowBytes < source.totalBytes) reportDamage(report);
    return trimmed({ widthDots: 8 * rowBytes, heightDots, bytes });
  }

  /** A PNG or a BMP. */
  async file(source: GraphicData, report: ReportOnField): Promise<Graphic | undefined> {
    const bytes = this.#allocate(source.totalBytes);
    const file = bytes.subarray(0, unpackInto(bytes, source, bytes.length));
    const fit = { maxWidthDots: MAX_PICTURE_WIDTH_DOTS, tooWide: 'refuse', dither: 'threshold' } as const;
    const bitmap = await prepareImage(file, fit).catch((error: unknown) => {
      if (error instanceof OposError && error.reason === 'bad-image') return reportDamage(report);
      throw error;
    });
    if (bitmap) this.#count(bitmap.bytes.length);
    return bitmap && trimmed(bitmap);
  }

  #allocate(length: number): Uint8Array {
    this.#count(length);
    return new Uint8Array(length);
  }

  #count(bytes: number): void {
    checkLimit('graphicBytes', bytes);
    this.#tally.add('allGraphicBytes', bytes);
  }
}

export function reportDamage(report: ReportOnField): undefined {
  report('skipped', msg('A graphic in the ZPL is incomplete or cannot be read, so some or all of it is left out.'));
}

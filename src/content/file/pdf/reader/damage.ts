// pdf.js prints what it can of a damaged page and says nothing to its caller. This file listens in on it.
import { FlateStream, PDFImage, warnings } from 'virtual:pdfjs-parser';

/* eslint-disable messages/no-bare-words -- These are pdf.js's words, which nobody is shown. */
/** The warnings of pdf.js which mean that something is missing from the page, or is garbled. */
const LOSSES = new RegExp(
  [
    '^get(OperatorList|ContentStream) - ignoring',
    '^(Invalid stream|Unknown command|Skipping command|Unterminated|Filter ".*" is not supported)',
    '^(decodeScan|JpegImage.parse - reached the end)|ignoring the rest of the image data',
    '^(Image dimensions are missing|Unable to decode)',
    '^(Font ".*" is not available|loadFont|ensureStateFont|buildFontPaths|Type3 font resource)',
    '^(handleTilingType|parseShading) - ignoring',
  ].join('|'),
);
/* eslint-enable messages/no-bare-words */
const ADLER_MODULUS = 65_521;
const CHECKSUM_BYTES = 4;
/** Some writers leave off the last few bytes of a sound picture. */
const MIN_SHARE_OF_PICTURE = 0.98;

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (const byte of bytes) {
    low = (low + byte) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return high * 0x10000 + low;
}

/** Reads the stream to its end. A stream that has no checksum passes, as many sound files have none. */
function isIntact(stream: FlateStream): boolean {
  try {
    while (!stream.eof) stream.readBlock();
  } catch {
    return false;
  }
  const readAhead = stream.codeBuf >> (stream.codeSize % 8);
  let checksum = 0;
  for (let index = 0; index < CHECKSUM_BYTES; index++) {
    const byte = index < stream.codeSize >> 3 ? (readAhead >> (8 * index)) & 0xff : stream.stream.getByte();
    if (byte < 0) return true;
    checksum = checksum * 256 + byte;
  }
  return checksum === adler32(stream.buffer.subarray(0, stream.bufferLength));
}

/** Notes what pdf.js meets. There can be one only, since pdf.js does not say which document it is working on. */
export class DamageWatch {
  #hasLoss = false;
  readonly #streams = new Set<FlateStream>();

  constructor() {
    const streams = this.#streams;
    const noteLoss = (): void => void (this.#hasLoss = true);
    warnings.report = (message) => {
      if (LOSSES.test(message)) noteLoss();
    };

    // pdf.js never looks at a stream's checksum. When the browser's inflater objects, it goes on with this one.
    const { readBlock } = FlateStream.prototype;
    FlateStream.prototype.readBlock = function () {
      streams.add(this);
      try {
        readBlock.call(this);
      } catch (error) {
        noteLoss();
        throw error;
      }
    };

    // What is missing from a picture's data would print as a black block.
    const { getImageBytes } = PDFImage.prototype;
    PDFImage.prototype.getImageBytes = async function (length, options) {
      const bytes = await getImageBytes.call(this, length, options);
      if (bytes.length < length * MIN_SHARE_OF_PICTURE) noteLoss();
      return bytes;
    };
  }

  /** Whether there was damage since the last call. */
  takeVerdict(): boolean {
    const isDamaged = ![...this.#streams].every(isIntact) || this.#hasLoss;
    this.#streams.clear();
    this.#hasLoss = false;
    return isDamaged;
  }
}

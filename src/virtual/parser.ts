import { blankBitmap, type Bitmap } from '../model/bitmap.ts';
import { latin1Text } from '../model/bytes.ts';

export interface PictureHeader {
  readonly name: 'LD' | 'LC' | 'LCL';
  readonly xDots: number;
  readonly yDots: number;
  readonly rowBytes: number;
  readonly heightDots: number;
}

export type Token =
  | { readonly kind: 'line'; readonly text: string }
  | { readonly kind: 'picture-start'; readonly header: PictureHeader; readonly isKept: boolean }
  | { readonly kind: 'picture'; readonly header: PictureHeader; readonly bitmap: Bitmap; readonly flaw?: string }
  | { readonly kind: 'garbage'; readonly text: string; readonly flaw: string };

interface PictureInProgress {
  readonly header: PictureHeader;
  readonly totalBytes: number;
  /** Undefined when the data is only counted. */
  readonly bitmap: Bitmap | undefined;
  doneBytes: number;
  /** The value whose count comes next. */
  runValue?: number;
  flaw?: string;
}

const CR = 0x0d;
const LF = 0x0a;
const QUERY_MARK = '^';
const PLAIN_HEADER_BYTES = 10;
const RUN_LENGTH_HEADER_BYTES = 12;
const LZMA_HEADER_BYTES = 15;
/** Twice the longest data that the vendor's software sends. */
const MAX_LINE_BYTES = 8192;

/** Cuts a byte stream, in any chunking, into command lines and pictures. */
export class Parser {
  /** Where the last `read` stopped. */
  position = 0;
  readonly #maxPictureBytes: number;
  #text = '';
  #isInHeader = false;
  #picture: PictureInProgress | undefined;

  /** The data of a larger picture is swallowed without being stored. */
  constructor(maxPictureBytes: number) {
    this.#maxPictureBytes = maxPictureBytes;
  }

  get isBetweenCommands(): boolean {
    return this.#text === '' && !this.#picture;
  }

  /** Whether this byte, coming next, would belong to a query or to an empty line. */
  isQueryByte(byte: number): boolean {
    if (!this.isBetweenCommands) return this.#text.startsWith(QUERY_MARK);
    return byte === CR || byte === LF || byte === QUERY_MARK.charCodeAt(0);
  }

  /** Reads at least one byte, and never past the end of a token or of an empty line. */
  read(bytes: Uint8Array, start: number, end: number): Token | undefined {
    this.position = start;
    if (this.#picture) return this.#readPicture(this.#picture, bytes, end);
    return this.#isInHeader ? this.#readHeader(bytes, end) : this.#readLine(bytes, end);
  }

  #readLine(bytes: Uint8Array, end: number): Token | undefined {
    const start = this.position;
    // A picture command has no line end, so the name is read on its own.
    const limit = Math.min(end, this.#text.length < 2 ? start + 2 - this.#text.length : end);
    let stop = start;
    while (stop < limit && bytes[stop] !== CR && bytes[stop] !== LF) stop++;
    if (stop > start && this.#text.length <= MAX_LINE_BYTES) this.#text += latin1Text(bytes.subarray(start, stop));
    if (stop === limit) {
      this.position = stop;
      this.#isInHeader = this.#text === 'LD' || this.#text === 'LC';
      return undefined;
    }
    this.position = stop + 1;
    const text = this.#takeText();
    if (text.length <= MAX_LINE_BYTES) return text ? { kind: 'line', text } : undefined;
    return { kind: 'garbage', text: text.slice(0, MAX_LINE_BYTES), flaw: `It is over ${MAX_LINE_BYTES} bytes long.` };
  }

  #readHeader(bytes: Uint8Array, end: number): Token | undefined {
    while (this.position < end) {
      const text = (this.#text += String.fromCharCode(bytes[this.position++] ?? 0));
      if (text.startsWith('LD')) {
        if (text.length === PLAIN_HEADER_BYTES) return this.#startPicture('LD');
      } else if (text.startsWith('LCR')) {
        if (text.length === RUN_LENGTH_HEADER_BYTES) return this.#startPicture('LC');
      } else if (text.startsWith('LCL')) {
        if (text.length === LZMA_HEADER_BYTES) return this.#startPicture('LCL');
      } else {
        return { kind: 'garbage', text: this.#takeText(), flaw: 'The compression must be R or L.' };
      }
    }
    return undefined;
  }

  #startPicture(name: PictureHeader['name']): Token {
    const text = this.#takeText();
    const first = name === 'LD' ? 2 : 4;
    const word = (index: number): number =>
      text.charCodeAt(first + 2 * index) | (text.charCodeAt(first + 2 * index + 1) << 8);
    const header = { name, xDots: word(0), yDots: word(1), rowBytes: word(2), heightDots: word(3) };
    const totalBytes =
      name === 'LCL' ? word(4) | (text.charCodeAt(LZMA_HEADER_BYTES - 1) << 16) : header.rowBytes * header.heightDots;
    const isKept = name !== 'LCL' && totalBytes > 0 && totalBytes <= this.#maxPictureBytes;
    if (totalBytes > 0) {
      const bitmap = isKept ? blankBitmap(header.rowBytes * 8, header.heightDots) : undefined;
      const flaw = name === 'LC' && text[3] !== '\0' ? 'The colour must be 0.' : undefined;
      this.#picture = { header, totalBytes, bitmap, doneBytes: 0, flaw };
    }
    return { kind: 'picture-start', header, isKept };
  }

  #readPicture(picture: PictureInProgress, bytes: Uint8Array, end: number): Token | undefined {
    const { header, bitmap, totalBytes } = picture;
    if (header.name === 'LC') {
      this.#readRuns(picture, bytes, end);
    } else {
      const data = bytes.subarray(this.position, Math.min(end, this.position + totalBytes - picture.doneBytes));
      bitmap?.bytes.set(data, picture.doneBytes);
      picture.doneBytes += data.length;
      this.position += data.length;
    }
    if (picture.doneBytes < totalBytes) return undefined;
    this.#picture = undefined;
    if (picture.doneBytes > totalBytes) picture.flaw = 'The last run goes past the end of the picture.';
    return bitmap && { kind: 'picture', header, bitmap, flaw: picture.flaw };
  }

  #readRuns(picture: PictureInProgress, bytes: Uint8Array, end: number): void {
    const rows = picture.bitmap?.bytes;
    let { doneBytes, runValue } = picture;
    let position = this.position;
    while (position < end && doneBytes < picture.totalBytes) {
      const byte = bytes[position++] ?? 0;
      if (runValue !== undefined) {
        if (byte === 0) picture.flaw = 'A run has the length 0.';
        if (runValue !== 0) rows?.fill(runValue, doneBytes, doneBytes + byte);
        doneBytes += byte;
        runValue = undefined;
      } else if (byte === 0x00 || byte === 0xff) {
        runValue = byte;
      } else {
        if (rows) rows[doneBytes] = byte;
        doneBytes++;
      }
    }
    picture.doneBytes = doneBytes;
    picture.runValue = runValue;
    this.position = position;
  }

  #takeText(): string {
    const text = this.#text;
    this.#text = '';
    this.#isInHeader = false;
    return text;
  }
}

import { FONT_A } from '../../layout/text-style.ts';
import { blankBitmap, bytesPerRow, isBlack, setBlack, type Bitmap } from '../../model/bitmap.ts';
import { bytesPerColumn, choiceOf, numberAt } from './commands.ts';

/** The functions of `GS ( L` and `GS 8 L`. */
const GRAPHICS = {
  printBuffered: [2, 50],
  bufferRows: 112,
  bufferColumns: 113,
  /** Each pair has the function for the printer's flash memory, and the one for its RAM. */
  storeRows: [67, 83],
  storeColumns: [68, 84],
  printStored: [69, 85],
};
/** A picture in several tones has one plane for each bit, and the first of them is the nearest in black and white. */
const FIRST_COLOUR = 49;
/** Wider than any paper, and narrow enough that no stream can make scaling slow. */
const MAX_SCALED_WIDTH_DOTS = 1024;

/** `'missing'` is a picture that the stream expects to find in the printer's memory. */
export type PictureToPrint = Bitmap | 'missing' | undefined;

function bitmapOf(widthDots: number, heightDots: number, isInk: (xDots: number, yDots: number) => boolean): Bitmap {
  const bitmap = blankBitmap(widthDots, heightDots);
  for (let yDots = 0; yDots < heightDots; yDots++) {
    for (let xDots = 0; xDots < widthDots; xDots++) if (isInk(xDots, yDots)) setBlack(bitmap, xDots, yDots);
  }
  return bitmap;
}

/** The height is cut to the data that there is, so that a false size cannot take up memory. */
function fromRows(data: Uint8Array, widthDots: number, heightDots: number): Bitmap {
  const stride = bytesPerRow(widthDots);
  const rows = stride === 0 ? 0 : Math.min(heightDots, Math.floor(data.length / stride));
  const bytes = data.slice(0, stride * rows);
  // The bits that pad a row may hold anything.
  const lastByteMask = 0xff << (stride * 8 - widthDots);
  for (let index = stride - 1; rows > 0 && index < bytes.length; index += stride) {
    bytes[index] = (bytes[index] ?? 0) & lastByteMask;
  }
  return { widthDots, heightDots: rows, bytes };
}

/** Columns run from left to right, and the top bit of each is uppermost. */
function fromColumns(data: Uint8Array, widthDots: number, heightDots: number): Bitmap {
  const columns = fromRows(data, heightDots, widthDots);
  if (columns.heightDots === 0) return blankBitmap(0, 0);
  return bitmapOf(columns.heightDots, heightDots, (xDots, yDots) => isBlack(columns, yDots, xDots));
}

export function scaled(bitmap: Bitmap, scaleX: number, scaleY: number): Bitmap {
  if (scaleX === 1 && scaleY === 1) return bitmap;
  const widthDots = Math.min(bitmap.widthDots * scaleX, MAX_SCALED_WIDTH_DOTS);
  return bitmapOf(widthDots, bitmap.heightDots * scaleY, (xDots, yDots) =>
    isBlack(bitmap, Math.floor(xDots / scaleX), Math.floor(yDots / scaleY)),
  );
}

/** The older commands have one bit for double width and one for double height. */
function scaledByMode(bitmap: Bitmap | undefined, mode: number): PictureToPrint {
  return bitmap ? scaled(bitmap, mode & 1 ? 2 : 1, mode & 2 ? 2 : 1) : 'missing';
}

/** `GS ( L` gives each scale as 1 or 2. */
function scaledByFactors(bitmap: Bitmap, factorX: number, factorY: number): Bitmap {
  return scaled(bitmap, factorX === 2 ? 2 : 1, factorY === 2 ? 2 : 1);
}

/** `ESC *`: a strip 24 dots high, which is part of a line as a character is. */
export function columnStrip(parameters: Uint8Array): Bitmap {
  const mode = numberAt(parameters, 0);
  const heightBytes = bytesPerColumn(mode);
  const strip = fromColumns(parameters.subarray(3), numberAt(parameters, 1, 2), heightBytes * 8);
  const isDoubleDensity = (mode & 1) !== 0;
  return scaled(strip, isDoubleDensity ? 1 : 2, 3 / heightBytes);
}

/** `ESC &`: characters that the stream draws itself, by the one that each replaces. None is larger than Font A. */
export function* ownCharacters(parameters: Uint8Array): Generator<[character: string, dots: Bitmap]> {
  const [heightBytes = 0, firstCode = 0, lastCode = 0] = parameters;
  for (let code = firstCode, index = 3; code <= lastCode; code++) {
    const widthDots = numberAt(parameters, index);
    const dots = fromColumns(parameters.subarray(index + 1), widthDots, heightBytes * 8);
    if (dots.widthDots <= FONT_A.widthDots && dots.heightDots <= FONT_A.heightDots) {
      yield [String.fromCharCode(code), dots];
    }
    index += 1 + widthDots * heightBytes;
  }
}

/** The commands for pictures that have a line to themselves, and the pictures that a stream stores for them. */
export class EscposPictures {
  readonly #stored = new Map<string, Bitmap>();
  #buffered: Bitmap | undefined;

  /** Gives what the command prints, if anything. */
  obey(name: string, parameters: Uint8Array): PictureToPrint {
    const at = (index: number, size = 1): number => numberAt(parameters, index, size);
    switch (name) {
      case 'GS v':
        return scaledByMode(fromRows(parameters.subarray(6), at(2, 2) * 8, at(4, 2)), choiceOf(at(1)));
      case 'GS Q':
        return scaledByMode(fromColumns(parameters.subarray(6), at(2, 2), at(4, 2) * 8), choiceOf(at(1)));
      case 'GS *':
        this.#stored.set('downloaded', fromColumns(parameters.subarray(2), at(0) * 8, at(1) * 8));
        return undefined;
      case 'GS /':
        return scaledByMode(this.#stored.get('downloaded'), choiceOf(at(0)));
      case 'FS q':
        this.#storeNumbered(parameters);
        return undefined;
      case 'FS p':
        return scaledByMode(this.#stored.get(`number ${at(0)}`), choiceOf(at(1)));
      case 'GS ( L':
      case 'GS 8 L':
        return this.#obeyGraphics(at(1), parameters.subarray(2));
      default:
        return undefined;
    }
  }

  #storeNumbered(parameters: Uint8Array): void {
    for (let number = 1, index = 1; number <= numberAt(parameters, 0); number++) {
      const widthDots = numberAt(parameters, index, 2) * 8;
      const heightDots = numberAt(parameters, index + 2, 2) * 8;
      this.#stored.set(`number ${number}`, fromColumns(parameters.subarray(index + 4), widthDots, heightDots));
      index += 4 + (widthDots * heightDots) / 8;
    }
  }

  #obeyGraphics(graphicsFunction: number, parameters: Uint8Array): PictureToPrint {
    const at = (index: number, size = 1): number => numberAt(parameters, index, size);
    if (graphicsFunction === GRAPHICS.bufferRows || graphicsFunction === GRAPHICS.bufferColumns) {
      // Tone, two scales, colour, width, height, data.
      if (this.#buffered && at(3) !== FIRST_COLOUR) return undefined;
      const read = graphicsFunction === GRAPHICS.bufferRows ? fromRows : fromColumns;
      this.#buffered = scaledByFactors(read(parameters.subarray(8), at(4, 2), at(6, 2)), at(1), at(2));
    } else if (GRAPHICS.printBuffered.includes(graphicsFunction)) {
      const picture = this.#buffered;
      this.#buffered = undefined;
      return picture;
    } else if ([...GRAPHICS.storeRows, ...GRAPHICS.storeColumns].includes(graphicsFunction)) {
      // Tone, a key of two bytes, the number of colours, width, height, the first colour, its data.
      const read = GRAPHICS.storeRows.includes(graphicsFunction) ? fromRows : fromColumns;
      this.#stored.set(`key ${at(1, 2)}`, read(parameters.subarray(9), at(4, 2), at(6, 2)));
    } else if (GRAPHICS.printStored.includes(graphicsFunction)) {
      // The key, then two scales.
      const picture = this.#stored.get(`key ${at(0, 2)}`);
      return picture ? scaledByFactors(picture, at(2), at(3)) : 'missing';
    }
    return undefined;
  }
}

import { bwipp_encode, type Encoded, type Encoder, type Slice } from 'bwipp';
import { msg } from '../messages/message.ts';
import { blankBitmap, bytesPerRow, setBlack, type Bitmap } from '../model/bitmap.ts';
import { messageOf, OposError } from '../model/error.ts';
import { refuseAsTooLong } from './data-rules.ts';
import type { Name } from './plan.ts';

/** How bwip-js says that data does not fit a symbol. One GS1 field that is too long is another matter. */
const TOO_LONG = /^bwipp\.(?!GS1value)\w*(TooLong|TooLarge|TooMuch|NoValidSymbol|Capacity)/i;

/** Runs a bwip-js encoder on `bytes`, a string of one character per byte. Carets mean nothing unless `options` say so. */
export function runEncoder(name: Name, encoder: Encoder, bytes: string, options: object = {}): Encoded {
  try {
    return bwipp_encode(null, encoder, bytes, { ...options, binarytext: true }, true)[0];
  } catch (cause) {
    if (TOO_LONG.test(messageOf(cause))) refuseAsTooLong(name);
    throw new OposError(
      'invalid',
      msg('{name} cannot hold this data. Check it, or choose another barcode.', { name }),
      { cause },
    );
  }
}

export function numbersOf({ b: items, o: offset, length }: Slice): number[] {
  return items.slice(offset, offset + length);
}

function sumOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}

/** The widths of bar, space, bar... from the first bar to the last. */
export function elementWidths(encoded: Encoded): number[] {
  const widths = numbersOf(encoded.get('sbs'));
  // An encoder marks a leading space with a bar of no width.
  if (widths[0] === 0) widths.splice(0, 2);
  if (widths.length % 2 === 0) widths.pop();
  return widths;
}

export function drawElements(widths: readonly number[]): Bitmap {
  const row = blankBitmap(sumOf(widths), 1);
  let left = 0;
  widths.forEach((width, index) => {
    if (index % 2 === 0) for (let x = left; x < left + width; x++) setBlack(row, x, 0);
    left += width;
  });
  return row;
}

export function drawLinear(name: Name, encoder: Encoder, bytes: string, options?: object): Bitmap {
  return drawElements(elementWidths(runEncoder(name, encoder, bytes, options)));
}

export function drawMatrix(name: Name, encoder: Encoder, bytes: string, options?: object): Bitmap {
  const encoded = runEncoder(name, encoder, bytes, options);
  const width = encoded.get('pixx');
  const cells = numbersOf(encoded.get('pixs'));
  const stacked = encoded.get('rowheights');
  const rowHeights = stacked ? numbersOf(stacked) : new Array<number>(cells.length / width).fill(1);
  const matrix = blankBitmap(width, sumOf(rowHeights));
  const stride = bytesPerRow(width);
  let top = 0;
  rowHeights.forEach((height, row) => {
    for (let x = 0; x < width; x++) if (cells[row * width + x] === 1) setBlack(matrix, x, top);
    for (let y = top + 1; y < top + height; y++) matrix.bytes.copyWithin(y * stride, top * stride, (top + 1) * stride);
    top += height;
  });
  return matrix;
}

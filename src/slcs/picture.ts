import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';
import { concatBytes, latin1Bytes } from '../model/bytes.ts';
import { wholeArea, type Area } from './area.ts';
import { MAX_BAND_PLAIN_BYTES, MAX_COMMAND_BYTES } from './wire-page.ts';
import { runLengthEncode } from './run-length.ts';

/** A blank stretch this long costs more inside a band, even compressed, than the header of the next band. */
const BAND_BREAK_BYTES = 1500;

type Coding = 'plain' | 'run-length';

const PLAIN = 'LD';
const RUN_LENGTH_BLACK = 'LCR\0';

function inkOfRow({ widthDots, bytes }: Bitmap, { leftByte, rightByte }: Area, yDots: number): Area | undefined {
  const rowStart = yDots * bytesPerRow(widthDots);
  while (leftByte < rightByte && bytes[rowStart + leftByte] === 0) leftByte++;
  while (leftByte < rightByte && bytes[rowStart + rightByte - 1] === 0) rightByte--;
  return leftByte < rightByte ? { leftByte, rightByte, topDots: yDots, bottomDots: yDots + 1 } : undefined;
}

function extend(band: Area, row: Area): Area | undefined {
  const leftByte = Math.min(band.leftByte, row.leftByte);
  const rightByte = Math.max(band.rightByte, row.rightByte);
  const widthBytes = rightByte - leftByte;
  if (widthBytes * (row.bottomDots - band.topDots) > MAX_BAND_PLAIN_BYTES) return undefined;
  if (widthBytes * (row.topDots - band.bottomDots) > BAND_BREAK_BYTES) return undefined;
  return { leftByte, rightByte, topDots: band.topDots, bottomDots: row.bottomDots };
}

function inkedBands(bitmap: Bitmap, area: Area): Area[] {
  const bands: Area[] = [];
  for (let yDots = area.topDots; yDots < area.bottomDots; yDots++) {
    const row = inkOfRow(bitmap, area, yDots);
    if (!row) continue;
    const last = bands.at(-1);
    const extended = last && extend(last, row);
    if (extended) bands[bands.length - 1] = extended;
    else bands.push(row);
  }
  return bands;
}

/** Reused for every band, since allocating took longer than encoding. A photo has dozens of bands. */
const plainScratch = new Uint8Array(MAX_BAND_PLAIN_BYTES);
const codedScratch = new Uint8Array(2 * MAX_BAND_PLAIN_BYTES);

function plainRows({ widthDots, bytes }: Bitmap, { leftByte, rightByte, topDots, bottomDots }: Area): Uint8Array {
  const stride = bytesPerRow(widthDots);
  const widthBytes = rightByte - leftByte;
  if (widthBytes === stride) return bytes.subarray(topDots * stride, bottomDots * stride);
  // Most rows are a few bytes long, and quicker to copy one by one than through a view.
  let length = 0;
  for (let rowStart = topDots * stride; rowStart < bottomDots * stride; rowStart += stride) {
    for (let column = leftByte; column < rightByte; column++) plainScratch[length++] = bytes[rowStart + column] ?? 0;
  }
  return plainScratch.subarray(0, length);
}

/** The pieces of a picture command, good until the next is made. */
function bandPieces(bitmap: Bitmap, band: Area, coding?: Coding): [header: Uint8Array, data: Uint8Array] {
  const plain = plainRows(bitmap, band);
  const coded = codedScratch.subarray(0, runLengthEncode(plain, codedScratch));
  const isCodedShorter = RUN_LENGTH_BLACK.length + coded.length < PLAIN.length + plain.length;
  const isCoded = coding ? coding === 'run-length' : isCodedShorter;
  const { leftByte, rightByte, topDots, bottomDots } = band;
  let header = isCoded ? RUN_LENGTH_BLACK : PLAIN;
  for (const value of [leftByte * 8, topDots, rightByte - leftByte, bottomDots - topDots]) {
    header += String.fromCharCode(value & 0xff, value >> 8);
  }
  return [latin1Bytes(header), isCoded ? coded : plain];
}

/** One picture command in a set coding, for an area no larger than a band. */
export function encodeBand(bitmap: Bitmap, band: Area, coding: Coding): Uint8Array {
  return concatBytes(bandPieces(bitmap, band, coding));
}

/**
 * Picture commands for the ink in an area, each in the shorter coding. They start on byte columns and do not overlap.
 */
export function encodePicture(bitmap: Bitmap, area: Area = wholeArea(bitmap)): Uint8Array[] {
  return inkedBands(bitmap, area).flatMap((band) => {
    const [header, data] = bandPieces(bitmap, band);
    if (header.length + data.length <= MAX_COMMAND_BYTES) return [concatBytes([header, data])];
    const middleDots = (band.topDots + band.bottomDots) >> 1;
    return [
      ...encodePicture(bitmap, { ...band, bottomDots: middleDots }),
      ...encodePicture(bitmap, { ...band, topDots: middleDots }),
    ];
  });
}

import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';
import { concatBytes, latin1Bytes } from '../model/bytes.ts';
import { MAX_BAND_PLAIN_BYTES, MAX_COMMAND_BYTES } from './band-size.ts';
import { runLengthEncode } from './run-length.ts';

/** A rectangle of a bitmap on byte columns. The right and bottom edges are outside it. */
export interface Area {
  readonly leftByte: number;
  readonly rightByte: number;
  readonly topDots: number;
  readonly bottomDots: number;
}

/** A blank stretch this long costs more inside a band, even compressed, than the header of the next band. */
const BAND_BREAK_BYTES = 1500;

const PLAIN = 'LD';
const RUN_LENGTH_BLACK = 'LCR\0';

export function wholeArea({ widthDots, heightDots }: Bitmap): Area {
  return { leftByte: 0, rightByte: bytesPerRow(widthDots), topDots: 0, bottomDots: heightDots };
}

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

/** One picture command, in the shorter coding unless one is named. */
export function encodeBand({ widthDots, bytes }: Bitmap, area: Area, coding?: 'plain' | 'run-length'): Uint8Array {
  const { leftByte, rightByte, topDots, bottomDots } = area;
  const widthBytes = rightByte - leftByte;
  const heightDots = bottomDots - topDots;
  const plain = new Uint8Array(widthBytes * heightDots);
  for (let row = 0; row < heightDots; row++) {
    const start = (topDots + row) * bytesPerRow(widthDots) + leftByte;
    plain.set(bytes.subarray(start, start + widthBytes), row * widthBytes);
  }
  const coded = runLengthEncode(plain);
  const isCodedShorter = RUN_LENGTH_BLACK.length + coded.length < PLAIN.length + plain.length;
  const isCoded = coding ? coding === 'run-length' : isCodedShorter;
  const lowByteFirst = [leftByte * 8, topDots, widthBytes, heightDots].flatMap((value) => [value & 0xff, value >> 8]);
  return concatBytes([
    latin1Bytes(isCoded ? RUN_LENGTH_BLACK : PLAIN),
    Uint8Array.from(lowByteFirst),
    isCoded ? coded : plain,
  ]);
}

/** Picture commands for the ink in an area. They start on byte columns and do not overlap. */
export function encodePicture(bitmap: Bitmap, area: Area = wholeArea(bitmap)): Uint8Array[] {
  return inkedBands(bitmap, area).flatMap((band) => {
    const encoded = encodeBand(bitmap, band);
    if (encoded.length <= MAX_COMMAND_BYTES) return [encoded];
    const middleDots = (band.topDots + band.bottomDots) >> 1;
    return [
      ...encodePicture(bitmap, { ...band, bottomDots: middleDots }),
      ...encodePicture(bitmap, { ...band, topDots: middleDots }),
    ];
  });
}

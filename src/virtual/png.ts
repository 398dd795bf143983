import { zlibSync } from 'fflate';
import { blankBitmap, bytesPerRow, type Bitmap } from '../model/bitmap.ts';
import { concatBytes, latin1Bytes } from '../model/bytes.ts';
import { DOTS_PER_MM } from '../model/paper.ts';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** The picture is one bit deep, grey, deflated, plainly filtered, not interlaced. */
const ONE_BIT_GREY = [1, 0, 0, 0, 0];
const PER_METRE = 1;
const CRC_POLYNOMIAL = 0xedb88320;

function bigEndian(value: number): number[] {
  return [value >>> 24, (value >>> 16) & 0xff, (value >>> 8) & 0xff, value & 0xff];
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (CRC_POLYNOMIAL & -(crc & 1));
  }
  return ~crc;
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = concatBytes([latin1Bytes(type), new Uint8Array(data)]);
  return concatBytes([Uint8Array.from(bigEndian(data.length)), body, Uint8Array.from(bigEndian(crc32(body)))]);
}

/** A 1-bit PNG that carries the head's resolution. PNG has no empty picture, so no paper gives one white row. */
export function bitmapToPng(bitmap: Bitmap): Uint8Array<ArrayBuffer> {
  const { widthDots, heightDots, bytes } = bitmap.heightDots > 0 ? bitmap : blankBitmap(bitmap.widthDots, 1);
  const stride = bytesPerRow(widthDots);
  // Each row starts with a zero for "no filter", and in PNG 1 is white.
  const rows = new Uint8Array((stride + 1) * heightDots);
  for (let row = 0; row < heightDots; row++) {
    for (let index = row * stride; index < (row + 1) * stride; index++) rows[index + row + 1] = ~(bytes[index] ?? 0);
  }
  const dotsPerMetre = bigEndian(DOTS_PER_MM * 1000);
  return new Uint8Array(
    concatBytes([
      latin1Bytes(SIGNATURE),
      chunk('IHDR', [...bigEndian(widthDots), ...bigEndian(heightDots), ...ONE_BIT_GREY]),
      chunk('pHYs', [...dotsPerMetre, ...dotsPerMetre, PER_METRE]),
      chunk('IDAT', zlibSync(rows)),
      chunk('IEND', []),
    ]),
  );
}

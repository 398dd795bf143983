import { blankBitmap, bytesPerRow, setBlack, type Bitmap } from '../model/bitmap.ts';
import { bottomOf, box, intersection, rightOf, turnedSize, type Box, type Rotation } from '../model/box.ts';

/** Paints the part of `area` that lies on the bitmap. */
export function fill(bitmap: Bitmap, area: Box, color: 'black' | 'white' | 'inverse' = 'black'): void {
  const inside = intersection(area, box(0, 0, bitmap.widthDots, bitmap.heightDots));
  if (!inside) return;
  const { bytes } = bitmap;
  const stride = bytesPerRow(bitmap.widthDots);
  const rightDots = rightOf(inside);
  const end = bottomOf(inside) * stride;
  for (let column = inside.xDots >> 3; column * 8 < rightDots; column++) {
    const mask = (0xff >> Math.max(0, inside.xDots - column * 8)) & ~(0xff >> Math.min(8, rightDots - column * 8));
    const kept = color === 'inverse' ? 0xff : ~mask;
    const flipped = color === 'white' ? 0 : mask;
    for (let index = inside.yDots * stride + column; index < end; index += stride) {
      bytes[index] = ((bytes[index] ?? 0) & kept) ^ flipped;
    }
  }
}

export function rotate(bitmap: Bitmap, rotation: Rotation): Bitmap {
  if (rotation === 0) return bitmap;
  const { widthDots, heightDots } = turnedSize(bitmap, rotation);
  const turned = blankBitmap(widthDots, heightDots);
  const stride = bytesPerRow(bitmap.widthDots);
  for (let y = 0; y < bitmap.heightDots; y++) {
    for (let column = 0; column < stride; column++) {
      const byte = bitmap.bytes[y * stride + column] ?? 0;
      for (let x = column * 8, bits = byte; bits & 0xff; x++, bits <<= 1) {
        if (!(bits & 0x80)) continue;
        if (rotation === 90) setBlack(turned, widthDots - 1 - y, x);
        else if (rotation === 180) setBlack(turned, widthDots - 1 - x, heightDots - 1 - y);
        else setBlack(turned, y, heightDots - 1 - x);
      }
    }
  }
  return turned;
}

/** A 1-bit picture. Rows run top to bottom and are padded to whole bytes; the top bit is leftmost; 1 is black. */
export interface Bitmap {
  readonly widthDots: number;
  readonly heightDots: number;
  readonly bytes: Uint8Array;
}

export function bytesPerRow(widthDots: number): number {
  return (widthDots + 7) >> 3;
}

export function blankBitmap(widthDots: number, heightDots: number): Bitmap {
  return { widthDots, heightDots, bytes: new Uint8Array(bytesPerRow(widthDots) * heightDots) };
}

export function isBlack({ widthDots, bytes }: Bitmap, xDots: number, yDots: number): boolean {
  return ((bytes[yDots * bytesPerRow(widthDots) + (xDots >> 3)] ?? 0) & (0x80 >> (xDots & 7))) !== 0;
}

export function setBlack({ widthDots, bytes }: Bitmap, xDots: number, yDots: number): void {
  const index = yDots * bytesPerRow(widthDots) + (xDots >> 3);
  bytes[index] = (bytes[index] ?? 0) | (0x80 >> (xDots & 7));
}

export function isRowBlank({ widthDots, bytes }: Bitmap, yDots: number): boolean {
  const stride = bytesPerRow(widthDots);
  return bytes.subarray(yDots * stride, (yDots + 1) * stride).every((byte) => byte === 0);
}

/** A copy of some rows, with a buffer of its own. */
export function sliceRows({ widthDots, bytes }: Bitmap, topDots: number, bottomDots: number): Bitmap {
  const stride = bytesPerRow(widthDots);
  return { widthDots, heightDots: bottomDots - topDots, bytes: bytes.slice(topDots * stride, bottomDots * stride) };
}

/** Joins pictures of one width, top to bottom. */
export function stackBitmaps(widthDots: number, bitmaps: readonly Bitmap[]): Bitmap {
  const stack = blankBitmap(
    widthDots,
    bitmaps.reduce((sum, { heightDots }) => sum + heightDots, 0),
  );
  let offset = 0;
  for (const { bytes } of bitmaps) {
    stack.bytes.set(bytes, offset);
    offset += bytes.length;
  }
  return stack;
}

import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';

/** A rectangle of a bitmap on byte columns. The right and bottom edges are outside it. */
export interface Area {
  readonly leftByte: number;
  readonly rightByte: number;
  readonly topDots: number;
  readonly bottomDots: number;
}

export function wholeArea({ widthDots, heightDots }: Bitmap): Area {
  return { leftByte: 0, rightByte: bytesPerRow(widthDots), topDots: 0, bottomDots: heightDots };
}

export function plainBytesOf({ leftByte, rightByte, topDots, bottomDots }: Area): number {
  return (rightByte - leftByte) * (bottomDots - topDots);
}

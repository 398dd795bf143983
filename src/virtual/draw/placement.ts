import { blankBitmap, type Bitmap } from '../../model/bitmap.ts';
import type { Drawing } from '../image-buffer.ts';
import { turn } from '../paint.ts';
import { Refusal } from '../problems.ts';
import { LONGEST_PAGE_DOTS } from '../settings.ts';

export interface Spot {
  readonly xDots: number;
  readonly yDots: number;
}

export function blankDrawing(widthDots: number, heightDots: number): Bitmap {
  if (Math.max(widthDots, heightDots) <= LONGEST_PAGE_DOTS) return blankBitmap(widthDots, heightDots);
  throw new Refusal('off-page', `At ${widthDots} x ${heightDots} dots it is larger than any page.`);
}

/** Turns a bitmap clockwise about one of its own points, and puts that point at `origin`. */
export function placeTurned(
  bitmap: Bitmap,
  pivot: Spot,
  quarterTurns: number,
  origin: Spot,
): Pick<Drawing, 'bitmap' | 'xDots' | 'yDots'> {
  if (quarterTurns === 0) return { bitmap, xDots: origin.xDots - pivot.xDots, yDots: origin.yDots - pivot.yDots };
  const turnedPivot = { xDots: bitmap.heightDots - pivot.yDots, yDots: pivot.xDots };
  return placeTurned(turn(bitmap, 1), turnedPivot, quarterTurns - 1, origin);
}

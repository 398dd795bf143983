import type { Bitmap } from '../model/bitmap.ts';

export interface Input {
  /** The symbology's name, for messages. */
  readonly name: string;
  readonly data: string;
  /** Each character of `data` stands for a byte. */
  readonly isBinary: boolean;
  readonly maxWidthModules: number | undefined;
}

export type Size = Pick<Bitmap, 'widthDots' | 'heightDots'>;

/** Data that has passed its symbology's rules. It may still prove too long when it is drawn or measured. */
export interface Plan {
  readonly text: string;
  readonly draw: () => Bitmap;
  /** The size of what `draw` gives, where there is a faster way to it. */
  readonly measure?: () => Size;
  /** Which digit, capital or small letter stands in a place has no bearing on the size. */
  readonly isSizedByPattern?: boolean;
}

export function oneRow(widthModules: number): () => Size {
  return () => ({ widthDots: widthModules, heightDots: 1 });
}

import type { Message } from '../messages/message.ts';
import type { BarcodeSymbol, Symbology } from '../model/barcode.ts';
import type { Bitmap } from '../model/bitmap.ts';
import type { BarcodeRequest } from './request.ts';

/** A symbology's name, for messages. */
export type Name = string | Message;

export interface Input extends Pick<BarcodeRequest, 'maxWidthModules' | 'errorLevel' | 'isComputed'> {
  readonly name: Name;
  readonly data: string;
  /** Each character of `data` stands for a byte. */
  readonly isBinary: boolean;
}

export type Size = Pick<Bitmap, 'widthDots' | 'heightDots'>;

/** How to draw data that has passed its symbology's rules. It may still prove too long when it is drawn or measured. */
export interface SymbolPlan extends Pick<BarcodeSymbol, 'text' | 'addOn' | 'wideElements' | 'doubt'> {
  /** The symbology to draw, where the data decides it. */
  readonly symbology?: Symbology;
  readonly draw: () => Bitmap;
  /** The size of what `draw` gives, where there is a faster way to it. */
  readonly measure?: () => Size;
  /** Symbols of one symbology that share this key have the same size, so only the first is measured. */
  readonly sizeKey?: string;
}

/** A size key for where it makes no difference which digit, capital or small letter stands in a place. */
export function patternOf(data: string): string {
  return data.replace(/\d/g, '0').replace(/[A-Z]/g, 'A').replace(/[a-z]/g, 'a');
}

export function oneRow(widthModules: number): () => Size {
  return () => ({ widthDots: widthModules, heightDots: 1 });
}

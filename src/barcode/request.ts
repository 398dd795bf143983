import type { Message } from '../messages/message.ts';
import type { BarcodeSymbol, Symbology } from '../model/barcode.ts';

export interface BarcodeRequest {
  readonly symbology: Symbology;
  readonly data: string | Uint8Array;
  /** The width to aim for, without quiet zones. Only PDF417 and DataBar Expanded Stacked can change their shape. */
  readonly maxWidthModules?: number;
  /** A QR Code's error correction. When absent it is M or better, and L only for data that fits no other way. */
  readonly errorLevel?: 'L' | 'M' | 'Q' | 'H';
  /** The data was put together by a template, so a last digit that looks like a check digit is one by chance. */
  readonly isComputed?: boolean;
}

/** A symbol that has been measured but not drawn. */
export interface MeasuredSymbol extends Omit<BarcodeSymbol, 'modules'> {
  readonly widthModules: number;
  readonly heightModules: number;
}

/** The size that a symbol would have, or why there can be none. */
export type BarcodeCheck = MeasuredSymbol | { readonly error: string; readonly wording: Message };

/** The most that any symbology holds: 7,089 digits, in a QR code. */
export const MAX_DATA_LENGTH = 7089;

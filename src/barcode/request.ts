import type { BarcodeSymbol, Symbology } from '../model/barcode.ts';

export interface BarcodeRequest {
  readonly symbology: Symbology;
  readonly data: string | Uint8Array;
  /** A wish, quiet zones apart. Only PDF417 and DataBar Expanded Stacked can follow it. */
  readonly maxWidthModules?: number;
}

export interface BarcodeSize extends Pick<BarcodeSymbol, 'shape' | 'quietModules'> {
  readonly widthModules: number;
  readonly heightModules: number;
}

/** The size that a symbol would have, or why there can be none. */
export type BarcodeCheck = BarcodeSize | { readonly error: string };

/** The most that any symbology holds: 7,089 digits, in a QR code. */
export const MAX_DATA_LENGTH = 7089;

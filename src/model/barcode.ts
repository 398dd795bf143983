import type { Bitmap } from './bitmap.ts';

export const SYMBOLOGIES = [
  'upca',
  'upce',
  'ean8',
  'ean13',
  'itf',
  'codabar',
  'code39',
  'code93',
  'code128',
  'code128-parsed',
  'databar',
  'databar-expanded',
  'databar-stacked',
  'databar-expanded-stacked',
  'pdf417',
  'maxicode',
  'datamatrix',
  'qr',
  'aztec',
] as const;

export type Symbology = (typeof SYMBOLOGIES)[number];

/** `standard` gives EAN and UPC long guard bars with grouped digits between them, and is `below` for the others. */
export const CAPTION_POSITIONS = ['none', 'above', 'below', 'standard'] as const;

export type CaptionPosition = (typeof CAPTION_POSITIONS)[number];

/** An encoded barcode that has no size on paper yet. */
export interface BarcodeSymbol {
  readonly symbology: Symbology;
  /**
   * `linear`: one row of modules, drawn to any height.
   * `matrix`: square modules, so the width settles the height.
   * `fixed`: already in dots, because the standard fixes its size.
   */
  readonly shape: 'linear' | 'matrix' | 'fixed';
  /** One pixel per module, without quiet zones. */
  readonly modules: Bitmap;
  /** Blank modules needed on each side; for all but `linear`, above and below too. */
  readonly quietModules: number;
  /** What a person reads beside the symbol: printable characters only, check digit included. */
  readonly text: string;
}

import type { Message } from '../messages/message.ts';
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
  'gs1-128',
  'gs1-datamatrix',
  'gs1-qr',
  'gtin',
  'itf14',
  'swiss-qr',
] as const;

export type Symbology = (typeof SYMBOLOGIES)[number];

/** `standard` gives EAN and UPC long guard bars with grouped digits between them, and is `below` for the others. */
export const CAPTION_POSITIONS = ['none', 'above', 'below', 'standard'] as const;

export type CaptionPosition = (typeof CAPTION_POSITIONS)[number];

/** A wide element of ITF, Codabar or Code 39, as it is encoded. */
export const WIDE_MODULES = 3;
/** The space between an EAN or UPC and its add-on. */
export const ADD_ON_GAP_MODULES = 9;

/** An encoded barcode that has no size on paper yet. */
export interface BarcodeSymbol {
  /** Never `gtin`, which has become an EAN or a UPC by now. */
  readonly symbology: Symbology;
  /**
   * `linear`: one row of modules, drawn to any height.
   * `matrix`: square modules, so the width settles the height.
   * `fixed`: already in dots, because the standard fixes its size.
   */
  readonly shape: 'linear' | 'matrix' | 'fixed';
  /** The symbol at one pixel per module, without quiet zones. */
  readonly modules: Bitmap;
  /** Blank modules needed on each side; for all but `linear`, above and below too. */
  readonly quietModules: number;
  /** What a person reads beside the symbol: printable characters only, check digit included. */
  readonly text: string;
  /** The digits of an EAN's or UPC's add-on. Its bars end `modules`, and it ends `text` after a space. */
  readonly addOn?: string;
  /** In a symbology of narrow and wide elements, how many of the bars and spaces are wide. */
  readonly wideElements?: number;
  /** Set once layout has made the wide elements narrower. `modules` then has one pixel per dot. */
  readonly elementDots?: { readonly narrow: number; readonly wide: number };
  /** Why a scanner may not read what the caller meant, as a sentence for a warning. */
  readonly doubt?: Message;
}

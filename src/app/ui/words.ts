import type { Symbology } from '../../index.ts';
import { msg, verbatim, type Message } from '../../messages/message.ts';
import { say } from '../language.ts';

/** A message, or text that needs no translating: a user's own, or what `t` gave while rendering. */
export type Words = Message | string;

export function shownAs(words: Words): string {
  return typeof words === 'string' ? words : say(words);
}

export const FONT_NAMES = {
  sans: msg('Sans'),
  condensed: msg('Narrow'),
  serif: msg('Serif'),
  mono: msg('Typewriter'),
} as const;

/** The usual kinds first. */
export const BARCODE_NAMES: Readonly<Record<Symbology, Message>> = {
  gtin: msg('Product barcode (EAN, UPC or ISBN)'),
  code128: msg('Any letters and digits (Code 128)'),
  qr: verbatim('QR Code'),
  'gs1-128': msg('Carton or pallet (GS1-128)'),
  'gs1-datamatrix': verbatim('GS1 DataMatrix'),
  'gs1-qr': verbatim('GS1 QR Code'),
  itf14: msg('Carton (ITF-14)'),
  'swiss-qr': msg('Swiss QR-bill'),
  itf: verbatim('ITF'),
  datamatrix: verbatim('Data Matrix'),
  code39: verbatim('Code 39'),
  ean13: verbatim('EAN-13'),
  ean8: verbatim('EAN-8'),
  upca: verbatim('UPC-A'),
  upce: verbatim('UPC-E'),
  aztec: verbatim('Aztec'),
  codabar: verbatim('Codabar'),
  code93: verbatim('Code 93'),
  'code128-parsed': msg('Code 128, with code sets'),
  databar: verbatim('GS1 DataBar'),
  'databar-expanded': verbatim('GS1 DataBar Expanded'),
  'databar-expanded-stacked': verbatim('GS1 DataBar Expanded Stacked'),
  'databar-stacked': verbatim('GS1 DataBar Stacked'),
  maxicode: verbatim('MaxiCode'),
  pdf417: verbatim('PDF417'),
};

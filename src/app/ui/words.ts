import type { Symbology } from '../../index.ts';

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;
}

export const FONT_NAMES = { sans: 'Sans', condensed: 'Narrow', serif: 'Serif', mono: 'Typewriter' } as const;

/** The usual kinds first. */
export const BARCODE_NAMES: Readonly<Record<Symbology, string>> = {
  gtin: 'Product barcode (EAN, UPC or ISBN)',
  code128: 'Any letters and digits (Code 128)',
  qr: 'QR Code',
  'gs1-128': 'Carton or pallet (GS1-128)',
  'gs1-datamatrix': 'GS1 DataMatrix',
  'gs1-qr': 'GS1 QR Code',
  itf: 'ITF, or ITF-14',
  datamatrix: 'Data Matrix',
  code39: 'Code 39',
  ean13: 'EAN-13',
  ean8: 'EAN-8',
  upca: 'UPC-A',
  upce: 'UPC-E',
  aztec: 'Aztec',
  codabar: 'Codabar',
  code93: 'Code 93',
  'code128-parsed': 'Code 128, with code sets',
  databar: 'GS1 DataBar',
  'databar-expanded': 'GS1 DataBar Expanded',
  'databar-expanded-stacked': 'GS1 DataBar Expanded Stacked',
  'databar-stacked': 'GS1 DataBar Stacked',
  maxicode: 'MaxiCode',
  pdf417: 'PDF417',
};

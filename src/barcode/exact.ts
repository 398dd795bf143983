// Encodes for a printer language, whose commands have already settled the data, the check digits and the size.
import {
  bwipp_azteccode,
  bwipp_code11,
  bwipp_code128,
  bwipp_code2of5,
  bwipp_code39,
  bwipp_code93,
  bwipp_datamatrix,
  bwipp_ean13,
  bwipp_ean2,
  bwipp_ean5,
  bwipp_ean8,
  bwipp_interleaved2of5,
  bwipp_micropdf417,
  bwipp_msi,
  bwipp_onecode,
  bwipp_pdf417,
  bwipp_planet,
  bwipp_postnet,
  bwipp_qrcode,
  bwipp_rationalizedCodabar,
  bwipp_upca,
  bwipp_upce,
} from 'bwipp';
import type { Bitmap } from '../model/bitmap.ts';
import { refuseAsTooLong } from './data-rules.ts';
import { drawMatrix, elementWidths, numbersOf, runEncoder } from './modules.ts';

const LINEAR = {
  codabar: bwipp_rationalizedCodabar,
  code11: bwipp_code11,
  code128: bwipp_code128,
  code2of5: bwipp_code2of5,
  code39: bwipp_code39,
  code93: bwipp_code93,
  ean13: bwipp_ean13,
  ean2: bwipp_ean2,
  ean5: bwipp_ean5,
  ean8: bwipp_ean8,
  interleaved2of5: bwipp_interleaved2of5,
  msi: bwipp_msi,
  upca: bwipp_upca,
  upce: bwipp_upce,
};
/** Their data is in the heights of the bars. */
const POSTAL = { onecode: bwipp_onecode, planet: bwipp_planet, postnet: bwipp_postnet };
const MATRIX = {
  azteccode: bwipp_azteccode,
  datamatrix: bwipp_datamatrix,
  micropdf417: bwipp_micropdf417,
  pdf417: bwipp_pdf417,
  qrcode: bwipp_qrcode,
};
const ENCODERS = { ...LINEAR, ...POSTAL, ...MATRIX };

export interface ExactRequest {
  readonly encoder: keyof typeof ENCODERS;
  /** One character for each byte. */
  readonly data: string;
  /** The encoder's options, under the names that bwip-js gives them. */
  readonly options?: object;
  /** A symbol with more rows than this is refused. */
  readonly maxRows?: number;
}

export interface Bars {
  /** The widths of the bars and spaces in turn, in modules. */
  readonly widths: readonly number[];
  /** Where each bar of a postal code starts and ends, as shares of the height from the top. */
  readonly reaches?: readonly (readonly [top: number, bottom: number])[];
}

export type ExactSymbol = Bars | { readonly modules: Bitmap };

export function encodeExactly({ encoder: name, data, options, maxRows = Infinity }: ExactRequest): ExactSymbol {
  if (name in MATRIX) {
    const modules = drawMatrix(name, ENCODERS[name], data, options);
    return modules.heightDots > maxRows ? refuseAsTooLong(name) : { modules };
  }
  const encoded = runEncoder(name, ENCODERS[name], data, options);
  const widths = elementWidths(encoded);
  if (name in LINEAR) return { widths };
  const [heights, feet] = [numbersOf(encoded.get('bhs')), numbersOf(encoded.get('bbs'))];
  const fullHeight = Math.max(...heights);
  const reaches = heights.map((height, bar) => {
    const bottom = 1 - (feet[bar] ?? 0) / fullHeight;
    return [bottom - height / fullHeight, bottom] as const;
  });
  return { widths, reaches };
}

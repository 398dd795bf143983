/** The encoders inside bwip-js: see .tools/bwipp-plugin.ts. */
declare module 'bwipp' {
  export type Encoder = () => void;

  /** A PostScript array: `length` items of `b`, from offset `o`. */
  export interface Slice {
    readonly b: readonly number[];
    readonly o: number;
    readonly length: number;
  }

  /** What an encoder would hand to its renderer. */
  export interface Encoded {
    get(key: 'pixx'): number;
    get(key: 'sbs' | 'bhs' | 'bbs' | 'pixs'): Slice;
    get(key: 'rowheights'): Slice | undefined;
  }

  export function bwipp_encode(canvas: null, encoder: Encoder, text: string, options: object, raw: true): [Encoded];

  export const bwipp_azteccode: Encoder;
  export const bwipp_code11: Encoder;
  export const bwipp_code128: Encoder;
  export const bwipp_code2of5: Encoder;
  export const bwipp_code39: Encoder;
  export const bwipp_code93: Encoder;
  export const bwipp_code93ext: Encoder;
  export const bwipp_databarexpanded: Encoder;
  export const bwipp_databaromni: Encoder;
  export const bwipp_datamatrix: Encoder;
  export const bwipp_ean13: Encoder;
  export const bwipp_ean2: Encoder;
  export const bwipp_ean5: Encoder;
  export const bwipp_ean8: Encoder;
  export const bwipp_gs1_128: Encoder;
  export const bwipp_gs1datamatrix: Encoder;
  export const bwipp_gs1qrcode: Encoder;
  export const bwipp_interleaved2of5: Encoder;
  export const bwipp_maxicode: Encoder;
  export const bwipp_micropdf417: Encoder;
  export const bwipp_msi: Encoder;
  export const bwipp_onecode: Encoder;
  export const bwipp_pdf417: Encoder;
  export const bwipp_planet: Encoder;
  export const bwipp_postnet: Encoder;
  export const bwipp_qrcode: Encoder;
  export const bwipp_rationalizedCodabar: Encoder;
  export const bwipp_upca: Encoder;
  export const bwipp_upce: Encoder;
}

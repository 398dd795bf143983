import type { Rotation } from '../../model/box.ts';

/** A picture, SVG too, or a PDF. A file is known by its content, whatever its name or type says. */
export type PrintFile =
  | Blob
  | ArrayBuffer
  | ArrayBufferView
  | HTMLCanvasElement
  | OffscreenCanvas
  | HTMLImageElement
  | ImageData
  | ImageBitmap;

/** A part of a page, measured from its top left corner. */
export interface CropRectangle {
  readonly xMm: number;
  readonly yMm: number;
  readonly widthMm: number;
  readonly heightMm: number;
  /** The page that it is cut from, from 1. Every page when absent. */
  readonly page?: number;
}

export interface FileOptions {
  /** Page numbers from 1, as a list or as text such as `'1-3, 5'`. All when absent. */
  readonly pages?: string | number | readonly number[];
  /** Degrees clockwise. `'auto'` makes the text upright, and turns what then prints larger. For the default, see `crop`. */
  readonly rotation?: Rotation | 'auto';
  /**
   * `'auto'` trims white margins and, on label media, finds the labels on an office page. Each rectangle of a list
   * prints by itself. This and `rotation` are `'auto'` for a PDF, and for a picture that holds a barcode and is too
   * large. Any other picture prints as it lies.
   */
  readonly crop?: 'auto' | 'none' | readonly CropRectangle[];
  /** The width on paper. When absent, a PDF prints at its true size and a picture at a pixel to a dot. */
  readonly widthMm?: number;
  /** `false` shades nothing. Type and barcodes print solid either way. */
  readonly dither?: boolean;
}

/** A file with options. The pages of several files are numbered through. */
export interface FileWithOptions extends FileOptions {
  readonly file: PrintFile | readonly PrintFile[];
}

export type FileContent = PrintFile | FileWithOptions;

/** A file as a job keeps it. Pixels have become a PNG. */
export type HeldFileContent = Blob | (FileOptions & { readonly file: readonly Blob[] });

import type { Size } from '../../../model/box.ts';
import type { Drawing, PageContents, View } from '../source.ts';

/** pdf.js's fonts and character maps by file name, deflated and in base64. */
export type PdfData = Record<string, string>;

/** Every call carries the whole file, so that it succeeds in a worker which has just replaced a dead one. */
export interface PdfRequest {
  /** The same for every call on one file, which the reader then keeps open. */
  readonly id: string;
  readonly file: Blob;
  readonly data: PdfData;
}

export type PdfFailure = 'password' | 'damaged' | 'damaged-picture' | 'xfa-form' | 'huge-picture' | 'too-complex';

/** `lacking` names the data to send with the next try. */
export type PdfAnswer<Value> =
  { readonly value: Value } | { readonly lacking: readonly string[] } | { readonly failure: PdfFailure };

/** Pages count from 1. */
export type PdfService = {
  countPages(request: PdfRequest): Promise<PdfAnswer<number>>;
  measure(request: PdfRequest, pageNumber: number): Promise<PdfAnswer<Size>>;
  readContents(request: PdfRequest, pageNumber: number): Promise<PdfAnswer<PageContents>>;
  draw(request: PdfRequest, pageNumber: number, view: View): Promise<PdfAnswer<Drawing>>;
};

import type { PrintWarning } from '../../model/warning.ts';

export const CAPTURED_HTML_VERSION = 1;

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export type CapturedNode<Sheet = string> = CapturedElement<Sheet> | string;

export interface CapturedElement<Sheet = string> {
  readonly name: string;
  /** HTML's when absent. */
  readonly namespace?: string;
  readonly attributes: Record<string, string>;
  readonly children: readonly CapturedNode<Sheet>[];
  readonly shadow?: { readonly sheets: readonly Sheet[]; readonly children: readonly CapturedNode<Sheet>[] };
  /** It is there for selectors to match and for styles to be inherited from, and is not printed itself. */
  readonly isAncestor?: true;
  /** The picture that it shows, as a key of `images`. */
  readonly image?: string;
}

export interface CapturedFont {
  readonly family: string;
  /** Those of its `@font-face` rule, such as `font-weight`, but for the family and the source. */
  readonly descriptors: Readonly<Record<string, string>>;
  readonly file: Uint8Array<ArrayBuffer>;
}

/**
 * HTML as a job stores it: all that is needed to lay it out, at any width, with no network and no script.
 * It is a tree and not text, since parsing text would reorder some trees, and needs leave under Trusted Types.
 */
export interface CapturedHtml {
  readonly capturedHtml: typeof CAPTURED_HTML_VERSION;
  /** The `<html>` element. */
  readonly top: CapturedElement;
  /** The rules that could apply, with absolute URLs, and with the print rules switched on. */
  readonly sheets: readonly string[];
  readonly fonts: readonly CapturedFont[];
  /** A `data:` URL for each image's address. */
  readonly images: Readonly<Record<string, string>>;
  /** About what could not be captured. */
  readonly warnings: readonly PrintWarning[];
}

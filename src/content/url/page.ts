// The drop-in script bundles this file, so it imports no errors or messages.

import { isElement, read } from '../html/snapshot/dom.ts';

/** The page of a window, a document or a frame. Null if it is another site's, and undefined for any other content. */
export function pageOf(content: unknown): Document | null | undefined {
  if (typeof content !== 'object' || content === null) return undefined;
  // Of the few things that a window of another site lets us read, this one tells what it is.
  if ((content as Window).window === content) {
    return Object.getPrototypeOf(content) ? (content as Window).document : null;
  }
  if (isElement(content)) return pageOf(read(content as HTMLIFrameElement, 'contentWindow'));
  return /^\[object (HTML)?Document\]$/.test(Object.prototype.toString.call(content))
    ? (content as Document)
    : undefined;
}

/** A browser shows a PDF or a picture in a page of its own making, which holds nothing worth printing. */
export function showsFile({ contentType }: Document): boolean {
  return /^(application\/pdf$|image\/)/.test(contentType);
}

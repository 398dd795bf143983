// This folder loads with the library, and the drop-in script bundles it, since a page may change or leave on the line
// after the call. So it waits for nothing, and imports no errors or messages: capture/ judges what it has copied.

import type { CapturedElement } from '../captured.ts';
import { isElement, read } from './dom.ts';
import { SheetCopier, type SheetSnapshot } from './sheets.ts';
import { TreeCopier, type Excess } from './tree.ts';

export const SNAPSHOT_VERSION = 1;

/** An element as it was at one moment. It is plain data that survives JSON, so another page can print it. */
export interface Snapshot {
  readonly htmlSnapshot: typeof SNAPSHOT_VERSION;
  /** The element inside the line of its ancestors, on which its styles may depend. */
  readonly top: CapturedElement<SheetSnapshot>;
  readonly sheets: readonly SheetSnapshot[];
  readonly baseUrl: string;
  /** A `data:` URL for each picture that has no lasting address, or null where the browser keeps its pixels from us. */
  readonly pictures: Readonly<Record<string, string | null>>;
  /** The addresses of the other images that the page had loaded. */
  readonly loadedImages: readonly string[];
  /** The families of all the page's web fonts. */
  readonly fontFamilies: readonly string[];
  /** The page has no doctype. */
  readonly isQuirky: boolean;
  /** The limit that the element is over. The copy is then not whole. */
  readonly excess?: Excess;
}

/** Copies an element or a page of this origin, from any frame or window. An `<iframe>` stands for its page. */
export function takeSnapshot(given: Element | Document, ownBaseUrl?: string): Snapshot {
  const source = isElement(given) ? (read(given as HTMLIFrameElement, 'contentDocument') ?? given) : given;
  const page = isElement(source) ? read(source, 'ownerDocument') : source;
  const root = read(page, 'documentElement');
  const target = isElement(source) && source !== root ? source : (read(page, 'body') ?? root);
  const baseUrl = ownBaseUrl ?? read(target, 'baseURI');

  const tree = new TreeCopier(baseUrl);
  const { top, topElement } = tree.copyWithAncestors(target);
  // Only now are all the classes known that a rule could need.
  const sheets = new SheetCopier(tree.names, baseUrl);
  for (const [shadowRoot, list] of tree.shadowSheets) list.push(...sheets.copyAll(shadowRoot));
  return {
    htmlSnapshot: SNAPSHOT_VERSION,
    top,
    sheets: [...sheets.copyAll(page), ...(topElement === root ? [] : sheets.copyAll(topElement))],
    baseUrl,
    pictures: tree.pictures.dataUrls,
    loadedImages: [...tree.pictures.loaded],
    fontFamilies: [...new Set(Array.from(read(page, 'fonts'), ({ family }) => family))],
    isQuirky: page.compatMode === 'BackCompat',
    ...(tree.excess && { excess: tree.excess }),
  };
}

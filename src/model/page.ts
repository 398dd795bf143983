import type { BarcodeSymbol } from './barcode.ts';
import type { Bitmap } from './bitmap.ts';
import { intersection, type Box, type Rotation, type Size } from './box.ts';
import type { Face, InkBounds } from './font.ts';

export type { CjkLanguage } from './font.ts';

export interface TextStyle extends Face {
  /** The size of one column of type before scaling. A wide character takes two. */
  readonly cell: Size;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly italic: boolean;
  /** White on black. */
  readonly reverse: boolean;
  /** Thickness of the line along the bottom of the cells; 0 for none. */
  readonly underlineDots: number;
  readonly strike?: boolean;
  /** The OPOS character set in force, which may ask for one of the printer's CJK fonts. */
  readonly characterSet?: number;
}

interface Placed {
  /** Where the item lies on the page, after rotation. No ink falls outside it. */
  readonly box: Box;
  /** Ink outside this box is left out too. */
  readonly clip?: Box;
  /** What its ink does to the dots under it, where it does not simply blacken them. */
  readonly blend?: 'invert' | 'erase';
}

/** A letter, or a word that is shaped whole. */
export interface PlacedGlyph {
  readonly text: string;
  /** Where its baseline starts, from the left of the upright item. */
  readonly xDots: number;
  readonly ink: InkBounds;
}

/**
 * Characters of one style on one line. On the grid, its cells (see cells.ts) fill the box exactly.
 * In a proportional font it has `glyphs`, or else is drawn as one phrase from the left of the box.
 */
export interface TextItem extends Placed {
  readonly kind: 'text';
  readonly rotation: Rotation;
  readonly text: string;
  readonly style: TextStyle;
  /** The baseline is measured from the top of the upright item. */
  readonly glyphs?: { readonly baselineDots: number; readonly placed: readonly PlacedGlyph[] };
  /**
   * Set on a phrase that holds Arabic or Hebrew. It is shaped and ordered as one paragraph of this direction and
   * pushed against `anchor`, rather than set cell by cell.
   */
  readonly bidi?: { readonly direction: 'ltr' | 'rtl'; readonly anchor: 'left' | 'center' | 'right' };
}

/** The box holds the bars alone; layout keeps the quiet zones clear. */
export interface BarcodeItem extends Placed {
  readonly kind: 'barcode';
  readonly rotation: Rotation;
  readonly symbol: BarcodeSymbol;
  readonly moduleDots: number;
}

/** The bitmap is unrotated, one pixel per dot. */
export interface ImageItem extends Placed {
  readonly kind: 'image';
  readonly rotation: Rotation;
  readonly bitmap: Bitmap;
}

/** A solid rectangle. White erases what earlier items drew. */
export interface FillItem extends Placed {
  readonly kind: 'fill';
  readonly color: 'black' | 'white';
}

export type PageItem = TextItem | BarcodeItem | ImageItem | FillItem;

/** What the printer puts out for one print command: a label, or a length of continuous paper. */
export interface Page extends Size {
  readonly kind: 'page';
  /**
   * The items are in drawing order. An item may reach past the top or bottom, where a neighbouring page has the rest.
   */
  readonly items: readonly PageItem[];
  readonly cutAfter?: boolean;
}

/** Bytes that the caller wants sent untouched. */
export interface RawBytes {
  readonly kind: 'raw';
  readonly bytes: Uint8Array;
}

export type PageOrRaw = Page | RawBytes;

/** The part of the page that the item may ink. */
export function visibleBox({ box, clip }: PageItem): Box | undefined {
  return clip ? intersection(box, clip) : box;
}

export function moveItem<Item extends PageItem>(item: Item, rightDots: number, downDots: number): Item {
  const move = (box: Box): Box => ({ ...box, xDots: box.xDots + rightDots, yDots: box.yDots + downDots });
  return { ...item, box: move(item.box), ...(item.clip && { clip: move(item.clip) }) };
}

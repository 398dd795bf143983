import type { Bitmap } from '../../model/bitmap.ts';
import type { Box, Rotation, Size } from '../../model/box.ts';

/** A part of a page, and the size to draw it at. */
export interface View extends Size {
  readonly area: Box;
  /** Whether photos are dithered. */
  readonly mayShade: boolean;
  /** Asks for `Drawing.plain`. */
  readonly alsoPlain?: boolean;
}

export interface Drawing {
  readonly bitmap: Bitmap;
  /** Of a PDF: black just where it is darker than mid-grey. Bars are straight here even when too fine to print. */
  readonly plain?: Bitmap;
  /** Something on the page could not be read. */
  readonly isDamaged?: boolean;
}

/** A line of text, or as much of one as is in one font. */
export interface TextRun extends Box {
  readonly text: string;
  /** The turn that would make it upright. */
  readonly rotation: Rotation;
}

/** What a PDF says is on a page. */
export interface PageContents {
  readonly textRuns: readonly TextRun[];
  readonly pictures: readonly Box[];
  /** The names of the fonts that some text needs and the file does not hold. */
  readonly missingFonts: readonly string[];
}

/** A page of a PDF at its true size, or a picture at a pixel to a dot. */
export interface SourcePage extends Size {
  readonly kind: 'pdf' | 'picture';
  draw(view: View): Promise<Drawing>;
  readContents?(): Promise<PageContents>;
}

export interface SourceFile {
  readonly pageCount: number;
  /** Pages are counted from 0. */
  page(index: number): Promise<SourcePage>;
}

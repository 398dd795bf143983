import type { Bitmap } from '../../model/bitmap.ts';
import type { Box, Size } from '../../model/box.ts';

/** A part of a page, and the size to draw it at. */
export interface View extends Size {
  readonly area: Box;
  /** Whether photos are dithered. */
  readonly mayShade: boolean;
}

export interface Drawing {
  readonly bitmap: Bitmap;
  /** Something on the page could not be read. */
  readonly isDamaged?: boolean;
  /** The fonts for which another had to stand in. */
  readonly missingFonts?: readonly string[];
}

/** A page of a PDF at its true size, or a picture at a pixel to a dot. */
export interface SourcePage extends Size {
  readonly kind: 'pdf' | 'picture';
  draw(view: View): Promise<Drawing>;
}

export interface SourceFile {
  readonly kind: SourcePage['kind'];
  readonly pageCount: number;
  /** From 0. */
  page(index: number): Promise<SourcePage>;
}

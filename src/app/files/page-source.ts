import type { Size } from '../../model/box.ts';

export type Context = OffscreenCanvasRenderingContext2D;

/** A page of a PDF, or an image, at its natural size on paper. */
export interface SourcePage extends Size {
  /** A drawing is painted at its final size. An image is best left to the rasterizer to scale. */
  readonly kind: 'drawing' | 'image';
  /** `transform` takes the page's dots to the canvas's pixels. */
  paint(context: Context, transform: DOMMatrix): Promise<void> | void;
}

export interface OpenFile {
  readonly name: string;
  readonly kind: SourcePage['kind'];
  readonly pageCount: number;
  /** From 0. */
  page(index: number): Promise<SourcePage> | SourcePage;
  close(): void;
}

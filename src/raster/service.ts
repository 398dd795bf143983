import type { FontChunks } from '../fonts/chunk.ts';
import type { Bitmap } from '../model/bitmap.ts';
import type { Size } from '../model/box.ts';
import type { PageItem } from '../model/page.ts';
import { drawPage } from './draw-page.ts';
import { convertImage } from './image/convert.ts';
import { FontStore, type Answer } from './text/font-store.ts';
import { TextPainter } from './text/text-painter.ts';

const fontStore = new FontStore();
const painter = new TextPainter(fontStore);

export const service = {
  convertImage,
  draw: (size: Size, items: readonly PageItem[], fonts: FontChunks): Promise<Answer<Bitmap>> =>
    fontStore.attempt(fonts, () => drawPage(size, items, painter)),
  findUnprintable: (text: string, fonts: FontChunks): Promise<Answer<string[]>> =>
    fontStore.attempt(fonts, () => painter.findUnprintable(text)),
};

import type { FontChunks } from '../fonts/chunk.ts';
import type { Bitmap } from '../model/bitmap.ts';
import type { Size } from '../model/box.ts';
import type { PageItem } from '../model/page.ts';
import { drawPage } from './draw-page.ts';
import { convertImage } from './image/convert.ts';
import { FontShelf, type Answer } from './text/font-shelf.ts';
import { Typesetter } from './text/typesetter.ts';

const shelf = new FontShelf();
const typesetter = new Typesetter(shelf);

export const service = {
  convertImage,
  draw: (size: Size, items: readonly PageItem[], fonts: FontChunks): Promise<Answer<Bitmap>> =>
    shelf.attempt(fonts, () => drawPage(size, items, typesetter)),
  findUnprintable: (text: string, fonts: FontChunks): Promise<Answer<string[]>> =>
    shelf.attempt(fonts, () => typesetter.findUnprintable(text)),
};

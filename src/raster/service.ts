import type { FontChunks } from '../fonts/chunk.ts';
import type { Bitmap } from '../model/bitmap.ts';
import type { Size } from '../model/box.ts';
import type { Measurements, MeasureRequest } from '../model/font.ts';
import type { PageItem } from '../model/page.ts';
import { drawPage } from './draw-page.ts';
import { convertImage } from './image/convert.ts';
import { FontStore, type Answer } from './text/font-store.ts';
import { findUnprintable, measureText } from './text/measure.ts';
import { TextPainter } from './text/text-painter.ts';

const fontStore = new FontStore();
const painter = new TextPainter(fontStore);

export const service = {
  convertImage,
  async draw(size: Size, items: readonly PageItem[], fonts: FontChunks): Promise<Answer<Bitmap>> {
    await fontStore.installOwnFonts(items.flatMap((item) => (item.kind === 'text' ? item.style : [])));
    return fontStore.attempt(fonts, () => drawPage(size, items, painter));
  },
  async measure(requests: readonly MeasureRequest[], fonts: FontChunks): Promise<Answer<Measurements[]>> {
    await fontStore.installOwnFonts(requests.map(({ face }) => face));
    return fontStore.attempt(fonts, () => requests.map((request) => measureText(fontStore, request)));
  },
  findUnprintable: (text: string, fonts: FontChunks): Promise<Answer<string[]>> =>
    fontStore.attempt(fonts, () => findUnprintable(fontStore, text)),
};

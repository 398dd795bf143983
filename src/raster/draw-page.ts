import { blankBitmap, isBlack, type Bitmap } from '../model/bitmap.ts';
import { box, turnedSize, type Box, type Size } from '../model/box.ts';
import type { BarcodeItem, PageItem } from '../model/page.ts';
import { blit } from './blit.ts';
import { fill, rotate } from './paint.ts';
import type { TextPainter } from './text/text-painter.ts';
import { viewOf } from './view.ts';

const FILL_COLORS = { invert: 'inverse', erase: 'white' } as const;

function drawBarcode(target: Bitmap, item: BarcodeItem, { xDots, yDots }: Box): void {
  const { modules, shape } = item.symbol;
  const moduleDots = shape === 'fixed' ? 1 : item.moduleDots;
  const rowDots = shape === 'linear' ? turnedSize(item.box, item.rotation).heightDots : moduleDots;
  for (let row = 0; row < modules.heightDots; row++) {
    for (let start = 0; start < modules.widthDots; start++) {
      let end = start;
      while (end < modules.widthDots && isBlack(modules, end, row)) end++;
      if (end === start) continue;
      fill(target, box(start * moduleDots - xDots, row * rowDots - yDots, (end - start) * moduleDots, rowDots));
      start = end;
    }
  }
}

/** Each item is drawn upright on a bitmap the size of its visible part, which is what keeps its ink inside. */
export function drawPage(size: Size, items: readonly PageItem[], painter: TextPainter): Bitmap {
  const page = blankBitmap(size.widthDots, size.heightDots);
  const pageText = items.map((item) => (item.kind === 'text' ? item.text : '')).join('');
  const drawText = painter.forPage(pageText);
  for (const item of items) {
    const view = viewOf(item, size);
    if (!view) continue;
    const { onPage, upright } = view;
    if (item.kind === 'fill') {
      fill(page, onPage, item.blend ? FILL_COLORS[item.blend] : item.color);
      continue;
    }
    const part = blankBitmap(upright.widthDots, upright.heightDots);
    if (item.kind === 'text') drawText(part, item, upright);
    else if (item.kind === 'barcode') drawBarcode(part, item, upright);
    else blit(part, item.bitmap, -upright.xDots, -upright.yDots);
    blit(page, rotate(part, item.rotation), onPage.xDots, onPage.yDots, item.blend);
  }
  return page;
}

import { encodeBarcode, type BarcodeRequest } from '../../barcode/client.ts';
import { barcodeBlock, READABLE_MODULE_DOTS, type CaptionPosition } from '../../layout/barcode-block.ts';
import type { Block } from '../../layout/block.ts';
import { maxPageDots } from '../../layout/flow.ts';
import { blockRow, type Row } from '../../layout/row.ts';
import { LINE_GAP_DOTS } from '../../layout/text-style.ts';
import type { BarcodeSymbol } from '../../model/barcode.ts';
import { mmToDots, type Paper } from '../../model/paper.ts';
import { centredIn, roomOf } from './label-items.ts';
import type { Barcode, BarcodeBlock, LabelBarcode } from './types.ts';

const BAR_HEIGHT_MM = 10;
const MODULE_DOTS = { linear: 3, matrix: 5, fixed: 1 } as const;

function captionOf({ caption }: Barcode, { shape }: BarcodeSymbol): CaptionPosition {
  return caption ?? (shape === 'linear' ? 'below' : 'none');
}

export async function barcodeRow(block: BarcodeBlock, paper: Paper): Promise<Row> {
  const { symbology, data, widthMm, heightMm = BAR_HEIGHT_MM, align = 'center' } = block;
  const widthDots = widthMm && mmToDots(widthMm);
  const maxWidthModules = Math.floor(Math.min(widthDots ?? Infinity, paper.widthDots) / READABLE_MODULE_DOTS);
  const symbol = await encodeBarcode({ symbology, data, maxWidthModules });
  const fitted = barcodeBlock(symbol, {
    moduleDots: widthDots
      ? Math.floor(widthDots / symbol.modules.widthDots) || READABLE_MODULE_DOTS
      : MODULE_DOTS[symbol.shape],
    barHeightDots: mmToDots(heightMm),
    caption: captionOf(block, symbol),
    rotation: 0,
    room: { widthDots: paper.widthDots, heightDots: maxPageDots(paper) },
  });
  return blockRow(fitted, align, LINE_GAP_DOTS);
}

export function barcodeRequest(item: LabelBarcode, data: string): BarcodeRequest {
  return {
    symbology: item.symbology,
    data,
    maxWidthModules: Math.floor(roomOf(item).widthDots / READABLE_MODULE_DOTS),
  };
}

export function labelBarcodeBlock(item: LabelBarcode, symbol: BarcodeSymbol): Block {
  const room = roomOf(item);
  const caption = captionOf(item, symbol);
  return centredIn(
    room,
    barcodeBlock(symbol, { moduleDots: Infinity, barHeightDots: 'fill', caption, rotation: 0, room }),
    item.align,
  );
}

import { checkBarcodes, encodeBarcode, type BarcodeRequest } from '../../barcode/client.ts';
import type { MeasuredSymbol } from '../../barcode/request.ts';
import { barcodeBlock, READABLE_MODULE_DOTS, type BarcodeBlock as FittedBarcode } from '../../layout/barcode-block.ts';
import { placeBlock, turnBlock, type Block } from '../../layout/block.ts';
import { maxPageDots } from '../../layout/flow.ts';
import { blockRow, type Row } from '../../layout/row.ts';
import { LINE_GAP_DOTS } from '../../layout/text-style.ts';
import type { BarcodeSymbol, CaptionPosition } from '../../model/barcode.ts';
import { bottomOf, rightOf, type Box } from '../../model/box.ts';
import { wordingOf, type Message } from '../../messages/message.ts';
import { mmToDots, type Paper } from '../../model/paper.ts';
import type { PrintWarning, Warn } from '../../model/warning.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { boxOf, centredIn, outlineBlock, roomOf } from './label-items.ts';
import { isComputed } from './templates.ts';
import type { Barcode, BarcodeBlock, LabelBarcode, LabelDocument, LabelItem } from './types.ts';

const BAR_HEIGHT_MM = 10;
const MODULE_DOTS = { linear: 3, matrix: 5, fixed: 1 } as const;

/** Why a label's barcode cannot print with some data, or what to warn of if it can. */
export interface LabelBarcodeCheck {
  readonly error?: Message;
  readonly warnings: readonly PrintWarning[];
}

function captionOf({ caption, symbology }: Barcode, { shape, addOn }: BarcodeSymbol): CaptionPosition {
  if (caption) return caption;
  if (symbology === 'gtin' || addOn) return 'standard';
  return shape === 'linear' ? 'below' : 'none';
}

/** A width that is too small for the symbol at any size is passed over. */
function sizeWithin(
  widthDots: number | undefined,
  symbol: BarcodeSymbol,
): { moduleDots: number; maxBarsDots?: number } {
  if (!widthDots) return { moduleDots: MODULE_DOTS[symbol.shape] };
  if (widthDots < symbol.modules.widthDots) return { moduleDots: READABLE_MODULE_DOTS };
  return { moduleDots: Infinity, maxBarsDots: widthDots };
}

export async function barcodeRow(block: BarcodeBlock, paper: Paper, warn?: Warn): Promise<Row> {
  const { symbology, data, widthMm, heightMm = BAR_HEIGHT_MM, align = 'center' } = block;
  const widthDots = widthMm && mmToDots(widthMm);
  const maxWidthModules = Math.floor(Math.min(widthDots ?? Infinity, paper.widthDots) / READABLE_MODULE_DOTS);
  const symbol = await encodeBarcode({ symbology, data, maxWidthModules });
  const fitted = barcodeBlock(symbol, {
    ...sizeWithin(widthDots, symbol),
    barHeightDots: mmToDots(heightMm),
    caption: captionOf(block, symbol),
    rotation: 0,
    room: { widthDots: paper.widthDots, heightDots: maxPageDots(paper) },
    blankBesideDots: paper.marginDots,
  });
  for (const warning of fitted.warnings) warn?.(warning);
  return blockRow(fitted, align, LINE_GAP_DOTS);
}

/** Where an item may put ink. The inside of an open box stays blank. */
function inkBoxesOf(item: LabelItem): Box[] {
  const frame = boxOf(item);
  if (item.type !== 'box') return [frame];
  const outline = turnBlock(outlineBlock(item), item.rotation ?? 0);
  return placeBlock(outline, frame.xDots, frame.yDots).map(({ box }) => box);
}

/** The blank label beyond both ends of a barcode's frame, up to the nearest other item or the label's edge. */
function blankBesideDots(item: LabelBarcode, label: LabelDocument): number {
  const runsAcross = (item.rotation ?? 0) % 180 === 0;
  const horizontally = (box: Box): [number, number] => [box.xDots, rightOf(box)];
  const vertically = (box: Box): [number, number] => [box.yDots, bottomOf(box)];
  const [alongCode, alongBars] = runsAcross ? [horizontally, vertically] : [vertically, horizontally];
  const [start, end] = alongCode(boxOf(item));
  const [top, bottom] = alongBars(boxOf(item));
  const gaps = label.items
    .filter((other) => other !== item)
    .flatMap(inkBoxesOf)
    .filter((box) => alongBars(box)[0] < bottom && alongBars(box)[1] > top)
    .map((box) => Math.max(alongCode(box)[0] - end, start - alongCode(box)[1]));
  const labelDots = mmToDots(runsAcross ? label.widthMm : label.heightMm);
  return Math.max(0, Math.min(start, labelDots - end, ...gaps));
}

function barcodeRequest(item: LabelBarcode, data: string): BarcodeRequest {
  return {
    symbology: item.symbology,
    isComputed: isComputed(item),
    data,
    maxWidthModules: Math.floor(roomOf(item).widthDots / READABLE_MODULE_DOTS),
  };
}

function fitToFrame(item: LabelBarcode, symbol: BarcodeSymbol, besideDots: number): FittedBarcode {
  return barcodeBlock(symbol, {
    moduleDots: Infinity,
    barHeightDots: 'fill',
    caption: captionOf(item, symbol),
    rotation: 0,
    room: roomOf(item),
    blankBesideDots: besideDots,
  });
}

/** `data` has its fields filled in. The block is as large as the item's frame, and upright. */
export async function labelBarcode(item: LabelBarcode, data: string, label: LabelDocument): Promise<Block> {
  const symbol = await encodeBarcode(barcodeRequest(item, data));
  return centredIn(roomOf(item), fitToFrame(item, symbol, blankBesideDots(item, label)), item.align);
}

function checkFit(item: LabelBarcode, measured: MeasuredSymbol, besideDots: number): LabelBarcodeCheck {
  const modules = { widthDots: measured.widthModules, heightDots: measured.heightModules, bytes: new Uint8Array() };
  try {
    return { warnings: fitToFrame(item, { ...measured, modules }, besideDots).warnings };
  } catch (error) {
    return { error: wordingOf(error), warnings: [] };
  }
}

/** Answers for each text, in order. The symbols are only measured, which for many rows is much quicker than encoding. */
export async function checkLabelBarcodes(
  item: LabelBarcode,
  texts: readonly string[],
  label: LabelDocument,
): Promise<LabelBarcodeCheck[]> {
  const besideDots = blankBesideDots(item, label);
  const yieldIfDue = timeSlicer();
  const checks: LabelBarcodeCheck[] = [];
  for (const measured of await checkBarcodes(texts.map((data) => barcodeRequest(item, data)))) {
    checks.push('error' in measured ? { error: measured.wording, warnings: [] } : checkFit(item, measured, besideDots));
    await yieldIfDue();
  }
  return checks;
}

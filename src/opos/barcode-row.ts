import { encodeBarcode } from '../barcode/client.ts';
import { barcodeBlock, READABLE_MODULE_DOTS, type CaptionPosition } from '../layout/barcode-block.ts';
import { blockRow, type Row } from '../layout/row.ts';
import { LINE_GAP_DOTS } from '../layout/text-style.ts';
import type { BarcodeSymbol, Symbology } from '../model/barcode.ts';
import { turnedSize } from '../model/box.ts';
import { misuse } from '../model/error.ts';
import { alignmentOf, checkLength, meaningOf, rotationOf } from './arguments.ts';
import type { CallSettings } from './call-settings.ts';
import type { Room } from './print-modes.ts';
import * as OPOS from './constants.ts';
import { toDots } from './map-mode.ts';
import { textOrBytes, type PrintData } from './print-data.ts';

const SYMBOLOGIES: Readonly<Partial<Record<number, Symbology>>> = {
  [OPOS.PTR_BCS_UPCA]: 'upca',
  [OPOS.PTR_BCS_UPCE]: 'upce',
  [OPOS.PTR_BCS_JAN8]: 'ean8',
  [OPOS.PTR_BCS_JAN13]: 'ean13',
  [OPOS.PTR_BCS_ITF]: 'itf',
  [OPOS.PTR_BCS_Codabar]: 'codabar',
  [OPOS.PTR_BCS_Code39]: 'code39',
  [OPOS.PTR_BCS_Code93]: 'code93',
  [OPOS.PTR_BCS_Code128]: 'code128',
  [OPOS.PTR_BCS_Code128_Parsed]: 'code128-parsed',
  [OPOS.PTR_BCS_GS1DATABAR]: 'databar',
  [OPOS.PTR_BCS_GS1DATABAR_E]: 'databar-expanded',
  [OPOS.PTR_BCS_GS1DATABAR_S]: 'databar-stacked',
  [OPOS.PTR_BCS_GS1DATABAR_E_S]: 'databar-expanded-stacked',
  [OPOS.PTR_BCS_PDF417]: 'pdf417',
  [OPOS.PTR_BCS_MAXICODE]: 'maxicode',
  [OPOS.PTR_BCS_DATAMATRIX]: 'datamatrix',
  [OPOS.PTR_BCS_QRCODE]: 'qr',
  [OPOS.PTR_BCS_AZTEC]: 'aztec',
};

const CAPTIONS: Readonly<Partial<Record<number, CaptionPosition>>> = {
  [OPOS.PTR_BC_TEXT_NONE]: 'none',
  [OPOS.PTR_BC_TEXT_ABOVE]: 'above',
  [OPOS.PTR_BC_TEXT_BELOW]: 'below',
};

const SIZED_BY_WIDTH_ALONE: readonly Symbology[] = ['qr', 'databar-stacked', 'databar-expanded-stacked', 'maxicode'];

export interface BarcodeArguments {
  readonly data: PrintData;
  readonly symbology: number;
  readonly height: number;
  readonly width: number;
  readonly alignment: number;
  readonly textPosition: number;
}

/** The size asked for is an upper bound, unless it is too small for any symbol: real programs count on both. */
function moduleDotsFor({ symbology, shape, modules }: BarcodeSymbol, widthDots: number, heightDots: number): number {
  const byWidth = Math.floor(widthDots / modules.widthDots) || READABLE_MODULE_DOTS;
  if (shape === 'linear' || SIZED_BY_WIDTH_ALONE.includes(symbology)) return byWidth;
  return Math.min(byWidth, Math.max(READABLE_MODULE_DOTS, Math.floor(heightDots / modules.heightDots)));
}

export async function barcodeRow(args: BarcodeArguments, settings: CallSettings, room: Room): Promise<Row> {
  const { mapMode, rotateSpecial } = settings;
  const symbology = meaningOf('symbology', args.symbology, SYMBOLOGIES, "one of the 19 in SATO's guide");
  const caption = meaningOf('textPosition', args.textPosition, CAPTIONS, 'PTR_BC_TEXT_NONE, ABOVE or BELOW');
  const alignment = alignmentOf(args.alignment, mapMode, room.indentDots);
  const rotation = rotationOf('rotateSpecial', rotateSpecial);
  const smallest = SIZED_BY_WIDTH_ALONE.includes(symbology) ? 0 : 1;
  const heightDots = Math.max(1, toDots(checkLength('height', args.height, smallest), mapMode));
  const widthDots = toDots(checkLength('width', args.width, smallest), mapMode);
  const lineDots = turnedSize(room, rotation).widthDots;
  if (widthDots > Math.max(lineDots, room.paperDots)) {
    misuse(`A barcode ${widthDots} dots wide does not fit a line of ${lineDots}.`);
  }

  const data = textOrBytes(args.data, settings);
  const maxWidthModules = Math.floor(Math.min(widthDots, lineDots) / READABLE_MODULE_DOTS);
  const symbol = await encodeBarcode({ symbology, data, maxWidthModules });
  const indentDots = typeof alignment === 'number' ? room.indentDots : 0;
  const block = barcodeBlock(symbol, {
    moduleDots: moduleDotsFor(symbol, widthDots, heightDots),
    barHeightDots: heightDots,
    caption,
    rotation,
    room: { widthDots: room.widthDots - indentDots, heightDots: room.heightDots },
    offsetDots: typeof alignment === 'number' ? alignment - indentDots : 0,
  });
  // A distance places the bars, and the quiet zone lies before it as far as there is paper.
  const place = typeof alignment === 'number' ? Math.max(indentDots, alignment - block.marginDots) : alignment;
  return blockRow(block, place, LINE_GAP_DOTS);
}

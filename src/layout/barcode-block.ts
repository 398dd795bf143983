import type { BarcodeSymbol, CaptionPosition } from '../model/barcode.ts';
import { box, turnedSize, type Rotation, type Size } from '../model/box.ts';
import { invalid } from '../model/error.ts';
import { stackBlocks, turnBlock, type Block } from './block.ts';
import { linesBlock, wrapWords } from './paragraph.ts';
import { blockRow, feedRow, rowBlock } from './row.ts';
import { cellsWidthDots, FONT_A, FONT_B, PLAIN_STYLE, styledCells } from './text-style.ts';

/** One dot is 0.125 mm, which many scanners miss, so it is used only when asked for or when nothing larger fits. */
export const READABLE_MODULE_DOTS = 2;
const CAPTION_GAP_DOTS = 4;

export type { CaptionPosition };

export interface BarcodeFormat {
  /** The largest module wanted. A smaller one is taken if the symbol would not fit. */
  readonly moduleDots: number;
  /** Of a linear symbol's bars. `'fill'` takes what the room leaves. */
  readonly barHeightDots: number | 'fill';
  readonly caption: CaptionPosition;
  readonly rotation: Rotation;
  /** What the symbol, its quiet zones and its caption must fit, once turned. */
  readonly room: Size;
  /** How far into the room the ink is to start. The quiet zone may lie before that. */
  readonly offsetDots?: number;
}

export interface BarcodeBlock extends Block {
  /** The quiet zone at the block's left edge. */
  readonly marginDots: number;
}

function captionBlock(text: string, preferredDots: number, maxDots: number): Block {
  const inFontA = styledCells(text, PLAIN_STYLE);
  const cell = cellsWidthDots(inFontA) <= preferredDots ? FONT_A : FONT_B;
  const lines = wrapWords(styledCells(text, { ...PLAIN_STYLE, cell }), maxDots);
  const widthDots = Math.max(...lines.map(cellsWidthDots));
  return linesBlock(lines, { widthDots, side: 'center', gapDots: 0, emptyLineDots: 0 });
}

/** Undefined when the room leaves no height for the bars. */
function uprightBlock(symbol: BarcodeSymbol, moduleDots: number, format: BarcodeFormat, room: Size): Block | undefined {
  const { modules, quietModules, shape, text } = symbol;
  const isLinear = shape === 'linear';
  const quietDots = quietModules * moduleDots;
  const barsWidthDots = modules.widthDots * moduleDots;
  const symbolDots = barsWidthDots + 2 * quietDots;

  const caption = format.caption === 'none' ? undefined : captionBlock(text, symbolDots, room.widthDots);
  const widthDots = Math.max(symbolDots, caption?.widthDots ?? 0);
  const captionRows = caption ? [blockRow(caption, 'center'), feedRow(CAPTION_GAP_DOTS)] : [];
  const captionDots = caption ? caption.heightDots + CAPTION_GAP_DOTS : 0;

  const linearDots = format.barHeightDots === 'fill' ? room.heightDots - captionDots : format.barHeightDots;
  const barsHeightDots = isLinear ? linearDots : modules.heightDots * moduleDots;
  if (barsHeightDots < 1) return undefined;
  const topDots = isLinear ? 0 : quietDots;
  const bars = box(quietDots, topDots, barsWidthDots, barsHeightDots);
  const item = { kind: 'barcode', symbol, moduleDots, rotation: 0, box: bars } as const;
  const symbolRow = blockRow(
    { widthDots: symbolDots, heightDots: barsHeightDots + 2 * topDots, items: [item] },
    'center',
  );

  const rows = format.caption === 'above' ? [...captionRows, symbolRow] : [symbolRow, ...captionRows.reverse()];
  return stackBlocks(rows.map((row) => rowBlock(row, widthDots)));
}

/** Sizes a symbol in whole dots per module, with its quiet zones and readable text. */
export function barcodeBlock(symbol: BarcodeSymbol, format: BarcodeFormat): BarcodeBlock {
  const { offsetDots = 0, rotation } = format;
  const room = turnedSize({ ...format.room, widthDots: Math.max(0, format.room.widthDots - offsetDots) }, rotation);
  const widthModules = symbol.modules.widthDots + 2 * symbol.quietModules;
  const widestDots = Math.floor(turnedSize(format.room, rotation).widthDots / widthModules);
  for (let dots = Math.min(symbol.shape === 'fixed' ? 1 : format.moduleDots, widestDots); dots >= 1; dots--) {
    const upright = uprightBlock(symbol, dots, format, room);
    if (!upright) continue;
    const block = turnBlock(upright, rotation);
    const marginDots = Math.min(...block.items.map(({ box }) => box.xDots));
    const endDots = Math.max(0, offsetDots - marginDots) + block.widthDots;
    if (endDots <= format.room.widthDots && block.heightDots <= format.room.heightDots) return { ...block, marginDots };
  }
  return invalid(
    widthModules > room.widthDots
      ? `The barcode needs ${widthModules} dots with its quiet zones, and there are ${room.widthDots}. Shorten the data or give it more room.`
      : `The barcode is taller than the ${room.heightDots} dots that there are. Make it lower or give it more room.`,
  );
}

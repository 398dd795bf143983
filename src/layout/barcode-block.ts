import { msg, type Message } from '../messages/message.ts';
import type { BarcodeSymbol, CaptionPosition } from '../model/barcode.ts';
import { box, turnedSize, type Rotation, type Size } from '../model/box.ts';
import { invalid } from '../model/error.ts';
import { DOTS_PER_MM } from '../model/paper.ts';
import { warning, type PrintWarning } from '../model/warning.ts';
import { isThin, READABLE_MODULE_DOTS, readableWidthDots, scalesOf, type ScaledSymbol } from './bar-widths.ts';
import { filledBlock, placeBlock, stackBlocks, turnBlock, type Block } from './block.ts';
import { linesBlock, wrapWords } from './paragraph.ts';
import { digitsHeightDots, hasRetailLook, retailLookBlock } from './retail-look.ts';
import { blockRow, feedRow, rowBlock } from './row.ts';
import { cellsWidthDots, FONT_A, FONT_B, PLAIN_STYLE, styledCells } from './text-style.ts';

export { READABLE_MODULE_DOTS, type CaptionPosition };

const CAPTION_GAP_DOTS = 4;
/** An ITF-14's bearer bars are this many narrow bars thick, but take no more than this share of its height each. */
const BEARER = { modules: 4, shareOfHeight: 0.15 };
/** A Swiss QR Code cannot shrink, and a roll of 58 mm has only this much room on each side of it. */
const MIN_SWISS_QUIET_DOTS = 8;
/** Matches the place before each field of a GS1 caption but the first. */
const BETWEEN_GS1_FIELDS = /(?<=.)(?=\(\d{2,4}\))/g;

export interface BarcodeFormat {
  /** The largest module wanted. A smaller one is taken if the symbol would not fit. */
  readonly moduleDots: number;
  /** The widest that the bars may be, without their quiet zones. */
  readonly maxBarsDots?: number;
  /** The height of a linear symbol's bars. `'fill'` takes what the room leaves. */
  readonly barHeightDots: number | 'fill';
  readonly caption: CaptionPosition;
  readonly rotation: Rotation;
  /** What the symbol, its quiet zones and its caption must fit, once turned. */
  readonly room: Size;
  /** Blank paper beyond the room at both ends of the bars. It serves as quiet zone where that saves bars from being thin. */
  readonly blankBesideDots?: number;
  /** How far into the room the ink is to start. The quiet zone may lie before that. */
  readonly offsetDots?: number;
}

export interface BarcodeBlock extends Block {
  /** The quiet zone at the block's left edge. */
  readonly marginDots: number;
  /** The warnings have no path yet. */
  readonly warnings: readonly PrintWarning[];
}

function captionBlock({ text, symbology }: BarcodeSymbol, preferredDots: number, maxDots: number): Block {
  const cell = cellsWidthDots(styledCells(text, PLAIN_STYLE)) <= preferredDots ? FONT_A : FONT_B;
  const breaksAtFields = symbology.startsWith('gs1-') && text.length * cell.widthDots > maxDots;
  const spaced = breaksAtFields ? text.replace(BETWEEN_GS1_FIELDS, ' ') : text;
  const lines = wrapWords(styledCells(spaced, { ...PLAIN_STYLE, cell }), maxDots);
  const widthDots = Math.max(...lines.map(cellsWidthDots));
  return linesBlock(lines, { widthDots, side: 'center', gapDots: 0, emptyLineDots: 0 });
}

/** Paper beyond the room is less sure to be there, so it is used only when the next step would make for worse bars. */
function mayUseBlankBeside({ symbol, moduleDots }: ScaledSymbol, { caption }: BarcodeFormat): boolean {
  const hasDigitsInQuietZones = caption === 'standard' && hasRetailLook(symbol);
  if (symbol.shape !== 'linear' || hasDigitsInQuietZones) return false;
  return symbol.wideElements === undefined ? moduleDots === READABLE_MODULE_DOTS : symbol.elementDots !== undefined;
}

/** The part of each quiet zone that must lie inside the room. */
function ownQuietDots(scaled: ScaledSymbol, format: BarcodeFormat, room: Size): number {
  const { symbol, moduleDots } = scaled;
  const quietDots = symbol.quietModules * moduleDots;
  const spareDots = (room.widthDots - symbol.modules.widthDots * moduleDots) >> 1;
  if (symbol.symbology === 'swiss-qr') {
    const spareAboveDots = (room.heightDots - symbol.modules.heightDots) >> 1;
    return Math.max(MIN_SWISS_QUIET_DOTS, Math.min(quietDots, spareDots, spareAboveDots));
  }
  if (!mayUseBlankBeside(scaled, format)) return quietDots;
  return Math.max(0, quietDots - (format.blankBesideDots ?? 0), Math.min(quietDots, spareDots));
}

/** The symbol between its quiet zones. */
function symbolBlock({ symbol, moduleDots }: ScaledSymbol, quietDots: number, linearHeightDots: number): Block {
  const { modules, shape } = symbol;
  const isLinear = shape === 'linear';
  const topDots = isLinear ? 0 : quietDots;
  const heightDots = isLinear ? linearHeightDots : modules.heightDots * moduleDots;
  const bars = box(quietDots, topDots, modules.widthDots * moduleDots, heightDots);
  const block: Block = {
    widthDots: bars.widthDots + 2 * quietDots,
    heightDots: heightDots + 2 * topDots,
    items: [{ kind: 'barcode', symbol, moduleDots, rotation: 0, box: bars }],
  };
  return symbol.symbology === 'itf14' ? withBearerBars(block, symbol.elementDots?.narrow ?? moduleDots) : block;
}

/** Bearer bars stop a scan that leaves the bars at a slant from reading as a shorter number. */
function withBearerBars(block: Block, narrowDots: number): Block {
  const thicknessDots = Math.ceil(Math.min(BEARER.modules * narrowDots, BEARER.shareOfHeight * block.heightDots));
  const bearer = filledBlock(block.widthDots, thicknessDots);
  const bearers = [0, block.heightDots - thicknessDots].flatMap((yDots) => placeBlock(bearer, 0, yDots));
  return { ...block, items: [...block.items, ...bearers] };
}

function barHeightOf({ barHeightDots }: BarcodeFormat, room: Size, captionDots: number): number {
  return barHeightDots === 'fill' ? room.heightDots - captionDots : barHeightDots;
}

/** An EAN or UPC with its digits between long bars, or undefined if the room leaves no height for the bars. */
function standardBlock(scaled: ScaledSymbol, quietDots: number, format: BarcodeFormat, room: Size): Block | undefined {
  const { symbol, moduleDots } = scaled;
  const digitsDots = digitsHeightDots(moduleDots, room.heightDots);
  const barHeightDots = barHeightOf(format, room, digitsDots);
  if (barHeightDots <= (symbol.addOn ? digitsDots : 0)) return undefined;
  const bars = symbolBlock(scaled, quietDots, barHeightDots);
  const look = retailLookBlock(symbol, { moduleDots, barHeightDots, digitsDots });
  return { ...bars, heightDots: look.heightDots, items: [...bars.items, ...placeBlock(look, quietDots, 0)] };
}

/** A symbol with its caption above or below, or undefined if the room leaves no height for the bars. */
function captionedBlock(scaled: ScaledSymbol, quietDots: number, format: BarcodeFormat, room: Size): Block | undefined {
  const { symbol, moduleDots } = scaled;
  const symbolDots = symbol.modules.widthDots * moduleDots + 2 * quietDots;
  const caption = format.caption === 'none' ? undefined : captionBlock(symbol, symbolDots, room.widthDots);
  const barHeightDots = barHeightOf(format, room, caption ? caption.heightDots + CAPTION_GAP_DOTS : 0);
  if (symbol.shape === 'linear' && barHeightDots < 1) return undefined;

  const rows = [blockRow(symbolBlock(scaled, quietDots, barHeightDots), 'center')];
  if (caption) rows.push(feedRow(CAPTION_GAP_DOTS), blockRow(caption, 'center'));
  if (format.caption === 'above') rows.reverse();
  const widthDots = Math.max(symbolDots, caption?.widthDots ?? 0);
  return stackBlocks(rows.map((row) => rowBlock(row, widthDots)));
}

function warningsOf(scaled: ScaledSymbol): PrintWarning[] {
  const { symbol } = scaled;
  const warnings: PrintWarning[] = symbol.doubt ? [warning('doubtful-code', symbol.doubt)] : [];
  if (!isThin(scaled)) return warnings;
  const neededMm = Math.ceil(readableWidthDots(symbol) / DOTS_PER_MM);
  const wording =
    symbol.shape === 'linear'
      ? msg(
          "The barcode's bars are only 0.125 mm wide, which many scanners cannot read. Give it a width of {neededMm} mm, or shorten its data.",
          { neededMm },
        )
      : msg(
          "The barcode's squares are only 0.125 mm wide, which many scanners cannot read. Give it a width of {neededMm} mm, or shorten its data.",
          { neededMm },
        );
  return [...warnings, warning('thin-bars', wording)];
}

function refuseForRoom({ modules, quietModules, symbology }: BarcodeSymbol, room: Size): never {
  if (symbology === 'swiss-qr') invalid(msg('A Swiss QR Code is always 46 mm wide. Give it 48 mm each way, or more.'));
  const length = (dots: number): Message =>
    msg('{dots} dots ({mm} mm)', { dots, mm: Number((dots / DOTS_PER_MM).toFixed(1)) });
  const widthDots = modules.widthDots + 2 * quietModules;
  return invalid(
    widthDots > room.widthDots
      ? msg('The barcode needs {needed} with its margins, and has {given}. Shorten the data or give it more room.', {
          needed: length(widthDots),
          given: length(room.widthDots),
        })
      : msg('The barcode is taller than the {given} that it has. Make it lower or give it more room.', {
          given: length(room.heightDots),
        }),
  );
}

/** Sizes a symbol in whole dots per module, with its quiet zones and readable text. */
export function barcodeBlock(symbol: BarcodeSymbol, format: BarcodeFormat): BarcodeBlock {
  const { offsetDots = 0, maxBarsDots = Infinity, rotation } = format;
  const room = turnedSize({ ...format.room, widthDots: Math.max(0, format.room.widthDots - offsetDots) }, rotation);
  const wholeRoom = turnedSize(format.room, rotation);
  // Two dots are always tried, since narrower wide elements may fit where these do not.
  const fittingDots = Math.max(READABLE_MODULE_DOTS, Math.floor(wholeRoom.widthDots / symbol.modules.widthDots));
  const largestDots = symbol.shape === 'fixed' ? 1 : Math.min(format.moduleDots, fittingDots);
  const layOut = format.caption === 'standard' && hasRetailLook(symbol) ? standardBlock : captionedBlock;

  for (const scaled of scalesOf(symbol, largestDots)) {
    const barsDots = scaled.symbol.modules.widthDots * scaled.moduleDots;
    const quietDots = ownQuietDots(scaled, format, wholeRoom);
    if (barsDots > maxBarsDots || barsDots + 2 * quietDots > wholeRoom.widthDots) continue;
    const upright = layOut(scaled, quietDots, format, room);
    if (!upright) continue;
    const block = turnBlock(upright, rotation);
    const marginDots = Math.min(...block.items.map(({ box }) => box.xDots));
    const endDots = Math.max(0, offsetDots - marginDots) + block.widthDots;
    if (endDots <= format.room.widthDots && block.heightDots <= format.room.heightDots) {
      return { ...block, marginDots, warnings: warningsOf(scaled) };
    }
  }
  return refuseForRoom(symbol, room);
}

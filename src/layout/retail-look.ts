import { ADD_ON_GAP_MODULES, type BarcodeSymbol, type Symbology } from '../model/barcode.ts';
import { isBlack } from '../model/bitmap.ts';
import { box } from '../model/box.ts';
import type { PageItem } from '../model/page.ts';
import type { Block } from './block.ts';
import { PLAIN_STYLE } from './text-style.ts';

/** From one module up to another, counted from the first bar. */
type Range = readonly [from: number, to: number];

interface RetailLook {
  readonly widthModules: number;
  /** The bars that reach down between the digits. */
  readonly longBars: readonly Range[];
  /** How many digits each group has, and where it is centred. */
  readonly groups: readonly (readonly [digits: number, place: Range])[];
}

// prettier-ignore
const LOOKS: Partial<Record<Symbology, RetailLook>> = {
  ean13: { widthModules: 95, longBars: [[0, 3], [45, 50], [92, 95]], groups: [[1, [-9, -1]], [6, [3, 46]], [6, [49, 92]]] },
  ean8: { widthModules: 67, longBars: [[0, 3], [31, 36], [64, 67]], groups: [[4, [3, 32]], [4, [35, 64]]] },
  upca: { widthModules: 95, longBars: [[0, 10], [45, 50], [85, 95]], groups: [[1, [-9, -1]], [5, [10, 46]], [5, [49, 85]], [1, [96, 104]]] },
  upce: { widthModules: 51, longBars: [[0, 3], [45, 51]], groups: [[1, [-9, -1]], [6, [3, 46]], [1, [52, 60]]] },
};

const LONG_BAR_MODULES = 5;
const DIGIT_WIDTH_MODULES = 6;
const SMALLEST_DIGIT_WIDTH_DOTS = 7;
/** Where height is short, the digits take no more of it than this. */
const DIGITS_SHARE_OF_HEIGHT = 0.3;

export function hasRetailLook({ symbology }: BarcodeSymbol): boolean {
  return symbology in LOOKS;
}

/** The height of the line of digits, which are half as wide as they are high. */
export function digitsHeightDots(moduleDots: number, roomHeightDots: number): number {
  const widthDots = Math.min(
    DIGIT_WIDTH_MODULES * moduleDots,
    Math.floor((roomHeightDots * DIGITS_SHARE_OF_HEIGHT) / 2),
  );
  return 2 * Math.max(SMALLEST_DIGIT_WIDTH_DOTS, widthDots);
}

interface Measures {
  readonly moduleDots: number;
  readonly barHeightDots: number;
  readonly digitsDots: number;
}

function digitsItem(text: string, [from, to]: Range, yDots: number, { moduleDots, digitsDots }: Measures): PageItem {
  const cell = { widthDots: digitsDots / 2, heightDots: digitsDots };
  const widthDots = text.length * cell.widthDots;
  const xDots = ((from + to) * moduleDots - widthDots) >> 1;
  return {
    kind: 'text',
    rotation: 0,
    text,
    style: { ...PLAIN_STYLE, cell },
    box: box(xDots, yDots, widthDots, digitsDots),
  };
}

/** The lower ends of the bars in a range. */
function barEnds(
  { modules }: BarcodeSymbol,
  [from, to]: Range,
  { moduleDots, barHeightDots, digitsDots }: Measures,
): PageItem[] {
  const heightDots = Math.min(LONG_BAR_MODULES * moduleDots, digitsDots);
  const ends: PageItem[] = [];
  for (let start = from; start < to; start++) {
    if (!isBlack(modules, start, 0)) continue;
    let end = start;
    while (end < to && isBlack(modules, end, 0)) end++;
    ends.push({
      kind: 'fill',
      color: 'black',
      box: box(start * moduleDots, barHeightDots, (end - start) * moduleDots, heightDots),
    });
    start = end;
  }
  return ends;
}

/** An add-on's digits stand above its bars, which start lower and end level with the long bars. */
function addOnItems(symbol: BarcodeSymbol, addOn: string, look: RetailLook, measures: Measures): PageItem[] {
  const { moduleDots, digitsDots } = measures;
  const range: Range = [look.widthModules + ADD_ON_GAP_MODULES, symbol.modules.widthDots];
  const cleared = box(range[0] * moduleDots, 0, (range[1] - range[0]) * moduleDots, digitsDots);
  return [
    { kind: 'fill', color: 'white', box: cleared },
    digitsItem(addOn, range, 0, measures),
    ...barEnds(symbol, range, measures),
  ];
}

/**
 * What gives an EAN or UPC its standard look, to be drawn over its bars and from their corner: the long guard bars, and
 * the digits in groups. Digits outside the guards stand in the quiet zones, beyond the block's sides.
 */
export function retailLookBlock(symbol: BarcodeSymbol, measures: Measures): Block {
  const { moduleDots, barHeightDots, digitsDots } = measures;
  const look = LOOKS[symbol.symbology];
  const size = { widthDots: symbol.modules.widthDots * moduleDots, heightDots: barHeightDots + digitsDots };
  if (!look) return { ...size, items: [] };
  const items = look.longBars.flatMap((range) => barEnds(symbol, range, measures));
  let start = 0;
  for (const [digits, place] of look.groups) {
    items.push(digitsItem(symbol.text.slice(start, start + digits), place, barHeightDots, measures));
    start += digits;
  }
  return { ...size, items: symbol.addOn ? [...items, ...addOnItems(symbol, symbol.addOn, look, measures)] : items };
}

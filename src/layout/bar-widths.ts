import { WIDE_MODULES, type BarcodeSymbol } from '../model/barcode.ts';
import { blankBitmap, isBlack, setBlack } from '../model/bitmap.ts';

/** One dot is 0.125 mm, which many scanners miss, so it is used only when asked for or when nothing larger fits. */
export const READABLE_MODULE_DOTS = 2;
/** Beside narrow elements of two dots, these are ratios of 2.5 and of 2, the least that the standards allow. */
const NARROWER_WIDE_DOTS = [5, 4];

/** A symbol, and the dots that each of its pixels takes. */
export interface ScaledSymbol {
  readonly symbol: BarcodeSymbol;
  readonly moduleDots: number;
}

/** Draws a symbol of narrow and wide elements again, at one pixel per dot. */
function withWideDots(symbol: BarcodeSymbol, wideElements: number, wideDots: number): ScaledSymbol {
  const { modules } = symbol;
  const narrowElements = modules.widthDots - WIDE_MODULES * wideElements;
  const dots = blankBitmap(narrowElements * READABLE_MODULE_DOTS + wideElements * wideDots, 1);
  let xDots = 0;
  for (let module = 0; module < modules.widthDots;) {
    const isBar = isBlack(modules, module, 0);
    const isWide = isBlack(modules, module + 1, 0) === isBar;
    const endDots = xDots + (isWide ? wideDots : READABLE_MODULE_DOTS);
    for (; xDots < endDots; xDots++) if (isBar) setBlack(dots, xDots, 0);
    module += isWide ? WIDE_MODULES : 1;
  }
  const quietModules = symbol.quietModules * READABLE_MODULE_DOTS;
  const elementDots = { narrow: READABLE_MODULE_DOTS, wide: wideDots };
  return { symbol: { ...symbol, modules: dots, quietModules, elementDots }, moduleDots: 1 };
}

/** The ways to draw a symbol, best first. Wide elements are made narrower before narrow ones drop to one dot. */
export function* scalesOf(symbol: BarcodeSymbol, largestDots: number): Generator<ScaledSymbol> {
  for (let moduleDots = largestDots; moduleDots >= 1; moduleDots--) {
    yield { symbol, moduleDots };
    if (moduleDots !== READABLE_MODULE_DOTS || symbol.wideElements === undefined) continue;
    for (const wideDots of NARROWER_WIDE_DOTS) yield withWideDots(symbol, symbol.wideElements, wideDots);
  }
}

export function isThin({ symbol, moduleDots }: ScaledSymbol): boolean {
  return symbol.shape !== 'fixed' && (symbol.elementDots?.narrow ?? moduleDots) < READABLE_MODULE_DOTS;
}

/** The least width, with quiet zones, at which no bar is thin. */
export function readableWidthDots(symbol: BarcodeSymbol): number {
  const widths = [...scalesOf(symbol, READABLE_MODULE_DOTS)]
    .filter((scaled) => !isThin(scaled))
    .map(({ symbol: { modules, quietModules }, moduleDots }) => (modules.widthDots + 2 * quietModules) * moduleDots);
  return Math.min(...widths);
}

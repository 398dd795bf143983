import { isBlack, type Bitmap } from '../../model/bitmap.ts';
import { bottomOf, box, intersection, type Box } from '../../model/box.ts';
import { splitCells } from '../../model/cells.ts';
import { SHARE_ABOVE_BASELINE } from '../../model/font.ts';
import type { TextItem } from '../../model/page.ts';
import { fill } from '../paint.ts';

/** Shares of the height of the type. */
const STROKE_SHARE = 1 / 14;
const STRIKE_ABOVE_BASELINE = 0.26;
const UNDERLINE_BELOW_BASELINE = 1 / 8;

/** Draws the line but for a gap around each descender, which it would otherwise swallow. */
function underlineAroundInk(target: Bitmap, line: Box, clearanceDots: number): void {
  const shown = intersection(line, box(0, 0, target.widthDots, target.heightDots));
  if (!shown) return;
  const isClear = new Uint8Array(target.widthDots).fill(1);
  for (let xDots = 0; xDots < target.widthDots; xDots++) {
    for (let yDots = shown.yDots; yDots < bottomOf(shown); yDots++) {
      if (isBlack(target, xDots, yDots)) isClear.fill(0, Math.max(0, xDots - clearanceDots), xDots + clearanceDots + 1);
    }
  }
  isClear.forEach((clear, xDots) => clear && fill(target, { ...shown, xDots, widthDots: 1 }));
}

/** Adds the underline and the strike to text that is drawn already, and reverses it. `view` is the part that shows. */
export function decorate(target: Bitmap, { text, style, glyphs }: TextItem, view: Box): void {
  const typeDots = style.cell.heightDots * style.scaleY;
  const baselineDots = glyphs?.baselineDots ?? Math.round(typeDots * SHARE_ABOVE_BASELINE);
  const strokeDots = Math.max(1, Math.round(typeDots * STROKE_SHARE));
  const lineAt = (topDots: number, thicknessDots: number): Box =>
    box(0, topDots - view.yDots, view.widthDots, thicknessDots);

  if (style.underlineDots > 0) {
    // On the grid the line runs along the bottom of the cells, and is thinned where it would touch the letters.
    const gridDots = Math.max(1, Math.min(style.underlineDots, typeDots - baselineDots - 1));
    const line = glyphs
      ? lineAt(baselineDots + Math.floor(typeDots * UNDERLINE_BELOW_BASELINE), strokeDots)
      : lineAt(typeDots - gridDots, gridDots);
    // Han characters all reach down to the line, so gaps would leave nothing of it.
    const staysWhole = line.heightDots === 1 || splitCells(text).some(({ columns }) => columns === 2);
    if (staysWhole) fill(target, line);
    else underlineAroundInk(target, line, Math.ceil(strokeDots / 2));
  }
  if (style.strike) {
    fill(target, lineAt(Math.round(baselineDots - typeDots * STRIKE_ABOVE_BASELINE - strokeDots / 2), strokeDots));
  }
  if (style.reverse) fill(target, box(0, 0, view.widthDots, view.heightDots), 'inverse');
}

import { filledBlock, placeBlock, type Block } from '../../layout/block.ts';
import { linesBlock, wrapWords } from '../../layout/paragraph.ts';
import { alignedX } from '../../layout/row.ts';
import { cellsWidthDots, type StyledCell } from '../../layout/text-style.ts';
import type { Size } from '../../model/box.ts';
import { invalid } from '../../model/error.ts';
import type { CjkLanguage, TextStyle } from '../../model/page.ts';
import { mmToDots } from '../../model/paper.ts';
import { baseStyle, emphasised, paragraphsOf } from './rich-text.ts';
import type { LabelText } from './types.ts';

const DEFAULT_SIZE_MM = 3;
const SMALLEST_TYPE_DOTS = 14;
const SIDES = { top: 'left', middle: 'center', bottom: 'right' } as const;

export interface FittedText {
  readonly lines: StyledCell[][];
  readonly style: TextStyle;
}

function gapDots(typeDots: number): number {
  return typeDots >> 3;
}

function widestWordColumns(paragraphs: readonly StyledCell[][]): number {
  let widest = 0;
  for (const cells of paragraphs) {
    let columns = 0;
    for (const cell of cells) {
      columns = cell.text === ' ' || cell.columns === 2 ? 0 : columns + 1;
      widest = Math.max(widest, columns);
    }
  }
  return widest;
}

/** The largest type, up to the size asked for, in which the text fits. */
export function fitText(item: LabelText, text: string, room: Size, language: CjkLanguage | undefined): FittedText {
  const base = emphasised(baseStyle(language), item);
  const paragraphs = paragraphsOf(text, base);
  const askedDots = mmToDots(item.sizeMm ?? DEFAULT_SIZE_MM);
  const smallestDots = item.shrink ? Math.min(askedDots, SMALLEST_TYPE_DOTS) : askedDots;
  // Text that may shrink does so before a word is broken in two.
  const unbrokenDots = 2 * Math.floor(room.widthDots / Math.max(1, widestWordColumns(paragraphs)));
  const firstDots = Math.max(smallestDots, Math.min(askedDots, room.heightDots, unbrokenDots));
  const letters = paragraphs.flat().filter((cell) => cell.text.trim() !== '' && cell.columns > 0).length;

  for (let typeDots = firstDots; typeDots >= smallestDots; typeDots--) {
    // Wrapping a long text at each of hundreds of sizes would hold up the page.
    if (letters * (typeDots >> 1) * typeDots > room.widthDots * room.heightDots) continue;
    const style = { ...base, cell: { widthDots: typeDots >> 1, heightDots: typeDots } };
    const lines = paragraphs.flatMap((cells) =>
      wrapWords(
        cells.map((cell) => ({ ...cell, style })),
        room.widthDots,
      ),
    );
    const heightDots = lines.length * (typeDots + gapDots(typeDots)) - gapDots(typeDots);
    if (heightDots <= room.heightDots && lines.every((line) => cellsWidthDots(line) <= room.widthDots))
      return { lines, style };
  }
  return invalid(
    item.shrink
      ? 'The text does not fit its frame, even in the smallest type. Shorten it or enlarge the frame.'
      : 'The text does not fit its frame. Shorten it, enlarge the frame or let it shrink.',
  );
}

export function labelTextBlock(item: LabelText, { lines, style }: FittedText, room: Size): Block {
  const typeDots = style.cell.heightDots;
  const format = {
    widthDots: room.widthDots,
    side: item.align ?? 'left',
    gapDots: gapDots(typeDots),
    emptyLineDots: typeDots,
  };
  const block = linesBlock(lines, format);
  const topDots = alignedX(SIDES[item.verticalAlign ?? 'top'], block.heightDots - format.gapDots, room.heightDots);
  const items = placeBlock(block, 0, topDots);
  if (!style.reverse) return { ...room, items };
  // The whole frame turns black. Ink only adds up, so the letters' cells are cleared before they are drawn.
  const cleared = items.map(({ box }) => ({ kind: 'fill', color: 'white', box }) as const);
  return { ...room, items: [...filledBlock(room.widthDots, room.heightDots).items, ...cleared, ...items] };
}

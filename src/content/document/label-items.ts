import { filledBlock, placeBlock, type Block } from '../../layout/block.ts';
import { alignedX, type Side } from '../../layout/row.ts';
import { box, turnedSize, type Box, type Size } from '../../model/box.ts';
import { mmToDots } from '../../model/paper.ts';
import type { Frame, LabelBox, LabelDocument, LabelItem, LabelSpan, LabelText } from './types.ts';

const DEFAULT_THICKNESS_MM = 0.25;

/** The label's size as it lies on the paper, once it is turned. */
export function printedSizeOf(label: LabelDocument): Pick<LabelDocument, 'widthMm' | 'heightMm'> {
  const { widthMm, heightMm, rotation = 0 } = label;
  return rotation % 180 === 0 ? { widthMm, heightMm } : { widthMm: heightMm, heightMm: widthMm };
}

/** An item's text as a list of spans, however it was written. */
export function spansOf({ text }: LabelText): LabelSpan[] {
  const parts = typeof text === 'string' ? [text] : text;
  return parts.map((part) => (typeof part === 'string' ? { text: part } : part));
}

/** Each string of an item that may hold fields. */
export function templatesOf(item: LabelItem): string[] {
  if (item.type === 'barcode') return [item.data];
  if (item.type !== 'text') return [];
  const texts = spansOf(item).map(({ text }) => text);
  return item.boldWords ? [...texts, item.boldWords] : texts;
}

/** Where any item lies on the label. */
export function frameOf(item: LabelItem): Frame {
  if (item.type !== 'line') return item;
  const { xMm, yMm, lengthMm, thicknessMm = DEFAULT_THICKNESS_MM, rotation = 0 } = item;
  const [widthMm, heightMm] = rotation % 180 === 0 ? [lengthMm, thicknessMm] : [thicknessMm, lengthMm];
  return { xMm, yMm, widthMm, heightMm };
}

export function boxOf(item: LabelItem): Box {
  const { xMm, yMm, widthMm, heightMm } = frameOf(item);
  // Rounding the edges, not the sizes, keeps an item that ends at the label's edge on it.
  const [xDots, yDots] = [mmToDots(xMm), mmToDots(yMm)];
  return box(xDots, yDots, mmToDots(xMm + widthMm) - xDots, mmToDots(yMm + heightMm) - yDots);
}

/** The frame as the item's content sees it, before it is turned. */
export function roomOf(item: LabelItem): Size {
  return turnedSize(boxOf(item), item.rotation ?? 0);
}

export function centredIn(room: Size, block: Block, side: Side = 'center'): Block {
  const xDots = alignedX(side, block.widthDots, room.widthDots);
  return { ...room, items: placeBlock(block, xDots, alignedX('center', block.heightDots, room.heightDots)) };
}

export function outlineBlock(item: LabelBox): Block {
  const { widthDots, heightDots } = roomOf(item);
  const lineDots = mmToDots(item.thicknessMm ?? DEFAULT_THICKNESS_MM);
  if (item.filled || 2 * lineDots >= Math.min(widthDots, heightDots)) return filledBlock(widthDots, heightDots);
  const [across, down] = [filledBlock(widthDots, lineDots), filledBlock(lineDots, heightDots)];
  const items = [
    ...placeBlock(across, 0, 0),
    ...placeBlock(across, 0, heightDots - lineDots),
    ...placeBlock(down, 0, 0),
    ...placeBlock(down, widthDots - lineDots, 0),
  ];
  return { widthDots, heightDots, items };
}

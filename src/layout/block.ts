import { isRowBlank, type Bitmap } from '../model/bitmap.ts';
import { bottomOf, box, intersection, rightOf, turnedSize, type Box, type Rotation, type Size } from '../model/box.ts';
import { moveItem, type PageItem } from '../model/page.ts';

/** Items laid out from a corner of their own, ready to be moved or turned as one. */
export interface Block extends Size {
  readonly items: readonly PageItem[];
}

export function placeBlock({ items }: Block, xDots: number, yDots: number): PageItem[] {
  return items.map((item) => moveItem(item, xDots, yDots));
}

/** Where a box inside a frame lies once the frame is turned. */
export function turnBox(inner: Box, frame: Size, rotation: Rotation): Box {
  const fromRightDots = frame.widthDots - rightOf(inner);
  const fromBottomDots = frame.heightDots - bottomOf(inner);
  const corners = {
    0: [inner.xDots, inner.yDots],
    90: [fromBottomDots, inner.xDots],
    180: [fromRightDots, fromBottomDots],
    270: [inner.yDots, fromRightDots],
  } as const;
  const [xDots, yDots] = corners[rotation];
  return { xDots, yDots, ...turnedSize(inner, rotation) };
}

export function turnBlock(block: Block, rotation: Rotation): Block {
  if (rotation === 0) return block;
  const items = block.items.map((item) => ({
    ...item,
    box: turnBox(item.box, block, rotation),
    ...(item.clip && { clip: turnBox(item.clip, block, rotation) }),
    ...(item.kind !== 'fill' && { rotation: ((item.rotation + rotation) % 360) as Rotation }),
  }));
  return { ...turnedSize(block, rotation), items };
}

/** Keeps the items' ink inside a box. */
export function clipItems(items: readonly PageItem[], within: Box): PageItem[] {
  return items.flatMap((item) => {
    const clip = intersection(item.clip ?? item.box, within);
    return clip ? [{ ...item, clip }] : [];
  });
}

export function imageBlock(bitmap: Bitmap): Block {
  const { widthDots, heightDots } = bitmap;
  let firstInkDots = 0;
  while (firstInkDots < heightDots && isRowBlank(bitmap, firstInkDots)) firstInkDots++;
  const item = { kind: 'image', bitmap, rotation: 0, box: box(0, 0, widthDots, heightDots) } as const;
  return { widthDots, heightDots, items: firstInkDots < heightDots ? [item] : [] };
}

export function filledBlock(widthDots: number, heightDots: number): Block {
  return { widthDots, heightDots, items: [{ kind: 'fill', color: 'black', box: box(0, 0, widthDots, heightDots) }] };
}

/** Stacks blocks from top to bottom. The result is as wide as the widest. */
export function stackBlocks(blocks: readonly Block[]): Block {
  let widthDots = 0;
  let heightDots = 0;
  const items = blocks.flatMap((block) => {
    widthDots = Math.max(widthDots, block.widthDots);
    heightDots += block.heightDots;
    return placeBlock(block, 0, heightDots - block.heightDots);
  });
  return { widthDots, heightDots, items };
}

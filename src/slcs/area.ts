import { bytesPerRow, type Bitmap } from '../model/bitmap.ts';
import { bottomOf, onByteColumns, rightOf, type Box } from '../model/box.ts';

/** A rectangle of a bitmap on byte columns. The right and bottom edges are outside it. */
export interface Area {
  readonly leftByte: number;
  readonly rightByte: number;
  readonly topDots: number;
  readonly bottomDots: number;
}

export function wholeArea({ widthDots, heightDots }: Bitmap): Area {
  return { leftByte: 0, rightByte: bytesPerRow(widthDots), topDots: 0, bottomDots: heightDots };
}

export function plainBytesOf({ leftByte, rightByte, topDots, bottomDots }: Area): number {
  return (rightByte - leftByte) * (bottomDots - topDots);
}

function freeColumns(page: Area, taken: readonly Box[]): [leftByte: number, rightByte: number][] {
  const free: [number, number][] = [];
  let leftByte = page.leftByte;
  for (const box of taken.map(onByteColumns).sort((a, b) => a.xDots - b.xDots)) {
    if (box.xDots / 8 > leftByte) free.push([leftByte, box.xDots / 8]);
    leftByte = Math.max(leftByte, rightOf(box) / 8);
  }
  return leftByte < page.rightByte ? [...free, [leftByte, page.rightByte]] : free;
}

/** Rectangles that cover a page but for the given boxes. A picture might erase what it overlaps. */
export function freeAreas(page: Area, taken: readonly Box[]): Area[] {
  const edges = new Set([page.bottomDots, ...taken.flatMap((box) => [box.yDots, bottomOf(box)])]);
  const areas: Area[] = [];
  let topDots = page.topDots;
  for (const bottomDots of [...edges].filter((edge) => edge > page.topDots).sort((a, b) => a - b)) {
    const inStrip = taken.filter((box) => box.yDots < bottomDots && bottomOf(box) > topDots);
    for (const [leftByte, rightByte] of freeColumns(page, inStrip)) {
      const above = areas.findLastIndex(
        (area) => area.bottomDots === topDots && area.leftByte === leftByte && area.rightByte === rightByte,
      );
      const area = { leftByte, rightByte, topDots: areas[above]?.topDots ?? topDots, bottomDots };
      areas[above < 0 ? areas.length : above] = area;
    }
    topDots = bottomDots;
  }
  return areas;
}

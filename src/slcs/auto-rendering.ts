import { box, contains, intersection, onByteColumns, type Box, type Size } from '../model/box.ts';
import { visibleBox, type PageItem } from '../model/page.ts';
import { barcodePart } from './native-barcode.ts';
import { textParts, type PagePart } from './native-text.ts';
import { CJK_FONTS } from './printer-fonts.ts';
import { selectCharacterSet } from './text-encoding.ts';

/** Beyond this, comparing every item with every other costs more than it saves. */
const MAX_ITEMS = 600;

/** A page, shared out between the printer's own fonts and barcodes and our drawing. */
export interface SharedPage {
  readonly commands: readonly Uint8Array[];
  /** Where those commands put ink. */
  readonly nativeBoxes: readonly Box[];
  readonly toDraw: readonly PageItem[];
}

export function drawEverything(items: readonly PageItem[]): SharedPage {
  return { commands: [], nativeBoxes: [], toDraw: items };
}

async function splitItems(page: Box, items: readonly PageItem[]): Promise<PagePart[]> {
  const parts: PagePart[] = [];
  let characterSet: number | undefined;
  for (const item of items) {
    // Which way the printer turns things is unconfirmed, and it cannot clip them.
    const isWhole = contains(page, item.box) && contains(item.clip ?? page, item.box);
    if (item.kind === 'fill' || item.kind === 'image' || item.rotation !== 0 || !isWhole) parts.push({ item });
    else if (item.kind === 'barcode') parts.push(barcodePart(item));
    else parts.push(...(await textParts(item, characterSet)));
    const last = parts.at(-1)?.characterSet;
    if (typeof last === 'number') characterSet = last;
  }
  return parts;
}

/** How the printer combines things that overlap is unknown, so whatever touches anything else is drawn. */
function partsThatStandAlone(parts: readonly PagePart[]): Set<PagePart> {
  const native = new Set(parts.filter(({ command }) => command));
  const overlapsAnother = (part: PagePart): boolean =>
    [...native].some((other) => other !== part && intersection(other.item.box, part.item.box));
  const drawn = parts.filter((part) => !native.has(part) || overlapsAnother(part));
  for (const part of drawn) native.delete(part);
  // The list grows as it is walked: a part that turns out to be drawn may crowd its own neighbours.
  for (const { item } of drawn) {
    const visible = visibleBox(item);
    for (const part of native) {
      if (visible && intersection(onByteColumns(visible), part.item.box)) {
        native.delete(part);
        drawn.push(part);
      }
    }
  }
  return native;
}

function withCharacterSets(parts: readonly PagePart[]): Uint8Array[] {
  // A page relies on no earlier one, since it may be the first after a restart.
  let inUse: number | 'ascii' | undefined;
  return parts.flatMap(({ command, characterSet }) => {
    if (!command) return [];
    const hasAscii = inUse === 'ascii' || (inUse !== undefined && !CJK_FONTS[inUse]);
    if (!characterSet || characterSet === inUse || (characterSet === 'ascii' && hasAscii)) return [command];
    inUse = characterSet;
    return [selectCharacterSet(characterSet === 'ascii' ? undefined : characterSet), command];
  });
}

/** Gives the printer whatever it draws in the same cells as we would. */
export async function shareWithPrinter(size: Size, items: readonly PageItem[]): Promise<SharedPage> {
  if (items.length > MAX_ITEMS) return drawEverything(items);
  const parts = await splitItems(box(0, 0, size.widthDots, size.heightDots), items);
  if (parts.length > MAX_ITEMS) return drawEverything(items);
  const native = partsThatStandAlone(parts);
  return {
    commands: withCharacterSets([...native]),
    nativeBoxes: [...native].map(({ item }) => item.box),
    toDraw: parts.filter((part) => !native.has(part)).map(({ item }) => item),
  };
}

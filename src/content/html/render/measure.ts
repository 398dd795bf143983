import type { Frame } from '../frame.ts';
import { countChars, isText } from '../shown-tree.ts';
import type { Inked } from './inked-tree.ts';

/** From the top left corner of the frame, in dots and parts of a dot. */
export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Graphic extends Rect {
  /** The same for all that show one picture at one size. */
  readonly key?: string;
}

/** Where things lie in the frame. */
export interface Measures {
  /** All that may leave a mark: lines of text, pictures, borders and backgrounds. */
  readonly marks: Rect[];
  readonly textLines: Rect[];
  /** Boxes that the page wants kept on one label. */
  readonly unbroken: Rect[];
  /** Whatever may be a barcode. */
  readonly graphics: Graphic[];
  /** Where the page asks for a new page, from the top down. */
  readonly breaksDots: number[];
  /** Around the viewport and every box, blank ones too. */
  readonly extent: Rect;
  /** The size of the middle character, when all are sorted by size. Undefined where there is no text. */
  readonly typeSizePx: number | undefined;
  /** The start of the first text that is partly cut off, with no ellipsis to show it. */
  readonly cutText: string | undefined;
}

const PICTURE = /^(img|canvas|svg)$/;
const CONTROL = /^(input|select|textarea|button|progress|meter)$/;
const FORCED_BREAK = /^(page|always|all|left|right|recto|verso)$/;
const BARCODE_FONT = /bar ?code|code[ -]?(39|93|128)|3 ?of ?9|\bean[ -]?(8|13)|IDAutomation/i;
/** Some libraries build a barcode from a box for each bar, or from a table. */
const MIN_BOXES_OF_BARCODE = 14;
const MIN_SEEN_DOTS = 4;
const MIN_SEEN_SHARE_OF_LINE = 0.7;
const MAX_SHOWN_CHARS = 40;
const EVERYWHERE: Rect = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

export function overlap(a: Rect, b: Rect): Rect | undefined {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  const right = Math.min(a.right, b.right);
  const bottom = Math.min(a.bottom, b.bottom);
  return left < right && top < bottom ? { left, top, right, bottom } : undefined;
}

export function bounds(rects: readonly Rect[]): Rect {
  const around = (all: Rect, rect: Rect): Rect => ({
    left: Math.min(all.left, rect.left),
    top: Math.min(all.top, rect.top),
    right: Math.max(all.right, rect.right),
    bottom: Math.max(all.bottom, rect.bottom),
  });
  return rects.reduce(around, rects[0] ?? { left: 0, top: 0, right: 0, bottom: 0 });
}

function median(charsBySize: Map<number, number>): number | undefined {
  const sizes = [...charsBySize].sort(([a], [b]) => a - b);
  let charsLeft = sizes.reduce((sum, [, chars]) => sum + chars, 0) / 2;
  return sizes.find(([, chars]) => (charsLeft -= chars) <= 0)?.[0];
}

/** What the boxes around an element let be seen of it. */
interface Clip extends Rect {
  readonly hasEllipsis?: boolean;
}

function clipOf({ style }: Inked, rect: Rect, outer: Clip): Clip | undefined {
  if (style.opacity === '0') return undefined;
  if (style.overflowX === 'visible' || /^(inline|table-row.*)$/.test(style.display)) return outer;
  // Text for screen readers is kept in a box of one pixel.
  const clip = rect.right - rect.left > MIN_SEEN_DOTS && overlap(rect, outer);
  const hasEllipsis = style.textOverflow !== 'clip' || style.webkitLineClamp !== 'none';
  return clip ? { ...clip, hasEllipsis } : undefined;
}

/** The box of a line is taller than its letters, so it may lose a little at the top and the bottom. */
function isCut(line: Rect, clip: Rect): boolean {
  const seen = overlap(line, clip);
  if (!seen) return false;
  const lostWidthDots = line.right - line.left - (seen.right - seen.left);
  return lostWidthDots > MIN_SEEN_DOTS || seen.bottom - seen.top < (line.bottom - line.top) * MIN_SEEN_SHARE_OF_LINE;
}

export function measure(frame: Frame, top: Inked, viewportDots: number, dotsPerPx: number): Measures {
  const [marks, textLines, unbroken, graphics, boxes]: [Rect[], Rect[], Rect[], Graphic[], Rect[]] = [
    [],
    [],
    [],
    [],
    [],
  ];
  const breaksDots: number[] = [];
  let cutText: string | undefined;
  const charsBySize = new Map<number, number>();
  const range = frame.window.document.createRange();
  const inDots = ({ left, top, right, bottom }: DOMRect): Rect => {
    return { left: left * dotsPerPx, top: top * dotsPerPx, right: right * dotsPerPx, bottom: bottom * dotsPerPx };
  };

  function measureText(text: Text, { style }: Inked, clip: Clip): void {
    const chars = countChars(text);
    if (chars === 0) return;
    range.selectNodeContents(text);
    const wholeLines = Array.from(range.getClientRects(), inDots);
    const lines = wholeLines.flatMap((line) => overlap(line, clip) ?? []);
    if (!clip.hasEllipsis && wholeLines.some((line) => isCut(line, clip)))
      cutText ??= text.data.trim().slice(0, MAX_SHOWN_CHARS);
    for (const line of lines) {
      marks.push(line);
      textLines.push(line);
      if (BARCODE_FONT.test(style.fontFamily)) graphics.push(line);
    }
    const sizePx = parseFloat(style.fontSize);
    if (lines.length > 0) charsBySize.set(sizePx, (charsBySize.get(sizePx) ?? 0) + chars);
  }

  function measureBox(node: Inked, rect: Rect): void {
    const { element, style, inking, pseudos, charCount, children } = node;
    const isPicture = PICTURE.test(element.localName);
    const hasPseudoMark = [...pseudos].some(([name, { content }]) => {
      return !/^" ?"$/.test(content) || node.pseudoInkings.get(name)?.marksPaper;
    });
    const isList = children.some((child) => !isText(child) && child.style.display === 'list-item');
    if (isPicture || inking.marksPaper || hasPseudoMark || isList || CONTROL.test(element.localName)) marks.push(rect);
    const isMadeOfBoxes = charCount === 0 && element.childElementCount >= MIN_BOXES_OF_BARCODE;
    const address = frame.sources.get(element)?.image;
    const key = address && [address, Math.round(rect.right - rect.left), Math.round(rect.bottom - rect.top)].join();
    if (isPicture || isMadeOfBoxes) graphics.push({ ...rect, key });
    const isAtomic = style.display.startsWith('inline-') || style.display === 'table-row';
    if (isPicture || isMadeOfBoxes || isAtomic || style.breakInside.startsWith('avoid')) unbroken.push(rect);
  }

  function visit(node: Inked, outerClip: Clip): void {
    const { element, style, isVisible, children } = node;
    let clip: Clip | undefined = outerClip;
    if (!frame.isAncestor(element) && style.display !== 'contents') {
      const rect = inDots(element.getBoundingClientRect());
      const isParkedOutside = rect.right < 0 || rect.bottom < 0 || rect.left > 2 * viewportDots;
      if (style.position === 'absolute' && isParkedOutside) return;
      if (FORCED_BREAK.test(style.breakBefore)) breaksDots.push(rect.top - parseFloat(style.marginTop) * dotsPerPx);
      if (FORCED_BREAK.test(style.breakAfter))
        breaksDots.push(rect.bottom + parseFloat(style.marginBottom) * dotsPerPx);
      clip = clipOf(node, rect, outerClip);
      const seen = clip && isVisible && overlap(rect, clip);
      if (seen) measureBox(node, seen);
      // A grid's row reaches out by its negative margins, and its columns pad that back.
      if (seen && !(parseFloat(style.marginLeft) < 0 || hasNegativeMargin(element.parentElement))) boxes.push(seen);
    }
    if (!clip) return;
    for (const child of children) {
      if (!isText(child)) visit(child, clip);
      else if (isVisible) measureText(child, node, clip);
    }
  }
  const hasNegativeMargin = (element: Element | null): boolean => {
    return element !== null && parseFloat(frame.styleOf(element).marginLeft) < 0;
  };

  visit(top, EVERYWHERE);
  const extent = bounds([...boxes, ...marks, { left: 0, top: 0, right: viewportDots, bottom: 0 }]);
  return {
    marks,
    textLines,
    unbroken,
    graphics,
    breaksDots: breaksDots.map(Math.round).sort((a, b) => a - b),
    extent,
    typeSizePx: median(charsBySize),
    cutText,
  };
}

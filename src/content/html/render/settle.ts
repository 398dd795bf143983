// Changes to the frame's page before it is fitted to the paper. Each undoes something that makes sense only on a screen.

import { allRules } from '../css.ts';
import type { Frame } from '../frame.ts';
import { printedElements, type Shown } from '../shown-tree.ts';
import { force } from '../unseen-frame.ts';

/** A box that fills this much of its parent got its width from it. */
const FULL_WIDTH_SHARE = 0.9;
const SCREEN_SIZES = ['width', 'height', 'min-width', 'min-height', 'max-width', 'max-height'];

/** print-js copies the size that each element had on the screen into its `style`, with these two of its own. */
function hasScreenSize({ style }: HTMLElement): boolean {
  return ['max-width', 'font-size'].every((name) => style?.getPropertyPriority(name)) && style.width !== '';
}

/** Lets what was measured on a wide screen wrap on the paper. Tables keep their proportions, and pictures their size. */
function dropScreenSizes(printed: readonly Shown[]): void {
  const sized = printed.filter(({ element }) => hasScreenSize(element as HTMLElement) && !element.matches('svg *'));
  const widthsPx = new Map(sized.map(({ element }) => [element, parseFloat((element as HTMLElement).style.width)]));
  for (const { element, charCount } of sized) {
    const { style } = element as HTMLElement;
    const share = (widthsPx.get(element) ?? NaN) / (widthsPx.get(element.parentElement ?? element) ?? NaN);
    const isDrawn = charCount === 0 && element.childElementCount === 0 && !(share >= FULL_WIDTH_SHARE);
    if (element.matches('img, canvas, svg')) force(element, { 'max-width': '100%', 'object-fit': 'contain' });
    else if (!isDrawn) {
      const heightToKeep = charCount === 0 && element.childElementCount === 0 ? style.height : '';
      for (const name of SCREEN_SIZES) style.removeProperty(name);
      style.height = heightToKeep;
      if (element.matches('table, td, th')) style.width = `${Math.min(100, 100 * share) || 100}%`;
    }
  }
}

/** Paper cannot scroll or move. So scrolling boxes show all that they hold, and animations are at their end. */
function holdStill(frame: Frame, printed: readonly Shown[], isLabel: boolean): void {
  const changes = printed.map(({ element, style, charCount }): Record<string, string> => {
    const { position } = style;
    if (position === 'fixed') return { position: isLabel ? 'absolute' : 'static' };
    if (position === 'sticky') return { position: 'static' };
    if (charCount === 0 || style.overflowX === 'visible' || element.localName === 'select') return {};
    const { scrollWidth, clientWidth, scrollHeight, childElementCount } = element;
    if (element.localName === 'textarea') return { overflow: 'hidden', 'min-height': `${scrollHeight}px` };
    const unclipped = { overflow: 'visible', ...(style.display === 'block' && { display: 'flow-root' }) };
    if (/auto|scroll/.test(style.overflow)) return { ...unclipped, height: 'auto', 'max-height': 'none' };
    // A card that clips only for its round corners must not cut off the prices, now that it is narrower.
    const isCard = childElementCount > 0 && style.textOverflow === 'clip' && clientWidth > frame.window.innerWidth / 2;
    return !isLabel && isCard && scrollWidth > clientWidth ? unclipped : {};
  });
  printed.forEach(({ element }, index) => force(element, changes[index] ?? {}));
}

function endAnimations({ roots }: Frame): void {
  for (const animation of roots.flatMap((root) => root.getAnimations())) {
    if (animation.effect?.getComputedTiming().endTime === Infinity) animation.cancel();
    else animation.finish();
  }
}

/**
 * Print rules that hide all but some other element would leave blank the one that the caller chose. So the rules that hide
 * it are taken back. What a rule of its own hides inside it, such as a stamp that says "Refunded", stays hidden.
 */
function reveal({ target, sheets }: Frame): void {
  for (const rule of sheets.flatMap((sheet) => [...allRules(sheet.cssRules)] as CSSStyleRule[])) {
    if (rule.selectorText && rule.style.visibility && target.closest(rule.selectorText)) rule.style.visibility = '';
  }
  force(target, { visibility: 'visible' });
}

/** A turn is a part of the design. Any other transform only places a dialog on the screen, or brings it in. */
function keepOnlyTurn(frame: Frame, element: Element): void {
  const { transform, rotate } = frame.styleOf(element);
  const { a, b } = new DOMMatrix(transform);
  if (b === 0 && a >= 0 && rotate === 'none')
    return force(element, { transform: 'none', translate: 'none', scale: 'none' });
  // A turn about its middle may lift it off the top of the paper.
  const { top } = element.getBoundingClientRect();
  if (top < 0) force(element, { position: 'relative', top: `${-top}px` });
}

export function settle(frame: Frame, isLabel: boolean): void {
  const { target, isWholePage } = frame;
  const { documentElement } = frame.window.document;
  // A whole page on a label keeps its margins, and places things from the label's edges.
  force(target, isLabel && isWholePage ? { position: 'static' } : { margin: '0 auto' });
  if (!isLabel) force(target, { 'min-height': '0' });
  endAnimations(frame);
  let printed = printedElements(frame);
  if (!isWholePage && !printed.some(({ isVisible }) => isVisible)) {
    reveal(frame);
    endAnimations(frame);
    printed = printedElements(frame);
  }
  dropScreenSizes(printed);
  holdStill(frame, printed, isLabel);
  if (isWholePage) keepOnlyTurn(frame, documentElement);
  else force(documentElement, { transform: 'none' });
  keepOnlyTurn(frame, target);
}

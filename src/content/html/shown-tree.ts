import { SVG_NAMESPACE } from './captured.ts';
import type { Frame } from './frame.ts';

/** An element of the frame that is displayed, with its shadow tree and slots resolved. */
export interface Shown {
  readonly element: Element;
  readonly style: CSSStyleDeclaration;
  /** The styles of those of `::before` and `::after` that exist. */
  readonly pseudos: ReadonlyMap<string, CSSStyleDeclaration>;
  readonly children: readonly (Shown | Text)[];
  readonly isVisible: boolean;
  /** How many characters of visible text are inside it, white space aside. */
  readonly charCount: number;
}

/** The frame holds no other kinds of node. */
function childNodesOf(element: Element, style: CSSStyleDeclaration): (Element | Text)[] {
  if (style.contentVisibility === 'hidden') return [];
  if (element.matches('details:not([open])')) return [...element.querySelectorAll(':scope > summary:first-of-type')];
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  return (assigned.length > 0 ? assigned : [...(element.shadowRoot ?? element).childNodes]) as (Element | Text)[];
}

export function isText(node: object): node is Text {
  return (node as Partial<Text>).nodeType === Node.TEXT_NODE;
}

export function countChars(text: Text): number {
  return text.data.replace(/\s+/g, '').length;
}

function show(frame: Frame, element: Element, style: CSSStyleDeclaration): Shown {
  const isSvg = element.namespaceURI === SVG_NAMESPACE;
  const isVisible = style.visibility === 'visible';
  const children: (Shown | Text)[] = [];
  let charCount = 0;
  for (const node of childNodesOf(element, style)) {
    if (isText(node)) {
      children.push(node);
      if (isVisible) charCount += countChars(node);
      continue;
    }
    const childStyle = frame.styleOf(node);
    // What an SVG does not display, it may still refer to.
    if (!isSvg && childStyle.display === 'none') continue;
    const child = show(frame, node, childStyle);
    children.push(child);
    charCount += child.charCount;
  }
  const pseudos = new Map<string, CSSStyleDeclaration>();
  const mayHavePseudos = (frame.hasPseudoRules || element.localName === 'q') && !isSvg && !frame.isAncestor(element);
  for (const pseudo of mayHavePseudos ? ['::before', '::after'] : []) {
    const pseudoStyle = frame.styleOf(element, pseudo);
    if (pseudoStyle.content !== 'none' && pseudoStyle.display !== 'none') pseudos.set(pseudo, pseudoStyle);
  }
  return { element, style, pseudos, children, isVisible, charCount };
}

/** The frame's page as it is displayed now, from `<html>` down. */
export function shownTree(frame: Frame): Shown {
  const { documentElement } = frame.window.document;
  return show(frame, documentElement, frame.styleOf(documentElement));
}

/** The elements that are printed, parents first. */
export function printedElements(frame: Frame, top: Shown = shownTree(frame)): Shown[] {
  const all: Shown[] = [];
  const visit = (node: Shown | Text): void => {
    if (isText(node)) return;
    if (!frame.isAncestor(node.element)) all.push(node);
    node.children.forEach(visit);
  };
  visit(top);
  return all;
}

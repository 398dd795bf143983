import { SVG_NAMESPACE } from './captured.ts';
import type { Frame } from './frame.ts';
import { isElement } from './snapshot/dom.ts';

/** An element of the frame that is displayed, with its shadow tree and slots resolved. */
export interface Shown {
  readonly element: Element;
  readonly style: CSSStyleDeclaration;
  /** The styles of those of `::before` and `::after` that exist. */
  readonly pseudos: ReadonlyMap<string, CSSStyleDeclaration>;
  readonly children: readonly (Shown | Text)[];
  /** Of all the text inside it, but for white space. */
  readonly charCount: number;
}

function childNodesOf(element: Element): Iterable<Node> {
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  return assigned.length > 0 ? assigned : (element.shadowRoot ?? element).childNodes;
}

export function isText(node: Shown | Text): node is Text {
  return 'nodeType' in node;
}

export function countChars(node: Shown | Text): number {
  return isText(node) ? node.data.replace(/\s+/g, '').length : node.charCount;
}

function show(frame: Frame, element: Element, style: CSSStyleDeclaration): Shown {
  const isSvg = element.namespaceURI === SVG_NAMESPACE;
  const children: (Shown | Text)[] = [];
  for (const node of childNodesOf(element)) {
    if (!isElement(node)) {
      children.push(node as Text);
      continue;
    }
    const childStyle = frame.styleOf(node);
    // What an SVG does not display, it may still refer to.
    if (isSvg || childStyle.display !== 'none') children.push(show(frame, node, childStyle));
  }
  const pseudos = new Map<string, CSSStyleDeclaration>();
  for (const pseudo of isSvg || frame.isAncestor(element) ? [] : ['::before', '::after']) {
    const pseudoStyle = frame.styleOf(element, pseudo);
    if (pseudoStyle.content !== 'none' && pseudoStyle.display !== 'none') pseudos.set(pseudo, pseudoStyle);
  }
  const charCount = children.reduce((sum, child) => sum + countChars(child), 0);
  return { element, style, pseudos, children, charCount };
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

import { SVG_NAMESPACE } from '../captured.ts';
import type { Frame } from '../frame.ts';
import { isText, printedElements, shownTree, type Shown } from '../shown-tree.ts';
import { Inker, type Ground, type Inking } from './ink.ts';

/** A displayed element, with how it and its `::before` and `::after` are to be inked. */
export interface Inked extends Omit<Shown, 'children'> {
  readonly inking: Inking;
  readonly pseudoInkings: ReadonlyMap<string, Inking>;
  readonly children: readonly (Inked | Text)[];
  /** The inside of an `<svg>`, which keeps its own colours. */
  readonly drawing?: Shown['children'];
}

const MAX_RULE_PX = 4;

function isThin({ width, height }: CSSStyleDeclaration): boolean {
  return parseFloat(width) <= MAX_RULE_PX || parseFloat(height) <= MAX_RULE_PX;
}

/** The frame's page as it is laid out now. */
export function inkedTree(frame: Frame): Inked {
  const inker = new Inker();
  const top = shownTree(frame);
  const allChars = Math.max(1, printedElements(frame, top)[0]?.charCount ?? 0);

  function ink(shown: Shown, outer: Ground): Inked {
    const { element, style, pseudos, children, charCount } = shown;
    const isBackdrop = frame.isAncestor(element) || element.localName === 'body';
    const inking = inker.ink(
      { style, textShare: charCount / allChars, isRule: () => isThin(style), isBackdrop },
      outer,
    );
    const pseudoInkings = new Map<string, Inking>();
    for (const [name, pseudo] of pseudos) {
      const textShare = pseudo.content === '""' ? 0 : 1 / allChars;
      const painted = { style: pseudo, textShare, isRule: () => isThin(pseudo), isBackdrop: false };
      pseudoInkings.set(name, inker.ink(painted, inking.ground));
    }
    const own = { ...shown, inking, pseudoInkings };
    if (element.namespaceURI === SVG_NAMESPACE) return { ...own, children: [], drawing: children };
    return { ...own, children: children.map((child) => (isText(child) ? child : ink(child, inking.ground))) };
  }
  return ink(top, inker.pageGround(frame.styleOf(frame.window.document.body ?? top.element)));
}

// This file loads with the library, since a caller may change its element straight after the call.
// It copies what could change and judges nothing: capture/ does the rest.

/** A style sheet, with the `<style>` or `<link>` that brought it. One that has not loaded has only that. */
export interface SheetSnapshot {
  readonly sheet: CSSStyleSheet | null;
  readonly owner?: HTMLStyleElement | HTMLLinkElement;
}

export type NodeSnapshot = ElementSnapshot | string;

export interface ElementSnapshot {
  /** The live element, for what cannot change, such as its name. */
  readonly element: Element;
  readonly attributes: Record<string, string>;
  readonly children: readonly NodeSnapshot[];
  readonly shadow?: { readonly sheets: readonly SheetSnapshot[]; readonly children: readonly NodeSnapshot[] };
  /** It only leads down to the element to print. */
  readonly isAncestor?: true;
  readonly value?: unknown;
  readonly isChosen?: boolean;
  readonly imageUrl?: string;
  /** What a canvas or a loaded image showed. */
  readonly pixels?: Promise<ImageBitmap | undefined>;
}

export interface Snapshot {
  readonly top: ElementSnapshot;
  readonly sheets: readonly SheetSnapshot[];
  readonly baseUrl: string;
}

/** By `nodeType`, since an element of another frame is no instance of this frame's `Element`. */
export function isElement(value: unknown): value is Element {
  const node = value as Node | undefined;
  return node?.nodeType === 1 && 'ownerDocument' in node;
}

function sheetsOf(root: ParentNode & Partial<DocumentOrShadowRoot>): SheetSnapshot[] {
  const owners = root.querySelectorAll<HTMLStyleElement | HTMLLinkElement>('style, link[rel~=stylesheet i]');
  return [
    ...Array.from(owners, (owner) => ({ owner, sheet: owner.sheet })),
    ...Array.from(root.adoptedStyleSheets ?? [], (sheet) => ({ sheet })),
  ];
}

function attributesOf(element: Element): Record<string, string> {
  return Object.fromEntries(Array.from(element.attributes, ({ name, value }) => [name, value]));
}

function copyChildren({ childNodes }: Node): NodeSnapshot[] {
  // Of the other nodes, only text has `wholeText`. A comment becomes an empty string.
  return Array.from(childNodes, (node) =>
    isElement(node) ? copy(node) : 'wholeText' in node ? (node as Text).data : '',
  );
}

export function copy(element: Element): ElementSnapshot {
  const { shadowRoot, localName } = element;
  const { value, checked, selected, currentSrc } = element as HTMLInputElement & HTMLOptionElement & HTMLImageElement;
  const hasPixels = localName === 'canvas' || localName === 'img';
  return {
    element,
    attributes: attributesOf(element),
    children: copyChildren(element),
    shadow: shadowRoot ? { sheets: sheetsOf(shadowRoot), children: copyChildren(shadowRoot) } : undefined,
    value,
    isChosen: checked ?? selected,
    imageUrl: currentSrc,
    pixels: hasPixels ? createImageBitmap(element as HTMLImageElement).catch(() => undefined) : undefined,
  };
}

/** Copies an element with the line of its ancestors, on which its styles may depend. A frame stands for its page. */
export function takeSnapshot(given: Element): Snapshot {
  const target = (given as HTMLIFrameElement).contentDocument?.body ?? given;
  const { ownerDocument } = target;
  const sheets = sheetsOf(ownerDocument);
  let top = copy(target);
  for (;;) {
    const inner = top.element;
    const root = inner.getRootNode() as ShadowRoot;
    const isTopOfShadow = !inner.parentElement && root !== (inner as Node) && root.host;
    const element = isTopOfShadow ? root.host : inner.parentElement;
    if (!element) break;
    const shadow = isTopOfShadow ? { sheets: sheetsOf(root), children: [top] } : undefined;
    const slotted = shadow && inner.querySelector('slot') ? copyChildren(element) : [];
    top = { element, attributes: attributesOf(element), isAncestor: true, shadow, children: shadow ? slotted : [top] };
  }
  if (!target.isConnected) sheets.push(...sheetsOf(top.element));
  return { top, sheets, baseUrl: target.baseURI };
}

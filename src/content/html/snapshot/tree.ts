import { HTML_NAMESPACE, SVG_NAMESPACE, type CapturedElement } from '../captured.ts';
import { isElement, read } from './dom.ts';
import { PictureCopier } from './pictures.ts';
import type { SheetSnapshot } from './sheets.ts';

export type ElementSnapshot = CapturedElement<SheetSnapshot>;
type NodeSnapshot = ElementSnapshot | string;

export const MAX_ELEMENTS = 50_000;
/** A browser's parser stops nesting at 512, which a page full of unclosed tags may reach. */
export const MAX_DEPTH = 520;
export type Excess = 'elements' | 'depth';

/** These run, load or move something, or are no part of a receipt. Style sheets are copied apart. */
const DROPPED =
  /^(script|noscript|style|link|meta|base|title|head|template|source|track|set|animate\w*|audio|sato-printer)$/;
/** These show another document, or a film. */
export const EMBEDDED = /^(iframe|frame|frameset|object|embed|video)$/;
const DROPPED_ATTRIBUTE = /^(on|xmlns|(src|srcset|srcdoc|data|href|background|poster|autofocus|loading|is|nonce)$)/i;
/** Frameworks leave names such as `@click` and `o:p`, which XML does not allow. */
const XML_NAME = /^[a-z_][\w.-]*$/i;
/** No selector matches on a longer value. A framework may keep all of a page's data in one, which must not be stored. */
const MAX_ANCESTOR_VALUE_CHARS = 100;
const TEXT_NODES = [3, 4];

/** A form control shows its attributes once it is built again, so they are given what a person entered. */
function enterFormState(element: Element, name: string, attributes: Record<string, string>): void {
  if (name !== 'input' && name !== 'option') return;
  const flag = name === 'input' ? 'checked' : 'selected';
  const { value, type, [flag]: isChosen } = element as HTMLInputElement & HTMLOptionElement;
  delete attributes[flag];
  if (isChosen) attributes[flag] = '';
  if (name !== 'input') return;
  // What is not shown must not be stored.
  if (type === 'hidden' || type === 'file') delete attributes.value;
  else if (type === 'password') attributes.value = '*'.repeat(value.length);
  else if (value !== '' || 'value' in attributes) attributes.value = value;
}

export function descendantsOf<Sheet>(node: CapturedElement<Sheet> | string): CapturedElement<Sheet>[] {
  const all = typeof node === 'string' ? [] : [node];
  for (const { children, shadow } of all) {
    for (const child of [...children, ...(shadow?.children ?? [])]) if (typeof child !== 'string') all.push(child);
  }
  return all;
}

/** The ids that an element of an SVG names in its own document: a symbol that it shows, a gradient or a clip. */
function referencesOf({ name, attributes }: ElementSnapshot): string[] {
  const paints = Object.values(attributes).flatMap((value) => /url\(["']?#([^"')]+)/.exec(value)?.[1] ?? []);
  return name !== 'a' && attributes.href?.startsWith('#') ? [attributes.href.slice(1), ...paints] : paints;
}

/** Copies elements as plain data, without anything that could run or load. */
export class TreeCopier {
  /** Each class and id that was met, as `.class` and `#id`. */
  readonly names = new Set<string>();
  /** Each shadow root, with the list that its sheets are to go into. */
  readonly shadowSheets = new Map<ShadowRoot, SheetSnapshot[]>();
  readonly pictures: PictureCopier;
  excess: Excess | undefined;
  #elementCount = 0;
  #depth = 0;

  constructor(baseUrl: string) {
    this.pictures = new PictureCopier(baseUrl);
  }

  copyWithAncestors(target: Element): { top: ElementSnapshot; topElement: Element } {
    let top = this.#copy(target);
    // The caller asked for it, so it prints even as a closed popover.
    delete top.attributes.popover;
    for (let inner = target, depth = 0; ; depth++) {
      const parent = read(inner, 'parentNode');
      const element = parent && (isElement(parent) ? parent : read(parent as ShadowRoot, 'host'));
      if (depth > MAX_DEPTH) this.excess = 'depth';
      if (!element || this.excess) return { top, topElement: inner };
      const shadow = element === parent ? undefined : this.#shadow(parent as ShadowRoot, [top]);
      const hasSlot = shadow && descendantsOf(top).some(({ name }) => name === 'slot');
      const children = shadow ? (hasSlot ? this.#copyChildren(element) : []) : [top];
      top = { ...this.#copyTag(element, true), children, isAncestor: true, ...(shadow && { shadow }) };
      inner = element;
    }
  }

  /** Copies of the elements with these ids, and of all that those name in turn. It passes over the `known` ids. */
  copyDefinitions(ids: readonly string[], find: (id: string) => Element | null, known: Set<string>): ElementSnapshot[] {
    const definitions: ElementSnapshot[] = [];
    const wanted = [...ids];
    for (const id of wanted) {
      const found = !known.has(id) && find(id);
      known.add(id);
      if (!found) continue;
      const definition = this.#copy(found, true);
      definitions.push(definition);
      wanted.push(...descendantsOf(definition).flatMap(referencesOf));
    }
    return definitions;
  }

  #copy(element: Element, isInDrawing = false): ElementSnapshot {
    const tag = this.#copyTag(element, false);
    const name = read(element, 'localName');
    if (name === 'textarea') return { ...tag, children: [(element as HTMLTextAreaElement).value] };
    if (name === 'canvas' || EMBEDDED.test(name) || DROPPED.test(name)) return { ...tag, children: [] };

    const shadowRoot = read(element, 'shadowRoot');
    const copy = {
      ...tag,
      children: this.#copyChildren(element, isInDrawing || name === 'svg'),
      ...(shadowRoot && { shadow: this.#shadow(shadowRoot, this.#copyChildren(shadowRoot)) }),
    };
    return name === 'svg' && !isInDrawing ? this.#withDefinitions(copy, element) : copy;
  }

  #copyChildren(parent: Node, isInDrawing = false): NodeSnapshot[] {
    const children: NodeSnapshot[] = [];
    if (++this.#depth > MAX_DEPTH) this.excess = 'depth';
    for (let node = read(parent, 'firstChild'); node && !this.excess; node = read(node, 'nextSibling')) {
      if (TEXT_NODES.includes(read(node, 'nodeType'))) children.push((node as Text).data);
      else if (isElement(node) && !DROPPED.test(read(node, 'localName'))) children.push(this.#copy(node, isInDrawing));
    }
    this.#depth--;
    return children.filter((child) => child !== '');
  }

  #shadow(root: ShadowRoot, children: NodeSnapshot[]): ElementSnapshot['shadow'] {
    const sheets = this.shadowSheets.get(root) ?? [];
    this.shadowSheets.set(root, sheets);
    return { sheets, children };
  }

  /** Gives a drawing its own copy of the symbols and gradients that it takes from elsewhere in the page. */
  #withDefinitions(svg: ElementSnapshot, element: Element): ElementSnapshot {
    const parts = descendantsOf(svg);
    const root = element.getRootNode() as Partial<ShadowRoot>;
    const find = (id: string): Element | null => root.getElementById?.(id) ?? element.ownerDocument.getElementById(id);
    const ownIds = new Set(parts.flatMap(({ attributes }) => attributes.id ?? []));
    const children = this.copyDefinitions(parts.flatMap(referencesOf), find, ownIds);
    const defs = { name: 'defs', namespace: SVG_NAMESPACE, attributes: {}, children };
    return children.length > 0 ? { ...svg, children: [...svg.children, defs] } : svg;
  }

  #copyTag(element: Element, isAncestor: boolean): Omit<ElementSnapshot, 'children'> {
    if (++this.#elementCount > MAX_ELEMENTS) this.excess = 'elements';
    const name = read(element, 'localName');
    const namespace = read(element, 'namespaceURI');
    const given = Object.fromEntries(Array.from(read(element, 'attributes'), ({ name, value }) => [name, value]));
    const image = this.pictures.addressOf(element, name, given);
    return {
      name: XML_NAME.test(name) ? name : 'span',
      attributes: this.#keptAttributes(element, name, given, isAncestor),
      ...(namespace && namespace !== HTML_NAMESPACE && { namespace }),
      ...(image && { image }),
    };
  }

  #keptAttributes(
    element: Element,
    name: string,
    given: Readonly<Record<string, string>>,
    isAncestor: boolean,
  ): Record<string, string> {
    const attributes: Record<string, string> = {};
    for (const [key, value] of Object.entries(given)) {
      const isTooLong = isAncestor && value.length > MAX_ANCESTOR_VALUE_CHARS && key !== 'class' && key !== 'style';
      if (XML_NAME.test(key) && !DROPPED_ATTRIBUTE.test(key)) attributes[key] = isTooLong ? '' : value;
    }
    const href = given.href ?? given['xlink:href'];
    // A link keeps its address for selectors and `attr()`, and a `<use>` until its sprite file is fetched.
    if (href !== undefined && (name === 'a' || name === 'use' || href.startsWith('#'))) attributes.href = href;
    if (attributes.style) attributes.style = this.pictures.withAddresses(attributes.style);
    // A popover that is built again is closed.
    if ('popover' in given && read(element, 'matches').call(element, ':popover-open')) delete attributes.popover;
    // The file of a `2x` candidate has more pixels than the image is wide.
    const naturalWidth = given.srcset && (element as HTMLImageElement).naturalWidth;
    if (naturalWidth && !given.width && !given.height) attributes.width = String(naturalWidth);
    enterFormState(element, name, attributes);

    if (attributes.id) this.names.add(`#${attributes.id}`);
    for (const className of attributes.class?.split(/\s+/) ?? []) this.names.add(`.${className}`);
    return attributes;
  }
}

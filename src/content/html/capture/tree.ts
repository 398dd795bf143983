import type { Warn } from '../../../model/warning.ts';
import { HTML_NAMESPACE, SVG_NAMESPACE, type CapturedElement, type CapturedNode } from '../captured.ts';
import { absoluteUrl, replaceUrls } from '../css.ts';
import { checkElementCount, checkTextLength } from '../limits.ts';
import type { ElementSnapshot, NodeSnapshot, SheetSnapshot, Snapshot } from '../snapshot.ts';
import type { FontRule } from './fonts.ts';
import { CANVAS_ADDRESS, type PixelsByAddress } from './images.ts';
import { SheetReader, type UnreadableSheet } from './style-sheets.ts';
import { withSvgDefinitions } from './svg-references.ts';

/** These run, load or move something, or are no part of a receipt. Style sheets are read apart. */
const DROPPED =
  /^(script|noscript|style|link|meta|base|title|head|template|source|track|set|animate\w*|audio|sato-printer)$/;
/** These show another document, or a film. */
const EMBEDDED = /^(iframe|frame|frameset|object|embed|video)$/;
const DROPPED_ATTRIBUTE = /^(on|xmlns|(src|srcset|srcdoc|href|background|poster|autofocus|loading|is|nonce|popover)$)/i;
/** Frameworks leave names such as `@click` and `o:p`, which XML does not allow. */
const XML_NAME = /^[a-z_][\w.-]*$/i;

/** No selector matches on a longer value. A framework may keep all of a page's data in one, which must not be stored. */
const MAX_ANCESTOR_VALUE_CHARS = 100;

export interface CapturedTree {
  readonly top: CapturedElement;
  readonly sheets: readonly string[];
  readonly fontRules: readonly FontRule[];
  readonly unreadable: readonly UnreadableSheet[];
  readonly pixels: PixelsByAddress;
  readonly hasImages: boolean;
}

/** A form control shows its attributes once it is built again, so they are given what a person entered. */
function enterFormState({ element, value, isChosen }: ElementSnapshot, attributes: Record<string, string>): void {
  const flag = { input: 'checked', option: 'selected' }[element.localName];
  if (!flag) return;
  delete attributes[flag];
  if (isChosen) attributes[flag] = '';
  if (element.localName !== 'input') return;
  // What is not shown must not be stored with the job.
  const type = attributes.type?.toLowerCase();
  if (type === 'hidden' || type === 'file') delete attributes.value;
  else if (type === 'password') attributes.value = '*'.repeat(String(value).length);
  else if (value !== '' || 'value' in attributes) attributes.value = String(value);
}

class TreeCopier {
  readonly names = new Set<string>();
  readonly pixels = new Map<string, Promise<ImageBitmap | undefined>>();
  /** The sheets of each shadow root, with the list that their text goes into. */
  readonly shadowSheets: { readonly snapshots: readonly SheetSnapshot[]; readonly texts: string[] }[] = [];
  hasImages = false;
  readonly #baseUrl: string;
  readonly #warn: Warn;
  #elementCount = 0;
  #charCount = 0;

  constructor(baseUrl: string, warn: Warn) {
    this.#baseUrl = baseUrl;
    this.#warn = warn;
  }

  copy(snapshot: ElementSnapshot): CapturedElement {
    checkElementCount(++this.#elementCount);
    const { element, shadow, isAncestor } = snapshot;
    const { localName, namespaceURI } = element;
    const attributes = this.#attributesOf(snapshot);
    const image = this.#imageOf(snapshot);
    const texts: string[] = [];
    if (shadow) this.shadowSheets.push({ snapshots: shadow.sheets, texts });
    return {
      name: XML_NAME.test(localName) && !EMBEDDED.test(localName) ? localName : 'span',
      attributes,
      children: this.#childrenOf(snapshot),
      ...(namespaceURI && namespaceURI !== HTML_NAMESPACE && { namespace: namespaceURI }),
      ...(shadow && { shadow: { sheets: texts, children: this.#copyAll(shadow.children) } }),
      ...(isAncestor && { isAncestor }),
      ...(image && { image }),
    };
  }

  #childrenOf({ element: { localName }, attributes, children, value }: ElementSnapshot): CapturedNode[] {
    if (localName === 'textarea') return [String(value)];
    if (localName === 'canvas' || DROPPED.test(localName)) return [];
    if (!EMBEDDED.test(localName)) return this.#copyAll(children);
    const isHidden = 'hidden' in attributes || /display:\s*none/.test(attributes.style ?? '');
    const message = `The HTML's <${localName}> is left out. Put what it shows into the HTML itself, or use an <img>.`;
    if (!isHidden) this.#warn({ code: 'skipped', message });
    return [];
  }

  #copyAll(nodes: readonly NodeSnapshot[]): CapturedNode[] {
    for (const node of nodes) if (typeof node === 'string') this.#charCount += node.length;
    checkTextLength(this.#charCount);
    return nodes
      .filter((node) => (typeof node === 'string' ? node !== '' : !DROPPED.test(node.element.localName)))
      .map((node) => (typeof node === 'string' ? node : this.copy(node)));
  }

  #attributesOf(snapshot: ElementSnapshot): Record<string, string> {
    const { element, attributes: given } = snapshot;
    const kept = Object.entries(given).filter(([name]) => XML_NAME.test(name) && !DROPPED_ATTRIBUTE.test(name));
    const attributes = Object.fromEntries(kept);
    for (const [name, value] of snapshot.isAncestor ? kept : []) {
      if (value.length > MAX_ANCESTOR_VALUE_CHARS && name !== 'class' && name !== 'style') attributes[name] = '';
    }
    // A form's fields hide the form's own properties of the same name.
    if (attributes.name === 'style') delete attributes.name;
    const href = given.href ?? given['xlink:href'];
    // A link keeps its address for selectors and `attr()`. Nothing else may name anything outside the page.
    if (href !== undefined && (element.localName === 'a' || href.startsWith('#'))) attributes.href = href;
    if (attributes.style?.includes('url(')) {
      attributes.style = replaceUrls(attributes.style, (url) => absoluteUrl(url, this.#baseUrl));
      this.hasImages = true;
    }
    // The file of a `2x` candidate has more pixels than the image is wide.
    const { naturalWidth } = element as HTMLImageElement;
    if (given.srcset && naturalWidth && !given.width && !given.height) attributes.width = String(naturalWidth);
    enterFormState(snapshot, attributes);

    if (attributes.id) this.names.add(`#${attributes.id}`);
    for (const name of attributes.class?.split(/\s+/) ?? []) this.names.add(`.${name}`);
    return attributes;
  }

  #imageOf({ element, attributes, imageUrl, pixels }: ElementSnapshot): string | undefined {
    const { localName, namespaceURI } = element;
    let url: string | undefined;
    if (localName === 'canvas') url = CANVAS_ADDRESS + this.pixels.size;
    if (localName === 'img')
      url = attributes.srcset ? imageUrl || attributes.srcset.trim().split(/,?\s/)[0] : attributes.src || imageUrl;
    if (localName === 'image' && namespaceURI === SVG_NAMESPACE) url = attributes.href ?? attributes['xlink:href'];
    if (!url) return undefined;
    const address = absoluteUrl(url, this.#baseUrl);
    if (address.startsWith('data:')) return address;
    // An image whose `src` has just been changed still shows the last one.
    if (pixels && (localName === 'canvas' || address === imageUrl)) this.pixels.set(address, pixels);
    this.hasImages = true;
    return address;
  }
}

/** An element that is in no page is printed as if it stood alone in one. Of a whole page, the body is printed. */
function asWholePage(top: CapturedElement): CapturedElement {
  const around = (name: string, child: CapturedElement): CapturedElement => {
    return { name, attributes: {}, children: [child], isAncestor: true };
  };
  if (top.name !== 'html') return around('html', top.name === 'body' ? top : around('body', top));
  if (top.isAncestor) return top;
  const children = top.children.filter((child) => typeof child !== 'string' && child.name === 'body');
  return { ...top, isAncestor: true, children };
}

/** Turns a snapshot into plain data, without anything that could run or load. */
export async function captureTree(snapshot: Snapshot, warn: Warn): Promise<CapturedTree> {
  const { baseUrl } = snapshot;
  const copier = new TreeCopier(baseUrl, warn);
  const top = asWholePage(copier.copy(await withSvgDefinitions(snapshot.top, baseUrl, warn)));

  const reader = new SheetReader(copier.names, baseUrl, warn);
  const readShadowSheets = copier.shadowSheets.map(async ({ snapshots, texts }) => {
    texts.push(...(await reader.read(snapshots)));
  });
  const [sheets] = await Promise.all([reader.read(snapshot.sheets), ...readShadowSheets]);
  const allSheets = [...sheets, ...copier.shadowSheets.flatMap(({ texts }) => texts)];
  const hasImages = copier.hasImages || allSheets.some((text) => /url\("(?!data:)/.test(text));
  const { fontRules, unreadable } = reader;
  return { top, sheets, fontRules, unreadable, pixels: copier.pixels, hasImages };
}

import {
  HTML_NAMESPACE,
  SVG_NAMESPACE,
  type CapturedElement,
  type CapturedHtml,
  type CapturedNode,
} from './captured.ts';
import { replaceUrls } from './css.ts';
import { emptyHtml, loadImage } from './policy.ts';

/** Stands in for the address of an image that was not captured, so that the frame never goes to the network. */
const ABSENT_IMAGE = 'data:,absent:';

/** In a layer that comes first, so that every rule of the page wins over these. */
const PAPER_DEFAULTS = '@layer sato-printer-defaults { body { margin: 0 } }';

const FORM_FIELD = /^(button|fieldset|input|output|select|textarea)$/;

export function absentImageAddress(url: string): string | undefined {
  return url.startsWith(ABSENT_IMAGE) ? decodeURIComponent(url.slice(ABSENT_IMAGE.length)) : undefined;
}

/** Sets properties so that no rule of the page can win over them. */
export function force(element: Element, properties: Readonly<Record<string, string>>): void {
  const { style } = element as HTMLElement;
  for (const [name, value] of Object.entries(properties)) style.setProperty(name, value, 'important');
}

/**
 * Captured HTML, laid out in an unseen frame in which no script can run.
 * Styles go in through the CSS object model, and fonts as bytes, which every content security policy allows.
 */
export class Frame {
  /** The element to print. */
  readonly target: Element;
  readonly sheets: CSSStyleSheet[] = [];
  /** The `data:` URL that each `<img>`, `<canvas>` and SVG `<image>` shows. */
  readonly pictures = new Map<Element, string>();
  /** What each element was built from. */
  readonly sources = new Map<Element, CapturedElement>();
  readonly window: Window & typeof globalThis;
  readonly #iframe: HTMLIFrameElement;
  readonly #captured: CapturedHtml;

  /** Pixels of the screen to a CSS pixel of the host page. */
  readonly #hostScale: number;
  #target: Element | undefined;

  /** The frame is in the host page only while `use` runs. */
  static async with<Result>(captured: CapturedHtml, use: (frame: Frame) => Promise<Result>): Promise<Result> {
    const iframe = document.createElement('iframe');
    iframe.sandbox.add('allow-same-origin');
    iframe.inert = true;
    // Unlike about:blank, a `srcdoc` page is in standards mode.
    iframe.srcdoc = emptyHtml();
    force(iframe, { all: 'initial', position: 'fixed', top: '0', left: '0', visibility: 'hidden' });
    try {
      await new Promise((loaded) => {
        iframe.onload = loaded;
        document.documentElement.append(iframe);
      });
      return await use(new Frame(iframe, captured));
    } finally {
      iframe.remove();
    }
  }

  private constructor(iframe: HTMLIFrameElement, captured: CapturedHtml) {
    this.#iframe = iframe;
    this.#captured = captured;
    this.window = iframe.contentWindow as Window & typeof globalThis;
    // The thinnest border is one pixel of the screen. `devicePixelRatio` would mislead under device emulation.
    force(iframe, { border: '0.01px solid' });
    this.#hostScale = 1 / parseFloat(getComputedStyle(iframe).borderTopWidth);
    force(iframe, { border: 'none' });

    const page = this.window.document;
    page.adoptedStyleSheets = this.#parse([PAPER_DEFAULTS, ...captured.sheets]);
    page.documentElement.replaceWith(this.#build(captured.top, true));
    this.target = this.#target ?? page.documentElement;
    this.#clearWayToTarget();
  }

  /** Zooms the frame so that one pixel of its layout is one dot. It then rounds as the picture of it will. */
  resize(widthPx: number, heightPx: number, dotsPerPx: number): void {
    force(this.#iframe, { width: `${widthPx}px`, height: `${heightPx}px`, zoom: `${dotsPerPx / this.#hostScale}` });
    this.#iframe.getBoundingClientRect();
  }

  isAncestor(element: Element): boolean {
    return this.sources.get(element)?.isAncestor ?? false;
  }

  styleOf(element: Element, pseudo?: string): CSSStyleDeclaration {
    return this.window.getComputedStyle(element, pseudo);
  }

  /** Resolves when the fonts and pictures have their sizes. Gives the pictures that could not be decoded. */
  async loadFiles(): Promise<Element[]> {
    const { FontFace, document: page } = this.window;
    const fonts = this.#captured.fonts.map(async ({ family, file, descriptors }) => {
      page.fonts.add(await new FontFace(family, file, fontFaceDescriptors(descriptors)).load());
    });
    const damaged: Element[] = [];
    const pictures = Array.from(this.pictures, async ([element, url]) => {
      await loadImage(url).catch(() => damaged.push(element));
      if (element.localName === 'canvas') force(element, { content: `url(${JSON.stringify(url)})` });
      else element.setAttribute(element.namespaceURI === SVG_NAMESPACE ? 'href' : 'src', url);
    });
    await Promise.all([...fonts, ...pictures]);
    return damaged;
  }

  #imageUrl(address: string): string {
    if (address.startsWith('data:')) return address;
    return this.#captured.images[address] ?? ABSENT_IMAGE + encodeURIComponent(address);
  }

  #withImages(css: string): string {
    return replaceUrls(css, (address) => this.#imageUrl(address));
  }

  #parse(texts: readonly string[]): CSSStyleSheet[] {
    return texts.map((text) => {
      const sheet = new this.window.CSSStyleSheet();
      sheet.replaceSync(this.#withImages(text));
      this.sheets.push(sheet);
      return sheet;
    });
  }

  #build(node: CapturedNode, isOnWayToTarget: boolean): Element | string {
    if (typeof node === 'string') return node;
    const { name, namespace = HTML_NAMESPACE, attributes, children, shadow, isAncestor = false, image } = node;
    const element = this.window.document.createElementNS(namespace, name) as HTMLElement;
    this.sources.set(element, node);
    if (isOnWayToTarget && !isAncestor) this.#target = element;
    for (const [attribute, value] of Object.entries(attributes)) {
      if (attribute === 'style') element.style.cssText = this.#withImages(value);
      else element.setAttribute(attribute, value);
    }
    // A form's fields, and a page's images and forms, would hide the built-in properties that share their names.
    if (FORM_FIELD.test(name)) element.setAttribute('form', '');
    if (name === 'img' || name === 'form' || attributes.type === 'radio') element.removeAttribute('name');
    if (image !== undefined) this.pictures.set(element, this.#imageUrl(image));
    for (const child of children) element.append(this.#build(child, isAncestor && !shadow));
    if (shadow) {
      const root = element.attachShadow({ mode: 'open' });
      root.adoptedStyleSheets = this.#parse(shadow.sheets);
      for (const child of shadow.children) root.append(this.#build(child, isAncestor));
    }
    return element;
  }

  /** The caller asked for this element. So neither it nor the dialog or tab around it may hide, move or clip it. */
  #clearWayToTarget(): void {
    const { target } = this;
    const { documentElement } = this.window.document;
    for (const [element, { isAncestor }] of this.sources) if (isAncestor) force(element, { display: 'contents' });
    force(documentElement, {
      display: 'flow-root',
      position: 'relative',
      inset: 'auto',
      overflow: 'hidden',
      margin: '0',
      padding: '0',
      border: 'none',
      width: 'auto',
      'min-width': '0',
      'max-width': 'none',
      height: '100%',
      transform: 'none',
      'color-scheme': 'light',
      'scrollbar-gutter': 'auto',
      'text-size-adjust': 'none',
    });
    const hasNoBox = ['none', 'contents', 'inline'].includes(this.styleOf(target).display);
    if (hasNoBox) force(target, { display: target.localName === 'table' ? 'table' : 'block' });
    force(target, {
      position: 'relative',
      inset: 'auto',
      float: 'none',
      transform: 'none',
      translate: 'none',
      scale: 'none',
      opacity: '1',
      overflow: 'visible',
      'max-height': 'none',
      clip: 'auto',
      'clip-path': 'none',
      'content-visibility': 'visible',
    });
  }
}

/** `FontFace` takes `unicodeRange` and `weight` where a rule has `unicode-range` and `font-weight`. */
export function fontFaceDescriptors(descriptors: Readonly<Record<string, string>>): FontFaceDescriptors {
  const camelCase = (name: string): string =>
    name.replace(/^font-/, '').replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(descriptors).map(([name, value]) => [camelCase(name), value]));
}

import {
  HTML_NAMESPACE,
  SVG_NAMESPACE,
  type CapturedElement,
  type CapturedHtml,
  type CapturedNode,
} from './captured.ts';
import { replaceUrls } from './css.ts';
import { loadImage, type Realm } from './policy.ts';
import { StandIns } from './stand-ins.ts';
import { force, withUnseenFrame } from './unseen-frame.ts';
import { webFont } from './web-fonts.ts';

/** Takes the place of the address of an image that was not captured, so that the frame never goes to the network. */
const ABSENT_IMAGE = 'data:,absent:';
const FORM_FIELD = /^(button|fieldset|input|output|select|textarea)$/;

export function absentImageAddress(url: string): string | undefined {
  return url.startsWith(ABSENT_IMAGE) ? decodeURIComponent(url.slice(ABSENT_IMAGE.length)) : undefined;
}

/**
 * Captured HTML, laid out in an unseen frame in which no script can run.
 * Styles go in through the CSS object model, and fonts as bytes, which every content security policy allows.
 */
export class Frame {
  /** The element to print. */
  readonly target: Element;
  readonly isWholePage: boolean;
  /** The page and each shadow root in it. */
  readonly roots: (Document | ShadowRoot)[];
  readonly sheets: CSSStyleSheet[] = [];
  /** The `data:` URL that each `<img>`, `<canvas>` and SVG `<image>` shows. */
  readonly pictures = new Map<Element, string>();
  /** What each element was built from. */
  readonly sources = new Map<Element, CapturedElement>();
  hasPseudoRules = false;
  readonly standIns: StandIns;
  readonly window: Realm;
  readonly #iframe: HTMLIFrameElement;
  readonly #captured: CapturedHtml;

  /** Pixels of the screen to a CSS pixel of the host page. */
  readonly #hostScale: number;
  #target: Element | undefined;

  /** The frame is in the host page only while `use` runs. That may be more than once, if the page removes the frame. */
  static with<Result>(captured: CapturedHtml, use: (frame: Frame) => Promise<Result>): Promise<Result> {
    return withUnseenFrame(async (iframe) => {
      const standIns = new StandIns();
      await Promise.all(Object.values(captured.images).map((url) => standIns.add(url, iframe.contentWindow as Realm)));
      const frame = new Frame(iframe, captured, standIns);
      // A font outlives the frame, and would keep a link to it.
      return use(frame).finally(() => frame.window.document.fonts.clear());
    });
  }

  private constructor(iframe: HTMLIFrameElement, captured: CapturedHtml, standIns: StandIns) {
    this.#iframe = iframe;
    this.#captured = captured;
    this.standIns = standIns;
    this.window = iframe.contentWindow as Realm;
    // The thinnest border is one pixel of the screen. `devicePixelRatio` would mislead under device emulation.
    force(iframe, { border: '0.01px solid' });
    this.#hostScale = 1 / parseFloat(getComputedStyle(iframe).borderTopWidth);
    force(iframe, { border: 'none' });

    const page = this.window.document;
    this.roots = [page];
    page.adoptedStyleSheets = this.#parse(captured.sheets);
    page.replaceChildren(this.#build(captured.top, true));
    this.target = this.#target ?? page.documentElement;
    this.isWholePage = this.target === page.body;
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
    const fonts = Promise.all(this.#captured.fonts.map((font) => webFont(font).face.load())).then((faces) => {
      for (const face of faces) this.window.document.fonts.add(face);
    });
    const damaged: Element[] = [];
    const loads = new Map(Array.from(new Set(this.pictures.values()), (url) => [url, loadImage(url, this.window)]));
    const pictures = Array.from(this.pictures, async ([element, url]) => {
      await loads.get(url)?.catch(() => damaged.push(element));
      if (element.localName === 'canvas') force(element, { content: `url(${JSON.stringify(url)})` });
      else element.setAttribute(element.namespaceURI === SVG_NAMESPACE ? 'href' : 'src', url);
    });
    await Promise.all([fonts, ...pictures]);
    return damaged;
  }

  #imageUrl(address: string): string {
    if (address.startsWith('data:')) return address;
    const url = this.#captured.images[address];
    return url ? this.standIns.for(url) : ABSENT_IMAGE + encodeURIComponent(address);
  }

  #withImages(css: string): string {
    return replaceUrls(css, (address) => this.#imageUrl(address));
  }

  #parse(texts: readonly string[]): CSSStyleSheet[] {
    return texts.map((text) => {
      const sheet = new this.window.CSSStyleSheet();
      sheet.replaceSync(this.#withImages(text));
      this.sheets.push(sheet);
      this.hasPseudoRules ||= /:(before|after)/i.test(text);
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
      this.roots.push(root);
      root.adoptedStyleSheets = this.#parse(shadow.sheets);
      for (const child of shadow.children) root.append(this.#build(child, isAncestor));
    }
    return element;
  }

  /** The caller asked for this element. So neither it nor the dialog or tab around it may hide or clip it. */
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
      'color-scheme': 'light',
      'scrollbar-gutter': 'auto',
      'text-size-adjust': 'none',
    });
    const { display } = this.styleOf(target);
    // Nobody chose the body of a whole page, so it stays hidden if the page hides it.
    const hasNoBox = display === 'none' ? !this.isWholePage : display === 'contents' || display === 'inline';
    if (hasNoBox) force(target, { display: target.localName === 'table' ? 'table' : 'block' });
    force(target, {
      position: 'relative',
      inset: 'auto',
      float: 'none',
      opacity: '1',
      overflow: 'visible',
      'max-height': 'none',
      clip: 'auto',
      'clip-path': 'none',
      'content-visibility': 'visible',
    });
  }
}

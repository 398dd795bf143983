import type { Size } from '../../../model/box.ts';
import { HTML_NAMESPACE, SVG_NAMESPACE } from '../captured.ts';
import { replaceUrls } from '../css.ts';
import type { Frame } from '../frame.ts';
import { checkPictureLength } from '../limits.ts';
import { isText, type Shown } from '../shown-tree.ts';
import { DeclaredProperties } from './declared.ts';
import type { Fitted } from './fit.ts';
import type { Inked } from './inked-tree.ts';

/** `Inker` sets colours and borders. The rest would print as speckle, or mean nothing on paper. */
const NOT_COPIED =
  /^(--|animation|transition|outline|scroll|caret|cursor|pointer|touch|will-change|backdrop|opacity|visibility|content-visibility|color-scheme|break-|page$|size$|view-)|color$|shadow$|select$|^border-(?!image).*(style|width)$/;
/** For these, `getComputedStyle` gives pixels where the page said `auto` or `50%`, and pixels would wrap otherwise. */
const RESOLVED_BY_LAYOUT =
  /^(margin|padding|inset|grid-template|transform|line-height|top|right|bottom|left)|(width|height|-size)$/;
/** Inside an SVG these are inherited, also from the `<use>` that shows a symbol. So only a change is written. */
const INHERITED_IN_SVG = [
  ...[
    'color',
    'fill',
    'fill-opacity',
    'fill-rule',
    'clip-rule',
    'dominant-baseline',
    'visibility',
    'text-anchor',
    'letter-spacing',
  ],
  ...['stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray', 'stroke-linecap', 'stroke-linejoin'],
  ...['font-family', 'font-size', 'font-style', 'font-weight'],
];
const INITIAL_IN_SVG = {
  display: 'inline',
  opacity: '1',
  transform: 'none',
  'clip-path': 'none',
  'mask-image': 'none',
  'stop-color': 'rgb(0, 0, 0)',
  'stop-opacity': '1',
};
/** Control characters, and halves of characters. One of them would make the whole picture unreadable. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
/** A `<body>` inside a picture is no longer special, and a `<dialog>` must not hide itself. */
const RENAMED: Record<string, string> = { html: 'div', body: 'div', dialog: 'div', canvas: 'img' };
/** What a browser treats otherwise on the element that takes its place. An `<img>` is sized by its attributes. */
const COPIED_WHEN_RENAMED = new Map([
  ['dialog', ['position', 'left', 'right', 'width', 'height', 'margin', 'padding']],
  ['canvas', ['width', 'height']],
]);

/** The frame's root clips to keep scroll bars away. Bars with rounded edges could not be measured for `snapBars`. */
const OVERRIDES = ':root>foreignObject>*>*>*{overflow:visible!important}*{shape-rendering:auto}';

export function escapeXml(text: string): string {
  return text.replace(NOT_XML, '').replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/**
 * Writes the frame's page as one SVG picture, which a canvas can draw. A picture has no shadow trees, no media of its
 * own and another root, so each element is given its computed style in place of the page's rules.
 */
class SvgWriter {
  /** Elements that look the same share a class. */
  readonly #classes = new Map<string, string>();
  readonly #rules: string[] = [];
  readonly #frame: Frame;
  readonly #declared: DeclaredProperties;
  readonly #isCopied = new Map<string, boolean>();
  #imageChars = 0;

  constructor(frame: Frame) {
    this.#frame = frame;
    this.#declared = new DeclaredProperties(frame);
  }

  get css(): string {
    return this.#rules.join('');
  }

  write(node: Inked | Text): string {
    if (isText(node)) return escapeXml(node.data);
    const { element, style, pseudos, inking, pseudoInkings, children, drawing } = node;
    const { localName } = element;
    const names = [...this.#declared.of(element), ...(COPIED_WHEN_RENAMED.get(localName) ?? [])];
    let computed: StylePropertyMapReadOnly | undefined;
    const beforeLayout = (name: string): string | undefined => {
      computed ??= (element as Partial<Element>).computedStyleMap?.();
      return computed?.get(name)?.toString();
    };
    const own = [...this.#declarations(names, style, beforeLayout), inking.css, `visibility:${style.visibility};`];
    if (drawing) own.push(`fill:${paintValue(style, 'fill')};stroke:${paintValue(style, 'stroke')};`);
    const picture = this.#frame.pictures.get(element) ?? '';
    if (this.#frame.standIns.isIn(picture)) own.push(`content:url("${picture}")!important;`);
    else if (localName === 'canvas') own.push('content:normal;');
    const classNames = this.#classesFor('', own);
    for (const [name, pseudo] of pseudos) {
      // Only the laid-out width of a pseudo-element can be read. A little more keeps its text from wrapping.
      const widened = (property: string): string | undefined => {
        return property === 'width' && pseudo.width.endsWith('px') ? `${parseFloat(pseudo.width) + 0.01}px` : undefined;
      };
      const declarations = this.#declarations([...this.#declared.ofAnyRule, 'content'], pseudo, widened);
      const inked = `${pseudoInkings.get(name)?.css}visibility:${pseudo.visibility};`;
      classNames.push(...this.#classesFor(name, [...declarations, inked]));
    }
    const inside = drawing ? this.#writeDrawing(drawing, style) : children.map((child) => this.write(child)).join('');
    return this.#tag(element, `class="${classNames.join(' ')}"`, inside);
  }

  #writeDrawing(nodes: Shown['children'], parent: CSSStyleDeclaration): string {
    const write = (node: Shown | Text): string => {
      if (isText(node)) return escapeXml(node.data);
      const { element, style, children } = node;
      const changes = [
        ...INHERITED_IN_SVG.filter((name) => style.getPropertyValue(name) !== parent.getPropertyValue(name)),
        ...Object.entries(INITIAL_IN_SVG).flatMap(([name, value]) =>
          style.getPropertyValue(name) === value ? [] : name,
        ),
      ];
      const css = changes.map((name) => `${name}:${paintValue(style, name)};`).join('');
      return this.#tag(element, `style="${escapeXml(css)}"`, this.#writeDrawing(children, style));
    };
    return nodes.map(write).join('');
  }

  #declarations(
    names: readonly string[],
    style: CSSStyleDeclaration,
    beforeLayout: (name: string) => string | undefined,
  ): string[] {
    return (names.includes('all') ? [...style] : names).flatMap((name) => {
      const isCopied = this.#isCopied.get(name) ?? (!NOT_COPIED.test(name) && CSS.supports(name, 'initial'));
      this.#isCopied.set(name, isCopied);
      if (!isCopied) return [];
      return `${name}:${(RESOLVED_BY_LAYOUT.test(name) && beforeLayout(name)) || style.getPropertyValue(name)};`;
    });
  }

  /** A declaration with a heavy picture gets a class of its own, so that the picture is written only once. */
  #classesFor(pseudo: string, declarations: readonly string[]): string[] {
    const heavy = declarations.filter((one) => this.#frame.standIns.isIn(one));
    const light = declarations.filter((one) => !heavy.includes(one));
    return [light.join(''), ...heavy].map((css) => this.#classFor(pseudo, css));
  }

  #classFor(pseudo: string, css: string): string {
    let name = this.#classes.get(pseudo + css);
    if (!name) {
      name = `c${this.#classes.size}`;
      this.#classes.set(pseudo + css, name);
      this.#rules.push(`.${name}${pseudo}{${css}}`);
    }
    return name;
  }

  /** Only an SVG's `<image>` has to name its picture itself, each time that it is shown. */
  #restored(text: string): string {
    const restored = this.#frame.standIns.restore(text);
    this.#imageChars += restored.length;
    checkPictureLength(this.#imageChars);
    return restored;
  }

  #tag(element: Element, styling: string, inside: string): string {
    const { localName, namespaceURI, attributes } = element;
    const name = Object.hasOwn(RENAMED, localName) ? RENAMED[localName] : localName;
    let start = `${name} xmlns="${escapeXml(namespaceURI ?? '')}" ${styling}`;
    for (const { name: attribute, value } of attributes) {
      if (attribute === 'class' || attribute === 'style') continue;
      start += ` ${attribute}="${escapeXml(attribute === 'href' ? this.#restored(value) : value)}"`;
    }
    if (localName === 'canvas') start += ` src="${this.#frame.pictures.get(element) ?? ''}"`;
    return `<${start}>${inside}</${name}>`;
  }
}

/** An icon in the colour of the text is inked as the text is. */
function paintValue(style: CSSStyleDeclaration, name: string): string {
  const value = style.getPropertyValue(name);
  return (name === 'fill' || name === 'stroke') && value === style.color ? 'currentColor' : value;
}

/** The picture begins at the left edge of the area. `fontFaces` is CSS that is safe in XML, with each font's file as a `data:` URL. */
export function toSvg(frame: Frame, fitted: Fitted, { widthDots, heightDots }: Size, fontFaces: string): string {
  const { top, leftDots, viewportDots, viewportHeightDots, dotsPerPx } = fitted;
  const writer = new SvgWriter(frame);
  const page = writer.write(top);
  // A picture may name no other file.
  const css = replaceUrls(writer.css, () => 'data:,');
  const viewport = `width:${viewportDots}px;height:${viewportHeightDots}px;margin-left:${-leftDots}px`;
  return (
    `<svg xmlns="${SVG_NAMESPACE}" width="${widthDots}" height="${heightDots}">` +
    `<style>${fontFaces}${frame.standIns.restore(escapeXml(css + OVERRIDES))}</style><foreignObject width="100%" height="100%">` +
    `<div xmlns="${HTML_NAMESPACE}" style="${viewport}"><div style="zoom:${dotsPerPx};height:100%">${page}</div></div>` +
    `</foreignObject></svg>`
  );
}

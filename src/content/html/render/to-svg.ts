import type { Size } from '../../../model/box.ts';
import { HTML_NAMESPACE, SVG_NAMESPACE } from '../captured.ts';
import { allRules, replaceUrls } from '../css.ts';
import type { Frame } from '../frame.ts';
import { isText, type Shown } from '../shown-tree.ts';
import type { Fitted } from './fit.ts';
import { isInkedText, type Inked } from './inked-tree.ts';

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

/** The frame's root clips to keep scroll bars away. Bars with rounded edges could not be measured for `snapBars`. */
const OVERRIDES = ':root>foreignObject>*>*>*{overflow:visible!important}*{shape-rendering:auto}';

function escapeXml(text: string): string {
  return text.replace(NOT_XML, '').replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A property that no rule sets has the same value in the picture as in the frame, so it need not be copied. */
function declaredProperties(frame: Frame, top: Inked): string[] {
  const names = new Set(['direction', 'unicode-bidi']);
  const add = (style: CSSStyleDeclaration | undefined): void => {
    for (const name of style ?? []) names.add(name);
  };
  const addInline = (node: Inked | Text): void => {
    if (isInkedText(node)) return;
    add((node.element as HTMLElement).style);
    node.children.forEach(addInline);
  };
  for (const sheet of frame.sheets) for (const rule of allRules(sheet.cssRules)) add((rule as CSSStyleRule).style);
  addInline(top);
  if (names.delete('all')) add(top.style);
  return [...names].filter((name) => !NOT_COPIED.test(name) && CSS.supports(name, 'initial'));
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
  readonly #plain: readonly string[];
  readonly #resolvedByLayout: readonly string[];

  constructor(frame: Frame, top: Inked) {
    const names = declaredProperties(frame, top);
    this.#frame = frame;
    this.#plain = names.filter((name) => !RESOLVED_BY_LAYOUT.test(name));
    this.#resolvedByLayout = names.filter((name) => RESOLVED_BY_LAYOUT.test(name));
  }

  get css(): string {
    return this.#rules.join('');
  }

  write(node: Inked | Text): string {
    if (isInkedText(node)) return escapeXml(node.data);
    const { element, style, pseudos, inking, pseudoInkings, isVisible, children, drawing } = node;
    const visibility = `visibility:${isVisible ? 'visible' : 'hidden'};`;
    const computed = 'computedStyleMap' in element ? element.computedStyleMap() : undefined;
    let own = this.#declarations(style, (name) => computed?.get(name)?.toString()) + inking.css + visibility;
    if (drawing) own += `fill:${paintValue(style, 'fill')};stroke:${paintValue(style, 'stroke')};`;
    if (element.localName === 'canvas') own += 'content:normal;';
    const classNames = [this.#classFor('', own)];
    for (const [name, pseudo] of pseudos) {
      // Only the laid-out width of a pseudo-element can be read. A little more keeps its text from wrapping.
      const widened = (property: string): string | undefined => {
        return property === 'width' && pseudo.width.endsWith('px') ? `${parseFloat(pseudo.width) + 0.01}px` : undefined;
      };
      const css = `content:${pseudo.content};${this.#declarations(pseudo, widened)}${pseudoInkings.get(name)?.css}`;
      classNames.push(this.#classFor(name, css));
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

  #declarations(style: CSSStyleDeclaration, beforeLayout: (name: string) => string | undefined): string {
    let css = '';
    for (const name of this.#plain) css += `${name}:${style.getPropertyValue(name)};`;
    for (const name of this.#resolvedByLayout) css += `${name}:${beforeLayout(name) ?? style.getPropertyValue(name)};`;
    return css;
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

  #tag(element: Element, styling: string, inside: string): string {
    const { localName, namespaceURI, attributes } = element;
    const name = Object.hasOwn(RENAMED, localName) ? RENAMED[localName] : localName;
    let start = `${name} xmlns="${escapeXml(namespaceURI ?? '')}" ${styling}`;
    for (const { name: attribute, value } of attributes) {
      if (attribute !== 'class' && attribute !== 'style') start += ` ${attribute}="${escapeXml(value)}"`;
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

/** The picture begins at the left edge of the area. `fontFaces` is CSS, with each font's file as a `data:` URL. */
export function toSvg(frame: Frame, fitted: Fitted, { widthDots, heightDots }: Size, fontFaces: string): string {
  const { top, leftDots, viewportDots, viewportHeightDots, dotsPerPx } = fitted;
  const writer = new SvgWriter(frame, top);
  const page = writer.write(top);
  // A picture may name no other file.
  const css = replaceUrls(writer.css, () => 'data:,');
  const viewport = `width:${viewportDots}px;height:${viewportHeightDots}px;margin-left:${-leftDots}px`;
  return (
    `<svg xmlns="${SVG_NAMESPACE}" width="${widthDots}" height="${heightDots}">` +
    `<style>${escapeXml(fontFaces + css + OVERRIDES)}</style><foreignObject width="100%" height="100%">` +
    `<div xmlns="${HTML_NAMESPACE}" style="${viewport}"><div style="zoom:${dotsPerPx};height:100%">${page}</div></div>` +
    `</foreignObject></svg>`
  );
}

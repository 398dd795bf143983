import { allRules } from '../css.ts';
import type { Frame } from '../frame.ts';

/** A browser's own rules give these other values once an element is in the picture. */
const ALWAYS_DECLARED = ['direction', 'unicode-bidi', 'font-size'];
const MARGINS = ['margin-top', 'margin-right', 'margin-bottom', 'margin-left'];

/** The elements that a rule applies to. Undefined for one that a selector alone does not place, such as a nested one. */
function elementsOf(rule: CSSStyleRule, page: Document): Iterable<Element> | undefined {
  for (let outer = rule.parentRule; outer; outer = outer.parentRule) {
    if (!/^CSS(Media|Supports|LayerBlock|Container)Rule$/.test(outer.constructor.name)) return undefined;
  }
  if (!rule.selectorText || !page.adoptedStyleSheets.includes(rule.parentStyleSheet as CSSStyleSheet)) return undefined;
  try {
    return page.querySelectorAll(rule.selectorText);
  } catch {
    // The selector names a namespace of its sheet.
    return undefined;
  }
}

/**
 * Tells which properties the page may have set on an element. Any other is inherited or has its default, in a copy of the
 * page just as in the frame, and reading computed styles is the slowest part of making that copy.
 */
export class DeclaredProperties {
  /** Those that any rule sets, for pseudo-elements and whatever else no selector finds. */
  readonly ofAnyRule = new Set([...ALWAYS_DECLARED, ...MARGINS]);
  readonly #ofUnplacedRules = new Set(ALWAYS_DECLARED);
  readonly #byElement = new Map<Element, string[][]>();
  readonly #page: Document;

  constructor({ sheets, window: { document: page } }: Frame) {
    this.#page = page;
    for (const rule of sheets.flatMap((sheet) => [...allRules(sheet.cssRules)] as CSSStyleRule[])) {
      if (!rule.style || rule.selectorText === '') continue;
      const names = [...rule.style];
      const elements = elementsOf(rule, page);
      for (const name of names) this.ofAnyRule.add(name);
      for (const name of elements ? [] : names) this.#ofUnplacedRules.add(name);
      for (const element of elements ?? []) {
        const lists = this.#byElement.get(element) ?? [];
        lists.push(names);
        this.#byElement.set(element, lists);
      }
    }
  }

  of(element: Element): Set<string> {
    const isPlaced = element.getRootNode() === this.#page && element.localName !== 'body';
    const inline = element.hasAttribute('style') ? ((element as HTMLElement).style ?? []) : [];
    return new Set([
      ...(isPlaced ? this.#ofUnplacedRules : this.ofAnyRule),
      ...(this.#byElement.get(element) ?? []).flat(),
      ...inline,
    ]);
  }
}

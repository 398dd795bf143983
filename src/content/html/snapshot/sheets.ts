import { absoluteUrl } from '../css.ts';
import { read } from './dom.ts';

/** A style sheet, or a block of rules inside one. */
export interface SheetSnapshot {
  /** Where a linked or imported sheet comes from. */
  readonly url?: string;
  readonly media?: string;
  /** The start of the `@layer` or `@supports` rule that it stands in. */
  readonly prelude?: string;
  /** The rules that could apply. Absent where the sheet has not loaded, or no script may read it. */
  readonly rules?: readonly (string | SheetSnapshot)[];
  /** The page applies it, though no script may read it. */
  readonly isUnreadable?: true;
  /** A `<style>` as it was written, where its rules are absent or do not say everything. */
  readonly text?: string;
}

const SWITCHED_OFF = '[disabled], [rel~=alternate i], noscript *, [type]:not([type=""], [type="text/css" i])';

const ESCAPE = /\\(?:([\da-f]{1,6}) ?|(.))/gi;
const CLASS_OR_ID = /[.#](?:[\w\u0080-\uffff-]|\\[\da-f]{1,6} ?|\\.)+/gi;
/** An escaped character must not be taken for syntax, as in Tailwind's `.w-\[72mm\]`. */
const ESCAPE_OR_BRACKETS = /(\\.)|\((?:\\.|[^()\\])*\)|\[(?:\\.|[^\]\\])*\]/g;
const SELECTOR = /(?:\\.|[^,\\])+/g;

function unescaped(name: string): string {
  return name.replace(ESCAPE, (_escape, hex?: string, char = '') => {
    return hex ? String.fromCodePoint(parseInt(hex, 16)) : (char as string);
  });
}

/** What is in brackets may be negated, or be one choice of several, so it rules nothing out. */
function withoutBrackets(selectors: string): string {
  const shorter = selectors.replace(ESCAPE_OR_BRACKETS, '$1');
  return shorter === selectors ? selectors : withoutBrackets(shorter);
}

/** False for a rule that needs a class or an id which no copied element has. That is most of a CSS framework. */
function mayMatch(selectorText: string, names: ReadonlySet<string>): boolean {
  const selectors = withoutBrackets(selectorText).match(SELECTOR) ?? [''];
  return selectors.some((selector) => (selector.match(CLASS_OR_ID) ?? []).every((name) => names.has(unescaped(name))));
}

/**
 * A browser cannot write out `border: 1px solid var(--line); border-top: 0`.
 * It gives the other three sides with no value at all.
 */
export function hasLostValues(rule: string | SheetSnapshot): boolean {
  if (typeof rule === 'string') return /[{;] [a-z][\w-]*:( | {2}!important| !important);/.test(rule);
  return !rule.url && (rule.rules ?? []).some(hasLostValues);
}

function readableRules(sheet: CSSStyleSheet): CSSRuleList | undefined {
  try {
    return sheet.cssRules;
  } catch {
    // It came from another origin, with no `crossorigin` attribute.
    return undefined;
  }
}

/** Copies the rules that could apply to some elements. */
export class SheetCopier {
  readonly #names: ReadonlySet<string>;
  readonly #baseUrl: string;
  /** Many shadow roots may adopt one sheet, and many sheets may import one address. */
  readonly #copies = new Map<CSSStyleSheet | string, SheetSnapshot>();

  /** `names` holds each class and id of those elements, as `.class` and `#id`. */
  constructor(names: ReadonlySet<string>, baseUrl: string) {
    this.#names = names;
    this.#baseUrl = baseUrl;
  }

  copyAll(root: ParentNode & Partial<DocumentOrShadowRoot>): SheetSnapshot[] {
    const owners = read(root, 'querySelectorAll').call(root, 'style, link[rel~=stylesheet i]');
    const adopted = (root.adoptedStyleSheets ?? []).filter(({ disabled }) => !disabled);
    return [
      ...Array.from(owners).flatMap((owner) => this.#copyOwned(owner as HTMLStyleElement) ?? []),
      ...adopted.map((sheet) => ({ ...this.#copySheet(sheet), media: sheet.media.mediaText })),
    ];
  }

  copyRules(list: CSSRuleList, baseUrl: string): (string | SheetSnapshot)[] {
    const copies: (string | SheetSnapshot)[] = [];
    for (let index = 0; index < list.length; index++) {
      const copy = this.#copyRule(list[index] as CSSRule, baseUrl);
      if (copy) copies.push(copy);
    }
    return copies;
  }

  #copyOwned(owner: HTMLStyleElement | HTMLLinkElement): SheetSnapshot | undefined {
    const { sheet, localName, textContent } = owner;
    if (owner.matches(SWITCHED_OFF) || sheet?.disabled) return undefined;
    const media = sheet?.media.mediaText ?? owner.getAttribute('media') ?? '';
    const copy = { ...(sheet && this.#copySheet(sheet)), media };
    if (localName === 'style') return copy.rules && !hasLostValues(copy) ? copy : { ...copy, text: textContent ?? '' };
    const href = owner.getAttribute('href');
    return href ? { ...copy, url: sheet?.href ?? absoluteUrl(href, this.#baseUrl) } : undefined;
  }

  #copySheet(sheet: CSSStyleSheet): SheetSnapshot {
    let copy = this.#copies.get(sheet);
    if (!copy) {
      const rules = readableRules(sheet);
      copy = rules ? { rules: this.copyRules(rules, sheet.href ?? this.#baseUrl) } : { isUnreadable: true };
      this.#copies.set(sheet, copy);
    }
    return copy;
  }

  #copyImport({ href, styleSheet, media, layerName }: CSSImportRule, baseUrl: string): SheetSnapshot {
    const url = absoluteUrl(href, baseUrl);
    const place = {
      url,
      media: media.mediaText,
      ...(typeof layerName === 'string' && { prelude: `@layer ${layerName}` }),
    };
    // An import that is still on its way has a sheet with no rules. One that was met before is named and not copied.
    if (!styleSheet || readableRules(styleSheet)?.length === 0 || this.#copies.has(url)) return place;
    this.#copies.set(url, place);
    return { ...this.#copySheet(styleSheet), ...place };
  }

  #copyRule(rule: CSSRule, baseUrl: string): string | SheetSnapshot | undefined {
    const { selectorText, media, cssRules } = rule as Partial<CSSStyleRule & CSSMediaRule>;
    if (selectorText) return mayMatch(selectorText, this.#names) ? rule.cssText : undefined;
    if ('styleSheet' in rule) return this.#copyImport(rule as CSSImportRule, baseUrl);
    const kind = rule.constructor.name;
    if (!cssRules || !/^CSS(Media|Supports|LayerBlock)Rule$/.test(kind)) return rule.cssText;
    const rules = this.copyRules(cssRules, baseUrl);
    // An empty layer still takes its place in the order of layers.
    if (kind === 'CSSLayerBlockRule') return { prelude: `@layer ${(rule as CSSLayerBlockRule).name}`, rules };
    if (rules.length === 0) return undefined;
    return media
      ? { media: media.mediaText, rules }
      : { prelude: `@supports ${(rule as CSSSupportsRule).conditionText}`, rules };
  }
}

import { OposError } from '../../../model/error.ts';
import type { Warn } from '../../../model/warning.ts';
import { absoluteUrl, declarationsOf, replaceUrls, unquoted, urlsIn } from '../css.ts';
import type { SheetSnapshot } from '../snapshot.ts';
import { couldNotLoad, downloadOnce, hasTimedOut } from './download.ts';
import type { FontRule } from './fonts.ts';
import { hasLostValues, mayMatch, printMedia, rulesAsWritten } from './rules.ts';

/** Deeper than this, imports must be going round in a circle. */
const MAX_IMPORT_DEPTH = 8;
const COMMENT = /\/\*.*?\*\//gs;
/** A constructed sheet drops its imports, so they are found in its text. A font's address may hold a semicolon. */
const IMPORT = /@import\s*(url\([^)]*\)|"[^"]*"|'[^']*')([^;]*);/gi;
const IMPORT_CONDITIONS = /^\s*(layer(?:\(([^)]*)\))?)?\s*(?:supports\(.*?\)\)?)?(.*)$/is;

/** A sheet that the page has loaded from another origin, and that no script may read. */
export interface UnreadableSheet {
  readonly url: string;
  readonly media: string;
}

interface Source {
  readonly rules: CSSRuleList;
  readonly baseUrl: string;
  /** The sheet as it was written. */
  readonly text: () => Promise<string>;
  readonly depth: number;
}

function readableRules(sheet: CSSStyleSheet | null): CSSRuleList | undefined {
  try {
    return sheet?.cssRules;
  } catch {
    // It came from another origin, with no `crossorigin` attribute.
    return undefined;
  }
}

function underMedia(media: string, css: string): string {
  return media.trim() && css ? `@media ${printMedia(media)} {${css}}` : css;
}

function inLayer(name: string | null | undefined, css: string): string {
  return typeof name === 'string' ? `@layer ${name} {${css}}` : css;
}

async function textAt(url: string): Promise<string> {
  return (await downloadOnce(url)).text();
}

/** Reads style sheets into text that stands alone: the rules that could apply, as they would in print. */
export class SheetReader {
  readonly fontRules: FontRule[] = [];
  readonly unreadable: UnreadableSheet[] = [];
  readonly #names: ReadonlySet<string>;
  readonly #baseUrl: string;
  readonly #warn: Warn;

  /** `names` holds each class and id of the captured elements, as `.class` and `#id`. */
  constructor(names: ReadonlySet<string>, baseUrl: string, warn: Warn) {
    this.#names = names;
    this.#baseUrl = baseUrl;
    this.#warn = warn;
  }

  async read(snapshots: readonly SheetSnapshot[]): Promise<string[]> {
    return (await Promise.all(snapshots.map((snapshot) => this.#readSnapshot(snapshot)))).filter(Boolean);
  }

  async #readSnapshot({ sheet, owner }: SheetSnapshot): Promise<string> {
    const isOff = owner?.matches(
      '[disabled], [rel~=alternate i], noscript *, [type]:not([type=""], [type="text/css" i])',
    );
    if (isOff || sheet?.disabled) return '';
    const media = sheet?.media.mediaText ?? owner?.getAttribute('media') ?? '';
    if (owner?.localName === 'link') {
      const href = owner.getAttribute('href');
      const url = sheet?.href ?? (href && absoluteUrl(href, this.#baseUrl));
      return url ? underMedia(media, await this.#readLinked(url, sheet, 0)) : '';
    }
    const text = owner?.textContent ?? '';
    if (!sheet) return underMedia(media, await this.#readText(text, this.#baseUrl, 0));
    const source = { rules: sheet.cssRules, baseUrl: this.#baseUrl, text: () => Promise.resolve(text), depth: 0 };
    return underMedia(media, await this.#readRules(source));
  }

  async #readLinked(url: string, sheet: CSSStyleSheet | null, depth: number): Promise<string> {
    if (depth > MAX_IMPORT_DEPTH) return '';
    const rules = readableRules(sheet);
    if (rules) return this.#readRules({ rules, baseUrl: url, text: () => textAt(url), depth });
    let text: string;
    try {
      text = await textAt(url);
    } catch (error) {
      if (error instanceof OposError && error.reason === 'blocked') throw error;
      if (sheet && !hasTimedOut(error)) this.unreadable.push({ url, media: printMedia(sheet.media.mediaText) });
      else this.#warn({ code: 'skipped', message: couldNotLoad('style sheet', url, 'its styles are missing', error) });
      return '';
    }
    return this.#readText(text, url, depth);
  }

  async #readText(text: string, baseUrl: string, depth: number): Promise<string> {
    const imports = Array.from(
      text.replace(COMMENT, '').matchAll(IMPORT),
      async ([, address = '', conditions = '']) => {
        const [, layer, layerName = '', media = ''] = IMPORT_CONDITIONS.exec(conditions) ?? [];
        const url = absoluteUrl(urlsIn(address)[0] ?? unquoted(address), baseUrl);
        return underMedia(media, inLayer(layer && layerName, await this.#readLinked(url, null, depth + 1)));
      },
    );
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(text.replace(IMPORT, ''));
    const own = this.#readRules({ rules: sheet.cssRules, baseUrl, text: () => Promise.resolve(text), depth });
    return (await Promise.all([...imports, own])).join('');
  }

  async #readRules({ rules, baseUrl, text, depth }: Source): Promise<string> {
    let asWritten: Promise<Map<string, string>> | undefined;
    const withUrls = (css: string): string => replaceUrls(css, (url) => absoluteUrl(url, baseUrl));

    const readRule = async (rule: CSSRule): Promise<string> => {
      if ('styleSheet' in rule) {
        const { href, styleSheet, media, layerName } = rule as CSSImportRule;
        const isLoaded = styleSheet && readableRules(styleSheet)?.length !== 0;
        const css = await this.#readLinked(absoluteUrl(href, baseUrl), isLoaded ? styleSheet : null, depth + 1);
        return underMedia(media.mediaText, inLayer(layerName, css));
      }
      if ('media' in rule) {
        const { media, cssRules } = rule as CSSMediaRule;
        return underMedia(media.mediaText, await readList(cssRules));
      }
      const { cssText } = rule;
      if (cssText.startsWith('@font-face')) {
        this.#addFontRule((rule as CSSFontFaceRule).style, withUrls);
        return '';
      }
      if (/^@(layer|supports)\b/.test(cssText) && 'cssRules' in rule) {
        return `${cssText.slice(0, cssText.indexOf('{'))}{${await readList(rule.cssRules as CSSRuleList)}}`;
      }
      let css = cssText;
      if (hasLostValues(cssText)) {
        asWritten ??= text().then(rulesAsWritten, () => new Map<string, string>());
        css = (await asWritten).get(cssText) ?? cssText;
      }
      // Nested rules can hold media queries too. No custom element is defined in the frame, yet each is ready.
      return withUrls(css)
        .replace(/@media[^{]+/g, printMedia)
        .replace(/:defined\b/g, ':where(*)');
    };
    const readList = async (list: CSSRuleList): Promise<string> => {
      const wanted = Array.from(list).filter((rule) => mayMatch(rule, this.#names));
      return (await Promise.all(wanted.map(readRule))).join('');
    };
    return readList(rules);
  }

  #addFontRule(style: CSSStyleDeclarationBase, withUrls: (css: string) => string): void {
    const all = declarationsOf(style);
    const { 'font-family': family = '', src = '', ...descriptors } = all;
    this.fontRules.push({ family: unquoted(family), sources: withUrls(src), descriptors });
  }
}

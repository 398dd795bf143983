import { msg, wordingOf } from '../../../messages/message.ts';
import { OposError } from '../../../model/error.ts';
import { warning, type Warn } from '../../../model/warning.ts';
import { absoluteUrl, declarationsOf, replaceAllUrls, replaceUrls, unquoted, urlsIn } from '../css.ts';
import { hasLostValues, SheetCopier, type SheetSnapshot } from '../snapshot/sheets.ts';
import { MIN_HEAVY_CHARS } from '../stand-ins.ts';
import { downloadOnce, hasTimedOut, shownUrl } from './download.ts';
import type { FontRule } from './fonts.ts';

const COMMENT = /\/\*.*?\*\//gs;
/** A constructed sheet drops its imports, so they are found in its text. A font's address may hold a semicolon. */
const IMPORT = /@import\s*(url\([^)]*\)|"[^"]*"|'[^']*')([^;]*);/gi;
const IMPORT_CONDITIONS = /^\s*(layer(?:\(([^)]*)\))?)?\s*(?:supports\(.*?\)\)?)?(.*)$/is;
/** A server can make up a new address for each import, without end. */
const MAX_SHEETS = 500;
const ALWAYS = '(min-width: 0px)';
const NEVER = '(min-width: 1000000px)';

/** A sheet that the page has loaded from another origin, and that no script may read. */
export interface UnreadableSheet {
  readonly url: string;
  readonly media: string;
}

/** The sheet that a rule stands in. */
interface Source {
  readonly baseUrl: string;
  /** Its rules that use variables, as they were written, by the text that the browser gives for each. */
  readonly asWritten: ReadonlyMap<string, string>;
  /** The media queries and layers around it. */
  readonly conditions: readonly string[];
}

/** Rewrites a media query so that a screen answers it as white paper would. */
function printMedia(query: string): string {
  return query
    .replace(/\b(print|screen)\b/gi, (medium) => (medium.toLowerCase() === 'print' ? 'screen' : 'print'))
    .replace(/\(\s*prefers-color-scheme\s*:\s*dark\s*\)/gi, NEVER)
    .replace(/\(\s*prefers-color-scheme\s*:\s*light\s*\)/gi, ALWAYS);
}

function parse(css: string): CSSRuleList {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet.cssRules;
}

function rulesAsWritten(css: string): Map<string, string> {
  const rules = new Map<string, string>();
  for (const piece of css.replace(COMMENT, '').split('}')) {
    if (!piece.includes('var(')) continue;
    const [selectors = '', declarations] = piece.split('{').slice(-2);
    // A statement such as `@charset` may come before the selectors.
    const written = `${selectors.split(';').at(-1)}{${declarations}}`;
    const cssText = parse(written)[0]?.cssText;
    if (cssText) rules.set(cssText, written);
  }
  return rules;
}

function importsIn(css: string, baseUrl: string): SheetSnapshot[] {
  return Array.from(css.replace(COMMENT, '').matchAll(IMPORT), ([, address = '', conditions = '']) => {
    const [, layer, layerName = '', media = ''] = IMPORT_CONDITIONS.exec(conditions) ?? [];
    const url = absoluteUrl(urlsIn(address)[0] ?? unquoted(address), baseUrl);
    return { url, media, prelude: layer && `@layer ${layerName}` };
  });
}

async function textAt(url: string): Promise<string> {
  return (await downloadOnce(url)).text();
}

/** Turns style sheets into text that stands alone: the rules that could apply, as they would in print. */
export class SheetReader {
  readonly fontRules: FontRule[] = [];
  readonly unreadable: UnreadableSheet[] = [];
  /** The heavy `data:` URLs of the rules, by the addresses that now stand for them. */
  readonly pictures: Record<string, string> = {};
  /** Each sheet that has an address is fetched and parsed once, however often it is imported. */
  readonly #files = new Map<string, Promise<SheetSnapshot>>();
  readonly #copier: SheetCopier;
  readonly #baseUrl: string;
  readonly #warn: Warn;

  /** `names` holds each class and id of the captured elements, as `.class` and `#id`. */
  constructor(names: ReadonlySet<string>, baseUrl: string, warn: Warn) {
    this.#copier = new SheetCopier(names, baseUrl);
    this.#baseUrl = baseUrl;
    this.#warn = warn;
  }

  /** The text of each sheet of a page or of a shadow root. */
  async read(sheets: readonly SheetSnapshot[]): Promise<string[]> {
    const whole = sheets.map((sheet) => this.#complete(sheet));
    // Files that import each other cannot wait for each other, so all are awaited here. The list grows meanwhile.
    const files = new Map<string, SheetSnapshot>();
    for (const [url, file] of this.#files) files.set(url, await file);
    return this.#write(whole, files);
  }

  /** Of a sheet that comes twice under the same conditions, the later one wins. So this goes from the end, and skips repeats. */
  #write(sheets: readonly SheetSnapshot[], files: ReadonlyMap<string, SheetSnapshot>): string[] {
    const written = new Set<string>();
    const writeAll = (rules: readonly (string | SheetSnapshot)[], source: Source): string[] => {
      const texts = rules
        .toReversed()
        .map((rule) => (typeof rule === 'string' ? this.#writeRule(rule, source) : writeBlock(rule, source)));
      return texts.reverse().filter(Boolean);
    };
    const writeBlock = (block: SheetSnapshot, outer: Source): string => {
      const { url, media = '', prelude = '' } = block;
      const conditions = [...new Set([...outer.conditions, media, prelude])].filter(Boolean).sort();
      const key = [url, ...conditions].join();
      if (url && (written.has(key) || written.size >= MAX_SHEETS)) return '';
      if (url) written.add(key);
      const { rules = [], text } = (url && files.get(url)) || block;
      const asWritten = text && rules.some(hasLostValues) ? rulesAsWritten(text) : outer.asWritten;
      const inner = writeAll(rules, { baseUrl: url ?? outer.baseUrl, asWritten, conditions }).join('');
      const css = prelude ? `${prelude} {${inner}}` : inner;
      return media.trim() && css ? `@media ${printMedia(media)} {${css}}` : css;
    };
    return writeAll(sheets, { baseUrl: this.#baseUrl, asWritten: new Map(), conditions: [] });
  }

  /** Parses a `<style>` that the page had not, and sets off the reading of each file that a sheet names. */
  #complete(sheet: SheetSnapshot): SheetSnapshot {
    const { url, text } = sheet;
    if (url) {
      if (!this.#files.has(url) && this.#files.size < MAX_SHEETS) {
        const file = Promise.resolve().then(() => this.#readFile(url, sheet));
        // `read` meets the failure when it comes to this file.
        file.catch(() => undefined);
        this.#files.set(url, file);
      }
      return sheet;
    }
    return { ...sheet, rules: this.#completeRules(sheet.rules ?? this.#rulesIn(text ?? '', this.#baseUrl)) };
  }

  #completeRules(rules: NonNullable<SheetSnapshot['rules']>): SheetSnapshot['rules'] {
    return rules.map((rule) => (typeof rule === 'string' ? rule : this.#complete(rule)));
  }

  #rulesIn(text: string, baseUrl: string): (string | SheetSnapshot)[] {
    return [...importsIn(text, baseUrl), ...this.#copier.copyRules(parse(text.replace(IMPORT, '')), baseUrl)];
  }

  async #readFile(url: string, { rules, isUnreadable, media = '' }: SheetSnapshot): Promise<SheetSnapshot> {
    if (rules) {
      const completed = this.#completeRules(rules);
      return { rules: completed, text: rules.some(hasLostValues) ? await textAt(url).catch(() => '') : undefined };
    }
    try {
      const text = await textAt(url);
      return { rules: this.#completeRules(this.#rulesIn(text, url)), text };
    } catch (error) {
      if (error instanceof OposError && error.reason === 'blocked') throw error;
      const message = msg('The style sheet {url} could not be loaded, so its styles are missing. {cause}', {
        url: shownUrl(url),
        cause: wordingOf(error),
      });
      if (isUnreadable && !hasTimedOut(error)) this.unreadable.push({ url, media: printMedia(media) });
      else this.#warn(warning('skipped', message));
      return {};
    }
  }

  #addressOf(url: string, baseUrl: string): string {
    if (!/^data:/i.test(url)) return absoluteUrl(url, baseUrl);
    if (url.length < MIN_HEAVY_CHARS) return url;
    const address = `in-rule:${Object.keys(this.pictures).length}`;
    this.pictures[address] = url;
    return address;
  }

  #writeRule(cssText: string, { baseUrl, asWritten }: Source): string {
    if (cssText.startsWith('@font-face')) {
      const rule = parse(cssText)[0] as CSSFontFaceRule | undefined;
      const { 'font-family': family = '', src = '', ...descriptors } = rule ? declarationsOf(rule.style) : {};
      // The rules come from the last to the first.
      this.fontRules.unshift({
        family: unquoted(family),
        sources: replaceUrls(src, (url) => absoluteUrl(url, baseUrl)),
        descriptors,
      });
      return '';
    }
    // Nested rules can hold media queries too. No custom element is defined in the frame, yet each is ready.
    return replaceAllUrls(asWritten.get(cssText) ?? cssText, (url) => this.#addressOf(url, baseUrl))
      .replace(/@media[^{]+/g, printMedia)
      .replace(/:defined\b/g, ':where(*)');
  }
}

/** `url(…)` with its address in double quotes, single quotes or none; or a string, in which `url(` is only text. */
const URL_OR_STRING =
  /\burl\(\s*(?:"([^"\\]*(?:\\.[^"\\]*)*)"|'([^'\\]*(?:\\.[^'\\]*)*)'|([^\s"')]*))\s*\)|\\.|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/gi;

/** Empty for a string. */
function addressOf([, doubleQuoted, singleQuoted, bare]: readonly (string | undefined)[]): string {
  const escaped = doubleQuoted ?? singleQuoted ?? bare ?? '';
  return escaped.replace(/\\(?:([\da-f]{1,5}) ?|(.))/gi, (_escape, hex?: string, char = '') => {
    return hex ? String.fromCodePoint(parseInt(hex, 16)) : (char as string);
  });
}

export function urlsIn(css: string): string[] {
  return Array.from(css.matchAll(URL_OR_STRING), addressOf).filter(Boolean);
}

/** Replaces each address. References such as `#gradient` stay as they are. */
export function replaceAllUrls(css: string, replace: (url: string) => string): string {
  if (!/url\(/i.test(css)) return css;
  return css.replace(URL_OR_STRING, (...match: string[]) => {
    const url = addressOf(match);
    const replaced = url && !url.startsWith('#') ? replace(url) : url;
    return replaced === url ? (match[0] ?? '') : `url("${replaced.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\a ')}")`;
  });
}

/** Replaces each address that names a file. */
export function replaceUrls(css: string, replace: (url: string) => string): string {
  return replaceAllUrls(css, (url) => (/^data:/i.test(url) ? url : replace(url)));
}

/** An address that cannot be parsed stays as it is, to fail with a warning when it is fetched. */
export function absoluteUrl(url: string, baseUrl: string): string {
  return URL.canParse(url, baseUrl) ? new URL(url, baseUrl).href : url;
}

/** Every rule of a list, those inside other rules too. */
export function* allRules(rules: CSSRuleList): Generator<CSSRule> {
  for (const rule of rules) {
    yield rule;
    if ('cssRules' in rule) yield* allRules(rule.cssRules as CSSRuleList);
  }
}

export function unquoted(name: string): string {
  return name.trim().replace(/^(["'])(.*)\1$/, '$2');
}

export function declarationsOf(style: CSSStyleDeclarationBase): Record<string, string> {
  return Object.fromEntries(Array.from(style, (name) => [name, style.getPropertyValue(name)]));
}

/** A sheet with this rule must come first, so that its layer loses to every rule of the page. */
export const NO_BODY_MARGIN = '@layer sato-printer-defaults { body { margin: 0 } }';

/** `url(…)`, with the address in double quotes, single quotes or none. */
const URL_TOKEN = /\burl\(\s*(?:"([^"\\]*(?:\\.[^"\\]*)*)"|'([^'\\]*(?:\\.[^'\\]*)*)'|([^\s"')]*))\s*\)/gi;

function addressOf([, doubleQuoted, singleQuoted, bare]: readonly (string | undefined)[]): string {
  return (doubleQuoted ?? singleQuoted ?? bare ?? '').replace(/\\([^\da-f])/gi, '$1');
}

export function urlsIn(css: string): string[] {
  return Array.from(css.matchAll(URL_TOKEN), addressOf);
}

/** Replaces each address that names a file. `data:` URLs, and references such as `#gradient`, stay as they are. */
export function replaceUrls(css: string, replace: (url: string) => string): string {
  return css.replace(URL_TOKEN, (...match: string[]) => {
    const url = addressOf(match);
    return /^(#|data:|$)/i.test(url) ? (match[0] ?? '') : `url(${JSON.stringify(replace(url))})`;
  });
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

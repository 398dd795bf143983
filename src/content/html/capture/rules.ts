const ALWAYS = '(min-width: 0px)';
const NEVER = '(min-width: 1000000px)';

/** Rewrites a media query so that a screen answers it as white paper would. */
export function printMedia(query: string): string {
  return query
    .replace(/\b(print|screen)\b/gi, (medium) => (medium.toLowerCase() === 'print' ? 'screen' : 'print'))
    .replace(/\(\s*prefers-color-scheme\s*:\s*dark\s*\)/gi, NEVER)
    .replace(/\(\s*prefers-color-scheme\s*:\s*light\s*\)/gi, ALWAYS);
}

const ESCAPE = /\\(?:([\da-f]{1,6}) ?|(.))/gi;
const CLASS_OR_ID = /[.#](?:[\w\u0080-\uffff-]|\\[\da-f]{1,6} ?|\\.)+/gi;
/** Stands where an escaped character must not be taken for syntax, as in Tailwind's `.w-\[72mm\]`. */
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

/** False for a rule that needs a class or an id which no captured element has. That is most of a CSS framework. */
export function mayMatch(rule: CSSRule, names: ReadonlySet<string>): boolean {
  const { selectorText } = rule as Partial<CSSStyleRule>;
  if (!selectorText) return true;
  const selectors = withoutBrackets(selectorText).match(SELECTOR) ?? [''];
  return selectors.some((selector) => (selector.match(CLASS_OR_ID) ?? []).every((name) => names.has(unescaped(name))));
}

/**
 * A browser cannot write out `border: 1px solid var(--line); border-top: 0`.
 * It gives the other three sides with no value at all.
 */
export function hasLostValues(cssText: string): boolean {
  return /[{;] [a-z][\w-]*: (!important)?;/.test(cssText.replaceAll(':  !', ': !'));
}

/** The rules of a sheet that use variables, as written, by the text that the browser gives for each. */
export function rulesAsWritten(css: string): Map<string, string> {
  const rules = new Map<string, string>();
  const sheet = new CSSStyleSheet();
  const pieces = css.replace(/\/\*.*?\*\//gs, '').split('}');
  for (const piece of pieces.filter((one) => one.includes('var('))) {
    const [selectors = '', declarations] = piece.split('{').slice(-2);
    // A statement such as `@charset` may come before the selectors.
    const written = `${selectors.split(';').at(-1)}{${declarations}}`;
    sheet.replaceSync(written);
    const cssText = sheet.cssRules[0]?.cssText;
    if (cssText) rules.set(cssText, written);
  }
  return rules;
}

import { hasKey } from '../content/kind.ts';
import type { RenderOptions } from '../model/setup.ts';
import { fetchHtmlParts, rehearseHtml } from '../print/warm-up.ts';
import { browserEnvironment } from '../runtime/environment.ts';

const KEY = 'sato-printer:prints-html';
/** A page that prints as it loads, or has its own start to get through, comes first. */
const START_AFTER_MS = 500;

let isScheduled = false;
let isWarm = false;

/** Fetches at once what the first job of this content will need, and notes its kind for the site's next page. */
export function prepareFor(content: unknown): void {
  const isHtml = hasKey(content, 'htmlSnapshot') || hasKey(content, 'html');
  // A job that meets the same failure reports it.
  if (isHtml && !isWarm) fetchHtmlParts().catch(() => {});
  isWarm = true;
  try {
    browserEnvironment().storage?.setItem(KEY, String(isHtml));
  } catch {
    // The next page is then only slower.
  }
}

/**
 * Prepares for a first HTML receipt while the page is idle. A site whose last job was HTML has a rehearsal. One that
 * has not printed yet gets only the code, and one whose last job was anything else gets nothing.
 */
export function warmUpWhenIdle(expectsHtml: boolean, paper: () => Promise<RenderOptions>): void {
  const warmUp = (): void => {
    const lastWasHtml = browserEnvironment().storage?.getItem(KEY);
    if (isWarm || (lastWasHtml === 'false' && !expectsHtml)) return;
    isWarm = true;
    (expectsHtml || lastWasHtml ? paper().then(rehearseHtml) : fetchHtmlParts()).catch(() => {});
  };
  const whenIdle = (): unknown => globalThis.requestIdleCallback?.(warmUp, { timeout: START_AFTER_MS }) ?? warmUp();
  if (!isScheduled) setTimeout(whenIdle, expectsHtml ? 0 : START_AFTER_MS);
  isScheduled = true;
}

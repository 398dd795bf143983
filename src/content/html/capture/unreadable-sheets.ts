import { msg } from '../../../messages/message.ts';
import { warning, type Warn } from '../../../model/warning.ts';
import type { Frame } from '../frame.ts';
import { shownUrl } from './download.ts';
import type { UnreadableSheet } from './style-sheets.ts';

const LOAD_TIMEOUT_MS = 2000;

function computedValues(element: Element): Map<string, string> {
  const all = 'computedStyleMap' in element ? [...element.computedStyleMap()] : [];
  return new Map(all.map(([name, values]) => [name, [...values].join(', ')]));
}

/** Resolves with whether the sheet came. */
function link({ window }: Frame, { url, media }: UnreadableSheet): Promise<boolean> {
  const element = Object.assign(window.document.createElement('link'), { rel: 'stylesheet', href: url, media });
  // A page's own rules could display it.
  element.style.setProperty('display', 'none', 'important');
  return new Promise((resolve) => {
    element.onload = () => resolve(true);
    element.onerror = () => resolve(false);
    setTimeout(resolve, LOAD_TIMEOUT_MS, false);
    window.document.documentElement.append(element);
  });
}

/**
 * The browser still applies a sheet that it lets no script read. So this applies such sheets in the frame,
 * and writes what they changed into the `style` attributes of the captured elements.
 */
export async function inlineUnreadableSheets(
  frame: Frame,
  sheets: readonly UnreadableSheet[],
  warn: Warn,
): Promise<void> {
  const before = new Map(Array.from(frame.sources.keys(), (element) => [element, computedValues(element)]));
  const loaded = await Promise.all(sheets.map((sheet) => link(frame, sheet)));
  for (const animation of frame.window.document.getAnimations()) animation.cancel();
  for (const [element, { attributes }] of frame.sources) {
    const changed = [...computedValues(element)].filter(([name, value]) => before.get(element)?.get(name) !== value);
    const css = changed.map(([name, value]) => `${name}:${value}`).join(';');
    if (css) attributes.style = `${attributes.style ?? ''};${css}`;
  }
  sheets.forEach(({ url }, index) => {
    const message = loaded[index]
      ? msg(
          'The style sheet {url} cannot be read, so its print rules, fonts and generated content are missing. Serve it from this site, or with CORS.',
          { url: shownUrl(url) },
        )
      : msg('The style sheet {url} cannot be read, so its styles are missing. Serve it from this site, or with CORS.', {
          url: shownUrl(url),
        });
    warn(warning('skipped', message));
  });
}

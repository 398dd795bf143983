import { HTML_NAMESPACE } from '../content/html/captured.ts';
import type { SheetSnapshot } from '../content/html/snapshot/sheets.ts';
import type { Snapshot } from '../content/html/snapshot/snapshot.ts';
import type { ElementSnapshot } from '../content/html/snapshot/tree.ts';
import { showDialogFor } from './windows.ts';

/** A logo that does not come must not keep the dialog from opening. */
const LOAD_TIMEOUT_MS = 3000;

function cssOf(rule: string | SheetSnapshot): string {
  if (typeof rule === 'string') return rule;
  const css = rule.text ?? rule.rules?.map(cssOf).join('') ?? '';
  return [rule.prelude, rule.media && `@media ${rule.media}`].reduce<string>(
    (inner, prelude) => (prelude ? `${prelude}{${inner}}` : inner),
    css,
  );
}

/** Builds the page again in a frame. Styles are set by script, which a content security policy allows. */
function rebuild({ top, sheets, pictures, baseUrl }: Snapshot, view: Window & typeof globalThis): void {
  const page = view.document;
  const adopt = (sheet: SheetSnapshot): CSSStyleSheet => {
    const adopted = new view.CSSStyleSheet({ baseURL: sheet.url ?? baseUrl });
    adopted.replaceSync(cssOf(sheet));
    return adopted;
  };
  const build = (node: ElementSnapshot | string): Node | string => {
    if (typeof node === 'string') return node;
    const { name, namespace = HTML_NAMESPACE, attributes, children, shadow, image } = node;
    const element = page.createElementNS(namespace, name === 'canvas' ? 'img' : name) as HTMLElement;
    const { style = '', ...others } = attributes;
    for (const [key, value] of Object.entries(others)) element.setAttribute(key, value);
    if (style) element.style.cssText = style;
    if (image) element.setAttribute(name === 'image' ? 'href' : 'src', pictures[image] ?? image);
    element.append(...children.map(build));
    if (shadow) {
      const root = element.attachShadow({ mode: 'open' });
      root.adoptedStyleSheets = shadow.sheets.map(adopt);
      root.append(...shadow.children.map(build));
    }
    return element;
  };
  page.documentElement.replaceWith(build(top));
  page.adoptedStyleSheets = sheets.map(adopt);
  for (const { url: href, media = '', rules } of sheets) {
    if (href && !rules)
      page.documentElement.prepend(Object.assign(page.createElement('link'), { rel: 'stylesheet', href, media }));
  }
}

function untilLoaded(elements: Iterable<Element>): Promise<unknown> {
  const loads = Array.from(elements, (element) => {
    return new Promise((resolve) => ['load', 'error'].forEach((type) => element.addEventListener(type, resolve)));
  });
  return Promise.race([Promise.all(loads), new Promise((resolve) => setTimeout(resolve, LOAD_TIMEOUT_MS))]);
}

let lastFrame: HTMLIFrameElement | undefined;

/** Opens the browser's dialog for a receipt that was kept, and whose own page may have changed or gone since. */
export async function showLateDialog(receipt: Snapshot | { file: Uint8Array<ArrayBuffer> }): Promise<void> {
  // Nothing tells when the dialog for a PDF has closed, so a frame stays until the next is needed.
  if (lastFrame) URL.revokeObjectURL(lastFrame.src);
  lastFrame?.remove();
  const frame = (lastFrame = document.createElement('iframe'));
  frame.style.cssText = 'position:fixed;width:0;height:0;border:0;visibility:hidden';
  const isFile = 'file' in receipt;
  if (isFile) {
    // A browser finds out by itself what kind of picture a file is.
    const type = receipt.file[0] === '%'.charCodeAt(0) ? 'application/pdf' : 'image/png';
    frame.src = URL.createObjectURL(new Blob([receipt.file], { type }));
  }
  document.documentElement.append(frame);
  const view = frame.contentWindow as Window & typeof globalThis;
  if (!isFile) rebuild(receipt, view);
  await untilLoaded(isFile ? [frame] : view.document.querySelectorAll('link, img[src]'));
  showDialogFor(view);
}

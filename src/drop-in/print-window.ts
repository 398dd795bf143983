import { discard, type PrintCall } from '../components/outbox.ts';
import { takeSnapshot } from '../content/html/snapshot/snapshot.ts';
import { pageOf, showsFile } from '../content/url/page.ts';
import type { Content } from '../print/content.ts';
import type { Station } from './station.ts';
import type { PrintHandler } from './windows.ts';

const DOUBLE_CLICK_MS = 600;

/** The pages that have asked to be printed once they have loaded. */
const awaitingLoad = new WeakSet<Document>();

/** A document that a script is writing does not count: nothing says when that has ended. */
function isArriving({ document, performance }: Window): boolean {
  const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return document.readyState !== 'complete' && arrival?.loadEventStart === 0 && arrival.name !== 'about:blank';
}

/** The browser's dialog would have swallowed the second click of a double click. */
function isRepeatedClick(lastPrintAtMs: number): boolean {
  const click = window.event as MouseEvent | undefined;
  return click?.type === 'click' && click.detail > 1 && click.timeStamp - lastPrintAtMs < DOUBLE_CLICK_MS;
}

/** The file must be in hand when `print()` returns, since its address may be revoked on the next line. */
function readFileNow(url: string): Content | undefined {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  // A synchronous request can give only text. In this encoding the low byte of each character is a byte of the file.
  request.overrideMimeType('text/plain; charset=x-user-defined');
  request.send();
  // A server whose session has ended answers with its sign-in page.
  const isFile = request.status === 200 && !request.responseText.startsWith('<!');
  return isFile ? { file: Uint8Array.from(request.responseText, (char) => char.charCodeAt(0)) } : undefined;
}

/** The one match, or the smallest element that holds them all, so that no label of several is lost. */
function selected(page: Document, selector: string): Element | undefined {
  // A till may keep an empty element for its receipts, or a hidden one as their template.
  const isFilled = (match: Element): boolean =>
    Boolean(match.textContent.trim() || match.firstElementChild || match.shadowRoot) ||
    match.matches('img, canvas, iframe');
  const filled = [...page.querySelectorAll(selector)].filter(isFilled);
  const onShow = filled.filter((match) => match.checkVisibility());
  const matches = onShow.length > 0 ? onShow : filled;
  let holder = matches[0];
  while (holder && !matches.every((match) => holder?.contains(match))) holder = holder.parentElement ?? undefined;
  return holder;
}

/** Undefined for a page that is not for this printer, or cannot be read. */
function receiptIn(page: Document, selector: string | undefined): Content | undefined {
  try {
    const receipt = selector ? selected(page, selector) : page;
    const shown = pageOf(receipt);
    if (!receipt || shown === null) return undefined;
    if (shown && showsFile(shown)) return readFileNow(shown.URL);
    const snapshot = takeSnapshot(receipt);
    return snapshot.excess ? undefined : (snapshot as unknown as Content);
  } catch (error) {
    reportError(error);
    return undefined;
  }
}

/** The page has had its `beforeprint`, and must not prepare itself a second time. */
function showDialogUnannounced(target: Window, showDialog: () => void): void {
  const swallow = (event: Event): unknown => event.isTrusted && event.stopImmediatePropagation();
  target.addEventListener('beforeprint', swallow, { capture: true, once: true });
  showDialog();
}

/** What `print()` does: it hands the window's receipt to the station, or else opens the browser's dialog. */
export function printHandler(station: Station, selector: string | undefined): PrintHandler {
  let lastPrintAtMs = -Infinity;

  const printNow = (target: Window, showDialog: () => void, draft?: PrintCall): void => {
    target.dispatchEvent(new Event('beforeprint'));
    const receipt = station.canPrint(target) ? receiptIn(target.document, selector) : undefined;
    if (receipt !== undefined && station.accept(receipt, target, draft)) {
      lastPrintAtMs = performance.now();
      target.dispatchEvent(new Event('afterprint'));
      return;
    }
    if (draft) discard(draft);
    showDialogUnannounced(target, showDialog);
  };

  /** A browser, too, prints such a page once it has all come. One that leaves sooner is printed as far as it got. */
  const printOnArrival: PrintHandler = (target, showDialog) => {
    const page = target.document;
    if (awaitingLoad.has(page)) return;
    awaitingLoad.add(page);
    const soFar = page.body ? receiptIn(page, selector) : undefined;
    const draft = soFar === undefined ? undefined : station.keepDraft(soFar, target);
    const printOnce = (): unknown => awaitingLoad.delete(page) && printNow(target, showDialog, draft);
    for (const type of ['pageshow', 'pagehide']) target.addEventListener(type, printOnce, { once: true });
    // A window that closes while it loads gets no `pagehide`.
    const close = target.close.bind(target);
    target.close = () => {
      printOnce();
      close();
    };
  };

  return (target, showDialog) => {
    if (!station.canPrint(target)) showDialog();
    else if (isArriving(target)) printOnArrival(target, showDialog);
    else if (!isRepeatedClick(lastPrintAtMs)) printNow(target, showDialog);
  };
}

import { msg, wordingOf } from '../../../messages/message.ts';
import { OposError } from '../../../model/error.ts';
import { warning, type PrintWarning } from '../../../model/warning.ts';
import { catchBlocked } from '../policy.ts';

/** A receipt should come without its logo rather than keep a customer waiting. */
const TIMEOUT_MS = 5000;
const CACHE_TIMEOUT_MS = 500;
const MAX_SHOWN_URL_CHARS = 100;

export function shownUrl(url: string): string {
  return `"${url.length > MAX_SHOWN_URL_CHARS ? `${url.slice(0, MAX_SHOWN_URL_CHARS)}…` : url}"`;
}

async function fetchFile(url: string, cache: RequestCache): Promise<Blob> {
  const unreachable = (cause: unknown): never => {
    const message = msg('Check its address and the network, and that its server allows this site (CORS).');
    throw new OposError('not-found', message, { cause });
  };
  const signal = AbortSignal.timeout(cache === 'force-cache' ? CACHE_TIMEOUT_MS : TIMEOUT_MS);
  const response = await fetch(url, { cache, signal }).catch(unreachable);
  // Many servers answer an unknown path with the site's front page.
  const isPage = response.headers.get('content-type')?.startsWith('text/html');
  if (!response.ok || isPage) throw new OposError('not-found', msg('Its server does not have it. Check its address.'));
  return response.blob().catch(unreachable);
}

/** A policy that allows `data:` fonts and sheets need not allow fetching them, so they are decoded here. */
export function readDataUrl(url: string): Blob {
  const [, type = '', base64, data = ''] = /^data:([^,]*?)(;base64)?,(.*)$/is.exec(url) ?? [];
  const text = data.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  return new Blob([base64 ? Uint8Array.from(atob(text), (char) => char.charCodeAt(0)) : text], { type });
}

/** Fails with advice, as `blocked` where the page's policy is the cause. */
export async function download(url: string, cache: RequestCache = 'default'): Promise<Blob> {
  if (url.startsWith('data:')) return readDataUrl(url);
  const blocked = (cause: unknown): OposError => {
    const { protocol, origin } = new URL(url);
    const message = msg(
      "The page's content security policy blocks the reading of {url}. Add {source} to its connect-src directive.",
      { url: shownUrl(url), source: protocol === 'blob:' ? protocol : origin },
    );
    return new OposError('blocked', message, { cause });
  };
  return catchBlocked('connect-src', url, () => fetchFile(url, cache), blocked);
}

export function hasTimedOut(error: unknown): boolean {
  return error instanceof OposError && (error.cause as Error | undefined)?.name === 'TimeoutError';
}

const RETRY_AFTER_TIMEOUT_MS = 60_000;
const MAX_REMEMBERED_FILES = 64;
const remembered = new Map<string, Promise<Blob>>();

/** For fonts and style sheets, which a page also loads only once. The next receipt then needs no network. */
export function downloadOnce(url: string): Promise<Blob> {
  const known = remembered.get(url);
  if (known) return known;
  if (remembered.size >= MAX_REMEMBERED_FILES) remembered.clear();
  const file = download(url).catch((error: unknown) => {
    // The browser's cache may still have a stale copy.
    return download(url, 'force-cache').catch(() => Promise.reject(error as Error));
  });
  remembered.set(url, file);
  file.catch((error: unknown) => {
    // A server that never answers must not hold up every receipt.
    if (hasTimedOut(error)) setTimeout(() => remembered.delete(url), RETRY_AFTER_TIMEOUT_MS);
    else remembered.delete(url);
  });
  return file;
}

export function imageLeftOut(url: string, error: unknown): PrintWarning {
  const message = msg('The image {url} could not be loaded, so it is left out. {cause}', {
    url: shownUrl(url),
    cause: wordingOf(error),
  });
  return warning('skipped', message);
}

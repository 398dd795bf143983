import { msg } from '../../messages/message.ts';
import { invalid, misuse, OposError, shown } from '../../model/error.ts';
import type { FileOptions, FileWithOptions } from '../file/types.ts';
import type { HtmlSource } from '../html/kind.ts';
import type { TextContent } from '../text/kind.ts';
import { pageOf, showsFile } from './page.ts';

/** What an address serves: a page, a PDF or a picture. The options are for the last two. */
export interface UrlContent extends FileOptions {
  readonly url: string | URL;
}

const TIMEOUT_MS = 30_000;
const MAX_SHOWN_URL_CHARS = 80;
/** A page must name its encoding within this many bytes of its start. */
const SNIFFED_BYTES = 1024;
const CHARSET = /charset\s*=\s*["']?([\w-]+)/i;
const PASSWORD_FIELD = /<input\b[^>]*\btype\s*=\s*["']?password/i;

/** Gives the address of a window or a frame that shows a file, the document of any other, and all else as it is. */
export function withoutWindow<Content>(content: Content): Content | Document | UrlContent {
  const page = pageOf(content);
  if (page === null) invalid(msg('That window or frame shows another site, so it cannot be read.'));
  return page && showsFile(page) ? { url: page.URL } : (page ?? content);
}

function decode(bytes: ArrayBuffer, type: string): string {
  const start = new TextDecoder().decode(bytes.slice(0, SNIFFED_BYTES));
  const label = (CHARSET.exec(type) ?? CHARSET.exec(/<meta[^>]*charset[^>]*>/i.exec(start)?.[0] ?? ''))?.[1];
  try {
    return new TextDecoder(label, { fatal: !label }).decode(bytes);
  } catch {
    // A browser reads a page of unknown encoding in this way too.
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Fetches the address once, and gives what it served in the form that prints it. */
export async function fetchContent({
  url,
  ...options
}: UrlContent): Promise<HtmlSource | TextContent | FileWithOptions> {
  if (!url || (typeof url !== 'string' && !(url instanceof URL))) misuse(`url must be an address, not ${shown(url)}.`);
  const address = String(url).slice(0, MAX_SHOWN_URL_CHARS);
  const unreachable = (cause: unknown): never => {
    const message = msg(
      '“{address}” could not be fetched. Check the address and the network, and that its server allows this site.',
      { address },
    );
    throw new OposError('not-found', message, { cause });
  };
  // A receipt's address often serves the latest sale, so a cached copy may be of the one before.
  const response = await fetch(url, { cache: 'no-cache', signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(unreachable);
  const { ok, status, headers, redirected } = response;
  if (!ok) throw new OposError('not-found', msg('“{address}” answered with the error {status}.', { address, status }));
  const bytes = await response.arrayBuffer().catch(unreachable);

  const type = headers.get('content-type') ?? '';
  // Many scripts that make a PDF leave their server's default type on it.
  const isPdf = new TextDecoder().decode(bytes.slice(0, SNIFFED_BYTES)).trimStart().startsWith('%PDF-');
  if (isPdf || !/^(text\/(html|plain)|application\/xhtml)/i.test(type)) return { ...options, file: bytes };
  const text = decode(bytes, type);
  if (/^text\/plain/i.test(type)) return { text };
  if (redirected && PASSWORD_FIELD.test(text)) {
    throw new OposError(
      'not-found',
      msg('“{address}” leads to a sign-in page. Sign in, and print again.', { address }),
    );
  }
  return { html: text, baseUrl: response.url };
}

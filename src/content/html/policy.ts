import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import { nextTask } from '../../runtime/system-clock.ts';

export type Realm = Window & typeof globalThis;

/** A failure that a policy caused looks like any other. Only an event, which comes a little later, tells them apart. */
export async function catchBlocked<Result>(
  directive: string,
  url: string,
  attempt: () => Promise<Result>,
  errorIfBlocked: (cause: unknown) => Error,
  page: Document = document,
): Promise<Result> {
  let isBlocked = false;
  const onViolation = ({ effectiveDirective, blockedURI, disposition }: SecurityPolicyViolationEvent): void => {
    isBlocked ||= disposition === 'enforce' && effectiveDirective === directive && url.startsWith(blockedURI);
  };
  page.addEventListener('securitypolicyviolation', onViolation);
  try {
    return await attempt();
  } catch (error) {
    await nextTask();
    throw isBlocked ? errorIfBlocked(error) : error;
  } finally {
    page.removeEventListener('securitypolicyviolation', onViolation);
  }
}

/** Waits by its events, since `decode()` may wait for a frame to be painted, which a hidden tab never does. */
export function loadImage(dataUrl: string, realm: Realm): Promise<HTMLImageElement> {
  const load = (): Promise<HTMLImageElement> =>
    new Promise((resolve, reject) => {
      const image = new realm.Image();
      image.onload = () => resolve(image);
      image.onerror = () => reject(new OposError('bad-image', msg('The browser could not draw the HTML.')));
      image.src = dataUrl;
    });
  return catchBlocked(
    'img-src',
    dataUrl,
    load,
    (cause) => {
      const message = msg(
        "The page's content security policy blocks the printing of HTML. Add data: to its img-src directive.",
      );
      return new OposError('blocked', message, { cause });
    },
    realm.document,
  );
}

/** Escapes only what a URL would lose, since the fonts in a picture may come to megabytes. */
export function svgDataUrl(svg: string): string {
  return `data:image/svg+xml;charset=utf-8,${svg.replace(/[%#?\t\n\r]/g, encodeURIComponent)}`;
}

interface TrustedTypes {
  createPolicy(name: string, rules: { createHTML(html: string): string }): { createHTML(html: string): string };
}

const POLICY_NAME = 'sato-printer';
let policy: ReturnType<TrustedTypes['createPolicy']> | undefined;

/** Parses into a document in which nothing runs or loads. Its nodes are only ever read, never put into a page. */
export function parseInert(source: string, type: DOMParserSupportedType): Document {
  try {
    policy ??= (globalThis as { trustedTypes?: TrustedTypes }).trustedTypes?.createPolicy(POLICY_NAME, {
      createHTML: (html) => html,
    });
  } catch {
    // A page may limit the names of policies and still accept plain strings.
  }
  try {
    return new DOMParser().parseFromString(policy?.createHTML(source) ?? source, type);
  } catch (cause) {
    const message = msg(
      "The page's content security policy blocks the parsing of HTML. Add sato-printer to its trusted-types directive.",
    );
    throw new OposError('blocked', message, { cause });
  }
}

import { OposError } from '../../model/error.ts';
import { nextTask } from '../../runtime/system-clock.ts';

export function blockedBy(directive: string, what: string, remedy: string, cause?: unknown): OposError {
  const message = `The page's content security policy blocks ${what}. Add ${remedy} to its ${directive} directive.`;
  return new OposError('blocked', message, { cause });
}

/** A failure that a policy caused looks like any other. Only an event, which comes a little later, tells them apart. */
export async function catchBlocked<Result>(
  directive: string,
  url: string,
  attempt: () => Promise<Result>,
  errorIfBlocked: (cause: unknown) => Error,
): Promise<Result> {
  let isBlocked = false;
  const onViolation = ({ effectiveDirective, blockedURI, disposition }: SecurityPolicyViolationEvent): void => {
    isBlocked ||= disposition === 'enforce' && effectiveDirective === directive && url.startsWith(blockedURI);
  };
  document.addEventListener('securitypolicyviolation', onViolation);
  try {
    return await attempt();
  } catch (error) {
    await nextTask();
    throw isBlocked ? errorIfBlocked(error) : error;
  } finally {
    document.removeEventListener('securitypolicyviolation', onViolation);
  }
}

/** By its events, since `decode()` may wait for a frame to be painted, which a hidden tab never does. */
export function loadDataImage(dataUrl: string): Promise<HTMLImageElement> {
  const load = (): Promise<HTMLImageElement> =>
    new Promise((resolve, reject) => {
      const image = new Image();
      image.onload = () => resolve(image);
      image.onerror = () => reject(new OposError('bad-image', 'The browser could not draw the HTML.'));
      image.src = dataUrl;
    });
  return catchBlocked('img-src', dataUrl, load, (cause) =>
    blockedBy('img-src', 'the printing of HTML', 'data:', cause),
  );
}

export function svgDataUrl(svg: string): string {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
}

interface TrustedTypes {
  /** Trusted by every policy. */
  readonly emptyHTML: string;
  createPolicy(name: string, rules: { createHTML(html: string): string }): { createHTML(html: string): string };
}

const POLICY_NAME = 'sato-printer';
let policy: ReturnType<TrustedTypes['createPolicy']> | undefined;

function trustedTypes(): TrustedTypes | undefined {
  return (globalThis as { trustedTypes?: TrustedTypes }).trustedTypes;
}

export function emptyHtml(): string {
  return trustedTypes()?.emptyHTML ?? '';
}

/** Parses into a document in which nothing runs or loads. Its nodes are only ever read, never put into a page. */
export function parseInert(source: string, type: DOMParserSupportedType): Document {
  try {
    policy ??= trustedTypes()?.createPolicy(POLICY_NAME, { createHTML: (html) => html });
  } catch {
    // A page may limit the names of policies and still accept plain strings.
  }
  try {
    return new DOMParser().parseFromString(policy?.createHTML(source) ?? source, type);
  } catch (cause) {
    throw blockedBy('trusted-types', 'the parsing of HTML', POLICY_NAME, cause);
  }
}

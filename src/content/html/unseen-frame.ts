import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';

const MAX_TRIES = 3;
const REMOVED = Symbol('removed');

/** Sets properties so that no rule of the page can win over them. */
export function force(element: Element, properties: Readonly<Record<string, string>>): void {
  const { style } = element as HTMLElement;
  for (const [name, value] of Object.entries(properties)) style.setProperty(name, value, 'important');
}

async function tryInFrame<Result>(
  use: (iframe: HTMLIFrameElement) => Promise<Result>,
): Promise<Result | typeof REMOVED> {
  const iframe = document.createElement('iframe');
  iframe.sandbox.add('allow-same-origin');
  force(iframe, { all: 'initial', position: 'fixed', top: '0', left: '0', visibility: 'hidden' });
  // In a closed shadow root, the host's scripts do not take the frame for one of their own.
  const holder = Object.assign(document.createElement('div'), { inert: true });
  force(holder, { all: 'initial', display: 'contents' });
  holder.attachShadow({ mode: 'closed' }).append(iframe);
  document.documentElement.append(holder);

  const { contentWindow } = iframe;
  // Opening puts the blank page in standards mode at once, where a `srcdoc` would have to load.
  contentWindow?.document.open();
  const isRemoved = (): boolean => iframe.contentWindow !== contentWindow;
  let observer: MutationObserver | undefined;
  // Nothing loads in a frame that has been removed, so `use` might never end.
  const removal = new Promise<typeof REMOVED>((resolve) => {
    observer = new MutationObserver(() => isRemoved() && resolve(REMOVED));
    for (const parent of [document, document.documentElement]) observer.observe(parent, { childList: true });
  });
  try {
    const result = await Promise.race([use(iframe), removal]);
    return isRemoved() ? REMOVED : result;
  } catch (error) {
    if (isRemoved()) return REMOVED;
    throw error;
  } finally {
    observer?.disconnect();
    holder.remove();
  }
}

/**
 * Lends an unseen, empty frame in which no script can run. If the host page removes it, `use` starts again in a new one.
 * A page keeps each `data:` URL that it has loaded for as long as it lives, so pictures are loaded in such a frame too.
 */
export async function withUnseenFrame<Result>(use: (iframe: HTMLIFrameElement) => Promise<Result>): Promise<Result> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const result = await tryInFrame(use);
    if (result !== REMOVED) return result;
  }
  throw new OposError(
    'blocked',
    msg('The page keeps removing the hidden frame in which HTML is laid out. Reload the page.'),
  );
}

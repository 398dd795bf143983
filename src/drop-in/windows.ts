/** Prints a window in place of the browser. `showDialog` is the browser's own `print()` for that window. */
export type PrintHandler = (target: Window, showDialog: () => void) => void;

/** Every copy of the script finds the same key, so that a frame with a tag of its own is not taken over twice. */
const TAKEOVER = Symbol.for('sato-printer.takeover');

interface Takeover {
  handler: PrintHandler;
  readonly showDialog: () => void;
  /** Listens to the window's document. That is lost with each new document, and with `document.open()`. */
  readonly watch: () => void;
}

type Realm = Window & typeof globalThis & { [TAKEOVER]?: Takeover };

function takeOverFrames(parent: Window, handler: PrintHandler): void {
  for (let index = 0; index < parent.length; index++) takeOver(parent[index], handler);
}

/** A frame in a shadow root is not among its parent's `frames`, so frames are also taken over as they are asked for. */
function takeOverWhenAskedFor({ HTMLIFrameElement: { prototype } }: Realm, takeover: Takeover): void {
  for (const name of ['contentWindow', 'contentDocument']) {
    const property = Object.getOwnPropertyDescriptor(prototype, name);
    Object.defineProperty(prototype, name, {
      get(this: HTMLIFrameElement): unknown {
        const found = property?.get?.call(this) as Window | Document | null;
        takeOver(
          name === 'contentWindow' ? (found as Window) : (found as Document | null)?.defaultView,
          takeover.handler,
        );
        return found;
      },
    });
  }
}

function install(realm: Realm, handler: PrintHandler): Takeover {
  const { open, Document } = realm;
  const { execCommand } = Document.prototype;
  const findFrames = (): void => takeOverFrames(realm, takeover.handler);
  const observer = new MutationObserver(findFrames);
  // The next page gets a new window object, which is there by the next task, and has not usually run a script by then.
  const followNavigation = (): void => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      takeOver(realm, takeover.handler);
    };
    port2.postMessage(0);
  };
  const takeover: Takeover = {
    handler,
    showDialog: realm.print.bind(realm),
    watch() {
      // A frame's first page keeps the window object that the frame had when it was added, even if it prints inline.
      observer.observe(realm.document, { childList: true, subtree: true });
      realm.document.addEventListener('load', findFrames, true);
      if (realm !== window) realm.addEventListener('pagehide', followNavigation);
    },
  };

  const print = (): void => takeover.handler(realm, takeover.showDialog);
  realm.print = print;
  Document.prototype.execCommand = function (this: Document, ...call): boolean {
    if (String(call[0]).toLowerCase() !== 'print' || this !== realm.document) return execCommand.apply(this, call);
    print();
    return true;
  };
  realm.open = (...call) => {
    const popup = open.apply(realm, call);
    takeOver(popup, takeover.handler);
    return popup;
  };
  takeOverWhenAskedFor(realm, takeover);
  return takeover;
}

/** Takes over `print()` in a window of this site, in its frames and in the popups that it opens. */
function takeOver(target: Window | null | undefined, handler: PrintHandler): void {
  // A window of another site shows no prototype.
  if (!target || target.closed || !Object.getPrototypeOf(target)) return;
  const realm = target as Realm;
  (realm[TAKEOVER] ??= install(realm, handler)).watch();
  takeOverFrames(realm, realm[TAKEOVER].handler);
}

/** A page's own tag has the last word, even if its parent or its opener has taken it over already. */
export function takeOverThisWindow(handler: PrintHandler): void {
  const earlier = (window as Realm)[TAKEOVER];
  if (earlier) earlier.handler = handler;
  takeOver(window, handler);
}

/** Opens the browser's own dialog for a window, whether or not it has been taken over. */
export function showDialogFor(target: Window): void {
  const takeover = (target as Realm)[TAKEOVER];
  if (takeover) takeover.showDialog();
  else target.print();
}

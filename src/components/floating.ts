import type { ReactiveController, ReactiveElement } from 'lit';
import { browserEnvironment } from '../runtime/environment.ts';
import type { PrinterView } from './printer-view.ts';

const KEY_PREFIX = 'sato-printer:folded:';
/** No event tells of every dialog or popover that opens later, and so lies on top. */
const CHECK_COVER_EVERY_MS = 300;
const MAX_REMEMBERED_CONCERNS = 50;

/** These need a person even when no job waits. A printer that is switched off does not. */
const CONCERNING_STATES: readonly string[] = ['unpaired', 'paper-out', 'cover-open', 'take-label', 'fault'];

/** `away` shows nothing, `folded` one small button, and `open` the whole panel. */
export type Stance = 'away' | 'folded' | 'open';

/** Each reason for which a person is needed, under a name that stays the same from page to page. */
function concernsOf({ state, job, notices, isHeldUp }: PrinterView): string[] {
  const concerns = notices.map(({ job }) => `${job.state} ${job.id} ${job.pagesPrinted}`);
  if (isHeldUp || state === 'paused') concerns.push(`${state} ${job?.id}`);
  else if (CONCERNING_STATES.includes(state)) concerns.push(state);
  return concerns;
}

/** The modal dialog that is at a point of the screen, with its backdrop. All that lies outside it is inert. */
function modalAt(x: number, y: number): Element | undefined {
  let modal: Element | undefined;
  for (let root: DocumentOrShadowRoot | null = document; root;) {
    const hit: Element | null = root.elementFromPoint(x, y);
    modal = hit?.closest(':modal') ?? modal;
    root = hit?.shadowRoot === root ? null : (hit?.shadowRoot ?? null);
  }
  return modal;
}

/** Keeps a `floating` element out of the way while all is well, and on top of the page while a person is needed. */
export class Floating implements ReactiveController {
  readonly #host: ReactiveElement & { name?: string };
  #concerns: readonly string[] = [];
  /** The concerns that a person has put aside. They are stored, or every page of a till would raise them again. */
  #putAside: readonly string[] | undefined;
  #isOpenedByHand = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Holds the element's place while it is inside one of the page's dialogs. */
  #placeholder: Comment | undefined;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  /** `isTalking` is true while the element asks a question, or says why a click came to nothing. */
  stanceFor(view: PrinterView, isTalking: boolean): Stance {
    this.#concerns = concernsOf(view);
    const putAside = (this.#putAside ??= this.#recall());
    // A printer that is well again ends a concern, so the next empty roll is news.
    const lasting =
      view.state === 'ready' ? putAside.filter((concern) => !CONCERNING_STATES.includes(concern)) : putAside;
    if (lasting.length < putAside.length) this.#remember(lasting);

    if (isTalking || this.#concerns.some((concern) => !lasting.includes(concern))) return 'open';
    const hasControls = view.actions.length > 0 && (view.state !== 'printing' || view.isBatch);
    if (hasControls || this.#concerns.length > 0) return this.#isOpenedByHand ? 'open' : 'folded';
    this.#isOpenedByHand = false;
    return 'away';
  }

  fold(): void {
    this.#isOpenedByHand = false;
    this.#remember([...new Set([...this.#recall(), ...this.#concerns])].slice(-MAX_REMEMBERED_CONCERNS));
    this.#host.requestUpdate();
  }

  unfold(): void {
    this.#isOpenedByHand = true;
    this.#host.requestUpdate();
  }

  hostUpdated(): void {
    this.#keepOnTop();
  }

  hostDisconnected(): void {
    // A page may remove a dialog with the element inside it.
    queueMicrotask(() => {
      if (!this.#host.isConnected && this.#host.parentNode) this.#goHome();
    });
  }

  #keepOnTop(): void {
    clearTimeout(this.#timer);
    const host = this.#host;
    const panel = host.renderRoot.querySelector<HTMLElement>('[popover]');
    const isOpen = panel?.dataset.stance === 'open';
    if (!isOpen || !host.parentElement?.matches(':modal')) this.#goHome();
    if (!panel || !host.isConnected) return;
    panel.togglePopover(panel.dataset.stance !== 'away');
    if (!isOpen) return;

    this.#timer = setTimeout(() => this.#keepOnTop(), CHECK_COVER_EVERY_MS);
    const { left, top, width, height } = panel.getBoundingClientRect();
    const [x, y] = [left + width / 2, top + height / 2];
    const hit = (host.getRootNode() as Document | ShadowRoot).elementFromPoint(x, y);
    if (!hit || hit === host) return;
    const modal = modalAt(x, y);
    // Opening a modal dialog of our own would lock the cashier out of the page's.
    if (modal && !modal.contains(host)) {
      if (!this.#placeholder) host.before((this.#placeholder = new Comment()));
      modal.append(host);
    }
    // The last one to be shown lies on top.
    panel.togglePopover(false);
    panel.togglePopover(true);
  }

  #goHome(): void {
    this.#placeholder?.replaceWith(this.#host);
    this.#placeholder = undefined;
  }

  #recall(): string[] {
    return browserEnvironment().storage?.getItem(this.#key)?.split('\n') ?? [];
  }

  #remember(putAside: readonly string[]): void {
    this.#putAside = putAside;
    try {
      browserEnvironment().storage?.setItem(this.#key, putAside.join('\n'));
    } catch {
      // With storage full, the panel stays folded on this page only.
    }
  }

  get #key(): string {
    return KEY_PREFIX + (this.#host.name || 'default');
  }
}

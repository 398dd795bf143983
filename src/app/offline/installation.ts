import { Workbox } from 'workbox-window';
import { Emitter } from '../../runtime/emitter.ts';
import { isAnyTabPrinting } from './printing-tabs.ts';

const CHECK_FOR_UPDATE_MS = 15 * 60_000;
const LOOK_AGAIN_MS = 500;
/** An update that nobody asked for waits until nobody has touched the screen for this long. */
const QUIET_MS = 60_000;

/** The app's offline copy, and its updates. */
class Installation {
  readonly changed = new Emitter();
  offline: 'unavailable' | 'saving' | 'failed' | 'ready' = 'unavailable';
  /** `due`: it is applied as soon as no tab is printing. */
  update: 'none' | 'offered' | 'due' = 'none';
  #workbox: Workbox | undefined;
  #registration: ServiceWorkerRegistration | undefined;
  /** How many updates have taken over since this page loaded. */
  #releasesBehind = 0;
  #lastInputAtMs = -Infinity;

  /** `isUnattended` applies updates without asking. */
  async start(isUnattended: boolean): Promise<void> {
    if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
    // Without it, a browser that is short of space may drop the offline copy and the queue.
    void navigator.storage.persist().catch(() => false);
    for (const type of ['keydown', 'pointerdown']) {
      addEventListener(type, () => (this.#lastInputAtMs = performance.now()), { capture: true });
    }

    const offer = (): void => {
      if (this.update === 'none') this.#set({ update: 'offered' });
      // Only the files of one release back are kept.
      if (isUnattended || this.#releasesBehind > 1) void this.#applyWhenQuiet(QUIET_MS);
    };
    navigator.serviceWorker.addEventListener('controllerchange', () => {
      if (this.offline !== 'ready') return this.#set({ offline: 'ready' });
      this.#releasesBehind++;
      offer();
    });
    this.#set({ offline: navigator.serviceWorker.controller ? 'ready' : 'saving' });
    await this.#register(offer);

    const check = (): void =>
      void (this.offline === 'failed' ? this.#register(offer) : this.#workbox?.update().catch(() => {}));
    setInterval(check, CHECK_FOR_UPDATE_MS);
    addEventListener('online', check);
  }

  applyUpdate(): void {
    void this.#applyWhenQuiet(0);
  }

  async #register(onUpdate: () => void): Promise<void> {
    const fail = (): undefined => void (this.offline === 'ready' || this.#set({ offline: 'failed' }));
    this.#workbox = new Workbox('service-worker.js');
    this.#workbox.addEventListener('redundant', fail);
    const registration = (this.#registration = await this.#workbox.register().catch(fail));
    // After a forced reload no worker controls the page, but the offline copy is there.
    if (registration?.active?.state === 'activated') this.#set({ offline: 'ready' });
    // Workbox tells of the first update only, and a till stays open for weeks.
    const watch = (): void => {
      if (registration?.waiting && registration.active) onUpdate();
      registration?.installing?.addEventListener('statechange', watch, { once: true });
    };
    registration?.addEventListener('updatefound', watch);
    watch();
  }

  async #applyWhenQuiet(quietMs: number): Promise<void> {
    if (this.update === 'due') return;
    this.#set({ update: 'due' });
    // Looked at afresh before each step, since a job may start between the two.
    for (;;) {
      const isQuiet = performance.now() - this.#lastInputAtMs >= quietMs && !(await isAnyTabPrinting());
      if (isQuiet && !this.#registration?.waiting) return location.reload();
      if (isQuiet) this.#workbox?.messageSkipWaiting();
      await new Promise((resolve) => setTimeout(resolve, LOOK_AGAIN_MS));
    }
  }

  #set(state: Partial<Pick<Installation, 'offline' | 'update'>>): void {
    Object.assign(this, state);
    this.changed.emit();
  }
}

export const installation = new Installation();

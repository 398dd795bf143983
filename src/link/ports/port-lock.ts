import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import type { Environment } from '../../runtime/environment.ts';
import type { Release } from '../../runtime/locks.ts';
import type { PortSource } from './port-source.ts';

/** A lock that was just released takes a moment to show as free. */
const MIN_WAIT_MS = 50;

/** The longest delay that `setTimeout` takes. With a longer one it fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

const takenInThisPage = new Set<string>();

/** The lock on one printer, among all the tabs of an origin. */
export class PortLock {
  readonly #source: PortSource;
  readonly #environment: Environment;
  readonly #waits = new Set<AbortController>();
  #name = '';
  #release: Release | undefined;
  #wasTakenInOtherTab = false;

  constructor(source: PortSource, environment: Environment) {
    this.#source = source;
    this.#environment = environment;
  }

  /** The same in every tab. Empty until the lock has been tried or looked at. */
  get name(): string {
    return this.#name;
  }

  get isHeld(): boolean {
    return this.#release !== undefined;
  }

  get seemsTaken(): boolean {
    return this.#wasTakenInOtherTab || takenInThisPage.has(this.#name);
  }

  async isTaken(): Promise<boolean> {
    const name = await this.#findName();
    const isTaken = await this.#environment.locks.isHeld(name);
    this.#noteAttempt(name, isTaken);
    return isTaken;
  }

  /** Several callers may wait, each for its own time. When one gets the lock, all have it. */
  async take(timeoutMs: number, cancel?: AbortSignal): Promise<void> {
    const waiting = new AbortController();
    this.#waits.add(waiting);
    // Trying first means that even the shortest time-out gets a free lock.
    const release = (await this.#tryOnce()) ?? (await this.#wait(waiting, timeoutMs, cancel));
    this.#waits.delete(waiting);
    this.#release ??= release;
    if (!this.#release) {
      throw new OposError(
        'claim-timeout',
        msg('Another tab or program object has claimed the printer. Release it there.'),
      );
    }
    this.#wasTakenInOtherTab = false;
    takenInThisPage.add(this.#name);
    for (const other of this.#waits) other.abort();
  }

  release(): void {
    if (this.#release) takenInThisPage.delete(this.#name);
    this.#release?.();
    this.#release = undefined;
  }

  async #findName(): Promise<string> {
    return `sato-printer:port:${await this.#source.key()}`;
  }

  async #tryOnce(): Promise<Release | undefined> {
    const name = await this.#findName();
    const release = await this.#environment.locks.acquire(name);
    this.#noteAttempt(name, !release);
    return release;
  }

  #noteAttempt(name: string, wasTaken: boolean): void {
    if (!this.#release) this.#name = name;
    this.#wasTakenInOtherTab = wasTaken && !takenInThisPage.has(name);
  }

  async #wait(waiting: AbortController, timeoutMs: number, cancel?: AbortSignal): Promise<Release | undefined> {
    const { clock, locks } = this.#environment;
    const giveUp = (): void => waiting.abort();
    const stopTimer = timeoutMs <= MAX_TIMER_MS ? clock.after(Math.max(timeoutMs, MIN_WAIT_MS), giveUp) : undefined;
    if (cancel?.aborted) giveUp();
    cancel?.addEventListener('abort', giveUp, { signal: waiting.signal });
    try {
      return await locks.acquire(this.#name, waiting.signal);
    } finally {
      stopTimer?.();
      giveUp();
    }
  }
}

import type { Clock } from '../model/clock.ts';
import { nextTask } from '../runtime/system-clock.ts';

/** A sleep that somebody else can cut short. */
export class Alarm {
  readonly #clock: Clock;
  #wake: (() => void) | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Resolves true when woken, or when the signal aborts; false when the time is up. */
  sleep(delayMs: number, signal?: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      if (signal?.aborted) return resolve(true);
      const end = (wasWoken: boolean): void => {
        cancelTimer();
        signal?.removeEventListener('abort', wake);
        resolve(wasWoken);
      };
      const wake = (): void => end(true);
      const cancelTimer = this.#clock.after(delayMs, () => end(false));
      signal?.addEventListener('abort', wake);
      this.#wake = wake;
    });
  }

  wake(): void {
    this.#wake?.();
  }
}

/** Resolves true if the work ends in time, in success or failure. */
export function endsWithin(clock: Clock, limitMs: number, work: Promise<unknown>): Promise<boolean> {
  const alarm = new Alarm(clock);
  const wake = (): void => alarm.wake();
  work.then(wake, wake);
  return alarm.sleep(limitMs);
}

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 4000;

export function backOffMs(failures: number): number {
  return Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** (failures - 1));
}

const POLL_GAP_MS = 4;
const THROTTLED_MS = 500;
const DISTRUST_TIMERS_MS = 60_000;

/**
 * The rest between two status polls while paper moves, which spares the printer's processor. A hidden tab stretches
 * every timer to a second; once that is seen, each reply leads straight to the next poll.
 */
export class PollPacer {
  readonly #clock: Clock;
  #trustTimersFromMs = -Infinity;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  async rest(): Promise<void> {
    const startMs = this.#clock.nowMs();
    if (startMs < this.#trustTimersFromMs) return nextTask();
    await new Alarm(this.#clock).sleep(POLL_GAP_MS);
    if (this.#clock.nowMs() - startMs > THROTTLED_MS) this.#trustTimersFromMs = startMs + DISTRUST_TIMERS_MS;
  }
}

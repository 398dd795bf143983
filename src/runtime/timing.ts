import type { Clock } from '../model/clock.ts';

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

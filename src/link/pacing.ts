import type { Clock } from '../model/clock.ts';
import { nextTask } from '../runtime/system-clock.ts';
import { Alarm } from '../runtime/timing.ts';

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

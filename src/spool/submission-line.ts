import { endsWithin } from '../runtime/timing.ts';
import type { Clock } from '../model/clock.ts';

/** How long a job keeps later ones waiting, by what it is doing. */
export const PATIENCE_MS = {
  /** Fetching an image or a font that its content names. */
  download: 1000,
  /** Being copied, which for HTML includes fetching its images. */
  capture: 3000,
  /** Anything at all, such as loading a part of the library. */
  whole: 10_000,
};
/** While one job is stalled, the next one's download is likely to stall too. */
const PATIENCE_BEHIND_STALL_MS = 100;

/** Lets later jobs pass, unless `work` ends in time. */
export type GiveWayAfter = (patienceMs: number, work: Promise<unknown>) => void;

/** Accepts jobs one at a time in the order of the calls, except that a job which has stalled is passed. */
export class SubmissionLine {
  readonly #clock: Clock;
  #lastTurn: Promise<void> = Promise.resolve();
  #stalls = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  async run<Result>(accept: (giveWayAfter: GiveWayAfter) => Promise<Result>): Promise<Result> {
    const turnBefore = this.#lastTurn;
    let endTurn: () => void;
    this.#lastTurn = new Promise((resolve) => (endTurn = resolve));
    await turnBefore;

    const accepting = accept((patienceMs, work) => void this.#watch(work, patienceMs, endTurn));
    void endsWithin(this.#clock, PATIENCE_MS.whole, accepting).then(() => endTurn());
    return accepting;
  }

  async #watch(work: Promise<unknown>, patienceMs: number, onStall: () => void): Promise<void> {
    if (await endsWithin(this.#clock, this.#stalls > 0 ? PATIENCE_BEHIND_STALL_MS : patienceMs, work)) return;
    this.#stalls++;
    onStall();
    await work.catch(() => {});
    this.#stalls--;
  }
}

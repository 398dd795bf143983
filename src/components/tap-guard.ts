import { Emitter } from '../runtime/emitter.ts';

/** Longer than the slowest double click that desktops allow by default, which is 500 ms. */
const REST_MS = 600;

/**
 * Makes one act of a burst of taps. It is shared by all the buttons that start or end a job, because the first tap
 * often puts another button, or another job's, under the finger.
 */
export class TapGuard {
  /** Fires when `isResting` changes. */
  readonly changed = new Emitter();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lastTapAtMs = -Infinity;

  /** A tap would be ignored now, so the buttons should be shown as switched off. */
  get isResting(): boolean {
    return this.#timer !== undefined;
  }

  /** Whether to act on this tap. One that is ignored prolongs the rest. */
  admits({ timeStamp }: Event): boolean {
    // A page that was kept busy hears of a tap late, perhaps after the timer, so the tap's own time counts too.
    const isAdmitted = !this.isResting && timeStamp - this.#lastTapAtMs >= REST_MS;
    this.#lastTapAtMs = timeStamp;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.changed.emit();
    }, REST_MS);
    this.changed.emit();
    return isAdmitted;
  }
}

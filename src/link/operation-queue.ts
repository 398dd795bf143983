import type { Clock } from '../model/clock.ts';
import { Mutex } from '../runtime/mutex.ts';
import type { Delivery } from './delivery/delivery.ts';
import { linkError, throwIfCancelled } from './errors.ts';

/** How long an abandoned delivery still waits for a page that is coming out. */
const ABANDONED_PAGE_MS = 2000;
const STOP_LOOK_MS = 50;

/** What an operation uses the printer for. */
type Purpose = Delivery | 'question' | 'readiness' | 'idle-poll' | 'closing';

interface Operation {
  readonly purpose: Purpose;
  cancel(): void;
}

export function isDelivery(purpose: Purpose): boolean {
  return typeof purpose === 'object';
}

/** Gives the printer to one user at a time, in order, and lets any of them be cancelled. */
export class OperationQueue {
  /** Aborts when the operation under way is cancelled. */
  signal = new AbortController().signal;
  /** The one under way, then those that wait. */
  readonly #operations = new Set<Operation>();
  readonly #mutex = new Mutex();
  readonly #clock: Clock;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  has(matches: (purpose: Purpose) => boolean): boolean {
    return [...this.#operations].some(({ purpose }) => matches(purpose));
  }

  /** Ends the waits of these operations, or takes them out of the queue. They fail as `cancelled`. */
  cancel(matches: (purpose: Purpose) => boolean): void {
    for (const operation of this.#operations) if (matches(operation.purpose)) operation.cancel();
  }

  /**
   * Once a delivery is stopped, cancels its operation as soon as no page of it is coming out. Returns the way to undo
   * this.
   */
  cancelWhenStopped(delivery: Delivery, isComingOut: () => boolean): () => void {
    const clock = this.#clock;
    let abandonedAtMs: number | undefined;
    let cancelTimer: (() => void) | undefined;
    let isOver = false;
    const look = (): void => {
      cancelTimer?.();
      if (isOver || !delivery.isStopped) return;
      if (delivery.isAbandoned) abandonedAtMs ??= clock.nowMs();
      const isOutOfTime = clock.nowMs() - (abandonedAtMs ?? Infinity) >= ABANDONED_PAGE_MS;
      if (!isOutOfTime && isComingOut()) cancelTimer = clock.after(STOP_LOOK_MS, look);
      else this.cancel((purpose) => purpose === delivery);
    };
    // A listener to the wire may stop it between a print command and the start of that command's watch.
    const stopListening = delivery.stopped.on(() => queueMicrotask(look));
    look();
    return () => {
      isOver = true;
      cancelTimer?.();
      stopListening();
    };
  }

  run<Result>(purpose: Purpose, task: () => Promise<Result>, outerSignal?: AbortSignal): Promise<Result> {
    const controller = new AbortController();
    const { signal } = controller;
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        controller.abort();
        // An operation under way ends by itself, with an error that says how far it got.
        if (this.signal !== signal) reject(linkError('cancelled'));
      };
      const operation = { purpose, cancel };
      this.#operations.add(operation);
      if (outerSignal?.aborted) cancel();
      outerSignal?.addEventListener('abort', cancel);
      const take = async (): Promise<Result> => {
        try {
          throwIfCancelled(signal);
          this.signal = signal;
          return await task();
        } finally {
          this.#operations.delete(operation);
          outerSignal?.removeEventListener('abort', cancel);
        }
      };
      this.#mutex.run(take).then(resolve, reject);
    });
  }
}

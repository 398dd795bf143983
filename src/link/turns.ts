import { Mutex } from '../runtime/mutex.ts';
import type { Delivery } from './delivery.ts';
import { linkError, throwIfCancelled } from './errors.ts';

/** One use of the printer, which has it to itself. */
export interface Turn {
  readonly purpose: Delivery | 'question' | 'idle-poll' | 'closing';
  /** Ends its waits, or takes it out of the queue. It then fails as `cancelled`. */
  cancel(): void;
}

/** Gives the printer to one user at a time, in order, and lets any of them be cancelled. */
export class TurnQueue {
  /** The one under way, then those that wait. */
  readonly turns = new Set<Turn>();
  /** Of the turn under way. */
  signal = new AbortController().signal;
  readonly #mutex = new Mutex();

  run<Result>(purpose: Turn['purpose'], task: () => Promise<Result>, outerSignal?: AbortSignal): Promise<Result> {
    const controller = new AbortController();
    const { signal } = controller;
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        controller.abort();
        // A turn under way ends by itself, with an error that says how far it got.
        if (this.signal !== signal) reject(linkError('cancelled'));
      };
      const turn = { purpose, cancel };
      this.turns.add(turn);
      if (outerSignal?.aborted) cancel();
      outerSignal?.addEventListener('abort', cancel);
      const take = async (): Promise<Result> => {
        try {
          throwIfCancelled(signal);
          this.signal = signal;
          return await task();
        } finally {
          this.turns.delete(turn);
          outerSignal?.removeEventListener('abort', cancel);
        }
      };
      this.#mutex.run(take).then(resolve, reject);
    });
  }
}

interface Queued {
  readonly event: Event;
  readonly settle: (wasDelivered: boolean) => void;
}

/** Delivers events in order, never in the middle of the caller's own code, and holds them when told to. */
export class EventQueue {
  readonly #target: EventTarget;
  readonly #isHeld: () => boolean;
  readonly #queued: Queued[] = [];

  constructor(target: EventTarget, isHeld: () => boolean) {
    this.#target = target;
    this.#isHeld = isHeld;
  }

  /** Resolves once the listeners have run, or false if the event was dropped. */
  post(event: Event): Promise<boolean> {
    return new Promise((settle) => {
      this.#queued.push({ event, settle });
      this.resume();
    });
  }

  resume(): void {
    queueMicrotask(() => {
      while (!this.#isHeld()) {
        const next = this.#queued.shift();
        if (!next) return;
        this.#target.dispatchEvent(next.event);
        next.settle(true);
      }
    });
  }

  /** Drops the waiting events of one type, or all of them. */
  drop(type?: string): void {
    for (const queued of this.#queued.splice(0)) {
      if (type && queued.event.type !== type) this.#queued.push(queued);
      else queued.settle(false);
    }
  }
}

interface Queued {
  readonly event: Event;
  readonly settle: (wasDelivered: boolean) => void;
}

/** Delivers events in order, never in the middle of the caller's own code, and holds them when told to. */
export class EventQueue {
  readonly #target: EventTarget;
  readonly #isHeld: () => boolean;
  #queued: Queued[] = [];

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

  /** Of one type, or all. */
  drop(type?: string): void {
    const dropped = this.#queued.filter(({ event }) => !type || event.type === type);
    this.#queued = this.#queued.filter((queued) => !dropped.includes(queued));
    for (const { settle } of dropped) settle(false);
  }
}

const nextTask = globalThis.setImmediate ?? ((callback) => setTimeout(callback));

const MAX_TASKS_FOR_A_MESSAGE = 20;
let messagesUnderWay = 0;

// The driver yields to the page through a message channel. That takes no time, so the clock must not jump meanwhile.
globalThis.MessageChannel = class extends MessageChannel {
  constructor() {
    super();
    const { port1, port2 } = this;
    const post = port2.postMessage.bind(port2);
    port2.postMessage = (...message) => {
      messagesUnderWay++;
      port1.addEventListener('message', () => messagesUnderWay--, { once: true });
      post(...message);
    };
  }
};

/** A clock that jumps to the next timer whenever the code under test has nothing left to do. */
export class FakeClock {
  #nowMs = 0;
  #timers = [];

  nowMs() {
    return this.#nowMs;
  }

  after(delayMs, callback) {
    const timer = { dueMs: this.#nowMs + Math.max(0, delayMs), callback };
    const later = this.#timers.findIndex(({ dueMs }) => dueMs > timer.dueMs);
    this.#timers.splice(later < 0 ? this.#timers.length : later, 0, timer);
    return () => {
      const index = this.#timers.indexOf(timer);
      if (index >= 0) this.#timers.splice(index, 1);
    };
  }

  sleep(delayMs) {
    return new Promise((resolve) => this.after(delayMs, resolve));
  }

  /** Runs time until the promise settles. Still waiting after `limitMs` of fake time counts as a hang. */
  async run(promise, limitMs = 3_600_000) {
    const endMs = this.#nowMs + limitMs;
    let isSettled = false;
    const settle = () => (isSettled = true);
    promise.then(settle, settle);
    for (;;) {
      await new Promise(nextTask);
      // A loop that only ever yields, as the link's does in a hidden tab, must not stop the clock for good.
      for (let tasks = 0; messagesUnderWay > 0 && tasks < MAX_TASKS_FOR_A_MESSAGE; tasks++) await new Promise(nextTask);
      if (isSettled) return promise;
      if (this.#nowMs > endMs) throw new Error(`Still waiting after ${limitMs} ms of fake time.`);
      const timer = this.#timers.shift();
      if (!timer) continue;
      this.#nowMs = timer.dueMs;
      timer.callback();
    }
  }

  advance(delayMs) {
    return this.run(this.sleep(delayMs), delayMs);
  }
}

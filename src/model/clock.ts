/** Time, passed in so that tests and simulations can run on a fake one. */
export interface Clock {
  nowMs(): number;
  /** Calls back once, no sooner than the delay. Returns a function that cancels the call. */
  after(delayMs: number, callback: () => void): () => void;
}

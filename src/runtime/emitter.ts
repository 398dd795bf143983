/** Tells listeners that something changed. */
export class Emitter<Args extends unknown[] = []> {
  readonly #listeners = new Set<(...args: Args) => void>();

  /** Returns a function that ends the subscription. */
  on(listener: (...args: Args) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** As with DOM events, a listener that throws is reported, and stops neither the other listeners nor the caller. */
  emit(...args: Args): void {
    for (const listener of [...this.#listeners]) {
      try {
        listener(...args);
      } catch (error) {
        // Node has no `reportError`.
        (globalThis.reportError ?? console.error)(error);
      }
    }
  }
}

/** Keeps the latest entries of a list that would otherwise grow for ever. */
export class History<Entry> {
  readonly #limit: number;
  #entries: Entry[] = [];
  #snapshot: readonly Entry[] | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** The same array until something changes, and never altered afterwards. */
  get entries(): readonly Entry[] {
    return (this.#snapshot ??= this.#latest());
  }

  add(entry: Entry): void {
    this.#snapshot = undefined;
    // Trimming in batches keeps the cost of an entry constant.
    if (this.#entries.push(entry) > 2 * this.#limit) this.#entries = this.#latest();
  }

  clear(): void {
    this.#entries = [];
    this.#snapshot = undefined;
  }

  #latest(): Entry[] {
    return this.#entries.slice(Math.max(0, this.#entries.length - this.#limit));
  }
}

const MAX_BYTES = 8_000_000;
/** About what the objects around an entry's own bytes take. */
const OVERHEAD_BYTES = 200;

/** Glyphs or their sizes, by style and then by text. It is emptied when full, so a lookup need not record what was used. */
export class TextCache<Value> {
  readonly #styles = new Map<string, Map<string, Value>>();
  readonly #bytesOf: (value: Value) => number;
  #bytes = 0;

  constructor(bytesOf: (value: Value) => number) {
    this.#bytesOf = bytesOf;
  }

  /** `make` gives nothing while it lacks a font, and is then asked again the next time. */
  getOrMake(style: string, text: string, make: () => Value | undefined): Value | undefined {
    const cached = this.#styles.get(style)?.get(text);
    if (cached !== undefined) return cached;
    const value = make();
    if (value !== undefined) this.#add(style, text, value);
    return value;
  }

  #add(style: string, text: string, value: Value): void {
    const bytes = this.#bytesOf(value) + 2 * text.length + OVERHEAD_BYTES;
    if (this.#bytes + bytes > MAX_BYTES) {
      this.#styles.clear();
      this.#bytes = 0;
    }
    this.#bytes += bytes;
    this.#styles.set(style, (this.#styles.get(style) ?? new Map<string, Value>()).set(text, value));
  }
}

import type { Warn, WarningCode } from '../../model/warning.ts';

/** A file that is no ESC/POS at all would give thousands. */
const MAX_WARNINGS = 20;

/** Gives each message once, with the place in the stream where it first applied. */
export class StreamWarnings {
  /** Of the first byte of what is being decoded. */
  offset = 0;
  readonly #warn: Warn;
  readonly #given = new Set<string>();

  constructor(warn: Warn) {
    this.#warn = warn;
  }

  add(code: WarningCode, message: string): void {
    if (this.#given.has(message) || this.#given.size >= MAX_WARNINGS) return;
    this.#given.add(message);
    this.#warn({ code, message, path: `escpos[${this.offset}]` });
  }
}

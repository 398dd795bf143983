import type { Message } from '../../messages/message.ts';
import { warning, type Warn, type WarningCode } from '../../model/warning.ts';

/** A file that is no ESC/POS at all would give thousands. */
const MAX_WARNINGS = 20;

/** Gives each message once, with the place in the stream where it first applied. */
export class StreamWarnings {
  /** Where in the stream the text or command that is being decoded starts. */
  offset = 0;
  readonly #warn: Warn;
  readonly #given = new Set<string>();

  constructor(warn: Warn) {
    this.#warn = warn;
  }

  add(code: WarningCode, wording: Message): void {
    if (this.#given.size >= MAX_WARNINGS) return;
    const added = warning(code, wording, `escpos[${this.offset}]`);
    if (this.#given.has(added.message)) return;
    this.#given.add(added.message);
    this.#warn(added);
  }
}

import type { PrinterStatus } from '../slcs/replies.ts';

/** A print command that has not started the paper by now was lost on the way. */
const MAX_START_MS = 10_000;

export type Verdict = 'printed' | 'uncertain';

/** Follows one page from its print command onwards, and decides from status alone whether it came out whole. */
export class PageWatch {
  verdict: Verdict | undefined;
  /** The printer has begun on the page, so the image buffer is free for the next. */
  isStarted: boolean;
  /** The printer keeps the page through a fault, to print it afterwards. */
  isHeld = false;
  readonly copies: number;
  readonly #onVerdict: (verdict: Verdict) => void;
  /** Why an idle printer would not prove that the page came out. Seeing it print removes the doubt. */
  #doubt: 'paper-out' | 'other' | undefined;
  #hasFirstReply = false;
  #unstartedSinceMs: number | undefined;

  constructor(copies: number, isStarted: boolean, onVerdict: (verdict: Verdict) => void) {
    this.copies = copies;
    this.isStarted = isStarted;
    this.#onVerdict = onVerdict;
  }

  /** The link broke. The printer may have finished the page, or lost power and forgotten it. */
  loseSight(): void {
    this.isHeld = false;
    this.#doubt = 'other';
    // Half of "P10" is "P1": seeing it print would not tell how many.
    if (this.copies > 1 && !this.#hasFirstReply) this.#decide('uncertain');
  }

  /** `showsPrinting`: this printer has been seen in the act, so not seeing it means something. */
  observe({ faults, isBuilding, isPrinting }: PrinterStatus, nowMs: number, showsPrinting: boolean): void {
    // The first query may have overtaken the print command.
    const isAfterCommand = this.#hasFirstReply;
    this.#hasFirstReply = true;
    this.isStarted ||= isPrinting || (isAfterCommand && !isBuilding);
    this.isHeld = faults.length > 0 && (isPrinting || !this.isStarted);

    if (faults.length > 0) {
      this.#doubt ??= faults.includes('paper-out') && isPrinting ? 'paper-out' : 'other';
      this.#unstartedSinceMs = undefined;
      if (!this.isHeld) this.#decide('uncertain');
    } else if (isPrinting) {
      this.#doubt = undefined;
    } else if (!this.isStarted) {
      if (nowMs - (this.#unstartedSinceMs ??= nowMs) > MAX_START_MS) this.#decide('uncertain');
    } else if (isAfterCommand) {
      // The manual promises a reprint after paper-out. Its word must do for a printer too quick for our polls.
      const isPromised = this.#doubt === 'paper-out' && !showsPrinting;
      this.#decide(this.#doubt === undefined || isPromised ? 'printed' : 'uncertain');
    }
  }

  #decide(verdict: Verdict): void {
    if (this.verdict) return;
    this.verdict = verdict;
    this.#onVerdict(verdict);
  }
}

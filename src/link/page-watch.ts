import type { PrinterStatus } from '../slcs/replies.ts';

/** A print command that has not started the paper by now was lost on the way. */
const MAX_START_MS = 10_000;

export type Verdict = 'printed' | 'uncertain';

/** How far a status can be taken at its word. */
export interface Sight {
  readonly nowMs: number;
  /** The printer has read all that was sent, and has not restarted. */
  readonly isCaughtUp: boolean;
  /** No reply was missed and none ever showed it printing, so it may be too quick to be seen. */
  readonly mayBeInstant: boolean;
}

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

  observe(status: PrinterStatus, { nowMs, isCaughtUp, mayBeInstant }: Sight): void {
    const { faults, isBuilding, isPrinting, isLabelWaiting } = status;
    const hasFault = faults.length > 0;
    // The first query may have overtaken the print command.
    const isAfterCommand = this.#hasFirstReply && isCaughtUp;
    this.#hasFirstReply = true;
    this.isStarted ||= isPrinting || (isAfterCommand && !isBuilding);
    this.isHeld = hasFault && (isPrinting || (isBuilding && !this.isStarted));
    if (hasFault || isLabelWaiting || !isCaughtUp) this.#unstartedSinceMs = undefined;

    if (hasFault) {
      if (isPrinting) this.#doubt ??= faults.includes('paper-out') ? 'paper-out' : 'other';
      if (!this.isHeld) this.#decide('uncertain');
    } else if (isPrinting) {
      this.#doubt = undefined;
    } else if (!this.isStarted) {
      if (nowMs - (this.#unstartedSinceMs ??= nowMs) > MAX_START_MS) this.#decide('uncertain');
    } else if (isAfterCommand) {
      // The manual promises a reprint after paper-out. Its word must do for a printer too quick for our polls.
      const isPromised = this.#doubt === 'paper-out' && mayBeInstant;
      this.#decide(this.#doubt === undefined || isPromised ? 'printed' : 'uncertain');
    }
  }

  #decide(verdict: Verdict): void {
    if (this.verdict) return;
    this.verdict = verdict;
    this.#onVerdict(verdict);
  }
}

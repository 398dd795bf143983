import type { Reading } from '../connection/connection.ts';
import { START_ALLOWANCE_MS, type PrinterHabits } from './printer-habits.ts';

/** A print command that has not started the paper by now was lost on the way. */
const MAX_START_MS = 10_000;
/** Ten times the printer's top speed. Paper that takes longer than this cannot pass unseen between two replies. */
const MIN_MS_PER_DOT = 0.1;
/** A little over the printer's top speed. */
const FAST_MS_PER_DOT = 0.9;
/** A print command for this many copies has two digits, and a broken link could cut "P10" to "P1". */
const TWO_DIGIT_COPIES = 10;
/** Once a fault is mended, a printer may feed and find its place before it prints the page that it held. */
const REPRINT_START_MS = 3000;

export type Verdict = 'printed' | 'uncertain';

export interface WatchedRun {
  readonly copies: number;
  /** The paper that it feeds. Undefined for raw bytes, and for a run that another tab sent. */
  readonly dots?: number;
  readonly sentAtMs?: number;
}

/**
 * Follows one print command, and decides from status alone whether its paper came out whole.
 * docs/reliability.md has its states as a table.
 */
export class PageWatch {
  verdict: Verdict | undefined;
  /** The printer has been seen printing the page, so the image buffer is free for the next. */
  isStarted = false;
  /** The printer keeps the page through a fault, to print it afterwards. */
  isHeld = false;
  readonly copies: number;
  readonly dots: number;
  readonly #sentAtMs: number;
  readonly #onVerdict: (verdict: Verdict) => void;
  /** The printer has carried out the print command. Before that, "building" speaks of this page. */
  #isTaken: boolean;
  /** Why an idle printer would not prove that the page came out. Seeing it print removes the doubt. */
  #doubt: 'paper-out' | 'other' | undefined;
  #hasMetTrouble = false;
  #needsPerson = false;
  #wasEverHeld = false;
  /** The latest reading showed the paper moving, so an idle one means that it has just stopped. */
  #wasMoving = false;
  #lastReading: Reading | undefined;
  /** Since when the printer has been idle, with nothing to keep it from printing. */
  #freeSinceMs: number | undefined;
  /** The longest time in which the page could have printed with no reply to show it. */
  #longestBlindMs = 0;
  /** From the print command to the last reply that did not yet show it printing. */
  #startGapMs = 0;

  constructor({ copies, dots, sentAtMs }: WatchedRun, onVerdict: (verdict: Verdict) => void) {
    this.copies = copies;
    this.dots = dots ?? 0;
    this.#sentAtMs = sentAtMs ?? -Infinity;
    this.#isTaken = dots === undefined;
    this.#onVerdict = onVerdict;
  }

  /** The link broke. The printer may have finished the page, or lost power and forgotten it. */
  loseSight(): void {
    this.isHeld = this.#wasMoving = false;
    this.#hasMetTrouble = true;
    this.#doubt = 'other';
    if (this.copies >= TWO_DIGIT_COPIES && !this.#lastReading) this.needPerson();
  }

  /** Whatever status shows, the verdict will be `uncertain`. It still waits for the paper to stop. */
  needPerson(): void {
    this.#needsPerson = true;
  }

  /** The "printing" flag has turned out to be stuck, so it cannot have removed any doubt. */
  distrustPrintingFlag(): void {
    if (this.#hasMetTrouble) this.#doubt = 'other';
  }

  observe(reading: Reading, habits: PrinterHabits): void {
    const { status, isCaughtUp, receivedAtMs } = reading;
    const last = this.#lastReading;
    this.#lastReading = reading;
    const blindMs = receivedAtMs - (last?.askedAtMs ?? this.#sentAtMs);
    this.#longestBlindMs = Math.max(this.#longestBlindMs, blindMs);
    // The first query may have overtaken the print command.
    const isAfterCommand = last !== undefined && isCaughtUp;
    if (!this.#isTaken && (status.isPrinting || (isAfterCommand && !status.isBuilding))) {
      this.#isTaken = true;
      // The paper cannot have started while the page was still being built.
      if (last?.status.isBuilding) this.#freeSinceMs = undefined;
    }

    if (status.faults.length > 0) return this.#observeFault(reading, habits);
    const isMoving = status.isPrinting || this.#wasSilentlyPrinting(reading, habits);
    this.isHeld = false;
    if (isMoving) {
      if (!this.isStarted && !this.#hasMetTrouble && this.dots > 0) habits.noteStart(this.#startGapMs);
      habits.restsBetweenCopies ||= this.#wasMoving && this.#freeSinceMs !== undefined;
      this.isStarted = this.#wasMoving = true;
      this.#doubt = this.#freeSinceMs = undefined;
    }
    if (status.isPrinting) {
      habits.showsPrinting = true;
      // Between two copies the flag may be set while the paper stands still.
      habits.answersWhilePrinting ||= !status.isLabelWaiting && !status.isPaused;
    } else if (status.isPaused || !isCaughtUp || this.#waitsForLabel(reading, habits)) {
      this.#wasMoving &&= !status.isPaused;
      this.#hasMetTrouble = true;
      this.#freeSinceMs = undefined;
    } else {
      this.#freeSinceMs ??= receivedAtMs;
      const idleMs = reading.askedAtMs - this.#freeSinceMs;
      if (!this.isStarted) this.#startGapMs = Math.max(1, receivedAtMs - this.#sentAtMs);
      if (isAfterCommand) this.#observeIdle(Math.max(0, idleMs), receivedAtMs, habits);
    }
  }

  #observeFault({ status }: Reading, habits: PrinterHabits): void {
    const isStillToStart = status.isBuilding && !this.#isTaken;
    this.isHeld = status.isPrinting || isStillToStart;
    this.#wasEverHeld ||= this.isHeld;
    this.#hasMetTrouble = true;
    this.#wasMoving = false;
    this.#freeSinceMs = undefined;
    const mayBeSpoiled = status.isPrinting || !isStillToStart;
    if (mayBeSpoiled) this.#doubt ??= status.faults.includes('paper-out') ? 'paper-out' : 'other';
    // Any other printer may yet print it once the fault is mended, and a person should judge the paper after that.
    const showsWhatItHolds = habits.isInstant
      ? habits.showsBuilding
      : habits.showsPrinting && (habits.isPrompt || this.isStarted);
    if (!this.isHeld && showsWhatItHolds) this.#decide('uncertain');
  }

  /** On a printer that has never answered while it printed, a silence is the sight of the paper moving. */
  #wasSilentlyPrinting({ silence, askedAtMs, receivedAtMs }: Reading, habits: PrinterHabits): boolean {
    if (!silence || habits.answersWhilePrinting || this.dots === 0 || (this.#doubt && !this.isHeld)) return false;
    if (silence === 'queries-ignored') return true;
    // A fault that holds the print command back delays replies too, so one such delay is not believed.
    const silentMs = receivedAtMs - askedAtMs;
    const fitsThePaper = silentMs >= this.dots * FAST_MS_PER_DOT && silentMs <= habits.longestMs(this.dots);
    return fitsThePaper && habits.pagesWithDelayedReplies++ > 0;
  }

  /** A label that waits to be taken is this page if we saw it print. Otherwise it may be holding this page back. */
  #waitsForLabel({ status }: Reading, habits: PrinterHabits): boolean {
    return status.isLabelWaiting && !this.#wasMoving && !(habits.isInstant && this.#isTaken);
  }

  /** The printer has been idle, and free to print, for `idleMs`. */
  #observeIdle(idleMs: number, nowMs: number, habits: PrinterHabits): void {
    const couldPassUnseen = habits.isInstant || this.#longestBlindMs >= this.dots * MIN_MS_PER_DOT;
    const mustBeSeen = habits.showsPrinting && !this.isStarted && !this.#doubt && !couldPassUnseen;
    if (!this.#isTaken || mustBeSeen) {
      if (idleMs > MAX_START_MS) this.#decide('uncertain');
      return;
    }
    const isTooQuick = !this.isStarted && !this.#hasMetTrouble && this.#longestBlindMs < this.dots * FAST_MS_PER_DOT;
    if (isTooQuick && idleMs >= habits.startAllowanceMs) habits.noteMissingPrint();
    if (idleMs < this.#idleMsNeeded(nowMs, habits)) return;

    // The manual promises a reprint after paper-out. Its word must do for a printer whose paper takes no time.
    const isPromised = this.#doubt === 'paper-out' && habits.isInstant;
    if (this.#needsPerson || (this.#doubt && !isPromised)) return this.#decide('uncertain');
    if (!this.#hasMetTrouble) {
      if (this.isStarted) habits.noteRun(this.dots, nowMs - this.#sentAtMs - this.#startGapMs);
      else if (!couldPassUnseen) habits.answersWhilePrinting = true;
    }
    this.#decide('printed');
  }

  /** How long the printer must read as idle before we believe that no more paper is coming. */
  #idleMsNeeded(nowMs: number, habits: PrinterHabits): number {
    if (habits.isInstant) return 0;
    if (this.#wasMoving) {
      const isTooSoon = nowMs - this.#sentAtMs < this.dots * FAST_MS_PER_DOT;
      const mayBeBetweenCopies = this.copies > 1 && (isTooSoon || habits.restsBetweenCopies);
      return mayBeBetweenCopies ? START_ALLOWANCE_MS : 0;
    }
    const wouldShowMore = habits.showsPrinting && (this.isStarted || this.#doubt !== undefined);
    const quietMs = wouldShowMore ? habits.startAllowanceMs : habits.longestMs(this.dots);
    return this.#wasEverHeld ? Math.max(quietMs, REPRINT_START_MS) : quietMs;
  }

  #decide(verdict: Verdict): void {
    if (this.verdict) return;
    this.verdict = verdict;
    this.#onVerdict(verdict);
  }
}

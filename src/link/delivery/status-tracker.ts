import type { PrinterSettings, WaitReason } from '../../model/settings.ts';
import { decodeStatus, type PrinterStatus } from '../../slcs/replies.ts';
import type { WirePage } from '../../slcs/wire-page.ts';
import type { Reading } from '../connection/connection.ts';
import { flagInTheWay, withoutFlags } from '../waits.ts';
import { afterBreak, afterReading, afterStuckFlag, hasVerdict, type Watch } from './page-watch.ts';
import { learn, longestPaperMs, SLOWEST_MS_PER_DOT, type Learnt, type PrinterHabits } from './printer-habits.ts';

/** "Printing" that outlasts the paper by this much may be stuck. It also covers a run that another tab sent. */
const STUCK_AFTER_MS = 4000;

/** A print command that is with the printer. The tracker keeps its watch current, and its delivery reads that. */
export interface FollowedCommand {
  watch: Watch;
  onPrinted(): void;
}

/** A page of a roll that prints as strips. */
export interface PageInStrips {
  readonly stripDots: number;
  /** Blank paper, which parts a page that was broken off from whatever prints next. */
  readonly gap: WirePage;
  /** The strips that have yet to be sent to print. */
  left: readonly WirePage[];
  /** A page is `torn` once the roll may have been changed under it. */
  state: 'printing' | 'torn' | 'whole';
}

/** Makes sense of each status: what it means for the page under watch, and whether a person is needed. */
export class StatusTracker {
  /** Undefined while there is no connection. */
  status: PrinterStatus | undefined;
  waitingFor: WaitReason | undefined;
  /** The print command that has no verdict yet. */
  command: FollowedCommand | undefined;
  /** The latest page that went as strips, until the paper has been fed past it. */
  strips: PageInStrips | undefined;
  #habits: PrinterHabits = { speed: undefined };
  #printingSinceMs: number | undefined;

  get habits(): PrinterHabits {
    return this.#habits;
  }

  learn(learnt: Learnt): void {
    this.#habits = learn(this.#habits, learnt);
  }

  /** Forgets all that was learnt. */
  meetNewPrinter(isInstant: boolean | undefined, speed: number | undefined): void {
    this.#habits = { speed, isInstant: isInstant || undefined };
  }

  decode(reply: Iterable<number>, { cutter = false, ignoredStatus }: PrinterSettings): PrinterStatus {
    const status = decodeStatus(reply, cutter);
    if (status.isBuilding && !ignoredStatus?.includes('still-printing')) this.learn({ showsBuilding: true });
    return withoutFlags(status, ignoredStatus);
  }

  get allowedSilenceMs(): number {
    const { command, habits } = this;
    if (!command || habits.answersWhilePrinting || habits.isInstant) return 0;
    return Math.max(1, longestPaperMs(habits, command.watch.dots, habits.msPerDot));
  }

  /** Returns whether anything changed that the link's listeners should hear of. */
  observe(reading: Reading): boolean {
    const { status, command, waitingFor } = this;
    this.status = reading.status;
    this.waitingFor = this.#waitReason(reading);
    this.#noteTear(reading.status);
    if (command) {
      const { watch, learnt } = afterReading(command.watch, reading, this.habits);
      command.watch = watch;
      this.learn(learnt);
      if (hasVerdict(watch)) this.command = undefined;
      if (watch.state === 'printed') command.onPrinted();
    }
    const isSameStatus = JSON.stringify(status) === JSON.stringify(this.status);
    return !isSameStatus || waitingFor !== this.waitingFor || command !== this.command;
  }

  disconnect(wasSilent: boolean): void {
    this.status = this.waitingFor = this.#printingSinceMs = undefined;
    if (!this.command) return;
    this.command.watch = afterBreak(this.command.watch);
    // If this was learnt wrongly, every page would end like this one. If it is true, the next page shows it again.
    if (wasSilent && !this.habits.showsPrinting) this.learn({ answersWhilePrinting: false });
  }

  /** A person has said that this flag means nothing. */
  distrust(flag: WaitReason): void {
    this.waitingFor = undefined;
    this.status &&= withoutFlags(this.status, [flag]);
    if (flag !== 'still-printing') return;
    this.meetNewPrinter(this.habits.isInstant, this.habits.speed);
    if (this.command) this.command.watch = afterStuckFlag(this.command.watch);
  }

  /** An open cover over the last strip leaves a receipt that is whole, and printing it again would make two. */
  #noteTear({ faults }: PrinterStatus): void {
    const { strips } = this;
    if (strips?.state !== 'printing') return;
    if (faults.includes('paper-out') || (faults.includes('cover-open') && strips.left.length > 0))
      strips.state = 'torn';
  }

  #waitReason({ status, receivedAtMs }: Reading): WaitReason | undefined {
    const flag = status.faults.length > 0 ? undefined : flagInTheWay(status);
    if (flag !== 'still-printing') {
      this.#printingSinceMs = undefined;
      return flag;
    }
    this.#printingSinceMs ??= receivedAtMs;
    const paperMs = (this.command?.watch.dots ?? 0) * SLOWEST_MS_PER_DOT;
    return receivedAtMs - this.#printingSinceMs > paperMs + STUCK_AFTER_MS ? flag : undefined;
  }
}

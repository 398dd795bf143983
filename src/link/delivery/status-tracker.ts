import { decodeStatus, type PrinterStatus } from '../../slcs/replies.ts';
import type { Reading } from '../connection/connection.ts';
import type { PageWatch } from './page-watch.ts';
import { PrinterHabits, SLOWEST_MS_PER_DOT } from './printer-habits.ts';
import { type PrinterSettings, type WaitReason } from '../../model/settings.ts';
import { flagInTheWay, withoutFlags } from '../waits.ts';

/** "Printing" that outlasts the paper by this much may be stuck. It also covers a run that another tab sent. */
const STUCK_AFTER_MS = 4000;

/** Makes sense of each status: what it means for the page under watch, and whether a person is needed. */
export class StatusTracker {
  /** Undefined while there is no connection. */
  status: PrinterStatus | undefined;
  waitingFor: WaitReason | undefined;
  /** The run that is with the printer and has no verdict yet. */
  watch: PageWatch | undefined;
  habits = new PrinterHabits(false, undefined);
  #printingSinceMs: number | undefined;

  decode(reply: Iterable<number>, { cutter = false, ignoredStatus }: PrinterSettings): PrinterStatus {
    const status = decodeStatus(reply, cutter);
    this.habits.showsBuilding ||= status.isBuilding && !ignoredStatus?.includes('still-printing');
    return withoutFlags(status, ignoredStatus);
  }

  get allowedSilenceMs(): number {
    const { watch, habits } = this;
    if (!watch || habits.answersWhilePrinting || habits.isInstant) return 0;
    return Math.max(1, habits.longestMs(watch.dots, habits.measuredMsPerDot));
  }

  /** Returns whether anything changed that the link's listeners should hear of. */
  observe(reading: Reading): boolean {
    const { status, watch, waitingFor } = this;
    this.status = reading.status;
    this.waitingFor = this.#waitReason(reading);
    watch?.observe(reading, this.habits);
    if (watch?.verdict && this.watch === watch) this.watch = undefined;
    const isSameStatus = JSON.stringify(status) === JSON.stringify(this.status);
    return !isSameStatus || waitingFor !== this.waitingFor || watch !== this.watch;
  }

  disconnect(wasSilent: boolean): void {
    // If this was learnt wrongly, every page would end like this one. If it is true, the next page shows it again.
    if (wasSilent && this.watch && !this.habits.showsPrinting) this.habits.answersWhilePrinting = false;
    this.status = this.waitingFor = this.#printingSinceMs = undefined;
    this.watch?.loseSight();
  }

  /** A person has said that this flag means nothing. */
  distrust(flag: WaitReason): void {
    this.waitingFor = undefined;
    this.status &&= withoutFlags(this.status, [flag]);
    if (flag !== 'still-printing') return;
    this.habits = new PrinterHabits(this.habits.isInstant, this.habits.speed);
    this.watch?.distrustPrintingFlag();
  }

  #waitReason({ status, receivedAtMs }: Reading): WaitReason | undefined {
    const flag = status.faults.length > 0 ? undefined : flagInTheWay(status);
    if (flag !== 'still-printing') {
      this.#printingSinceMs = undefined;
      return flag;
    }
    this.#printingSinceMs ??= receivedAtMs;
    const paperMs = (this.watch?.dots ?? 0) * SLOWEST_MS_PER_DOT;
    return receivedAtMs - this.#printingSinceMs > paperMs + STUCK_AFTER_MS ? flag : undefined;
  }
}

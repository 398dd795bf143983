import { concatBytes } from '../model/bytes.ts';
import type { Clock } from '../model/clock.ts';
import type { OposError } from '../model/error.ts';
import type { PortOptions, PortSignals, PrinterPort } from '../model/port.ts';
import { query, type QueryName } from '../slcs/commands.ts';
import { isTextEnded, lastText, XOFF, XON } from '../slcs/replies.ts';
import { linkError } from './errors.ts';
import { OpenPort } from './open-port.ts';
import { Alarm } from './timing.ts';

/** How long a printer may signal that it is busy. One that was switched off never takes the signal back. */
const MAX_BUSY_MS = 120_000;
/** No event reports a change of signal. This looks at least twice during any restart. */
const SIGNAL_POLL_MS = 1000;
/** Waited after a deadline, since replies may be queued behind the timer of a page that was asleep. */
const GRACE_MS = 100;
/** A text reply with no line end is over after this much silence. */
const TEXT_QUIET_MS = 300;
const MAX_TEXT_TRIES = 3;
const MAX_INBOX_BYTES = 1024;
const BITS_PER_BYTE_ON_LINE = 10;

export type WireKind = 'job' | 'query' | 'reply';
export type WireTap = (kind: WireKind, bytes: Uint8Array) => void;

/** Bytes to and from an open port: keeps flow control apart from replies, and knows how long to wait for them. */
export class Line {
  /** Received and not yet taken. */
  readonly inbox: number[] = [];
  /** Set when bytes may be missing from the inbox. */
  isDamaged = false;
  readonly options: PortOptions;
  readonly clock: Clock;
  readonly #tap: WireTap;
  readonly #alarm: Alarm;
  #port: OpenPort | undefined;
  #lost: OposError | undefined;
  #heedsFlowControl = false;
  /** Those that were high when the printer answered. */
  #wiredSignals: PortSignals | undefined;
  #xoffAtMs = -Infinity;

  static async open(port: PrinterPort, options: PortOptions, clock: Clock, tap: WireTap): Promise<Line> {
    const line = new Line(options, clock, tap);
    line.#port = await OpenPort.open(port, options, clock, {
      onBytes: (bytes) => line.#receive(bytes),
      onReadError: () => {
        line.isDamaged = true;
        line.#alarm.wake();
      },
      onLost: (error) => {
        line.#lost ??= error;
        line.#alarm.wake();
      },
    });
    return line;
  }

  private constructor(options: PortOptions, clock: Clock, tap: WireTap) {
    this.options = options;
    this.clock = clock;
    this.#tap = tap;
    this.#alarm = new Alarm(clock);
  }

  /** The printer has asked for no more data. Queries may still go. */
  get isPaused(): boolean {
    return this.#heedsFlowControl && this.clock.nowMs() - this.#xoffAtMs < MAX_BUSY_MS;
  }

  /** Called once the printer has answered: before that, XOFF may be noise, and a low CTS a wire that is not there. */
  async heedFlowControl(): Promise<void> {
    this.#heedsFlowControl = true;
    this.#xoffAtMs = -Infinity;
    this.#wiredSignals = await this.#port?.signals();
  }

  cableMs(lengthBytes: number): number {
    return (lengthBytes * BITS_PER_BYTE_ON_LINE * 1000) / this.options.baudRate;
  }

  send(kind: 'job' | 'query', bytes: Uint8Array): void {
    if (this.#lost) throw this.#lost;
    if (bytes.length === 0) return;
    this.#tap(kind, bytes);
    this.#port?.write(bytes);
  }

  /** False when the time ran out. Time in which the printer says that it is busy does not count. */
  async waitFor(isSatisfied: () => boolean, limitMs: number, heedsCts = true): Promise<boolean> {
    const startMs = this.clock.nowMs();
    const watchesCts = heedsCts && this.#wiredSignals?.clearToSend;
    let deadlineMs = startMs + limitMs;
    let wasBusy = false;
    let lowCtsLooks = 0;
    while (!isSatisfied()) {
      if (this.#lost) throw this.#lost;
      wasBusy ||= this.isPaused;
      const leftMs = deadlineMs - this.clock.nowMs();
      const sleepMs = watchesCts ? Math.min(leftMs, SIGNAL_POLL_MS) : leftMs;
      if (await this.#alarm.sleep(sleepMs)) continue;
      const isCtsLow = watchesCts && (await this.#isCtsLow());
      if (isCtsLow) lowCtsLooks++;
      const isBusy = this.clock.nowMs() - startMs < MAX_BUSY_MS && (isCtsLow || this.isPaused);
      if (isBusy || wasBusy) deadlineMs = this.clock.nowMs() + limitMs;
      else if (sleepMs === leftMs && !isSatisfied() && !(await this.#alarm.sleep(GRACE_MS))) return isSatisfied();
      wasBusy = isBusy;
    }
    // A restart is known by the query that it loses, but a port that heeds CTS holds queries back. Only DSR tells then.
    const hidesRestart = this.options.flowControl === 'hardware' && !this.#wiredSignals?.dataSetReady;
    if (hidesRestart && lowCtsLooks > 1) throw linkError('no-answer');
    return true;
  }

  /** Sends queries, and takes all that comes until the last is answered in text or the time is up. */
  async askText(queries: QueryName[], limitMs: number, isLastReply: (text: string) => boolean): Promise<string> {
    const { inbox } = this;
    const received = (): string => String.fromCharCode(...inbox);
    for (let tries = 0; tries < MAX_TEXT_TRIES; tries++) {
      inbox.length = 0;
      this.isDamaged = false;
      this.send('query', concatBytes(queries.map(query)));
      let isComing = await this.waitFor(() => this.isDamaged || isLastReply(lastText(received())), limitMs);
      // What is left of a damaged reply must pass too, or it would be taken for the next.
      while (isComing && (this.isDamaged || !isTextEnded(received()))) {
        const seenBytes = inbox.length;
        isComing = await this.waitFor(() => inbox.length > seenBytes, TEXT_QUIET_MS);
      }
      if (!this.isDamaged) return String.fromCharCode(...inbox.splice(0));
    }
    throw linkError('wrong-baud-rate');
  }

  async close(unsent: 'deliver' | 'discard'): Promise<void> {
    await this.#port?.close(unsent);
  }

  async #isCtsLow(): Promise<boolean> {
    const signals = await this.#port?.signals();
    // A busy printer drops CTS alone; one that is switched off, DSR too.
    if (this.#wiredSignals?.dataSetReady && signals?.dataSetReady === false) throw linkError('no-answer');
    return signals?.clearToSend === false;
  }

  #receive(bytes: Uint8Array): void {
    this.#tap('reply', bytes);
    for (const byte of bytes) {
      // Both have the lowest bit set, which no reply to the status query has.
      if (byte === XOFF) this.#xoffAtMs = this.clock.nowMs();
      else if (byte === XON) this.#xoffAtMs = -Infinity;
      else if (this.inbox.length < MAX_INBOX_BYTES) this.inbox.push(byte);
      else this.isDamaged = true;
    }
    this.#alarm.wake();
  }
}

import type { Clock } from '../../model/clock.ts';
import type { OposError } from '../../model/error.ts';
import type { PortOptions, PortSignals, PrinterPort } from '../../model/port.ts';
import { query, type QueryName } from '../../slcs/commands.ts';
import { XOFF, XON } from '../../slcs/replies.ts';
import { linkError, throwIfCancelled } from '../errors.ts';
import { OpenPort } from '../ports/open-port.ts';
import { Alarm } from '../../runtime/timing.ts';

/** How long a printer may signal that it is busy. One that was switched off never takes the signal back. */
const MAX_BUSY_MS = 120_000;
/** No event reports a change of CTS or DSR. Looking this often sees any restart at least twice. */
const SIGNAL_POLL_MS = 1000;
/** Waited after a deadline, since replies may be queued behind the timer of a page that was asleep. */
const GRACE_MS = 100;
/** A reply whose length we do not know is over after this much silence. */
const QUIET_MS = 300;
const MAX_INBOX_BYTES = 1024;
/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE_ON_CABLE = 10;

export type WireKind = 'job' | 'query' | 'reply';

export interface ChannelHost {
  readonly clock: Clock;
  /** The signal of whoever uses the channel now. When it aborts, every wait ends as `cancelled`. */
  signal(): AbortSignal;
  onWire(kind: WireKind, bytes: Uint8Array): void;
}

export interface WaitOptions {
  /** False where a low CTS means that the printer is off, not busy. */
  readonly waitsOnCts?: boolean;
  /** A printer may have ignored the query, so `ask` is called after each silence of `afterMs()`. */
  readonly repeat?: { afterMs(): number; ask(): void };
}

/** Bytes to and from an open port: keeps flow control apart from replies, and knows how long to wait for them. */
export class Channel {
  /** Received and not yet taken, one character for each byte. */
  inbox = '';
  /** Set when bytes may be missing from the inbox. */
  isDamaged = false;
  /** The round trip of the latest status query that nothing held up. */
  roundTripMs = 0;
  /** Unlike the latest, it tells of the link and not of how busy this computer is. */
  shortestRoundTripMs = Infinity;
  /** When a wait last found the printer signalling that it was busy. */
  lastBusyAtMs = -Infinity;
  /** Writes that the port has yet to take. */
  pendingWrites = 0;
  readonly printsInstantly: boolean;
  readonly options: PortOptions;
  readonly clock: Clock;
  readonly #host: ChannelHost;
  readonly #alarm: Alarm;
  #port: OpenPort | undefined;
  #lost: OposError | undefined;
  #obeysFlowControl = false;
  #usesXonXoff = true;
  /** The inbox as it would be with XON and XOFF left in. */
  #unfiltered = '';
  /** CTS and DSR when the printer first answered. One that was low then is not wired, and is ignored. */
  #wiredSignals: PortSignals | undefined;
  #xoffAtMs = -Infinity;

  static async open(port: PrinterPort, options: PortOptions, host: ChannelHost): Promise<Channel> {
    const channel = new Channel(port, options, host);
    channel.#port = await OpenPort.open(port, options, {
      clock: host.clock,
      signal: host.signal(),
      onBytes: (bytes) => channel.#receive(bytes),
      onReadError: () => {
        channel.isDamaged = true;
        channel.#alarm.wake();
      },
      onLost: (error) => {
        channel.#lost ??= error;
        channel.#alarm.wake();
      },
    });
    return channel;
  }

  private constructor(port: PrinterPort, options: PortOptions, host: ChannelHost) {
    this.printsInstantly = port.printsInstantly ?? false;
    this.options = options;
    this.clock = host.clock;
    this.#host = host;
    this.#alarm = new Alarm(host.clock);
  }

  /** The printer has sent XOFF, to ask for no more data. Queries may still go. */
  get isHeldOff(): boolean {
    return this.#obeysFlowControl && this.clock.nowMs() - this.#xoffAtMs < MAX_BUSY_MS;
  }

  /** Called once the printer has answered: before that, XOFF may be noise, and a low CTS a wire that is not there. */
  async obeyFlowControl(): Promise<void> {
    this.#obeysFlowControl = true;
    this.#xoffAtMs = -Infinity;
    this.#wiredSignals = await this.#port?.signals();
  }

  noteRoundTrip(timeMs: number): void {
    this.roundTripMs = timeMs;
    this.shortestRoundTripMs = Math.min(this.shortestRoundTripMs, timeMs);
  }

  cableMs(lengthBytes: number): number {
    return (lengthBytes * BITS_PER_BYTE_ON_CABLE * 1000) / this.options.baudRate;
  }

  send(bytes: Uint8Array, kind: 'job' | 'query' = 'job'): void {
    if (this.#lost) throw this.#lost;
    if (bytes.length === 0) return;
    this.#host.onWire(kind, bytes);
    this.pendingWrites++;
    void this.#port?.write(bytes).then(() => this.pendingWrites--);
  }

  /** Each query is a write of its own, since a printer may answer only one for each write. */
  ask(name: QueryName): void {
    if (!this.inbox) this.#unfiltered = '';
    this.send(query(name), 'query');
  }

  /** Takes bytes from the front of the inbox: all of them, unless told otherwise. */
  take(lengthBytes = Infinity): string {
    const taken = this.inbox.slice(0, lengthBytes);
    this.#unfiltered = this.inbox = this.inbox.slice(lengthBytes);
    return taken;
  }

  /** False when the time ran out. Time in which the printer says that it is busy does not count. */
  async waitFor(isSatisfied: () => boolean, limitMs: number, options: WaitOptions = {}): Promise<boolean> {
    const { clock } = this;
    const { waitsOnCts = true, repeat } = options;
    const watchesCts = waitsOnCts && this.#wiredSignals?.clearToSend;
    const startMs = clock.nowMs();
    let deadlineMs = startMs + limitMs;
    let repeatAtMs = startMs + (repeat?.afterMs() ?? Infinity);
    let lowCtsSinceMs: number | undefined;
    let longestLowCtsMs = 0;
    let wasBusy = false;

    throwIfCancelled(this.#host.signal());
    while (!isSatisfied()) {
      wasBusy ||= this.isHeldOff;
      const wakeAtMs = Math.min(deadlineMs, repeatAtMs, watchesCts ? clock.nowMs() + SIGNAL_POLL_MS : Infinity);
      if (await this.rest(wakeAtMs - clock.nowMs())) continue;

      const isCtsLow = watchesCts && (await this.#isCtsLow());
      const nowMs = clock.nowMs();
      if (isCtsLow) {
        lowCtsSinceMs ??= nowMs;
        longestLowCtsMs = nowMs - lowCtsSinceMs;
      }
      const isBusy = nowMs - startMs < MAX_BUSY_MS && (isCtsLow || this.isHeldOff);
      if (isBusy || wasBusy) {
        this.lastBusyAtMs = nowMs;
        deadlineMs = nowMs + limitMs;
      } else if (isSatisfied()) {
        break;
      } else if (wakeAtMs === deadlineMs) {
        if (!(await this.rest(GRACE_MS))) return isSatisfied();
      } else if (wakeAtMs === repeatAtMs) {
        repeat?.ask();
      }
      if (repeat && wakeAtMs === repeatAtMs) repeatAtMs = nowMs + repeat.afterMs();
      wasBusy = isBusy;
    }
    // A restart is known by the query that it loses, but a port that obeys CTS holds queries back. Only DSR tells then.
    const hidesRestart = this.options.flowControl === 'hardware' && !this.#wiredSignals?.dataSetReady;
    if (hidesRestart && longestLowCtsMs >= SIGNAL_POLL_MS) throw linkError('no-answer');
    return true;
  }

  /** Waits until all has come that was expected, or else until nothing has come for a while. */
  async untilQuiet(isComplete: () => boolean = () => false, quietMs = QUIET_MS): Promise<void> {
    while (!isComplete() && this.inbox.length < MAX_INBOX_BYTES && (await this.rest(quietMs)));
  }

  /** True if a reply of this length is one byte short, and an XON or XOFF came in its place. */
  mayHaveMistakenByte(replyBytes: number): boolean {
    return this.inbox.length === replyBytes - 1 && this.#unfiltered.length === replyBytes;
  }

  /** A status byte may equal XON or XOFF. If the rest of a reply never comes, that byte was it, and no flow control. */
  async restoreMistakenByte(replyBytes: number): Promise<void> {
    await this.untilQuiet(() => !this.mayHaveMistakenByte(replyBytes));
    if (!this.mayHaveMistakenByte(replyBytes)) return;
    this.inbox = this.#unfiltered;
    this.#usesXonXoff = false;
    this.#xoffAtMs = -Infinity;
  }

  async close(unsent: 'deliver' | 'discard'): Promise<void> {
    await this.#port?.close(unsent);
  }

  /** Resolves true when something has come, and false when the time is up. Throws if the port is lost. */
  async rest(delayMs: number): Promise<boolean> {
    if (this.#lost) throw this.#lost;
    const signal = this.#host.signal();
    const wasWoken = await this.#alarm.sleep(delayMs, signal);
    throwIfCancelled(signal);
    return wasWoken;
  }

  async #isCtsLow(): Promise<boolean> {
    const signals = await this.#port?.signals();
    // A busy printer drops CTS alone; one that is switched off, DSR too.
    if (this.#wiredSignals?.dataSetReady && signals?.dataSetReady === false) throw linkError('no-answer');
    return signals?.clearToSend === false;
  }

  #receive(bytes: Uint8Array): void {
    this.#host.onWire('reply', bytes);
    for (const byte of bytes) {
      const character = String.fromCharCode(byte);
      if (this.#unfiltered.length < MAX_INBOX_BYTES) this.#unfiltered += character;
      if (this.#usesXonXoff && byte === XOFF) this.#xoffAtMs = this.clock.nowMs();
      else if (this.#usesXonXoff && byte === XON) this.#xoffAtMs = -Infinity;
      else if (this.inbox.length < MAX_INBOX_BYTES) this.inbox += character;
      else this.isDamaged = true;
    }
    this.#alarm.wake();
  }
}

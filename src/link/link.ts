import { toOposError, type OposError } from '../model/error.ts';
import { Emitter } from '../runtime/emitter.ts';
import { Mutex } from '../runtime/mutex.ts';
import { printQuality } from '../slcs/commands.ts';
import type { PrinterStatus } from '../slcs/replies.ts';
import { connect } from './connect.ts';
import { Connection } from './connection.ts';
import type { Environment } from './environment.ts';
import { isConnectionFailure, linkError } from './errors.ts';
import type { Identity } from './handshake.ts';
import { DeliverySender } from './delivery-sender.ts';
import type { Delivery } from './delivery.ts';
import type { WireKind } from './line.ts';
import type { PageWatch } from './page-watch.ts';
import { PortLock } from './port-lock.ts';
import type { PortSource } from './port-source.ts';
import type { PrinterSettings } from './settings.ts';
import { Alarm, backOffMs, PollPacer } from './timing.ts';

const IDLE_POLL_MS = 500;
/** Short enough to catch the smallest label in the act of being reprinted. */
const WATCH_POLL_MS = 25;
/** How long a job waits for a broken link to come back before it fails. */
const RECOVERY_MS = 8000;
const MAX_RECOVERIES_PER_PAGE = 5;

/** Owns a printer's port: the claim on it, the connection, one job at a time, and live status in between. */
export class Link {
  /** Fires when anything below changes, and when a page under watch gets its verdict. */
  readonly changed = new Emitter();
  readonly wire = new Emitter<[kind: WireKind, bytes: Uint8Array]>();
  /** A rate of `'auto'` is replaced by the one that was found. */
  settings: PrinterSettings;
  /** Of the printer that last answered. */
  identity: Identity | undefined;
  /** Undefined while there is no connection. */
  status: PrinterStatus | undefined;
  /** Why there is no connection, once an attempt has failed. */
  failure: OposError | undefined;

  readonly #source: PortSource;
  readonly #environment: Environment;
  readonly #lock: PortLock;
  readonly #mutex = new Mutex();
  readonly #pacer: PollPacer;
  #connection: Connection | undefined;
  #claims = 0;
  #stopMonitor: (() => void) | undefined;
  #monitorAlarm: Alarm | undefined;
  #watch: PageWatch | undefined;
  #showsPrinting = false;
  #wasCutOff = false;

  constructor(source: PortSource, settings: PrinterSettings, environment: Environment) {
    this.#source = source;
    this.settings = settings;
    this.#environment = environment;
    this.#lock = new PortLock(source, environment);
    this.#pacer = new PollPacer(environment.clock);
  }

  get isClaimed(): boolean {
    return this.#claims > 0;
  }

  /** Takes the printer from other tabs, and keeps it connected until each claim has had its release. */
  async claim(timeoutMs: number, cancel?: AbortSignal): Promise<void> {
    while (!this.#lock.isHeld) await this.#lock.take(timeoutMs, cancel);
    if (this.#claims++ === 0) this.#stopMonitor = this.#monitor();
  }

  /** Waits for the job in hand, delivers the last bytes and closes the port. */
  async release(): Promise<void> {
    if (this.isClaimed) this.#claims--;
    if (this.isClaimed || !this.#lock.isHeld) return;
    this.#stopMonitor?.();
    await this.#mutex.run(async () => {
      await this.#disconnect(undefined);
      if (!this.isClaimed) this.#lock.release();
    });
  }

  async isClaimedElsewhere(): Promise<boolean> {
    return !this.#lock.isHeld && this.#lock.isTaken();
  }

  /** For callers that cannot wait. Of other tabs it knows only what it last saw. */
  get seemsClaimedElsewhere(): boolean {
    return !this.#lock.isHeld && this.#lock.seemsTaken;
  }

  /** Resolves at the next `changed`, or when the time is up. */
  async nextChange(limitMs: number): Promise<void> {
    const alarm = new Alarm(this.#environment.clock);
    const stop = this.changed.on(() => alarm.wake());
    await alarm.sleep(limitMs);
    stop();
  }

  /** Asks the printer now, connecting first if need be. */
  check(): Promise<PrinterStatus> {
    return this.#mutex.run(() => this.#withLiveConnection((connection) => connection.check()));
  }

  askFirmware(): Promise<string | undefined> {
    return this.#mutex.run(() => this.#withLiveConnection((connection) => connection.askFirmware()));
  }

  /** Resolves when the printer has confirmed every page. The error says what became of the job. */
  print(job: Delivery): Promise<void> {
    return this.#mutex.run(async () => {
      // Its last page came out after it had failed, so the state of the printer no longer matters.
      if (job.hasSentAll && !job.watch) return;
      try {
        await this.#printThroughBreaks(job);
      } catch (error) {
        throw job.failure(error);
      } finally {
        if (this.#watch) this.#monitorAlarm?.wake();
      }
    });
  }

  async #printThroughBreaks(job: Delivery): Promise<void> {
    const { clock } = this.#environment;
    let nextPage = job.pagesToSend();
    await this.#withLiveConnection((connection) => this.#settleEarlierPage(connection, job));
    let breaks = 0;
    for (;;) {
      const pagesBefore = job.pagesPrinted;
      try {
        return await this.#withConnection((connection) =>
          new DeliverySender(connection, job, this.#pacer, (watch) => (this.#watch = watch)).send(nextPage),
        );
      } catch (error) {
        if (!isConnectionFailure(error)) throw error;
        this.#wasCutOff = true;
        breaks = job.pagesPrinted > pagesBefore ? 1 : breaks + 1;
        if (breaks > MAX_RECOVERIES_PER_PAGE) throw error;
      }
      const giveUpAtMs = clock.nowMs() + RECOVERY_MS;
      for (let failures = 1; !this.#connection; failures++) {
        if (job.isStopped || clock.nowMs() > giveUpAtMs) throw this.failure ?? linkError('disconnected');
        await new Alarm(clock).sleep(backOffMs(failures));
        await this.#withConnection((connection) => connection.check()).catch(() => {});
      }
      nextPage = job.pagesToSend();
    }
  }

  /** A page of another job may still be with the printer. It must come out before status can speak of this job. */
  async #settleEarlierPage(connection: Connection, job: Delivery): Promise<void> {
    let { faults } = await connection.check();
    while (this.#watch && this.#watch !== job.watch) {
      if (faults[0]) throw linkError(faults[0]);
      await this.#pacer.rest();
      ({ faults } = await connection.nextStatus());
    }
  }

  /** A connection may have died unnoticed since its last use, so a failure on an old one earns a second try. */
  async #withLiveConnection<Result>(use: (connection: Connection) => Promise<Result>): Promise<Result> {
    const wasConnected = this.#connection !== undefined;
    try {
      return await this.#withConnection(use);
    } catch (error) {
      if (!wasConnected || !isConnectionFailure(error)) throw error;
      return this.#withConnection(use);
    }
  }

  async #withConnection<Result>(use: (connection: Connection) => Promise<Result>): Promise<Result> {
    if (!this.#lock.isHeld) throw linkError('cancelled');
    try {
      return await use(this.#connection ?? (await this.#connect()));
    } catch (error) {
      if (isConnectionFailure(error)) await this.#disconnect(error);
      throw toOposError(error);
    }
  }

  async #connect(): Promise<Connection> {
    const { settings } = this;
    const printer = await connect(this.#source, {
      settings,
      clock: this.#environment.clock,
      wasCutOff: this.#wasCutOff,
      tap: (kind, bytes) => this.wire.emit(kind, bytes),
    });
    this.#wasCutOff = false;
    this.identity = printer.identity;
    this.failure = undefined;
    this.settings = { ...this.settings, baudRate: printer.line.options.baudRate };
    const connection = new Connection(printer, settings.cutter ?? false, (status) => this.#observe(status, connection));
    this.#connection = connection;
    printer.line.send('job', printQuality(settings));
    return connection;
  }

  async #disconnect(failure: OposError | undefined): Promise<void> {
    const line = this.#connection?.line;
    this.#connection = this.status = undefined;
    this.failure = failure;
    this.#watch?.loseSight();
    this.changed.emit();
    await line?.close(failure ? 'discard' : 'deliver');
  }

  #observe(status: PrinterStatus, { isCaughtUp, resyncs }: Connection): void {
    let hasChanged = JSON.stringify(status) !== JSON.stringify(this.status);
    this.status = status;
    this.#showsPrinting ||= status.isPrinting && status.faults.length === 0;
    const mayBeInstant = !this.#showsPrinting && resyncs === 0;
    this.#watch?.observe(status, { nowMs: this.#environment.clock.nowMs(), isCaughtUp, mayBeInstant });
    if (this.#watch?.verdict) {
      this.#watch = undefined;
      hasChanged = true;
    }
    if (hasChanged) this.changed.emit();
  }

  /** Polls status between jobs, and reconnects with back-off. Returns a function that stops it. */
  #monitor(): () => void {
    const { clock, serial, usb } = this.#environment;
    const alarm = (this.#monitorAlarm = new Alarm(clock));
    const wake = (): void => alarm.wake();
    let isOn = true;
    const checkIfOn = async (): Promise<void> => {
      if (isOn) await this.#withConnection((connection) => connection.check());
    };
    const poll = async (): Promise<void> => {
      for (let failures = 0; isOn;) {
        await alarm.sleep(failures > 0 ? backOffMs(failures) : this.#watch ? WATCH_POLL_MS : IDLE_POLL_MS);
        await this.#mutex.run(checkIfOn).catch(() => {});
        failures = this.#connection ? 0 : failures + 1;
      }
    };
    void poll();
    for (const devices of [serial, usb]) devices?.addEventListener?.('connect', wake);
    return () => {
      for (const devices of [serial, usb]) devices?.removeEventListener?.('connect', wake);
      isOn = false;
      wake();
    };
  }
}

import { misuse, OposError, toOposError } from '../model/error.ts';
import { Emitter } from '../runtime/emitter.ts';
import { printQuality } from '../slcs/commands.ts';
import type { PrinterStatus } from '../slcs/replies.ts';
import type { WireKind } from './connection/channel.ts';
import { connect } from './connection/connect.ts';
import type { Connection } from './connection/connection.ts';
import { CutOffNote } from './connection/cut-off-note.ts';
import { DeliverySender } from './delivery/delivery-sender.ts';
import type { Delivery, PagesToSend } from './delivery/delivery.ts';
import { Handover } from './delivery/handover.ts';
import { PaceHint } from './delivery/pace-hint.ts';
import type { Environment } from '../runtime/environment.ts';
import { isConnectionFailure, linkError, throwIfCancelled } from './errors.ts';
import type { Identity } from './connection/handshake.ts';
import { IdlePoller, type IdleState } from './idle-poller.ts';
import { PortLock } from './ports/port-lock.ts';
import type { PortSource } from './ports/port-source.ts';
import { type PrinterSettings, type WaitReason } from '../model/settings.ts';
import { StatusTracker } from './delivery/status-tracker.ts';
import { Alarm } from '../runtime/timing.ts';
import { backOffMs, PollPacer } from './pacing.ts';
import { isDelivery, OperationQueue } from './operation-queue.ts';
import { WAIT_ADVICE } from './waits.ts';

/** How long a job waits for a broken link to come back before it fails. */
const RECOVERY_MS = 8000;
const MAX_RECOVERIES_PER_PAGE = 5;
/** Over a link this slow, a job that follows a recent status does not ask again before it sends. */
const SLOW_ROUND_TRIP_MS = 10;
const RECENT_STATUS_MS = 1000;
/** How long a stopped delivery waits on a printer that has fallen silent. */
const STOPPED_SILENCE_MS = 1000;
/** The gap between polls while a page that the caller did not send is coming out. */
const OTHERS_PAGE_POLL_MS = 25;

/** Owns a printer's port: the claim on it, the connection, one delivery at a time, and live status in between. */
export class Link {
  /** Fires when anything below changes, and when a page under watch gets its verdict. */
  readonly changed = new Emitter();
  readonly wire = new Emitter<[kind: WireKind, bytes: Uint8Array]>();
  /** A rate of `'auto'` is replaced by the one that was found, and `carryOn` adds to `ignoredStatus`. */
  settings: PrinterSettings;
  /** The model and serial number of the printer that last answered. */
  identity: Identity | undefined;
  /** What that printer calls itself, if it says. */
  deviceName: string | undefined;
  /** Why there is no connection, once an attempt has failed. */
  failure: OposError | undefined;

  readonly #source: PortSource;
  readonly #environment: Environment;
  readonly #lock: PortLock;
  readonly #queue: OperationQueue;
  readonly #tracker = new StatusTracker();
  readonly #pacer: PollPacer;
  readonly #idlePoller: IdlePoller;
  readonly #cutOff: CutOffNote;
  readonly #handover: Handover;
  readonly #paceHint: PaceHint;
  #claimed: AbortController | undefined;
  #connection: Connection | undefined;
  #claims = 0;

  constructor(source: PortSource, settings: PrinterSettings, environment: Environment) {
    if (settings.confirmation === 'time' && !settings.model) {
      misuse('With confirmation "time" the printer is asked nothing, so set its model: PV3 or PV4.');
    }
    this.#source = source;
    this.settings = settings;
    this.#environment = environment;
    this.#lock = new PortLock(source, environment);
    this.#queue = new OperationQueue(environment.clock);
    this.#pacer = new PollPacer(environment.clock);
    this.#cutOff = new CutOffNote(environment, () => this.#lock.name);
    this.#handover = new Handover(environment, () => this.#lock.name);
    this.#paceHint = new PaceHint(environment, () => this.#lock.name);
    this.#idlePoller = new IdlePoller(environment, { state: () => this.#idleState, poll: () => this.#pollWhileIdle() });
  }

  /** Undefined while there is no connection. */
  get status(): PrinterStatus | undefined {
    return this.#tracker.status;
  }

  /** The status flag that holds printing back until it clears, or until a person says to carry on. */
  get waitingFor(): WaitReason | undefined {
    return this.#tracker.waitingFor;
  }

  get isClaimed(): boolean {
    return this.#claims > 0;
  }

  /** Takes the printer from other tabs, and keeps it connected until each claim has had its release. */
  async claim(timeoutMs: number, cancel?: AbortSignal): Promise<void> {
    while (!this.#lock.isHeld) await this.#lock.take(timeoutMs, cancel);
    if (this.#claims++ > 0) return;
    this.#idlePoller.start();
    this.#claimed?.abort();
    this.#claimed = new AbortController();
    this.#environment.window?.addEventListener(
      'pagehide',
      () => this.#handover.leave(this.#tracker.habits),
      this.#claimed,
    );
  }

  /**
   * Waits for the delivery in hand, unless that waits for a person. Then delivers the last bytes and closes the port.
   */
  async release(): Promise<void> {
    if (this.isClaimed) this.#claims--;
    if (this.isClaimed || !this.#lock.isHeld) return;
    this.#idlePoller.stop();
    this.#cancelUnwantedOperations();
    await this.#queue.run('closing', async () => {
      await this.#disconnect(undefined);
      if (this.isClaimed) return;
      this.#claimed?.abort();
      this.#lock.release();
    });
  }

  async isClaimedElsewhere(): Promise<boolean> {
    return !this.#lock.isHeld && this.#lock.isTaken();
  }

  /** Answers at once, and so knows of other tabs only what it last saw. */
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

  /** Keeps polling and reconnection at their full rate, as every call does. For a caller that has work waiting. */
  noteActivity(): void {
    this.#idlePoller.noteActivity();
  }

  /** Asks the printer now, connecting first if need be. */
  check(cancel?: AbortSignal): Promise<PrinterStatus> {
    return this.#ask((connection) => connection.check(), cancel);
  }

  /** Resolves if the printer could print now. Otherwise it fails with the fault, or with what it waits for. */
  async checkReady(cancel?: AbortSignal): Promise<void> {
    const askUntilSettled = async (connection: Connection): Promise<void> => {
      let status = await connection.check();
      // Only time tells a run that is coming out from a flag that is stuck.
      while (status.isPrinting && !status.faults[0] && !this.waitingFor) {
        await connection.channel.rest(OTHERS_PAGE_POLL_MS);
        status = await connection.nextStatus();
      }
      if (status.faults[0]) throw linkError(status.faults[0]);
    };
    this.noteActivity();
    const asking = this.#queue.run('readiness', () => this.#withLiveConnection(askUntilSettled), cancel);
    await asking.catch((error: unknown) => {
      if (!this.waitingFor || cancel?.aborted) throw error;
    });
    if (this.waitingFor) throw new OposError('busy', WAIT_ADVICE[this.waitingFor]);
  }

  askFirmware(): Promise<string | undefined> {
    return this.#ask((connection) => connection.askFirmware());
  }

  /** A person says that the flag in `waitingFor` means nothing on this printer. It is ignored from now on. */
  carryOn(): void {
    const flag = this.waitingFor;
    if (!flag) return;
    const ignoredStatus = [...(this.settings.ignoredStatus ?? []), flag];
    this.settings = { ...this.settings, ignoredStatus };
    this.#tracker.distrust(flag);
    this.#source.remember?.({ ignoredStatus });
    this.noteActivity();
    this.changed.emit();
  }

  /** Resolves when every page is on paper. The error says what became of the delivery. */
  async print(delivery: Delivery): Promise<void> {
    this.noteActivity();
    // The reply that a poll waits for serves the delivery just as well.
    if (this.#connection) this.#queue.cancel((purpose) => purpose === 'idle-poll');
    const printing = this.#queue.run(delivery, () => this.#deliver(delivery));
    const stopWatching = this.#queue.cancelWhenStopped(delivery, () => this.#isComingOut(delivery));
    try {
      await printing;
    } catch (error) {
      // Once its last page is out, the state of the printer no longer matters.
      if (!delivery.isDone) throw delivery.failure(error);
    } finally {
      stopWatching();
      this.noteActivity();
    }
  }

  async #deliver(delivery: Delivery): Promise<void> {
    // A delivery's last page may have come out after the delivery failed.
    if (delivery.isDone) return;
    let pages = delivery.pagesToSend();
    await this.#withLiveConnection((connection) => this.#prepareFor(delivery, connection));
    for (let breaks = 0; ; pages = delivery.pagesToSend()) {
      const pagesBefore = delivery.pagesPrinted;
      try {
        return await this.#withConnection((connection) => this.#send(delivery, pages, connection));
      } catch (error) {
        if (!isConnectionFailure(error)) throw error;
        breaks = delivery.pagesPrinted > pagesBefore ? 1 : breaks + 1;
        if (breaks > MAX_RECOVERIES_PER_PAGE) throw error;
      }
      await this.#reconnect();
    }
  }

  /** Gets a fresh status. A page of another delivery must come out first, or status could not speak of this one. */
  async #prepareFor(delivery: Delivery, connection: Connection): Promise<void> {
    const tracker = this.#tracker;
    const { channel, status, lastReplyAtMs } = connection;
    const isRecent = channel.clock.nowMs() - lastReplyAtMs < RECENT_STATUS_MS;
    const isClear = status?.faults.length === 0 && !status.isPrinting && !tracker.command;
    // The reply to the page's first commands shows any new fault in time, and on a radio this saves a round trip.
    if (isRecent && isClear && channel.shortestRoundTripMs > SLOW_ROUND_TRIP_MS) return;

    let { faults } = await connection.check();
    while (tracker.command && tracker.command !== delivery.command) {
      if (faults[0]) throw linkError(faults[0]);
      await channel.rest(OTHERS_PAGE_POLL_MS);
      ({ faults } = await connection.nextStatus());
    }
  }

  async #send(delivery: Delivery, pages: PagesToSend, connection: Connection): Promise<void> {
    if (this.settings.confirmation === 'time') delivery.isConfirmed = false;
    const sender = new DeliverySender(connection, delivery, {
      tracker: this.#tracker,
      pacer: this.#pacer,
      handover: this.#handover,
      msPerByteForStrips: () => this.#paceHint.msPerByteForStrips(this.#tracker.habits),
      beforePictures: () => this.#cutOff.set(),
    });
    try {
      await sender.send(pages);
      this.#paceHint.keep(this.#tracker.habits);
      this.#cutOff.clear();
    } catch (error) {
      if (!isConnectionFailure(error) && !connection.isAwaitingReply) this.#cutOff.clear();
      throw error;
    }
  }

  async #reconnect(): Promise<void> {
    const { clock } = this.#environment;
    const giveUpAtMs = clock.nowMs() + RECOVERY_MS;
    for (let failures = 1; !this.#connection; failures++) {
      if (clock.nowMs() > giveUpAtMs) throw this.failure ?? linkError('disconnected');
      await new Alarm(clock).sleep(backOffMs(failures), this.#queue.signal);
      await this.#withConnection((connection) => connection.check()).catch(() => {});
      throwIfCancelled(this.#queue.signal);
    }
  }

  #isComingOut({ command, stripsLeft }: Delivery): boolean {
    const tracker = this.#tracker;
    const connection = this.#connection;
    const hasBegun = stripsLeft.length > 0 || (command !== undefined && command === tracker.command);
    if (!connection || !hasBegun || this.waitingFor) return false;
    const silentMs = this.#environment.clock.nowMs() - connection.lastReplyAtMs;
    const cableMs = connection.channel.cableMs(connection.bufferedBytes);
    return silentMs < STOPPED_SILENCE_MS + cableMs + tracker.allowedSilenceMs;
  }

  #cancelUnwantedOperations(): void {
    // Behind a delivery that waits for a person, the turn of a health check would never come.
    if (this.waitingFor && this.#queue.has(isDelivery)) this.#queue.cancel((purpose) => purpose === 'readiness');
    // After the last release, only a delivery that needs nobody's help may go on.
    if (this.isClaimed) return;
    this.#queue.cancel((purpose) => (isDelivery(purpose) ? this.waitingFor !== undefined : purpose !== 'closing'));
  }

  #ask<Result>(use: (connection: Connection) => Promise<Result>, cancel?: AbortSignal): Promise<Result> {
    this.noteActivity();
    return this.#queue.run('question', () => this.#withLiveConnection(use), cancel);
  }

  get #idleState(): IdleState {
    if (!this.status) return 'disconnected';
    if (this.#tracker.command) return 'following-page';
    return this.status.faults.length > 0 || this.waitingFor ? 'troubled' : 'ready';
  }

  async #pollWhileIdle(): Promise<void> {
    // Whoever has the printer now keeps its status fresh.
    if (this.#queue.has(() => true)) return;
    await this.#queue.run('idle-poll', () => this.#withConnection((connection) => connection.check())).catch(() => {});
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
    throwIfCancelled(this.#queue.signal);
    try {
      return await use(this.#connection ?? (await this.#connect()));
    } catch (error) {
      if (isConnectionFailure(error)) await this.#disconnect(error);
      throw toOposError(error);
    }
  }

  async #connect(): Promise<Connection> {
    const { settings } = this;
    const tracker = this.#tracker;
    const { connection, identity, name } = await connect(this.#source, {
      settings,
      clock: this.#environment.clock,
      cutOff: this.#cutOff,
      signal: () => this.#queue.signal,
      onWire: (kind, bytes) => this.wire.emit(kind, bytes),
      decode: (reply) => tracker.decode(reply, this.settings),
      allowedSilenceMs: () => tracker.allowedSilenceMs,
      onOverlap: (wasAnswered) => tracker.learn({ answersOverlappingQueries: wasAnswered }),
      onReading: (reading) => {
        if (reading.status.faults.length > 0) this.#handover.discard();
        if (tracker.observe(reading)) this.changed.emit();
        this.#cancelUnwantedOperations();
      },
      expectsName: this.deviceName !== undefined,
    });
    const { channel } = connection;
    if (JSON.stringify(identity) !== JSON.stringify(this.identity)) {
      tracker.meetNewPrinter(channel.printsInstantly, settings.speed);
    }
    this.identity = identity;
    this.deviceName = name;
    this.failure = undefined;
    this.settings = { ...this.settings, baudRate: channel.options.baudRate };
    this.#connection = connection;
    channel.send(printQuality(settings));
    return connection;
  }

  async #disconnect(failure: OposError | undefined): Promise<void> {
    const channel = this.#connection?.channel;
    this.#connection = undefined;
    this.failure = failure;
    // A port is busy for a moment after the page before has gone. Any other failure may be a loss of power.
    if (failure && failure.reason !== 'port-busy') this.#handover.discard();
    this.#tracker.disconnect(failure?.reason === 'no-answer');
    this.changed.emit();
    await channel?.close(failure ? 'discard' : 'deliver');
  }
}

import { paginate, UNKNOWN_POSITION, type FlowPart } from '../layout/flow.ts';
import { Delivery } from '../link/delivery/delivery.ts';
import { linkError } from '../link/errors.ts';
import type { Link } from '../link/link.ts';
import { OposError, toOposError } from '../model/error.ts';
import type { PageOrRaw } from '../model/page.ts';
import { encodePlan } from '../print/encode.ts';
import type { Stored } from '../content/escapes/interpreter.ts';
import { planOf } from '../content/plan.ts';
import { setupFor, type Setup } from '../model/setup.ts';
import type { Mutex } from '../runtime/mutex.ts';
import { DEFAULT_SETTINGS, type CallSettings } from './call-settings.ts';
import { OPOS_E_ILLEGAL, OPOS_S_IDLE } from './constants.ts';
import { EventQueue } from './event-queue.ts';
import { StatusUpdateEvent, WaitChangeEvent } from './events.ts';
import { OutputQueue } from './output-queue.ts';
import { sharingOf } from './page-sharing.ts';
import { PrintModes, type Output } from './print-modes.ts';
import { readSensors, statusUpdates, type Sensors } from './sensors.ts';

/** When a request prints: in its turn in the queue, now if the queue is empty, or now ahead of the queue. */
type Timing = 'queued' | 'when-idle' | 'at-once';

/** All that a `PosPrinter` knows between `open` and `close`. */
export class Device {
  readonly link: Link;
  readonly name: string;
  readonly stored: Stored = { bitmaps: new Map(), logos: new Map() };
  readonly modes = new PrintModes(() => this.setup.paper, this.stored);
  readonly events: EventQueue;
  readonly output: OutputQueue;
  settings: CallSettings = DEFAULT_SETTINGS;
  freezeEvents = false;
  reportsPower = false;
  checkHealthText = '';
  /** A new object for each claim, so that a call can tell whether the claim it was made under still holds. */
  claim: object | undefined;
  /** Undefined while disabled. */
  sensors: Sensors | undefined;
  #stopSensing: (() => void) | undefined;
  #position = UNKNOWN_POSITION;
  /** The delivery of the synchronous call that is printing. */
  #printingNow: Delivery | undefined;
  /** How many calls of `close`, `releaseDevice` and `clearOutput` are yet to finish. */
  #impatientCalls = 0;
  #asking = new AbortController();

  constructor(link: Link, name: string, target: EventTarget, calls: Mutex) {
    this.link = link;
    this.name = name;
    this.events = new EventQueue(target, () => this.freezeEvents || !this.isEnabled);
    this.output = new OutputQueue(link, this.events, {
      deliveryOf: (pages) => this.#deliveryOf(pages),
      afterCalls: (task) => void calls.run(task),
      onDropped: () => {
        this.#position = UNKNOWN_POSITION;
        this.modes.dropLine();
      },
    });
  }

  get setup(): Setup {
    const { settings, identity } = this.link;
    return setupFor({ ...settings, model: identity?.model ?? settings.model });
  }

  get isEnabled(): boolean {
    return this.sensors !== undefined;
  }

  /** Ends a question to the printer that is under way when `endWaits` is called, but no later one. */
  get askingSignal(): AbortSignal {
    return this.#asking.signal;
  }

  change(settings: Partial<CallSettings>): void {
    this.settings = { ...this.settings, ...settings };
  }

  async takeClaim(timeoutMs: number, cancel: AbortSignal): Promise<void> {
    if (this.claim) return;
    await this.link.claim(timeoutMs, cancel);
    try {
      const fault = (await this.link.check(this.askingSignal)).faults.find((fault) => fault !== 'cover-open');
      if (fault) throw linkError(fault);
    } catch (thrown) {
      await this.link.release();
      const { reason, message, wording, cause } = toOposError(thrown);
      throw new OposError(reason, message, { cause, wording, resultCode: OPOS_E_ILLEGAL });
    }
    this.claim = {};
  }

  async release(): Promise<void> {
    if (!this.claim) return;
    // Text without a line end still prints. If it cannot, that must not keep the printer claimed.
    await this.request('when-idle', (modes) => modes.flush()).catch(() => {});
    this.setEnabled(false);
    this.output.flagWhenIdle = false;
    this.clearOutput();
    this.events.drop();
    this.claim = undefined;
    this.#position = UNKNOWN_POSITION;
    await this.link.release();
  }

  setEnabled(isEnabled: boolean): void {
    if (isEnabled === this.isEnabled) return;
    this.#stopSensing?.();
    this.sensors = undefined;
    if (!isEnabled) return;
    this.#stopSensing = this.link.changed.on(() => this.#sense());
    this.#sense();
  }

  clearOutput(): void {
    this.output.clear();
    this.modes.reset();
  }

  /**
   * Until the returned function is called, a synchronous print gives up where it would wait for a person or for a lost
   * printer. One that can print still does, since a program may call `close` without awaiting what came before.
   */
  endWaits(): () => void {
    this.#asking.abort();
    this.#asking = new AbortController();
    const abandonIfWaiting = (): void => {
      if (this.link.waitingFor || this.link.failure) this.#printingNow?.abandon();
    };
    abandonIfWaiting();
    const stopWatching = this.link.changed.on(abandonIfWaiting);
    this.#impatientCalls++;
    return () => {
      stopWatching();
      this.#impatientCalls--;
    };
  }

  checkIdle(): void {
    if (this.output.state === OPOS_S_IDLE) return;
    throw new OposError('busy', 'Asynchronous output is under way. Wait for it, or set asyncMode.');
  }

  /** Runs a call, and prints what it gives. */
  async request(timing: Timing, compose: (modes: PrintModes) => Output | Promise<Output>): Promise<void> {
    const { modes } = this;
    const undo = modes.checkpoint();
    const parts = await compose(modes);
    if (!parts) return;
    try {
      if (timing === 'queued') {
        this.output.checkRoom();
        const pages = await this.#paginate(parts);
        this.output.add({ pages, sharing: sharingOf(parts, pages, this.setup.paper) });
      } else {
        if (timing === 'when-idle') this.checkIdle();
        await this.printNow(parts);
      }
    } catch (thrown) {
      undo(toOposError(thrown));
      throw thrown;
    }
  }

  /** Goes ahead of queued requests, and resolves when the printer has confirmed. */
  async printNow(parts: readonly FlowPart[]): Promise<void> {
    const delivery = this.#deliveryOf(await this.#paginate(parts));
    if (this.#impatientCalls > 0 && this.link.waitingFor) delivery.abandon();
    this.#printingNow = delivery;
    try {
      await this.link.print(delivery);
    } catch (error) {
      this.#position = UNKNOWN_POSITION;
      throw error;
    } finally {
      this.#printingNow = undefined;
    }
  }

  /** Unlike a job of the spool, a request carries on from where the one before it left the paper. */
  async #paginate(parts: readonly FlowPart[]): Promise<PageOrRaw[]> {
    const { paper, hasCutter } = this.setup;
    const { pages, position } = await paginate(parts, paper, hasCutter, this.#position);
    this.#position = position;
    return pages;
  }

  #deliveryOf(pages: readonly PageOrRaw[]): Delivery {
    const { setup } = this;
    return new Delivery((skipPages) => encodePlan(planOf(pages), setup, skipPages));
  }

  #sense(): void {
    const before = this.sensors;
    this.sensors = readSensors(this.link, before);
    for (const data of statusUpdates(before, this.sensors, this.reportsPower)) {
      void this.events.post(new StatusUpdateEvent(data));
    }
    const { waitingFor } = this.sensors;
    if (waitingFor !== before?.waitingFor) void this.events.post(new WaitChangeEvent(waitingFor));
  }
}

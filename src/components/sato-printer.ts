import { nothing, type PropertyDeclarations, type PropertyValues } from 'lit';
import type { ConnectionKind } from '../link/ports/chooser.ts';
import type { PrinterSettings } from '../model/settings.ts';
import { toOposError, type OposError } from '../model/error.ts';
import type { PrinterPort } from '../model/port.ts';
import type { PosPrinter } from '../opos/pos-printer.ts';
import type { Content } from '../print/content.ts';
import type { PrintOptions, ReprintOptions } from '../spool/job-intake.ts';
import { isBatch, isDue, isFinished, publicJob, type JobRecord, type PrintJob } from '../spool/job-record.ts';
import type { Spool } from '../spool/spool.ts';
import type { VirtualPrinter } from '../virtual/virtual-printer.ts';
import { copyContent, isMarkup } from './content-copy.ts';
import { emit } from './events.ts';
import { Floating } from './floating.ts';
import { OutboxReader } from './outbox-reader.ts';
import { addressOf, keepIfPageLeaves, printCall, type PrintCall } from './outbox.ts';
import { PageLanguage } from './page-language.ts';
import { pairAtOnce, pairWithQuestions } from './pairing-steps.ts';
import { onlySet, PAPER_PROPERTIES, PaperElement } from './paper-element.ts';
import { PrinterNews } from './printer-news.ts';
import { printerStyles } from './printer-styles.ts';
import { printerTemplate } from './printer-template.ts';
import { nameOf, viewOf, type Action, type PrinterState, type PrinterView } from './printer-view.ts';
import { Questions, type Phrase } from './questions.ts';
import { SpooledPrinter, type SpooledPrinterConfig } from './spooled-printer.ts';
import { Words, type PrinterStrings } from './strings.ts';
import { TapGuard } from './tap-guard.ts';
import { keepScreenOn } from './wake-lock.ts';
import { prepareFor, warmUpWhenIdle } from './warm-up.ts';

/** The states in which a job moves on with nobody touching the screen. */
const STATES_UNDER_WAY: readonly PrinterState[] = ['printing', 'take-label'];

const LINK_PROPERTIES = {
  name: {},
  port: { attribute: false },
  virtual: { type: Boolean },
  baudRate: { attribute: 'baud-rate' },
  flowControl: { attribute: 'flow-control' },
  density: { type: Number },
  speed: { type: Number },
  confirmation: {},
  printOffset: { attribute: 'print-offset', type: Object },
} satisfies PropertyDeclarations;

/**
 * Pairs a SATO PV3 or PV4, shows how it is doing, and prints through a spool that outlives the tab.
 *
 * @tag sato-printer
 * @fires sato-state - The state or its wording changed.
 * @fires sato-job - A job was added, or its state or progress changed.
 * @fires sato-error - A button's action failed, or the attributes are wrong.
 * @csspart base - The frame.
 * @csspart status - The light, the title and the hint.
 * @csspart light - The coloured dot.
 * @csspart title - The state in a few words.
 * @csspart hint - What to do about it.
 * @csspart progress - The progress bar of a job with several pages.
 * @csspart notice - A question, a job that needs a decision, or an action that failed.
 * @csspart button - Every button.
 * @cssprop --sato-background - Background of the frame.
 * @cssprop --sato-color - Text.
 * @cssprop --sato-muted-color - Hints.
 * @cssprop --sato-border-color - Borders.
 * @cssprop --sato-accent-color - The main button and the progress bar.
 * @cssprop --sato-on-accent-color - Text on the main button.
 * @cssprop --sato-ok-color - The light when all is well.
 * @cssprop --sato-warning-color - The light when it is not.
 * @cssprop --sato-radius - Corners.
 * @cssprop --sato-font - A `font` shorthand.
 * @cssprop --sato-color-scheme - `light` or `dark`. Follows the system when absent.
 */
export class SatoPrinter extends PaperElement {
  static override styles = printerStyles;
  static override properties: PropertyDeclarations = {
    ...LINK_PROPERTIES,
    headless: { type: Boolean, reflect: true },
    floating: { type: Boolean, reflect: true },
    strings: { type: Object },
  };

  /** Names the saved printer and its queue. Two printers need two names. `default` when absent. */
  declare name?: string;
  /** A port that the page already holds, to use instead of the paired one. */
  declare port?: PrinterPort | USBDevice;
  /** Prints to a printer in software: see `virtualPrinter`. */
  declare virtual?: boolean;
  /** 9600 to 115200, or `auto` to find it. */
  declare baudRate?: number | string;
  /** `none` or `hardware`. */
  declare flowControl?: 'none' | 'hardware';
  /** 0 to 20. */
  declare density?: number;
  /** 0 to 4. */
  declare speed?: number;
  /** `status` waits for the printer's word. `time` is for a printer that never answers, and needs `model`. */
  declare confirmation?: 'status' | 'time';
  /** Moves all that is printed, as in `{ "rightMm": 1, "downMm": -0.5 }`. */
  declare printOffset?: PrinterSettings['printOffset'];
  /** Shows nothing. The page then follows the events, and calls `pair` and `settle` itself. */
  declare headless?: boolean;
  /** Keeps out of the way while all is well, and lies over the page and its dialogs when a person is needed. */
  declare floating?: boolean;
  /** Replaces any of the element's own strings, whatever its language. */
  declare strings?: Partial<PrinterStrings>;

  /** @internal Set on the drop-in script's element. `showDialog` returns false if it cannot print the call. */
  declare dropIn?: { showDialog(call: PrintCall): boolean };

  readonly #spooled = new SpooledPrinter();
  readonly #news = new PrinterNews(this);
  readonly #questions = new Questions(() => this.requestUpdate());
  readonly #language = new PageLanguage(this, () => this.#announce());
  readonly #floating = new Floating(this);
  readonly #taps = new TapGuard();
  /** The clicks that are still being carried out, by action and job. */
  readonly #attempts = new Set<string>();
  readonly #outbox = new OutboxReader(this, {
    address: () => this.outboxAddress,
    store: (call) => this.#use((spool) => this.#store(spool, call.content, call)),
    onRefusal: (call, error) => this.#showRefusal(call, error),
  });
  #startedWith: readonly unknown[] = [];
  #isRemoved = false;
  #callsWhileRemoved = 0;
  /** Why the last click came to nothing. */
  #trouble: Phrase | undefined;
  /** Why a job from the outbox was refused. It has no caller left to tell. */
  #refusal: Phrase | undefined;
  #releaseScreen: (() => void) | undefined;

  constructor() {
    super();
    this.#spooled.changed.on(() => this.#announce());
    this.#taps.changed.on(() => this.requestUpdate());
  }

  get state(): PrinterState {
    return this.#view().state;
  }

  /** The queue and its history, oldest first. */
  get jobs(): PrintJob[] {
    return this.#spooled.spool?.jobs.map(publicJob) ?? [];
  }

  /** The driver underneath. It is open, claimed and enabled once this tab has a working printer. */
  get printer(): PosPrinter {
    return this.#spooled.lendPrinter();
  }

  /** With the `virtual` attribute: its paper, and its faults to switch on. */
  get virtualPrinter(): VirtualPrinter | undefined {
    return this.#spooled.virtualPrinter;
  }

  /** @internal */
  get spooled(): SpooledPrinter {
    return this.#spooled;
  }

  /** @internal What calls in the outbox are addressed to, if they are for this element. */
  get outboxAddress(): string {
    // Elements that share a name and were given different ports have different queues.
    return this.port ? this.#spool().store.queue : addressOf(this.name, this.virtual);
  }

  /** Resolves when the printer has confirmed the job. A job that cannot print yet waits in the spool. */
  print(content: Content, options: PrintOptions = {}): Promise<PrintJob> {
    return this.#useForJob(async (spool) => spool.untilPrinted((await this.#submit(spool, content, options)).id));
  }

  /** Like `print`, but resolves as soon as the job is safely stored. */
  submit(content: Content, options: PrintOptions = {}): Promise<PrintJob> {
    return this.#useForJob((spool) => this.#submit(spool, content, options));
  }

  /** Queues a job from the history again, under a new id, with the same dates and counter numbers. */
  reprint(id: string, options: ReprintOptions = {}): Promise<PrintJob> {
    return this.#useForJob((spool) => spool.intake.reprint(id, options, this.#spooled.renderOptions()));
  }

  /** Stops a job. A page that the printer already has still comes out. `reprint` can carry on from there. */
  cancel(id: string): Promise<PrintJob> {
    return this.#useForJob((spool) => spool.cancel(id));
  }

  /** Stops a job after the page in hand. */
  pause(id: string): Promise<PrintJob> {
    return this.#useForJob((spool) => spool.pause(id));
  }

  /** Carries on with a paused or failed job. */
  resume(id: string): Promise<PrintJob> {
    return this.#useForJob((spool) => spool.resume(id));
  }

  /** Says what became of an uncertain job's `pagesInDoubt`: all came out, none did, or this many did. */
  settle(id: string, decision: 'printed' | 'print-again' | number): Promise<PrintJob> {
    return this.#useForJob((spool) => spool.settle(id, decision));
  }

  /** Stops waiting on a printer that wrongly says it is paused, printing or holding a label. That is remembered. */
  carryOn(): void {
    this.#spooled.spool?.tabs.askToCarryOn();
  }

  /** Deletes the content and titles of finished jobs. Their ids are kept, so that a repeat stays harmless. */
  eraseHistory(): Promise<void> {
    return this.#use((spool) => spool.eraseHistory());
  }

  /** Shows the browser's chooser, so it must be called from a click. Resolves false if nothing was picked. */
  async pair(kind: ConnectionKind = 'serial'): Promise<boolean> {
    return pairAtOnce(this.#spooled, this.#config(), kind);
  }

  /** Reads the saved printer again and connects afresh. Lost connections come back without it. */
  reconnect(): void {
    this.#startedWith = [];
    if (!this.#isRemoved) this.#spool();
  }

  /** @internal Queues the jobs that a page asked for and could not see into the spool. */
  emptyOutbox(): void {
    if (!this.hasUpdated) this.performUpdate();
    this.#outbox.read();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#isRemoved = false;
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#isRemoved = true;
    // An element that is only being moved is back by then, and keeps its connection.
    queueMicrotask(() => this.isConnected || this.#callsWhileRemoved > 0 || this.#stop());
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (this.isConnected) this.#spool();
  }

  protected override firstUpdated(): void {
    if (this.isConnected) this.emptyOutbox();
  }

  protected override render(): unknown {
    if (this.headless) return nothing;
    const view = this.#view();
    const trouble = this.#trouble ?? this.#refusal;
    const isTalking = Boolean(trouble ?? this.#questions.open);
    return printerTemplate({
      view,
      words: this.#words(),
      writing: this.#language.attributes(Boolean(this.strings)),
      isResting: this.#taps.isResting,
      stance: this.floating ? this.#floating.stanceFor(view, isTalking) : undefined,
      trouble,
      question: this.#questions.open,
      act: (tap, action, job) => void this.#attempt(tap, `${action} ${job?.id}`, () => this.#act(action, job)),
      settle: (tap, job, cameOut) => void this.#attempt(tap, `settle ${job.id}`, () => this.settle(job.id, cameOut)),
      answer: (tap, answer) => void this.#attempt(tap, answer, () => this.#questions.answer(answer)),
      fold: () => {
        this.#trouble = this.#refusal = undefined;
        this.#questions.answer(undefined);
        this.#floating.fold();
      },
      unfold: () => this.#floating.unfold(),
    });
  }

  #config(): SpooledPrinterConfig {
    const { baudRate, flowControl, density, speed, confirmation, printOffset } = this;
    const rate = baudRate === 'auto' ? baudRate : baudRate ? Number(baudRate) : undefined;
    const settings = (): PrinterSettings => ({
      ...this.paperSettings(),
      ...onlySet({ baudRate: rate, flowControl, density, speed, confirmation, printOffset }),
    });
    return { name: this.name || 'default', port: this.port ?? undefined, isVirtual: Boolean(this.virtual), settings };
  }

  /** The job prints even if the page leaves before the spool has it. */
  #submit(spool: Spool, content: Content, options: PrintOptions): Promise<JobRecord> {
    const copy = copyContent(content);
    if (!copy) return this.#spooled.submit(spool, content, options);
    const call = printCall(this.outboxAddress, copy, options);
    // Copying a live page takes time, so that is done only once.
    const storing = this.#store(spool, isMarkup(content) ? copy : content, call);
    keepIfPageLeaves(call, storing);
    return storing;
  }

  #store(spool: Spool, content: Content, call: PrintCall): Promise<JobRecord> {
    prepareFor(call.content);
    this.#refusal = undefined;
    return this.#spooled.submit(spool, content, call.options, call);
  }

  #showRefusal(call: PrintCall, error: OposError): void {
    emit(this, 'sato-error', { error });
    if (this.dropIn?.showDialog(call)) return;
    const { id, title = id ?? '' } = call.options;
    this.#refusal = (words) =>
      words.of('failedJob', {
        job: nameOf({ title, createdAtMs: call.askedAtMs }, words),
        reason: words.ofProblem(error),
      });
    this.requestUpdate();
  }

  async #useForJob(call: (spool: Spool) => Promise<JobRecord>): Promise<PrintJob> {
    return publicJob(await this.#use(call));
  }

  /** `call` runs before anything is awaited, so that it can copy content which the caller changes at once. */
  async #use<Result>(call: (spool: Spool) => Promise<Result>): Promise<Result> {
    // Lit holds back properties that were set before the upgrade until its first update.
    if (!this.hasUpdated) this.performUpdate();
    if (this.#spooled.hasFailedToLoad) this.reconnect();
    const isRemoved = this.#isRemoved;
    if (isRemoved) this.#callsWhileRemoved++;
    try {
      return await call(this.#spool());
    } finally {
      // A call on a removed element takes the printer, and nothing else would let it go.
      if (isRemoved && --this.#callsWhileRemoved === 0 && this.#isRemoved) this.#stop();
    }
  }

  /** Starts the printer, unless it is running as the properties now say. */
  #spool(): Spool {
    // Frameworks pass a new media object on every render, so objects other than the port are compared by value.
    const values = Object.keys({ ...PAPER_PROPERTIES, ...LINK_PROPERTIES }).map((name) =>
      name === 'port' ? this.port : JSON.stringify(this[name as keyof this]),
    );
    const isCurrent =
      this.#startedWith.length > 0 && values.every((value, index) => value === this.#startedWith[index]);
    this.#startedWith = values;
    return (isCurrent ? this.#spooled.spool : undefined) ?? this.#spooled.start(this.#config());
  }

  #stop(): void {
    this.#questions.answer(undefined);
    this.#spooled.stop();
    this.#holdScreen(false);
  }

  #words(): Words {
    return new Words(this.#language.current, this.strings);
  }

  #view(): PrinterView {
    return viewOf(this.#spooled, this.#words(), !this.port && !this.virtualPrinter);
  }

  #announce(): void {
    this.requestUpdate();
    this.#news.ofJobs(this.#spooled.spool?.jobs ?? []);
    this.#news.ofProblem(this.#spooled.problem);
    const view = this.#view();
    this.#holdScreen(isDue(view.job) && STATES_UNDER_WAY.includes(view.state));
    if (this.#news.ofState(view) && view.state === 'ready') this.#trouble = undefined;
    this.#outbox.notePrinter(this.#spooled.spool?.tabs.ownReport !== undefined);
    if (this.#spooled.link) warmUpWhenIdle(Boolean(this.dropIn), () => this.#spooled.renderOptions());
  }

  #holdScreen(isNeeded: boolean): void {
    if (isNeeded) this.#releaseScreen ??= keepScreenOn();
    else {
      this.#releaseScreen?.();
      this.#releaseScreen = undefined;
    }
  }

  /** Carries out a click once, however often it is repeated, and shows why it failed if it does. */
  async #attempt(tap: Event, what: string, action: () => unknown): Promise<void> {
    // A script that clicks has no finger to slip.
    if ((tap.isTrusted && !this.#taps.admits(tap)) || this.#attempts.has(what)) return;
    this.#attempts.add(what);
    this.#trouble = this.#refusal = undefined;
    // The button is about to go, and focus must not fall back to the top of the page.
    if (this.shadowRoot?.activeElement) this.renderRoot.querySelector<HTMLElement>('.base')?.focus();
    try {
      await action();
    } catch (thrown) {
      const error = toOposError(thrown);
      this.#trouble = (words) => words.ofProblem(error);
      emit(this, 'sato-error', { error });
    }
    this.#attempts.delete(what);
    this.requestUpdate();
  }

  #act(action: Action, job: JobRecord | undefined): unknown {
    const id = job?.id ?? '';
    const actions: Record<Action, () => unknown> = {
      pair: () => this.#pairWithQuestions('serial'),
      pairAgain: () => this.#pairWithQuestions('serial'),
      pairUsb: () => this.#pairWithQuestions('usb'),
      retry: () => (job?.state === 'failed' ? this.resume(id) : this.reconnect()),
      carryOn: () => this.carryOn(),
      resume: () => this.resume(id),
      cancel: () => job && this.#cancelAfterAsking(job),
      discard: () => job && this.#cancelAfterAsking(job),
      printAgain: () => this.settle(id, 'print-again'),
      itPrinted: () => this.settle(id, 'printed'),
    };
    return actions[action]();
  }

  /** A batch is paused while the person decides, so that no more labels are spent. */
  async #cancelAfterAsking(job: JobRecord): Promise<unknown> {
    if (!isBatch(job) || isFinished(job)) return this.cancel(job.id);
    await this.pause(job.id);
    const question: Phrase = (words) => words.of('endBatchQuestion', { job: nameOf(job, words) });
    if ((await this.#questions.ask(question, ['keepBatch', 'endBatch'])) === 'endBatch') return this.cancel(job.id);
    return isDue(job) && this.resume(job.id);
  }

  async #pairWithQuestions(kind: ConnectionKind): Promise<void> {
    this.#trouble = await pairWithQuestions(this.#spooled, this.#config(), kind, this.#questions);
  }
}

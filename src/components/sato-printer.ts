import { nothing, type PropertyDeclarations, type PropertyValues } from 'lit';
import type { Content } from '../print/content.ts';
import { choosePort, type ConnectionKind } from '../link/pairing.ts';
import { isPrinterKey } from '../link/saved-printers.ts';
import type { PrinterSettings } from '../link/settings.ts';
import { toOposError } from '../model/error.ts';
import type { PrinterPort } from '../model/port.ts';
import type { PosPrinter } from '../opos/pos-printer.ts';
import { publicJob, type PrintJob } from '../spool/job-record.ts';
import type { PrintOptions, Spool } from '../spool/spool.ts';
import { SpooledPrinter, type SpooledPrinterConfig } from './spooled-printer.ts';
import type { VirtualPrinter } from '../virtual/virtual-printer.ts';
import { emit } from './events.ts';
import { onlySet, PAPER_PROPERTIES, PaperElement } from './paper-element.ts';
import { PrinterNews } from './printer-news.ts';
import { printerStyles } from './printer-styles.ts';
import { printerTemplate } from './printer-template.ts';
import { viewOf, type Action, type PrinterState, type PrinterView } from './printer-view.ts';
import { DEFAULT_STRINGS, type PrinterStrings } from './strings.ts';

const LINK_PROPERTIES = {
  name: {},
  port: { attribute: false },
  virtual: { type: Boolean },
  baudRate: { attribute: 'baud-rate' },
  flowControl: { attribute: 'flow-control' },
  density: { type: Number },
  speed: { type: Number },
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
 * @csspart notice - A job that needs a decision, or an action that failed.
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
  /** Shows nothing. The page then follows the events, and calls `pair` and `settle` itself. */
  declare headless?: boolean;
  /** Replaces any of the visible strings. */
  declare strings?: Partial<PrinterStrings>;

  readonly #station = new SpooledPrinter();
  readonly #news = new PrinterNews(this);
  #startedWith: readonly unknown[] = [];
  #isRemoved = false;
  #openCalls = 0;
  /** Why the last click came to nothing. */
  #trouble = '';

  constructor() {
    super();
    this.#station.changed.on(() => this.#announce());
  }

  get state(): PrinterState {
    return this.#view().state;
  }

  /** The queue and its history, oldest first. */
  get jobs(): PrintJob[] {
    return this.#station.spool?.jobs.map(publicJob) ?? [];
  }

  /** The driver underneath. It is open, claimed and enabled once this tab has a working printer. */
  get printer(): PosPrinter {
    return this.#station.printer;
  }

  /** With the `virtual` attribute: its paper, and its faults to switch on. */
  get virtualPrinter(): VirtualPrinter | undefined {
    return this.#station.virtualPrinter;
  }

  /** @internal */
  get station(): SpooledPrinter {
    return this.#station;
  }

  /** Resolves when the printer has confirmed the job. A job that cannot print yet waits in the spool. */
  async print(content: Content, options: PrintOptions = {}): Promise<PrintJob> {
    const job = await this.#use(async (spool) => {
      const { id } = await spool.submit(content, options, () => this.#station.layout());
      return spool.untilPrinted(id);
    });
    return publicJob(job);
  }

  /** Like `print`, but resolves as soon as the job is safely stored. */
  async submit(content: Content, options: PrintOptions = {}): Promise<PrintJob> {
    return publicJob(await this.#use((spool) => spool.submit(content, options, () => this.#station.layout())));
  }

  /** Queues a job from the history again, under a new id. */
  async reprint(id: string): Promise<PrintJob> {
    return publicJob(await this.#use((spool) => spool.reprint(id, () => this.#station.layout())));
  }

  /** Stops a job for good. A page that the printer already has still comes out. */
  async cancel(id: string): Promise<PrintJob> {
    return publicJob(await this.#use((spool) => spool.cancel(id)));
  }

  /** Stops a job after the page in hand. */
  async pause(id: string): Promise<PrintJob> {
    return publicJob(await this.#use((spool) => spool.pause(id)));
  }

  /** Carries on with a paused or failed job. */
  async resume(id: string): Promise<PrintJob> {
    return publicJob(await this.#use((spool) => spool.resume(id)));
  }

  /** Says what became of an uncertain job's last page. */
  async settle(id: string, decision: 'printed' | 'print-again'): Promise<PrintJob> {
    return publicJob(await this.#use((spool) => spool.settle(id, decision)));
  }

  /** Deletes the content and titles of finished jobs. Their ids are kept, so that a repeat stays harmless. */
  eraseHistory(): Promise<void> {
    return this.#use((spool) => spool.eraseHistory());
  }

  /** Shows the browser's chooser, so it must be called from a click. Resolves false if nothing was picked. */
  async pair(kind: ConnectionKind = 'serial'): Promise<boolean> {
    const port = await choosePort(kind);
    if (port) await this.#station.pair(this.#config(), port).finally(() => this.reconnect());
    return port !== undefined;
  }

  /** Reads the saved printer again and connects afresh. Lost connections come back without it. */
  reconnect(): void {
    this.#startedWith = [];
    if (!this.#isRemoved) this.#spool();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#isRemoved = false;
    addEventListener('storage', this.#onStorage);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#isRemoved = true;
    removeEventListener('storage', this.#onStorage);
    // An element that is only being moved is back by then, and keeps its connection.
    queueMicrotask(() => this.isConnected || this.#station.stop());
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (this.isConnected) this.#spool();
  }

  protected override render(): unknown {
    if (this.headless) return nothing;
    return printerTemplate(this.#view(), this.#strings(), this.#trouble, (action, job) => void this.#act(action, job));
  }

  readonly #onStorage = ({ key }: StorageEvent): void => {
    if (!this.port && !this.virtual && isPrinterKey(key, this.#config().name)) this.reconnect();
  };

  #config(): SpooledPrinterConfig {
    const { baudRate, flowControl, density, speed } = this;
    const rate = baudRate === 'auto' ? baudRate : baudRate ? Number(baudRate) : undefined;
    const settings = (): PrinterSettings => ({
      ...this.paperSettings(),
      ...onlySet({ baudRate: rate, flowControl, density, speed }),
    });
    return { name: this.name || 'default', port: this.port ?? undefined, isVirtual: Boolean(this.virtual), settings };
  }

  async #use<Result>(call: (spool: Spool) => Promise<Result>): Promise<Result> {
    // Lit holds back properties that were set before the upgrade until its first update.
    if (!this.hasUpdated) this.performUpdate();
    const { problem, isStarting } = this.#station;
    if (problem?.reason === 'load-failed' && !isStarting) this.reconnect();
    this.#openCalls++;
    try {
      return await call(this.#spool());
    } finally {
      // A call on a removed element starts the station, and nothing else would stop it.
      if (--this.#openCalls === 0 && this.#isRemoved) this.#station.stop();
    }
  }

  /** Starts the station if it is not running as the properties now say. */
  #spool(): Spool {
    // Frameworks pass a new media object on every render, so objects other than the port are compared by value.
    const values = Object.keys({ ...PAPER_PROPERTIES, ...LINK_PROPERTIES }).map((name) =>
      name === 'port' ? this.port : JSON.stringify(this[name as keyof this]),
    );
    const isCurrent =
      this.#startedWith.length > 0 && values.every((value, index) => value === this.#startedWith[index]);
    this.#startedWith = values;
    return (isCurrent ? this.#station.spool : undefined) ?? this.#station.start(this.#config());
  }

  #strings(): PrinterStrings {
    return { ...DEFAULT_STRINGS, ...this.strings };
  }

  #view(): PrinterView {
    return viewOf(this.#station, this.#strings(), !this.port && !this.virtualPrinter);
  }

  #announce(): void {
    this.requestUpdate();
    this.#news.ofJobs(this.jobs);
    this.#news.ofProblem(this.#station.problem);
    const view = this.#view();
    if (this.#news.ofState(view) && view.state === 'ready') this.#trouble = '';
  }

  async #act(action: Action, job: PrintJob | undefined): Promise<void> {
    const id = job?.id ?? '';
    const strings = this.#strings();
    const pair = async (kind: ConnectionKind): Promise<void> => {
      if (!(await this.pair(kind))) this.#trouble = strings.noChoiceHint;
    };
    const actions: Record<Action, () => unknown> = {
      pair: () => pair('serial'),
      pairAgain: () => pair('serial'),
      pairUsb: () => pair('usb'),
      retry: () => (job?.state === 'failed' ? this.resume(id) : this.reconnect()),
      resume: () => this.resume(id),
      cancel: () => this.cancel(id),
      discard: () => this.cancel(id),
      printAgain: () => this.settle(id, 'print-again'),
      itPrinted: () => this.settle(id, 'printed'),
    };
    this.#trouble = '';
    // The button is about to go, and focus must not fall back to the top of the page.
    this.renderRoot.querySelector<HTMLElement>('.base')?.focus();
    try {
      await actions[action]();
    } catch (thrown) {
      const error = toOposError(thrown);
      this.#trouble = strings[`error-${error.reason}`] ?? error.message;
      emit(this, 'sato-error', { error });
    }
    this.requestUpdate();
  }
}

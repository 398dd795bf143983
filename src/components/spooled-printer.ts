import type { RenderOptions } from '../print/setup.ts';
import { browserEnvironment } from '../link/environment.ts';
import type { Link } from '../link/link.ts';
import { pairPrinter } from '../link/pairing.ts';
import { loadPrinter } from '../link/saved-printers.ts';
import { checkSettings, type PrinterSettings } from '../link/settings.ts';
import { virtualPrinterNamed } from '../link/virtual-printers.ts';
import { toOposError, type OposError } from '../model/error.ts';
import type { PrinterPort } from '../model/port.ts';
import { linkToPort, linkToSaved } from '../link/open-link.ts';
import { PosPrinter } from '../opos/pos-printer.ts';
import { Emitter } from '../runtime/emitter.ts';
import { Mutex } from '../runtime/mutex.ts';
import type { VirtualPrinter } from '../virtual/virtual-printer.ts';
import { Despooler } from '../spool/despooler.ts';
import { layoutOf } from '../spool/job-runner.ts';
import { Spool } from '../spool/spool.ts';

export interface SpooledPrinterConfig {
  /** Of the saved printer, and of its queue. */
  readonly name: string;
  /** Stands in for the saved printer's port. */
  readonly port: PrinterPort | USBDevice | undefined;
  readonly isVirtual: boolean;
  /** Stand in for the saved printer's. It is a function because working them out may fail. */
  readonly settings: () => PrinterSettings;
}

/** Two stations that were given different ports must not print each other's jobs, even under one name. */
const givenPorts = new Map<SpooledPrinter, { readonly queue: string; readonly port: object }>();
/** A port or a station goes back to the queue it had, since one that has come free may hold another printer's jobs. */
const lastQueues = new WeakMap<object, { readonly name: string; readonly queue: string }>();

function queueFor(station: SpooledPrinter, { name, port, isVirtual }: SpooledPrinterConfig): string {
  givenPorts.delete(station);
  if (!port) return isVirtual ? `${name}#virtual` : name;
  const isTaken = (queue: string): boolean =>
    [...givenPorts.values()].some((other) => other.queue === queue && other.port !== port);
  const last = [port, station].map((user) => lastQueues.get(user));
  let queue = last.find((used) => used?.name === name && !isTaken(used.queue))?.queue ?? name;
  for (let number = 2; isTaken(queue); number++) queue = `${name}#${number}`;
  givenPorts.set(station, { queue, port });
  lastQueues.set(station, { name, queue });
  // A page may have set anything as the port, which is refused when the link is made.
  if (typeof port === 'object') lastQueues.set(port, { name, queue });
  return queue;
}

/** A printer with its spool: finds the printer, keeps it fed, and offers it as a `PosPrinter` too. */
export class SpooledPrinter {
  readonly changed = new Emitter();
  readonly printer = new PosPrinter();
  spool: Spool | undefined;
  /** Undefined while there is no printer to link to. */
  link: Link | undefined;
  virtualPrinter: VirtualPrinter | undefined;
  /** Why the settings or the saved printer cannot be used. */
  problem: OposError | undefined;
  isStarting = false;
  readonly #mutex = new Mutex();
  #despooler: Despooler | undefined;
  #settings: PrinterSettings = {};
  #stopFollowingSpool: (() => void) | undefined;

  /** Starts, or starts again with another configuration. A job that is printing carries on from its next page. */
  start(config: SpooledPrinterConfig): Spool {
    const spool = this.#follow(Spool.named(queueFor(this, config)));
    this.#restart(() => this.#link(config, spool));
    return spool;
  }

  stop(): void {
    givenPorts.delete(this);
    this.#stopFollowingSpool?.();
    this.spool = undefined;
    void this.#mutex.run(() => this.#unlink('job'));
  }

  /** Saves the printer on a chosen port under the station's name. Call `start` afterwards, whatever comes of it. */
  pair({ name, settings }: SpooledPrinterConfig, port: PrinterPort): Promise<unknown> {
    return this.#mutex.run(async () => {
      await this.#unlink('page');
      this.isStarting = true;
      this.changed.emit();
      const environment = browserEnvironment();
      const saved = loadPrinter(environment, name)?.settings;
      return pairPrinter(environment, name, port, { ...saved, model: undefined, ...settings() });
    });
  }

  /** What jobs will be laid out for, as far as it is known. */
  layout(): Promise<RenderOptions> {
    return this.#mutex.run(() => {
      if (this.problem?.reason === 'invalid' || this.problem?.reason === 'load-failed') throw this.problem;
      const layout = layoutOf(this.link ?? { settings: this.#settings, identity: undefined });
      return { ...layout, model: layout.model ?? this.spool?.remoteReport?.model };
    });
  }

  #follow(spool: Spool): Spool {
    this.#stopFollowingSpool?.();
    this.#stopFollowingSpool = spool.changed.on(() => this.changed.emit());
    return (this.spool = spool);
  }

  #restart(link: () => Promise<void>): void {
    this.isStarting = true;
    // An earlier `stop` may be waiting for the end of a long job.
    void this.#despooler?.stop('page');
    void this.#mutex.run(async () => {
      await this.#unlink('page');
      this.isStarting = true;
      this.problem = await link().then(() => undefined, toOposError);
      this.isStarting = false;
      this.changed.emit();
    });
  }

  async #link(config: SpooledPrinterConfig, spool: Spool): Promise<void> {
    const { name, isVirtual } = config;
    const environment = browserEnvironment();
    const overrides = config.settings();
    const saved = config.port || isVirtual ? undefined : loadPrinter(environment, name);
    const settings = (this.#settings = checkSettings({ ...saved?.settings, ...overrides }));
    if (!config.port && (isVirtual || saved?.port?.kind === 'virtual')) {
      this.virtualPrinter = await virtualPrinterNamed(name, settings.model ?? 'PV3');
    }
    const port = config.port ?? this.virtualPrinter?.port;
    if (!port && !saved?.port) return;

    const link = port
      ? linkToPort({ ...settings, port }, environment)
      : await linkToSaved(name, environment, overrides);
    this.link = link;
    await this.printer.control.open(link);
    this.#enablePrinterWhenReady(link);
    this.#despooler = new Despooler(spool, link, environment);
  }

  #enablePrinterWhenReady(link: Link): void {
    const stopWaiting = link.changed.on(() => {
      if (this.link !== link || link.status?.faults.length !== 0) return;
      stopWaiting();
      this.printer
        .claimDevice(0)
        .then(() => (this.printer.deviceEnabled = true))
        .catch(() => this.#enablePrinterWhenReady(link));
    });
  }

  async #unlink(after: 'page' | 'job'): Promise<void> {
    this.link = this.virtualPrinter = undefined;
    // The caller may have closed it already.
    await Promise.all([this.#despooler?.stop(after), this.printer.close().catch(() => {})]);
    this.#despooler = undefined;
  }
}

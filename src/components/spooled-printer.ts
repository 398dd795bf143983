import { browserEnvironment } from '../runtime/environment.ts';
import type { Link } from '../link/link.ts';
import { linkToPort, linkToSaved } from '../link/open-link.ts';
import { printerIdOf } from '../link/pairing/printer-names.ts';
import { askEarlierReleasesToLetGo, isPrinterKey, loadPrinter } from '../link/pairing/saved-printers.ts';
import { checkSettings, type PrinterSettings } from '../model/settings.ts';
import { virtualPrinterNamed } from '../link/pairing/virtual-printers.ts';
import { toOposError, type OposError } from '../model/error.ts';
import type { PrinterPort } from '../model/port.ts';
import { PosPrinter } from '../opos/pos-printer.ts';
import type { Content } from '../print/content.ts';
import type { RenderOptions } from '../model/setup.ts';
import { Emitter } from '../runtime/emitter.ts';
import { Mutex } from '../runtime/mutex.ts';
import { Despooler } from '../spool/despooler.ts';
import type { Handover, PrintOptions } from '../spool/job-intake.ts';
import { renderOptionsOf } from '../spool/job-plan.ts';
import { headOfQueue, isDue, type JobRecord } from '../spool/job-record.ts';
import { isOutdated } from '../spool/job-database.ts';
import { Spool } from '../spool/spool.ts';
import type { VirtualPrinter } from '../virtual/virtual-printer.ts';
import { guardAgainstFreezing } from './freeze-guard.ts';
import { joinQueue, leaveQueue } from './queue-names.ts';

export interface SpooledPrinterConfig {
  /** Names the saved printer. With a `port` or `isVirtual`, it names only the queue. */
  readonly name: string;
  /** Stands in for the saved printer's port. */
  readonly port: PrinterPort | USBDevice | undefined;
  readonly isVirtual: boolean;
  /** Stand in for the saved printer's. It is a function because working them out may fail. */
  readonly settings: () => PrinterSettings;
}

/** The printer that a configuration names. Its link has not touched the port yet. */
interface FoundPrinter {
  readonly settings: PrinterSettings;
  readonly link?: Link;
  readonly virtualPrinter?: VirtualPrinter;
}

/** What a person has said to ignore, on ports that no saved printer remembers it for. */
const ignoredStatusByPort = new WeakMap<object, PrinterSettings['ignoredStatus']>();

function linkToGivenPort(port: PrinterPort | USBDevice, settings: PrinterSettings): Link {
  const link = linkToPort({ ignoredStatus: ignoredStatusByPort.get(port), ...settings, port }, browserEnvironment());
  link.changed.on(() => ignoredStatusByPort.set(port, link.settings.ignoredStatus));
  return link;
}

async function findPrinter(config: SpooledPrinterConfig): Promise<FoundPrinter> {
  const { name, isVirtual } = config;
  const environment = browserEnvironment();
  const overrides = config.settings();
  const saved = usesSavedPrinter(config) ? loadPrinter(environment, name) : undefined;
  const settings = checkSettings({ ...saved?.settings, ...overrides });
  if (config.port) return { settings, link: linkToGivenPort(config.port, settings) };
  if (isVirtual || saved?.port?.kind === 'virtual') {
    const virtualPrinter = await virtualPrinterNamed(saved?.id ?? name, settings.model ?? 'PV3');
    return { settings, virtualPrinter, link: linkToGivenPort(virtualPrinter.port, settings) };
  }
  return { settings, link: saved?.port && (await linkToSaved(name, environment, overrides)) };
}

function usesSavedPrinter({ port, isVirtual }: SpooledPrinterConfig): boolean {
  return !port && !isVirtual;
}

/** Changes when the printer has to be connected afresh. A new name is no reason to. */
function fingerprintOf({ name }: SpooledPrinterConfig): string {
  try {
    return JSON.stringify({ ...loadPrinter(browserEnvironment(), name), name: undefined });
  } catch (error) {
    return String(error);
  }
}

let hasAskedToPersist = false;

/** A browser that is short of space may otherwise delete a queue with its waiting jobs. */
function askToPersistStorage(): void {
  if (!hasAskedToPersist) navigator.storage?.persist().catch(() => {});
  hasAskedToPersist = true;
}

/** A printer with its spool: finds the printer, keeps it fed, and offers it as a `PosPrinter` too. */
export class SpooledPrinter {
  readonly changed = new Emitter();
  spool: Spool | undefined;
  /** Undefined while there is no printer to link to. */
  link: Link | undefined;
  virtualPrinter: VirtualPrinter | undefined;
  /** Why the settings or the saved printer cannot be used. */
  problem: OposError | undefined;
  isStarting = false;
  /** A part of the library did not arrive, so starting again may help. */
  hasFailedToLoad = false;
  readonly #posPrinter = new PosPrinter();
  /** Linking and unlinking take turns. */
  readonly #mutex = new Mutex();
  #config: SpooledPrinterConfig | undefined;
  #finding: Promise<FoundPrinter> | undefined;
  #despooler: Despooler | undefined;
  #isLent = false;
  #fingerprint = '';
  #hasAskedOlderTab = false;
  #subscriptions: (() => void)[] = [];

  /** The page may now call the driver at any time, so it is kept open even while the page is hidden. */
  lendPrinter(): PosPrinter {
    this.#isLent = true;
    return this.#posPrinter;
  }

  /** Starts, or starts again with another configuration. A job that is printing carries on from its next page. */
  start(config: SpooledPrinterConfig): Spool {
    const queue = joinQueue(this, config);
    const spool = Spool.named(usesSavedPrinter(config) ? printerIdOf(browserEnvironment().storage, queue) : queue);
    this.#unsubscribe();
    this.#config = config;
    this.spool = spool;
    addEventListener('storage', this.#onStorage);
    this.#subscriptions = [
      () => removeEventListener('storage', this.#onStorage),
      spool.changed.on(() => this.#onSpoolChange()),
      guardAgainstFreezing({
        letGo: () => this.#isLent || this.#letGo(),
        takeBack: () => this.link || this.#relink(),
        hasWork: () => isDue(headOfQueue(spool.jobs)),
      }),
    ];
    this.#relink();
    return spool;
  }

  /** Lets go of the printer once the job in hand is out. */
  stop(): void {
    leaveQueue(this);
    this.#unsubscribe();
    this.spool = undefined;
    void this.#mutex.run(() => this.#unlink('job'));
  }

  /** Leaves the port free for as long as a task runs, such as pairing, and then connects afresh. */
  async whileUnlinked<Result>(task: () => Promise<Result>): Promise<Result> {
    this.#letGo();
    try {
      return await this.#mutex.run(task);
    } finally {
      this.#relink();
    }
  }

  submit(spool: Spool, content: Content, options: PrintOptions, handover?: Handover): Promise<JobRecord> {
    if (!this.#config?.isVirtual) askToPersistStorage();
    return spool.intake.submit(content, options, this.renderOptions(), handover);
  }

  /** What jobs will be laid out for, as far as it is known. Rejects if the settings are wrong. */
  renderOptions(): Promise<RenderOptions> {
    const reading = this.#readRenderOptions();
    // A job awaits it only in its turn, and not at all if its id is known.
    reading.catch(() => {});
    return reading;
  }

  async #readRenderOptions(): Promise<RenderOptions> {
    const found = await this.#finding?.catch((error: unknown) => {
      // Jobs can wait for a saved printer that cannot be read to be paired again.
      if (toOposError(error).reason !== 'storage') throw error;
    });
    const settings = found?.settings ?? {};
    const remoteModel = settings.model ? undefined : this.spool?.tabs.remoteReport?.model;
    return renderOptionsOf(settings, found?.link?.identity?.model ?? remoteModel);
  }

  #onSpoolChange(): void {
    // The newer release, in its own tab, can print only once this one has let go of the locks.
    if (this.link && isOutdated(this.spool?.storageProblem)) this.#letGo();
    this.#askOlderTabToLetGo();
    this.changed.emit();
  }

  /** Asks once each time that it stands idle in a job's way. A tab that was given its port does not listen. */
  #askOlderTabToLetGo(): void {
    const { spool, link } = this;
    const isInTheWay = link !== undefined && spool?.tabs.remoteReport?.waitingFor === 'older-tab';
    if (isInTheWay && !this.#hasAskedOlderTab && this.#config && usesSavedPrinter(this.#config)) {
      askEarlierReleasesToLetGo(browserEnvironment(), spool.store.queue);
    }
    this.#hasAskedOlderTab = isInTheWay;
  }

  readonly #onStorage = ({ key }: StorageEvent): void => {
    const config = this.#config;
    const isChanged =
      config && usesSavedPrinter(config) && isPrinterKey(key) && fingerprintOf(config) !== this.#fingerprint;
    if (isChanged) this.start(config);
  };

  #unsubscribe(): void {
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe();
  }

  #letGo(): void {
    // An earlier `stop` may be waiting for the end of a long job.
    void this.#despooler?.stop('page');
    void this.#mutex.run(async () => {
      this.isStarting = true;
      await this.#unlink('page');
      this.changed.emit();
    });
  }

  #relink(): void {
    const { spool } = this;
    if (!spool || !this.#config) return;
    this.#fingerprint = fingerprintOf(this.#config);
    const finding = findPrinter(this.#config);
    this.hasFailedToLoad = false;
    finding.catch((error: unknown) => {
      if (finding === this.#finding) this.hasFailedToLoad = toOposError(error).reason === 'load-failed';
    });
    this.#finding = finding;
    this.isStarting = true;
    this.#letGo();
    void this.#mutex.run(async () => {
      if (finding !== this.#finding) return;
      this.problem = await finding.then((found) => this.#link(found, spool)).then(() => undefined, toOposError);
      this.isStarting = false;
      this.#askOlderTabToLetGo();
      this.changed.emit();
    });
  }

  async #link({ link, virtualPrinter }: FoundPrinter, spool: Spool): Promise<void> {
    if (!link || isOutdated(spool.storageProblem)) return;
    this.link = link;
    this.virtualPrinter = virtualPrinter;
    await this.#posPrinter.control.open(link);
    this.#enablePosPrinterWhenReady(link);
    this.#despooler = new Despooler(spool, link, browserEnvironment(), () => this.#isLent);
  }

  #enablePosPrinterWhenReady(link: Link): void {
    const stopWaiting = link.changed.on(() => {
      if (this.link !== link || link.status?.faults.length !== 0) return;
      stopWaiting();
      this.#posPrinter
        .claimDevice(0)
        .then(() => (this.#posPrinter.deviceEnabled = true))
        .catch(() => this.#enablePosPrinterWhenReady(link));
    });
  }

  async #unlink(after: 'page' | 'job'): Promise<void> {
    this.link = undefined;
    this.virtualPrinter = undefined;
    // The page may have closed the driver already.
    await Promise.all([this.#despooler?.stop(after), this.#posPrinter.close().catch(() => {})]);
    this.#despooler = undefined;
  }
}

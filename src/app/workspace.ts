import { SatoPrinter } from '../element.ts';
import type { Media, PrinterSettings, RenderOptions } from '../index.ts';
import { renderOptionsOf, Spool, type JobRecord, type SpooledPrinter } from '../internal/jobs.ts';
import { isPrinterKey, listPrinters, printerIdOf, savePrinter, type SavedPrinter } from '../internal/printers.ts';
import { Emitter } from '../runtime/emitter.ts';
import { browserEnvironment } from '../runtime/environment.ts';
import { t } from './language.ts';
import { recall, recallInTab, remember, rememberInTab } from './store/preferences.ts';

/** The virtual printer's id is also its name in kiosk links and settings files, in every language. */
// eslint-disable-next-line messages/no-bare-words
export const VIRTUAL_PRINTER_ID = 'Virtual printer';
/** A roll wanders a little from side to side, so ink at its very edge would be cut off. */
const ROLL_MARGIN_MM = 2;
/** Any page of the origin may start a queue, and nothing announces one. */
const LOOK_FOR_QUEUES_EVERY_MS = 5000;

/** What every screen shares: the saved printers, the one in use, and the element that prints on it. */
class Workspace {
  /** Fires when the printers, the state of the one in use, or the jobs of any queue change. */
  readonly changed = new Emitter();
  readonly printer = new SatoPrinter();
  /** The virtual printer is always among them. */
  printers: readonly SavedPrinter[] = [];
  /** The id of the printer in use, which names its queue. That printer may have been forgotten, or never saved. */
  id = VIRTUAL_PRINTER_ID;
  /** The same object for as long as its values stay the same. */
  paper: RenderOptions = {};
  readonly #environment = browserEnvironment();
  readonly #queues = new Set<Spool>();

  constructor() {
    this.#readPrinters();
    const last = [recallInTab('printer'), recall('printer')].find((id) => id !== undefined && this.printerWith(id));
    // A name in the address is kept even when it is unknown, or a kiosk would print somewhere that nobody chose.
    const named = new URLSearchParams(location.search).get('printer');
    this.#use(named ? printerIdOf(this.#environment.storage, named) : (last ?? VIRTUAL_PRINTER_ID));
    const { spooled } = this;
    let { link } = spooled;
    spooled.changed.on(() => {
      // The element's own buttons may have paired the printer anew.
      if (link !== spooled.link) this.#readPrinters();
      link = spooled.link;
      this.#announce();
    });
    addEventListener('storage', ({ key }) => isPrinterKey(key) && this.refresh());
    const lookForQueues = (): void => void this.findQueues().catch(() => {});
    setInterval(() => document.hidden || lookForQueues(), LOOK_FOR_QUEUES_EVERY_MS);
    addEventListener('hashchange', lookForQueues);
    lookForQueues();
  }

  /** The spool and the link behind the element. */
  get spooled(): SpooledPrinter {
    return this.printer.spooled;
  }

  /** The jobs of the printer in use, oldest first. They hold more than the element's `jobs` do. */
  get jobs(): readonly JobRecord[] {
    return this.spooled.spool?.jobs ?? [];
  }

  /** The queues of the saved printers, and every other queue of this origin that has a job. */
  get queues(): readonly Spool[] {
    return [...this.#queues];
  }

  /** The name of the printer in use, as a link or a file names it. */
  get name(): string {
    return this.current?.name ?? this.id;
  }

  get current(): SavedPrinter | undefined {
    return this.printerWith(this.id);
  }

  get isVirtual(): boolean {
    return this.id === VIRTUAL_PRINTER_ID;
  }

  printerWith(id: string): SavedPrinter | undefined {
    return this.printers.find((printer) => printer.id === id);
  }

  /** What a person calls a printer, or a queue. */
  shownName(id = this.id): string {
    return id === VIRTUAL_PRINTER_ID ? t('Virtual printer') : (this.printerWith(id)?.name ?? id);
  }

  /** Other open tabs keep their printers, so that none comes to print somewhere else unnoticed. */
  select(id: string): void {
    remember('printer', id);
    rememberInTab('printer', id);
    this.#use(id);
  }

  /** Saves settings of the printer in use, and connects afresh. Throws an `OposError` if they are wrong. */
  configure(changes: PrinterSettings): void {
    // The link saves what a person tells it to ignore, and this tab gets no event for that.
    this.#readPrinters();
    const { id, name, current } = this;
    savePrinter(this.#environment, { id, name, port: current?.port, settings: { ...current?.settings, ...changes } });
    this.refresh();
    this.printer.reconnect();
  }

  setMedia(media: Media): void {
    const needsMargin = media.kind === 'continuous' && media.widthMm !== undefined;
    this.configure({ media: needsMargin ? { ...media, marginMm: media.marginMm ?? ROLL_MARGIN_MM } : media });
  }

  /** Reads the saved printers again. */
  refresh(): void {
    this.#readPrinters();
    const idOf = (name: string): string => printerIdOf(this.#environment.storage, name);
    // The element goes by a name, and would connect afresh for a new one. So it keeps any that still finds the printer.
    const names = [this.printer.name, this.name, this.id];
    this.printer.name = names.find((name) => name !== undefined && idOf(name) === this.id) ?? this.id;
    // A printer that is not saved may have had its name taken by one that is.
    this.id = idOf(this.printer.name);
    this.#announce();
  }

  /** Resolves with `queues`, once that has every queue that is in the store now. */
  async findQueues(): Promise<readonly Spool[]> {
    for (const queue of await Spool.named(this.id).store.queues()) this.#follow(queue);
    return this.queues;
  }

  #follow(queue: string): void {
    const spool = Spool.named(queue);
    if (this.#queues.has(spool)) return;
    this.#queues.add(spool);
    spool.changed.on(() => spool === this.spooled.spool || this.changed.emit());
  }

  #readPrinters(): void {
    const saved = listPrinters(this.#environment);
    const virtual = saved.find(({ id }) => id === VIRTUAL_PRINTER_ID) ?? this.#addVirtualPrinter();
    this.printers = [...saved.filter((printer) => printer !== virtual), virtual];
    for (const { id } of [...this.printers, this]) this.#follow(id);
  }

  #addVirtualPrinter(): SavedPrinter {
    const id = VIRTUAL_PRINTER_ID;
    const printer = { id, name: id, settings: { model: 'PV3' }, port: { kind: 'virtual' } } as const;
    try {
      return savePrinter(this.#environment, printer);
    } catch {
      // With storage blocked the app still opens, and printing then says what to allow.
      return { ...printer, version: 1 };
    }
  }

  #use(id: string): void {
    this.id = id;
    this.refresh();
  }

  #announce(): void {
    const settings = this.current?.settings ?? {};
    const paper = renderOptionsOf(settings, settings.model ?? this.spooled.link?.identity?.model);
    if (JSON.stringify(paper) !== JSON.stringify(this.paper)) this.paper = paper;
    this.changed.emit();
  }
}

export const workspace = new Workspace();

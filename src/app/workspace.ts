import { SatoPrinter } from '../element.ts';
import type { Media, PrinterSettings, RenderOptions } from '../index.ts';
import { renderOptionsOf, type JobRecord, type SpooledPrinter } from '../internal/jobs.ts';
import { isPrinterKey, listPrinters, savePrinter, type SavedPrinter } from '../internal/printers.ts';
import { browserEnvironment } from '../runtime/environment.ts';
import { Emitter } from '../runtime/emitter.ts';
import { recall, remember } from './preferences.ts';

export const VIRTUAL_PRINTER_NAME = 'Virtual printer';

/** What every screen shares: the saved printers, the one in use, and the element that prints on it. */
class Workspace {
  /** Fires when the printer in use, its settings, its state or its jobs change. */
  readonly changed = new Emitter();
  readonly printer = new SatoPrinter();
  /** The virtual printer is always among them. */
  printers: readonly SavedPrinter[] = [];
  /** The same object for as long as its values stay the same. */
  paper: RenderOptions = {};
  readonly #environment = browserEnvironment();

  constructor() {
    this.#readPrinters();
    const last = this.printers.find(({ name }) => name === recall('printer'));
    // A name in the address is kept even when it is unknown, or a kiosk would print somewhere that nobody chose.
    this.#use(new URLSearchParams(location.search).get('printer') || (last?.name ?? VIRTUAL_PRINTER_NAME));
    const { spooled } = this;
    let { link } = spooled;
    spooled.changed.on(() => {
      // The element's own buttons may have paired the printer anew.
      if (link !== spooled.link) this.#readPrinters();
      link = spooled.link;
      this.#announce();
    });
    addEventListener('storage', ({ key }) => isPrinterKey(key) && this.refresh());
  }

  /** The spool and the link behind the element. */
  get spooled(): SpooledPrinter {
    return this.printer.spooled;
  }

  /** Of the printer in use, oldest first. They hold more than the element's `jobs` do. */
  get jobs(): readonly JobRecord[] {
    return this.spooled.spool?.jobs ?? [];
  }

  get name(): string {
    return this.printer.name ?? VIRTUAL_PRINTER_NAME;
  }

  get current(): SavedPrinter | undefined {
    return this.printers.find(({ name }) => name === this.name);
  }

  get isVirtual(): boolean {
    return this.name === VIRTUAL_PRINTER_NAME;
  }

  select(name: string): void {
    remember('printer', name);
    this.#use(name);
  }

  /** Saves settings of the printer in use, and connects afresh. Throws an `OposError` if they are wrong. */
  configure(changes: PrinterSettings): void {
    // The link saves what a person tells it to ignore, and this tab gets no event for that.
    this.#readPrinters();
    const { name, current } = this;
    const settings = { ...current?.settings, ...changes };
    savePrinter(this.#environment, { name, port: current?.port, settings });
    this.refresh();
    this.printer.reconnect();
  }

  setMedia(media: Media): void {
    this.configure({ media });
  }

  /** Reads the saved printers again. */
  refresh(): void {
    this.#readPrinters();
    this.#announce();
  }

  #readPrinters(): void {
    const saved = listPrinters(this.#environment);
    const virtual = saved.find(({ name }) => name === VIRTUAL_PRINTER_NAME) ?? this.#addVirtualPrinter();
    this.printers = [...saved.filter((printer) => printer !== virtual), virtual];
  }

  #addVirtualPrinter(): SavedPrinter {
    const printer = { name: VIRTUAL_PRINTER_NAME, settings: { model: 'PV3' }, port: { kind: 'virtual' } } as const;
    try {
      return savePrinter(this.#environment, printer);
    } catch {
      // With storage blocked the app still opens, and printing then says what to allow.
      return { ...printer, version: 1 };
    }
  }

  #use(name: string): void {
    this.printer.name = name;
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

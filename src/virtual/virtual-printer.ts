import { stackBitmaps, type Bitmap } from '../model/bitmap.ts';
import { misuse, shown } from '../model/error.ts';
import { HEAD_WIDTH_DOTS, type PrinterModel } from '../model/paper.ts';
import { Controller } from './controller.ts';
import { Engine } from './engine.ts';
import { FAULTS, type Fault } from './faults.ts';
import { History } from './history.ts';
import { configure, type Configuration, type VirtualPrinterOptions } from './options.ts';
import { bitmapToPng } from './png.ts';
import { READ_ERRORS, VirtualSerialPort, type ReadErrorName, type VirtualPort } from './port.ts';
import type { PrintedPage } from './print-run.ts';
import type { Problem } from './problems.ts';
import type { FirmwareSettings } from './settings.ts';

const KEPT_PROBLEMS = 1000;
const LINE_FEED = 0x0a;

/** A PV3 or PV4 in software. Fires `change` when its paper, status, faults or problems change. */
export class VirtualPrinter extends EventTarget {
  readonly #configuration: Configuration;
  readonly #faults = new Set<Fault>();
  readonly #pages: History<PrintedPage>;
  readonly #spoiledPages: History<PrintedPage>;
  readonly #commands: History<string>;
  readonly #problems = new History<Problem>(KEPT_PROBLEMS);
  readonly #port: VirtualSerialPort;
  readonly #engine: Engine;
  #controller: Controller;
  #bytesReceived = 0;
  #linesFed = 0;
  #lastByteAtMs: number;
  /** The callbacks of `afterBytes`, the soonest first. */
  readonly #triggers: { readonly atBytes: number; readonly callback: () => void }[] = [];
  #hasChanged = false;
  #wasBuilding = false;
  #wasPrinting = false;

  constructor(options: VirtualPrinterOptions = {}) {
    super();
    const configuration = configure(options);
    this.#configuration = configuration;
    const faults = this.#faults;
    this.#pages = new History(configuration.keepPages);
    this.#spoiledPages = new History(configuration.keepPages);
    this.#commands = new History(configuration.keepCommands);
    this.#port = new VirtualSerialPort(configuration, {
      faults,
      isClearToSend: () => this.#isClearToSend,
      receive: (bytes, hasFlowControl) => this.#receive(bytes, hasFlowControl),
    });
    this.#engine = new Engine(configuration, {
      faults,
      onPage: (page, isWhole) => this.#record(isWhole ? this.#pages : this.#spoiledPages, page),
      onRollEnd: () => faults.add('paper-out'),
      onProgress: () => this.#resumeWork(),
    });
    this.#controller = this.#boot();
    this.#lastByteAtMs = configuration.clock.nowMs();
  }

  get model(): PrinterModel {
    return this.#configuration.model;
  }

  get port(): VirtualPort {
    return this.#port;
  }

  /** The pages that came out whole, oldest first. */
  get pages(): readonly PrintedPage[] {
    return this.#pages.entries;
  }

  /** The pages that a fault or a loss of power broke off, each as far as it got. */
  get spoiledPages(): readonly PrintedPage[] {
    return this.#spoiledPages.entries;
  }

  get problems(): readonly Problem[] {
    return this.#problems.entries;
  }

  /** Lines as they came, and pictures as `LC x,y <bytes per row>x<rows>`. */
  get commands(): readonly string[] {
    return this.#commands.entries;
  }

  /** Counts those lost to a full buffer too. */
  get bytesReceived(): number {
    return this.#bytesReceived;
  }

  /** Blank lines of paper, which only the firmware `language: 'other'` feeds. */
  get linesFed(): number {
    return this.#linesFed;
  }

  /** See the firmware switch `sleepAfterMs`. */
  get isAsleep(): boolean {
    const { clock, firmware } = this.#configuration;
    return !this.#engine.run && clock.nowMs() - this.#lastByteAtMs > firmware.sleepAfterMs;
  }

  get settings(): FirmwareSettings {
    return this.#controller.interpreter.settings;
  }

  get faults(): ReadonlySet<Fault> {
    return this.#faults;
  }

  /** All whole pages, end to end. */
  paper(): Bitmap {
    const bitmaps = this.pages.map(({ bitmap }) => bitmap);
    return stackBitmaps(HEAD_WIDTH_DOTS[this.model], bitmaps);
  }

  /** The paper as a 1-bit PNG. */
  toPng(): Uint8Array<ArrayBuffer> {
    return bitmapToPng(this.paper());
  }

  /** Throws away the pages, whole and spoiled. */
  clearPaper(): void {
    this.#pages.clear();
    this.#spoiledPages.clear();
    this.dispatchEvent(new Event('change'));
  }

  setFault(name: Fault, isOn: boolean): void {
    if (!FAULTS.includes(name)) misuse(`${String(name)} is not a fault. Use one of: ${FAULTS.join(', ')}.`);
    if (typeof isOn !== 'boolean') misuse(`Say whether ${name} is on: pass true or false after its name.`);
    if (this.#faults.has(name) === isOn) return;
    if (isOn) this.#faults.add(name);
    else this.#faults.delete(name);
    this.#hasChanged = true;
    if (name === 'paper-out' && !isOn) this.#engine.loadRoll();
    if (name === 'power-off') {
      this.#controller.stop();
      this.#controller = this.#boot();
      this.#port.dropReplies();
    }
    this.#engine.onFaultsChanged();
    if (name === 'unplug') this.#port.onPlugChanged();
    this.#resumeWork();
  }

  /** Calls back when exactly `count` more bytes have arrived, before the next one does. */
  afterBytes(count: number, callback: () => void): void {
    if (!Number.isInteger(count) || count < 0) misuse(`count must be a whole number, 0 or more, not ${shown(count)}.`);
    if (count === 0) return callback();
    this.#triggers.push({ atBytes: this.#bytesReceived + count, callback });
    this.#triggers.sort((a, b) => a.atBytes - b.atBytes);
  }

  /** Ends the port's `readable` with an error that it recovers from. Replies not yet read are lost. */
  injectReadError(name: ReadErrorName): void {
    if (!READ_ERRORS.includes(name)) misuse(`${name} is not a read error. Use one of: ${READ_ERRORS.join(', ')}.`);
    this.#port.failRead(name);
  }

  get #isClearToSend(): boolean {
    return this.#controller.roomBytes > 0 && !this.#faults.has('busy') && !this.#faults.has('power-off');
  }

  #boot(): Controller {
    return new Controller(this.#configuration, {
      faults: this.#faults,
      engine: this.#engine,
      report: (kind, message) => this.#record(this.#problems, { kind, message }),
      log: (command) => this.#commands.add(command),
      reply: (bytes) => this.#port.reply(bytes),
      isReplying: () => this.#port.isReplying,
      onProgress: () => this.#resumeWork(),
    });
  }

  #receive(bytes: Uint8Array, hasFlowControl: boolean): number {
    if (hasFlowControl && !this.#isClearToSend) return 0;
    const { clock, firmware } = this.#configuration;
    const wasAsleep = this.isAsleep;
    this.#lastByteAtMs = clock.nowMs();
    if (wasAsleep) return bytes.length;
    if (firmware.language === 'other') {
      this.#bytesReceived += bytes.length;
      this.#linesFed += bytes.filter((byte) => byte === LINE_FEED).length;
      return bytes.length;
    }
    const untilTriggerBytes = (this.#triggers[0]?.atBytes ?? Infinity) - this.#bytesReceived;
    const count = Math.min(bytes.length, untilTriggerBytes, hasFlowControl ? this.#controller.roomBytes : Infinity);
    this.#bytesReceived += count;
    const droppedBytes = this.#controller.receive(bytes.subarray(0, count));
    if (droppedBytes > 0) {
      const message = `The receive buffer was full: ${droppedBytes} of the bytes up to ${this.#bytesReceived} were lost.`;
      this.#record(this.#problems, { kind: 'overflow', message });
    }
    while (this.#triggers[0]?.atBytes === this.#bytesReceived) this.#triggers.shift()?.callback();
    this.#announce();
    return count;
  }

  #record<Entry>(history: History<Entry>, entry: Entry): void {
    history.add(entry);
    this.#hasChanged = true;
  }

  #resumeWork(): void {
    this.#controller.work();
    this.#port.resume();
    this.#announce();
  }

  /** Runs only when the parser is at rest, so a listener may do anything. */
  #announce(): void {
    const { isBuilding } = this.#controller.interpreter;
    const { isPrinting } = this.#engine;
    if (!this.#hasChanged && isBuilding === this.#wasBuilding && isPrinting === this.#wasPrinting) return;
    this.#hasChanged = false;
    this.#wasBuilding = isBuilding;
    this.#wasPrinting = isPrinting;
    this.dispatchEvent(new Event('change'));
  }
}

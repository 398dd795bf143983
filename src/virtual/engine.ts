import { sliceRows } from '../model/bitmap.ts';
import { DOTS_PER_MM } from '../model/paper.ts';
import { holdsNextPage, stopsThePaper, type Faults } from './faults.ts';
import type { Configuration } from './options.ts';
import { pageOfRun, type PrintedPage, type PrintRun } from './print-run.ts';

export interface EngineHost {
  readonly faults: Faults;
  onPage(page: PrintedPage, isWhole: boolean): void;
  onRollEnd(): void;
  /** Called when a timer has started or finished a page. */
  onProgress(): void;
}

/** The motor, the head and the roll. */
export class Engine {
  readonly #configuration: Configuration;
  readonly #host: EngineHost;
  readonly #msPerDot: number;
  #rollDots: number;
  #run: PrintRun | undefined;
  #donePages = 0;
  #motion: { readonly startMs: number; readonly cancel: () => void } | undefined;
  #cancelStartDelay: (() => void) | undefined;
  #holdsSpoiledPage = false;

  constructor(configuration: Configuration, host: EngineHost) {
    this.#configuration = configuration;
    this.#host = host;
    this.#msPerDot = 1000 / (configuration.paperSpeedMmPerS * DOTS_PER_MM);
    this.#rollDots = configuration.rollLengthDots;
  }

  /** What is being printed, or held through a fault. */
  get run(): PrintRun | undefined {
    return this.#run;
  }

  get isMoving(): boolean {
    return this.#motion !== undefined;
  }

  /** This is what status says. A run that a fault holds counts, and one that has yet to start or is paused does not. */
  get isPrinting(): boolean {
    if (!this.#run || this.#cancelStartDelay) return false;
    return this.isMoving || !this.#host.faults.has('paused');
  }

  get canStart(): boolean {
    return !this.#run && !holdsNextPage(this.#host.faults);
  }

  start(run: PrintRun): void {
    this.#run = run;
    this.#donePages = 0;
    this.#advanceAfter(this.#configuration.firmware.startDelayMs);
  }

  loadRoll(): void {
    this.#rollDots = this.#configuration.rollLengthDots;
  }

  /** Call after each change of faults. */
  onFaultsChanged(): void {
    const { faults } = this.#host;
    if (faults.has('power-off')) {
      this.#interrupt();
      this.#forgetRun();
    } else if (stopsThePaper(faults)) {
      this.#interrupt();
    } else {
      const { afterFault, restartDelayMs } = this.#configuration.firmware;
      if (this.#holdsSpoiledPage && afterFault === 'drop-silently') this.#forgetRun();
      this.#advanceAfter(this.#holdsSpoiledPage ? restartDelayMs : 0);
      this.#holdsSpoiledPage = false;
    }
  }

  #advanceAfter(delayMs: number): void {
    if (delayMs === 0 || !this.#run) return this.#advance();
    this.#cancelStartDelay = this.#configuration.clock.after(delayMs, () => {
      this.#cancelStartDelay = undefined;
      this.#advance();
      this.#host.onProgress();
    });
  }

  #advance(): void {
    const { clock, firmware } = this.#configuration;
    const { faults } = this.#host;
    if (this.#cancelStartDelay || faults.has('paused')) return;
    while (this.#run && !this.#motion && !holdsNextPage(faults)) {
      const run = this.#run;
      const feedDots = Math.min(this.#rollDots, run.page.bitmap.heightDots + run.page.gapDots);
      if (this.#msPerDot === 0) {
        this.#endFeed(run, feedDots);
        continue;
      }
      const cancel = clock.after(feedDots * this.#msPerDot, () => {
        this.#motion = undefined;
        this.#endFeed(run, feedDots);
        this.#advanceAfter(this.#holdsSpoiledPage ? 0 : firmware.restartDelayMs);
        this.#host.onProgress();
      });
      this.#motion = { startMs: clock.nowMs(), cancel };
    }
  }

  #endFeed(run: PrintRun, fedDots: number): void {
    if (fedDots < run.page.bitmap.heightDots) {
      this.#spoil(run, fedDots);
      this.#host.onRollEnd();
      return;
    }
    this.#rollDots -= fedDots;
    this.#host.onPage(pageOfRun(run, ++this.#donePages, this.#configuration.clock.nowMs()), true);
    if (this.#donePages === run.count) this.#forgetRun();
  }

  #interrupt(): void {
    if (!this.#run || !this.#motion) return;
    const { startMs, cancel } = this.#motion;
    cancel();
    this.#motion = undefined;
    const fedDots = Math.floor((this.#configuration.clock.nowMs() - startMs) / this.#msPerDot);
    this.#spoil(this.#run, Math.min(fedDots, this.#rollDots, this.#run.page.bitmap.heightDots));
  }

  #spoil({ page }: PrintRun, fedDots: number): void {
    const { clock, firmware } = this.#configuration;
    this.#rollDots -= fedDots;
    const bitmap = sliceRows(page.bitmap, 0, fedDots);
    this.#host.onPage({ ...page, bitmap, cut: false, finishedAtMs: clock.nowMs() }, false);
    if (firmware.afterFault === 'drop') this.#forgetRun();
    else this.#holdsSpoiledPage = true;
  }

  #forgetRun(): void {
    this.#cancelStartDelay?.();
    this.#cancelStartDelay = undefined;
    this.#run = undefined;
    this.#holdsSpoiledPage = false;
  }
}

import { VirtualPrinter } from '../../../src/virtual.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { drawPrinter } from '../firmwares.ts';
import { Mishaps } from '../mishaps.ts';
import { seededRandom } from '../sheets.ts';
import { Browser } from './browser.ts';
import { Paper, randomOrder } from './orders.ts';
import { TabTroubles } from './tab-troubles.ts';

export const JOBS_PER_SHIFT = 10;
const SHIFT_LIMIT_MS = 30 * 60_000;
/** Longer than any one print command here takes. A person lets the paper stop before counting it. */
const RUN_OUT_MS = 6000;

/** Ten orders on one printer, from a till that is open in up to three tabs, with a truthful person at the printer. */
export class Shift {
  findings = [];
  isEnding = false;
  #orders = [];
  /** By job id: how things stood when the pages now in doubt were recorded. */
  #doubts = new Map();

  constructor(seed, tally) {
    const random = seededRandom(seed);
    const clock = new FakeClock();
    const { options, settings } = drawPrinter(random, seed);
    // With no answers no fault or sleep can be seen, so such a printer is given neither, and only tabs are struck.
    this.hasPrinterFaults = random.chance(0.7);
    if (!this.hasPrinterFaults) options.rollLengthDots = undefined;
    if (!this.hasPrinterFaults && random.chance(0.25)) {
      Object.assign(options.firmware, { answers: false, sleepAfterMs: undefined });
      settings.confirmation = 'time';
    }
    const printer = new VirtualPrinter({ clock, keepCommands: Infinity, ...options });
    const diskDelayMs = () => random.between(0, random.pick([3, 3, 3, 3, 40, 150]));
    Object.assign(this, { random, clock, printer, options, tally });
    this.browser = new Browser({ clock, printer, settings, diskDelayMs });
    const isUnwatched = () =>
      this.browser.tabs.some(({ state, isLeader }) => isLeader && state === 'frozen') &&
      [...this.#doubts.values()].some(Boolean);
    this.mishaps = new Mishaps({ random, clock, printer, ...options, flowControl: settings.flowControl, isUnwatched });
    this.troubles = new TabTroubles(this);
    this.paper = new Paper(printer, this.#orders);
    this.browser.stored.on((job) => this.#checkRecord(job));
  }

  /** Returns what went wrong. */
  async run() {
    const { random, clock, browser } = this;
    for (let number = 0; number < JOBS_PER_SHIFT; number++) {
      this.#orders.push(await randomOrder(random, `J${number}`, { model: this.options.model }));
    }
    for (let tabs = random.between(1, 3); tabs > 0; tabs--) browser.openTab();
    void this.#attendToPrinter();
    await clock.run(this.#takeOrders(), SHIFT_LIMIT_MS);
    this.isEnding = true;
    // Whatever is still in the printer gets the time to come out.
    await clock.run(this.#untilPaperRests());
    await clock.run(Promise.all(browser.tabs.map((tab) => tab.kill())));
    this.tally('pages', this.paper.pages.length);
    this.tally('jobs in strips', this.#orders.filter((order) => this.paper.isInStrips(order)).length);
    this.tally('BD commands', this.printer.commands.filter((command) => command.startsWith('BD')).length);
    this.tally('faults of the printer', this.mishaps.struck.length);
    return [...this.findings, ...this.paper.audit()];
  }

  async #takeOrders() {
    const { random, clock } = this;
    const open = [];
    for (const order of this.#orders) {
      for (let count = random.pick([0, 0, 1, 1, 2]); count > 0; count--) this.troubles.schedule();
      open.push(this.#seeThrough(order));
      // Some orders come while others are still printing.
      await (random.chance(0.6) ? Promise.all(open) : clock.sleep(random.between(0, 1500)));
    }
    await Promise.all(open);
  }

  /** Makes a call in some tab. If that tab dies first, the call is made again in another, as a till would. */
  async #inSomeTab(call) {
    for (;;) {
      const tab = this.random.pick(this.browser.runningTabs);
      const outcome = tab && (await Promise.race([call(tab.spool).then((value) => ({ value })), tab.death]));
      if (outcome) return outcome.value;
      await this.clock.sleep(500);
    }
  }

  async #seeThrough(order) {
    const { random, clock, tally } = this;
    const { id, content, copies } = order;
    await this.#inSomeTab(({ intake }) => intake.submit(content, { id, copies }, { model: this.options.model }));
    tally('jobs');
    const whim = order.pages.length > 1 && random.pick(['pause', 'cancel', ...Array(5).fill(undefined)]);
    if (whim) await clock.sleep(random.between(0, 1500));
    if (whim === 'cancel') return this.#cancelAndContinue(order);
    if (whim === 'pause') {
      await this.#inSomeTab((spool) => spool.pause(id));
      await clock.sleep(random.between(0, 3000));
      await this.#inSomeTab((spool) => spool.resume(id));
      tally('batches paused');
    }
    await this.#answerUntilPrinted(id, order);
  }

  async #cancelAndContinue(order) {
    const { state } = await this.#inSomeTab((spool) => spool.cancel(order.id));
    if (state === 'printed') return;
    await this.#untilPaperRests();
    const firstPage = this.paper.of(order).length + 1;
    if (firstPage > order.pages.length) return;
    // A reprint has no id of the caller's to make it safe to repeat, so the person first looks in the list of jobs.
    const { id } = await this.#inSomeTab(async (spool) => {
      const made = (await spool.refresh()).find((job) => job.title === order.id && job.id !== order.id);
      return made ?? spool.intake.reprint(order.id, { firstPage }, { model: this.options.model });
    });
    this.tally('batches ended and continued');
    await this.#answerUntilPrinted(id, order);
  }

  async #answerUntilPrinted(id, order) {
    for (;;) {
      const outcome = await this.#inSomeTab(async (spool) => {
        await spool.refresh();
        return spool.untilPrinted(id).catch(() => spool.job(id));
      });
      if (outcome.state === 'printed') return;
      if (outcome.state !== 'uncertain') throw new Error(`${order.id} is ${outcome.state}: ${outcome.error?.message}`);
      order.wasInQuestion = true;
      this.tally(outcome.pagesInDoubt > 1 ? 'questions: how many came out' : 'questions: did it print');
      await this.clock.sleep(RUN_OUT_MS);
      // An answer is not repeated blindly if its tab dies: the person sees whether the question is still there.
      const tab = this.random.pick(this.browser.runningTabs);
      const cameOut = this.paper.of(order).length - outcome.pagesPrinted;
      await Promise.race([tab?.spool.settle(id, cameOut), tab?.death]);
    }
  }

  async #untilPaperRests() {
    for (let calmMs = 0; calmMs < RUN_OUT_MS; calmMs = this.#isTroubled ? 0 : calmMs + 500) await this.clock.sleep(500);
  }

  get #isTroubled() {
    return !this.mishaps.areOver || !this.troubles.areOver;
  }

  get #faultCount() {
    return this.mishaps.struck.length + this.troubles.leadersStruck;
  }

  /** Holds each record against the paper, at the moment that it is committed. */
  #checkRecord(job) {
    const order = this.#orders.find(({ id }) => id === job.title);
    const isEarly = job.pagesPrinted > this.paper.of(order).length;
    if (isEarly) this.findings.push(`${order.id} was reported before it was out`);

    let doubt = this.#doubts.get(job.id);
    if (job.pagesInDoubt === 0 || doubt?.pagesPrinted !== job.pagesPrinted) doubt = undefined;
    if (job.pagesInDoubt > 0) {
      doubt ??= { pagesPrinted: job.pagesPrinted, faultCount: this.#faultCount, wasTroubled: !this.mishaps.areOver };
    }
    this.#doubts.set(job.id, doubt);
    if (job.state === 'uncertain' && !doubt?.wasTroubled && doubt?.faultCount === this.#faultCount) {
      this.findings.push(`a person was asked about ${order.id} with no fault`);
    }
  }

  /** Does what the element tells a person to do, from whichever tab is at hand. */
  async #attendToPrinter() {
    const { clock, random, browser, options, mishaps } = this;
    for (let muteMs = 0; !this.isEnding;) {
      await clock.sleep(2000);
      const { tabs } = random.pick(browser.runningTabs)?.spool ?? {};
      const report = tabs?.ownReport ?? tabs?.remoteReport;
      if (report?.waitingFor?.endsWith(options.firmware.stuckFlag)) {
        tabs.askToCarryOn();
        this.tally('stuck flags carried on past');
      }
      muteMs = report?.problem?.reason === 'no-answer' && mishaps.areOver ? muteMs + 2000 : 0;
      if (muteMs < 60_000) continue;
      this.tally('mute printers switched off and on');
      mishaps.strike('power-off');
    }
  }
}

/** Each finding names the seed that repeats it. */
export async function simulateSpool(jobs, firstSeed = 0) {
  const counts = {};
  const tally = (name, count = 1) => (counts[name] = (counts[name] ?? 0) + count);
  const findings = [];
  for (let seed = firstSeed; seed < firstSeed + jobs / JOBS_PER_SHIFT; seed++) {
    const shift = new Shift(seed, tally);
    const found = await shift.run().catch((error) => [...shift.findings, error.message]);
    findings.push(...new Set(found.map((finding) => `seed ${seed}: ${finding}`)));
  }
  return { counts, findings };
}

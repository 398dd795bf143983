import { MISHAPS } from '../mishaps.ts';

const TROUBLES = ['death', 'death', 'death', 'freeze', 'freeze', 'reconnect', 'printer', 'printer'];
/** Two unanswered greetings, the one before them, and a margin. */
const STALL_SHOWN_WITHIN_MS = 7000;

/** Kills, freezes and reopens tabs, and strikes the printer, at the worst moments and at random ones. */
export class TabTroubles {
  /** Deaths and freezes of a tab that had the printer. */
  leadersStruck = 0;
  #underWay = 0;
  #shift;

  constructor(shift) {
    this.#shift = shift;
  }

  get areOver() {
    return this.#underWay === 0;
  }

  /** One trouble: just after a page is recorded, just after its print command, or at any time in the next seconds. */
  schedule() {
    const { random, clock, browser } = this.#shift;
    const strikeWithin = (timeMs) => clock.after(random.between(0, timeMs), () => void this.#strike());
    const moment = random.pick([browser.stored, browser.printCommandSent, browser.printCommandSent, undefined]);
    if (!moment) return strikeWithin(3000);
    const stop = moment.on(() => {
      if (random.chance(0.4)) return;
      stop();
      strikeWithin(random.pick([2, 30, 400]));
    });
  }

  async #strike() {
    const { random, browser, mishaps, tally, isEnding, hasPrinterFaults } = this.#shift;
    const trouble = random.pick(TROUBLES);
    const running = browser.runningTabs;
    const tab = (random.chance(0.8) && running.find(({ isLeader }) => isLeader)) || random.pick(running);
    if (isEnding || !tab) return;
    if (trouble === 'printer') return hasPrinterFaults && mishaps.strike(random.pick(MISHAPS));

    tally(`${trouble}: ${tab.isLeader ? 'the leader' : 'another tab'}`);
    if (trouble === 'reconnect') return tab.reconnect();
    if (tab.isLeader) this.leadersStruck++;
    this.#underWay++;
    await (trouble === 'death' ? this.#kill(tab) : this.#freeze(tab));
    this.#underWay--;
  }

  async #kill(tab) {
    const { random, clock, browser } = this.#shift;
    await tab.kill();
    await clock.sleep(random.between(0, random.pick([300, 8000])));
    browser.openTab();
  }

  async #freeze(tab) {
    const { random, clock, browser, findings } = this.#shift;
    const watchers = browser.runningTabs.filter((other) => other !== tab);
    const wasLeader = tab.isLeader;
    const frozenMs = random.between(200, random.pick([3000, 60_000]));
    tab.freeze();
    await clock.sleep(frozenMs);

    const isMisled = (other) =>
      other.runningSinceMs <= clock.nowMs() - STALL_SHOWN_WITHIN_MS &&
      other.spool.tabs.remoteReport?.waitingFor !== 'other-tab';
    if (wasLeader && frozenMs > STALL_SHOWN_WITHIN_MS && watchers.some(isMisled)) {
      findings.push('a tab did not say that the leader had stalled');
    }
    if (random.chance(0.7)) tab.thaw();
    else await this.#kill(tab);
  }
}

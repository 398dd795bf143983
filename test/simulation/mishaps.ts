const PAPER_FAULTS = ['paper-out', 'cover-open', 'overheat'];
const READ_ERRORS = ['BufferOverrunError', 'FramingError', 'ParityError', 'BreakError', 'UnknownError'];
export const MISHAPS = [...PAPER_FAULTS, 'unplug', 'silence', 'power-off', 'busy', 'read-error', 'paused'];

const PRINT_COMMAND = 'P'.charCodeAt(0);

/** Assumed: no fault, outage or restart is over sooner, or it could pass between two replies. */
const SHORTEST_FAULT_MS = 3000;
/** Assumed of a printer with one image buffer that drops a page silently, since it may be mute for a page. */
const SHORTEST_HIDDEN_FAULT_MS = 10_000;
const LONGEST_FAULT_MS = 15_000;
const LONGEST_BUSY_MS = 40_000;

/** Strikes a printer with faults, and plays the operator who mends them. */
export class Mishaps {
  struck = [];
  /** No fault has touched the printer since it last confirmed a job. */
  isCalm = true;
  #mending = new Set();
  #rig;

  constructor(rig) {
    this.#rig = rig;
    rig.printer.addEventListener('change', () => {
      // The roll ran out by itself.
      if (rig.printer.faults.has('paper-out')) this.strike('paper-out');
    });
  }

  get areOver() {
    return this.#mending.size === 0;
  }

  /** One fault, at a random byte or moment: of a job of this size, or of the risky time after a print command. */
  schedule(jobBytes, jobMs) {
    const { random, printer, clock, link } = this.#rig;
    const name = random.pick(MISHAPS);
    const strikeWithin = (bytes, timeMs) => {
      if (random.chance(0.5)) printer.afterBytes(random.between(1, bytes), () => this.strike(name));
      else clock.after(random.between(0, timeMs), () => this.strike(name));
    };
    if (random.chance(0.7)) return strikeWithin(jobBytes, jobMs);
    const stop = link.wire.on((kind, bytes) => {
      if (kind !== 'job' || bytes[0] !== PRINT_COMMAND || random.chance(0.5)) return;
      stop();
      strikeWithin(25, 100);
    });
  }

  strike(name) {
    const { random, printer } = this.#rig;
    if (this.#mending.has(name) || this.#isUndetectable(name)) return;
    this.struck.push(name);
    this.isCalm = false;
    if (name === 'read-error') return printer.injectReadError(random.pick(READ_ERRORS));
    this.#mending.add(name);
    printer.setFault(name, true);
    void this.#mend(name);
  }

  #isUndetectable(name) {
    const { firmware, xonXoff, flowControl } = this.#rig;
    // Assumed: a flag that a person has told us to ignore means nothing.
    if (name === firmware.stuckFlag) return true;
    // Assumed: a printer whose queries overtake a stalled parser says so, by CTS or by an XOFF that gets through.
    if (firmware.queries === 'in-order' || flowControl === 'hardware') return false;
    if (name === 'busy') return !xonXoff || !this.isCalm;
    return this.#mending.has('busy') && !PAPER_FAULTS.includes(name);
  }

  async #mend(name) {
    const { random, printer, clock, firmware, isUnwatched } = this.#rig;
    const mayHide = !firmware.doubleBuffering && firmware.afterFault === 'drop-silently';
    const shortestMs = mayHide && PAPER_FAULTS.includes(name) ? SHORTEST_HIDDEN_FAULT_MS : SHORTEST_FAULT_MS;
    if (name === 'busy') await clock.sleep(random.between(10, random.pick([1000, LONGEST_BUSY_MS])));
    else await clock.sleep(random.between(shortestMs, LONGEST_FAULT_MS));
    // Assumed: a paper fault does not both come and go while the printer is too busy to answer.
    if (PAPER_FAULTS.includes(name) && this.#mending.has('busy')) {
      while (this.#mending.has('busy')) await clock.sleep(1000);
      await clock.sleep(shortestMs);
    }
    // Assumed: a fault that loses a page does not both come and go while the tab that follows the page is frozen.
    const losesPage = name === 'power-off' || (PAPER_FAULTS.includes(name) && firmware.afterFault !== 'reprint');
    while (losesPage && isUnwatched?.()) {
      while (isUnwatched()) await clock.sleep(1000);
      await clock.sleep(shortestMs);
    }
    printer.setFault(name, false);
    this.#mending.delete(name);
    if (printer.faults.has('paper-out')) this.strike('paper-out');
  }
}

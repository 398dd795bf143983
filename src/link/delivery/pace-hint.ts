import type { Environment } from '../../runtime/environment.ts';
import { StoredNote } from '../stored-note.ts';
import { isPrompt, type PrinterHabits } from './printer-habits.ts';

const FORMAT_VERSION = 1;

/**
 * Remembers that a printer gains from strips, so that the first receipt of the next page can have them too. It decides
 * only how a page is cut. What confirms a page is learnt anew each time, so a wrong hint costs time and nothing else.
 */
export class PaceHint {
  readonly #stored: StoredNote<{ msPerByte: number }>;

  constructor(environment: Environment, portName: () => string) {
    this.#stored = new StoredNote(environment, () => `${portName()}:pace`, FORMAT_VERSION);
  }

  /** The cable's speed, if the printer starts promptly and takes one strip while another prints, or did so last time. */
  msPerByteForStrips(habits: PrinterHabits): number | undefined {
    if (habits.isInstant || habits.buildsAhead === false) return undefined;
    const hintedMsPerByte = this.#stored.read()?.msPerByte;
    const hasSeenStart = habits.startGapMs !== undefined;
    if (!hasSeenStart) return hintedMsPerByte;
    return isPrompt(habits) ? (habits.msPerByte ?? hintedMsPerByte) : undefined;
  }

  keep(habits: PrinterHabits): void {
    // A hint lives on only while the printer bears it out.
    const msPerByte = isPrompt(habits) ? this.msPerByteForStrips(habits) : undefined;
    this.#stored.write(msPerByte === undefined ? undefined : { msPerByte });
  }
}

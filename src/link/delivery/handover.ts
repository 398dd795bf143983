import type { Environment } from '../../runtime/environment.ts';
import { StoredNote } from '../stored-note.ts';
import type { Delivery, Position } from './delivery.ts';
import { afterHandover } from './page-watch.ts';
import type { PrinterHabits } from './printer-habits.ts';

const FORMAT_VERSION = 1;
/** Long enough for a slow page to load, and too short for anyone to change a roll. */
const MAX_HANDOVER_MS = 10_000;

interface Note extends Position {
  /** This is calendar time, since each page has a clock of its own. */
  readonly leftAtMs: number;
}

/**
 * Lets the next page of a site carry on where this one leaves off, so that following a link while paper comes out
 * asks nobody a question. A page that crashes leaves no note, and its job's record then has to do.
 */
export class Handover {
  readonly #stored: StoredNote<Note>;
  readonly #environment: Environment;
  /** The latest delivery is kept past its end, because the page may be left before the spool has recorded that end. */
  #delivery: WeakRef<Delivery> | undefined;

  constructor(environment: Environment, portName: () => string) {
    this.#stored = new StoredNote(environment, () => `${portName()}:handover`, FORMAT_VERSION);
    this.#environment = environment;
  }

  /** Call it as the page is left. */
  leave(habits: PrinterHabits): void {
    const position = this.#delivery?.deref()?.position();
    if (!position) return;
    const watch = position.watch && afterHandover(position.watch, habits, this.#environment.clock.nowMs());
    this.#stored.write({ ...position, watch, leftAtMs: Date.now() });
  }

  /** Where the page before left off, if that was a moment ago. The delivery is the one to hand over next. */
  take(delivery: Delivery): Position | undefined {
    const note = this.#stored.read();
    const awayMs = Date.now() - (note?.leftAtMs ?? -Infinity);
    this.discard();
    this.#delivery = new WeakRef(delivery);
    if (!note || !(awayMs >= 0 && awayMs <= MAX_HANDOVER_MS)) return undefined;
    const leftAtMs = this.#environment.clock.nowMs() - awayMs;
    return { ...note, watch: note.watch && { ...note.watch, sentAtMs: leftAtMs + note.watch.sentAtMs } };
  }

  /** Call it when anything happens that the note does not know of. */
  discard(): void {
    this.#stored.write(undefined);
  }
}

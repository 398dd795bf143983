import type { Environment } from '../../runtime/environment.ts';
import { StoredNote } from '../stored-note.ts';

const FORMAT_VERSION = 1;
const MAX_PORTS = 8;

/**
 * Notes that a printer may be left inside a picture, where it takes our queries for dots. Only such a printer is ever
 * flushed: any other kind would feed metres of paper. The note is stored, so that it outlives a tab that dies.
 */
export class CutOffNote {
  readonly #stored: StoredNote<{ ports: unknown }>;
  readonly #portName: () => string;
  /** Stands in where there is no storage. */
  #isSetHere = false;

  constructor(environment: Environment, portName: () => string) {
    this.#stored = new StoredNote(environment, () => 'sato-printer:cut-off-ports', FORMAT_VERSION);
    this.#portName = portName;
  }

  get isSet(): boolean {
    return this.#isSetHere || this.#storedPorts().includes(this.#portName());
  }

  set(): void {
    if (!this.#isSetHere) this.#write(true);
  }

  clear(): void {
    if (this.isSet) this.#write(false);
  }

  #write(isSet: boolean): void {
    this.#isSetHere = isSet;
    const others = this.#storedPorts().filter((name) => name !== this.#portName());
    const ports = (isSet ? [...others, this.#portName()] : others).slice(-MAX_PORTS);
    this.#stored.write(ports.length > 0 ? { ports } : undefined);
  }

  #storedPorts(): unknown[] {
    const ports = this.#stored.read()?.ports;
    return Array.isArray(ports) ? ports : [];
  }
}

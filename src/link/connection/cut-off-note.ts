import type { Environment } from '../../runtime/environment.ts';

const STORAGE_KEY = 'sato-printer:cut-off-ports';
const FORMAT_VERSION = 1;
const MAX_PORTS = 8;

/**
 * Notes that a printer may be left inside a picture, where it takes our queries for dots. Only such a printer is ever
 * flushed: any other kind would feed metres of paper. The note is stored, so that it outlives a tab that dies.
 */
export class CutOffNote {
  readonly #storage: Environment['storage'];
  readonly #portName: () => string;
  /** Stands in where there is no storage. */
  #isSetHere = false;

  constructor({ storage }: Environment, portName: () => string) {
    this.#storage = storage;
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
    try {
      if (ports.length > 0) this.#storage?.setItem(STORAGE_KEY, JSON.stringify({ version: FORMAT_VERSION, ports }));
      else this.#storage?.removeItem(STORAGE_KEY);
    } catch {
      // Full storage must not stop a job. At worst, a printer needs switching off and on after a crash.
    }
  }

  #storedPorts(): unknown[] {
    try {
      const { version, ports } = JSON.parse(this.#storage?.getItem(STORAGE_KEY) ?? '{}') as Record<string, unknown>;
      return version === FORMAT_VERSION && Array.isArray(ports) ? ports : [];
    } catch {
      return [];
    }
  }
}

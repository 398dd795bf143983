import type { Environment } from '../runtime/environment.ts';

/** A small record in `localStorage` that helps the next page. Printing works without it, so nothing here fails. */
export class StoredNote<Note extends object> {
  readonly #storage: Environment['storage'];
  readonly #key: () => string;
  readonly #version: number;

  constructor({ storage }: Environment, key: () => string, version: number) {
    this.#storage = storage;
    this.#key = key;
    this.#version = version;
  }

  read(): Note | undefined {
    try {
      const note = JSON.parse(this.#storage?.getItem(this.#key()) ?? '{}') as Note & { version?: number };
      return note.version === this.#version ? note : undefined;
    } catch {
      return undefined;
    }
  }

  /** Removes the note if given none. */
  write(note: Note | undefined): void {
    try {
      if (note) this.#storage?.setItem(this.#key(), JSON.stringify({ version: this.#version, ...note }));
      else this.#storage?.removeItem(this.#key());
    } catch {
      // Full storage must not stop a job.
    }
  }
}

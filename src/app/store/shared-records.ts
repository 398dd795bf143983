import { Task } from '@lit/task';
import type { ReactiveControllerHost } from 'lit';
import { newId, read, storeChanged, write } from './database.ts';
import { follow } from './follow.ts';
import { refuseLateUndo, type Undo } from './undo.ts';

const RECORD_VERSION = 1;

/** `changeId` is new at each change, so it tells whether a record is still the same. 0.2.0 wrote none. */
export type Stored<Value> = (Value & { readonly changeId?: string }) | undefined;

/** Records of one kind that all tabs share, one for each owner. An owner is named by its id, and never by its name. */
export class SharedRecords<Value extends object> {
  readonly kind: string;

  constructor(kind: string) {
    this.kind = kind;
  }

  keyOf(ownerId: string): string {
    return `${this.kind}:${ownerId}`;
  }

  read(ownerId: string): Promise<Stored<Value>> {
    return read((transaction) => transaction.objectStore('work').get(this.keyOf(ownerId)) as Promise<Stored<Value>>);
  }

  /** No other tab comes between the reading and the writing. A change to `undefined` deletes the record. */
  async change(ownerId: string, change: (kept: Value | undefined) => Value | undefined): Promise<Undo> {
    const changeId = newId();
    const { before, after } = await this.#replace(ownerId, (kept) => {
      const changed = change(kept);
      return changed && { ...changed, version: RECORD_VERSION, changeId };
    });
    return async () => {
      await this.#replace(ownerId, (kept) => (kept?.changeId === after?.changeId ? before : refuseLateUndo()));
    };
  }

  /** A task whose value is the owner's record, whichever tab changes it. */
  follow(host: ReactiveControllerHost, ownerId: () => string): Task<readonly [string], Value | undefined> {
    const task = new Task(host, { args: () => [ownerId()] as const, task: ([id]) => this.read(id) });
    follow(host, storeChanged, (kind) => kind === this.kind && void task.run());
    return task;
  }

  #replace(
    ownerId: string,
    replace: (kept: Stored<Value>) => Stored<Value>,
  ): Promise<{ before: Stored<Value>; after: Stored<Value> }> {
    const key = this.keyOf(ownerId);
    return write([this.kind], async (transaction) => {
      const work = transaction.objectStore('work');
      const before = (await work.get(key)) as Stored<Value>;
      const after = replace(before);
      await (after ? work.put(after, key) : work.delete(key));
      return { before, after };
    });
  }
}

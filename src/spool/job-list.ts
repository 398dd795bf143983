import { Mutex } from '../runtime/mutex.ts';
import type { JobRecord } from './job-record.ts';
import type { JobStore } from './job-store.ts';

/** This page's copy of a queue. It reads only what has changed, so that a long queue slows nothing down. */
export class JobList {
  /** The jobs in order of arrival. A job that has not changed stays the same object. */
  jobs: readonly JobRecord[] = [];
  readonly #store: JobStore;
  readonly #onChange: () => void;
  readonly #byId = new Map<string, JobRecord>();
  readonly #bySequence = new Map<number, JobRecord>();
  readonly #readings = new Mutex();
  #nextReading: Promise<readonly JobRecord[]> | undefined;
  #staleSequences = new Set<number>();
  #isAllStale = true;

  constructor(store: JobStore, onChange: () => void) {
    this.#store = store;
    this.#onChange = onChange;
  }

  find(id: string): JobRecord | undefined {
    return this.#byId.get(id);
  }

  /** Reads the given jobs and any new ones, or else the whole queue. Calls that come while a reading waits share it. */
  refresh(sequences?: readonly number[]): Promise<readonly JobRecord[]> {
    this.#isAllStale ||= !sequences;
    for (const sequence of sequences ?? []) this.#staleSequences.add(sequence);
    return (this.#nextReading ??= this.#readings.run(() => this.#read()));
  }

  async #read(): Promise<readonly JobRecord[]> {
    const isWhole = this.#isAllStale;
    const asked = [...(isWhole ? this.#bySequence.keys() : this.#staleSequences)];
    this.#nextReading = undefined;
    this.#isAllStale = false;
    this.#staleSequences = new Set();
    try {
      const newest = this.jobs.at(-1)?.sequence ?? 0;
      this.#merge(asked, await (isWhole ? this.#store.list() : this.#store.listSome(asked, newest)));
    } catch (error) {
      this.#isAllStale = true;
      throw error;
    }
    return this.jobs;
  }

  /** A job that was asked for and not found has left the queue. */
  #merge(asked: readonly number[], found: readonly JobRecord[]): void {
    const known = this.#bySequence;
    const present = new Set(found.map(({ sequence }) => sequence));
    const gone = asked.flatMap((sequence) => (present.has(sequence) ? [] : (known.get(sequence) ?? [])));
    const changed = found.filter((job) => JSON.stringify(job) !== JSON.stringify(known.get(job.sequence)));
    if (gone.length + changed.length === 0) return;

    for (const { sequence, id } of gone) {
      known.delete(sequence);
      this.#byId.delete(id);
    }
    for (const job of changed) {
      known.set(job.sequence, job);
      this.#byId.set(job.id, job);
    }
    this.jobs = [...known.values()].sort((one, other) => one.sequence - other.sequence);
    this.#onChange();
  }
}

import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { errorName, OposError } from '../model/error.ts';
import type { HeldContent } from '../print/content.ts';
import { Emitter } from '../runtime/emitter.ts';
import { FORMAT_VERSION, isFinished, noSuchJob, pagesSent, type JobRecord } from './job-record.ts';

const DATABASE_NAME = 'sato-printer-spool';
/** A job's id outlives its history, so that a late repeat is still harmless. */
const KEPT_PAST_IDS = 10_000;
/** No job has this sequence number. */
const PROBE_KEY = 0;
/** About the room that a small job takes. */
const PROBE_BYTES = 4096;

type QueueAndId = [queue: string, id: string];
export type NewJob = Omit<JobRecord, 'version' | 'sequence' | 'queue'>;

interface Schema extends DBSchema {
  jobs: { key: number; value: JobRecord; indexes: { queue: string; id: QueueAndId } };
  /** Without `acceptedAtMs`, the time is that of the job's record. */
  contents: { key: number; value: Omit<HeldContent, 'acceptedAtMs'> & Partial<HeldContent> };
  /** Finished jobs that have left the history, with nothing that was printed on them. */
  past: { key: number; value: JobRecord; indexes: { id: QueueAndId } };
}

const STORES = ['jobs', 'contents', 'past'] as const;
type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

/** By the name of the browser's error. */
const ADVICE: Partial<Record<string, string>> = {
  QuotaExceededError:
    "The browser's storage is full for this site. Free some disk space, or delete data that the site keeps.",
  VersionError: 'The print queue was written by a newer release. Reload this page.',
};
const OTHER_ADVICE =
  'The print queue cannot be stored. Allow this site to store data or, if that is allowed, restart the browser.';

/** A newer release has upgraded the database, so this page can never use it again. */
export function isOutdated(problem: OposError | undefined): boolean {
  return errorName(problem?.cause) === 'VersionError';
}

async function find(transaction: Writing, key: QueueAndId): Promise<JobRecord | undefined> {
  const inHistory = await transaction.objectStore('jobs').index('id').get(key);
  return inHistory ?? transaction.objectStore('past').index('id').get(key);
}

/** Takes jobs out of the history. One that another tab has meanwhile set going again stays. */
async function retire(transaction: Writing, sequences: readonly number[]): Promise<void> {
  const jobs = transaction.objectStore('jobs');
  const past = transaction.objectStore('past');
  for (const sequence of sequences) {
    const job = await jobs.get(sequence);
    if (!job || !isFinished(job)) continue;
    await jobs.delete(sequence);
    await transaction.objectStore('contents').delete(sequence);
    // A job that failed with nothing printed may be sent afresh under its id.
    const isSpent = job.state !== 'failed' || pagesSent(job) > 0;
    if (isSpent) await past.put({ ...job, title: '', error: undefined, warnings: undefined });
    await past.delete(IDBKeyRange.upperBound(sequence - KEPT_PAST_IDS));
  }
}

/** One printer's jobs in IndexedDB. Every change is one transaction, so tabs cannot undo each other's. */
export class JobStore {
  readonly queue: string;
  /** The browser refused a reading or a change. */
  readonly failed = new Emitter();
  /** The database is being upgraded or deleted. The next call opens it again. */
  readonly closed = new Emitter();
  #database: Promise<IDBPDatabase<Schema>> | undefined;

  constructor(queue: string) {
    this.queue = queue;
  }

  /** In order of arrival. */
  list(): Promise<JobRecord[]> {
    return this.#use((database) => database.getAllFromIndex('jobs', 'queue', this.queue));
  }

  /** Those of `sequences` that are still in the queue, and all that came after `newestKnown`. */
  listSome(sequences: readonly number[], newestKnown: number): Promise<JobRecord[]> {
    return this.#use(async (database) => {
      const { store, done } = database.transaction('jobs');
      // An abort also fails the request in hand, which reports it.
      done.catch(() => {});
      const older = sequences.filter((sequence) => sequence <= newestKnown);
      const found = await Promise.all(older.map((sequence) => store.get(sequence)));
      let cursor = await store.index('queue').openCursor(this.queue, 'prev');
      while (cursor && cursor.primaryKey > newestKnown) {
        found.push(cursor.value);
        cursor = await cursor.continue();
      }
      return found.flatMap((job) => (job?.queue === this.queue ? job : []));
    });
  }

  /** Also finds a job that has left the history. */
  find(id: string): Promise<JobRecord | undefined> {
    return this.#write('relaxed', (transaction) => find(transaction, [this.queue, id]));
  }

  async content({ sequence, id, createdAtMs }: JobRecord): Promise<HeldContent> {
    const stored = await this.#use((database) => database.get('contents', sequence));
    if (!stored) throw new OposError('not-found', `The content of job "${id}" has been erased.`);
    return { acceptedAtMs: createdAtMs, ...stored };
  }

  /**
   * Resolves once the job is on disk, and the jobs in `retiring` have left the history.
   * If its id is known, nothing changes, and that job is returned.
   */
  add(job: NewJob, held: HeldContent, retiring: readonly number[] = []): Promise<{ job: JobRecord; isNew: boolean }> {
    const { queue } = this;
    return this.#write('strict', async (transaction) => {
      const known = await find(transaction, [queue, job.id]);
      if (known) return { job: known, isNew: false };
      await retire(transaction, retiring);
      const record = { ...job, version: FORMAT_VERSION, queue } as JobRecord;
      const sequence = await transaction.objectStore('jobs').add(record);
      await transaction.objectStore('contents').add(held, sequence);
      return { job: { ...record, sequence }, isNew: true };
    });
  }

  /** `change` sees the job as it is stored at that moment, and may throw to leave it alone. */
  update(
    id: string,
    change: (job: JobRecord) => Partial<JobRecord>,
    durability: IDBTransactionDurability = 'strict',
  ): Promise<JobRecord> {
    return this.#write(durability, async (transaction) => {
      const jobs = transaction.objectStore('jobs');
      const job = (await jobs.index('id').get([this.queue, id])) ?? noSuchJob(id);
      const changed = { ...job, ...change(job) };
      await jobs.put(changed);
      return changed;
    });
  }

  /** Gives a failed job other content, and queues it. If another tab was first to queue it, nothing changes. */
  correct(id: string, changes: Partial<JobRecord>, held: HeldContent): Promise<JobRecord> {
    return this.#write('strict', async (transaction) => {
      const jobs = transaction.objectStore('jobs');
      const job = (await jobs.index('id').get([this.queue, id])) ?? noSuchJob(id);
      if (job.state !== 'failed') return job;
      const corrected: JobRecord = { ...job, ...changes, state: 'queued', error: undefined, isCorrected: true };
      await jobs.put(corrected);
      await transaction.objectStore('contents').put(held, job.sequence);
      return corrected;
    });
  }

  async eraseHistory(): Promise<void> {
    const finished = async (transaction: Writing): Promise<number[]> => {
      const all = await transaction.objectStore('jobs').index('queue').getAll(this.queue);
      return all.filter(isFinished).map(({ sequence }) => sequence);
    };
    // A full store still allows a transaction that only deletes, and this one makes room for the next.
    await this.#write('strict', async (transaction) => {
      for (const sequence of await finished(transaction)) await transaction.objectStore('contents').delete(sequence);
    });
    await this.#write('strict', async (transaction) => retire(transaction, await finished(transaction)));
  }

  /** Hands every job and past id to another queue. One whose id is taken there stays behind. */
  moveTo(queue: string): Promise<void> {
    // An array sorts after every string.
    const everyId = IDBKeyRange.bound([this.queue], [this.queue, []]);
    return this.#write('strict', async (transaction) => {
      for (const name of ['jobs', 'past'] as const) {
        const store = transaction.objectStore(name);
        for (const job of await store.index('id').getAll(everyId)) {
          if (!(await find(transaction, [queue, job.id]))) await store.put({ ...job, queue });
        }
      }
    });
  }

  /** Fails as storing a small job would, and leaves nothing behind. */
  probe(): Promise<void> {
    return this.#write('relaxed', async (transaction) => {
      const contents = transaction.objectStore('contents');
      await contents.add({ content: ' '.repeat(PROBE_BYTES), images: new Map() }, PROBE_KEY);
      await contents.delete(PROBE_KEY);
    });
  }

  #write<Result>(
    durability: IDBTransactionDurability,
    work: (transaction: Writing) => Promise<Result>,
  ): Promise<Result> {
    return this.#use(async (database) => {
      const transaction = database.transaction(STORES, 'readwrite', { durability });
      // A full disk shows only when the transaction commits.
      const [worked, committed] = await Promise.allSettled([
        work(transaction).catch((error: unknown) => {
          if (!transaction.error) transaction.abort();
          throw error;
        }),
        transaction.done,
      ]);
      if (worked.status === 'rejected') throw transaction.error ?? worked.reason;
      if (committed.status === 'rejected') throw committed.reason;
      return worked.value;
    });
  }

  async #use<Result>(work: (database: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
    try {
      this.#database ??= this.#open();
      const database = await this.#database.catch((error: unknown) => {
        this.#database = undefined;
        throw error;
      });
      return await work(database);
    } catch (cause) {
      if (cause instanceof OposError) throw cause;
      this.failed.emit();
      throw new OposError('storage', ADVICE[errorName(cause)] ?? OTHER_ADVICE, { cause });
    }
  }

  async #open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => {
      this.#database = undefined;
      this.closed.emit();
    };
    const database = await openDB<Schema>(DATABASE_NAME, FORMAT_VERSION, {
      upgrade(empty) {
        const jobs = empty.createObjectStore('jobs', { keyPath: 'sequence', autoIncrement: true });
        jobs.createIndex('queue', 'queue');
        jobs.createIndex('id', ['queue', 'id'], { unique: true });
        empty.createObjectStore('contents');
        empty.createObjectStore('past', { keyPath: 'sequence' }).createIndex('id', ['queue', 'id']);
      },
      // A newer release in another tab cannot upgrade the database while this one has it open.
      blocking: () => {
        database.close();
        forget();
      },
      terminated: forget,
    });
    return database;
  }
}

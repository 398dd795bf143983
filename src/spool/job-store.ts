import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { errorName } from '../link/errors.ts';
import { OposError } from '../model/error.ts';
import type { HeldContent } from '../print/content.ts';
import { FORMAT_VERSION, isFinished, type JobRecord } from './job-record.ts';

const DATABASE_NAME = 'sato-printer-spool';
export const MAX_WAITING_JOBS = 1000;
export const KEPT_FINISHED_JOBS = 100;
/** A job's id outlives its history, so that a late repeat is still harmless. */
const KEPT_PAST_IDS = 10_000;

type QueueAndId = [queue: string, id: string];

interface Schema extends DBSchema {
  jobs: { key: number; value: JobRecord; indexes: { queue: string; id: QueueAndId } };
  contents: { key: number; value: Omit<HeldContent, 'acceptedAtMs'> & Partial<HeldContent> };
  /** Finished jobs that have left the history, with nothing that was printed on them. */
  past: { key: number; value: JobRecord; indexes: { id: QueueAndId } };
}

const STORES = ['jobs', 'contents', 'past'] as const;
type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

function storageError(cause: unknown): OposError {
  if (cause instanceof OposError) return cause;
  const messages: Partial<Record<string, string>> = {
    QuotaExceededError: "The browser's storage is full. Erase the print history or free some disk space.",
    VersionError: 'The print queue was written by a newer release. Reload this page.',
  };
  const message = messages[errorName(cause)] ?? 'The print queue cannot be stored. Allow this site to store data.';
  return new OposError('storage', message, { cause });
}

async function find(transaction: Writing, key: QueueAndId): Promise<JobRecord | undefined> {
  const inHistory = await transaction.objectStore('jobs').index('id').get(key);
  return inHistory ?? transaction.objectStore('past').index('id').get(key);
}

async function retire(transaction: Writing, jobs: readonly JobRecord[]): Promise<void> {
  const past = transaction.objectStore('past');
  for (const job of jobs) {
    await transaction.objectStore('jobs').delete(job.sequence);
    await transaction.objectStore('contents').delete(job.sequence);
    // A job that failed with nothing printed may be sent afresh under its id.
    const isSpent = job.state !== 'failed' || job.pagesPrinted + job.pagesInDoubt > 0;
    if (isSpent) await past.put({ ...job, title: '', error: undefined });
    await past.delete(IDBKeyRange.upperBound(job.sequence - KEPT_PAST_IDS));
  }
}

/** One printer's jobs in IndexedDB. Every change is one transaction, so tabs cannot undo each other's. */
export class JobStore {
  readonly queue: string;
  #database: Promise<IDBPDatabase<Schema>> | undefined;

  constructor(queue: string) {
    this.queue = queue;
  }

  /** In order of arrival. */
  list(): Promise<JobRecord[]> {
    return this.#use((database) => database.getAllFromIndex('jobs', 'queue', this.queue));
  }

  find(id: string): Promise<JobRecord | undefined> {
    return this.#write('relaxed', (transaction) => find(transaction, [this.queue, id]));
  }

  async content({ sequence, id, createdAtMs }: JobRecord): Promise<HeldContent> {
    const stored = await this.#use((database) => database.get('contents', sequence));
    if (!stored) throw new OposError('not-found', `The content of job "${id}" has been erased.`);
    return { acceptedAtMs: createdAtMs, ...stored };
  }

  /** Resolves once the job is on disk. If its id is known, nothing is added and that job is returned. */
  add(job: Omit<JobRecord, 'version' | 'sequence' | 'queue'>, stored: HeldContent): Promise<JobRecord> {
    const { queue } = this;
    return this.#write('strict', async (transaction) => {
      const known = await find(transaction, [queue, job.id]);
      if (known) return known;
      const jobs = transaction.objectStore('jobs');
      const all = await jobs.index('queue').getAll(queue);
      const finished = all.filter(isFinished);
      if (all.length - finished.length >= MAX_WAITING_JOBS) {
        throw new OposError('busy', `${MAX_WAITING_JOBS} jobs are waiting. Connect the printer, or cancel some.`);
      }
      await retire(transaction, finished.slice(0, 1 - KEPT_FINISHED_JOBS));
      const record = { ...job, version: FORMAT_VERSION, queue } as JobRecord;
      const sequence = await jobs.add(record);
      await transaction.objectStore('contents').add(stored, sequence);
      return { ...record, sequence };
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
      const job = await jobs.index('id').get([this.queue, id]);
      if (!job) throw new OposError('not-found', `There is no job "${id}" in the queue or its history.`);
      const changed = { ...job, ...change(job) };
      await jobs.put(changed);
      return changed;
    });
  }

  eraseHistory(): Promise<void> {
    return this.#write('strict', async (transaction) => {
      const all = await transaction.objectStore('jobs').index('queue').getAll(this.queue);
      await retire(transaction, all.filter(isFinished));
    });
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
      const database = await (this.#database ??= this.#open()).catch((error: unknown) => {
        this.#database = undefined;
        throw error;
      });
      return await work(database);
    } catch (error) {
      throw storageError(error);
    }
  }

  async #open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => (this.#database = undefined);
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

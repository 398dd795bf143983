import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { msg, type Message } from '../messages/message.ts';
import { errorName, OposError } from '../model/error.ts';
import { Emitter } from '../runtime/emitter.ts';
import type { StoredJob } from './stored-job.ts';

const DATABASE_NAME = 'sato-printer-spool';
/** The version of the stores and their indexes. Raising it shuts out every open tab of an earlier release. */
const DATABASE_VERSION = 1;

export type QueueAndId = [queue: string, id: string];
/** A job's sequence number, a shared file, or the note that a job uses that file. */
export type ContentKey = number | [kind: 'file', key: string] | [kind: 'use', sequence: number, key: string];

interface Schema extends DBSchema {
  jobs: { key: number; value: StoredJob; indexes: { queue: string; id: QueueAndId } };
  contents: { key: ContentKey; value: unknown };
  /** Finished jobs that have left the history, with nothing that was printed on them. */
  past: { key: number; value: StoredJob; indexes: { id: QueueAndId } };
}

const STORES = ['jobs', 'contents', 'past'] as const;
export type Reading = IDBPTransaction<Schema, typeof STORES>;
export type Writing = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

/** What to tell a person, by the name of the browser's error. */
const ADVICE: Partial<Record<string, Message>> = {
  QuotaExceededError: msg(
    "The browser's storage is full for this site. Free some disk space, or delete data that the site keeps.",
  ),
  VersionError: msg('The print queue was written by a newer release. Reload this page.'),
};
const OTHER_ADVICE = msg(
  'The print queue cannot be stored. Allow this site to store data or, if that is allowed, restart the browser.',
);

/** A newer release has upgraded the database, so this page can never use it again. */
export function isOutdated(problem: OposError | undefined): boolean {
  return errorName(problem?.cause) === 'VersionError';
}

export function isFull(error: unknown): boolean {
  return error instanceof OposError && errorName(error.cause) === 'QuotaExceededError';
}

function upgrade(database: IDBPDatabase<Schema>, oldVersion: number): void {
  if (oldVersion >= 1) return;
  const jobs = database.createObjectStore('jobs', { keyPath: 'sequence', autoIncrement: true });
  jobs.createIndex('queue', 'queue');
  jobs.createIndex('id', ['queue', 'id'], { unique: true });
  database.createObjectStore('contents');
  database.createObjectStore('past', { keyPath: 'sequence' }).createIndex('id', ['queue', 'id']);
}

/** A connection to the spool's database. It opens when needed, and turns the browser's errors into advice. */
export class JobDatabase {
  /** The browser refused a reading or a change. */
  readonly failed = new Emitter();
  /** The database is being upgraded or deleted. The next call opens it again. */
  readonly closed = new Emitter();
  #opening: Promise<IDBPDatabase<Schema>> | undefined;

  read<Result>(work: (transaction: Reading) => Promise<Result>): Promise<Result> {
    return this.#use((database) => {
      const transaction = database.transaction(STORES);
      // An abort also fails the request in hand, which reports it.
      transaction.done.catch(() => {});
      return work(transaction);
    });
  }

  /** Resolves once the change has been committed. If `work` throws, nothing changes. */
  write<Result>(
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
      this.#opening ??= this.#open();
      const database = await this.#opening.catch((error: unknown) => {
        this.#opening = undefined;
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
      this.#opening = undefined;
      this.closed.emit();
    };
    const database = await openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
      upgrade,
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

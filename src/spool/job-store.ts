import { msg } from '../messages/message.ts';
import { OposError } from '../model/error.ts';
import type { HeldContent } from '../print/content.ts';
import { Emitter } from '../runtime/emitter.ts';
import { isFull, JobDatabase, type ContentKey, type QueueAndId, type Reading, type Writing } from './job-database.ts';
import { isFinished, noSuchJob, pagesSent, type JobRecord } from './job-record.ts';
import { pack, sizeOf, unpack, type PackedContent, type SharedFile } from './shared-files.ts';
import { fromStored, PLAIN_VERSION, RECORD_VERSION, toStored } from './stored-job.ts';

/** A job's id outlives its history, so that a late repeat is still harmless. */
const KEPT_PAST_IDS = 10_000;
/** No job has this sequence number. */
const PROBE_KEY = 0;
/** About the room that a small job takes. */
const PROBE_BYTES = 4096;

export type NewJob = Omit<JobRecord, 'sequence' | 'queue'>;

/**
 * Only a plain job's content is stored as it is, so that an earlier release cannot reprint any other. Release 0.1.0
 * stored no `acceptedAtMs`.
 */
type StoredContent = (Omit<HeldContent, 'acceptedAtMs'> & Partial<HeldContent>) | Pick<PackedContent, 'packed'>;

async function find(transaction: Reading | Writing, key: QueueAndId): Promise<JobRecord | undefined> {
  const inHistory = await transaction.objectStore('jobs').index('id').get(key);
  const stored = inHistory ?? (await transaction.objectStore('past').index('id').get(key));
  return stored && fromStored(stored);
}

/** An array sorts after every string. */
function usesOf(sequence: number): IDBKeyRange {
  return IDBKeyRange.bound(['use', sequence], ['use', sequence, []]);
}

async function putContent(transaction: Writing, job: JobRecord, { packed, files }: PackedContent): Promise<void> {
  const contents = transaction.objectStore('contents');
  await contents.add(job.version > PLAIN_VERSION ? { packed } : packed, job.sequence);
  for (const [key, file] of files) {
    if (!(await contents.getKey(['file', key]))) await contents.add(file, ['file', key]);
    await contents.put(true, ['use', job.sequence, key]);
  }
}

/** Goes by the contents that are there, since an earlier release deletes a content and knows nothing of its files. */
async function deleteUnusedFiles(transaction: Writing): Promise<void> {
  const contents = transaction.objectStore('contents');
  if (!(await contents.getKey(IDBKeyRange.lowerBound([])))) return;
  const keys = await contents.getAllKeys();
  const present = new Set<ContentKey>(keys);
  const lists = keys.filter((key) => typeof key !== 'number');
  const used = new Set(lists.flatMap((key) => (key[0] === 'use' && present.has(key[1]) ? key[2] : [])));
  for (const key of lists) {
    if (key[0] === 'use' ? !present.has(key[1]) : !used.has(key[1])) await contents.delete(key);
  }
}

/** Takes jobs out of the history. One that another tab has meanwhile set going again stays. */
async function retire(
  transaction: Writing,
  sequences: readonly number[],
  { isContentOnly = false } = {},
): Promise<void> {
  const jobs = transaction.objectStore('jobs');
  const past = transaction.objectStore('past');
  for (const sequence of sequences) {
    const stored = await jobs.get(sequence);
    const job = stored && fromStored(stored);
    if (!job || !isFinished(job)) continue;
    await transaction.objectStore('contents').delete(sequence);
    if (isContentOnly) continue;
    await jobs.delete(sequence);
    // A job that failed with nothing printed may be sent afresh under its id.
    const isSpent = job.state !== 'failed' || pagesSent(job) > 0;
    if (isSpent) await past.put({ ...job, title: '', error: undefined, warnings: undefined });
    await past.delete(IDBKeyRange.upperBound(sequence - KEPT_PAST_IDS));
  }
}

async function couldEverFit({ files }: PackedContent): Promise<boolean> {
  const estimate = await globalThis.navigator?.storage?.estimate().catch(() => undefined);
  return [...files.values()].reduce((bytes, file) => bytes + sizeOf(file), 0) < (estimate?.quota ?? Infinity);
}

/** One printer's jobs in IndexedDB. Every change is one transaction, so tabs cannot undo each other's. */
export class JobStore {
  readonly queue: string;
  /** The highest version of job that this tab can print. */
  readonly version: number;
  readonly database = new JobDatabase();
  /** Some history, of any queue, was deleted to make room. */
  readonly gaveWay = new Emitter();

  constructor(queue: string, version = RECORD_VERSION) {
    this.queue = queue;
    this.version = version;
  }

  /** The names of all the origin's queues that have a job, waiting or finished. */
  queues(): Promise<string[]> {
    return this.database.read(async (transaction) => {
      const names = [];
      let cursor = await transaction.objectStore('jobs').index('queue').openKeyCursor(null, 'nextunique');
      for (; cursor; cursor = await cursor.continue()) names.push(cursor.key);
      return names;
    });
  }

  /** Lists the queue's jobs in order of arrival. */
  list(): Promise<JobRecord[]> {
    return this.database.read(async (transaction) =>
      (await transaction.objectStore('jobs').index('queue').getAll(this.queue)).map(fromStored),
    );
  }

  /** Those of `sequences` that are still in the queue, and all that came after `newestKnown`. */
  listSome(sequences: readonly number[], newestKnown: number): Promise<JobRecord[]> {
    return this.database.read(async (transaction) => {
      const jobs = transaction.objectStore('jobs');
      const older = sequences.filter((sequence) => sequence <= newestKnown);
      const found = await Promise.all(older.map((sequence) => jobs.get(sequence)));
      let cursor = await jobs.index('queue').openCursor(this.queue, 'prev');
      while (cursor && cursor.primaryKey > newestKnown) {
        found.push(cursor.value);
        cursor = await cursor.continue();
      }
      return found.flatMap((job) => (job?.queue === this.queue ? fromStored(job) : []));
    });
  }

  /** Also finds a job that has left the history. */
  find(id: string): Promise<JobRecord | undefined> {
    return this.database.read((transaction) => find(transaction, [this.queue, id]));
  }

  /** `withFiles: false` leaves the large files out, and so gives what cannot be printed but is quick to search. */
  content(job: JobRecord, { withFiles = true } = {}): Promise<HeldContent> {
    return this.database.read(async (transaction) => {
      this.#refuseIfNewer(job);
      const contents = transaction.objectStore('contents');
      const stored = (await contents.get(job.sequence)) as StoredContent | undefined;
      if (!stored) throw new OposError('not-found', msg('The content of job "{id}" has been erased.', { id: job.id }));
      if (!('packed' in stored)) return { acceptedAtMs: job.createdAtMs, ...stored };
      const files = new Map<string, SharedFile>();
      for (const use of withFiles ? await contents.getAllKeys(usesOf(job.sequence)) : []) {
        const [, , key] = use as [string, number, string];
        files.set(key, (await contents.get(['file', key])) as SharedFile);
      }
      return unpack({ packed: stored.packed, files }) as HeldContent;
    });
  }

  /**
   * Resolves once the job is on disk, and the jobs in `retiring` have left the history.
   * If its id is known, nothing changes, and that job is returned.
   */
  async add(
    job: NewJob,
    held: HeldContent,
    retiring: readonly number[] = [],
  ): Promise<{ job: JobRecord; isNew: boolean }> {
    const { queue } = this;
    const content = await pack(held);
    return this.#writeMakingRoom('strict', content, async (transaction) => {
      const known = await find(transaction, [queue, job.id]);
      if (known) return { job: known, isNew: false };
      await retire(transaction, retiring);
      const sequence = await transaction.objectStore('jobs').add(toStored({ ...job, queue } as JobRecord));
      const added = { ...job, queue, sequence };
      await putContent(transaction, added, content);
      if (retiring.length > 0) await deleteUnusedFiles(transaction);
      return { job: added, isNew: true };
    });
  }

  /** `change` sees the job as it is stored at that moment, and may throw to leave it alone. */
  update(
    id: string,
    change: (job: JobRecord) => Partial<JobRecord>,
    durability: IDBTransactionDurability = 'strict',
  ): Promise<JobRecord> {
    return this.#writeMakingRoom(durability, undefined, async (transaction) => {
      const job = await this.#listed(transaction, id);
      const changed = { ...job, ...change(job) };
      // Any release may cancel any job.
      if (changed.state !== 'cancelled') this.#refuseIfNewer(job);
      await transaction.objectStore('jobs').put(toStored(changed));
      return changed;
    });
  }

  /** Gives a failed job other content, and queues it. If another tab was first to queue it, nothing changes. */
  async correct(id: string, changes: Partial<JobRecord>, held: HeldContent): Promise<JobRecord> {
    const content = await pack(held);
    return this.#writeMakingRoom('strict', content, async (transaction) => {
      const job = await this.#listed(transaction, id);
      if (job.state !== 'failed') return job;
      this.#refuseIfNewer(job);
      const corrected: JobRecord = { ...job, ...changes, state: 'queued', error: undefined, isCorrected: true };
      await transaction.objectStore('jobs').put(toStored(corrected));
      await transaction.objectStore('contents').delete(job.sequence);
      await transaction.objectStore('contents').delete(usesOf(job.sequence));
      await putContent(transaction, corrected, content);
      await deleteUnusedFiles(transaction);
      return corrected;
    });
  }

  async eraseHistory(): Promise<void> {
    await this.#erase((await this.list()).filter(isFinished));
  }

  /** Fails as storing a small job would, and leaves nothing behind. */
  probe(): Promise<void> {
    return this.#writeMakingRoom('relaxed', undefined, async (transaction) => {
      const contents = transaction.objectStore('contents');
      await contents.add(' '.repeat(PROBE_BYTES), PROBE_KEY);
      await contents.delete(PROBE_KEY);
    });
  }

  async #listed(transaction: Writing, id: string): Promise<JobRecord> {
    return fromStored((await transaction.objectStore('jobs').index('id').get([this.queue, id])) ?? noSuchJob(id));
  }

  #refuseIfNewer({ version }: JobRecord): void {
    if (version > this.version) throw new OposError('busy', msg('A newer release stored this job. Reload this page.'));
  }

  async #erase(jobs: readonly JobRecord[]): Promise<void> {
    const sequences = jobs.map(({ sequence }) => sequence);
    // A full store still allows a transaction that only deletes, and this one makes room for the next.
    await this.database.write('strict', async (transaction) => {
      await retire(transaction, sequences, { isContentOnly: true });
      await deleteUnusedFiles(transaction);
    });
    await this.database.write('strict', (transaction) => retire(transaction, sequences));
  }

  /** While the store is full, the older half of the origin's history gives way. A failed job may yet be wanted. */
  async #writeMakingRoom<Result>(
    durability: IDBTransactionDurability,
    content: PackedContent | undefined,
    work: (transaction: Writing) => Promise<Result>,
  ): Promise<Result> {
    for (;;) {
      try {
        return await this.database.write(durability, work);
      } catch (error) {
        if (!isFull(error) || (content && !(await couldEverFit(content)))) throw error;
        const stored = await this.database.read((transaction) => transaction.objectStore('jobs').getAll());
        const history = stored.map(fromStored).filter(({ state }) => state === 'printed' || state === 'cancelled');
        if (history.length === 0) throw error;
        await this.#erase(history.slice(0, Math.ceil(history.length / 2)));
        this.gaveWay.emit();
      }
    }
  }
}

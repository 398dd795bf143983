import { browserEnvironment, type Environment } from '../runtime/environment.ts';
import { Alarm } from '../runtime/timing.ts';
import { msg } from '../messages/message.ts';
import { OposError, toOposError } from '../model/error.ts';
import { Emitter } from '../runtime/emitter.ts';
import { JobIntake } from './job-intake.ts';
import { JobList } from './job-list.ts';
import {
  afterDecision,
  expiredError,
  expiryOf,
  headOfQueue,
  isDue,
  isFinished,
  jobError,
  noSuchJob,
  problemOf,
  type Decision,
  type JobRecord,
} from './job-record.ts';
import { isOutdated } from './job-database.ts';
import { JobStore } from './job-store.ts';
import { QUEUE_PREFIX, Tabs, type Channel } from './tabs.ts';

const PROBE_STORAGE_EVERY_MS = 2000;
/** Timers stand still while a device sleeps, so the time of day is looked at this often. */
const LOOK_FOR_EXPIRY_EVERY_MS = 5000;

/** One printer's queue and history, as every tab of the origin sees it. */
export class Spool {
  /** Fires when the jobs, the leader's report or `storageProblem` change. */
  readonly changed = new Emitter();
  readonly store: JobStore;
  readonly tabs: Tabs;
  readonly intake: JobIntake;
  /** Why not even a small job can be stored. It clears by itself. */
  storageProblem: OposError | undefined;
  readonly #list: JobList;
  readonly #environment: Environment;
  readonly #expiryAlarm: Alarm;
  #isProbing = false;
  #isWatchingExpiry = false;

  static readonly #byQueue = new Map<string, Spool>();

  /** A page has one spool for each queue. */
  static named(queue: string): Spool {
    const spool =
      Spool.#byQueue.get(queue) ??
      new Spool(new JobStore(queue), new BroadcastChannel(QUEUE_PREFIX + queue), browserEnvironment());
    Spool.#byQueue.set(queue, spool);
    return spool;
  }

  constructor(store: JobStore, channel: Channel, environment: Environment) {
    this.store = store;
    this.tabs = new Tabs(store.queue, store.version, channel, environment);
    this.intake = new JobIntake(this, environment.clock);
    this.#list = new JobList(store, () => {
      const head = headOfQueue(this.jobs);
      this.tabs.expectVersion(isDue(head) ? head?.version : undefined);
      this.changed.emit();
    });
    this.#environment = environment;
    this.#expiryAlarm = new Alarm(environment.clock);
    this.changed.on(() => void this.#watchExpiry());
    this.tabs.reportChanged.on(() => this.changed.emit());
    this.tabs.jobsChanged.on((sequences) => void this.#refreshQuietly(sequences));
    store.database.closed.on(() => {
      // A database that is made anew gives out the same sequence numbers again.
      this.intake.forgetPlans();
      void this.#refreshQuietly();
    });
    store.database.failed.on(() => void this.#probeStorage());
    store.gaveWay.on(() => new Set([this, ...Spool.#byQueue.values()]).forEach((spool) => void spool.publish()));
    void this.#refreshQuietly();
  }

  /** The jobs as they were last read, in order of arrival. */
  get jobs(): readonly JobRecord[] {
    return this.#list.jobs;
  }

  /** Finds one of `jobs`, without reading the store. */
  job(id: string): JobRecord | undefined {
    return this.#list.find(id);
  }

  /** Resolves when the job has printed. Rejects if it fails, is cancelled or becomes uncertain. */
  async untilPrinted(id: string): Promise<JobRecord> {
    for (;;) {
      let unsubscribe: (() => void) | undefined;
      const change = new Promise<void>((resolve) => (unsubscribe = this.changed.on(resolve)));
      try {
        const job = this.job(id) ?? (await this.store.find(id)) ?? noSuchJob(id);
        if (job.state === 'printed') return job;
        if (isFinished(job) || job.state === 'uncertain') throw jobError(job);
        if (this.storageProblem && isOutdated(this.storageProblem)) throw outdatedError(this.storageProblem);
        await change;
      } finally {
        unsubscribe?.();
      }
    }
  }

  /** A page that the printer already has still comes out. A job that is still being accepted is never stored. */
  async cancel(id: string): Promise<JobRecord> {
    const withdrawn = this.intake.withdraw(id);
    try {
      return await this.#change(id, (job) => (job.state === 'printed' ? {} : { state: 'cancelled' }));
    } catch (error) {
      if (withdrawn && toOposError(error).reason === 'not-found') return withdrawn;
      throw error;
    }
  }

  pause(id: string): Promise<JobRecord> {
    return this.#change(id, (job) => (isDue(job) ? { state: 'paused' } : {}));
  }

  /** Carries on with a paused or failed job. */
  resume(id: string): Promise<JobRecord> {
    return this.#change(id, ({ state }) =>
      state === 'paused' || state === 'failed' ? { state: 'queued', error: undefined, expiresAtMs: undefined } : {},
    );
  }

  /**
   * Decides about the pages in doubt of an uncertain job, which then carries on. `seen` is the job as the person saw
   * it: if other pages are in doubt by now, the decision is not about those.
   */
  settle(id: string, decision: Decision, seen?: JobRecord): Promise<JobRecord> {
    return this.#change(id, (job) =>
      seen && seen.pagesPrinted !== job.pagesPrinted ? {} : afterDecision(job, decision),
    );
  }

  async eraseHistory(): Promise<void> {
    this.intake.forgetPlans();
    await this.store.eraseHistory();
    await this.publish();
  }

  /** Reads the given jobs and any new ones, or else the whole queue. */
  refresh(sequences?: readonly number[]): Promise<readonly JobRecord[]> {
    return this.#list.refresh(sequences);
  }

  /** Tells every tab that these jobs, or any, have changed in the store. Resolves once this tab has read them. */
  publish(sequences?: readonly number[]): Promise<unknown> {
    this.tabs.announceJobs(sequences);
    return this.#refreshQuietly(sequences);
  }

  async #change(id: string, change: (job: JobRecord) => Partial<JobRecord>): Promise<JobRecord> {
    const job = await this.store.update(id, change);
    await this.publish([job.sequence]);
    return job;
  }

  /** A store that cannot be read shows as `storageProblem`. */
  #refreshQuietly(sequences?: readonly number[]): Promise<unknown> {
    return this.refresh(sequences).catch(() => {});
  }

  /** Every tab does this, since jobs also expire while no tab has a printer. */
  async #watchExpiry(): Promise<void> {
    if (this.#isWatchingExpiry) return this.#expiryAlarm.wake();
    this.#isWatchingExpiry = true;
    const isOverdue = (job: JobRecord): boolean => expiryOf(job) <= Date.now();
    const expire = (job: JobRecord): Partial<JobRecord> =>
      isOverdue(job) ? { state: 'failed', error: problemOf(expiredError()) } : {};
    for (;;) {
      const jobs = this.jobs.filter(({ version }) => version <= this.store.version);
      const waitMs = Math.min(...jobs.map(expiryOf)) - Date.now();
      if (waitMs === Infinity) break;
      const overdue = jobs.filter(isOverdue);
      const results = await Promise.allSettled(overdue.map(({ id }) => this.#change(id, expire)));
      if (results.some(({ status }) => status === 'rejected')) await this.#expiryAlarm.sleep(LOOK_FOR_EXPIRY_EVERY_MS);
      else if (waitMs > 0) await this.#expiryAlarm.sleep(Math.min(waitMs, LOOK_FOR_EXPIRY_EVERY_MS));
    }
    this.#isWatchingExpiry = false;
  }

  /** One failure may be that of one large job. The store is at fault only while a small write fails too. */
  async #probeStorage(): Promise<void> {
    if (this.#isProbing) return;
    this.#isProbing = true;
    for (;;) {
      const problem = await this.store.probe().then(() => undefined, toOposError);
      if (problem?.message !== this.storageProblem?.message) {
        this.storageProblem = problem;
        this.changed.emit();
        if (!problem) void this.#refreshQuietly();
      }
      if (!problem) break;
      await new Alarm(this.#environment.clock).sleep(PROBE_STORAGE_EVERY_MS);
    }
    this.#isProbing = false;
  }
}

/** This page can no longer follow a stored job, but the newer release prints it. */
function outdatedError({ wording, cause }: OposError): OposError {
  const words = msg('{advice} The job is kept: do not send it again.', { advice: wording });
  return new OposError('storage', words, { cause, outcome: 'uncertain' });
}

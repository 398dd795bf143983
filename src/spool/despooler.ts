import type { Environment } from '../link/environment.ts';
import type { Link } from '../link/link.ts';
import { Alarm, endsWithin } from '../link/timing.ts';
import { toOposError } from '../model/error.ts';
import { headOfQueue, isFinished, type JobRecord } from './job-record.ts';
import { JobRunner } from './job-runner.ts';
import { reportOn } from './printer-report.ts';
import type { Spool } from './spool.ts';

/** A tab may store a job and die before it tells anyone, so the queue is also looked at now and then. */
const LOOK_AGAIN_MS = 3000;
const RETRY_MS = 500;
/** The link waits far longer for a printer that may be busy, but a person should not be left to wonder. */
const SILENCE_MS = 3000;
/** With a queue's name, the lock of the tab that works on it. */
export const QUEUE_LOCK_PREFIX = 'sato-printer:spool:';

/** Feeds a spool to a printer. Of all the tabs that have one for a queue, one works and the others stand by. */
export class Despooler {
  readonly #spool: Spool;
  readonly #link: Link;
  readonly #environment: Environment;
  readonly #stopping = new AbortController();
  readonly #alarm: Alarm;
  readonly #done: Promise<void>;
  /** A job that was passed while paused keeps its runner, which may be following a page that the printer holds. */
  readonly #runners = new Map<string, JobRunner>();
  #runner: JobRunner | undefined;
  #hasNews = false;

  constructor(spool: Spool, link: Link, environment: Environment) {
    this.#spool = spool;
    this.#link = link;
    this.#environment = environment;
    this.#alarm = new Alarm(environment.clock);
    this.#done = this.#serve().catch((error: unknown) => this.#showUntilStopped(error));
  }

  /** Hands the queue and the printer on, once the page or the job in hand is out or held up. */
  stop(after: 'page' | 'job'): Promise<void> {
    this.#stopping.abort();
    if (after === 'page') this.#runner?.stop();
    this.#wake();
    return this.#done;
  }

  async #serve(): Promise<void> {
    const { signal } = this.#stopping;
    const link = this.#link;
    const release = await this.#environment.locks.acquire(QUEUE_LOCK_PREFIX + this.#spool.store.queue, signal);
    if (!release) return;
    const subscriptions = [
      link.changed.on(() => {
        this.#spool.share(reportOn(link));
        this.#wake();
      }),
      this.#spool.changed.on(() => this.#heedSpool()),
    ];
    try {
      this.#spool.share({ state: (await link.isClaimedElsewhere()) ? 'in-use' : 'connecting' });
      await link.claim(Infinity, signal);
      await link.check().catch(() => {});
      while (!signal.aborted) await this.#step();
      await link.release();
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe();
      this.#spool.share(undefined);
      release();
    }
  }

  async #showUntilStopped(error: unknown): Promise<void> {
    const { signal } = this.#stopping;
    if (signal.aborted) return;
    const stopped = new Promise((resolve) => signal.addEventListener('abort', resolve));
    this.#shareTrouble(error);
    await stopped;
    this.#spool.share(undefined);
  }

  async #step(): Promise<void> {
    this.#hasNews = false;
    let restMs = LOOK_AGAIN_MS;
    try {
      const record = headOfQueue(await this.#spool.refresh());
      this.#spool.share(reportOn(this.#link));
      const isDue = record?.state === 'queued' || record?.state === 'printing';
      // With no printer the job waits, while the link reconnects by itself.
      if (isDue && this.#link.status && !this.#stopping.signal.aborted) {
        this.#runner = this.#runnerFor(record);
        if (await this.#whileListening(this.#runner.run(record, this.#spool.takePlan(record.id)))) {
          this.#runners.delete(record.id);
          this.#runner = undefined;
          return;
        }
        this.#hasNews = false;
        restMs = RETRY_MS;
      }
    } catch (error) {
      // The job in hand was cancelled and erased.
      if (toOposError(error).reason === 'not-found') return;
      this.#shareTrouble(error);
      this.#hasNews = false;
    }
    if (!this.#hasNews && !this.#stopping.signal.aborted) await this.#alarm.sleep(restMs);
  }

  #runnerFor({ id }: JobRecord): JobRunner {
    const spool = this.#spool;
    for (const kept of this.#runners.keys()) {
      if (!spool.jobs.some((job) => job.id === kept && !isFinished(job))) this.#runners.delete(kept);
    }
    const runner = this.#runners.get(id) ?? new JobRunner(id, this.#link, spool.store, () => spool.announce());
    this.#runners.set(id, runner);
    return runner;
  }

  async #whileListening(run: Promise<boolean>): Promise<boolean> {
    const link = this.#link;
    let hasReplied = false;
    let isSilent = false;
    const stopListening = link.wire.on((kind) => {
      if (kind !== 'reply') return;
      if (isSilent) this.#spool.share(reportOn(link));
      [hasReplied, isSilent] = [true, false];
    });
    while (!(await endsWithin(this.#environment.clock, SILENCE_MS, run))) {
      [hasReplied, isSilent] = [false, !hasReplied];
      if (isSilent && link.status) this.#spool.share({ state: 'waiting', model: link.identity?.model });
    }
    stopListening();
    return run;
  }

  #heedSpool(): void {
    const state = this.#spool.jobs.find(({ id }) => id === this.#runner?.id)?.state;
    if (state === 'paused' || state === 'cancelled') this.#runner?.stop();
    this.#wake();
  }

  #wake(): void {
    this.#hasNews = true;
    this.#alarm.wake();
  }

  #shareTrouble(error: unknown): void {
    const { reason, message } = toOposError(error);
    this.#spool.share({ state: 'fault', model: this.#link.identity?.model, problem: { reason, message } });
  }
}

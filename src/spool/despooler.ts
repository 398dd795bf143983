import type { Environment } from '../runtime/environment.ts';
import type { Link } from '../link/link.ts';
import { Alarm, endsWithin } from '../runtime/timing.ts';
import { toOposError } from '../model/error.ts';
import { headOfQueue, isDue, isBegun, isFinished, problemOf, type JobRecord } from './job-record.ts';
import { JobRunner } from './job-runner.ts';
import { reportOn } from './printer-report.ts';
import type { Spool } from './spool.ts';

/** A tab may change a job and die before it tells anyone, so the whole queue is also read now and then. */
const LOOK_AGAIN_MS = 3000;
const RETRY_MS = 500;
/** The link waits far longer for a printer that may be busy, but a person should not be left to wonder. */
const SILENCE_MS = 3000;

/** Feeds a spool to a printer. Of all the tabs that have one for a queue, the leader's works and the others stand by. */
export class Despooler {
  readonly #spool: Spool;
  readonly #link: Link;
  readonly #environment: Environment;
  readonly #isHeldByPage: () => boolean;
  readonly #stopping = new AbortController();
  readonly #alarm: Alarm;
  readonly #done: Promise<void>;
  /** The runners, by job id. A paused job keeps its own, which may be following a page that the printer holds. */
  readonly #runners = new Map<string, JobRunner>();
  #runner: JobRunner | undefined;
  #hasNews = false;
  #readAllAtMs = -Infinity;

  /** While `isHeldByPage`, the page makes calls of its own on the link, so the printer is not handed to a newer tab. */
  constructor(spool: Spool, link: Link, environment: Environment, isHeldByPage = () => false) {
    this.#isHeldByPage = isHeldByPage;
    this.#spool = spool;
    this.#link = link;
    this.#environment = environment;
    this.#alarm = new Alarm(environment.clock);
    this.#done = this.#serve().catch((error: unknown) => this.#showUntilStopped(error));
  }

  /** Hands the queue and the printer on, once the page or the job in hand is out or held up. */
  stop(after: 'page' | 'job'): Promise<void> {
    this.#stopping.abort();
    if (after === 'page' || this.#link.waitingFor) this.#runner?.stop();
    this.#wake();
    return this.#done;
  }

  async #serve(): Promise<void> {
    const { signal } = this.#stopping;
    const { tabs } = this.#spool;
    while (!signal.aborted) {
      const release = await tabs.lead(signal);
      if (!release) return;
      try {
        if (!tabs.isNewerTabWaiting) await this.#lead();
      } finally {
        release();
      }
      // A newer tab wants the lock, and this one gets in line behind it.
      await new Alarm(this.#environment.clock).sleep(RETRY_MS, signal);
    }
  }

  async #lead(): Promise<void> {
    const { signal } = this.#stopping;
    const { tabs } = this.#spool;
    const link = this.#link;
    const subscriptions = [
      link.changed.on(() => this.#onLinkChange()),
      this.#spool.changed.on(() => this.#onSpoolChange()),
      tabs.carryOnAsked.on(() => link.carryOn()),
      tabs.newerTabAsked.on(() => this.#wake()),
    ];
    try {
      tabs.share({ state: (await link.isClaimedElsewhere()) ? 'in-use' : 'connecting' });
      await link.claim(Infinity, signal);
      await link.check(signal).catch(() => {});
      while (!signal.aborted && !this.#mustMakeWay()) await this.#step();
      await link.release();
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe();
      this.#runners.clear();
      this.#runner = undefined;
      tabs.share(undefined);
    }
  }

  /** A newer release takes over between jobs, when no page is left for this tab to follow. */
  #mustMakeWay(): boolean {
    const spool = this.#spool;
    const isInHand = (job: JobRecord | undefined): boolean =>
      job !== undefined && (isDue(job) ? isBegun(job) : job.state === 'paused' && job.pagesInDoubt > 0);
    const isBusy = [...this.#runners.keys()].some((id) => isInHand(spool.job(id)));
    return spool.tabs.isNewerTabWaiting && !isBusy && !this.#isHeldByPage();
  }

  /** The job whose turn it is was stored by a newer release. */
  #isStuck(): boolean {
    const head = headOfQueue(this.#spool.jobs);
    return head !== undefined && isDue(head) && head.version > this.#spool.store.version;
  }

  #shareReport(): void {
    const report = reportOn(this.#link);
    const isStuck = report.state === 'ready' && this.#isStuck();
    this.#spool.tabs.share(isStuck ? { state: 'waiting', model: report.model, waitingFor: 'newer-job' } : report);
  }

  async #showUntilStopped(error: unknown): Promise<void> {
    const { signal } = this.#stopping;
    if (signal.aborted) return;
    const stopped = new Promise((resolve) => signal.addEventListener('abort', resolve));
    this.#shareTrouble(error);
    await stopped;
    this.#spool.tabs.share(undefined);
  }

  /** Prints the job whose turn it is, or else waits for a change. */
  async #step(): Promise<void> {
    const link = this.#link;
    this.#hasNews = false;
    let restMs = LOOK_AGAIN_MS;
    try {
      const job = await this.#readHeadOfQueue();
      this.#shareReport();
      if (isDue(job)) link.noteActivity();
      // With no printer the job waits, while the link reconnects by itself.
      if (job && isDue(job) && !this.#isStuck() && link.status && !this.#stopping.signal.aborted) {
        if (await this.#run(job)) return;
        // The run's own writes count as news, and must not start it again at once.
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

  async #readHeadOfQueue(): Promise<JobRecord | undefined> {
    const spool = this.#spool;
    const nowMs = this.#environment.clock.nowMs();
    if (nowMs - this.#readAllAtMs < LOOK_AGAIN_MS) {
      const head = headOfQueue(spool.jobs);
      return headOfQueue(await spool.refresh(head ? [head.sequence] : []));
    }
    const before = spool.jobs;
    const jobs = await spool.refresh();
    this.#readAllAtMs = nowMs;
    // What this tab had not been told of, the others have not either.
    if (jobs !== before) spool.tabs.announceJobs();
    return headOfQueue(jobs);
  }

  /** Resolves true once the job has come to rest. */
  async #run(job: JobRecord): Promise<boolean> {
    const spool = this.#spool;
    for (const id of this.#runners.keys()) {
      const other = spool.job(id);
      if (!other || isFinished(other)) this.#runners.delete(id);
    }
    const runner = this.#runners.get(job.id) ?? new JobRunner(job.id, this.#link, spool, this.#environment.clock);
    this.#runners.set(job.id, runner);
    this.#runner = runner;
    const running = runner.run(job);
    // A printer that is never asked is always silent.
    if (this.#link.settings.confirmation !== 'time') await this.#showSilenceDuring(running);
    if (!(await running)) return false;
    this.#runners.delete(job.id);
    this.#runner = undefined;
    return true;
  }

  async #showSilenceDuring(running: Promise<unknown>): Promise<void> {
    const link = this.#link;
    const { tabs } = this.#spool;
    let hasReplied = false;
    let isSilent = false;
    const stopListening = link.wire.on((kind) => {
      if (kind !== 'reply') return;
      if (isSilent) tabs.share(reportOn(link));
      hasReplied = true;
      isSilent = false;
    });
    while (!(await endsWithin(this.#environment.clock, SILENCE_MS, running))) {
      isSilent = !hasReplied;
      hasReplied = false;
      if (isSilent && link.status) tabs.share({ state: 'waiting', model: link.identity?.model });
    }
    stopListening();
  }

  #onLinkChange(): void {
    this.#shareReport();
    // A job that is being seen out must not keep the printer while it waits for a person.
    if (this.#stopping.signal.aborted && this.#link.waitingFor) this.#runner?.stop();
    this.#wake();
  }

  #onSpoolChange(): void {
    const state = this.#runner && this.#spool.job(this.#runner.id)?.state;
    if (state === 'paused' || state === 'cancelled' || state === 'failed') this.#runner?.stop();
    this.#wake();
  }

  #wake(): void {
    this.#hasNews = true;
    this.#alarm.wake();
  }

  #shareTrouble(error: unknown): void {
    this.#spool.tabs.share({
      state: 'fault',
      model: this.#link.identity?.model,
      problem: problemOf(toOposError(error)),
    });
  }
}

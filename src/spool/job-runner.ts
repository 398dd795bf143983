import { Delivery, type PageSource } from '../link/delivery/delivery.ts';
import { isConnectionFailure, linkError } from '../link/errors.ts';
import type { Link } from '../link/link.ts';
import type { Clock } from '../model/clock.ts';
import { toOposError, type OposError } from '../model/error.ts';
import { encodePlan } from '../print/encode.ts';
import { Emitter } from '../runtime/emitter.ts';
import { endsWithin } from '../runtime/timing.ts';
import { planJob, renderOptionsOf } from './job-plan.ts';
import { expiredError, expiryOf, isBegun, isDue, pagesSent, problemOf, type JobRecord } from './job-record.ts';
import type { Spool } from './spool.ts';

/** Faults of the printer pass, so a job waits through them. */
const PRINTER_FAULTS = ['cover-open', 'paper-out', 'overheated', 'label-not-found', 'cutter-jam', 'printer-error'];

/** How long a job that has been stopped waits for a page that is still being laid out. */
const STOP_PATIENCE_MS = 500;

/** Prints one stored job, and keeps its record true: a page is written down as in doubt before it is set going. */
export class JobRunner {
  readonly id: string;
  readonly #link: Link;
  readonly #spool: Spool;
  readonly #clock: Clock;
  readonly #stopped = new Emitter();
  #delivery: Delivery | undefined;
  #mayHaveStrips = false;
  #isStopped = false;

  constructor(id: string, link: Link, spool: Spool, clock: Clock) {
    this.#clock = clock;
    this.id = id;
    this.#link = link;
    this.#spool = spool;
  }

  /** Stops the job once the page in hand is out. */
  stop(): void {
    this.#isStopped = true;
    if (this.#delivery) this.#delivery.isStopped = true;
    this.#stopped.emit();
  }

  /** Goes as far as the printer allows. Resolves false if the job has yet to come to rest, and must be run again. */
  async run(job: JobRecord): Promise<boolean> {
    this.#isStopped = false;
    try {
      this.#delivery ??= await this.#unlessStopped(this.#prepare(job));
      this.#delivery.isStopped = this.#isStopped;
      await this.#link.print(this.#delivery);
    } catch (error) {
      return this.#recordFailure(toOposError(error));
    }
    await this.#update(() => ({ ...this.#progress(), state: 'printed' }));
    return true;
  }

  async #prepare(job: JobRecord): Promise<Delivery> {
    const { intake, store } = this.#spool;
    const { settings, identity } = this.#link;
    const options = (pagesSent(job) > 0 && job.layout) || renderOptionsOf(settings, identity?.model);
    const { plan, setup, summary } =
      intake.takePlan(job, options) ?? (await planJob(await store.content(job), options, job.copies));
    return new Delivery(
      this.#watched((skipPages) => encodePlan(plan, setup, skipPages)),
      {
        resume: this.#mayTrustHandover(job) ? job : { ...job, id: undefined },
        beforePrint: (pagesInDoubt) =>
          this.#update((stored) => {
            // Another tab may have paused or cancelled it a moment ago.
            if (!isDue(stored)) throw linkError('cancelled');
            if (expiryOf(stored) <= Date.now()) throw expiredError();
            const begun = { layout: options, state: 'printing', expiresAtMs: undefined } as const;
            return { ...summary, ...this.#progress(), pagesInDoubt, ...begun, mayHaveStrips: this.#mayHaveStrips };
          }),
        // If this write is lost, the page only stays in doubt.
        onProgress: () => void this.#update(() => this.#progress(), 'relaxed').catch(() => {}),
      },
    );
  }

  /**
   * A tab that closes leaves a note, under the job's id, of what it last saw of a page in doubt. The note is out of date
   * if 0.1.0 or 0.2.0 has had the printer since, because those leave it in place whatever they print or see.
   */
  #mayTrustHandover(job: JobRecord): boolean {
    const { tabs, jobs } = this.#spool;
    const wasPassed = jobs.some((other) => other.sequence > job.sequence && isBegun(other));
    return job.pagesInDoubt === 0 || !(wasPassed || tabs.hasEarlyReleaseLed);
  }

  #watched(source: PageSource): PageSource {
    return (skipPages) => {
      const pages = source(skipPages);
      return {
        next: async () => {
          const result = await this.#unlessStopped(pages.next());
          this.#mayHaveStrips ||= Boolean(result.value?.inStrips);
          return result;
        },
      };
    };
  }

  /** Layout can hang, as when a page removes the frame that it runs in. Stopping the job must still free the queue. */
  #unlessStopped<Result>(layout: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const giveUpSoon = async (): Promise<void> => {
        stopListening();
        if (!(await endsWithin(this.#clock, STOP_PATIENCE_MS, layout))) reject(linkError('cancelled'));
      };
      const stopListening = this.#stopped.on(() => void giveUpSoon());
      if (this.#isStopped) void giveUpSoon();
      void layout.then(resolve, reject).finally(stopListening);
    });
  }

  async #recordFailure(error: OposError): Promise<boolean> {
    const { reason } = error;
    if (reason === 'storage') throw error;
    const isUncertain = this.#delivery?.isUncertain;
    const willPass = reason === 'cancelled' || isConnectionFailure(error) || PRINTER_FAULTS.includes(reason);
    if (willPass && !isUncertain) {
      // A fault may have come between recording a page and sending it, and then the page is in no doubt.
      await this.#update(() => this.#progress(), 'relaxed');
      return false;
    }
    await this.#update(({ state }) =>
      state === 'cancelled'
        ? this.#progress()
        : { ...this.#progress(), state: isUncertain ? 'uncertain' : 'failed', error: problemOf(error) },
    );
    return true;
  }

  #progress(): Partial<JobRecord> {
    if (!this.#delivery) return {};
    const { pagesPrinted, pagesInDoubt, isConfirmed } = this.#delivery;
    return { pagesPrinted, pagesInDoubt, ...(!isConfirmed && { isUnconfirmed: true }) };
  }

  async #update(change: (job: JobRecord) => Partial<JobRecord>, durability?: IDBTransactionDurability): Promise<void> {
    const { sequence } = await this.#spool.store.update(this.id, change, durability);
    void this.#spool.publish([sequence]);
  }
}

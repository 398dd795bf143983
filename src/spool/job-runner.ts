import { Delivery } from '../link/delivery/delivery.ts';
import { isConnectionFailure, linkError } from '../link/errors.ts';
import type { Link } from '../link/link.ts';
import { toOposError, type OposError } from '../model/error.ts';
import { encodePlan } from '../print/encode.ts';
import { planJob, renderOptionsOf } from './job-plan.ts';
import { expiredError, expiryOf, isDue, pagesSent, problemOf, type JobRecord } from './job-record.ts';
import type { Spool } from './spool.ts';

/** Faults of the printer pass, so a job waits through them. */
const PRINTER_FAULTS = ['cover-open', 'paper-out', 'overheated', 'label-not-found', 'cutter-jam', 'printer-error'];

/** Prints one stored job, and keeps its record true: a page is written down as in doubt before it is set going. */
export class JobRunner {
  readonly id: string;
  readonly #link: Link;
  readonly #spool: Spool;
  #delivery: Delivery | undefined;
  #isStopped = false;

  constructor(id: string, link: Link, spool: Spool) {
    this.id = id;
    this.#link = link;
    this.#spool = spool;
  }

  /** At the next page boundary. */
  stop(): void {
    this.#isStopped = true;
    if (this.#delivery) this.#delivery.isStopped = true;
  }

  /** Goes as far as the printer allows. Resolves false if the job has yet to come to rest, and must be run again. */
  async run(job: JobRecord): Promise<boolean> {
    this.#isStopped = false;
    try {
      this.#delivery ??= await this.#prepare(job);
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
    return new Delivery((skipPages) => encodePlan(plan, setup, skipPages), {
      resume: job,
      beforePrint: (pagesInDoubt) =>
        this.#update((stored) => {
          // Another tab may have paused or cancelled it a moment ago.
          if (!isDue(stored)) throw linkError('cancelled');
          if (expiryOf(stored) <= Date.now()) throw expiredError();
          const begun = { layout: options, state: 'printing', expiresAtMs: undefined } as const;
          return { ...summary, ...this.#progress(), pagesInDoubt, ...begun };
        }),
      // If this write is lost, the page only stays in doubt.
      onProgress: () => void this.#update(() => this.#progress(), 'relaxed').catch(() => {}),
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

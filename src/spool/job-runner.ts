import { planContent } from '../print/content.ts';
import { setupFor, type RenderOptions } from '../print/setup.ts';
import { isConnectionFailure, linkError } from '../link/errors.ts';
import { Delivery } from '../link/delivery.ts';
import type { Link } from '../link/link.ts';
import { toOposError, type OposError } from '../model/error.ts';
import { encodePlan } from '../print/encode.ts';
import { countPages, type Plan } from '../print/plan.ts';
import type { JobRecord } from './job-record.ts';
import type { JobStore } from './job-store.ts';

/** Faults of the printer pass, so a job waits through them. */
const PRINTER_FAULTS = ['cover-open', 'paper-out', 'overheated', 'label-not-found', 'cutter-jam', 'printer-error'];

export interface Planned {
  readonly layout: RenderOptions;
  readonly plan: Plan;
}

export function layoutOf({ settings, identity }: Pick<Link, 'settings' | 'identity'>): RenderOptions {
  const { media, cutter, rendering } = settings;
  return { model: identity?.model ?? settings.model, media, cutter, rendering };
}

/** Prints one stored job, and keeps its record true: a page is written down as in doubt before it is set going. */
export class JobRunner {
  readonly id: string;
  readonly #link: Link;
  readonly #store: JobStore;
  readonly #onStored: () => void;
  #job: Delivery | undefined;
  #isStopped = false;

  constructor(id: string, link: Link, store: JobStore, onStored: () => void) {
    this.id = id;
    this.#link = link;
    this.#store = store;
    this.#onStored = onStored;
  }

  /** At the next page boundary. */
  stop(): void {
    this.#isStopped = true;
    if (this.#job) this.#job.isStopped = true;
  }

  /** Goes as far as the printer allows. Resolves false if the job has yet to come to rest, and must be run again. */
  async run(record: JobRecord, atHand: Planned | undefined): Promise<boolean> {
    this.#isStopped = false;
    try {
      const job = (this.#job ??= await this.#prepare(record, atHand));
      job.isStopped = this.#isStopped;
      await this.#link.print(job);
    } catch (error) {
      return this.#recordFailure(toOposError(error));
    }
    await this.#update(() => ({ ...this.#progress(), state: 'printed' }));
    return true;
  }

  async #prepare(record: JobRecord, atHand: Planned | undefined): Promise<Delivery> {
    const isBegun = record.pagesPrinted + record.pagesInDoubt > 0;
    const layout = (isBegun && record.layout) || layoutOf(this.#link);
    const setup = setupFor(layout);
    let plan = JSON.stringify(atHand?.layout) === JSON.stringify(layout) ? atHand?.plan : undefined;
    if (!plan) {
      ({ plan } = await planContent(await this.#store.content(record), setup, record.copies));
    }
    const pageCount = countPages(plan);
    return new Delivery((skipPages) => encodePlan(plan, setup, skipPages), {
      resume: record,
      beforePrint: (pagesInDoubt) =>
        this.#update(({ state }) => {
          // Another tab may have paused or cancelled it a moment ago.
          if (state !== 'queued' && state !== 'printing') throw linkError('cancelled');
          return { ...this.#progress(), pagesInDoubt, pageCount, layout, state: 'printing' };
        }),
      // If this write is lost, the page only stays in doubt.
      onProgress: () => void this.#update(() => this.#progress(), 'relaxed').catch(() => {}),
    });
  }

  async #recordFailure(error: OposError): Promise<boolean> {
    const { reason, message } = error;
    if (reason === 'storage') throw error;
    const isUncertain = this.#job?.watch?.verdict === 'uncertain';
    const willPass = reason === 'cancelled' || isConnectionFailure(error) || PRINTER_FAULTS.includes(reason);
    if (willPass && !isUncertain) {
      // A fault may have come between recording a page and sending it, and then the page is in no doubt.
      await this.#update(() => this.#progress(), 'relaxed');
      return false;
    }
    await this.#update(({ state }) =>
      state === 'cancelled'
        ? {}
        : { ...this.#progress(), state: isUncertain ? 'uncertain' : 'failed', error: { reason, message } },
    );
    return true;
  }

  #progress(): Partial<JobRecord> {
    const job = this.#job;
    return job ? { pagesPrinted: job.pagesPrinted, pagesInDoubt: job.watch?.copies ?? 0 } : {};
  }

  async #update(change: (job: JobRecord) => Partial<JobRecord>, durability?: IDBTransactionDurability): Promise<void> {
    await this.#store.update(this.id, change, durability);
    this.#onStored();
  }
}

import { msg } from '../messages/message.ts';
import type { Clock } from '../model/clock.ts';
import { invalid, misuse, OposError, shown } from '../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../model/limits.ts';
import type { RenderOptions } from '../model/setup.ts';
import { holdContent, type Content, type HeldContent } from '../print/content.ts';
import { planJob, type JobPlan } from './job-plan.ts';
import { isBegun, isDue, isFinished, jobError, noSuchJob, pagesSent, type JobRecord } from './job-record.ts';
import type { NewJob } from './job-store.ts';
import type { Spool } from './spool.ts';
import { isPlain, PLAIN_VERSION } from './stored-job.ts';
import { PATIENCE_MS, SubmissionLine } from './submission-line.ts';

export const MAX_WAITING_JOBS = 1000;
export const KEPT_FINISHED_JOBS = 100;
const KEPT_PLANS = 4;
const MAX_NAME_CHARS = 200;

export interface PrintOptions {
  /** A second job with the same id does not print: it shares the fate of the first, unless that failed. */
  readonly id?: string;
  readonly copies?: number;
  /** Shown to people. The id, if one is given, when absent. */
  readonly title?: string;
  /** A job that has not begun by then fails with the reason `expired`, and can be retried. */
  readonly expiresAfterMs?: number;
}

export interface ReprintOptions {
  /** The label or page to start at, counted from 1 through all the copies. */
  readonly firstPage?: number;
}

/** Marks a job that more than one page may come to submit, such as one that was left behind by a page that closed. */
export interface Handover {
  /** The first page to submit it stores the job, and the others change nothing. It is the job's id, if that has none. */
  readonly id: string;
  /** When printing was first asked for, which `expiresAfterMs` counts from. Milliseconds since 1970. */
  readonly askedAtMs: number;
}

/** What a job is checked against. It is a promise while the printer's settings are still being read. */
export type PendingRenderOptions = RenderOptions | Promise<RenderOptions>;

type JobFields = Pick<JobRecord, 'id' | 'copies' | 'title'> & Partial<NewJob>;

/** A job that has been submitted, and is not yet stored. */
interface Submission {
  readonly fields: JobFields;
  withdraw(error: OposError): void;
}

const NOTHING_PRINTED = { pagesPrinted: 0, pagesInDoubt: 0 };

function checkCount(name: string, value: number, max: number): void {
  if (Number.isInteger(value) && value >= 1 && value <= max) return;
  misuse(`${name} must be a whole number from 1 to ${max}, not ${shown(value)}.`);
}

function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');
}

function checkOptions(options: PrintOptions, handover?: Handover): JobFields {
  const { id = handover?.id ?? randomId(), copies = 1, title = options.id ?? '', expiresAfterMs = Infinity } = options;
  if (typeof id !== 'string' || id === '' || id.length > MAX_NAME_CHARS) {
    misuse(`id must be a string of 1 to ${MAX_NAME_CHARS} characters.`);
  }
  checkCount('copies', copies, MAX_LABELS_PER_JOB);
  if (typeof expiresAfterMs !== 'number' || !(expiresAfterMs >= 0)) {
    misuse(`expiresAfterMs must be a number from 0 up, not ${shown(expiresAfterMs)}.`);
  }
  const expiresAtMs = expiresAfterMs === Infinity ? undefined : (handover?.askedAtMs ?? Date.now()) + expiresAfterMs;
  return { id, copies, title: String(title).slice(0, MAX_NAME_CHARS), expiresAtMs, handoverId: handover?.id };
}

/** Checks new jobs against the paper, and stores them. */
export class JobIntake {
  readonly #spool: Spool;
  readonly #line: SubmissionLine;
  readonly #submissions = new Set<Submission>();
  /** The plans that the latest jobs were checked with, by sequence number. They need not be made again to print. */
  readonly #plans = new Map<number, JobPlan>();

  constructor(spool: Spool, clock: Clock) {
    this.#spool = spool;
    this.#line = new SubmissionLine(clock);
  }

  /** Resolves once the job is safely stored. The content is copied during the call. */
  async submit(
    content: Content,
    options: PrintOptions,
    renderOptions: PendingRenderOptions,
    handover?: Handover,
  ): Promise<JobRecord> {
    const fields = checkOptions(options, handover);
    const isNamed = options.id !== undefined || handover !== undefined;
    const holding = holdContent(content);
    const submission: Submission = { fields, withdraw: () => {} };
    const withdrawn = new Promise<never>((_resolve, reject) => (submission.withdraw = reject));
    const unlessWithdrawn = <Result>(work: Promise<Result>): Promise<Result> => Promise.race([withdrawn, work]);
    // They are awaited only in the job's turn, and not at all for a repeated id.
    for (const promise of [holding, withdrawn]) promise.catch(() => {});
    this.#submissions.add(submission);

    const accepting = this.#line.run(async (giveWayAfter) => {
      const known = isNamed ? await this.#spool.store.find(fields.id) : undefined;
      const isSameCall = handover !== undefined && known?.handoverId === handover.id;
      if (known && (isSameCall || !(await this.#canCorrect(known)))) return known;

      giveWayAfter(PATIENCE_MS.capture, unlessWithdrawn(holding));
      const begun = known && pagesSent(known) > 0 ? known : undefined;
      // The rest of a job that has begun must match its first pages, in date and in paper.
      const held = { ...(await unlessWithdrawn(holding)), ...(begun && { acceptedAtMs: begun.createdAtMs }) };
      const onDownload = (download: Promise<unknown>): void =>
        giveWayAfter(PATIENCE_MS.download, unlessWithdrawn(download));
      const plan = await unlessWithdrawn(
        planJob(held, begun?.layout ?? (await renderOptions), fields.copies, onDownload),
      );
      const job = await (known ? this.#correct(known, fields, held, plan) : this.#add(fields, held, plan));
      // A cancel that came while the job was being stored may not have found it.
      return unlessWithdrawn(Promise.resolve(job)).catch(() => this.#spool.cancel(job.id));
    });
    return accepting.finally(() => this.#submissions.delete(submission));
  }

  /** Ends the copying and planning of any job with this id. Gives the record that it would have had. */
  withdraw(id: string): JobRecord | undefined {
    let record: JobRecord | undefined;
    for (const { fields, withdraw } of this.#submissions) {
      if (fields.id !== id) continue;
      const { queue, version } = this.#spool.store;
      const place = { queue, version, sequence: 0, createdAtMs: Date.now() };
      record = { ...fields, ...place, ...NOTHING_PRINTED, pageCount: 0, state: 'cancelled' };
      withdraw(jobError(record));
    }
    return record;
  }

  /** A new job with the content of an old one, and so with its dates and counter numbers. */
  reprint(id: string, { firstPage }: ReprintOptions, renderOptions: PendingRenderOptions): Promise<JobRecord> {
    return this.#line.run(async () => {
      const old = (await this.#spool.store.find(id)) ?? noSuchJob(id);
      return this.#add(...(await this.#planAgain(old, firstPage, renderOptions)));
    });
  }

  /** Like `reprint`, for a job of any queue. If `id` is given and known, nothing is added. */
  repeat(
    old: JobRecord,
    { firstPage, id }: ReprintOptions & { id?: string },
    renderOptions: PendingRenderOptions,
  ): Promise<JobRecord> {
    return this.#line.run(async () => {
      const [fields, held, plan] = await this.#planAgain(old, firstPage, renderOptions);
      return this.#add({ ...fields, id: id ?? fields.id }, held, plan);
    });
  }

  /** Cancels a job that waits in another queue, and queues it here. One that has begun by then is left where it is. */
  takeOver(from: Spool, old: JobRecord, renderOptions: PendingRenderOptions): Promise<JobRecord> {
    return this.#line.run(async () => {
      const again = await this.#planAgain(old, old.firstPage, renderOptions);
      await from.store.update(old.id, (job) => {
        if (isFinished(job) || isBegun(job)) invalid(msg('The job is no longer waiting, so it was not moved.'));
        return { state: 'cancelled' };
      });
      await from.publish([old.sequence]);
      return this.#add(...again);
    });
  }

  /** The plan of a job that was accepted a moment ago, if it was made for these options. */
  takePlan({ sequence, isCorrected }: JobRecord, options: RenderOptions): JobPlan | undefined {
    const plan = this.#plans.get(sequence);
    this.#plans.delete(sequence);
    // Another tab may have replaced the content since.
    return !isCorrected && JSON.stringify(plan?.options) === JSON.stringify(options) ? plan : undefined;
  }

  forgetPlans(): void {
    this.#plans.clear();
  }

  async #planAgain(
    old: JobRecord,
    firstPage = 1,
    renderOptions: PendingRenderOptions,
  ): Promise<[JobFields, HeldContent, JobPlan]> {
    checkCount('firstPage', firstPage, Math.max(1, old.pageCount));
    const [held, current] = await Promise.all([this.#spool.store.content(old), renderOptions]);
    const options = { ...current, model: current.model ?? old.layout?.model };
    const plan = await planJob(held, options, old.copies);
    const fields = { id: randomId(), copies: old.copies, title: old.title };
    if (firstPage === 1) return [fields, held, plan];

    if (plan.summary.pageCount !== old.pageCount) {
      invalid(msg('The paper has changed, so the pages are no longer the same. Print the job again from its start.'));
    }
    return [{ ...fields, firstPage, pagesPrinted: firstPage - 1, layout: options.model && options }, held, plan];
  }

  /** A failed job that has left the history keeps its fate. */
  async #canCorrect({ state, id, sequence }: JobRecord): Promise<boolean> {
    return state === 'failed' && (await this.#spool.refresh([sequence])).some((job) => job.id === id);
  }

  /** A tab of an earlier release would print a plain job ahead of one that it cannot see, so none is put behind one. */
  #versionFor(held: HeldContent, fields: JobFields): number {
    const { jobs, store } = this.#spool;
    const isBehindNewer = jobs.some((job) => isDue(job) && job.version > PLAIN_VERSION);
    return isBehindNewer || !isPlain(held, fields) ? store.version : PLAIN_VERSION;
  }

  async #correct(failed: JobRecord, fields: JobFields, held: HeldContent, { summary }: JobPlan): Promise<JobRecord> {
    if (summary.pageCount < pagesSent(failed)) {
      misuse(`Job "${failed.id}" has printed more pages than this content has. Print it under a new id.`);
    }
    const version = this.#versionFor(held, fields);
    const job = await this.#spool.store.correct(failed.id, { ...fields, ...summary, version }, held);
    await this.#spool.publish([job.sequence]);
    return job;
  }

  async #add(fields: JobFields, held: HeldContent, plan: JobPlan): Promise<JobRecord> {
    const spool = this.#spool;
    const jobs = await spool.refresh([]);
    const finished = jobs.filter(isFinished);
    if (jobs.length - finished.length >= MAX_WAITING_JOBS) {
      const words = msg('{count} jobs are waiting. Connect the printer, or cancel some.', { count: MAX_WAITING_JOBS });
      throw new OposError('busy', words);
    }
    const retiring = finished.slice(0, 1 - KEPT_FINISHED_JOBS).map(({ sequence }) => sequence);
    const start = { state: 'queued', createdAtMs: Date.now(), version: this.#versionFor(held, fields) } as const;
    const record = { ...start, ...NOTHING_PRINTED, ...fields, ...plan.summary };
    const { job, isNew } = await spool.store.add(record, held, retiring);
    // Another tab may have been first with this id, and other content.
    if (isNew) this.#plans.set(job.sequence, plan);
    for (const older of [...this.#plans.keys()].slice(0, -KEPT_PLANS)) this.#plans.delete(older);
    void spool.publish([job.sequence, ...retiring]);
    return job;
  }
}

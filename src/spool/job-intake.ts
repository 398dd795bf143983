import type { Clock } from '../model/clock.ts';
import { invalid, misuse, OposError, shown } from '../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../model/limits.ts';
import { holdContent, type Content, type HeldContent } from '../print/content.ts';
import type { RenderOptions } from '../model/setup.ts';
import { planJob, type JobPlan } from './job-plan.ts';
import { isFinished, noSuchJob, pagesSent, type JobRecord } from './job-record.ts';
import type { NewJob } from './job-store.ts';
import type { Spool } from './spool.ts';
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

/** Marks a job that more than one page may come to submit, such as one that was left behind by a page that closed. */
export interface Handover {
  /** The first page to submit it stores the job, and the others change nothing. It is the job's id, if that has none. */
  readonly id: string;
  /** When printing was first asked for, which `expiresAfterMs` counts from. Milliseconds since 1970. */
  readonly askedAtMs: number;
}

type CheckedOptions = Pick<JobRecord, 'id' | 'copies' | 'title' | 'expiresAtMs'>;

export interface ReprintOptions {
  /** The label or page to start at, counted from 1 through all the copies. */
  readonly firstPage?: number;
}

/** What a job is checked against. It is a promise while the printer's settings are still being read. */
export type PendingRenderOptions = RenderOptions | Promise<RenderOptions>;

function checkCount(name: string, value: number, max: number): void {
  if (Number.isInteger(value) && value >= 1 && value <= max) return;
  invalid(`${name} must be a whole number from 1 to ${max}, not ${shown(value)}.`);
}

function checkOptions(options: PrintOptions, askedAtMs = Date.now()): CheckedOptions {
  const { id, copies = 1, title = id ?? '', expiresAfterMs = Infinity } = options;
  if (id !== undefined && (typeof id !== 'string' || id === '' || id.length > MAX_NAME_CHARS)) {
    invalid(`id must be a string of 1 to ${MAX_NAME_CHARS} characters.`);
  }
  checkCount('copies', copies, MAX_LABELS_PER_JOB);
  if (typeof expiresAfterMs !== 'number' || !(expiresAfterMs > 0)) {
    misuse(`expiresAfterMs must be a number above 0, not ${shown(expiresAfterMs)}.`);
  }
  const expiresAtMs = expiresAfterMs === Infinity ? undefined : askedAtMs + expiresAfterMs;
  const randomId = Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');
  return { id: id ?? randomId, copies, title: String(title).slice(0, MAX_NAME_CHARS), expiresAtMs };
}

/** Checks new jobs against the paper, and stores them. */
export class JobIntake {
  readonly #spool: Spool;
  readonly #line: SubmissionLine;
  /** By sequence number, the plans that the latest jobs were checked with, which saves making them again. */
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
    const id = options.id ?? handover?.id;
    const checked = checkOptions({ ...options, id, title: options.title ?? options.id ?? '' }, handover?.askedAtMs);
    const isNamed = id !== undefined;
    const holding = holdContent(content);
    // It is awaited only in its turn, and not at all for a repeated id.
    holding.catch(() => {});
    return this.#line.run(async (giveWayAfter) => {
      const known = isNamed ? await this.#spool.store.find(checked.id) : undefined;
      // A job that failed after it was handed over is this very job, and not an earlier try under the same id.
      const isSameCall = handover && known?.handoverId === handover.id;
      if (known && (isSameCall || !(await this.#canCorrect(known)))) return known;

      giveWayAfter(PATIENCE_MS.capture, holding);
      const begun = known && pagesSent(known) > 0 ? known : undefined;
      // The rest of a job that has begun must match its first pages, in date and in paper.
      const held = { ...(await holding), ...(begun && { acceptedAtMs: begun.createdAtMs }) };
      const plan = await planJob(held, begun?.layout ?? (await renderOptions), checked.copies, (download) =>
        giveWayAfter(PATIENCE_MS.download, download),
      );
      const fields = { ...checked, handoverId: handover?.id };
      return known ? this.#correct(known, fields, held, plan) : this.#add(fields, held, plan);
    });
  }

  /** A new job with the content of an old one, and so with its dates and counter numbers. */
  reprint(id: string, { firstPage = 1 }: ReprintOptions, renderOptions: PendingRenderOptions): Promise<JobRecord> {
    const { store } = this.#spool;
    return this.#line.run(async () => {
      const old = (await store.find(id)) ?? noSuchJob(id);
      checkCount('firstPage', firstPage, Math.max(1, old.pageCount));
      const [held, current] = await Promise.all([store.content(old), renderOptions]);
      const options = { ...current, model: current.model ?? old.layout?.model };
      const plan = await planJob(held, options, old.copies);
      const naming = checkOptions({ copies: old.copies, title: old.title });
      if (firstPage === 1) return this.#add(naming, held, plan);

      if (plan.summary.pageCount !== old.pageCount) {
        invalid('The paper has changed, so the pages are no longer the same. Print the job again from its start.');
      }
      const layout = options.model && options;
      return this.#add({ ...naming, firstPage, pagesPrinted: firstPage - 1, layout }, held, plan);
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

  /** A failed job that has left the history keeps its fate. */
  async #canCorrect({ state, id, sequence }: JobRecord): Promise<boolean> {
    return state === 'failed' && (await this.#spool.refresh([sequence])).some((job) => job.id === id);
  }

  async #correct(
    failed: JobRecord,
    options: CheckedOptions,
    held: HeldContent,
    { summary }: JobPlan,
  ): Promise<JobRecord> {
    if (summary.pageCount < pagesSent(failed)) {
      invalid(`Job "${failed.id}" has printed more pages than this content has. Print it under a new id.`);
    }
    const job = await this.#spool.store.correct(failed.id, { ...options, ...summary }, held);
    await this.#spool.publish([job.sequence]);
    return job;
  }

  async #add(fields: CheckedOptions & Partial<NewJob>, held: HeldContent, plan: JobPlan): Promise<JobRecord> {
    const spool = this.#spool;
    const jobs = await spool.refresh([]);
    const finished = jobs.filter(isFinished);
    if (jobs.length - finished.length >= MAX_WAITING_JOBS) {
      throw new OposError('busy', `${MAX_WAITING_JOBS} jobs are waiting. Connect the printer, or cancel some.`);
    }
    const retiring = finished.slice(0, 1 - KEPT_FINISHED_JOBS).map(({ sequence }) => sequence);
    const start = { state: 'queued', createdAtMs: Date.now(), pagesPrinted: 0, pagesInDoubt: 0 } as const;
    const { job, isNew } = await spool.store.add({ ...start, ...fields, ...plan.summary }, held, retiring);
    // Another tab may have been first with this id, and other content.
    if (isNew) this.#plans.set(job.sequence, plan);
    for (const older of [...this.#plans.keys()].slice(0, -KEPT_PLANS)) this.#plans.delete(older);
    void spool.publish([job.sequence, ...retiring]);
    return job;
  }
}

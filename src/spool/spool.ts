import { holdContent, planContent, type Content, type HeldContent } from '../print/content.ts';
import { setupFor, type RenderOptions } from '../print/setup.ts';
import { invalid, OposError, shown } from '../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../model/limits.ts';
import { countPages } from '../print/plan.ts';
import { Emitter } from '../runtime/emitter.ts';
import { Mutex } from '../runtime/mutex.ts';
import { isFinished, jobError, type JobRecord } from './job-record.ts';
import type { Planned } from './job-runner.ts';
import { JobStore } from './job-store.ts';
import type { PrinterReport } from './printer-report.ts';

const MAX_NAME_CHARS = 200;

export interface PrintOptions {
  /** A second job with the same id does not print: it shares the fate of the first. */
  readonly id?: string;
  readonly copies?: number;
  /** Shown to people. The id, if one is given, when absent. */
  readonly title?: string;
}

type TabMessage = { type: 'jobs-changed' } | { type: 'hello' } | { type: 'report'; report?: PrinterReport };

function checkOptions({ id, copies = 1, title = id ?? '' }: PrintOptions): Required<PrintOptions> {
  if (id !== undefined && (typeof id !== 'string' || id === '' || id.length > MAX_NAME_CHARS)) {
    invalid(`id must be a string of 1 to ${MAX_NAME_CHARS} characters.`);
  }
  if (!Number.isInteger(copies) || copies < 1 || copies > MAX_LABELS_PER_JOB) {
    invalid(`copies must be a whole number from 1 to ${MAX_LABELS_PER_JOB}, not ${shown(copies)}.`);
  }
  const randomId = Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');
  return { id: id ?? randomId, copies, title: String(title).slice(0, MAX_NAME_CHARS) };
}

/** One printer's queue and history, as every tab of the origin sees it. */
export class Spool {
  readonly changed = new Emitter();
  readonly store: JobStore;
  /** In order of arrival, as last read. */
  jobs: readonly JobRecord[] = [];
  /** Set while this page has the printer. */
  ownReport: PrinterReport | undefined;
  /** The last word from another tab that had it. */
  remoteReport: PrinterReport | undefined;
  readonly #channel: BroadcastChannel;
  readonly #submissions = new Mutex();
  readonly #readings = new Mutex();
  #nextReading: Promise<readonly JobRecord[]> | undefined;
  #lastPlanned: (Planned & { id: string }) | undefined;

  static readonly #byQueue = new Map<string, Spool>();

  static named(queue: string): Spool {
    const spool = Spool.#byQueue.get(queue) ?? new Spool(queue);
    Spool.#byQueue.set(queue, spool);
    return spool;
  }

  private constructor(queue: string) {
    this.store = new JobStore(queue);
    this.#channel = new BroadcastChannel(`sato-printer:spool:${queue}`);
    this.#channel.onmessage = ({ data }: MessageEvent<TabMessage>) => this.#receive(data);
    this.#post({ type: 'hello' });
    this.#refreshQuietly();
  }

  /** Checks the content against the paper, and resolves once the job is safely stored. Calls keep their order. */
  async submit(content: Content, options: PrintOptions, layout: () => Promise<RenderOptions>): Promise<JobRecord> {
    const checked = checkOptions(options);
    const held = holdContent(content);
    // It is awaited only in its turn, and not at all for a repeated id.
    held.catch(() => {});
    return this.#submissions.run(async () => {
      const known = options.id === undefined ? undefined : await this.store.find(checked.id);
      if (!known) return this.#add(checked, await held, await layout());
      // A failed job that has left the history has no content to try again with.
      const canRetry = known.state === 'failed' && (await this.refresh()).some(({ id }) => id === known.id);
      return canRetry ? this.resume(known.id) : known;
    });
  }

  /** A new job with the content of an old one. */
  reprint(id: string, layout: () => Promise<RenderOptions>): Promise<JobRecord> {
    return this.#submissions.run(async () => {
      const job = await this.#known(id);
      const options = checkOptions({ copies: job.copies, title: job.title });
      return this.#add(options, await this.store.content(job), await layout());
    });
  }

  /** Resolves when the job has printed. Rejects if it fails, is cancelled or becomes uncertain. */
  async untilPrinted(id: string): Promise<JobRecord> {
    for (;;) {
      let unsubscribe: (() => void) | undefined;
      const change = new Promise<void>((resolve) => (unsubscribe = this.changed.on(resolve)));
      try {
        const job = this.jobs.find((listed) => listed.id === id) ?? (await this.#known(id));
        if (job.state === 'printed') return job;
        if (isFinished(job) || job.state === 'uncertain') throw jobError(job);
        await change;
      } finally {
        unsubscribe?.();
      }
    }
  }

  /** A page that the printer already has still comes out. */
  cancel(id: string): Promise<JobRecord> {
    return this.#change(id, (job) => (job.state === 'printed' ? {} : { state: 'cancelled' }));
  }

  pause(id: string): Promise<JobRecord> {
    return this.#change(id, ({ state }) => (state === 'queued' || state === 'printing' ? { state: 'paused' } : {}));
  }

  /** Carries on with a paused or failed job. */
  resume(id: string): Promise<JobRecord> {
    return this.#change(id, ({ state }) =>
      state === 'paused' || state === 'failed' ? { state: 'queued', error: undefined } : {},
    );
  }

  /** Decides about the page in doubt of an uncertain job, which then carries on. */
  settle(id: string, decision: 'printed' | 'print-again'): Promise<JobRecord> {
    if (decision !== 'printed' && decision !== 'print-again')
      invalid('The decision must be "printed" or "print-again".');
    return this.#change(id, (job) => {
      if (job.state !== 'uncertain') return {};
      const pagesPrinted = job.pagesPrinted + (decision === 'printed' ? job.pagesInDoubt : 0);
      return {
        pagesPrinted,
        pagesInDoubt: 0,
        error: undefined,
        state: pagesPrinted < job.pageCount ? 'queued' : 'printed',
      };
    });
  }

  async eraseHistory(): Promise<void> {
    await this.store.eraseHistory();
    this.#lastPlanned = undefined;
    await this.#publish();
  }

  /** Reads the jobs again. Calls that come while one reading waits share it. */
  refresh(): Promise<readonly JobRecord[]> {
    return (this.#nextReading ??= this.#readings.run(async () => {
      this.#nextReading = undefined;
      const jobs = await this.store.list();
      if (JSON.stringify(jobs) === JSON.stringify(this.jobs)) return this.jobs;
      this.jobs = jobs;
      this.changed.emit();
      return jobs;
    }));
  }

  /** Tells every tab, this one too, that the store has changed. */
  announce(): void {
    this.#post({ type: 'jobs-changed' });
    this.#refreshQuietly();
  }

  share(report: PrinterReport | undefined): void {
    if (JSON.stringify(report) === JSON.stringify(this.ownReport)) return;
    this.ownReport = report;
    // A tab that crashed never took its last word back.
    this.remoteReport = undefined;
    this.#post({ type: 'report', report });
    this.changed.emit();
  }

  /** The layout made when the job was checked, which saves making it again. */
  takePlan(id: string): Planned | undefined {
    const planned = this.#lastPlanned?.id === id ? this.#lastPlanned : undefined;
    if (planned) this.#lastPlanned = undefined;
    return planned;
  }

  async #add(options: Required<PrintOptions>, stored: HeldContent, layout: RenderOptions): Promise<JobRecord> {
    // Until the model is known, only what no model could print is refused.
    const setup = setupFor({ ...layout, model: layout.model ?? 'PV4' });
    const { plan } = await planContent(stored, setup, options.copies);
    const progress = { pageCount: countPages(plan), pagesPrinted: 0, pagesInDoubt: 0 };
    const createdAtMs = Date.now();
    const job = await this.store.add({ ...options, ...progress, createdAtMs, state: 'queued' }, stored);
    // Another tab may have been first with this id, and other content.
    if (job.createdAtMs === createdAtMs) this.#lastPlanned = { id: job.id, layout, plan };
    this.announce();
    return job;
  }

  async #known(id: string): Promise<JobRecord> {
    const job = await this.store.find(id);
    if (!job) throw new OposError('not-found', `There is no job "${id}" in the queue or its history.`);
    return job;
  }

  async #change(id: string, change: (job: JobRecord) => Partial<JobRecord>): Promise<JobRecord> {
    const job = await this.store.update(id, change);
    await this.#publish();
    return job;
  }

  async #publish(): Promise<void> {
    this.#post({ type: 'jobs-changed' });
    await this.refresh();
  }

  #refreshQuietly(): void {
    // A store that cannot be read is reported by the next call that needs it.
    this.refresh().catch(() => {});
  }

  #post(message: TabMessage): void {
    this.#channel.postMessage(message);
  }

  #receive(message: TabMessage): void {
    if (message.type === 'jobs-changed') return this.#refreshQuietly();
    if (message.type === 'hello') return this.ownReport && this.#post({ type: 'report', report: this.ownReport });
    this.remoteReport = message.report;
    // A new leader means that the last one may have died before it announced something.
    this.#refreshQuietly();
    this.changed.emit();
  }
}

import type { OposError } from '../model/error.ts';
import { isFinished, publicJob, type JobRecord } from '../spool/job-record.ts';
import { emit } from './events.ts';
import type { PrinterView } from './printer-view.ts';

/** Fires an element's events, for what has changed since it last did and for nothing else. */
export class PrinterNews {
  readonly #host: Element;
  readonly #createdAtMs = Date.now();
  #lastJobs = new Map<string, JobRecord>();
  #lastProblem: OposError | undefined;
  #lastState = '';

  constructor(host: Element) {
    this.#host = host;
  }

  ofJobs(jobs: readonly JobRecord[]): void {
    const lastJobs = this.#lastJobs;
    this.#lastJobs = new Map(jobs.map((job) => [job.id, job]));
    for (const job of jobs) {
      const last = lastJobs.get(job.id);
      if (last !== job && this.#isNews(job, last)) emit(this.#host, 'sato-job', { job: publicJob(job) });
    }
  }

  ofProblem(problem: OposError | undefined): void {
    if (problem === this.#lastProblem) return;
    this.#lastProblem = problem;
    if (problem) emit(this.#host, 'sato-error', { error: problem });
  }

  /** Returns whether it was news. */
  ofState({ state, message }: PrinterView): boolean {
    if (this.#lastState === state + message) return false;
    this.#lastState = state + message;
    emit(this.#host, 'sato-state', { state, message });
    return true;
  }

  #isNews(job: JobRecord, last: JobRecord | undefined): boolean {
    if (last) return JSON.stringify(publicJob(last)) !== JSON.stringify(publicJob(job));
    // History from before the element came is no news.
    return !isFinished(job) || job.createdAtMs >= this.#createdAtMs;
  }
}

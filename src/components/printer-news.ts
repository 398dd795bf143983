import type { OposError } from '../model/error.ts';
import { isFinished, type PrintJob } from '../spool/job-record.ts';
import { emit } from './events.ts';
import type { PrinterView } from './printer-view.ts';

/** Fires an element's events, for what has changed since it last did and for nothing else. */
export class PrinterNews {
  readonly #host: Element;
  readonly #createdAtMs = Date.now();
  #lastJobs = new Map<string, string>();
  #lastProblem: OposError | undefined;
  #lastState = '';

  constructor(host: Element) {
    this.#host = host;
  }

  ofJobs(jobs: readonly PrintJob[]): void {
    const last = this.#lastJobs;
    const now = new Map(jobs.map((job) => [job.id, JSON.stringify(job)]));
    this.#lastJobs = now;
    for (const job of jobs) {
      // History from before the element came is no news.
      const isOld = !last.has(job.id) && isFinished(job) && job.createdAtMs < this.#createdAtMs;
      if (!isOld && last.get(job.id) !== now.get(job.id)) emit(this.#host, 'sato-job', { job });
    }
  }

  ofProblem(problem: OposError | undefined): void {
    if (problem === this.#lastProblem) return;
    this.#lastProblem = problem;
    if (problem) emit(this.#host, 'sato-error', { error: problem });
  }

  /** Returns whether it was news. */
  ofState({ state, title, hint }: PrinterView): boolean {
    const message = hint ? `${title.replace(/…$/, '')}. ${hint}` : title;
    if (this.#lastState === state + message) return false;
    this.#lastState = state + message;
    emit(this.#host, 'sato-state', { state, message });
    return true;
  }
}

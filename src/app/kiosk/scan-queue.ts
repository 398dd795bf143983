import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { isFinished } from '../../internal/jobs.ts';
import { Mutex } from '../../runtime/mutex.ts';
import { invalid, messageOf } from '../../model/error.ts';
import { fitsPaper } from '../templates/media.ts';
import { shortened } from '../labels/print/sheet-settings.ts';
import { checkValues } from '../templates/proof.ts';
import { submitLabels } from '../templates/submit.ts';
import type { Template, Values } from '../templates/template.ts';
import { jobProgress, shownJob } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';

interface Refusal {
  readonly text: string;
  readonly atMs: number;
}

const MAX_REFUSALS = 5;
/** Someone who scans without looking up must still find out, so a good scan does not wipe a refusal at once. */
const REFUSAL_LIFE_MS = 30_000;
const REFUSAL_BUZZ_MS = 300;
const MAX_SHOWN_CHARS = 60;

/** Prints a kiosk's labels in the order of their scans, and keeps what became of them for the screen. */
export class ScanQueue {
  /** Of the last label that was queued. */
  lastValues: Values | undefined;
  #jobId: string | undefined;
  /** False once the screen shows something else than that label. */
  #isJobOnShow = false;
  #refusals: Refusal[] = [];
  readonly #host: ReactiveControllerHost;
  readonly #mutex = new Mutex();

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  /** Runs after everything asked for earlier. A failure is shown as the reason why `subject` was not printed. */
  async attempt(subject: string, action: () => unknown): Promise<void> {
    try {
      await this.run(action);
    } catch (error) {
      const text = `“${shortened(subject, MAX_SHOWN_CHARS)}” was not printed. ${messageOf(error)}`;
      this.#refusals = [...this.#refusals, { text, atMs: performance.now() }].slice(-MAX_REFUSALS);
      this.moveOn();
      // A browser refuses to vibrate, and logs that, before the first touch.
      if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(REFUSAL_BUZZ_MS);
    }
    this.#host.requestUpdate();
  }

  run(action: () => unknown): Promise<unknown> {
    return this.#mutex.run(action);
  }

  /** To be called inside `run` or `attempt`. Throws for the first thing that keeps the label from printing. */
  async print(template: Template, values: Values, quantity = 1): Promise<void> {
    const { name, label } = template;
    if (!fitsPaper(label)) invalid('The label does not fit the paper that the printer is set to.');
    await checkValues(label, values);
    const title = [name, ...Object.values(values).slice(0, 1)].join(': ');
    this.#jobId = await submitLabels(template, [{ values, quantity }], { title });
    this.#isJobOnShow = true;
    this.lastValues = values;
    this.#refusals = this.#refusals.filter(({ atMs }) => performance.now() - atMs < REFUSAL_LIFE_MS);
  }

  /** The last job's result goes, since it would pass for the next label's. */
  moveOn(): void {
    this.#isJobOnShow = false;
  }

  clearRefusals(): void {
    this.#refusals = [];
  }

  /** The refusals, and how the last label is getting on. */
  status(): TemplateResult {
    const job = this.#jobId === undefined ? undefined : shownJob(this.#jobId);
    const isPrinted = job?.state === 'printed';
    // A green "Printed" beside a refusal could be taken to mean the refused scan.
    const isShown = job && (!isFinished(job) || (this.#isJobOnShow && !(isPrinted && this.#refusals.length > 0)));
    return html`${this.#refusals.toReversed().map(({ text }) => notice('danger', text))}
    ${isShown ? jobProgress(job.id) : nothing}`;
  }
}

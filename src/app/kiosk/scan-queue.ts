import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { isFinished } from '../../internal/jobs.ts';
import { msg, wordingOf, type Message } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { Mutex } from '../../runtime/mutex.ts';
import { shortened } from '../sheets/product-view.ts';
import { say, t } from '../language.ts';
import { roleOf } from '../sheets/column-names.ts';
import { fitsPaper } from '../templates/media.ts';
import { submitLabels } from '../templates/submit.ts';
import type { Template, Values } from '../templates/template.ts';
import { jobButton } from '../ui/job-button.ts';
import { jobProgress, shownJob } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { Question, type Answer } from './question.ts';

interface Refusal {
  readonly subject: string;
  readonly reason: Message;
  readonly answers: readonly Answer[];
  readonly atMs: number;
}

const MAX_REFUSALS = 5;
/** Someone who scans without looking up must still find out, so a good scan does not wipe a refusal at once. */
const REFUSAL_LIFE_MS = 30_000;
const REFUSAL_BUZZ_MS = 300;
const MAX_SHOWN_CHARS = 60;

/** The product's name, or else the first value that there is. */
export function nameIn(values: Values): string {
  const filled = Object.entries(values).filter(([, value]) => value);
  return (filled.find(([field]) => roleOf(field) === 'name') ?? filled[0])?.[1] ?? '';
}

/** Prints a kiosk's labels in the order of their scans, and keeps what became of them for the screen. */
export class ScanQueue {
  /** The values of the last label that was queued. */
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
      const answers = error instanceof Question ? error.answers : [];
      const refusal = { subject, reason: wordingOf(error), answers, atMs: performance.now() };
      this.#refusals = [...this.#refusals, refusal].slice(-MAX_REFUSALS);
      this.moveOn();
      // A browser refuses to vibrate, and logs that, before the first touch.
      if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(REFUSAL_BUZZ_MS);
    }
    this.#host.requestUpdate();
  }

  run<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    return this.#mutex.run(action);
  }

  /** Call it inside `run` or `attempt`, with checked values. Resolves false if a person turned a large run down. */
  async print(template: Template, values: Values, quantity = 1): Promise<boolean> {
    if (!fitsPaper(template.label)) invalid(msg('The label does not fit the paper that the printer is set to.'));
    this.moveOn();
    const jobId = await submitLabels(template, [{ values, quantity }], nameIn(values));
    if (jobId === undefined) return false;
    this.#jobId = jobId;
    this.#isJobOnShow = true;
    this.lastValues = values;
    this.#refusals = this.#refusals.filter(({ atMs }) => performance.now() - atMs < REFUSAL_LIFE_MS);
    return true;
  }

  /** Hides the last job's result, since it would pass for the next label's. */
  moveOn(): void {
    this.#isJobOnShow = false;
  }

  clearRefusals(): void {
    this.#refusals = [];
  }

  /** Once the template or the list has changed, an answer would print the old one. */
  withdrawAnswers(): void {
    this.#refusals = this.#refusals.map((refusal) => ({ ...refusal, answers: [] }));
  }

  /** The refusals, and how the last label is getting on. */
  status(): TemplateResult {
    const job = this.#jobId === undefined ? undefined : shownJob(this.#jobId);
    const isPrinted = job?.state === 'printed';
    // A green "Printed" beside a refusal could be taken to mean the refused scan.
    const isShown = job && (!isFinished(job) || (this.#isJobOnShow && !(isPrinted && this.#refusals.length > 0)));
    return html`${this.#refusals.toReversed().map((refusal) => this.#notice(refusal))}
    ${isShown ? jobProgress(job.id) : nothing}`;
  }

  #notice(refusal: Refusal): TemplateResult {
    const { subject, reason, answers } = refusal;
    const button = ({ words, act }: Answer): unknown =>
      jobButton(
        say(words),
        () => {
          this.#refusals = this.#refusals.filter((other) => other !== refusal);
          return this.attempt(subject, act);
        },
        { look: 'small' },
      );
    return notice(
      'danger',
      html`${t('“{subject}” was not printed. {reason}', { subject: shortened(subject, MAX_SHOWN_CHARS), reason })}
      ${answers.length > 0 ? html`<div class="row">${answers.map(button)}</div>` : nothing}`,
    );
  }
}

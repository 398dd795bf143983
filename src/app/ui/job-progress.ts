import { html, nothing, type TemplateResult } from 'lit';
import { isFinished, type JobRecord } from '../../internal/jobs.ts';
import { canContinue, continueRow, howManyRow, jobButtons, latestOf } from '../jobs/job-controls.ts';
import { progressWords, statusOf } from '../jobs/job-words.ts';
import { t } from '../language.ts';
import { AppScreen, type Attempt } from '../screen.ts';
import { notice } from './notice.ts';
import { warningList } from './warnings.ts';

/** The job that `jobProgress` shows for an id. It is another one once the batch has been continued. */
export { latestOf as shownJob };

/** A batch that came out whole seldom needs continuing, so there the field is folded away. */
function continuing(job: JobRecord, attempt: Attempt): unknown {
  if (!canContinue(job) || job.state === 'cancelled') return continueRow(job, attempt);
  return html`<details>
    <summary>${t('Print some again')}</summary>
    ${continueRow(job, attempt)}
  </details>`;
}

class JobProgress extends AppScreen {
  static override properties = { jobId: {} };
  declare jobId: string;

  protected override render(): unknown {
    const job = latestOf(this.jobId);
    if (!job) return nothing;
    const { pageCount, pagesPrinted } = job;
    const { tone, words, advice, isAdviceInBar } = statusOf(job);
    const attempt: Attempt = (action) => this.attempt(action);
    const buttons = jobButtons(job, attempt);
    const isSeveral = pageCount > 1;
    // The count is kept from the live region, or a screen reader would speak at every label.
    const count = html`<span aria-hidden="true">${progressWords(job)}</span>`;
    const bar = html`<progress aria-label=${t('Printed so far')} max=${pageCount} value=${pagesPrinted}></progress>`;
    const summary = html`<div class="stack tight">
      <div class="job-heading">
        <p>
          <strong>${words.endsWith('…') ? words : t('{status}.', { status: words })}</strong>
          ${isSeveral ? count : nothing}
        </p>
        ${buttons.length > 0 ? html`<div class="row">${buttons}</div>` : nothing}
      </div>
      ${advice ? html`<p class=${isAdviceInBar ? 'wide-only' : ''}>${advice}</p>` : nothing}
      ${isSeveral && !isFinished(job) ? bar : nothing} ${howManyRow(job, attempt)} ${continuing(job, attempt)}
    </div>`;
    return html`<div class="stack tight">
      ${notice(tone === 'neutral' ? 'info' : tone, summary)} ${warningList(job.warnings)} ${this.troubleNotice()}
    </div>`;
  }
}

customElements.define('app-job-progress', JobProgress);

/** What the screen was showing when each job started, by job id. Only the latest few are kept. */
const subjects = new Map<string, unknown>();
const KEPT_SUBJECTS = 20;

/**
 * How a job of the printer in use is getting on, with all that a person can do about it.
 * `subject` is whatever the screen shows. Once that is something else, a finished job's result is no longer shown.
 */
export function jobProgress(id: string | undefined, subject?: unknown): TemplateResult | typeof nothing {
  if (!id) return nothing;
  if (!subjects.has(id)) subjects.set(id, subject);
  for (const older of [...subjects.keys()].slice(0, -KEPT_SUBJECTS)) subjects.delete(older);
  const job = latestOf(id);
  if (!job || (isFinished(job) && subjects.get(id) !== subject)) return nothing;
  return html`<app-job-progress .jobId=${id}></app-job-progress>`;
}

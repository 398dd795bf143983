import { html, nothing, type TemplateResult } from 'lit';
import type { PrintJob } from '../../element.ts';
import { AppScreen } from '../screen.ts';
import { workspace } from '../workspace.ts';
import { notice, type Tone } from './notice.ts';

const PRINTER_IS_WORKING = ['ready', 'printing', 'connecting'];

function summaryOf({ state, error }: PrintJob): [Tone, headline: string, advice?: string] {
  if (state === 'printed') return ['ok', 'Printed.'];
  if (state === 'cancelled') return ['info', 'Cancelled.'];
  if (state === 'paused') return ['info', 'Paused.'];
  if (state === 'failed') return ['danger', 'Not printed.', error?.message];
  if (state === 'uncertain') return ['warning', 'This may not have printed.', 'Look at the paper, then choose.'];
  if (PRINTER_IS_WORKING.includes(workspace.printer.state)) return ['info', 'Printing…'];
  return [
    'warning',
    'Waiting for the printer.',
    'See the top of the screen. The job is kept, so do not print it again.',
  ];
}

/** The buttons that a job's state allows. */
export function jobActions(
  { id, state, pageCount }: PrintJob,
  run: (action: () => unknown) => unknown,
): TemplateResult[] {
  const { printer } = workspace;
  const isWaiting = state === 'queued' || state === 'printing';
  const actions: [isOffered: boolean, label: string, action: () => unknown][] = [
    [isWaiting && pageCount > 1, 'Pause', () => printer.pause(id)],
    [state === 'paused', 'Resume', () => printer.resume(id)],
    [state === 'failed', 'Retry', () => printer.resume(id)],
    [state === 'uncertain', 'Print again', () => printer.settle(id, 'print-again')],
    [state === 'uncertain', 'It printed', () => printer.settle(id, 'printed')],
    [isWaiting || state === 'paused' || state === 'uncertain', 'Cancel', () => printer.cancel(id)],
  ];
  return actions
    .filter(([isOffered]) => isOffered)
    .map(
      ([, label, action]) =>
        html`<button type="button" class="button small" @click=${() => run(action)}>${label}</button>`,
    );
}

class JobProgress extends AppScreen {
  static override properties = { jobId: {} };
  declare jobId: string;

  protected override render(): unknown {
    const job = workspace.printer.jobs.find(({ id }) => id === this.jobId);
    if (!job) return nothing;
    const { pageCount, pagesPrinted, state } = job;
    const [tone, summary, advice] = summaryOf(job);
    const hasBar = pageCount > 1 && state !== 'printed' && state !== 'cancelled';
    // The count is kept from the live region, or a screen reader would speak at every label.
    const count = html`<span aria-hidden="true"
      >${pagesPrinted.toLocaleString()} of ${pageCount.toLocaleString()}</span
    >`;
    return html`<div class="stack tight">
      ${notice(
        tone,
        html`<div class="stack tight">
          <p><strong>${summary}</strong> ${pageCount > 1 ? count : nothing}</p>
          ${advice ? html`<p>${advice}</p>` : nothing}
          ${hasBar ? html`<progress aria-label="Printed so far" max=${pageCount} value=${pagesPrinted}></progress>` : nothing}
          ${state === 'printed' || state === 'cancelled' ? nothing : html`<div class="row">${jobActions(job, (action) => this.attempt(action))}</div>`}
        </div>`,
      )}
      ${this.troubleNotice()}
    </div>`;
  }
}

customElements.define('app-job-progress', JobProgress);

/** How a job of the printer in use is getting on, with pause, resume and cancel. */
export function jobProgress(id: string | undefined): TemplateResult | typeof nothing {
  return id && workspace.printer.jobs.some((job) => job.id === id)
    ? html`<app-job-progress .jobId=${id}></app-job-progress>`
    : nothing;
}

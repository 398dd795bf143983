import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { isBatch, isDue, isFinished, type JobRecord } from '../../internal/jobs.ts';
import { confirmAction } from '../ui/confirm.ts';
import { workspace } from '../workspace.ts';
import { pageNoun, progressWords } from './job-words.ts';
import './jobs.css';

/** Carries out an action, and shows why it failed if it does. */
export type Run = (action: () => unknown) => unknown;

/** By the id of a batch, that of the job that this tab continued it with. */
const continuations = new Map<string, string>();

/** The job with this id or, if it has been continued, the latest that carries it on. */
export function latestOf(id: string | undefined): JobRecord | undefined {
  if (!id) return undefined;
  return latestOf(continuations.get(id)) ?? workspace.spooled.spool?.job(id);
}

/** A batch is paused while the person decides, so that no more labels are spent. */
async function cancelAfterAsking(job: JobRecord): Promise<unknown> {
  const { printer } = workspace;
  if (!isBatch(job)) return printer.cancel(job.id);
  await printer.pause(job.id);
  const consequence = `It has stopped at about ${progressWords(job)}. You can still continue it later, from any ${pageNoun(job)}.`;
  if (await confirmAction('End this batch?', consequence, 'End batch', 'Keep it')) return printer.cancel(job.id);
  return isDue(job) && printer.resume(job.id);
}

/** The buttons that a job's state allows. */
export function jobButtons(job: JobRecord, run: Run): TemplateResult[] {
  const { printer } = workspace;
  const { id, state } = job;
  const isOneInDoubt = state === 'uncertain' && job.pagesInDoubt <= 1;
  const buttons: [isOffered: boolean, label: string, action: () => unknown][] = [
    [isDue(job) && job.pageCount > 1, 'Pause', () => printer.pause(id)],
    [state === 'paused', 'Resume', () => printer.resume(id)],
    [state === 'failed', 'Retry', () => printer.resume(id)],
    [isOneInDoubt, 'Print again', () => printer.settle(id, 'print-again')],
    [isOneInDoubt, 'It printed', () => printer.settle(id, 'printed')],
    [!isFinished(job), 'Cancel', () => cancelAfterAsking(job)],
  ];
  return buttons
    .filter(([isOffered]) => isOffered)
    .map(
      ([, label, action]) =>
        html`<button type="button" class="button small" @click=${() => run(action)}>${label}</button>`,
    );
}

/**
 * One field and the button that acts on its number. It is no `<form>`, since it may stand inside a screen's own form.
 * For the same reason Enter is caught, and the field is kept out of that form, which it could otherwise hold up.
 */
function numberRow(field: TemplateResult, verb: string, act: (value: number) => unknown): TemplateResult {
  const submit = (event: Event): void => {
    event.preventDefault();
    const row = (event.target as Element).closest('.job-question');
    const input = row?.querySelector<HTMLInputElement | HTMLSelectElement>('input, select');
    if (input?.reportValidity()) act(Number(input.value));
  };
  const submitOnEnter = (event: KeyboardEvent): unknown =>
    event.key === 'Enter' && event.target instanceof HTMLInputElement && submit(event);
  return html`<div class="job-question" @keydown=${submitOnEnter}>
    <label>${field}</label>
    <button type="button" class="button small" @click=${submit}>${verb}</button>
  </div>`;
}

/** For copies that are in doubt together. They look alike, so each choice also gives the total that can be counted. */
export function howManyRow(job: JobRecord, run: Run): unknown {
  if (job.state !== 'uncertain' || job.pagesInDoubt <= 1) return nothing;
  const option = (_: unknown, count: number): TemplateResult =>
    html`<option value=${count}>${count} (${(job.pagesPrinted + count).toLocaleString()} in all)</option>`;
  const field = html`How many of these came out?
    <select form="" required>
      <option value=""></option>
      ${Array.from({ length: job.pagesInDoubt + 1 }, option)}
    </select>`;
  return numberRow(field, 'Carry on', (count) => run(() => workspace.printer.settle(job.id, count)));
}

export function canContinue(job: JobRecord): boolean {
  return isBatch(job) && (job.state === 'cancelled' || job.state === 'printed');
}

/** Prints the rest of a batch that was ended, or the end of one that came out badly. */
export function continueRow(job: JobRecord, run: Run): unknown {
  if (!canContinue(job)) return nothing;
  const next = job.pagesPrinted < job.pageCount ? job.pagesPrinted + 1 : '';
  const field = html`Continue from ${pageNoun(job)}
    <input form="" type="number" inputmode="numeric" required min="1" max=${job.pageCount} step="1" value=${next} />`;
  const continueFrom = async (firstPage: number): Promise<void> => {
    const { id } = await workspace.printer.reprint(job.id, { firstPage });
    continuations.set(job.id, id);
  };
  // A number that was typed for one job must not stay in the field for the next.
  return keyed(
    job.id,
    numberRow(field, 'Continue', (firstPage) => run(() => continueFrom(firstPage))),
  );
}

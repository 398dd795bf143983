// What a person can do about a stored job. Each act is given the job as it was on show, and goes to that job's own queue.
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { isBatch, isBegun, isDue, isFinished, measureLengthMm, Spool, type JobRecord } from '../../internal/jobs.ts';
import { rich, t } from '../language.ts';
import type { Attempt } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { jobButton } from '../ui/job-button.ts';
import { mayRun } from '../ui/start-job.ts';
import { workspace } from '../workspace.ts';
import { progressWords, unitOf } from './job-words.ts';
import './jobs.css';

/** A batch is continued under an id that every tab would choose, so it is continued once, and can be followed. */
function continuationId({ sequence, createdAtMs }: JobRecord): string {
  return `continues-${sequence}-${createdAtMs}`;
}

export function continuationOf(job: JobRecord): JobRecord | undefined {
  return Spool.named(job.queue).job(continuationId(job));
}

/** The job with this id or, if it has been continued, the latest that carries it on. */
export function latestOf(id: string | undefined): JobRecord | undefined {
  const job = id === undefined ? undefined : workspace.spooled.spool?.job(id);
  return job && (latestOf(continuationOf(job)?.id) ?? job);
}

/** Prints a job from any queue's history on the printer in use. */
async function repeat(job: JobRecord, options: { firstPage?: number; id?: string } = {}): Promise<unknown> {
  const { paper, id } = workspace;
  const { store, intake } = Spool.named(id);
  const count = job.pageCount - (options.firstPage ?? 1) + 1;
  const pagesPerCopy = job.pageCount / job.copies;
  const lengthMm = async (): Promise<number> =>
    ((await measureLengthMm(await store.content(job), pagesPerCopy, paper)) * count) / pagesPerCopy;
  return (await mayRun(count, lengthMm)) && intake.repeat(job, options, paper);
}

function moveHere(job: JobRecord): Promise<unknown> {
  return Spool.named(workspace.id).intake.takeOver(Spool.named(job.queue), job, workspace.paper);
}

/** A batch is paused while the person decides, so that no more labels are spent. */
async function cancelAfterAsking(job: JobRecord): Promise<unknown> {
  const spool = Spool.named(job.queue);
  if (!isBatch(job) || job.version > spool.store.version) return spool.cancel(job.id);
  const progress = progressWords(await spool.pause(job.id));
  const consequence = t('It has stopped at about {progress}. You can still continue it later, from any point.', {
    progress,
  });
  if (await confirmAction(t('End this batch?'), consequence, t('End batch'), t('Keep it'))) return spool.cancel(job.id);
  return isDue(job) && spool.resume(job.id);
}

function smallButton(label: string, act: () => unknown): unknown {
  // A button that becomes another one must not stay switched off for the act of the first.
  return keyed(label, jobButton(label, act, { look: 'small' }));
}

/** The buttons that a job's state allows. */
export function jobButtons(job: JobRecord, attempt: Attempt): unknown[] {
  const { id, state, queue } = job;
  const spool = Spool.named(queue);
  const isOneInDoubt = state === 'uncertain' && job.pagesInDoubt <= 1;
  const buttons: [isOffered: boolean, label: string, action: () => unknown][] = [
    [isDue(job) && job.pageCount > 1, t('Pause'), () => spool.pause(id)],
    [state === 'paused', t('Resume'), () => spool.resume(id)],
    [state === 'failed', t('Retry'), () => spool.resume(id)],
    [isOneInDoubt, t('Print again'), () => spool.settle(id, 'print-again', job)],
    [isOneInDoubt, t('It printed'), () => spool.settle(id, 'printed', job)],
    [
      queue !== workspace.id && !isFinished(job) && !isBegun(job),
      t('Print on “{name}”', { name: workspace.shownName() }),
      () => moveHere(job),
    ],
    [!isFinished(job), t('Cancel'), () => cancelAfterAsking(job)],
  ];
  return buttons
    .filter(([isOffered]) => isOffered)
    .map(([, label, action]) => smallButton(label, () => attempt(action)));
}

export function reprintButton(job: JobRecord, attempt: Attempt): unknown {
  const canReprint = job.state === 'printed' || job.state === 'cancelled';
  return canReprint ? smallButton(t('Reprint'), () => attempt(() => repeat(job))) : nothing;
}

/**
 * One field and the button that acts on its number. It is no `<form>`, since it may stand inside a screen's own form.
 * For the same reason Enter is caught, and the field is kept out of that form, which it could otherwise hold up.
 */
function numberRow(job: JobRecord, field: unknown, verb: string, act: (value: number) => unknown): unknown {
  let row: Element | undefined;
  const noteRow = (event: Event): void => void (row = event.currentTarget as Element);
  const submit = (): unknown => {
    const input = row?.querySelector<HTMLInputElement | HTMLSelectElement>('input, select');
    return input?.reportValidity() && act(Number(input.value));
  };
  const pressOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    (event.currentTarget as Element).querySelector('button')?.click();
  };
  // A number that was given for some pages must not stay in the field for others.
  return keyed(
    `${job.sequence} ${job.pagesPrinted}`,
    html`<div class="job-question" @click=${{ handleEvent: noteRow, capture: true }} @keydown=${pressOnEnter}>
      <label>${field}</label> ${smallButton(verb, submit)}
    </div>`,
  );
}

/** Asks about copies that are in doubt together. They look alike, so each choice also gives the total to count. */
export function howManyRow(job: JobRecord, attempt: Attempt): unknown {
  if (job.state !== 'uncertain' || job.pagesInDoubt <= 1) return nothing;
  const option = (_: unknown, count: number): TemplateResult =>
    html`<option value=${count}>
      ${t('{count} ({total, number} in all)', { count, total: job.pagesPrinted + count })}
    </option>`;
  const field = html`${t('How many of these came out?')}
    <select form="" required>
      <option value=""></option>
      ${Array.from({ length: job.pagesInDoubt + 1 }, option)}
    </select>`;
  return numberRow(job, field, t('Carry on'), (count) =>
    attempt(() => Spool.named(job.queue).settle(job.id, count, job)),
  );
}

export function canContinue(job: JobRecord): boolean {
  const hasEnded = job.state === 'cancelled' || job.state === 'printed';
  return hasEnded && isBatch(job) && job.queue === workspace.id && !continuationOf(job);
}

/** Prints the rest of a batch that was ended, or the end of one that came out badly. */
export function continueRow(job: JobRecord, attempt: Attempt): unknown {
  if (!canContinue(job)) return nothing;
  const next = job.pagesPrinted < job.pageCount ? job.pagesPrinted + 1 : '';
  const input = html`<input
    form=""
    type="number"
    inputmode="numeric"
    required
    min="1"
    max=${job.pageCount}
    step="1"
    value=${next}
  />`;
  const field = rich(
    '{unit, select, label {Continue from label {input}} copy {Continue from copy {input}} other {Continue from page {input}}}',
    { unit: unitOf(job), input },
  );
  return numberRow(job, field, t('Continue'), (firstPage) =>
    attempt(() => repeat(job, { firstPage, id: continuationId(job) })),
  );
}

import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { headOfQueue, isFinished, KEPT_FINISHED_JOBS, type HeldContent, type JobRecord } from '../../internal/jobs.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { icon } from '../ui/icons.ts';
import { storedPreview } from '../ui/preview.ts';
import { warningList } from '../ui/warnings.ts';
import { counted } from '../ui/words.ts';
import '../virtual-printer/virtual-panel.ts';
import { workspace } from '../workspace.ts';
import { canContinue, continueRow, howManyRow, jobButtons, type Run } from './job-controls.ts';
import { countedPages, pageNoun, progressWords, statusOf } from './job-words.ts';
import './jobs.css';

/** A list is drawn again at every page that prints, so a queue of a thousand shows only its front. */
const MAX_LISTED_JOBS = KEPT_FINISHED_JOBS;
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function factsOf(job: JobRecord): string {
  const { createdAtMs, copies, pageCount, firstPage, state } = job;
  const isPartial = pageCount > 1 && state !== 'printed';
  const isCountWorthSaying = pageCount > 1 && (job.isLabels === true || pageCount === copies);
  return [
    TIME.format(createdAtMs),
    copies > 1 && pageCount > copies && `${copies.toLocaleString()} copies`,
    isPartial ? `${progressWords(job)} printed` : isCountWorthSaying && countedPages(job, pageCount),
    firstPage && `continued from ${pageNoun(job)} ${firstPage.toLocaleString()}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

class JobsScreen extends AppScreen {
  /** The job whose picture is open. */
  #shown: { readonly sequence: number; readonly held: HeldContent } | undefined;
  /** The id of the batch whose "Continue from" field is open. */
  #continuing: string | undefined;

  protected override render(): TemplateResult {
    const { jobs } = workspace;
    const queue = jobs.filter((job) => !isFinished(job));
    const history = jobs.filter(isFinished).reverse();
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>Jobs</h1>
          <p>What is waiting for “${workspace.name}”, and what it has printed.</p>
        </div>
      </header>
      ${this.troubleNotice()}
      <div class=${workspace.isVirtual ? 'workbench' : 'stack'}>
        <div class="stack">
          <section class="card" aria-labelledby="queue-heading">
            <h2 id="queue-heading" tabindex="-1">Queue</h2>
            ${this.#list(queue, html`${icon('check')}<strong>Nothing is waiting</strong>Jobs wait here when the printer is off or out of paper.`)}
          </section>
          <section class="card" aria-labelledby="history-heading">
            <div class="card-header">
              <h2 id="history-heading">History</h2>
              <button
                class="button small quiet danger"
                ?hidden=${history.length === 0}
                @click=${() => this.#act(() => this.#erase())}
              >
                ${icon('trash')} Erase history
              </button>
            </div>
            ${this.#list(history, html`${icon('jobs')}<strong>No history</strong>The last ${KEPT_FINISHED_JOBS} jobs are kept on this device.`)}
          </section>
        </div>
        <app-virtual-panel class="sticky" ?hidden=${!workspace.isVirtual}></app-virtual-panel>
      </div>
    </div>`;
  }

  #list(jobs: readonly JobRecord[], whenEmpty: TemplateResult): TemplateResult {
    if (jobs.length === 0) return html`<div class="empty">${whenEmpty}</div>`;
    const head = headOfQueue(jobs);
    const unlisted = jobs.length - MAX_LISTED_JOBS;
    return html`<ul class="divided">
        ${repeat(
          jobs.slice(0, MAX_LISTED_JOBS),
          ({ sequence }) => sequence,
          (job) => this.#row(job, job === head),
        )}
      </ul>
      ${unlisted > 0 ? html`<p class="hint">And ${counted(unlisted, 'more job')}.</p>` : nothing}`;
  }

  #row(job: JobRecord, isNext: boolean): TemplateResult {
    const { tone, words, advice } = statusOf(job, isNext);
    const held = this.#shown?.sequence === job.sequence ? this.#shown.held : undefined;
    const run: Run = (action) => this.#act(action);
    const canReprint = job.state === 'printed' || job.state === 'cancelled';
    const reprint = (): unknown => this.attempt(() => workspace.printer.reprint(job.id));
    const isContinuing = this.#continuing === job.id;
    return html`<li class="job stack tight">
      <div class="card-header">
        <div class="job-name">
          <p><strong>${job.title || 'Untitled job'}</strong> <span class="badge ${tone}">${words}</span></p>
          <p class="hint">${factsOf(job)}</p>
        </div>
        <div class="row">
          ${jobButtons(job, run)} ${canContinue(job) ? this.#continueButton(job, isContinuing) : nothing}
          ${canReprint ? html`<button class="button small" @click=${reprint}>Reprint</button>` : nothing}
          <button
            class="button small quiet"
            aria-expanded=${held !== undefined}
            @click=${() => this.attempt(() => this.#togglePicture(job))}
          >
            ${icon('image')} Picture
          </button>
        </div>
      </div>
      ${advice ? html`<p>${advice}</p>` : nothing} ${howManyRow(job, run)}
      ${isContinuing ? continueRow(job, (action) => this.#act(() => this.#continue(action))) : nothing}
      ${warningList(job.warnings)} ${held ? html`<div class="stage">${storedPreview(held, job.layout)}</div>` : nothing}
    </li>`;
  }

  #continueButton({ id }: JobRecord, isOpen: boolean): TemplateResult {
    const toggle = (): unknown => this.attempt(() => (this.#continuing = isOpen ? undefined : id));
    return html`<button class="button small" aria-expanded=${isOpen} @click=${toggle}>Continue…</button>`;
  }

  async #continue(action: () => unknown): Promise<void> {
    await action();
    this.#continuing = undefined;
  }

  /** For buttons that go away once they have acted, which would drop the focus to the top of the page. */
  async #act(action: () => unknown): Promise<void> {
    await this.attempt(action);
    await this.updateComplete;
    if (document.activeElement === document.body)
      this.querySelector<HTMLElement>('#queue-heading')?.focus({ preventScroll: true });
  }

  async #togglePicture(job: JobRecord): Promise<void> {
    const isOpen = this.#shown?.sequence === job.sequence;
    const held = isOpen ? undefined : await workspace.spooled.spool?.store.content(job);
    this.#shown = held && { sequence: job.sequence, held };
  }

  async #erase(): Promise<void> {
    const consequence = 'Finished jobs are deleted from this device and cannot be reprinted. Waiting jobs stay.';
    if (!(await confirmAction('Erase the history?', consequence, 'Erase'))) return;
    this.#shown = undefined;
    await workspace.printer.eraseHistory();
  }
}

customElements.define('app-jobs-screen', JobsScreen);

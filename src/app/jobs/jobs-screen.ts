import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Content } from '../../print/content.ts';
import type { JobState } from '../../element.ts';
import { isFinished, type JobRecord } from '../../spool/job-record.ts';
import { KEPT_FINISHED_JOBS } from '../../spool/job-store.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { icon } from '../ui/icons.ts';
import { jobActions } from '../ui/job-progress.ts';
import { preview } from '../ui/preview.ts';
import '../virtual/virtual-panel.ts';
import { workspace } from '../workspace.ts';
import './jobs.css';

const BADGES: Record<JobState, [tone: string, words: string]> = {
  queued: ['neutral', 'Waiting'],
  printing: ['info', 'Printing'],
  paused: ['neutral', 'Paused'],
  uncertain: ['warning', 'Check the paper'],
  printed: ['ok', 'Printed'],
  failed: ['danger', 'Failed'],
  cancelled: ['neutral', 'Cancelled'],
};
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function factsOf({ createdAtMs, copies, pageCount, pagesPrinted, state }: JobRecord): string {
  const isPartial = pageCount > 1 && state !== 'printed';
  return [
    TIME.format(createdAtMs),
    copies > 1 && `${copies.toLocaleString()} copies`,
    isPartial && `${pagesPrinted.toLocaleString()} of ${pageCount.toLocaleString()} printed`,
    !isPartial && pageCount > copies && `${pageCount.toLocaleString()} pages`,
  ]
    .filter(Boolean)
    .join(' · ');
}

function adviceOn({ state, error, pageCount, pagesPrinted, pagesInDoubt }: JobRecord): string | undefined {
  if (state !== 'uncertain') return state === 'failed' ? error?.message : undefined;
  const pages =
    pagesInDoubt > 1 ? `pages ${pagesPrinted + 1} to ${pagesPrinted + pagesInDoubt}` : `page ${pagesPrinted + 1}`;
  return `The printer did not confirm ${pageCount > 1 ? pages : 'this job'}. Look at the paper, then choose.`;
}

class JobsScreen extends AppScreen {
  /** The job whose picture is open. */
  #shown: { readonly sequence: number; readonly content: Content } | undefined;

  protected override render(): TemplateResult {
    const jobs = workspace.printer.station.spool?.jobs ?? [];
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
    return html`<ul class="divided">
      ${repeat(
        jobs,
        ({ sequence }) => sequence,
        (job) => this.#row(job),
      )}
    </ul>`;
  }

  #row(job: JobRecord): TemplateResult {
    const [tone, words] = BADGES[job.state];
    const advice = adviceOn(job);
    const content = this.#shown?.sequence === job.sequence ? this.#shown.content : undefined;
    const canReprint = job.state === 'printed' || job.state === 'cancelled';
    const reprint = (): unknown => this.attempt(() => workspace.printer.reprint(job.id));
    return html`<li class="job stack tight">
      <div class="card-header">
        <div class="job-name">
          <p><strong>${job.title || 'Untitled job'}</strong> <span class="badge ${tone}">${words}</span></p>
          <p class="hint">${factsOf(job)}</p>
        </div>
        <div class="row">
          ${jobActions(job, (action) => this.#act(action))}
          ${canReprint ? html`<button class="button small" @click=${reprint}>Reprint</button>` : nothing}
          <button
            class="button small quiet"
            aria-expanded=${content !== undefined}
            @click=${() => this.attempt(() => this.#togglePicture(job))}
          >
            ${icon('image')} Picture
          </button>
        </div>
      </div>
      ${advice ? html`<p>${advice}</p>` : nothing}
      ${content === undefined ? nothing : html`<div class="stage">${preview(content, job.layout)}</div>`}
    </li>`;
  }

  /** For buttons that go away once they have acted, which would drop the focus to the top of the page. */
  async #act(action: () => unknown): Promise<void> {
    await this.attempt(action);
    await this.updateComplete;
    if (document.activeElement === document.body)
      this.querySelector<HTMLElement>('#queue-heading')?.focus({ preventScroll: true });
  }

  async #togglePicture(job: JobRecord): Promise<void> {
    const stored =
      this.#shown?.sequence === job.sequence ? undefined : await workspace.printer.station.spool?.store.content(job);
    this.#shown = stored && { sequence: job.sequence, content: stored.content };
  }

  async #erase(): Promise<void> {
    const consequence = 'Finished jobs are deleted from this device and cannot be reprinted. Waiting jobs stay.';
    if (!(await confirmAction('Erase the history?', consequence, 'Erase'))) return;
    this.#shown = undefined;
    await workspace.printer.eraseHistory();
  }
}

customElements.define('app-jobs-screen', JobsScreen);

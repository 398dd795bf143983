import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { isFinished, KEPT_FINISHED_JOBS, Spool, type HeldContent, type JobRecord } from '../../internal/jobs.ts';
import { languageTag, t } from '../language.ts';
import { AppScreen, type Attempt } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { valueOf } from '../ui/fields.ts';
import { icon, type IconName } from '../ui/icons.ts';
import { storedPreview } from '../ui/preview.ts';
import { warningList } from '../ui/warnings.ts';
import '../virtual-printer/virtual-panel.ts';
import { workspace } from '../workspace.ts';
import { canContinue, continuationOf, continueRow, howManyRow, jobButtons, reprintButton } from './job-controls.ts';
import { JobSearch } from './job-search.ts';
import { progressWords, statusOf, titleOf, unitOf } from './job-words.ts';
import './jobs.css';

/** A list is drawn again at every page that prints, so a queue of a thousand shows only its front. */
const MAX_LISTED_JOBS = KEPT_FINISHED_JOBS;

const timeFormats = new Map<string, Intl.DateTimeFormat>();

function timeOf({ createdAtMs }: JobRecord): string {
  const tag = languageTag();
  const format = timeFormats.get(tag) ?? new Intl.DateTimeFormat(tag, { dateStyle: 'medium', timeStyle: 'short' });
  timeFormats.set(tag, format);
  return format.format(createdAtMs);
}

function factsOf(job: JobRecord): string {
  const { copies, pageCount, firstPage, state, queue } = job;
  const unit = unitOf(job);
  const isPartial = pageCount > 1 && state !== 'printed';
  const isWhole = pageCount > 1 && !isPartial;
  const hasCopies = copies > 1 && (pageCount > copies || (isWhole && unit === 'copy'));
  return [
    timeOf(job),
    isFinished(job) && queue !== workspace.id && workspace.shownName(queue),
    hasCopies && t('{count, plural, one {# copy} other {# copies}}', { count: copies }),
    isWhole && unit === 'label' && t('{count, plural, one {# label} other {# labels}}', { count: pageCount }),
    isPartial && t('{progress} printed', { progress: progressWords(job) }),
    firstPage &&
      t(
        '{unit, select, label {continued from label {first, number}} copy {continued from copy {first, number}} other {continued from page {first, number}}}',
        { unit, first: firstPage },
      ),
    continuationOf(job) && t('continued in a later job'),
  ]
    .filter(Boolean)
    .join(' · ');
}

function emptyNote(mark: IconName, title: string, hint: string): TemplateResult {
  return html`<div class="empty">${icon(mark)}<strong>${title}</strong>${hint}</div>`;
}

function waitingIn({ jobs }: Spool): JobRecord[] {
  return jobs.filter((job) => !isFinished(job));
}

/** Every job that this site has stored, whichever printer it is for. */
class JobsScreen extends AppScreen {
  /** The job whose picture is open. */
  #shown: { readonly sequence: number; readonly held: HeldContent } | undefined;
  /** The sequence number of the batch whose "Continue from" field is open. */
  #continuing: number | undefined;
  #query = '';
  readonly #search = new JobSearch(() => this.requestUpdate());

  protected override render(): TemplateResult {
    const own = Spool.named(workspace.id);
    const waiting = waitingIn(own);
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>${t('Jobs')}</h1>
          <p>${t('What is waiting for “{name}”, and what has been printed.', { name: workspace.shownName() })}</p>
        </div>
      </header>
      ${this.troubleNotice()}
      <div class=${workspace.isVirtual ? 'workbench' : 'stack'}>
        <div class="stack">
          <section class="card" aria-labelledby="queue-heading">
            <h2 id="queue-heading" tabindex="-1">${t('Queue')}</h2>
            ${waiting.length > 0 ? this.#list(waiting) : emptyNote('check', t('Nothing is waiting'), t('Jobs wait here when the printer is off or out of paper.'))}
          </section>
          ${workspace.queues.map((spool) => (spool === own ? nothing : this.#otherQueue(spool)))} ${this.#history()}
        </div>
        <app-virtual-panel class="sticky" ?hidden=${!workspace.isVirtual}></app-virtual-panel>
      </div>
    </div>`;
  }

  #otherQueue(spool: Spool): unknown {
    const waiting = waitingIn(spool);
    if (waiting.length === 0) return nothing;
    const { queue } = spool.store;
    const isSaved = workspace.printerWith(queue) !== undefined;
    const heading = t('Waiting for “{name}”', { name: workspace.shownName(queue) });
    const select = html`<button class="button small" @click=${() => workspace.select(queue)}>
      ${t('Use that printer')}
    </button>`;
    const hint = isSaved
      ? t('They print once a tab uses that printer.')
      : t('No printer is saved under that name, so they will not print by themselves.');
    return html`<section class="card" aria-label=${heading}>
      <div class="card-header">
        <h2>${heading}</h2>
        ${isSaved ? select : nothing}
      </div>
      ${spool.tabs.remoteReport ? nothing : html`<p class="hint">${hint}</p>`} ${this.#list(waiting)}
    </section>`;
  }

  #history(): TemplateResult {
    const history = workspace.queues.flatMap(({ jobs }) => jobs.filter(isFinished));
    history.sort((one, other) => other.sequence - one.sequence);
    const found = this.#search.filter(history, this.#query, (job) => `${job.title}\n${factsOf(job)}`);
    const search = (event: Event): void => {
      this.#query = valueOf(event);
      this.requestUpdate();
    };
    const whenEmpty =
      history.length > 0
        ? emptyNote('search', t('No job has those words'), t('Try an item, an amount or a date.'))
        : emptyNote(
            'jobs',
            t('No history'),
            t('The last {count} jobs of each printer are kept on this device.', { count: KEPT_FINISHED_JOBS }),
          );
    return html`<section class="card" aria-labelledby="history-heading">
      <div class="card-header">
        <h2 id="history-heading">${t('History')}</h2>
        <button
          class="button small quiet danger"
          ?hidden=${history.length === 0}
          @click=${() => this.#act(() => this.#erase())}
        >
          ${icon('trash')} ${t('Erase history')}
        </button>
      </div>
      <input
        type="search"
        autocomplete="off"
        aria-label=${t('Search the history')}
        placeholder=${t('Search the history')}
        ?hidden=${history.length === 0}
        .value=${this.#query}
        @input=${search}
      />
      ${found.length > 0 ? this.#list(found) : whenEmpty}
    </section>`;
  }

  #list(jobs: readonly JobRecord[]): TemplateResult {
    const count = jobs.length - MAX_LISTED_JOBS;
    return html`<ul class="divided">
        ${repeat(
          jobs.slice(0, MAX_LISTED_JOBS),
          ({ sequence }) => sequence,
          (job) => this.#row(job),
        )}
      </ul>
      ${count > 0 ? html`<p class="hint">${t('And {count, plural, one {# more job} other {# more jobs}}.', { count })}</p>` : nothing}`;
  }

  #row(job: JobRecord): TemplateResult {
    const { tone, words, advice } = statusOf(job);
    const held = this.#shown?.sequence === job.sequence ? this.#shown.held : undefined;
    const attempt: Attempt = (action) => this.#act(action);
    const isContinuing = this.#continuing === job.sequence;
    return html`<li class="job stack tight">
      <div class="card-header">
        <div class="job-name">
          <p><strong>${titleOf(job)}</strong> <span class="badge ${tone}">${words}</span></p>
          <p class="hint">${factsOf(job)}</p>
        </div>
        <div class="row">
          ${jobButtons(job, attempt)} ${canContinue(job) ? this.#continueButton(job, isContinuing) : nothing}
          ${reprintButton(job, attempt)}
          <button
            class="button small quiet"
            aria-expanded=${held !== undefined}
            @click=${() => this.attempt(() => this.#togglePicture(job))}
          >
            ${icon('image')} ${t('Picture')}
          </button>
        </div>
      </div>
      ${advice ? html`<p>${advice}</p>` : nothing} ${howManyRow(job, attempt)}
      ${isContinuing ? continueRow(job, attempt) : nothing} ${warningList(job.warnings)}
      ${held ? html`<div class="stage">${storedPreview(held, job.layout)}</div>` : nothing}
    </li>`;
  }

  #continueButton({ sequence }: JobRecord, isOpen: boolean): TemplateResult {
    const toggle = (): unknown => this.attempt(() => (this.#continuing = isOpen ? undefined : sequence));
    return html`<button class="button small" aria-expanded=${isOpen} @click=${toggle}>${t('Continue…')}</button>`;
  }

  /** Acts for a button that then goes away, and keeps the focus from dropping to the top of the page. */
  async #act(action: () => unknown): Promise<void> {
    await this.attempt(action);
    await this.updateComplete;
    if (document.activeElement === document.body)
      this.querySelector<HTMLElement>('#queue-heading')?.focus({ preventScroll: true });
  }

  async #togglePicture(job: JobRecord): Promise<void> {
    const isOpen = this.#shown?.sequence === job.sequence;
    const held = isOpen ? undefined : await Spool.named(job.queue).store.content(job);
    this.#shown = held && { sequence: job.sequence, held };
  }

  async #erase(): Promise<void> {
    const consequence = t(
      'The finished jobs of every printer are deleted from this device, and cannot be reprinted. Waiting jobs stay.',
    );
    if (!(await confirmAction(t('Erase the history?'), consequence, t('Erase')))) return;
    this.#shown = undefined;
    this.#query = '';
    for (const spool of await workspace.findQueues()) await spool.eraseHistory();
  }
}

customElements.define('app-jobs-screen', JobsScreen);

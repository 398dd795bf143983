import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { JobRecord } from '../spool/job-record.ts';
import type { Stance } from './floating.ts';
import type { PageLanguage } from './page-language.ts';
import type { Action, Notice, PrinterView } from './printer-view.ts';
import type { Phrase, Question } from './questions.ts';
import type { StringKey, Words } from './strings.ts';

export interface PrinterScene {
  readonly view: PrinterView;
  readonly words: Words;
  readonly writing: ReturnType<PageLanguage['attributes']>;
  /** Why the last click came to nothing. */
  readonly trouble: Phrase | undefined;
  readonly question: Question | undefined;
  /** A tap would be ignored now, since it follows another. */
  readonly isResting: boolean;
  /** Set if the element floats. */
  readonly stance: Stance | undefined;
  act(tap: Event, action: Action, job: JobRecord | undefined): void;
  settle(tap: Event, job: JobRecord, cameOut: number): void;
  answer(tap: Event, answer: StringKey): void;
  fold(): void;
  unfold(): void;
}

/** These never stand out as the thing to press. */
const PLAIN_BUTTONS: readonly StringKey[] = ['cancel', 'discard', 'carryOn', 'pv3'];

/** A button that comes to mean something else is made anew, so a press that began on the old one does nothing. */
function buttons<Key extends StringKey>(
  { words, isResting }: PrinterScene,
  keys: readonly Key[],
  job: JobRecord | undefined,
  press: (tap: Event, key: Key) => void,
): unknown {
  if (keys.length === 0) return nothing;
  const button = (key: Key, index: number): unknown =>
    keyed(
      `${key} ${job?.id}`,
      html`<button
        type="button"
        part="button"
        class=${index === 0 && !PLAIN_BUTTONS.includes(key) ? 'primary' : ''}
        aria-disabled=${isResting}
        @click=${(tap: Event) => press(tap, key)}
      >
        ${words.of(key)}
      </button>`,
    );
  return html`<div class="actions">${keys.map(button)}</div>`;
}

function noticeRow(text: string, controls: unknown = nothing): TemplateResult {
  return html`<div part="notice" class="row notice">
    <p class="words" role="alert">${text}</p>
    ${controls}
  </div>`;
}

/** Copies look alike, so each choice also gives the total that a person can count. */
function howManyForm({ words, isResting, settle }: PrinterScene, job: JobRecord): TemplateResult {
  const submit = (tap: Event): void => {
    tap.preventDefault();
    const { form } = tap.currentTarget as HTMLButtonElement;
    if (form?.reportValidity()) settle(tap, job, Number(new FormData(form).get('count')));
  };
  const option = (_: unknown, count: number): TemplateResult =>
    html`<option value=${count}>${words.of('howManyChoice', { count, total: job.pagesPrinted + count })}</option>`;
  return html`<form class="actions">
    <label>
      ${words.of('howMany')}
      <select name="count" required>
        <option value=""></option>
        ${Array.from({ length: job.pagesInDoubt + 1 }, option)}
      </select>
    </label>
    <button part="button" class="primary" aria-disabled=${isResting} @click=${submit}>${words.of('carryOn')}</button>
  </form>`;
}

function jobNotice(scene: PrinterScene, { job, text, asksHowMany, actions }: Notice): unknown {
  const form = asksHowMany ? howManyForm(scene, job) : nothing;
  const choices = buttons(scene, actions, job, (tap, action) => scene.act(tap, action, job));
  // A count that was picked for one run of copies must not stay picked for the next.
  return keyed(`${job.id} ${job.pagesPrinted}`, noticeRow(text, [form, choices]));
}

function progressBar({ view: { state, job }, words }: PrinterScene): unknown {
  if (!job || job.pageCount <= 1 || (state !== 'printing' && job.pagesPrinted === 0)) return nothing;
  const label = words.of('printing');
  return html`<progress part="progress" aria-label=${label} max=${job.pageCount} value=${job.pagesPrinted}></progress>`;
}

function foldButton({ words, stance, fold }: PrinterScene): unknown {
  if (!stance) return nothing;
  return html`<button type="button" part="button" class="fold" aria-label=${words.of('fold')} @click=${fold}>
    ×
  </button>`;
}

function panel(scene: PrinterScene): TemplateResult {
  const { view, words, writing, trouble, question } = scene;
  const { state, title, hint, job } = view;
  // While a question is open, its answers are the only buttons.
  const actions = question ? [] : view.actions;
  const asked = question && noticeRow(question.text(words), buttons(scene, question.answers, undefined, scene.answer));
  // A count that changes with every label is left to the progress bar, or a screen reader would never fall silent.
  return html`
    <div
      part="base"
      class="base"
      role="group"
      tabindex="-1"
      lang=${writing.lang}
      dir=${writing.dir}
      aria-label=${words.of('label')}
      data-state=${state}
    >
      <div class="row">
        <p part="status" class="words status" role="status">
          <span part="light" class="light"></span>
          <strong part="title">${title}</strong>
          <span part="hint" class="hint" aria-hidden=${state === 'printing'}>${hint}</span>
        </p>
        ${buttons(scene, actions, job, (tap, action) => scene.act(tap, action, job))} ${foldButton(scene)}
      </div>
      ${progressBar(scene)} ${trouble ? noticeRow(trouble(words)) : nothing}
      ${asked ?? view.notices.map((notice) => jobNotice(scene, notice))}
    </div>
  `;
}

function unfoldButton({ view: { state, title }, unfold }: PrinterScene): TemplateResult {
  return html`<button type="button" part="button" class="unfold" title=${title} data-state=${state} @click=${unfold}>
    <span part="light" class="light"></span>
  </button>`;
}

export function printerTemplate(scene: PrinterScene): TemplateResult {
  const { stance, writing } = scene;
  if (!stance) return panel(scene);
  // A page's dialog may close on a click that it takes for one on its backdrop.
  const keepFromPage = (click: Event): void => click.stopPropagation();
  // A till keeps the focus in its field for scans, and must still have it when the panel has gone.
  const keepFocus = (press: Event): unknown => (press.target as Element).closest('select') ?? press.preventDefault();
  return html`<div
    popover="manual"
    lang=${writing.lang}
    dir=${writing.dir}
    data-stance=${stance}
    @click=${keepFromPage}
    @mousedown=${keepFocus}
  >
    ${stance === 'folded' ? unfoldButton(scene) : panel(scene)}
  </div>`;
}

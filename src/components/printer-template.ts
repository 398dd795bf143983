import { html, nothing, type TemplateResult } from 'lit';
import type { JobRecord } from '../spool/job-record.ts';
import type { Action, Notice, PrinterView } from './printer-view.ts';
import type { Question } from './questions.ts';
import { format, type AllStrings } from './strings.ts';

export interface PrinterScene {
  readonly view: PrinterView;
  readonly strings: AllStrings;
  /** Why the last click came to nothing. */
  readonly trouble: string;
  readonly question: Question | undefined;
  act(action: Action, job: JobRecord | undefined): void;
  settle(job: JobRecord, cameOut: number): void;
  answer(choice: string): void;
}

/** These never stand out as the thing to press. */
const PLAIN_BUTTONS: readonly string[] = ['cancel', 'discard', 'carryOn', 'PV3'];

function buttons<Key extends string>(
  words: Readonly<Record<NoInfer<Key>, string>>,
  keys: readonly Key[],
  press: (key: Key) => void,
): TemplateResult | typeof nothing {
  if (keys.length === 0) return nothing;
  const button = (key: Key, index: number): TemplateResult => {
    const look = index === 0 && !PLAIN_BUTTONS.includes(key) ? 'primary' : '';
    return html`<button type="button" part="button" class=${look} @click=${() => press(key)}>${words[key]}</button>`;
  };
  return html`<div class="actions">${keys.map(button)}</div>`;
}

function noticeRow(text: string, controls: unknown = nothing): TemplateResult {
  return html`<div part="notice" class="row notice">
    <p class="words" role="alert">${text}</p>
    ${controls}
  </div>`;
}

/** Copies look alike, so each choice also gives the total that a person can count. */
function howManyForm({ strings, settle }: PrinterScene, job: JobRecord): TemplateResult {
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    settle(job, Number(new FormData(form).get('count')));
    form.reset();
  };
  const option = (_: unknown, count: number): TemplateResult =>
    html`<option value=${count}>${format(strings.howManyChoice, { count, total: job.pagesPrinted + count })}</option>`;
  return html`<form class="actions" @submit=${submit}>
    <label>
      ${strings.howMany}
      <select name="count" required>
        <option value=""></option>
        ${Array.from({ length: job.pagesInDoubt + 1 }, option)}
      </select>
    </label>
    <button part="button" class="primary">${strings.carryOn}</button>
  </form>`;
}

function jobNotice(scene: PrinterScene, { job, text, asksHowMany, actions }: Notice): TemplateResult {
  const form = asksHowMany ? howManyForm(scene, job) : nothing;
  return noticeRow(text, [form, buttons(scene.strings, actions, (action) => scene.act(action, job))]);
}

export function printerTemplate(scene: PrinterScene): TemplateResult {
  const { view, strings, trouble, question } = scene;
  const { state, title, hint, job } = view;
  const showsProgress = job && job.pageCount > 1 && (state === 'printing' || job.pagesPrinted > 0);
  // While a question is open, its answers are the only buttons.
  const actions = question ? [] : view.actions;
  // A count that changes with every label is left to the progress bar, or a screen reader would never fall silent.
  return html`
    <div part="base" class="base" role="group" tabindex="-1" aria-label=${strings.label} data-state=${state}>
      <div class="row">
        <p part="status" class="words status" role="status">
          <span part="light" class="light"></span>
          <strong part="title">${title}</strong>
          <span part="hint" class="hint" aria-hidden=${state === 'printing'}>${hint}</span>
        </p>
        ${buttons(strings, actions, (action) => scene.act(action, job))}
      </div>
      ${
        showsProgress
          ? html`<progress
              part="progress"
              aria-label=${strings.printing}
              max=${job.pageCount}
              value=${job.pagesPrinted}
            ></progress>`
          : nothing
      }
      ${trouble ? noticeRow(trouble) : nothing}
      ${
        question
          ? noticeRow(question.text, buttons(question.choices, Object.keys(question.choices), scene.answer))
          : view.notices.map((notice) => jobNotice(scene, notice))
      }
    </div>
  `;
}

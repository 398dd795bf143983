import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { isChecked, valueOf, type Choices } from './fields.ts';
import './form-controls.css';
import { icon } from './icons.ts';

interface Range {
  readonly min: number;
  readonly max: number;
  readonly step?: number;
}

export function choicesOf<Key extends string>(labels: Readonly<Partial<Record<Key, string>>>): Choices<Key> {
  return Object.entries(labels) as [Key, string][];
}

/** Calls back once a number is entered, with the nearest one in range. */
function numberInput(value: number, range: Range, change: (value: number) => unknown, label?: string): TemplateResult {
  const { min, max, step } = range;
  const commit = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const entered = input.valueAsNumber;
    // Shown again unless the change is taken up.
    input.value = String(value);
    if (!Number.isNaN(entered))
      change(Math.max(min, Math.min(max, step ? Math.round(entered / step) * step : entered)));
  };
  return html`<input
    type="number"
    aria-label=${label ?? nothing}
    min=${min}
    max=${max}
    step=${step ?? 'any'}
    .value=${String(value)}
    @change=${commit}
  />`;
}

export function numberField(
  label: string,
  value: number,
  range: Range,
  change: (value: number) => unknown,
): TemplateResult {
  return html`<label class="field">${label} ${numberInput(value, range, change)}</label>`;
}

export function textField(
  label: string,
  value: string,
  change: (value: string) => unknown,
  { fault = '', placeholder = '', isMultiline = false } = {},
): TemplateResult {
  const edit = (event: Event): unknown => change(valueOf(event));
  const input = isMultiline
    ? html`<textarea rows="2" aria-invalid=${fault !== ''} .value=${live(value)} @input=${edit}></textarea>`
    : html`<input
        autocomplete="off"
        spellcheck="false"
        placeholder=${placeholder || nothing}
        aria-invalid=${fault !== ''}
        .value=${live(value)}
        @input=${edit}
      />`;
  return html`<label class="field">${label} ${input} ${fault && html`<span class="fault">${fault}</span>`}</label>`;
}

export function checkField(label: string, isOn: boolean, change: (isOn: boolean) => unknown): TemplateResult {
  const toggle = (event: Event): unknown => change(isChecked(event));
  return html`<label class="check"><input type="checkbox" .checked=${live(isOn)} @change=${toggle} />${label}</label>`;
}

/** Buttons in a strip, of which one is pressed. */
export function segmented<Value>(
  label: string,
  choices: Choices<Value>,
  value: Value,
  change: (value: Value) => unknown,
): TemplateResult {
  return html`<div class="segmented" role="group" aria-label=${label}>
    ${choices.map(
      ([choice, words]) =>
        html`<button type="button" aria-pressed=${choice === value} @click=${() => change(choice)}>${words}</button>`,
    )}
  </div>`;
}

/** A button that keeps the keyboard's focus when it is switched off, as a disabled one does not. */
export function actionButton(content: unknown, isOffered: boolean, act: () => unknown, look = ''): TemplateResult {
  return html`<button
    type="button"
    class="button ${look}"
    aria-disabled=${!isOffered}
    @click=${() => isOffered && act()}
  >
    ${content}
  </button>`;
}

/** Steps through `count` things called `noun`, by an index from 0. */
export function pager(noun: string, index: number, count: number, go: (index: number) => unknown): unknown {
  if (count < 2) return nothing;
  const step = (name: 'previous' | 'next', to: number): TemplateResult => {
    const content = html`${icon(name)}<span class="visually-hidden">${name} ${noun}</span>`;
    return actionButton(content, to >= 0 && to < count, () => go(to), 'icon-only');
  };
  return html`<div class="pager">
    ${step('previous', index - 1)}
    ${numberInput(index + 1, { min: 1, max: count, step: 1 }, (number) => go(number - 1), `Go to ${noun}`)}
    <span class="muted">of ${count.toLocaleString()}</span>
    ${step('next', index + 1)}
  </div>`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;
}

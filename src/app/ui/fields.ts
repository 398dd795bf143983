import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { shownAs, type Words } from './words.ts';

export function valueOf({ target }: Event): string {
  return (target as HTMLInputElement).value;
}

function isChecked({ target }: Event): boolean {
  return (target as HTMLInputElement).checked;
}

export type Choices<Value> = readonly (readonly [value: Value, label: Words])[];

export function choicesOf<Key extends string>(labels: Readonly<Partial<Record<Key, Words>>>): Choices<Key> {
  return Object.entries(labels) as [Key, Words][];
}

export function selectField<Value>(
  label: Words,
  choices: Choices<Value>,
  current: Value,
  onChoice: (value: Value) => unknown,
  hint?: string,
): TemplateResult {
  const choose = ({ target }: Event): void => {
    const choice = choices[(target as HTMLSelectElement).selectedIndex];
    if (choice) onChoice(choice[0]);
  };
  return html`<label class="field">
    ${shownAs(label)}
    <select @change=${choose}>
      ${choices.map(([value, words]) => html`<option .selected=${live(value === current)}>${shownAs(words)}</option>`)}
    </select>
    ${hint ? html`<span class="hint">${hint}</span>` : nothing}
  </label>`;
}

interface Range {
  readonly min: number;
  readonly max: number;
  readonly step?: number;
}

/** Calls back once a number is entered, with the nearest one in range. */
export function numberInput(
  value: number,
  range: Range,
  change: (value: number) => unknown,
  label?: string,
): TemplateResult {
  const { min, max, step } = range;
  const commit = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const entered = input.valueAsNumber;
    // The old value goes back first, so that it stays on show if `change` leaves things as they were.
    input.value = String(value);
    if (Number.isNaN(entered)) return;
    const rounded = step ? Math.round(entered / step) * step : entered;
    change(Math.max(min, Math.min(max, rounded)));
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
  label: Words,
  value: number,
  range: Range,
  change: (value: number) => unknown,
): TemplateResult {
  return html`<label class="field">${shownAs(label)} ${numberInput(value, range, change)}</label>`;
}

export function textField(
  label: Words,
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
  return html`<label class="field"
    >${shownAs(label)} ${input} ${fault && html`<span class="fault">${fault}</span>`}</label
  >`;
}

function toggleField(label: Words, isOn: boolean, change: (isOn: boolean) => unknown, role?: 'switch'): TemplateResult {
  const toggle = (event: Event): unknown => change(isChecked(event));
  return html`<label class="check">
    <input type="checkbox" role=${role ?? nothing} .checked=${live(isOn)} @change=${toggle} />
    ${shownAs(label)}
  </label>`;
}

/** A check box, for a choice that a later action uses. */
export function checkField(label: Words, isOn: boolean, change: (isOn: boolean) => unknown): TemplateResult {
  return toggleField(label, isOn, change);
}

/** A switch, for a choice that takes effect at once. */
export function switchField(label: Words, isOn: boolean, change: (isOn: boolean) => unknown): TemplateResult {
  return toggleField(label, isOn, change, 'switch');
}

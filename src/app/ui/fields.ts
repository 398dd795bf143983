import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

export function valueOf({ target }: Event): string {
  return (target as HTMLInputElement).value;
}

export function isChecked({ target }: Event): boolean {
  return (target as HTMLInputElement).checked;
}

export type Choices<Value> = readonly (readonly [value: Value, label: string])[];

export function selectField<Value>(
  label: string,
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
    ${label}
    <select @change=${choose}>
      ${choices.map(([value, words]) => html`<option .selected=${live(value === current)}>${words}</option>`)}
    </select>
    ${hint ? html`<span class="hint">${hint}</span>` : nothing}
  </label>`;
}

export function switchField(label: string, isOn: boolean, onSwitch: (isOn: boolean) => unknown): TemplateResult {
  return html`<label class="check">
    <input
      type="checkbox"
      role="switch"
      .checked=${live(isOn)}
      @change=${(event: Event) => onSwitch(isChecked(event))}
    />
    ${label}
  </label>`;
}

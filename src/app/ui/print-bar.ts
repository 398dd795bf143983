import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { t } from '../language.ts';
import { publishHeight } from './measure.ts';

/** Tells the page how much room to leave, since on a narrow screen the bar lies over it. */
class PrintBar extends HTMLElement {
  #stopMeasuring: (() => void) | undefined;

  connectedCallback(): void {
    this.#stopMeasuring = publishHeight(this, '--print-bar-height');
  }

  disconnectedCallback(): void {
    this.#stopMeasuring?.();
  }
}

customElements.define('app-print-bar', PrintBar);

/** Keeps a screen's Print button within reach of a thumb. `status` says how the last print went. */
export function printBar(controls: unknown, status: unknown = nothing): TemplateResult {
  return html`<app-print-bar>
    <div class="print-controls">${controls}</div>
    <div class="print-status">${status}</div>
  </app-print-bar>`;
}

/** Fits beside the Print button. A number out of range is not corrected: it stays, and holds up the `jobButton`. */
export function copiesField(copies: number, max: number, change: (copies: number) => unknown): TemplateResult {
  const edit = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    input.ariaInvalid = String(!input.validity.valid);
    if (input.validity.valid) change(input.valueAsNumber);
  };
  // The screen may put another number in the field, which ends the fault.
  const recheck = (input?: Element): void =>
    queueMicrotask(() => input instanceof HTMLInputElement && (input.ariaInvalid = String(!input.validity.valid)));
  return html`<label class="copies">
    ${t('Copies')}
    <input
      type="number"
      inputmode="numeric"
      required
      min="1"
      max=${max}
      step="1"
      .value=${String(copies)}
      @input=${edit}
      ${ref(recheck)}
    />
  </label>`;
}

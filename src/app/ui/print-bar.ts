import { html, nothing, type TemplateResult } from 'lit';
import { numberInput } from './fields.ts';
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

/** Fits beside the Print button. */
export function copiesField(copies: number, max: number, change: (copies: number) => unknown): TemplateResult {
  return html`<label class="copies">Copies ${numberInput(copies, { min: 1, max, step: 1 }, change)}</label>`;
}

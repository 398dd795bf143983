import { html, type TemplateResult } from 'lit';
import './printers.css';

/** Names with their values, side by side. */
export function factList(facts: Readonly<Record<string, string | undefined>>): TemplateResult {
  return html`<dl class="facts">
    ${Object.entries(facts).map(
      ([name, value = 'Not given']) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

import { html, type TemplateResult } from 'lit';
import { t } from '../language.ts';
import { shownAs, type Words } from '../ui/words.ts';
import './printers.css';

export type Facts = readonly (readonly [name: Words, value: Words | undefined])[];

/** Names with their values, side by side. */
export function factList(facts: Facts): TemplateResult {
  return html`<dl class="facts">
    ${facts.map(
      ([name, value = t('Not given')]) =>
        html`<dt>${shownAs(name)}</dt>
          <dd>${shownAs(value)}</dd>`,
    )}
  </dl>`;
}

import { html, nothing, type TemplateResult } from 'lit';
import type { Message, Worded } from '../../messages/message.ts';
import { say, t } from '../language.ts';
import { notice } from './notice.ts';

const SHOWN_AT_FIRST = 3;

function list(messages: readonly string[]): TemplateResult {
  return html`<ul class="warnings">
    ${messages.map((message) => html`<li>${message}</li>`)}
  </ul>`;
}

/** What will print, but perhaps not as it was meant. */
export function warningList(warnings: readonly (Worded | Message)[] = []): TemplateResult | typeof nothing {
  const messages = [...new Set(warnings.map(say))];
  if (messages.length === 0) return nothing;
  const rest = messages.slice(SHOWN_AT_FIRST);
  const folded = html`<details>
    <summary>${t('{count, plural, one {# more warning} other {# more warnings}}', { count: rest.length })}</summary>
    ${list(rest)}
  </details>`;
  return notice('warning', html`${list(messages.slice(0, SHOWN_AT_FIRST))} ${rest.length > 0 ? folded : nothing}`);
}

import { html, nothing, type TemplateResult } from 'lit';
import { notice } from './notice.ts';
import { counted } from './words.ts';

const SHOWN_AT_FIRST = 3;
/** Such as `widthMm: ` or `blocks[3].data: `. Paths start with a small letter, and sentences with a capital. */
const LEADING_PATH = /^[a-z]\w*(?:\.\w+|\[\d+\])*: (.)/u;

/** A message of the library, without the path that only a programmer can follow. */
export function plainMessage(message: string): string {
  return message.replace(LEADING_PATH, (_path, first: string) => first.toUpperCase());
}

function list(messages: readonly string[]): TemplateResult {
  return html`<ul class="warnings">
    ${messages.map((message) => html`<li>${message}</li>`)}
  </ul>`;
}

/** What will print, but perhaps not as it was meant. */
export function warningList(warnings: readonly { readonly message: string }[] = []): TemplateResult | typeof nothing {
  const messages = [...new Set(warnings.map(({ message }) => plainMessage(message)))];
  if (messages.length === 0) return nothing;
  const rest = messages.slice(SHOWN_AT_FIRST);
  const folded = html`<details>
    <summary>${counted(rest.length, 'more warning')}</summary>
    ${list(rest)}
  </details>`;
  return notice('warning', html`${list(messages.slice(0, SHOWN_AT_FIRST))} ${rest.length > 0 ? folded : nothing}`);
}

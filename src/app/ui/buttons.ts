import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../language.ts';
import { numberInput, type Choices } from './fields.ts';
import { icon } from './icons.ts';
import { shownAs } from './words.ts';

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
        html`<button type="button" aria-pressed=${choice === value} @click=${() => change(choice)}>
          ${shownAs(words)}
        </button>`,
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

/** Steps through `count` pages, by an index from 0. */
export function pager(index: number, count: number, go: (index: number) => unknown): unknown {
  if (count < 2) return nothing;
  const step = (name: 'previous' | 'next', label: string, to: number): TemplateResult => {
    const content = html`${icon(name)}<span class="visually-hidden">${label}</span>`;
    return actionButton(content, to >= 0 && to < count, () => go(to), 'icon-only');
  };
  return html`<div class="pager">
    ${step('previous', t('Previous page'), index - 1)}
    ${numberInput(index + 1, { min: 1, max: count, step: 1 }, (number) => go(number - 1), t('Go to page'))}
    <span class="muted">${t('of {count, number}', { count })}</span>
    ${step('next', t('Next page'), index + 1)}
  </div>`;
}

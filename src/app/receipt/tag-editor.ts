import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { rich, t } from '../language.ts';
import { valueOf } from '../ui/fields.ts';
import { TAGS } from './tags.ts';

const WHOLE_LINE_TAGS = ['rule', 'cut'];
/** These style no selection of their own, so they need no `<normal>` after one. */
const OPEN_ENDED_TAGS = ['normal', 'center', 'right'];

function insertion(name: string, { selectionStart, selectionEnd, value }: HTMLTextAreaElement): string {
  const selected = value.slice(selectionStart, selectionEnd);
  if (WHOLE_LINE_TAGS.includes(name)) {
    const isAtLineStart = selectionEnd === 0 || value[selectionEnd - 1] === '\n';
    return `${selected}${isAtLineStart ? '' : '\n'}<${name}>\n`;
  }
  return selected && !OPEN_ENDED_TAGS.includes(name) ? `<${name}>${selected}<normal>` : `<${name}>${selected}`;
}

function insertTag({ target }: Event, name: string): void {
  const box = (target as HTMLElement).closest('.receipt-text')?.querySelector('textarea');
  if (!box) return;
  box.focus();
  // execCommand is deprecated, but no other way of changing a text box can be undone with Ctrl+Z.
  document.execCommand('insertText', false, insertion(name, box));
}

function tagButton(name: string): TemplateResult {
  const insert = (event: Event): void => insertTag(event, name);
  return html`<button type="button" class="button small" @click=${insert}>${name}</button>`;
}

/** For those who know OPOS, or want a layout that the form does not give. */
export function tagEditor(text: string, change: (text: string) => unknown): TemplateResult {
  return html`<div class="receipt-text stack tight">
    <label class="field">
      ${t('Text')}
      <textarea
        class="code"
        rows="14"
        spellcheck="false"
        autocapitalize="off"
        aria-describedby="receipt-hint"
        .value=${live(text)}
        @input=${(event: Event) => change(valueOf(event))}
      ></textarea>
    </label>
    <div class="row tags" role="group" aria-label=${t('Insert a tag')}>
      ${[...Object.keys(TAGS), 'rule'].map(tagButton)}
    </div>
    <p id="receipt-hint" class="hint">
      ${rich('A tag lasts to the end of its line. Write any other OPOS escape like this: {example}.', { example: html`<code>&lt;ESC|3hC&gt;</code>` })}
    </p>
  </div>`;
}

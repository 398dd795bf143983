import { html, type TemplateResult } from 'lit';
import { icon } from './icons.ts';

const ICONS = { info: 'info', ok: 'check', warning: 'alert', danger: 'alert' } as const;

export type Tone = keyof typeof ICONS;

export function notice(tone: Tone, content: unknown): TemplateResult {
  return html`<div class="notice ${tone}" role=${tone === 'danger' ? 'alert' : 'status'}>
    ${icon(ICONS[tone])}
    <div class="grow">${content}</div>
  </div>`;
}

import { html, nothing, type TemplateResult } from 'lit';
import { canPair } from '../../internal/printers.ts';
import { installation } from '../offline/installation.ts';
import { icon } from '../ui/icons.ts';
import { notice } from '../ui/notice.ts';

const OFFLINE_WORDS = {
  saving: 'Saving for offline use…',
  ready: 'Ready to work offline',
  failed: 'Not saved for offline use. Reload to try again.',
};

export function offlineStatus(): TemplateResult | typeof nothing {
  const { offline } = installation;
  if (offline === 'unavailable') return nothing;
  const mark = ({ saving: 'download', ready: 'check', failed: 'alert' } as const)[offline];
  return html`<p class="offline-status hint" role="status">${icon(mark)} ${OFFLINE_WORDS[offline]}</p>`;
}

export function updateNotice(): TemplateResult | typeof nothing {
  if (installation.update === 'none') return nothing;
  if (installation.update === 'due') return notice('info', 'The app will update as soon as no tab is printing.');
  return notice(
    'info',
    html`<div class="card-header">
      <p><strong>A new version is ready.</strong> Updating reloads this page. Waiting jobs are kept.</p>
      <button class="button small" @click=${() => installation.applyUpdate()}>Update</button>
    </div>`,
  );
}

export function browserNotice(): TemplateResult | typeof nothing {
  if (canPair('serial')) return nothing;
  const advice = isSecureContext ? 'Open this page in Chrome or Edge' : 'Open this page on an https:// address';
  const lack = canPair('usb') ? 'reaches printers by USB only' : 'cannot reach a real printer';
  return notice(
    'info',
    html`<strong>This browser has no Web Serial, so it ${lack}.</strong> ${advice} to get it. The virtual printer works
      here as it is.`,
  );
}

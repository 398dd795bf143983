import { html, nothing, type TemplateResult } from 'lit';
import { isFinished } from '../../internal/jobs.ts';
import { canPair } from '../../internal/printers.ts';
import { msg } from '../../messages/message.ts';
import { say, t } from '../language.ts';
import { installation } from '../offline/installation.ts';
import { icon } from '../ui/icons.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';

const OFFLINE_WORDS = {
  saving: msg('Saving for offline use…'),
  ready: msg('Ready to work offline'),
  failed: msg('Not saved for offline use. Reload to try again.'),
};

export function offlineStatus(): TemplateResult | typeof nothing {
  const { offline } = installation;
  if (offline === 'unavailable') return nothing;
  const mark = ({ saving: 'download', ready: 'check', failed: 'alert' } as const)[offline];
  return html`<p class="offline-status hint" role="status">${icon(mark)} ${say(OFFLINE_WORDS[offline])}</p>`;
}

export function updateNotice(): TemplateResult | typeof nothing {
  if (installation.update === 'none') return nothing;
  if (installation.update === 'due') return notice('info', t('The app will update as soon as no tab is printing.'));
  return notice(
    'info',
    html`<div class="card-header">
      <p><strong>${t('A new version is ready.')}</strong> ${t('Updating reloads this page. Waiting jobs are kept.')}</p>
      <button class="button small" @click=${() => installation.applyUpdate()}>${t('Update')}</button>
    </div>`,
  );
}

export function browserNotice(): TemplateResult | typeof nothing {
  if (canPair('serial')) return nothing;
  const lack = canPair('usb')
    ? t('This browser has no Web Serial, so it reaches printers by USB only.')
    : t('This browser has no Web Serial, so it cannot reach a real printer.');
  const advice = isSecureContext
    ? t('Open this page in Chrome or Edge to get it.')
    : t('Open this page on an https:// address to get it.');
  return notice('info', html`<strong>${lack}</strong> ${advice} ${t('The virtual printer works here as it is.')}`);
}

/** The status bar speaks for the printer in use alone. This is for the jobs of others, which no tab is seeing to. */
export function strandedJobsNotice(): TemplateResult | typeof nothing {
  const lines = workspace.queues.flatMap(({ store: { queue }, tabs, jobs }) => {
    const count = jobs.filter((job) => !isFinished(job)).length;
    if (count === 0 || queue === workspace.id || tabs.remoteReport) return [];
    const name = workspace.shownName(queue);
    return t('{count, plural, one {# job is} other {# jobs are}} waiting for “{name}”.', { count, name });
  });
  return lines.length > 0
    ? notice('warning', html`${lines.join(' ')} <a href="#jobs">${t('See the jobs')}</a>`)
    : nothing;
}

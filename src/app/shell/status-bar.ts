import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { canPair } from '../../internal/printers.ts';
import { t } from '../language.ts';
import { valueOf } from '../ui/fields.ts';
import { workspace } from '../workspace.ts';

function switcher(): TemplateResult | typeof nothing {
  const ids = new Set([...workspace.printers.map(({ id }) => id), workspace.id]);
  if (ids.size === 1) return nothing;
  return html`<select aria-label=${t('Printer in use')} @change=${(event: Event) => workspace.select(valueOf(event))}>
    ${[...ids].map((id) => html`<option value=${id} .selected=${live(id === workspace.id)}>${workspace.shownName(id)}</option>`)}
  </select>`;
}

function nextStep(): TemplateResult | typeof nothing {
  if (location.hash === '#printers') return nothing;
  if (workspace.printers.length === 1 && (canPair('serial') || canPair('usb'))) {
    return html`<a class="button" href="#printers">${t('Pair a printer')}</a>`;
  }
  const needsHelp = workspace.printer.state === 'reconnecting' && !workspace.isVirtual;
  return needsHelp ? html`<a class="button" href="#printers">${t('Help')}</a>` : nothing;
}

/** Stays in sight on every screen. */
export function statusBar(hasTools: boolean): TemplateResult {
  return html`<header class="status-bar" data-state=${workspace.printer.state}>
    ${workspace.printer} ${hasTools ? html`<div class="status-tools">${nextStep()} ${switcher()}</div>` : nothing}
  </header>`;
}

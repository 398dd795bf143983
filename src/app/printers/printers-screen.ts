import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { SavedPrinter } from '../../internal/printers.ts';
import { rich, t } from '../language.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { icon } from '../ui/icons.ts';
import { VIRTUAL_PRINTER_ID, workspace } from '../workspace.ts';
import './backup-card.ts';
import './health-card.ts';
import './pair-card.ts';
import './printers.css';
import { connectionWords, countWaitingJobs, forget } from './saved.ts';
import './settings-card.ts';

class PrintersScreen extends AppScreen {
  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>${t('Printers')}</h1>
          <p>${t('Pair a SATO PV3 or PV4, and say what paper is in it.')}</p>
        </div>
      </header>
      <div class="workbench">
        <div class="stack">
          <app-pair-card></app-pair-card>
          <section class="card" aria-labelledby="saved-heading">
            <h2 id="saved-heading">${t('Saved printers')}</h2>
            ${this.troubleNotice()}
            <ul class="divided">
              ${workspace.printers.map((printer) => this.#row(printer))}
            </ul>
          </section>
        </div>
        <div class="stack">
          <app-settings-card></app-settings-card>
          <app-health-card></app-health-card>
          <app-backup-card></app-backup-card>
        </div>
      </div>
      <p class="hint">
        ${rich('Building a till of your own? See printing from any web page: {link}', { link: html`<a href="pos.html">${t('Demo till')}</a>` })}
      </p>
    </div>`;
  }

  #row(printer: SavedPrinter): TemplateResult {
    const { id, settings } = printer;
    const name = workspace.shownName(id);
    const waiting = countWaitingJobs(id);
    return html`<li class="row saved-printer">
      <label class="check grow">
        <input
          type="radio"
          name="printer"
          .checked=${live(id === workspace.id)}
          @change=${() => workspace.select(id)}
        />
        <span>
          <strong>${name}</strong>
          <span class="hint">${[settings.model, connectionWords(printer)].filter(Boolean).join(' · ')}</span>
        </span>
      </label>
      ${waiting > 0 ? html`<span class="badge warning">${t('{count, number} waiting', { count: waiting })}</span>` : nothing}
      ${id === workspace.id ? html`<span class="badge">${t('In use')}</span>` : nothing}
      ${
        id === VIRTUAL_PRINTER_ID
          ? nothing
          : html`<button
              class="button quiet icon-only"
              title=${t('Forget')}
              aria-label=${t('Forget {name}', { name })}
              @click=${() => this.attempt(() => this.#forget(printer))}
            >
              ${icon('trash')}
            </button>`
      }
    </li>`;
  }

  async #forget({ id, name }: SavedPrinter): Promise<void> {
    const consequence = t(
      '{count, plural, =0 {Its settings and history are erased.} one {Its settings and history are erased. One waiting job is cancelled.} other {Its settings and history are erased. # waiting jobs are cancelled.}}',
      { count: countWaitingJobs(id) },
    );
    if (await confirmAction(t('Forget “{name}”?', { name }), consequence, t('Forget'))) await forget(id);
  }
}

customElements.define('app-printers-screen', PrintersScreen);

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { Spool } from '../../internal/jobs.ts';
import type { SavedPrinter } from '../../internal/printers.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { icon } from '../ui/icons.ts';
import { VIRTUAL_PRINTER_NAME, workspace } from '../workspace.ts';
import './backup-card.ts';
import './health-card.ts';
import './pair-card.ts';
import './printers.css';
import { connectionWords, countWaitingJobs, forget } from './saved.ts';
import './settings-card.ts';

class PrintersScreen extends AppScreen {
  readonly #followed = new WeakSet<Spool>();

  /** The list counts the jobs that wait for every printer, not only for the one in use. */
  protected override willUpdate(): void {
    for (const spool of workspace.printers.map(({ name }) => Spool.named(name))) {
      if (!this.#followed.has(spool)) spool.changed.on(() => this.requestUpdate());
      this.#followed.add(spool);
    }
  }

  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>Printers</h1>
          <p>Pair a SATO PV3 or PV4, and say what paper is in it.</p>
        </div>
      </header>
      <div class="workbench">
        <div class="stack">
          <app-pair-card></app-pair-card>
          <section class="card" aria-labelledby="saved-heading">
            <h2 id="saved-heading">Saved printers</h2>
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
        Building a till of your own? The <a href="pos.html">demo till</a> shows printing from any web page.
      </p>
    </div>`;
  }

  #row(printer: SavedPrinter): TemplateResult {
    const { name, settings } = printer;
    const waiting = countWaitingJobs(name);
    return html`<li class="row saved-printer">
      <label class="check grow">
        <input
          type="radio"
          name="printer"
          .checked=${live(name === workspace.name)}
          @change=${() => workspace.select(name)}
        />
        <span>
          <strong>${name}</strong>
          <span class="hint">${[settings.model, connectionWords(printer)].filter(Boolean).join(' · ')}</span>
        </span>
      </label>
      ${waiting > 0 ? html`<span class="badge warning">${waiting} waiting</span>` : nothing}
      ${name === workspace.name ? html`<span class="badge">In use</span>` : nothing}
      ${
        name === VIRTUAL_PRINTER_NAME
          ? nothing
          : html`<button
              class="button quiet icon-only"
              title="Forget"
              aria-label="Forget ${name}"
              @click=${() => this.attempt(() => this.#forget(name))}
            >
              ${icon('trash')}
            </button>`
      }
    </li>`;
  }

  async #forget(name: string): Promise<void> {
    const waiting = countWaitingJobs(name);
    const jobs = waiting === 1 ? 'One waiting job is' : `${waiting} waiting jobs are`;
    const consequence = `Its settings and history are erased.${waiting > 0 ? ` ${jobs} cancelled.` : ''}`;
    if (await confirmAction(`Forget “${name}”?`, consequence, 'Forget')) await forget(name);
  }
}

customElements.define('app-printers-screen', PrintersScreen);

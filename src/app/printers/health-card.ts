import { html, nothing, type TemplateResult } from 'lit';
import { linkError } from '../../link/errors.ts';
import { AppScreen } from '../screen.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { ownLink } from './own-link.ts';

interface Health {
  readonly printerName: string;
  readonly faults: readonly string[];
  readonly facts: Readonly<Record<string, string | undefined>>;
}

class HealthCard extends AppScreen {
  #health: Health | undefined;
  #isAsking = false;

  protected override render(): TemplateResult {
    const health = this.#health?.printerName === workspace.name ? this.#health : undefined;
    return html`<section class="card" aria-labelledby="health-heading">
      <div>
        <h2 id="health-heading">Health</h2>
        <p class="hint">Ask the printer how it is, or print a sheet that tests it.</p>
      </div>
      <div class="row">
        <button
          class="button"
          aria-disabled=${this.#isAsking}
          @click=${() => this.#isAsking || this.attempt(() => this.#ask())}
        >
          Check health
        </button>
        <a class="button" href="#check">Hardware check</a>
      </div>
      ${this.troubleNotice()} ${this.#isAsking ? notice('info', 'Asking the printer…') : nothing}
      ${health ? this.#report(health) : nothing}
    </section>`;
  }

  #report({ faults, facts }: Health): TemplateResult {
    return html`${faults.length > 0 ? notice('warning', faults.join(' ')) : notice('ok', 'The printer answers, and reports no fault.')}
      <dl class="facts">
        ${Object.entries(facts).map(
          ([name, value = 'Not given']) =>
            html`<dt>${name}</dt>
              <dd>${value}</dd>`,
        )}
      </dl>`;
  }

  async #ask(): Promise<void> {
    this.#health = undefined;
    const [link, printerName] = [ownLink(), workspace.name];
    this.#isAsking = true;
    try {
      const { faults } = await link.check();
      const firmware = await link.askFirmware();
      const facts = { Model: link.identity?.model, 'Serial number': link.identity?.serialNumber, Firmware: firmware };
      this.#health = { printerName, facts, faults: faults.map((fault) => linkError(fault).message) };
    } finally {
      this.#isAsking = false;
    }
  }
}

customElements.define('app-health-card', HealthCard);

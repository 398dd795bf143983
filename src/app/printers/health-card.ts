import { html, nothing, type TemplateResult } from 'lit';
import { messageOf } from '../../model/error.ts';
import { AppScreen } from '../screen.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { factList } from './facts.ts';
import { ownLink } from './own-link.ts';

const NEVER_ASKED =
  'The port is open, but this printer is set to be asked nothing. Print something to see if it works.';

interface Health {
  readonly printerName: string;
  readonly troubles: readonly string[];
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

  #report({ troubles, facts }: Health): TemplateResult {
    const verdict =
      troubles.length > 0
        ? notice('warning', troubles.join(' '))
        : notice('ok', 'The printer answers, and reports no fault.');
    return html`${verdict} ${factList(facts)}`;
  }

  async #ask(): Promise<void> {
    this.#health = undefined;
    const link = ownLink();
    const printerName = workspace.name;
    this.#isAsking = true;
    try {
      const troubles = link.settings.confirmation === 'time' ? [NEVER_ASKED] : [];
      await link.checkReady().catch((error: unknown) => {
        if (!link.status) throw error;
        troubles.push(messageOf(error));
      });
      const facts = {
        Model: link.identity?.model,
        'Calls itself': link.deviceName,
        'Serial number': link.identity?.serialNumber,
        // This question would wait its turn behind a job that waits for a person.
        Firmware: link.waitingFor ? 'Not asked' : await link.askFirmware(),
      };
      this.#health = { printerName, facts, troubles };
    } finally {
      this.#isAsking = false;
    }
  }
}

customElements.define('app-health-card', HealthCard);

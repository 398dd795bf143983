import { html, nothing, type TemplateResult } from 'lit';
import { msg, wordingOf, type Message } from '../../messages/message.ts';
import { say, t } from '../language.ts';
import { AppScreen } from '../screen.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { factList, type Facts } from './facts.ts';
import { ownLink } from './saved.ts';

const NEVER_ASKED = msg(
  'The port is open, but this printer is set to be asked nothing. Print something to see if it works.',
);

interface Health {
  readonly printerId: string;
  readonly troubles: readonly Message[];
  readonly facts: Facts;
}

class HealthCard extends AppScreen {
  #health: Health | undefined;
  #isAsking = false;

  protected override render(): TemplateResult {
    const health = this.#health?.printerId === workspace.id ? this.#health : undefined;
    return html`<section class="card" aria-labelledby="health-heading">
      <div>
        <h2 id="health-heading">${t('Health')}</h2>
        <p class="hint">${t('Ask the printer how it is, or print a sheet that tests it.')}</p>
      </div>
      <div class="row">
        <button
          class="button"
          aria-disabled=${this.#isAsking}
          @click=${() => this.#isAsking || this.attempt(() => this.#ask())}
        >
          ${t('Check health')}
        </button>
        <a class="button" href="#check">${t('Hardware check')}</a>
      </div>
      ${this.troubleNotice()} ${this.#isAsking ? notice('info', t('Asking the printer…')) : nothing}
      ${health ? this.#report(health) : nothing}
    </section>`;
  }

  #report({ troubles, facts }: Health): TemplateResult {
    const verdict =
      troubles.length > 0
        ? notice('warning', troubles.map(say).join(' '))
        : notice('ok', t('The printer answers, and reports no fault.'));
    return html`${verdict} ${factList(facts)}`;
  }

  async #ask(): Promise<void> {
    this.#health = undefined;
    const link = ownLink();
    const printerId = workspace.id;
    this.#isAsking = true;
    try {
      const troubles = link.settings.confirmation === 'time' ? [NEVER_ASKED] : [];
      await link.checkReady().catch((error: unknown) => {
        if (!link.status) throw error;
        troubles.push(wordingOf(error));
      });
      const facts: Facts = [
        [msg('Model'), link.identity?.model],
        [msg('Calls itself'), link.deviceName],
        [msg('Serial number'), link.identity?.serialNumber],
        // This question would wait its turn behind a job that waits for a person.
        [msg('Firmware'), link.waitingFor ? msg('Not asked') : await link.askFirmware()],
      ];
      this.#health = { printerId, facts, troubles };
    } finally {
      this.#isAsking = false;
    }
  }
}

customElements.define('app-health-card', HealthCard);

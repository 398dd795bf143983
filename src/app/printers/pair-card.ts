import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { canPair, type ConnectionKind } from '../../link/pairing.ts';
import { toOposError, type ErrorReason } from '../../model/error.ts';
import { AppScreen } from '../screen.ts';
import { valueOf } from '../ui/fields.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { connectionHelp } from './connection-help.ts';
import { checkNewName, connectionWords, freeName, MAX_NAME_CHARS, pair } from './saved.ts';

const KINDS: [ConnectionKind, name: string, when: string][] = [
  ['bluetooth', 'Bluetooth', 'No cable'],
  ['serial', 'Serial', 'Cable or adapter'],
  ['usb', 'USB', 'Plain USB cable'],
];
/** Failures whose own messages are meant for programmers. */
const PLAIN_WORDS: Partial<Record<ErrorReason, string>> = {
  'claim-timeout': 'Another tab is using this printer. Close that tab, and try again.',
  'port-denied': 'The browser or the system did not allow the printer to be opened.',
  internal: 'The printer could not be opened.',
};

class PairCard extends AppScreen {
  #typedName: string | undefined;
  #step: 'idle' | 'finding' | 'paired' = 'idle';
  #failure = '';

  protected override render(): TemplateResult {
    // A printer that is saved and out of reach is paired again under its own name.
    const isLost = !workspace.isVirtual && ['unpaired', 'reconnecting'].includes(workspace.printer.state);
    const name = this.#typedName ?? (isLost ? workspace.name : freeName());
    const isFinding = this.#step === 'finding';
    return html`<section class="card" aria-labelledby="pair-heading">
      <div>
        <h2 id="pair-heading">Pair a printer</h2>
        <p class="hint">Switch it on, then choose how it is connected. Its model and baud rate are found for you.</p>
      </div>
      <label class="field">
        Save it as
        <input
          maxlength=${MAX_NAME_CHARS}
          autocomplete="off"
          ?readonly=${isFinding}
          .value=${live(name)}
          @input=${(event: Event) => (this.#typedName = valueOf(event))}
        />
      </label>
      <div class="fields pair-kinds">
        ${KINDS.map(
          ([kind, words, when]) =>
            html`<button
              class="button"
              ?disabled=${!canPair(kind)}
              aria-disabled=${isFinding}
              @click=${() => isFinding || this.attempt(() => this.#pair((this.#typedName ?? name).trim(), kind))}
            >
              ${words} <span class="hint">${canPair(kind) ? when : 'Not in this browser'}</span>
            </button>`,
        )}
      </div>
      ${this.troubleNotice()} ${this.#outcome()}
      ${this.#failure || (isLost && workspace.printer.state === 'reconnecting') ? connectionHelp() : nothing}
    </section>`;
  }

  #outcome(): TemplateResult | typeof nothing {
    const { current } = workspace;
    if (this.#failure) return notice('warning', this.#failure);
    if (this.#step === 'finding') {
      return notice(
        'info',
        html`<div class="stack tight">
          <p><strong>Looking for the printer…</strong> Trying each baud rate can take 20 seconds.</p>
          <progress aria-label="Looking for the printer"></progress>
        </div>`,
      );
    }
    if (this.#step !== 'paired' || !current?.port || workspace.isVirtual) return nothing;
    return notice(
      'ok',
      html`<strong>Paired with a SATO ${current.settings.model}</strong> (${connectionWords(current)}).
        <a href="#receipt">Print a receipt</a>`,
    );
  }

  async #pair(name: string, kind: ConnectionKind): Promise<void> {
    this.#failure = '';
    this.#step = 'idle';
    const known = workspace.printers.find((printer) => printer.name === name);
    const isRepair = known && (!known.port || (name === workspace.name && !workspace.isVirtual));
    if (!isRepair) checkNewName(name);
    try {
      const isPaired = await pair(name, kind, () => {
        this.#step = 'finding';
        this.requestUpdate();
      });
      this.#step = isPaired ? 'paired' : 'idle';
      if (isPaired) this.#typedName = undefined;
      else this.#failure = 'No printer was chosen. If yours was not in the list, see below.';
    } catch (thrown) {
      const { reason, message } = toOposError(thrown);
      this.#step = 'idle';
      this.#failure = PLAIN_WORDS[reason] ?? message;
    }
  }
}

customElements.define('app-pair-card', PairCard);

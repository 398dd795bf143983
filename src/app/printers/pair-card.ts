import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ErrorReason, PrinterModel } from '../../index.ts';
import { canPair, choosePort, type ConnectionKind, type PairingResult } from '../../internal/printers.ts';
import { DEFAULT_BAUD_RATE } from '../../model/settings.ts';
import { toOposError } from '../../model/error.ts';
import { saveReport, troubledPairing } from '../check/report.ts';
import { AppScreen } from '../screen.ts';
import { selectField, valueOf } from '../ui/fields.ts';
import { icon } from '../ui/icons.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { MODELS, RATES } from './choices.ts';
import { connectionHelp } from './connection-help.ts';
import { PairingAttempt } from './pairing-attempt.ts';
import { checkNewName, connectionWords, freeName, MAX_NAME_CHARS } from './saved.ts';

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

const NOTHING_PRINTED =
  'The printer was not paired. It may be another device, or its command language may not be SLCS.';

type Step =
  | { readonly name: 'idle' | 'paired' }
  | { readonly name: 'working'; readonly what: string; readonly detail?: string }
  | { readonly name: 'failed'; readonly advice: string }
  | { readonly name: 'ask-model'; readonly deviceName: string | undefined }
  | { readonly name: 'offer-test' | 'ask-if-printed' };

class PairCard extends AppScreen {
  #typedName: string | undefined;
  #step: Step = { name: 'idle' };
  /** Set while the site holds the grant of a port that is not paired yet. */
  #pairing: PairingAttempt | undefined;
  #model: PrinterModel = 'PV3';
  #baudRate: number = DEFAULT_BAUD_RATE;

  constructor() {
    super();
    // A question that is left open must not leave its grant behind.
    addEventListener('pagehide', () => void this.#pairing?.abandon());
  }

  protected override render(): TemplateResult {
    // A printer that is saved and out of reach is paired again under its own name.
    const isLost = !workspace.isVirtual && ['unpaired', 'reconnecting'].includes(workspace.printer.state);
    const name = this.#typedName ?? (isLost ? workspace.name : freeName());
    const isWorking = this.#step.name === 'working';
    const needsHelp = this.#step.name === 'failed' || (isLost && workspace.printer.state === 'reconnecting');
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
          ?readonly=${isWorking}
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
              aria-disabled=${isWorking}
              @click=${() => isWorking || this.attempt(() => this.#begin((this.#typedName ?? name).trim(), kind))}
            >
              ${words} <span class="hint">${canPair(kind) ? when : 'Not in this browser'}</span>
            </button>`,
        )}
      </div>
      ${this.troubleNotice()}
      <div class="stack pair-step" tabindex="-1" ?hidden=${this.#step.name === 'idle'}>
        ${this.#stepView(this.#step)}
      </div>
      ${needsHelp ? connectionHelp() : nothing}
    </section>`;
  }

  #stepView(step: Step): unknown {
    const model = selectField('Which model is it?', MODELS, this.#model, (model) => (this.#model = model));
    const cancel = this.#button('Cancel', () => this.#giveUp({ name: 'idle' }));
    switch (step.name) {
      case 'idle':
        return nothing;
      case 'working':
        return notice(
          'info',
          html`<div class="stack tight">
            <p><strong>${step.what}…</strong> ${step.detail}</p>
            <progress aria-label=${step.what}></progress>
          </div>`,
        );
      case 'failed':
        return html`${notice('warning', step.advice)} ${this.#reportOffer()}`;
      case 'ask-model': {
        const fact = step.deviceName ? `calls itself “${step.deviceName}”` : 'answers, but does not give its name';
        const pair = this.#button('Pair it', () => this.#try({ model: this.#model }), 'primary');
        return html`${notice('info', `The printer ${fact}. Say which model it matches.`)} ${model}
          <div class="row">${pair} ${cancel}</div>
          ${this.#reportOffer()}`;
      }
      case 'offer-test': {
        const rate = selectField('Its baud rate', RATES, this.#baudRate, (rate) => (this.#baudRate = rate));
        const print = this.#button('Print a test', () => this.#printTest(), 'primary');
        return html`${notice('warning', 'Nothing answers. Check that the printer is on, and that its command language is SLCS. Some printers never answer, and still print.')}
          <div class="fields">${model} ${this.#pairing?.hasBaudRate ? rate : nothing}</div>
          <div class="row">${print} ${cancel}</div>
          ${this.#reportOffer()}`;
      }
      case 'ask-if-printed':
        return html`${notice('info', html`<strong>Did it print?</strong> The paper should say “Test”.`)}
          <div class="row">
            ${this.#button('Yes, it printed', () => this.#answer(true), 'primary')}
            ${this.#button('No', () => this.#answer(false))}
          </div>`;
      case 'paired':
        return this.#pairedNotice();
    }
  }

  #button(words: string, act: () => Promise<void>, look = ''): TemplateResult {
    const click = (): void => {
      // The button is about to go, and focus must not fall back to the top of the page.
      this.querySelector<HTMLElement>('.pair-step')?.focus();
      void this.#advance(act);
    };
    return html`<button class="button ${look}" @click=${click}>${words}</button>`;
  }

  #reportOffer(): unknown {
    if (!troubledPairing.record) return nothing;
    return html`<div class="row">
      <button class="button small" @click=${() => saveReport()}>${icon('download')} Save report</button>
      <p class="hint grow">It holds what the printer said, for whoever helps you.</p>
    </div>`;
  }

  #pairedNotice(): unknown {
    const { current } = workspace;
    if (!current?.port || workspace.isVirtual) return nothing;
    const isSilent = current.settings.confirmation === 'time';
    return notice(
      'ok',
      html`<strong>Paired with a SATO ${current.settings.model}</strong> (${connectionWords(current)}).
        ${isSilent ? 'It cannot say when it is out of paper, or that a job has printed, so watch the paper.' : nothing}
        <a href="#receipt">Print a receipt</a>`,
    );
  }

  #show(step: Step): void {
    this.#step = step;
    this.requestUpdate();
  }

  async #begin(name: string, kind: ConnectionKind): Promise<void> {
    const known = workspace.printers.find((printer) => printer.name === name);
    const isRepair = known && (!known.port || (name === workspace.name && !workspace.isVirtual));
    if (!isRepair) checkNewName(name);
    await this.#advance(async () => {
      const port = await choosePort(kind);
      if (!port)
        return this.#giveUp({
          name: 'failed',
          advice: 'No printer was chosen. If yours was not in the list, see below.',
        });
      if (this.#pairing?.port !== port) await this.#pairing?.abandon();
      this.#pairing = new PairingAttempt(name, kind, port);
      await this.#try({});
    });
  }

  /** Takes a step. If it fails, the pairing ends with the reason on show. */
  async #advance(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (thrown) {
      const { reason, message } = toOposError(thrown);
      await this.#giveUp({ name: 'failed', advice: PLAIN_WORDS[reason] ?? message });
    }
  }

  async #try(answers: Parameters<PairingAttempt['pair']>[0]): Promise<void> {
    const detail = this.#pairing?.hasBaudRate ? 'Trying each baud rate can take 20 seconds.' : undefined;
    this.#show({ name: 'working', what: 'Looking for the printer', detail });
    const result = await this.#pairing?.pair(answers);
    if (result) this.#show(this.#stepAfter(result));
  }

  #stepAfter(result: PairingResult): Step {
    if (result.outcome === 'failed') throw result.error;
    if (result.outcome === 'unknown-model') return { name: 'ask-model', deviceName: result.deviceName };
    if (result.outcome === 'silent') return { name: 'offer-test' };
    this.#pairing = this.#typedName = undefined;
    return { name: 'paired' };
  }

  get #silentPrinter(): { model: PrinterModel; baudRate: number | undefined } {
    return { model: this.#model, baudRate: this.#pairing?.hasBaudRate ? this.#baudRate : undefined };
  }

  async #printTest(): Promise<void> {
    this.#show({ name: 'working', what: 'Printing a test' });
    await this.#pairing?.printTestPage(this.#silentPrinter);
    this.#show({ name: 'ask-if-printed' });
  }

  async #answer(didPrint: boolean): Promise<void> {
    if (troubledPairing.record) troubledPairing.record.didTestPagePrint = didPrint;
    if (didPrint) return this.#try({ ...this.#silentPrinter, confirmation: 'time' });
    const advice = this.#pairing?.hasBaudRate
      ? `${NOTHING_PRINTED} It may also use another baud rate.`
      : NOTHING_PRINTED;
    return this.#giveUp({ name: 'failed', advice });
  }

  async #giveUp(next: Step): Promise<void> {
    const pairing = this.#pairing;
    this.#pairing = undefined;
    await pairing?.abandon();
    this.#show(next);
  }
}

customElements.define('app-pair-card', PairCard);

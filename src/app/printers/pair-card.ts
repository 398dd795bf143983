import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ErrorReason, PrinterModel } from '../../index.ts';
import {
  canPair,
  choosePort,
  MAX_NAME_CHARS,
  type ConnectionKind,
  type PairingResult,
} from '../../internal/printers.ts';
import { msg, type Message } from '../../messages/message.ts';
import { DEFAULT_BAUD_RATE } from '../../model/settings.ts';
import { toOposError } from '../../model/error.ts';
import { saveReport, troubledPairing } from '../check/report.ts';
import { say, t } from '../language.ts';
import { AppScreen } from '../screen.ts';
import { selectField, valueOf } from '../ui/fields.ts';
import { icon } from '../ui/icons.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { connectionHelp } from './connection-help.ts';
import { PairingAttempt } from './pairing-attempt.ts';
import { checkNewName, connectionWords, freeName, HELD_BY_ANOTHER_TAB, MODELS, printerNamed, RATES } from './saved.ts';

const KINDS: [ConnectionKind, name: Message, when: Message][] = [
  ['bluetooth', msg('Bluetooth'), msg('No cable')],
  ['serial', msg('Serial'), msg('Cable or adapter')],
  ['usb', msg('USB'), msg('Plain USB cable')],
];
/** Failures whose own messages are meant for programmers. */
const PLAIN_WORDS: Partial<Record<ErrorReason, Message>> = {
  'claim-timeout': HELD_BY_ANOTHER_TAB,
  'port-denied': msg('The browser or the system did not allow the printer to be opened.'),
  internal: msg('The printer could not be opened.'),
};

type Step =
  | { readonly name: 'idle' }
  | { readonly name: 'paired'; readonly caution: Message | undefined }
  | { readonly name: 'working'; readonly what: Message; readonly detail?: Message }
  | { readonly name: 'failed'; readonly advice: Message }
  | { readonly name: 'ask-model'; readonly deviceName: string | undefined }
  | { readonly name: 'offer-test' | 'ask-if-printed' };

function whyNot(kind: ConnectionKind): string {
  return kind === 'bluetooth' && canPair('serial') ? t('Choose Serial in this browser') : t('Not in this browser');
}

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
        <h2 id="pair-heading">${t('Pair a printer')}</h2>
        <p class="hint">
          ${t('Switch it on, then choose how it is connected. Its model and baud rate are found for you.')}
        </p>
      </div>
      <label class="field">
        ${t('Save it as')}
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
              ${say(words)} <span class="hint">${canPair(kind) ? say(when) : whyNot(kind)}</span>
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
    const model = selectField(t('Which model is it?'), MODELS, this.#model, (model) => (this.#model = model));
    const cancel = this.#button(t('Cancel'), () => this.#giveUp({ name: 'idle' }));
    switch (step.name) {
      case 'idle':
        return nothing;
      case 'working':
        return notice(
          'info',
          html`<div class="stack tight">
            <p><strong>${say(step.what)}</strong> ${step.detail && say(step.detail)}</p>
            <progress aria-label=${say(step.what)}></progress>
          </div>`,
        );
      case 'failed':
        return html`${notice('warning', say(step.advice))} ${this.#reportOffer()}`;
      case 'ask-model': {
        const question = step.deviceName
          ? t('The printer calls itself “{name}”. Say which model it matches.', { name: step.deviceName })
          : t('The printer answers, but does not give its name. Say which model it matches.');
        const pair = this.#button(t('Pair it'), () => this.#try({ model: this.#model }), 'primary');
        return html`${notice('info', question)} ${model}
          <div class="row">${pair} ${cancel}</div>
          ${this.#reportOffer()}`;
      }
      case 'offer-test': {
        const rate = selectField(t('Its baud rate'), RATES, this.#baudRate, (rate) => (this.#baudRate = rate));
        const print = this.#button(t('Print a test'), () => this.#printTest(), 'primary');
        return html`${notice('warning', t('Nothing answers. Switch the printer off and on, and pair again. Some printers never answer, and still print.'))}
          <div class="fields">${model} ${this.#pairing?.hasBaudRate ? rate : nothing}</div>
          <div class="row">${print} ${cancel}</div>
          ${this.#reportOffer()}`;
      }
      case 'ask-if-printed':
        return html`${notice('info', html`<strong>${t('Did it print?')}</strong> ${t('The paper should say “Test”.')}`)}
          <div class="row">
            ${this.#button(t('Yes, it printed'), () => this.#answer(true), 'primary')}
            ${this.#button(t('No'), () => this.#answer(false))}
          </div>`;
      case 'paired':
        return [this.#pairedNotice(), step.caution ? notice('warning', say(step.caution)) : nothing];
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
      <button class="button small" @click=${() => saveReport()}>${icon('download')} ${t('Save report')}</button>
      <p class="hint grow">${t('It holds what the printer said, for whoever helps you.')}</p>
    </div>`;
  }

  #pairedNotice(): unknown {
    const { current } = workspace;
    if (!current?.port || workspace.isVirtual) return nothing;
    const isSilent = current.settings.confirmation === 'time';
    return notice(
      'ok',
      html`<strong>${t('Paired with a SATO {model}', { model: current.settings.model ?? '' })}</strong>
        (${connectionWords(current)}).
        ${isSilent ? t('It cannot say when it is out of paper, or that a job has printed, so watch the paper.') : nothing}
        <a href="#receipt">${t('Print a receipt')}</a>`,
    );
  }

  #show(step: Step): void {
    this.#step = step;
    this.requestUpdate();
  }

  async #begin(name: string, kind: ConnectionKind): Promise<void> {
    const known = printerNamed(name);
    const isRepair = known && (!known.port || (known.id === workspace.id && !workspace.isVirtual));
    if (!isRepair) checkNewName(name);
    await this.#advance(async () => {
      const port = await choosePort(kind);
      if (!port)
        return this.#giveUp({
          name: 'failed',
          advice: msg('No printer was chosen. If yours was not in the list, see below.'),
        });
      if (this.#pairing?.port !== port) await this.#pairing?.abandon();
      this.#pairing = new PairingAttempt(name, kind, port);
      // A printer that never answers cannot be asked for these.
      const { model, baudRate } = this.#pairing.savedSettings;
      this.#model = model ?? this.#model;
      if (typeof baudRate === 'number') this.#baudRate = baudRate;
      await this.#try({});
    });
  }

  /** Takes a step. If it fails, the pairing ends with the reason on show. */
  async #advance(step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (thrown) {
      const { reason, wording } = toOposError(thrown);
      await this.#giveUp({ name: 'failed', advice: PLAIN_WORDS[reason] ?? wording });
    }
  }

  async #try(answers: Parameters<PairingAttempt['pair']>[0]): Promise<void> {
    const detail = this.#pairing?.hasBaudRate ? msg('Trying each baud rate can take 20 seconds.') : undefined;
    this.#show({ name: 'working', what: msg('Looking for the printer…'), detail });
    const result = await this.#pairing?.pair(answers);
    if (result) this.#show(this.#stepAfter(result));
  }

  #stepAfter(result: PairingResult): Step {
    if (result.outcome === 'failed') throw result.error;
    if (result.outcome === 'unknown-model') return { name: 'ask-model', deviceName: result.deviceName };
    if (result.outcome === 'silent') return { name: 'offer-test' };
    this.#pairing = this.#typedName = undefined;
    return { name: 'paired', caution: result.caution };
  }

  get #silentPrinter(): { model: PrinterModel; baudRate: number | undefined } {
    return { model: this.#model, baudRate: this.#pairing?.hasBaudRate ? this.#baudRate : undefined };
  }

  async #printTest(): Promise<void> {
    this.#show({ name: 'working', what: msg('Printing a test…') });
    await this.#pairing?.printTestPage(this.#silentPrinter);
    this.#show({ name: 'ask-if-printed' });
  }

  async #answer(didPrint: boolean): Promise<void> {
    if (troubledPairing.record) troubledPairing.record.didTestPagePrint = didPrint;
    if (didPrint) return this.#try({ ...this.#silentPrinter, confirmation: 'time' });
    const advice = this.#pairing?.hasBaudRate
      ? msg(
          'The printer was not paired. It may be another device, or use another baud rate. Switch it off and on, and try again.',
        )
      : msg('The printer was not paired. It may be another device. Switch it off and on, and try again.');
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

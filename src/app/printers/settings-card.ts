import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Media, PrinterSettings } from '../../index.ts';
import { DOTS_PER_MM, HEAD_WIDTH_DOTS, MEDIA_RANGES_MM } from '../../model/paper.ts';
import { MAX_NAME_CHARS, type SavedPrinter } from '../../internal/printers.ts';
import { msg, type Message } from '../../messages/message.ts';
import { MAX_DENSITY, MAX_SPEED, DEFAULT_BAUD_RATE, MAX_PRINT_OFFSET_MM } from '../../model/settings.ts';
import { invalid } from '../../model/error.ts';
import { say, t } from '../language.ts';
import { AppScreen } from '../screen.ts';
import { numberField, selectField, switchField, type Choices } from '../ui/fields.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { MODELS, RATES, rename } from './saved.ts';

const FIRST_LABEL_LENGTH_MM = 40;
const MEDIA_KINDS: Choices<Media['kind']> = [
  ['continuous', msg('Receipt roll')],
  ['gap', msg('Labels with gaps')],
  ['mark', msg('Black marks')],
];
const RENDERINGS = [
  ['auto', msg('Printer’s fonts (faster)')],
  ['raster', msg('Drawn (exactly as previewed)')],
] as const;
const FLOW_CONTROLS = [
  ['none', msg('No flow control')],
  ['hardware', msg('Hardware (RTS/CTS)')],
] as const;
const RATES_OR_AUTO: Choices<number | 'auto'> = [...RATES, ['auto', msg('Find it each time')]];
const CONFIRMATIONS = [
  ['status', msg('The printer says so')],
  ['time', msg('It has had time (printer never answers)')],
] as const;
const IGNORED_WORDS = {
  paused: msg('“paused”'),
  'label-waiting': msg('“take the label”'),
  'still-printing': msg('“still printing”'),
};
const OFFSET_RANGE = { min: -MAX_PRINT_OFFSET_MM, max: MAX_PRINT_OFFSET_MM };

function scale(max: number, least: string, most: string): Choices<number | undefined> {
  const words = (value: number): string => (value === 0 ? least : value === max ? most : String(value));
  return [
    [undefined, t('Printer’s own')],
    ...Array.from({ length: max + 1 }, (_, value) => [value, words(value)] as const),
  ];
}

class SettingsCard extends AppScreen {
  protected override render(): unknown {
    const printer = workspace.current;
    if (!printer) return nothing;
    const {
      density,
      speed,
      rendering = 'auto',
      cutter = false,
      model = 'PV3',
      baudRate = DEFAULT_BAUD_RATE,
      flowControl = 'none',
      confirmation = 'status',
    } = printer.settings;
    const set = (changes: PrinterSettings): unknown => this.#set(changes);
    const hasCable = printer.port?.kind === 'serial' && !printer.port.bluetoothServiceClassId;
    // Keyed, so that nothing typed for one printer is left in the fields of another.
    return keyed(
      `${printer.id} ${printer.name}`,
      html`<section class="card" aria-labelledby="settings-heading">
        <div>
          <h2 id="settings-heading">${t('Settings of “{name}”', { name: workspace.shownName() })}</h2>
          <p class="hint">${t('Changes are saved as you make them.')}</p>
        </div>
        ${this.troubleNotice()} ${workspace.isVirtual ? nothing : this.#nameForm(printer)}
        ${selectField(t('Model'), MODELS, model, (model) => set({ model }))} ${this.#paperFields(printer.settings)}
        ${this.#offsetFields(printer.settings)}
        <div class="fields">
          ${selectField(t('Density'), scale(MAX_DENSITY, t('0 (lightest)'), t('{max} (darkest)', { max: MAX_DENSITY })), density, (density) => set({ density }))}
          ${selectField(t('Speed'), scale(MAX_SPEED, t('0 (slowest)'), t('{max} (fastest)', { max: MAX_SPEED })), speed, (speed) => set({ speed }))}
        </div>
        ${selectField(t('Rendering'), RENDERINGS, rendering, (rendering) => set({ rendering }))}
        ${
          hasCable
            ? html`<div class="fields">
                ${selectField(t('Baud rate'), RATES_OR_AUTO, baudRate, (baudRate) => set({ baudRate }))}
                ${selectField(t('Flow control'), FLOW_CONTROLS, flowControl, (flowControl) => set({ flowControl }))}
              </div>`
            : nothing
        }
        ${
          workspace.isVirtual
            ? nothing
            : selectField(t('A job counts as printed when'), CONFIRMATIONS, confirmation, (confirmation) =>
                set({ confirmation, model }),
              )
        }
        ${switchField(t('It has a cutter'), cutter, (cutter) => set({ cutter }))}
        ${this.#ignoredNotice(printer.settings)}
      </section>`,
    );
  }

  #set(changes: PrinterSettings): Promise<void> {
    return this.attempt(() => workspace.configure(changes));
  }

  #offsetFields({ printOffset = {} }: PrinterSettings): TemplateResult {
    const field = (label: string, key: 'rightMm' | 'downMm'): TemplateResult =>
      numberField(label, printOffset[key] ?? 0, OFFSET_RANGE, (mm) => {
        const moved = { ...printOffset, [key]: mm };
        return this.#set({ printOffset: moved.rightMm || moved.downMm ? moved : undefined });
      });
    return html`<div class="stack tight">
      <div class="fields">
        ${field(t('Move print right (mm)'), 'rightMm')} ${field(t('Move print down (mm)'), 'downMm')}
      </div>
      <p class="hint">${t('For print that sits off centre. A minus sign moves it left or up.')}</p>
    </div>`;
  }

  #ignoredNotice(saved: PrinterSettings): unknown {
    const { ignoredStatus = [] } = workspace.spooled.link?.settings ?? saved;
    if (ignoredStatus.length === 0) return nothing;
    const flags = { or: ignoredStatus.map((flag) => IGNORED_WORDS[flag]) };
    return notice(
      'info',
      html`<div class="stack tight">
        <p>${t('Printing carries on when this printer says {flags}.', { flags })}</p>
        <div class="row">
          <button class="button small" @click=${() => this.#set({ ignoredStatus: undefined })}>
            ${t('Wait for it again')}
          </button>
        </div>
      </div>`,
    );
  }

  #nameForm(printer: SavedPrinter): TemplateResult {
    const submit = (event: SubmitEvent): void => {
      event.preventDefault();
      const name = (new FormData(event.target as HTMLFormElement).get('name') as string).trim();
      if (name !== printer.name) rename(printer, name);
    };
    return html`<form class="row bottom" @submit=${(event: SubmitEvent) => this.attempt(() => submit(event))}>
      <label class="field grow"
        >${t('Name')} <input name="name" required autocomplete="off" maxlength=${MAX_NAME_CHARS} value=${printer.name}
      /></label>
      <button class="button">${t('Rename')}</button>
    </form>`;
  }

  #paperFields({ media = { kind: 'continuous' }, model = 'PV3' }: PrinterSettings): TemplateResult {
    const setKind = (kind: Media['kind']): void =>
      workspace.setMedia(
        kind === 'continuous'
          ? { kind, widthMm: media.widthMm, marginMm: media.marginMm }
          : { lengthMm: FIRST_LABEL_LENGTH_MM, ...media, kind },
      );
    const size = (label: Message, key: keyof typeof MEDIA_RANGES_MM, whenEmpty: string): TemplateResult => {
      const change = (event: Event): void => {
        const input = event.target as HTMLInputElement;
        const [min, max] = MEDIA_RANGES_MM[key];
        const isLeftEmpty = input.value === '' && !input.validity.badInput && whenEmpty !== '';
        const mm = isLeftEmpty ? undefined : input.valueAsNumber;
        if (mm !== undefined && !(mm >= min && mm <= max)) {
          input.value = String(media[key] ?? '');
          invalid(msg('{label} must be a number from {min} to {max}. It was not changed.', { label, min, max }));
        }
        workspace.setMedia({ ...media, [key]: key === 'marginMm' ? (mm ?? 0) : mm });
      };
      return html`<label class="field">
        ${say(label)}
        <input
          type="number"
          step="any"
          placeholder=${whenEmpty}
          .value=${String(media[key] ?? '')}
          @change=${(event: Event) => this.attempt(() => change(event))}
        />
      </label>`;
    };
    const labelSizes = [size(msg('Label length (mm)'), 'lengthMm', ''), size(msg('Gap or mark (mm)'), 'gapMm', '3')];
    const rollSizes = media.widthMm === undefined ? [] : [size(msg('Blank at each side (mm)'), 'marginMm', '0')];
    const sizes = media.kind === 'continuous' ? rollSizes : labelSizes;
    return html`<div class="fields">
        ${selectField(t('Paper'), MEDIA_KINDS, media.kind, (kind) => this.attempt(() => setKind(kind)))}
        ${size(msg('Width (mm)'), 'widthMm', t('Full: {mm}', { mm: HEAD_WIDTH_DOTS[model] / DOTS_PER_MM }))}
      </div>
      ${sizes.length > 0 ? html`<div class="fields">${sizes}</div>` : nothing}`;
  }
}

customElements.define('app-settings-card', SettingsCard);

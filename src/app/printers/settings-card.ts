import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Media, PrinterSettings } from '../../index.ts';
import { DOTS_PER_MM, HEAD_WIDTH_DOTS } from '../../model/paper.ts';
import { type SavedPrinter } from '../../internal/printers.ts';
import { MAX_DENSITY, MAX_SPEED, DEFAULT_BAUD_RATE, MAX_PRINT_OFFSET_MM } from '../../model/settings.ts';
import { invalid, messageOf } from '../../model/error.ts';
import { AppScreen } from '../screen.ts';
import { numberField, selectField, switchField, type Choices } from '../ui/fields.ts';
import { notice } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';
import { MODELS, RATES } from './choices.ts';
import { MAX_NAME_CHARS, rename } from './saved.ts';

const FIRST_LABEL_LENGTH_MM = 40;
const MEDIA_KINDS: Choices<Media['kind']> = [
  ['continuous', 'Receipt roll'],
  ['gap', 'Labels with gaps'],
  ['mark', 'Black marks'],
];
const RENDERINGS = [
  ['auto', 'Printer’s fonts (faster)'],
  ['raster', 'Drawn (exactly as previewed)'],
] as const;
const FLOW_CONTROLS = [
  ['none', 'None'],
  ['hardware', 'Hardware (RTS/CTS)'],
] as const;
const RATES_OR_AUTO: Choices<number | 'auto'> = [...RATES, ['auto', 'Find it each time']];
const CONFIRMATIONS = [
  ['status', 'The printer says so'],
  ['time', 'It has had time (printer never answers)'],
] as const;
const IGNORED_WORDS = {
  paused: '“paused”',
  'label-waiting': '“take the label”',
  'still-printing': '“still printing”',
};
const OFFSET_RANGE = { min: -MAX_PRINT_OFFSET_MM, max: MAX_PRINT_OFFSET_MM };

function scale(max: number, least: string, most: string): Choices<number | undefined> {
  const words = (value: number): string =>
    value === 0 ? `0 (${least})` : value === max ? `${max} (${most})` : String(value);
  return [
    [undefined, 'Printer’s own'],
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
      printer.name,
      html`<section class="card" aria-labelledby="settings-heading">
        <div>
          <h2 id="settings-heading">Settings of “${printer.name}”</h2>
          <p class="hint">Changes are saved as you make them.</p>
        </div>
        ${this.troubleNotice()} ${workspace.isVirtual ? nothing : this.#nameForm(printer)}
        ${selectField('Model', MODELS, model, (model) => set({ model }))} ${this.#paperFields(printer.settings)}
        ${this.#offsetFields(printer.settings)}
        <div class="fields">
          ${selectField('Density', scale(MAX_DENSITY, 'lightest', 'darkest'), density, (density) => set({ density }))}
          ${selectField('Speed', scale(MAX_SPEED, 'slowest', 'fastest'), speed, (speed) => set({ speed }))}
        </div>
        ${selectField('Rendering', RENDERINGS, rendering, (rendering) => set({ rendering }))}
        ${
          hasCable
            ? html`<div class="fields">
                ${selectField('Baud rate', RATES_OR_AUTO, baudRate, (baudRate) => set({ baudRate }))}
                ${selectField('Flow control', FLOW_CONTROLS, flowControl, (flowControl) => set({ flowControl }))}
              </div>`
            : nothing
        }
        ${
          workspace.isVirtual
            ? nothing
            : selectField('A job counts as printed when', CONFIRMATIONS, confirmation, (confirmation) =>
                set({ confirmation, model }),
              )
        }
        ${switchField('It has a cutter', cutter, (cutter) => set({ cutter }))} ${this.#ignoredNotice(printer.settings)}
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
      <div class="fields">${field('Move print right (mm)', 'rightMm')} ${field('Move print down (mm)', 'downMm')}</div>
      <p class="hint">For print that sits off centre. A minus sign moves it left or up.</p>
    </div>`;
  }

  #ignoredNotice(saved: PrinterSettings): unknown {
    const { ignoredStatus = [] } = workspace.spooled.link?.settings ?? saved;
    if (ignoredStatus.length === 0) return nothing;
    const flags = ignoredStatus.map((flag) => IGNORED_WORDS[flag]).join(' or ');
    return notice(
      'info',
      html`<div class="stack tight">
        <p>Printing carries on when this printer says ${flags}.</p>
        <div class="row">
          <button class="button small" @click=${() => this.#set({ ignoredStatus: undefined })}>
            Wait for it again
          </button>
        </div>
      </div>`,
    );
  }

  #nameForm(printer: SavedPrinter): TemplateResult {
    const submit = async (event: SubmitEvent): Promise<void> => {
      event.preventDefault();
      const name = (new FormData(event.target as HTMLFormElement).get('name') as string).trim();
      if (name !== printer.name) await rename(printer, name);
    };
    return html`<form class="row bottom" @submit=${(event: SubmitEvent) => this.attempt(() => submit(event))}>
      <label class="field grow"
        >Name <input name="name" required autocomplete="off" maxlength=${MAX_NAME_CHARS} value=${printer.name}
      /></label>
      <button class="button">Rename</button>
    </form>`;
  }

  #paperFields({ media = { kind: 'continuous' }, model = 'PV3' }: PrinterSettings): TemplateResult {
    const setKind = (kind: Media['kind']): void =>
      workspace.setMedia(
        kind === 'continuous' ? { kind, widthMm: media.widthMm } : { lengthMm: FIRST_LABEL_LENGTH_MM, ...media, kind },
      );
    const size = (label: string, key: 'widthMm' | 'lengthMm' | 'gapMm', whenEmpty: string): TemplateResult => {
      const change = (event: Event): void => {
        const input = event.target as HTMLInputElement;
        const emptyOrBad = input.validity.badInput ? NaN : undefined;
        try {
          workspace.setMedia({ ...media, [key]: input.value ? Number(input.value) : emptyOrBad });
        } catch (error) {
          input.value = String(media[key] ?? '');
          const message = messageOf(error).replace(`media.${key}`, label);
          invalid(message.replace(/, not \S+$/, '. It was not changed.'));
        }
      };
      return html`<label class="field">
        ${label}
        <input
          type="number"
          step="any"
          placeholder=${whenEmpty}
          .value=${String(media[key] ?? '')}
          @change=${(event: Event) => this.attempt(() => change(event))}
        />
      </label>`;
    };
    return html`<div class="fields">
        ${selectField('Paper', MEDIA_KINDS, media.kind, (kind) => this.attempt(() => setKind(kind)))}
        ${size('Width (mm)', 'widthMm', `Full: ${HEAD_WIDTH_DOTS[model] / DOTS_PER_MM}`)}
      </div>
      ${media.kind === 'continuous' ? nothing : html`<div class="fields">${size('Label length (mm)', 'lengthMm', '')} ${size('Gap or mark (mm)', 'gapMm', '3')}</div>`}`;
  }
}

customElements.define('app-settings-card', SettingsCard);

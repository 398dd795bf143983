import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { SavedPrinter } from '../../link/saved-printers.ts';
import { BAUD_RATES, DEFAULT_BAUD_RATE, type PrinterSettings } from '../../link/settings.ts';
import { invalid, messageOf } from '../../model/error.ts';
import { DOTS_PER_MM, HEAD_WIDTH_DOTS, type Media } from '../../model/paper.ts';
import { MAX_DENSITY, MAX_SPEED } from '../../slcs/commands.ts';
import { AppScreen } from '../screen.ts';
import { selectField, switchField, valueOf, type Choices } from '../ui/fields.ts';
import { workspace } from '../workspace.ts';
import { MAX_NAME_CHARS, rename } from './saved.ts';

const FIRST_LABEL_LENGTH_MM = 40;
const MEDIA_KINDS: Choices<Media['kind']> = [
  ['continuous', 'Receipt roll'],
  ['gap', 'Labels with gaps'],
  ['mark', 'Black marks'],
];
const MODELS = [
  ['PV3', 'PV3 (3 inch)'],
  ['PV4', 'PV4 (4 inch)'],
] as const;
const RENDERINGS = [
  ['auto', 'Printer’s fonts (faster)'],
  ['raster', 'Drawn (exactly as previewed)'],
] as const;
const FLOW_CONTROLS = [
  ['none', 'None'],
  ['hardware', 'Hardware (RTS/CTS)'],
] as const;
const RATES: Choices<number | 'auto'> = [
  ...BAUD_RATES.map((rate) => [rate, String(rate)] as const),
  ['auto', 'Find it each time'],
];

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
    } = printer.settings;
    const set = (changes: PrinterSettings): unknown => this.attempt(() => workspace.configure(changes));
    const hasCable = printer.port?.kind === 'serial' && !printer.port.bluetoothServiceClassId;
    // Keyed, so that nothing typed for one printer is left in the fields of another.
    return keyed(
      printer.name,
      html`<section class="card" aria-labelledby="settings-heading">
        <div>
          <h2 id="settings-heading">Settings of “${printer.name}”</h2>
          <p class="hint">Changes are saved as you make them.</p>
        </div>
        ${this.troubleNotice()}
        ${workspace.isVirtual ? selectField('Model', MODELS, model, (model) => set({ model })) : this.#nameForm(printer)}
        ${this.#mediaFields(printer.settings)}
        <div class="fields">
          ${selectField('Density', scale(MAX_DENSITY, 'lightest', 'darkest'), density, (density) => set({ density }))}
          ${selectField('Speed', scale(MAX_SPEED, 'slowest', 'fastest'), speed, (speed) => set({ speed }))}
        </div>
        ${selectField('Rendering', RENDERINGS, rendering, (rendering) => set({ rendering }))}
        ${
          hasCable
            ? html`<div class="fields">
                ${selectField('Baud rate', RATES, baudRate, (baudRate) => set({ baudRate }))}
                ${selectField('Flow control', FLOW_CONTROLS, flowControl, (flowControl) => set({ flowControl }))}
              </div>`
            : nothing
        }
        ${switchField('It has a cutter', cutter, (cutter) => set({ cutter }))}
      </section>`,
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

  #mediaFields({ media = { kind: 'continuous' }, model = 'PV3' }: PrinterSettings): TemplateResult {
    const setKind = (kind: Media['kind']): void =>
      workspace.setMedia(
        kind === 'continuous' ? { kind, widthMm: media.widthMm } : { lengthMm: FIRST_LABEL_LENGTH_MM, ...media, kind },
      );
    const size = (label: string, key: 'widthMm' | 'lengthMm' | 'gapMm', whenEmpty: string): TemplateResult => {
      const change = (event: Event): void => {
        const isNumber = !(event.target as HTMLInputElement).validity.badInput;
        try {
          workspace.setMedia({
            ...media,
            [key]: isNumber ? (valueOf(event) ? Number(valueOf(event)) : undefined) : NaN,
          });
        } catch (error) {
          (event.target as HTMLInputElement).value = String(media[key] ?? '');
          invalid(
            messageOf(error)
              .replace(`media.${key}`, label)
              .replace(/, not \S+$/, '. It was not changed.'),
          );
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

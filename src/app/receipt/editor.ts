import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Symbology } from '../../model/barcode.ts';
import { selectField, valueOf, type Choices } from '../ui/fields.ts';
import { icon } from '../ui/icons.ts';
import type { Draft } from './draft.ts';
import { TAGS } from './markup.ts';

const BARCODES: Choices<Symbology | undefined> = [
  [undefined, 'None'],
  ['code128', 'Code 128'],
  ['qr', 'QR code'],
  ['ean13', 'EAN-13'],
  ['upca', 'UPC-A'],
  ['code39', 'Code 39'],
  ['datamatrix', 'Data Matrix'],
  ['pdf417', 'PDF417'],
];

type Edit = (changes: Partial<Draft>) => unknown;

function insertTag({ target }: Event, name: string): void {
  const box = (target as HTMLElement).closest('.receipt-text')?.querySelector('textarea');
  if (!box) return;
  const { selectionStart: start, selectionEnd: end, value } = box;
  const selected = value.slice(start, end);
  let insertion = `<${name}>${selected}`;
  if (name === 'rule' || name === 'cut')
    insertion = `${selected}${end === 0 || value[end - 1] === '\n' ? '' : '\n'}<${name}>\n`;
  else if (selected && !['normal', 'center', 'right'].includes(name)) insertion += '<normal>';
  box.focus();
  // Nothing else changes a text box in a way that can be undone.
  document.execCommand('insertText', false, insertion);
}

export function textEditor({ text }: Draft, edit: Edit): TemplateResult {
  const tags = [
    ...Object.entries(TAGS).map(([name, code]) => [name, `ESC|${code}`] as const),
    ['rule', 'A line across the paper'] as const,
  ];
  return html`<div class="receipt-text stack tight">
    <label class="field">
      Text
      <textarea
        class="code"
        rows="14"
        spellcheck="false"
        autocapitalize="off"
        aria-describedby="receipt-hint"
        .value=${live(text)}
        @input=${(event: Event) => edit({ text: valueOf(event) })}
      ></textarea>
    </label>
    <div class="row tags" role="group" aria-label="Insert a tag">
      ${tags.map(([name, meaning]) => html`<button type="button" class="button small" title=${meaning} @click=${(event: Event) => insertTag(event, name)}>${name}</button>`)}
    </div>
    <p id="receipt-hint" class="hint">
      A tag lasts to the end of its line. Write any other OPOS escape like this: <code>&lt;ESC|3hC&gt;</code>.
    </p>
  </div>`;
}

export function extrasEditor(
  { logo, symbology, barcodeData = '' }: Draft,
  edit: Edit,
  pickLogo: () => unknown,
): TemplateResult {
  return html`<div class="fields receipt-extras">
    <div class="field" role="group" aria-labelledby="logo-label">
      <span id="logo-label">Logo</span>
      <div class="row">
        <button type="button" class="button" @click=${pickLogo}>
          ${logo ? html`<img src=${logo} alt="" /> Change` : html`${icon('image')} Add a logo`}
        </button>
        <button
          type="button"
          class="button quiet icon-only"
          aria-label="Remove the logo"
          ?hidden=${!logo}
          @click=${() => edit({ logo: undefined })}
        >
          ${icon('trash')}
        </button>
      </div>
    </div>
    ${selectField('Barcode', BARCODES, symbology, (symbology) => edit({ symbology }))}
    ${
      symbology
        ? html`<label class="field">
            Barcode data
            <input
              autocomplete="off"
              spellcheck="false"
              .value=${live(barcodeData)}
              @input=${(event: Event) => edit({ barcodeData: valueOf(event) })}
            />
          </label>`
        : nothing
    }
  </div>`;
}

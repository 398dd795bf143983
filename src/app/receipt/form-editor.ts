import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Symbology } from '../../index.ts';
import { choicesOf, selectField, switchField, textField, valueOf, type Choices } from '../ui/fields.ts';
import { icon } from '../ui/icons.ts';
import { BARCODE_NAMES, FONT_NAMES } from '../ui/words.ts';
import type { Draft, ReceiptForm } from './draft.ts';

const RECEIPT_BARCODES = ['code128', 'qr', 'gtin', 'ean13', 'upca', 'code39', 'datamatrix', 'pdf417'] as const;
const BARCODES: Choices<Symbology | undefined> = [
  [undefined, 'None'],
  ...RECEIPT_BARCODES.map((kind) => [kind, BARCODE_NAMES[kind]] as const),
];
const MULTILINE = { isMultiline: true };

type Edit<Edited> = (changes: Partial<Edited>) => Promise<void>;

function itemRow({ items }: ReceiptForm, index: number, edit: Edit<ReceiptForm>): TemplateResult {
  const item = items[index] ?? { name: '', amount: '' };
  const input = (key: keyof typeof item, label: string): TemplateResult =>
    html`<input
      autocomplete="off"
      aria-label="${label} ${index + 1}"
      placeholder=${index === items.length ? label : nothing}
      .value=${live(item[key])}
      @input=${(event: Event) => edit({ items: items.toSpliced(index, 1, { ...item, [key]: valueOf(event) }) })}
    />`;
  return html`<div class="receipt-item">
    ${input('name', 'Item')} ${input('amount', 'Amount')}
    <button
      type="button"
      class="button quiet icon-only"
      aria-label="Remove item ${index + 1}"
      ?disabled=${index === items.length}
      @click=${(event: MouseEvent) => removeItem(event, () => edit({ items: items.toSpliced(index, 1) }))}
    >
      ${icon('close')}
    </button>
  </div>`;
}

/** The button is switched off if its row becomes the blank one, and a button that is off loses the keyboard's focus. */
function removeItem({ currentTarget, detail }: MouseEvent, remove: () => unknown): void {
  const isByKeyboard = detail === 0;
  if (isByKeyboard) (currentTarget as HTMLElement).parentElement?.querySelector('input')?.focus();
  remove();
}

export function formEditor(form: ReceiptForm, edit: Edit<ReceiptForm>): TemplateResult {
  // There is always one blank row, and typing in it adds an item.
  const rows = Array.from({ length: form.items.length + 1 }, (_, index) => itemRow(form, index, edit));
  return html`
    ${textField('Heading', form.heading, (heading) => edit({ heading }), MULTILINE)}
    ${textField('Address or other details', form.details, (details) => edit({ details }), MULTILINE)}
    <fieldset class="receipt-items">
      <legend>Items</legend>
      <div class="stack tight">${rows}</div>
    </fieldset>
    <div class="row receipt-switches">
      ${switchField('Add up a total', form.hasTotal, (hasTotal) => edit({ hasTotal }))}
      ${switchField('Large items', form.hasLargeItems, (hasLargeItems) => edit({ hasLargeItems }))}
    </div>
    <div class="fields">
      ${form.hasTotal ? textField('Word for the total', form.totalName, (totalName) => edit({ totalName })) : nothing}
      ${selectField('Font', choicesOf(FONT_NAMES), form.font, (font) => edit({ font }))}
    </div>
    ${textField('Closing words', form.closing, (closing) => edit({ closing }), MULTILINE)}
  `;
}

/** The logo and the barcode, which go with the form and with tags alike. */
export function extrasEditor(draft: Draft, edit: Edit<Draft>, pickLogo: () => unknown): TemplateResult {
  const { logo, symbology, barcodeData = '' } = draft;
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
    ${symbology ? textField('What the barcode says', barcodeData, (barcodeData) => edit({ barcodeData })) : nothing}
  </div>`;
}

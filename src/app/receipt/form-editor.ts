import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Symbology } from '../../index.ts';
import { msg } from '../../messages/message.ts';
import { t } from '../language.ts';
import { choicesOf, selectField, switchField, textField, valueOf, type Choices } from '../ui/fields.ts';
import { icon } from '../ui/icons.ts';
import { notice } from '../ui/notice.ts';
import { BARCODE_NAMES, FONT_NAMES } from '../ui/words.ts';
import type { Draft, ReceiptForm } from './draft.ts';

const RECEIPT_BARCODES = ['code128', 'qr', 'gtin', 'ean13', 'upca', 'code39', 'datamatrix', 'pdf417'] as const;
const BARCODES: Choices<Symbology | undefined> = [
  [undefined, msg('None')],
  ...RECEIPT_BARCODES.map((kind) => [kind, BARCODE_NAMES[kind]] as const),
];
const MULTILINE = { isMultiline: true };

type Edit<Edited> = (changes: Partial<Edited>) => Promise<void>;

function itemRow({ items }: ReceiptForm, index: number, edit: Edit<ReceiptForm>): TemplateResult {
  const item = items[index] ?? { name: '', amount: '' };
  const number = index + 1;
  const input = (key: keyof typeof item, label: string, placeholder: string): TemplateResult =>
    html`<input
      autocomplete="off"
      aria-label=${label}
      placeholder=${index === items.length ? placeholder : nothing}
      .value=${live(item[key])}
      @input=${(event: Event) => edit({ items: items.toSpliced(index, 1, { ...item, [key]: valueOf(event) }) })}
    />`;
  return html`<div class="receipt-item">
    ${input('name', t('Item {number}', { number }), t('Item'))}
    ${input('amount', t('Amount {number}', { number }), t('Amount'))}
    <button
      type="button"
      class="button quiet icon-only"
      aria-label=${t('Remove item {number}', { number })}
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
    ${textField(t('Heading'), form.heading, (heading) => edit({ heading }), MULTILINE)}
    ${textField(t('Address or other details'), form.details, (details) => edit({ details }), MULTILINE)}
    <fieldset class="receipt-items">
      <legend>${t('Items')}</legend>
      <div class="stack tight">${rows}</div>
    </fieldset>
    <div class="row receipt-switches">
      ${switchField(t('Add up a total'), form.hasTotal, (hasTotal) => edit({ hasTotal }))}
      ${switchField(t('Large items'), form.hasLargeItems, (hasLargeItems) => edit({ hasLargeItems }))}
    </div>
    <div class="fields">
      ${form.hasTotal ? textField(t('Word for the total'), form.totalName, (totalName) => edit({ totalName })) : nothing}
      ${selectField(t('Font'), choicesOf(FONT_NAMES), form.font, (font) => edit({ font }))}
    </div>
    ${textField(t('Closing words'), form.closing, (closing) => edit({ closing }), MULTILINE)}
  `;
}

/** The logo and the barcode, which go with the form and with tags alike. */
export function extrasEditor(draft: Draft, edit: Edit<Draft>, pickLogo: () => unknown): TemplateResult {
  const { logo, symbology, barcodeData = '' } = draft;
  return html`<div class="fields receipt-extras">
      <div class="field" role="group" aria-labelledby="logo-label">
        <span id="logo-label">${t('Logo')}</span>
        <div class="row">
          <button type="button" class="button" @click=${pickLogo}>
            ${logo ? html`<img src=${logo} alt="" /> ${t('Change')}` : html`${icon('image')} ${t('Add a logo')}`}
          </button>
          <button
            type="button"
            class="button quiet icon-only"
            aria-label=${t('Remove the logo')}
            ?hidden=${!logo}
            @click=${() => edit({ logo: undefined })}
          >
            ${icon('trash')}
          </button>
        </div>
      </div>
      ${selectField(t('Barcode'), BARCODES, symbology, (symbology) => edit({ symbology }))}
      ${symbology ? textField(t('What the barcode says'), barcodeData, (barcodeData) => edit({ barcodeData })) : nothing}
    </div>
    ${symbology && !barcodeData.trim() ? notice('warning', t('The barcode has nothing to say yet, so the receipt prints without it.')) : nothing}`;
}

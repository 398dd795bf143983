import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language.ts';
import { actionButton } from '../../ui/buttons.ts';
import { valueOf } from '../../ui/fields.ts';
import { pickFiles } from '../../ui/files.ts';
import { icon } from '../../ui/icons.ts';
import { LabelsPart, labelsState } from '../labels-state.ts';
import { sheetInHand } from '../../sheets/sheet-in-hand.ts';
import { idOf } from '../../templates/identity.ts';
import { productLists } from '../../templates/records.ts';
import { fieldTitle, inputFieldsOf } from '../../templates/template.ts';
import { takeSheetFile, takeSheetText, takeTypedRows } from './take-sheet.ts';

export async function pickSheet(): Promise<void> {
  // Formats that are not read can be picked too, so that choosing one explains what to do with it.
  const [file] = await pickFiles('.csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,text/csv');
  if (file) await takeSheetFile(file);
}

/** The element is made anew after each visit to another step, and what was typed must outlive that. */
let typedRows = '';

/** The ways to bring a sheet in: a file, the clipboard, the keyboard, or the template's own product list. */
class SheetIntake extends LabelsPart {
  readonly #list = productLists.follow(this, () => idOf(labelsState.template));

  protected override render(): TemplateResult {
    const titles = inputFieldsOf(labelsState.template).map(fieldTitle);
    const list = this.#list.value;
    return html`<div class="stack">
      ${this.troubleNotice()}
      <div class="empty drop-zone sheet-intake">
        ${icon('upload')} <strong>${t('Drop your shop’s export here')}</strong>
        <p>
          ${t('An Excel or CSV file, with a row for each label.')}
          ${titles.length > 0 ? t('This label takes: {fields}.', { fields: { and: titles } }) : nothing}
        </p>
        <button class="button primary" @click=${() => this.attempt(pickSheet)}>${t('Choose a file')}</button>
        ${list ? actionButton(t('Open the product list, {name}', { name: list.source.name }), true, () => sheetInHand.useSheet(list)) : nothing}
        <label class="field">
          ${t('Or paste cells, or type a row on each line')}
          <textarea rows="3" ?data-intake=${typedRows === ''} .value=${typedRows} @input=${this.#onInput}></textarea>
        </label>
        ${typedRows.trim() ? actionButton(t('Use these rows'), true, () => this.#take(takeTypedRows)) : nothing}
      </div>
    </div>`;
  }

  #onInput(event: InputEvent): void {
    const wasEmpty = typedRows === '';
    typedRows = valueOf(event);
    // Some touch keyboards insert what is pasted with no paste event.
    const isPasted = wasEmpty && /\S\t/.test(typedRows);
    if (isPasted) void this.#take(takeSheetText);
    else this.requestUpdate();
  }

  #take(read: (text: string) => Promise<void>): Promise<void> {
    return this.attempt(async () => {
      await read(typedRows);
      typedRows = '';
    });
  }
}

customElements.define('app-sheet-intake', SheetIntake);

import { html, nothing, type TemplateResult } from 'lit';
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

/** The ways to bring a sheet in: a file, the clipboard, the keyboard, or the template's own product list. */
class SheetIntake extends LabelsPart {
  #typed = '';
  readonly #list = productLists.follow(this, () => idOf(labelsState.template));

  protected override render(): TemplateResult {
    const titles = inputFieldsOf(labelsState.template).map(fieldTitle);
    const list = this.#list.value;
    const useTyped = (): unknown => this.attempt(() => takeTypedRows(this.#typed));
    return html`<div class="stack">
      ${this.troubleNotice()}
      <div class="empty drop-zone sheet-intake">
        ${icon('upload')} <strong>Drop your shop’s export here</strong>
        <p>
          An Excel or CSV file, with a row for each
          label.${titles.length > 0 ? ` This label takes: ${titles.join(', ')}.` : ''}
        </p>
        <button class="button primary" @click=${() => this.attempt(pickSheet)}>Choose a file</button>
        ${list ? actionButton(`Open the product list, ${list.source.name}`, true, () => sheetInHand.useSheet(list)) : nothing}
        <label class="field">
          Or paste cells, or type a row on each line
          <textarea rows="3" ?data-intake=${this.#typed === ''} @input=${this.#onInput}></textarea>
        </label>
        ${this.#typed.trim() ? actionButton('Use these rows', true, useTyped) : nothing}
      </div>
    </div>`;
  }

  #onInput(event: InputEvent): void {
    const wasEmpty = this.#typed === '';
    this.#typed = valueOf(event);
    // Some touch keyboards insert what is pasted with no paste event.
    const isPasted = wasEmpty && /\S\t/.test(this.#typed);
    void this.attempt(() => isPasted && takeSheetText(this.#typed));
  }
}

customElements.define('app-sheet-intake', SheetIntake);

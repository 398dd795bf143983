import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { fieldsOf } from '../../../print/document/fields.ts';
import { messageOf } from '../../../model/error.ts';
import { isFinished } from '../../../spool/job-record.ts';
import { pickFiles } from '../../ui/files.ts';
import { actionButton, pager, segmented } from '../../ui/buttons.ts';
import { checkField } from '../../ui/fields.ts';
import { counted } from '../../ui/words.ts';
import { icon } from '../../ui/icons.ts';
import { jobProgress } from '../../ui/job-progress.ts';
import { notice } from '../../ui/notice.ts';
import { workspace } from '../../workspace.ts';
import { fitsPaper, mediaNotice, previewOnPaper } from '../media.ts';
import { proofTask } from '../proof.ts';
import { checkBatch, type Batch, type BatchRow } from '../sheet/batch.ts';
import { matchColumns, type Matching } from '../sheet/columns.ts';
import type { Sheet } from '../sheet/read-sheet.ts';
import type { SheetInUse } from '../sheet/source.ts';
import { valuesFor } from '../template/template.ts';
import { LabelsPart, labelsState } from '../labels-state.ts';
import { rowList } from './row-list.ts';
import { matchingForm, readingForm } from './sheet-settings.ts';
import { sheetOf, takeSheet, takeSheetFile, takeSheetText } from './take-sheet.ts';

function fields(): string[] {
  return fieldsOf(labelsState.template.label.items);
}

function matchingOf({ header }: Sheet): Matching {
  return matchColumns(header?.cells ?? [], fields(), labelsState.sheet?.chosen);
}

function unmatchedFields(sheet: Sheet): string[] {
  const matched = matchingOf(sheet).fields;
  return fields().filter((field) => !matched.has(field));
}

/** Prints a label for each row of a CSV file, or of pasted cells. */
class SheetLabels extends LabelsPart {
  #index = 0;
  #showsBadRows = false;
  #skipsBadRows = false;
  #isSubmitting = false;

  readonly #reading = new Task(this, {
    args: () => [labelsState.sheet?.source] as const,
    task: async ([source]) => source && sheetOf(source),
  });

  readonly #checking = new Task(this, {
    args: () => [labelsState.template.label, this.#sheet, labelsState.sheet?.chosen] as const,
    task: async ([label, sheet], { signal }) =>
      sheet && unmatchedFields(sheet).length === 0 ? checkBatch(label, sheet, matchingOf(sheet), signal) : undefined,
    onComplete: (batch) => {
      this.#index = 0;
      this.#showsBadRows = Boolean(batch?.badRows.length);
      this.#skipsBadRows = false;
    },
  });

  readonly #proof = proofTask(this, () => {
    const { label, sample } = labelsState.template;
    return { label, values: valuesFor(label, this.#listed[this.#index]?.values ?? sample) };
  });

  get #sheet(): Sheet | undefined {
    return this.#reading.status === TaskStatus.COMPLETE ? this.#reading.value : undefined;
  }

  get #batch(): Batch | undefined {
    return this.#checking.status === TaskStatus.COMPLETE ? this.#checking.value : undefined;
  }

  get #listed(): readonly BatchRow[] {
    return this.#batch?.[this.#showsBadRows ? 'badRows' : 'rows'] ?? [];
  }

  protected override render(): TemplateResult {
    const row = this.#listed[this.#index];
    const outcome = row?.reasons.length ? 'will not print' : counted(row?.quantity ?? 0, 'label');
    return html`<div class="workbench">
      <div class="stack">
        ${this.troubleNotice()} ${labelsState.sheet ? this.#sourceCard(labelsState.sheet) : this.#dropZone()}
        ${labelsState.sheet ? this.#printCard() : jobProgress(labelsState.jobId)}
      </div>
      <section class="stage label-stage sticky" aria-label="Preview">
        <p class="paper-caption" role="status">${row ? `Row ${row.number}: ${outcome}` : 'With sample data'}</p>
        ${pager('row', this.#index, this.#listed.length, (index) => this.#go(index))}
        ${previewOnPaper(this.#proof.value?.content)}
      </section>
    </div>`;
  }

  #dropZone(): TemplateResult {
    // Some touch keyboards insert what is pasted with no paste event.
    const inserted = ({ target, inputType }: InputEvent): unknown => {
      const { value } = target as HTMLTextAreaElement;
      return inputType === 'insertText' && value.includes('\t') && this.attempt(() => takeSheetText(value));
    };
    const columns = fields().map((field, index) => html`${index > 0 ? ', ' : ''}<code>${field}</code>`);
    return html`<div class="empty drop-zone">
      ${icon('upload')} <strong>Drop a CSV file here</strong>
      <p>
        ${columns.length > 0 ? html`Columns: ${columns}, and if you like` : 'It may have a column'}
        <code>quantity</code>.
      </p>
      <button class="button primary" @click=${this.#pick}>Choose a file</button>
      <label class="field paste-box">
        Or paste cells from a spreadsheet <textarea rows="2" data-intake @input=${inserted}></textarea>
      </label>
    </div>`;
  }

  #sourceCard({ source, chosen }: SheetInUse): TemplateResult {
    const sheet = this.#reading.value;
    const choose = (changes: Partial<Matching>): void => {
      const fields = new Map([...(chosen.fields ?? []), ...(changes.fields ?? [])]);
      labelsState.useSheet({ source, chosen: { ...chosen, ...changes, fields } });
    };
    return html`<section class="card" aria-labelledby="source-heading">
      <div class="card-header">
        <h2 id="source-heading" class="file-name">${source.name}</h2>
        <div class="row">
          <button class="button small" @click=${this.#pick}>Choose another</button>
          <button class="button small" @click=${() => this.attempt(() => labelsState.useSheet(undefined))}>
            Remove
          </button>
        </div>
      </div>
      ${sheet && readingForm(sheet, (changes) => this.attempt(() => takeSheet({ ...source, ...changes })))}
      ${sheet && matchingForm(sheet, fields(), matchingOf(sheet), choose)}
    </section>`;
  }

  #printCard(): TemplateResult {
    const { label } = labelsState.template;
    const batch = this.#batch;
    const { rows = [], badRows = [], labelCount = 0 } = batch ?? {};
    const isUnderWay = workspace.printer.jobs.some((job) => job.id === labelsState.jobId && !isFinished(job));
    const isCleared = labelCount > 0 && (badRows.length === 0 || this.#skipsBadRows) && label.items.length > 0;
    const canPrint = isCleared && fitsPaper(label) && !isUnderWay && !this.#isSubmitting;
    const printWords = this.#isSubmitting ? 'Preparing…' : batch ? `Print ${counted(labelCount, 'label')}` : 'Print';
    const print = (): unknown => batch && this.attempt(() => this.#print(batch));
    const skip = checkField('Print only the good rows', this.#skipsBadRows, (isOn) =>
      this.attempt(() => (this.#skipsBadRows = isOn)),
    );
    const filters = [
      [true, `Bad rows (${badRows.length.toLocaleString()})`],
      [false, `All rows (${rows.length.toLocaleString()})`],
    ] as const;
    const filter = (showsBadRows: boolean): void => {
      this.#showsBadRows = showsBadRows;
      this.#go(0);
    };
    return html`<section class="card" aria-label="Rows">
      ${this.#verdict()} ${mediaNotice(label, (action) => this.attempt(action))}
      <div class="row bottom">
        ${actionButton(html`${icon('printer')} ${printWords}`, canPrint, print, 'primary')}
        ${badRows.length > 0 && labelCount > 0 ? skip : nothing}
      </div>
      ${jobProgress(labelsState.jobId)}
      ${badRows.length > 0 ? segmented('Show', filters, this.#showsBadRows, filter) : nothing}
      ${rows.length > 0 ? rowList(this.#listed, this.#index, (index) => this.#go(index)) : nothing}
    </section>`;
  }

  #verdict(): TemplateResult {
    const failed = [this.#reading, this.#checking].find(({ status }) => status === TaskStatus.ERROR);
    if (failed) return notice('danger', messageOf(failed.error));
    const unmatched = this.#sheet ? unmatchedFields(this.#sheet) : [];
    if (unmatched.length > 0) return notice('warning', `Choose a column for ${unmatched.join(', ')}.`);
    if (!this.#batch) return notice('info', 'Checking every row…');
    const { rows, badRows } = this.#batch;
    if (rows.length === 0) return notice('warning', 'There are no rows below the header.');
    if (badRows.length === 0) return notice('ok', `${counted(rows.length, 'row')} checked, with no faults.`);
    const share = `${badRows.length.toLocaleString()} of ${counted(rows.length, 'row')}`;
    return notice('danger', html`<strong>${share} cannot print.</strong> Correct the sheet and load it again.`);
  }

  #go(index: number): void {
    this.#index = index;
    this.requestUpdate();
  }

  #pick(): Promise<void> {
    return this.attempt(async () => {
      // Workbooks can be picked too, so that choosing one explains what to do with it.
      const [file] = await pickFiles('.csv,.tsv,.txt,.xlsx,.xls,.ods,text/csv');
      if (file) await takeSheetFile(file);
    });
  }

  async #print(batch: Batch): Promise<void> {
    this.#isSubmitting = true;
    try {
      await labelsState.print(
        batch.rows.filter((row) => row.reasons.length === 0),
        labelsState.sheet?.source.name,
      );
    } finally {
      this.#isSubmitting = false;
    }
  }
}

customElements.define('app-sheet-labels', SheetLabels);

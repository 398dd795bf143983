import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { invalid, messageOf } from '../../../model/error.ts';
import { actionButton } from '../../ui/buttons.ts';
import { confirmAction } from '../../ui/confirm.ts';
import { checkField } from '../../ui/fields.ts';
import { icon } from '../../ui/icons.ts';
import { jobProgress } from '../../ui/job-progress.ts';
import { notice } from '../../ui/notice.ts';
import { printBar } from '../../ui/print-bar.ts';
import { counted } from '../../ui/words.ts';
import { workspace } from '../../workspace.ts';
import { LabelsPart, labelsState } from '../labels-state.ts';
import { sheetInHand } from '../../sheets/sheet-in-hand.ts';
import { fitsPaper, mediaNotice } from '../../templates/media.ts';
import { proofTask } from '../../templates/proof.ts';
import { counterTask } from '../../templates/counter.ts';
import type { Matching } from '../../sheets/columns.ts';
import { unmatchedFields } from '../../sheets/matching.ts';
import type { Product } from '../../sheets/products.ts';
import type { SheetSource } from '../../sheets/source.ts';
import { valuesFor } from '../../templates/template.ts';
import './product-list-card.ts';
import { RowChoice } from './row-choice.ts';
import { rowList, rowTools } from './row-list.ts';
import { pickSheet } from './sheet-intake.ts';
import * as settings from './sheet-settings.ts';
import { SheetTasks } from './sheet-tasks.ts';
import { labelStage } from './stage.ts';
import { takeSheet } from './take-sheet.ts';
import { counterField } from './value-field.ts';
import { ownCodesOffer, quantityNote, salePriceOffers, verdict } from './verdict.ts';

/** Prints a label for each row of a workbook, a CSV file, or pasted cells. */
class SheetLabels extends LabelsPart {
  #isSubmitting = false;
  #isLastJobOneRow = false;
  #shownSource: SheetSource | undefined;
  #showsColumns = false;
  readonly #tasks: SheetTasks = new SheetTasks(this, (flags) => this.#choice.takeFlags(flags));
  readonly #choice = new RowChoice(this, () => ({ products: this.#tasks.listed?.products, flags: this.#tasks.flags }));
  readonly #counter = counterTask(this, () => labelsState);
  readonly #proof = proofTask(this, () => {
    const { label, sample } = labelsState.template;
    return { label, values: valuesFor(label, this.#choice.current?.values ?? sample), number: this.#counter.value };
  });

  readonly #run = (action: () => unknown): unknown => this.attempt(action);
  readonly #choose = (changes: Partial<Matching>): unknown => this.attempt(() => this.#tasks.choose(changes));

  protected override willUpdate(): void {
    const source = sheetInHand.sheet?.source;
    if (source === this.#shownSource) return;
    if (source?.content !== this.#shownSource?.content) this.#showsColumns = false;
    this.#shownSource = source;
    this.#choice.reset();
  }

  protected override render(): TemplateResult {
    const { template } = labelsState;
    const { sheet, nameBeingRead } = sheetInHand;
    const { current } = this.#choice;
    const isFaulty = current && this.#tasks.flags?.get(current)?.severity === 'fault';
    const caption = current ? `Row ${current.number}${isFaulty ? ': cannot print' : ''}` : 'An example';
    const parts = sheet
      ? [this.#sourceCard(sheet.source), this.#rowsCard(), this.#productListCard()]
      : html`<app-sheet-intake></app-sheet-intake> ${jobProgress(labelsState.jobId)}`;
    return html`<div class="workbench with-list">
      <div class="stack">${nameBeingRead ? notice('info', `Reading “${nameBeingRead}”…`) : nothing} ${parts}</div>
      ${labelStage(template.label, this.#proof.value?.content, caption)}
    </div>`;
  }

  #sourceCard(source: SheetSource): TemplateResult {
    return html`<section class="card sheet-source" aria-labelledby="source-heading">
      <div class="card-header">
        <h2 id="source-heading" class="file-name grow">${source.name}</h2>
        <button class="button small" @click=${() => this.attempt(pickSheet)}>Choose another</button>
        <button class="button small icon-only" aria-label="Remove" @click=${() => sheetInHand.useSheet(undefined)}>
          ${icon('close')}
        </button>
      </div>
      ${this.#settings(source)}
    </section>`;
  }

  #settings(source: SheetSource): unknown {
    const { template } = labelsState;
    const { sheet, matching } = this.#tasks;
    if (!sheet || !matching) return nothing;
    const reread = (changes: Partial<SheetSource>): unknown => this.attempt(() => takeSheet({ ...source, ...changes }));
    this.#showsColumns ||= unmatchedFields(template, matching).length > 0;
    const toggle = ({ target }: Event): unknown => (this.#showsColumns = (target as HTMLDetailsElement).open);
    // A sheet may have a thousand columns, and this screen renders again at every label that prints.
    const form = guard([matching], () => settings.matchingForm(template, sheet, matching, this.#choose));
    return html`${settings.encodingQuestion(sheet, reread)} ${settings.tabField(sheet, reread)}
      ${settings.unmatchedNotice(template, matching)}
      <details .open=${this.#showsColumns} @toggle=${toggle}>
        <summary>Columns and reading</summary>
        <div class="stack">${form} ${settings.readingForm(sheet, reread)}</div>
      </details>
      ${settings.fixedValueFields(template, matching, this.#choose)} ${quantityNote(sheet, matching)}
      ${counterField(template, this.#counter.value, this.#run)}`;
  }

  #rowsCard(): TemplateResult {
    const { listed, flags } = this.#tasks;
    const printRow = (product: Product): unknown => this.attempt(() => this.#printRow(product));
    return html`<section class="card sheet-rows-card" aria-label="Rows">
      ${this.#findings()} ${mediaNotice(labelsState.template.label, this.#run)} ${this.#printBar()}
      ${listed?.products.length ? [rowTools(this.#choice, this.#run), rowList(this.#choice, flags, this.#run, printRow)] : nothing}
    </section>`;
  }

  #findings(): unknown {
    const { sheet, matching, inUse, listed, flags, error, checkedCount } = this.#tasks;
    if (error) return notice('danger', messageOf(error));
    if (matching && unmatchedFields(labelsState.template, matching).length > 0) {
      return html`<p class="muted">The rows will be listed here once each field has its column.</p>`;
    }
    if (!sheet || !matching || !listed || !flags) {
      const bar = html`<progress
        aria-label="Rows checked"
        max=${listed?.products.length ?? 1}
        value=${checkedCount}
      ></progress>`;
      return notice('info', html`Checking every row… ${bar}`);
    }
    return guard([flags, workspace.paper], () => {
      const offers = [
        ...ownCodesOffer(listed.products),
        ...salePriceOffers(sheet, matching, inUse?.chosen ?? {}, this.#choose),
      ];
      const isPaperInDoubt = mediaNotice(labelsState.template.label, this.#run) !== nothing;
      return [verdict(listed, flags, offers.length > 0 || isPaperInDoubt || settings.needsEncoding(sheet)), offers];
    });
  }

  #printBar(): TemplateResult {
    const choice = this.#choice;
    const { tally } = choice;
    const { faultCount = 0, doubtCount = 0, labelCount = 0 } = tally ?? {};
    const heldBack = faultCount + (choice.printsDoubts ? 0 : doubtCount);
    const isCleared = labelCount > 0 && (heldBack === 0 || choice.skipsBadRows);
    const canPrint = isCleared && !this.#obstacle && !this.#isSubmitting && !labelsState.isPrinting;
    const words = this.#isSubmitting ? 'Preparing…' : tally ? `Print ${counted(labelCount, 'label')}` : 'Print';
    const print = (): unknown => tally && choice.isSettled && this.attempt(() => this.#print(tally.printable));
    const allowances = html`<div class="allowances">
      ${heldBack > 0 && labelCount > 0 ? checkField('Print only the good rows', choice.skipsBadRows, (isOn) => this.#run(() => (choice.skipsBadRows = isOn))) : nothing}
      ${doubtCount > 0 ? checkField('Print the rows that may be wrong, too', choice.printsDoubts, (isOn) => this.#run(() => (choice.printsDoubts = isOn))) : nothing}
    </div>`;
    const asks = (heldBack > 0 || doubtCount > 0) && !labelsState.isPrinting;
    return printBar(actionButton(html`${icon('printer')} ${words}`, canPrint, print, 'primary large grow'), [
      this.troubleNotice(),
      this.#obstacle ? html`<p class="hint">${this.#obstacle}</p>` : nothing,
      // The result of one row's label goes when another row is shown.
      jobProgress(labelsState.jobId, this.#isLastJobOneRow ? choice.current : undefined),
      asks ? allowances : nothing,
    ]);
  }

  #productListCard(): TemplateResult {
    const { sheet, listed, inUse } = this.#tasks;
    const isReady = sheet && !settings.needsEncoding(sheet) && Boolean(listed?.products.length);
    return html`<app-product-list-card .inUse=${isReady ? inUse : undefined}></app-product-list-card>`;
  }

  /** What keeps every row from printing. On a phone, the notice that says more may be out of sight. */
  get #obstacle(): string | undefined {
    const { label } = labelsState.template;
    const { sheet } = this.#tasks;
    if (sheet && settings.needsEncoding(sheet)) return 'First say which reading of the file is right.';
    if (label.items.length === 0) return 'This label is empty. Add to it in Design.';
    return fitsPaper(label) ? undefined : 'The label does not fit the paper that the printer is set to.';
  }

  /** One label, whatever the row's quantity: it is for a label that was spoiled or lost. */
  async #printRow(product: Product): Promise<void> {
    if (this.#isSubmitting || this.#obstacle) return;
    const flag = (await this.#tasks.listed?.checker.check([product]))?.get(product);
    const reasons = flag?.reasons.join(' ') ?? '';
    if (flag?.severity === 'fault') invalid(`Row ${product.number} cannot print. ${reasons}`);
    if (flag?.severity === 'doubt' && !(await confirmAction(`Print row ${product.number}?`, reasons, 'Print it')))
      return;
    this.#choice.index = Math.max(0, this.#choice.listed.indexOf(product));
    await this.#print([{ ...product, quantity: 1 }], product.number);
  }

  async #print(products: readonly Product[], onlyRow?: number): Promise<void> {
    this.#isSubmitting = true;
    this.requestUpdate();
    try {
      const name = sheetInHand.sheet?.source.name;
      this.#isLastJobOneRow = onlyRow !== undefined;
      await labelsState.print(products, onlyRow === undefined ? name : `row ${onlyRow} of ${name}`);
    } finally {
      this.#isSubmitting = false;
    }
  }
}

customElements.define('app-sheet-labels', SheetLabels);

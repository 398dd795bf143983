import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { msg, wordingOf } from '../../../messages/message.ts';
import { invalid } from '../../../model/error.ts';
import { languageTag, say, t } from '../../language.ts';
import type { Chosen } from '../../sheets/choices.ts';
import { isSettled, unmatchedFields } from '../../sheets/matching.ts';
import type { Product } from '../../sheets/products.ts';
import { sheetInHand } from '../../sheets/sheet-in-hand.ts';
import type { SheetSource } from '../../sheets/source.ts';
import { counterTask } from '../../templates/counter.ts';
import { idOf } from '../../templates/identity.ts';
import { fitsPaper, mediaNotice } from '../../templates/media.ts';
import { proofTask } from '../../templates/proof.ts';
import { productLists } from '../../templates/records.ts';
import { valuesFor } from '../../templates/template.ts';
import { confirmAction } from '../../ui/confirm.ts';
import { checkField } from '../../ui/fields.ts';
import { icon } from '../../ui/icons.ts';
import { jobButton } from '../../ui/job-button.ts';
import { jobProgress } from '../../ui/job-progress.ts';
import { notice } from '../../ui/notice.ts';
import { printBar } from '../../ui/print-bar.ts';
import { workspace } from '../../workspace.ts';
import { LabelsPart, labelsState } from '../labels-state.ts';
import { choiceNotes, columnForm, fixedValueFields, unmatchedNotice } from './column-form.ts';
import './column-question.ts';
import {
  discountOffers,
  leftOutRows,
  ownCodesOffer,
  priceNotices,
  secondPriceOffers,
  secondPriceReminder,
  verdict,
} from './findings.ts';
import { productListCard, staleListNotice, type ReadySheet } from './product-list.ts';
import { encodingQuestion, headerOffer, needsEncoding, readingForm, tabField } from './reading-form.ts';
import { RowChoice } from './row-choice.ts';
import { rowList, rowTools } from './row-list.ts';
import { pickSheet } from './sheet-intake.ts';
import './sheet-labels.css';
import { SheetTasks } from './sheet-tasks.ts';
import { labelStage } from '../../templates/stage.ts';
import { takeSheet } from './take-sheet.ts';
import { counterField } from '../../templates/value-field.ts';

/** Prints a label for each row of a workbook, a CSV file, or pasted cells. */
class SheetLabels extends LabelsPart {
  #isLastJobOneRow = false;
  #shownContent: SheetSource['content'] | undefined;
  #showsColumns = false;
  readonly #tasks: SheetTasks = new SheetTasks(this, (flags) => this.#choice.takeFlags(flags));
  readonly #choice = new RowChoice(this, () => ({ products: this.#tasks.listed?.products, flags: this.#tasks.flags }));
  readonly #counter = counterTask(this, () => labelsState);
  readonly #list = productLists.follow(this, () => idOf(labelsState.template));
  readonly #proof = proofTask(this, () => {
    const { label, sample } = labelsState.template;
    return { label, values: valuesFor(label, this.#choice.current?.values ?? sample), number: this.#counter.value };
  });

  readonly #run = (action: () => unknown): unknown => this.attempt(action);
  readonly #choose = (changes: Chosen): unknown => this.attempt(() => this.#tasks.choose(changes));

  protected override willUpdate(): void {
    const content = sheetInHand.sheet?.source.content;
    if (content !== this.#shownContent) this.#showsColumns = false;
    this.#shownContent = content;
  }

  protected override render(): TemplateResult {
    const { sheet, nameBeingRead } = sheetInHand;
    const list = this.#list.value;
    const ready = this.#readySheet;
    const parts = sheet
      ? [
          // Two large files are compared here, and this screen renders again at every label that prints.
          guard([list, ready?.products, ready?.flags, languageTag()], () => staleListNotice(list, ready, this.#run)),
          this.#sourceCard(sheet.source),
          this.#rowsCard(),
          productListCard(list, ready, this.#run),
        ]
      : html`<app-sheet-intake></app-sheet-intake> ${jobProgress(labelsState.jobId)}`;
    const reading = nameBeingRead ? notice('info', t('Reading “{name}”…', { name: nameBeingRead })) : nothing;
    // A question has labels of its own to show.
    const isAsking = Boolean(this.#tasks.match?.questions.size);
    return html`<div class="workbench with-list">
      <div class="stack">${reading} ${parts}</div>
      ${isAsking ? nothing : labelStage(labelsState.template.label, this.#proof.value?.content, this.#caption)}
    </div>`;
  }

  get #caption(): string {
    const { current } = this.#choice;
    if (!current) return t('An example');
    const isFaulty = this.#tasks.flags?.get(current)?.severity === 'fault';
    return isFaulty ? t('Row {row}: cannot print', { row: current.number }) : t('Row {row}', { row: current.number });
  }

  get #readySheet(): ReadySheet | undefined {
    const { sheet, listed, inUse, flags } = this.#tasks;
    if (!sheet || needsEncoding(sheet) || !inUse || !listed?.products.length) return undefined;
    return { inUse, products: listed.products, flags };
  }

  #sourceCard(source: SheetSource): TemplateResult {
    const remove = (): void => sheetInHand.useSheet(undefined);
    return html`<section class="card sheet-source" aria-labelledby="source-heading">
      <div class="card-header">
        <h2 id="source-heading" class="file-name grow">${source.name}</h2>
        <button class="button small" @click=${() => this.attempt(pickSheet)}>${t('Choose another')}</button>
        <button class="button small icon-only" aria-label=${t('Remove')} @click=${remove}>${icon('close')}</button>
      </div>
      ${this.#settings(source)}
    </section>`;
  }

  #settings(source: SheetSource): unknown {
    const { template } = labelsState;
    const { sheet, match, inUse } = this.#tasks;
    if (!sheet || !match) return nothing;
    const reread = (changes: Partial<SheetSource>): unknown => this.attempt(() => takeSheet({ ...source, ...changes }));
    this.#showsColumns ||= unmatchedFields(template, match).length > 0;
    const toggle = ({ target }: Event): unknown => (this.#showsColumns = (target as HTMLDetailsElement).open);
    // A sheet may have a thousand columns.
    const form = guard([match, languageTag()], () => columnForm(template, sheet, match, this.#choose));
    const question = html`<app-column-question
      .sheet=${sheet}
      .match=${match}
      .choose=${this.#choose}
    ></app-column-question>`;
    return html`${encodingQuestion(sheet, reread)} ${headerOffer(sheet, reread)} ${tabField(sheet, reread)}
      ${match.questions.size > 0 && !needsEncoding(sheet) ? question : nothing} ${unmatchedNotice(template, match)}
      <details .open=${this.#showsColumns} @toggle=${toggle}>
        <summary>${t('Columns and reading')}</summary>
        <div class="stack">${form} ${readingForm(sheet, reread)}</div>
      </details>
      ${fixedValueFields(template, match, this.#choose)} ${choiceNotes(sheet, match, inUse?.chosen ?? {})}
      ${counterField(template, this.#counter.value, this.#run)}`;
  }

  #rowsCard(): TemplateResult {
    const { listed, flags } = this.#tasks;
    const printRow = this.#obstacle ? undefined : (product: Product) => this.attempt(() => this.#printRow(product));
    return html`<section class="card sheet-rows-card" aria-label=${t('Rows')}>
      ${this.#findings()} ${mediaNotice(labelsState.template.label, this.#run)} ${this.#printBar()}
      ${listed?.products.length ? [rowTools(this.#choice, this.#run), rowList(this.#choice, flags, this.#run, printRow)] : nothing}
    </section>`;
  }

  #findings(): unknown {
    const { sheet, match, listed, flags, error, checkedCount } = this.#tasks;
    if (error) return notice('danger', say(wordingOf(error)));
    if (match && !isSettled(labelsState.template, match)) {
      return html`<p class="muted">${t('The rows will be listed here once each field has its column.')}</p>`;
    }
    if (!sheet || !match || !listed) return notice('info', t('Checking every row…'));
    const prices = guard([listed, languageTag()], () => priceNotices(sheet, match, listed, this.#choose));
    if (!flags) {
      const bar = html`<progress
        aria-label=${t('Rows checked')}
        max=${listed.products.length}
        value=${checkedCount}
      ></progress>`;
      return [notice('info', html`${t('Checking every row…')} ${bar}`), prices];
    }
    const outcome = guard([flags, workspace.paper, languageTag()], () => {
      const offers = [
        ...ownCodesOffer(listed.products),
        ...secondPriceOffers(sheet, match, this.#choose),
        ...discountOffers(sheet, match, this.#choose),
      ];
      const isPaperInDoubt = mediaNotice(labelsState.template.label, this.#run) !== nothing;
      const hasOtherDoubts =
        offers.length > 0 || isPaperInDoubt || needsEncoding(sheet) || sheet.mayLackHeader === true;
      return [verdict(listed.products, flags, hasOtherDoubts), leftOutRows(listed), offers];
    });
    return [outcome, prices];
  }

  #printBar(): TemplateResult {
    const choice = this.#choice;
    const { sheet, match } = this.#tasks;
    const { tally, rangeFault } = choice;
    const { faultCount = 0, doubtCount = 0, labelCount: count = 0 } = tally ?? {};
    const heldBack = faultCount + (choice.printsDoubts ? 0 : doubtCount);
    const obstacle = this.#obstacle ?? (rangeFault && say(rangeFault));
    const isOffered = count > 0 && (heldBack === 0 || choice.skipsBadRows) && !obstacle && !labelsState.isPrinting;
    const words =
      tally && !rangeFault ? t('Print {count, plural, one {# label} other {# labels}}', { count }) : t('Print');
    const print = (): unknown => tally && choice.isSettled && this.attempt(() => this.#print(tally.printable));
    const allowances = html`<div class="allowances">
      ${heldBack > 0 && count > 0 ? checkField(t('Print only the good rows'), choice.skipsBadRows, (isOn) => this.#run(() => (choice.skipsBadRows = isOn))) : nothing}
      ${doubtCount > 0 ? checkField(t('Print the rows that may be wrong, too'), choice.printsDoubts, (isOn) => this.#run(() => (choice.printsDoubts = isOn))) : nothing}
    </div>`;
    const asks = (heldBack > 0 || doubtCount > 0) && !labelsState.isPrinting;
    const button = jobButton(html`${icon('printer')} ${words}`, print, {
      isOffered,
      look: 'primary large grow',
      inputs: this,
    });
    return printBar(button, [
      this.troubleNotice(),
      obstacle ? html`<p id="row-obstacle" class="hint" role="status">${obstacle}</p>` : nothing,
      // The result of one row's label goes when another row is shown.
      jobProgress(labelsState.jobId, this.#isLastJobOneRow ? choice.current : undefined),
      asks ? allowances : nothing,
      sheet && match && !labelsState.isPrinting ? secondPriceReminder(sheet, match) : nothing,
    ]);
  }

  /** What keeps every row from printing. On a phone, the notice that says more may be out of sight. */
  get #obstacle(): string | undefined {
    const { label } = labelsState.template;
    const { sheet } = this.#tasks;
    if (sheet && needsEncoding(sheet)) return t('First say which reading of the file is right.');
    if (label.items.length === 0) return t('This label is empty. Add to it in Design.');
    return fitsPaper(label) ? undefined : t('The label does not fit the paper that the printer is set to.');
  }

  /** One label, whatever the row's quantity: it is for a label that was spoiled or lost. */
  async #printRow(product: Product): Promise<void> {
    const row = product.number;
    const flag = (await this.#tasks.listed?.checker.check([product]))?.get(product);
    const [reason] = flag?.reasons ?? [];
    if (reason && flag?.severity === 'fault') invalid(msg('Row {row} cannot print. {reason}', { row, reason }));
    if (flag?.severity === 'doubt') {
      const reasons = flag.reasons.map(say).join(' ');
      if (!(await confirmAction(t('Print row {row}?', { row }), reasons, t('Print it')))) return;
    }
    this.#choice.entries.index = Math.max(0, this.#choice.listed.indexOf(product));
    await this.#print([{ ...product, quantity: 1 }], row);
  }

  async #print(products: readonly Product[], row?: number): Promise<void> {
    const name = sheetInHand.sheet?.source.name ?? '';
    this.#isLastJobOneRow = row !== undefined;
    await labelsState.print(products, row === undefined ? name : t('row {row} of {name}', { row, name }));
  }
}

customElements.define('app-sheet-labels', SheetLabels);

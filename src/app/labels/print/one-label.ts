import { html, nothing, type TemplateResult } from 'lit';
import { MAX_LABELS_PER_JOB } from '../../../model/limits.ts';
import { actionButton } from '../../ui/buttons.ts';
import { icon } from '../../ui/icons.ts';
import { jobProgress } from '../../ui/job-progress.ts';
import { notice } from '../../ui/notice.ts';
import { copiesField, printBar } from '../../ui/print-bar.ts';
import { warningList } from '../../ui/warnings.ts';
import { counted } from '../../ui/words.ts';
import { LabelsPart, labelsState } from '../labels-state.ts';
import { fitsPaper, mediaNotice } from '../../templates/media.ts';
import { proofTask } from '../../templates/proof.ts';
import { counterTask } from '../../templates/counter.ts';
import { valuesFor, type Values } from '../../templates/template.ts';
import { labelStage } from './stage.ts';
import { counterField, valueField } from './value-field.ts';

function currentValues(): Values {
  return valuesFor(labelsState.template.label, labelsState.typed, labelsState.template.sample);
}

/** Prints a label from values that are typed in. */
class OneLabel extends LabelsPart {
  #copies = 1;
  #isSubmitting = false;
  readonly #counter = counterTask(this, () => labelsState);
  readonly #proof = proofTask(this, () => ({
    label: labelsState.template.label,
    values: currentValues(),
    number: this.#counter.value,
  }));

  protected override render(): TemplateResult {
    const { template } = labelsState;
    const { label } = template;
    const { content, faults = [], warnings } = this.#proof.value ?? {};
    const run = (action: () => unknown): unknown => this.attempt(action);
    const fields = Object.entries(currentValues()).map(([field, value]) => {
      const fault = faults.find((candidate) => candidate.field === field)?.message;
      return valueField(template, field, value, (typed) => run(() => labelsState.type(field, typed)), { fault });
    });
    const otherFault = faults.find(({ field }) => field === undefined);
    const canPrint = label.items.length > 0 && fitsPaper(label) && !this.#isSubmitting;
    const printWords = html`${icon('printer')} Print ${counted(this.#copies, 'label')}`;
    const controls = [
      copiesField(this.#copies, MAX_LABELS_PER_JOB, (copies) => run(() => (this.#copies = copies))),
      actionButton(printWords, canPrint, () => run(() => this.#print()), 'primary large grow'),
    ];
    return html`<div class="workbench">
      <section class="card" aria-labelledby="values-heading">
        <h2 id="values-heading">What the label says</h2>
        ${fitsPaper(label) ? nothing : mediaNotice(label, run)}
        ${fields.length > 0 ? fields : html`<p class="muted">${this.#whyNoFields()}</p>`}
        ${counterField(template, this.#counter.value, run)}
        ${otherFault ? notice('danger', otherFault.message) : nothing} ${warningList(warnings)}
        ${fitsPaper(label) ? mediaNotice(label, run) : nothing}
        ${printBar(controls, [this.troubleNotice(), jobProgress(labelsState.jobId)])}
      </section>
      ${labelStage(label, content)}
    </div>`;
  }

  #whyNoFields(): string {
    if (labelsState.template.label.items.length === 0) return 'This label is empty. Add to it in Design.';
    return this.#counter.value === undefined
      ? 'This label has nothing to fill in.'
      : 'Each label gets the next number.';
  }

  async #print(): Promise<void> {
    this.#isSubmitting = true;
    try {
      await labelsState.printOne(currentValues(), this.#copies);
    } finally {
      this.#isSubmitting = false;
    }
  }
}

customElements.define('app-one-label', OneLabel);

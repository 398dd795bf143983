import { html, nothing, type TemplateResult } from 'lit';
import { MAX_LABELS_PER_JOB } from '../../../model/limits.ts';
import { actionButton } from '../../ui/buttons.ts';
import { numberField, textField } from '../../ui/fields.ts';
import { counted } from '../../ui/words.ts';
import { icon } from '../../ui/icons.ts';
import { jobProgress } from '../../ui/job-progress.ts';
import { notice } from '../../ui/notice.ts';
import { fitsPaper, mediaNotice, previewOnPaper } from '../media.ts';
import { proofTask } from '../proof.ts';
import { fieldTitle, valuesFor, type Values } from '../template/template.ts';
import { LabelsPart, labelsState } from '../labels-state.ts';

const COPIES = { min: 1, max: MAX_LABELS_PER_JOB, step: 1 };

function currentValues(): Values {
  return valuesFor(labelsState.template.label, labelsState.typed, labelsState.template.sample);
}

/** Prints a label from values that are typed in. */
class OneLabel extends LabelsPart {
  #copies = 1;
  #isSubmitting = false;
  readonly #proof = proofTask(this, () => ({ label: labelsState.template.label, values: currentValues() }));

  protected override render(): TemplateResult {
    const { label } = labelsState.template;
    const { content, faults = [] } = this.#proof.value ?? {};
    const fields = Object.entries(currentValues()).map(([field, value]) => {
      const fault = faults.find((candidate) => candidate.field === field)?.message;
      return textField(fieldTitle(field), value, (typed) => labelsState.type(field, typed), { fault });
    });
    const otherFault = faults.find(({ field }) => field === undefined);
    const canPrint = label.items.length > 0 && fitsPaper(label) && !this.#isSubmitting;
    const printWords = html`${icon('printer')} Print ${counted(this.#copies, 'label')}`;
    const noFields =
      label.items.length > 0 ? 'has no fields: every copy is the same.' : 'is empty. Add to it in Design.';
    return html`<div class="workbench">
      <section class="card" aria-labelledby="values-heading">
        <h2 id="values-heading">What the label says</h2>
        ${fields.length > 0 ? fields : html`<p class="muted">This label ${noFields}</p>`}
        ${otherFault ? notice('danger', otherFault.message) : nothing}
        ${mediaNotice(label, (action) => this.attempt(action))}
        <div class="row bottom">
          ${numberField('Copies', this.#copies, COPIES, (copies) => this.attempt(() => (this.#copies = copies)))}
          ${actionButton(printWords, canPrint, () => this.attempt(() => this.#print()), 'primary')}
        </div>
        ${this.troubleNotice()} ${jobProgress(labelsState.jobId)}
      </section>
      <section class="stage label-stage sticky" aria-label="Preview">${previewOnPaper(content)}</section>
    </div>`;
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

import { html, nothing, type TemplateResult } from 'lit';
import { MAX_LABELS_PER_JOB } from '../../../model/limits.ts';
import { say, t } from '../../language.ts';
import { icon } from '../../ui/icons.ts';
import { jobButton } from '../../ui/job-button.ts';
import { jobProgress } from '../../ui/job-progress.ts';
import { notice } from '../../ui/notice.ts';
import { copiesField, printBar } from '../../ui/print-bar.ts';
import { warningList } from '../../ui/warnings.ts';
import { LabelsPart, labelsState } from '../labels-state.ts';
import { fitsPaper, mediaNotice } from '../../templates/media.ts';
import { proofTask } from '../../templates/proof.ts';
import { counterTask } from '../../templates/counter.ts';
import { valuesFor, type Values } from '../../templates/template.ts';
import type { Finding } from '../../templates/value-faults.ts';
import { labelStage } from '../../templates/stage.ts';
import { counterField, valueField } from '../../templates/value-field.ts';

function currentValues(): Values {
  return valuesFor(labelsState.template.label, labelsState.typed, labelsState.template.sample);
}

/** Prints a label from values that are typed in. */
class OneLabel extends LabelsPart {
  #copies = 1;
  readonly #counter = counterTask(this, () => labelsState);
  readonly #proof = proofTask(this, () => ({
    label: labelsState.template.label,
    values: currentValues(),
    number: this.#counter.value,
  }));

  protected override render(): TemplateResult {
    const { template } = labelsState;
    const { label } = template;
    const { content, faults = [], doubts = [], warnings = [] } = this.#proof.value ?? {};
    const run = (action: () => unknown): unknown => this.attempt(action);
    const [values, copies] = [currentValues(), this.#copies];
    const fields = Object.entries(values).map(([field, value]) => {
      const isOwn = (finding: Finding): boolean => finding.field === field;
      const [fault] = faults.filter(isOwn).map(say);
      const doubt = doubts.filter(isOwn).map(say).join(' ');
      return valueField(template, field, value, (typed) => run(() => labelsState.type(field, typed)), { fault, doubt });
    });
    const otherFault = faults.find(({ field }) => field === undefined);
    const canPrint = label.items.length > 0 && fitsPaper(label);
    const printWords = html`${icon('printer')}
    ${t('Print {copies, plural, one {# label} other {# labels}}', { copies })}`;
    const controls = [
      copiesField(this.#copies, MAX_LABELS_PER_JOB, (copies) => run(() => (this.#copies = copies))),
      jobButton(printWords, () => run(() => labelsState.printOne(values, copies)), {
        isOffered: canPrint,
        look: 'primary large grow',
        inputs: this,
      }),
    ];
    return html`<div class="workbench">
      <section class="card" aria-labelledby="values-heading">
        <h2 id="values-heading">${t('What the label says')}</h2>
        ${fitsPaper(label) ? nothing : mediaNotice(label, run)}
        ${fields.length > 0 ? fields : html`<p class="muted">${this.#whyNoFields()}</p>`}
        ${counterField(template, this.#counter.value, run)} ${otherFault ? notice('danger', say(otherFault)) : nothing}
        ${warningList([...doubts.filter(({ field }) => field === undefined), ...warnings])}
        ${fitsPaper(label) ? mediaNotice(label, run) : nothing}
        ${printBar(controls, [this.troubleNotice(), jobProgress(labelsState.jobId)])}
      </section>
      ${labelStage(label, content)}
    </div>`;
  }

  #whyNoFields(): string {
    if (labelsState.template.label.items.length === 0) return t('This label is empty. Add to it in Design.');
    return this.#counter.value === undefined
      ? t('This label has nothing to fill in.')
      : t('Each label gets the next number.');
  }
}

customElements.define('app-one-label', OneLabel);

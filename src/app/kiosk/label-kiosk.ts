import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { msg } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { fitsPaper, mediaNotice } from '../templates/media.ts';
import { labelStage } from '../templates/stage.ts';
import { valueField } from '../templates/value-field.ts';
import { confirmValues, proofTask } from '../templates/proof.ts';
import { counterTask } from '../templates/counter.ts';
import type { Template, Values } from '../templates/template.ts';
import { judgeValues, wordingOfFinding } from '../templates/value-faults.ts';
import { AppScreen } from '../screen.ts';
import { actionButton } from '../ui/buttons.ts';
import { say, t } from '../language.ts';
import { jobButton } from '../ui/job-button.ts';
import { icon } from '../ui/icons.ts';
import { printBar } from '../ui/print-bar.ts';
import { KioskForm } from './kiosk-form.ts';
import { askWhichReading, holdBack, inOneMessage } from './question.ts';
import { ScanQueue } from './scan-queue.ts';
import { Scanner, wayOfReadingField, type Scan } from './scanner.ts';

function trimmed(values: Values): Values {
  return Object.fromEntries(Object.entries(values).map(([field, value]) => [field, value.trim()]));
}

/** One template's fields, filled by hand or by a scanner. */
class LabelKiosk extends AppScreen {
  static override properties = { template: { attribute: false } };
  declare template: Template;

  #form!: KioskForm;
  readonly #queue = new ScanQueue(this);
  readonly #counter = counterTask(this, () => this);
  readonly #proof = proofTask(this, () => ({
    label: this.template.label,
    values: this.#form.isBlank ? (this.#queue.lastValues ?? this.template.sample) : trimmed(this.#form.values),
    number: this.#counter.value,
  }));

  constructor() {
    super();
    new Scanner(this, (scan) => this.#scan(scan));
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('template')) return;
    this.#form = new KioskForm(this.template, this.#form);
    this.#queue.lastValues = undefined;
    this.#queue.moveOn();
    this.#queue.withdrawAnswers();
  }

  protected override render(): TemplateResult {
    const { template } = this;
    const form = this.#form;
    const { content, faults = [], doubts = [] } = this.#proof.value ?? {};
    const faultOf = (field: string): string | undefined =>
      [...faults, ...doubts].filter((fault) => fault.field === field).map(say)[0];
    const fields = Object.entries(form.values).map(([field, value]) =>
      valueField(template, field, value, (typed) => this.attempt(() => this.#type(field, typed)), {
        fault: value && faultOf(field),
        placeholder: field === form.target ? t('Scan or type') : '',
      }),
    );
    const controls = [
      jobButton(html`${icon('printer')} ${t('Print')}`, () => this.#printTyped(), {
        isOffered: !form.isBlank && fitsPaper(template.label),
        look: 'primary large grow',
      }),
      fields.length > 0 ? actionButton(t('Clear'), true, () => this.attempt(() => this.#clear()), 'large') : nothing,
    ];
    return html`<div class="workbench">
      <section class="card" aria-label=${t('Label')} @keydown=${this.#onKey}>
        <p class="muted">
          ${fields.length > 0 ? t('Scan a code, or fill in the label and press Print.') : t('Press Print for a label.')}
        </p>
        ${fields} ${mediaNotice(template.label, (action) => this.attempt(action))} ${wayOfReadingField()}
        ${printBar(controls, [this.troubleNotice(), this.#queue.status()])}
      </section>
      ${labelStage(template.label, content, this.#caption)}
    </div>`;
  }

  get #caption(): string {
    if (this.#form.isBlank && !this.#queue.lastValues) return t('An example');
    if (this.#counter.value !== undefined) return t('The next label');
    return this.#form.isBlank ? t('The last label') : t('This label');
  }

  /** Enter goes to the next field, and prints from the last. */
  #onKey({ key, target, defaultPrevented, isComposing }: KeyboardEvent): void {
    if (key !== 'Enter' || defaultPrevented || isComposing || !(target instanceof HTMLInputElement)) return;
    const inputs = [...this.querySelectorAll<HTMLElement>('.field :is(input, textarea)')];
    const next = inputs[inputs.indexOf(target) + 1];
    if (next) next.focus();
    else this.querySelector<HTMLElement>('.print-controls .primary')?.click();
  }

  #type(field: string, value: string): void {
    this.#form.type(field, value);
    this.#queue.moveOn();
  }

  #clear(): void {
    this.#form.clear();
    this.#queue.clearRefusals();
  }

  #scan({ readings, text }: Scan): void {
    const take = (code: string): Promise<void> => this.#fill(code)();
    const check = text === undefined ? () => askWhichReading(readings, take) : this.#fill(text);
    this.#queue.moveOn();
    void this.attempt(() => this.#queue.attempt(text ?? readings.typed, check));
  }

  /** Fills the form at once, so that the next scan can never land on this label. Gives what is left for the queue to do. */
  #fill(code: string): () => Promise<void> {
    const { template } = this;
    const form = this.#form;
    const field = form.target;
    if (field === undefined) return () => invalid(msg('This label has no field for a scan to fill.'));
    const complete = form.scan(field, code);
    const { values } = form;
    return () => (complete ? this.#printScanned(template, trimmed(complete)) : this.#checkScan(field, values));
  }

  async #printScanned(template: Template, values: Values): Promise<void> {
    const { faults, doubts } = await judgeValues(template.label, [values]);
    const print = (): Promise<boolean> => this.#queue.print(template, values);
    if (faults[0]) invalid(wordingOfFinding(faults[0]));
    if (doubts.length > 0) holdBack(inOneMessage(doubts.map(wordingOfFinding)), print);
    await print();
  }

  /** A bad scan is taken out again, so that the next one goes in its place. */
  async #checkScan(field: string, values: Values): Promise<void> {
    const { label, sample } = this.template;
    // The fields that are still empty get their samples, or their faults would hide this one's.
    const trial = { ...sample, ...Object.fromEntries(Object.entries(values).filter(([, value]) => value)) };
    const fault = (await judgeValues(label, [trial])).faults.find((found) => found.field === field);
    if (!fault) return;
    if (this.#form.values[field] === values[field]) this.#form.type(field, '');
    invalid(wordingOfFinding(fault));
  }

  #printTyped(): Promise<void> {
    const { template } = this;
    const { values } = this.#form;
    const print = async (): Promise<boolean> =>
      (await confirmValues(template.label, trimmed(values))) && this.#queue.print(template, trimmed(values));
    return this.attempt(async () => {
      if ((await this.#queue.run(print)) && this.#form.values === values) this.#clear();
    });
  }
}

customElements.define('app-label-kiosk', LabelKiosk);

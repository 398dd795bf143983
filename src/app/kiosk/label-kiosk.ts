import { html, nothing, type TemplateResult } from 'lit';
import { invalid } from '../../model/error.ts';
import { fitsPaper, mediaNotice } from '../templates/media.ts';
import { labelStage } from '../labels/print/stage.ts';
import { valueField } from '../labels/print/value-field.ts';
import { describeFault, proofTask } from '../templates/proof.ts';
import { counterTask } from '../templates/counter.ts';
import type { Template, Values } from '../templates/template.ts';
import { findValueFaults } from '../templates/value-faults.ts';
import { AppScreen } from '../screen.ts';
import { actionButton } from '../ui/buttons.ts';
import { icon } from '../ui/icons.ts';
import { printBar } from '../ui/print-bar.ts';
import { KioskForm } from './kiosk-form.ts';
import { ScanQueue } from './scan-queue.ts';
import { Scanner } from './scanner.ts';

function trimmed(values: Values): Values {
  return Object.fromEntries(Object.entries(values).map(([field, value]) => [field, value.trim()]));
}

/** One template's fields, filled by hand or by a scanner. */
class LabelKiosk extends AppScreen {
  static override properties = { template: { attribute: false } };
  declare template: Template;

  #knownForm: KioskForm | undefined;
  /** The form's values before the latest run of keys, which may turn out to be a scan. */
  #beforeKeys: Values = {};
  #isSubmitting = false;
  readonly #queue = new ScanQueue(this);
  readonly #counter = counterTask(this, () => this);
  readonly #proof = proofTask(this, () => ({
    label: this.template.label,
    values: this.#form.isBlank ? (this.#queue.lastValues ?? this.template.sample) : trimmed(this.#form.values),
    number: this.#counter.value,
  }));

  constructor() {
    super();
    new Scanner(this, { mark: () => (this.#beforeKeys = this.#form.values), scan: (text) => this.#scan(text) });
  }

  get #form(): KioskForm {
    return (this.#knownForm ??= new KioskForm(this.template));
  }

  protected override render(): TemplateResult {
    const { template } = this;
    const form = this.#form;
    const { content, faults = [] } = this.#proof.value ?? {};
    const fields = Object.entries(form.values).map(([field, value]) =>
      valueField(template, field, value, (typed) => this.attempt(() => this.#type(field, typed)), {
        fault: value && faults.find((fault) => fault.field === field)?.message,
        placeholder: field === form.target ? 'Scan or type' : '',
      }),
    );
    const controls = [
      actionButton(html`${icon('printer')} Print`, this.#canPrint, () => this.#printTyped(), 'primary large grow'),
      fields.length > 0 ? actionButton('Clear', true, () => this.attempt(() => this.#clear()), 'large') : nothing,
    ];
    return html`<div class="workbench">
      <section class="card" aria-label="Label" @keydown=${this.#onKey}>
        <p class="muted">
          ${fields.length > 0 ? 'Scan a code, or fill in the label and press Print.' : 'Press Print for a label.'}
        </p>
        ${fields} ${mediaNotice(template.label, (action) => this.attempt(action))}
        ${printBar(controls, [this.troubleNotice(), this.#queue.status()])}
      </section>
      ${labelStage(template.label, content, this.#caption)}
    </div>`;
  }

  get #caption(): string {
    if (this.#form.isBlank && !this.#queue.lastValues) return 'An example';
    if (this.#counter.value !== undefined) return 'The next label';
    return this.#form.isBlank ? 'The last label' : 'This label';
  }

  get #canPrint(): boolean {
    return !this.#form.isBlank && !this.#isSubmitting && fitsPaper(this.template.label);
  }

  /** Enter goes to the next field, and prints from the last. */
  #onKey({ key, target, defaultPrevented, isComposing }: KeyboardEvent): void {
    if (key !== 'Enter' || defaultPrevented || isComposing || !(target instanceof HTMLInputElement)) return;
    const inputs = [...this.querySelectorAll<HTMLElement>('input, textarea')];
    const next = inputs[inputs.indexOf(target) + 1];
    if (next) next.focus();
    else if (this.#canPrint) void this.#printTyped();
  }

  #type(field: string, value: string): void {
    this.#form.type(field, value);
    this.#queue.moveOn();
  }

  #clear(): void {
    this.#form.clear();
    this.#queue.clearRefusals();
  }

  #scan(scanned: string): void {
    const form = this.#form;
    const text = scanned.trim();
    form.values = this.#beforeKeys;
    const field = form.target;
    if (field === undefined) return;
    // The form moves on before anything is awaited, so the next scan can never land on this label.
    const complete = form.scan(field, text);
    const { values } = form;
    const take = (): Promise<void> =>
      complete ? this.#queue.print(this.template, trimmed(complete)) : this.#checkScan(field, values);
    this.#queue.moveOn();
    void this.attempt(() => this.#queue.attempt(text, take));
  }

  /** A bad scan is taken out again, so that the next one goes in its place. */
  async #checkScan(field: string, values: Values): Promise<void> {
    const { label, sample } = this.template;
    // The fields that are still empty get their samples, or their faults would hide this one's.
    const trial = { ...sample, ...Object.fromEntries(Object.entries(values).filter(([, value]) => value)) };
    const fault = (await findValueFaults(label, [trial])).find((found) => found.field === field);
    if (!fault) return;
    if (this.#form.values[field] === values[field]) this.#form.type(field, '');
    if (this.#beforeKeys[field] === values[field]) this.#beforeKeys = { ...this.#beforeKeys, [field]: '' };
    invalid(describeFault(fault));
  }

  #printTyped(): Promise<void> {
    return this.attempt(async () => {
      const { values } = this.#form;
      this.#isSubmitting = true;
      try {
        await this.#queue.run(() => this.#queue.print(this.template, trimmed(values)));
      } finally {
        this.#isSubmitting = false;
      }
      if (this.#form.values === values) this.#clear();
    });
  }
}

customElements.define('app-label-kiosk', LabelKiosk);

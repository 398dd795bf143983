import { html, nothing, type TemplateResult } from 'lit';
import { invalid, messageOf } from '../../model/error.ts';
import { Mutex } from '../../runtime/mutex.ts';
import { fitsPaper, mediaNotice, previewOnPaper } from '../labels/media.ts';
import { describeFault, checkValues, proofTask } from '../labels/proof.ts';
import { submitLabels } from '../labels/submit.ts';
import { fieldTitle, type Template, type Values } from '../labels/template/template.ts';
import { findValueFaults } from '../labels/value-faults.ts';
import { AppScreen } from '../screen.ts';
import { actionButton } from '../ui/buttons.ts';
import { textField } from '../ui/fields.ts';
import { icon } from '../ui/icons.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';

import { KioskForm } from './kiosk-form.ts';
import { Scanner } from './scanner.ts';

interface Refusal {
  readonly text: string;
  readonly atMs: number;
}

const MAX_REFUSALS = 5;
/** Someone who scans without looking up must still find out, so a good scan does not wipe a refusal at once. */
const REFUSAL_LIFE_MS = 30_000;
const MAX_SHOWN_CHARS = 60;

function trimmed(values: Values): Values {
  return Object.fromEntries(Object.entries(values).map(([field, value]) => [field, value.trim()]));
}

/** One template's fields, filled by hand or by a scanner. */
class LabelKiosk extends AppScreen {
  static override properties = { template: { attribute: false } };
  declare template: Template;

  #knownForm: KioskForm | undefined;
  #beforeKeys: Values = {};
  #refusals: Refusal[] = [];
  #last: { readonly jobId: string; readonly values: Values } | undefined;
  #isSubmitting = false;
  /** Labels print in the order of their scans. */
  readonly #mutex = new Mutex();
  readonly #proof = proofTask(this, () => ({
    label: this.template.label,
    values: this.#form.isBlank ? (this.#last?.values ?? this.template.sample) : trimmed(this.#form.values),
  }));

  constructor() {
    super();
    new Scanner(this, { mark: () => (this.#beforeKeys = this.#form.values), scan: (text) => this.#scan(text) });
  }

  get #form(): KioskForm {
    return (this.#knownForm ??= new KioskForm(this.template.label));
  }

  protected override render(): TemplateResult {
    const { name, label } = this.template;
    const form = this.#form;
    const { content, faults = [] } = this.#proof.value ?? {};
    const fields = Object.entries(form.values).map(([field, value]) =>
      textField(fieldTitle(field), value, (typed) => this.attempt(() => form.type(field, typed)), {
        fault: value && faults.find((fault) => fault.field === field)?.message,
        placeholder: field === form.target ? 'Scan or type' : '',
      }),
    );
    const print = (): unknown => this.attempt(() => this.#printTyped());
    const enter = ({ key, target, defaultPrevented, isComposing }: KeyboardEvent): void => {
      if (key !== 'Enter' || defaultPrevented || isComposing || !(target instanceof HTMLInputElement)) return;
      const inputs = [...this.querySelectorAll('input')];
      const next = inputs[inputs.indexOf(target) + 1];
      if (next) next.focus();
      else if (this.#canPrint) print();
    };
    const caption = !form.isBlank ? 'This label' : this.#last ? 'The last label' : 'An example';
    return html`<div class="screen kiosk">
      <header class="screen-header">
        <div>
          <h1>${name}</h1>
          <p>
            ${fields.length > 0 ? 'Scan a code, or fill in the label and press Print.' : 'Press Print for a label.'}
          </p>
        </div>
      </header>
      <div class="workbench">
        <section class="card" aria-label="Label" @keydown=${enter}>
          ${fields} ${mediaNotice(label, (action) => this.attempt(action))}
          <div class="row">
            ${actionButton(html`${icon('printer')} Print`, this.#canPrint, print, 'primary large grow')}
            ${fields.length > 0 ? actionButton('Clear', true, () => this.attempt(() => this.#clear()), 'large') : nothing}
          </div>
          ${this.troubleNotice()} ${this.#refusals.map(({ text }) => notice('danger', text))}
          ${jobProgress(this.#last?.jobId)}
        </section>
        <section class="stage" aria-label="Preview">
          <p class="paper-caption">${caption}</p>
          ${previewOnPaper(content)}
        </section>
      </div>
    </div>`;
  }

  get #canPrint(): boolean {
    return !this.#form.isBlank && !this.#isSubmitting && fitsPaper(this.template.label);
  }

  #clear(): void {
    this.#form.clear();
    this.#refusals = [];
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
    void this.attempt(() =>
      this.#mutex
        .run(() => (complete ? this.#submit(complete) : this.#checkScan(field, values)))
        .catch((error: unknown) => {
          const shown = text.length > MAX_SHOWN_CHARS ? `${text.slice(0, MAX_SHOWN_CHARS)}…` : text;
          const refusal = { text: `“${shown}” was not printed. ${messageOf(error)}`, atMs: performance.now() };
          this.#refusals = [...this.#refusals, refusal].slice(-MAX_REFUSALS);
        }),
    );
  }

  /** A bad scan is taken out again, so that the next one goes in its place. */
  async #checkScan(field: string, values: Values): Promise<void> {
    const fault = (await findValueFaults(this.template.label, [values])).find((found) => found.field === field);
    if (!fault) return;
    if (this.#form.values[field] === values[field]) this.#form.type(field, '');
    if (this.#beforeKeys[field] === values[field]) this.#beforeKeys = { ...this.#beforeKeys, [field]: '' };
    invalid(describeFault(fault));
  }

  async #printTyped(): Promise<void> {
    const { values } = this.#form;
    this.#isSubmitting = true;
    await this.#mutex.run(() => this.#submit(values)).finally(() => (this.#isSubmitting = false));
    if (this.#form.values === values) this.#clear();
  }

  async #submit(entered: Values): Promise<void> {
    const { name, label } = this.template;
    const values = trimmed(entered);
    if (!fitsPaper(label)) invalid('The label does not fit the media that the printer is set to.');
    const title = [name, ...Object.values(values).slice(0, 1)].join(': ');
    await checkValues(label, values);
    const id = await submitLabels(this.template, [{ values, quantity: 1 }], { title });
    this.#last = { jobId: id, values };
    this.#refusals = this.#refusals.filter(({ atMs }) => performance.now() - atMs < REFUSAL_LIFE_MS);
  }
}

customElements.define('app-label-kiosk', LabelKiosk);

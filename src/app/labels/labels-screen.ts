import { html, nothing, type TemplateResult } from 'lit';
import { invalid } from '../../model/error.ts';
import { segmented } from '../ui/buttons.ts';
import { choicesOf } from '../ui/fields.ts';
import { Intake } from '../ui/intake.ts';
import { notice } from '../ui/notice.ts';
import './design/designer.ts';
import './labels.css';
import { sizeText } from './media.ts';
import './print/one-label.ts';
import './print/sheet-labels.ts';
import { takeSheetFile, takeSheetText } from './print/take-sheet.ts';
import './template/gallery.ts';
import { readTemplateFile } from './template/template.ts';
import { LabelsPart, STEPS, work } from './work.ts';

class LabelsScreen extends LabelsPart {
  #isLoaded = false;
  #shownStep: string | undefined;

  constructor() {
    super();
    new Intake(this, {
      files: (files) => this.attempt(() => this.#take(files)),
      text: (text) => work.step === 'sheet' && this.attempt(() => takeSheetText(text)),
    });
    // What went wrong is of no more use once the person has moved on.
    work.changed.on(() => void this.attempt(() => {}));
    void this.attempt(() => work.load().finally(() => (this.#isLoaded = true)));
  }

  protected override render(): TemplateResult {
    const { name, label } = work.template;
    const steps = {
      templates: html`<app-label-gallery></app-label-gallery>`,
      design: html`<app-label-designer></app-label-designer>`,
      one: html`<app-one-label></app-one-label>`,
      sheet: html`<app-sheet-labels></app-sheet-labels>`,
    };
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>Labels</h1>
          <p ?hidden=${!this.#isLoaded}>
            ${name || 'Unnamed'} · ${sizeText(label)}
            ${work.isEdited ? html`<span class="badge warning">Not saved</span>` : nothing}
          </p>
        </div>
        ${this.#isLoaded ? segmented('Steps', choicesOf(STEPS), work.step, (step) => work.show(step)) : nothing}
      </header>
      ${this.troubleNotice()} ${work.storageFault && notice('warning', work.storageFault)}
      ${this.#isLoaded ? steps[work.step] : nothing}
    </div>`;
  }

  protected override updated(): void {
    // A button that led to another step is gone, and took the focus with it.
    if (this.#shownStep && this.#shownStep !== work.step && document.activeElement === document.body) {
      this.querySelector<HTMLElement>('.segmented [aria-pressed=true]')?.focus();
    }
    if (this.#isLoaded) this.#shownStep = work.step;
  }

  async #take([file, second]: File[]): Promise<void> {
    if (!file || second) invalid('Drop one file at a time: a CSV file, or a template.');
    if (/\.json$/i.test(file.name)) await work.import(await readTemplateFile(file));
    else await takeSheetFile(file);
  }
}

customElements.define('app-labels-screen', LabelsScreen);

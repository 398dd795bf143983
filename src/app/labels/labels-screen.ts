import { html, nothing, type TemplateResult } from 'lit';
import { msg } from '../../messages/message.ts';
import { choicesOf } from '../ui/fields.ts';
import { invalid, OposError } from '../../model/error.ts';
import { segmented } from '../ui/buttons.ts';
import { say, t } from '../language.ts';
import { sheetInHand } from '../sheets/sheet-in-hand.ts';
import { Intake } from '../ui/intake.ts';
import { notice } from '../ui/notice.ts';
import type { Designer } from '../designer/designer.ts';
import './labels.css';
import { sizeText } from '../templates/media.ts';
import './print/one-label.ts';
import './print/sheet-labels.ts';
import { takeSheetFile, takeSheetText } from './print/take-sheet.ts';
import './gallery.ts';
import { readTemplateFile } from '../templates/template.ts';
import { LabelsPart, STEPS, labelsState } from './labels-state.ts';

/** Most visits only print, and the designer's text editor is the largest part of this screen. */
async function loadDesigner(): Promise<void> {
  await import('../designer/designer.ts').catch((cause: unknown) => {
    throw new OposError(
      'load-failed',
      msg('The designer could not be loaded. Check the network, then reload the page.'),
      { cause },
    );
  });
}

class LabelsScreen extends LabelsPart {
  #isLoaded = false;
  #shownStep: string | undefined;

  constructor() {
    super();
    new Intake(this, {
      files: (files) => this.attempt(() => this.#takeFiles(files)),
      text: (text) => this.attempt(() => this.#takeText(text)),
    });
    let place: unknown[] = [];
    labelsState.changed.on(() => {
      const before = place;
      place = [labelsState.step, labelsState.template, sheetInHand.sheet?.source];
      // An empty attempt clears the last error, once the person has moved on. Work that ends late must leave it.
      if (place.some((part, index) => part !== before[index])) void this.attempt(() => {});
      else this.requestUpdate();
    });
    void this.attempt(() => this.#load());
  }

  async #load(): Promise<void> {
    try {
      await labelsState.load();
    } finally {
      this.#isLoaded = true;
    }
  }

  protected override render(): TemplateResult {
    const { name, label } = labelsState.template;
    const fault = labelsState.storageFault ?? sheetInHand.storageFault;
    const steps = {
      templates: html`<app-label-gallery></app-label-gallery>`,
      design: html`<app-label-designer></app-label-designer>`,
      one: html`<app-one-label></app-one-label>`,
      sheet: html`<app-sheet-labels></app-sheet-labels>`,
    };
    return html`<div class="screen">
      <header class="screen-header">
        <div class="labels-title">
          <h1>${t('Labels')}</h1>
          <p ?hidden=${!this.#isLoaded}>
            ${name || t('Unnamed')} · ${sizeText(label)}
            ${labelsState.isEdited ? html`<span class="badge warning">${t('Not saved')}</span>` : nothing}
          </p>
        </div>
        ${this.#isLoaded ? segmented(t('Steps'), choicesOf(STEPS), labelsState.step, (step) => labelsState.show(step)) : nothing}
      </header>
      ${this.troubleNotice()} ${fault && notice('warning', say(fault))} ${labelsState.undoOffer.render()}
      ${this.#isLoaded ? steps[labelsState.step] : nothing}
    </div>`;
  }

  protected override updated(): void {
    if (labelsState.step === 'design' && this.#shownStep !== 'design' && this.#isLoaded)
      void this.attempt(loadDesigner);
    // A button that led to another step is gone, and took the focus with it.
    if (this.#shownStep && this.#shownStep !== labelsState.step && document.activeElement === document.body) {
      this.querySelector<HTMLElement>('.segmented [aria-pressed=true]')?.focus();
    }
    if (this.#isLoaded) this.#shownStep = labelsState.step;
  }

  get #designer(): Designer | null {
    return this.querySelector('app-label-designer:defined');
  }

  #takeText(text: string): unknown {
    return labelsState.step === 'sheet' ? takeSheetText(text) : this.#designer?.takeText(text);
  }

  async #takeFiles([file, second]: File[]): Promise<void> {
    if (!file || second) invalid(msg('Drop one file at a time: a spreadsheet, or a template.'));
    if (await this.#designer?.takeFile(file)) return;
    if (/\.json$/i.test(file.name)) await labelsState.import(await readTemplateFile(file));
    else await takeSheetFile(file);
  }
}

customElements.define('app-labels-screen', LabelsScreen);

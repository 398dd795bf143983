import { html, nothing, type TemplateResult } from 'lit';
import { setupFor, type RenderOptions } from '../../print/setup.ts';
import type { SatoEventDetails } from '../../element.ts';
import { messageOf } from '../../model/error.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { workspace } from '../workspace.ts';
import { keepDraft, loadDraft, logoFrom, receiptOf, type Draft, type Receipt } from './draft.ts';
import { extrasEditor, textEditor } from './editor.ts';
import './receipt.css';
import { SAMPLES } from './samples.ts';

const MAX_COPIES = 99;
/** A document's faults start with a path, which means nothing to someone who typed text. */
const DOCUMENT_PATH = /^blocks\[\d+\]\S*: /;

function isSameDraft(a: Draft, b: Draft): boolean {
  return a.text === b.text && a.logo === b.logo && a.symbology === b.symbology && a.barcodeData === b.barcodeData;
}

class ReceiptScreen extends AppScreen {
  #draft: Draft = loadDraft() ?? SAMPLES.Café;
  #receipt: Receipt | undefined;
  #madeFrom: { readonly draft: Draft; readonly paper: RenderOptions } | undefined;
  /** Why the draft cannot print. */
  #fault = '';
  #jobId: string | undefined;
  #isSubmitting = false;

  protected override willUpdate(): void {
    const { paper } = workspace;
    if (this.#madeFrom?.draft === this.#draft && this.#madeFrom.paper === paper) return;
    this.#madeFrom = { draft: this.#draft, paper };
    try {
      this.#receipt = receiptOf(this.#draft, setupFor(paper).paper);
    } catch (error) {
      this.#receipt = undefined;
      this.#fault = messageOf(error);
    }
    if (this.#receipt && !this.#receipt.content) this.#fault = '';
  }

  protected override render(): TemplateResult {
    const edit = (changes: Partial<Draft>): unknown => this.attempt(() => this.#edit({ ...this.#draft, ...changes }));
    return html`<div class="screen">
      <header class="screen-header">
        <h1>Receipt</h1>
        <div class="row" role="group" aria-labelledby="samples-label">
          <span id="samples-label" class="hint">Samples</span>
          ${Object.entries(SAMPLES).map(
            ([name, sample]) =>
              html`<button
                class="button small"
                aria-pressed=${isSameDraft(sample, this.#draft)}
                @click=${() => this.attempt(() => this.#startFrom(sample))}
              >
                ${name}
              </button>`,
          )}
        </div>
      </header>
      <div class="workbench receipt">
        <div class="stack sticky receipt-output">${this.#printForm()} ${this.#paper()}</div>
        <section class="card" aria-label="Editor">
          ${textEditor(this.#draft, edit)}
          ${extrasEditor(this.#draft, edit, () => this.attempt(() => this.#pickLogo()))}
        </section>
      </div>
    </div>`;
  }

  #printForm(): TemplateResult {
    const { media } = workspace.paper;
    return html`<form class="stack tight" @submit=${(event: SubmitEvent) => this.#print(event)}>
      <div class="row print-row">
        <button class="button primary large grow" ?disabled=${!this.#receipt?.content || this.#fault !== ''}>
          ${icon('printer')} Print
        </button>
        <label>Copies <input name="copies" type="number" min="1" max=${MAX_COPIES} value="1" required /></label>
      </div>
      ${this.troubleNotice()} ${jobProgress(this.#jobId)}
      ${
        media && media.kind !== 'continuous'
          ? notice(
              'warning',
              html`<div class="card-header">
                <p>The printer is set for labels.</p>
                <button
                  type="button"
                  class="button small"
                  @click=${() => this.attempt(() => workspace.setMedia({ kind: 'continuous' }))}
                >
                  Receipt paper is loaded
                </button>
              </div>`,
            )
          : nothing
      }
    </form>`;
  }

  #paper(): TemplateResult {
    const content = this.#receipt?.content;
    const showFault = (fault: string): void => {
      this.#fault = fault.replace(DOCUMENT_PATH, '');
      this.requestUpdate();
    };
    return html`<section
      class="stage"
      aria-label="Preview"
      @sato-render=${() => this.#receipt && showFault('')}
      @sato-error=${({ detail }: CustomEvent<SatoEventDetails['sato-error']>) => showFault(detail.error.message)}
    >
      ${this.#fault ? notice('danger', this.#fault) : nothing}
      ${content || this.#fault ? nothing : html`<div class="empty">${icon('receipt')}<strong>Nothing to print yet</strong>Type some text, or start from a sample.</div>`}
      <div ?hidden=${this.#fault !== ''}>${preview(content)}</div>
    </section>`;
  }

  #edit(draft: Draft): void {
    this.#draft = draft;
    keepDraft(draft);
    // "Printed" would now be said of another receipt.
    if (workspace.printer.jobs.some(({ id, state }) => id === this.#jobId && state === 'printed'))
      this.#jobId = undefined;
  }

  async #startFrom(sample: Draft): Promise<void> {
    const isOwnWork =
      this.#draft.text.trim() && !Object.values(SAMPLES).some((other) => isSameDraft(other, this.#draft));
    if (
      isOwnWork &&
      !(await confirmAction('Replace your receipt?', 'The sample takes the place of what you have written.', 'Replace'))
    )
      return;
    this.#edit(sample);
  }

  async #pickLogo(): Promise<void> {
    const [file] = await pickFiles('image/*');
    const logo = file && (await logoFrom(file));
    if (logo) this.#edit({ ...this.#draft, logo });
  }

  async #print(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { content, title } = this.#receipt ?? {};
    if (!content || this.#isSubmitting) return;
    const copies = Number(new FormData(event.target as HTMLFormElement).get('copies'));
    this.#isSubmitting = true;
    this.#jobId = undefined;
    await this.attempt(async () => (this.#jobId = (await workspace.printer.submit(content, { title, copies })).id));
    this.#isSubmitting = false;
  }
}

customElements.define('app-receipt-screen', ReceiptScreen);

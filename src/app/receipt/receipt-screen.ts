import { html, nothing, type TemplateResult } from 'lit';
import type { SatoEventDetails, SatoPreview } from '../../element.ts';
import type { RenderOptions } from '../../index.ts';
import { messageOf } from '../../model/error.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { switchField } from '../ui/fields.ts';
import { pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { copiesField, printBar } from '../ui/print-bar.ts';
import { plainMessage } from '../ui/warnings.ts';
import { workspace } from '../workspace.ts';
import { keepDraft, loadDraft, type Draft, type ReceiptForm } from './draft.ts';
import { extrasEditor, formEditor } from './form-editor.ts';
import { logoFrom } from './logo.ts';
import './receipt.css';
import { receiptOf, type Receipt } from './receipt.ts';
import { SAMPLES, TAG_SAMPLES } from './samples.ts';
import { tagEditor } from './tag-editor.ts';
import { hasWrittenEscapes, tagsOf } from './tags.ts';

const MAX_COPIES = 99;

/** What a person would lose with a draft. Text that was only made from the form is not among it. */
function workIn({ form, text, logo, symbology, barcodeData }: Draft): string {
  return JSON.stringify([form, text === tagsOf(form) ? '' : text, logo, symbology, barcodeData]);
}

/** On a phone the preview shows only part of the paper. It moves about as far down as the field is down the editor. */
function followInPreview({ target, currentTarget }: FocusEvent): void {
  const editor = currentTarget as HTMLElement;
  const stage = editor.parentElement?.querySelector('.stage');
  const { top, height } = editor.getBoundingClientRect();
  const share = ((target as HTMLElement).getBoundingClientRect().top - top) / height;
  stage?.scrollTo({ top: share * (stage.scrollHeight - stage.clientHeight) });
}

class ReceiptScreen extends AppScreen {
  #draft: Draft = loadDraft() ?? SAMPLES.Café;
  #receipt: Receipt | undefined;
  #madeFrom: { readonly draft: Draft; readonly paper: RenderOptions } | undefined;
  /** Why the draft cannot print. */
  #fault = '';
  /** The draft is kept only once the preview has shown that it comes to an end. */
  #isOnTrial = false;
  #copies = 1;
  #jobId: string | undefined;
  #isSubmitting = false;

  protected override willUpdate(): void {
    const { paper } = workspace;
    if (this.#madeFrom?.draft === this.#draft && this.#madeFrom.paper === paper) return;
    this.#madeFrom = { draft: this.#draft, paper };
    try {
      this.#receipt = receiptOf(this.#draft, paper);
      if (!this.#receipt.content) this.#fault = '';
    } catch (error) {
      this.#receipt = undefined;
      this.#fault = plainMessage(messageOf(error));
    }
  }

  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header">
        <h1>Receipt</h1>
        ${this.#samples()}
      </header>
      ${this.#labelsNotice()}
      <div class="workbench receipt">${this.#printBar()} ${this.#paper()} ${this.#editor()}</div>
    </div>`;
  }

  #samples(): TemplateResult {
    const samples = Object.entries({ ...SAMPLES, ...(this.#draft.usesTags && TAG_SAMPLES) });
    return html`<div class="row receipt-samples" role="group" aria-labelledby="samples-label">
      <span id="samples-label" class="hint">Start from</span>
      ${samples.map(
        ([name, sample]) =>
          html`<button
            class="button small"
            aria-pressed=${workIn(sample) === workIn(this.#draft)}
            @click=${() => this.attempt(() => this.#startFrom(sample))}
          >
            ${name}
          </button>`,
      )}
    </div>`;
  }

  #labelsNotice(): unknown {
    if ((workspace.paper.media?.kind ?? 'continuous') === 'continuous') return nothing;
    const useRoll = (): unknown => this.attempt(() => workspace.setMedia({ kind: 'continuous' }));
    return notice(
      'warning',
      html`<div class="card-header">
        <p>The printer is set for labels.</p>
        <button type="button" class="button small" @click=${useRoll}>Receipt paper is loaded</button>
      </div>`,
    );
  }

  #printBar(): TemplateResult {
    const canPrint = this.#receipt?.content !== undefined && this.#fault === '';
    const setCopies = (copies: number): unknown => this.attempt(() => (this.#copies = copies));
    return printBar(
      html`<button class="button primary large grow" ?disabled=${!canPrint} @click=${() => this.#print()}>
          ${icon('printer')} Print
        </button>
        ${copiesField(this.#copies, MAX_COPIES, setCopies)}`,
      html`${this.troubleNotice()} ${jobProgress(this.#jobId, this.#draft)}`,
    );
  }

  #paper(): TemplateResult {
    const content = this.#receipt?.content;
    const showError = (event: CustomEvent<SatoEventDetails['sato-error']>): void =>
      this.#previewEnded(event, plainMessage(event.detail.error.message));
    const empty = html`<div class="empty">
      ${icon('receipt')}<strong>Nothing to print yet</strong>Type something, or start from a sample.
    </div>`;
    return html`<section
      class="stage sticky pinned"
      aria-label="Preview"
      tabindex="0"
      @sato-render=${(event: Event) => this.#previewEnded(event, '')}
      @sato-error=${showError}
    >
      ${this.#fault ? notice('danger', this.#fault) : nothing} ${content || this.#fault ? nothing : empty}
      <div ?hidden=${this.#fault !== ''}>${preview(content)}</div>
    </section>`;
  }

  #editor(): TemplateResult {
    const draft = this.#draft;
    const edit = (changes: Partial<Draft>): Promise<void> =>
      this.attempt(() => this.#replaceDraft({ ...this.#draft, ...changes }));
    const editForm = (changes: Partial<ReceiptForm>): Promise<void> =>
      edit({ form: { ...this.#draft.form, ...changes } });
    // Text that a person has changed outlasts a visit to the form. Other text is made afresh from the form.
    const useTags = (usesTags: boolean): unknown => {
      const ownText = draft.text === tagsOf(draft.form) ? '' : draft.text;
      return edit({ usesTags, text: usesTags ? ownText || tagsOf(draft.form) : ownText });
    };
    return html`<section class="card" aria-label="Editor" @focusin=${followInPreview}>
      ${draft.usesTags ? tagEditor(draft.text, (text) => edit({ text })) : formEditor(draft.form, editForm)}
      ${extrasEditor(draft, edit, () => this.attempt(() => this.#pickLogo()))}
      ${switchField('Write with tags (for experts)', draft.usesTags, useTags)}
    </section>`;
  }

  #previewEnded({ target }: Event, fault: string): void {
    if (!this.#receipt || (target as SatoPreview).content !== this.#receipt.content) return;
    if (this.#isOnTrial) keepDraft(this.#draft);
    this.#isOnTrial = false;
    this.#fault = fault;
    this.requestUpdate();
  }

  #replaceDraft(draft: Draft): void {
    this.#draft = draft;
    // A kept draft that hung the preview would hang it again at every start.
    this.#isOnTrial = draft.usesTags && hasWrittenEscapes(draft.text);
    if (!this.#isOnTrial) keepDraft(draft);
  }

  async #startFrom(sample: Draft): Promise<void> {
    const isSample = Object.values({ ...SAMPLES, ...TAG_SAMPLES }).some(
      (other) => workIn(other) === workIn(this.#draft),
    );
    const mayReplace =
      isSample || (await confirmAction('Replace your receipt?', 'What you have written will be lost.', 'Replace'));
    if (mayReplace) this.#replaceDraft(sample);
  }

  async #pickLogo(): Promise<void> {
    const [file] = await pickFiles('image/*');
    const logo = file && (await logoFrom(file));
    if (logo) this.#replaceDraft({ ...this.#draft, logo });
  }

  async #print(): Promise<void> {
    const { content, title } = this.#receipt ?? {};
    if (!content || this.#isSubmitting) return;
    this.#isSubmitting = true;
    this.#jobId = undefined;
    await this.attempt(async () => {
      const job = await workspace.printer.submit(content, { title, copies: this.#copies });
      this.#jobId = job.id;
    });
    this.#isSubmitting = false;
  }
}

customElements.define('app-receipt-screen', ReceiptScreen);

import { html, nothing, type TemplateResult } from 'lit';
import type { SatoEventDetails, SatoPreview } from '../../element.ts';
import type { RenderOptions } from '../../index.ts';
import { loadPreview, prepareImage } from '../../internal/pictures.ts';
import { wordingOf, type Message } from '../../messages/message.ts';
import { latin1Text } from '../../model/bytes.ts';
import { say, t } from '../language.ts';
import { AppScreen } from '../screen.ts';
import { InHand } from '../store/in-hand.ts';
import { confirmAction } from '../ui/confirm.ts';
import { switchField } from '../ui/fields.ts';
import { pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { jobButton } from '../ui/job-button.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { copiesField, printBar } from '../ui/print-bar.ts';
import { startJob } from '../ui/start-job.ts';
import { workspace } from '../workspace.ts';
import { earlierDraft, type Draft, type ReceiptForm } from './draft.ts';
import { extrasEditor, formEditor } from './form-editor.ts';
import './receipt.css';
import { receiptOf, type Receipt } from './receipt.ts';
import { cafeSample, samples } from './samples.ts';
import { tagEditor } from './tag-editor.ts';
import { hasWrittenEscapes, tagsOf } from './tags.ts';

const MAX_COPIES = 99;
const LOGO_FIT = { maxWidthDots: 384, maxHeightDots: 240, tooWide: 'shrink' } as const;

/** A picture as a `data:` URL. It is reduced to the dots that will print, so that any photo is small enough to keep. */
async function logoFrom(file: Blob): Promise<string> {
  const [bitmap, { pagesToPng }] = await Promise.all([prepareImage(file, LOGO_FIT), loadPreview()]);
  return `data:image/png;base64,${btoa(latin1Text(pagesToPng([bitmap])))}`;
}

/** What a person would lose with a draft. Text that was only made from the form is not among it. */
function workIn({ form, text, logo, symbology, barcodeData }: Draft): string {
  return JSON.stringify([form, text === tagsOf(form) ? '' : text, logo, symbology, barcodeData]);
}

function isWork(draft: Draft): boolean {
  return samples(true).every(([, sample]) => workIn(sample) !== workIn(draft));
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
  readonly #kept = new InHand<Draft>('receipt', { isWork, earlier: earlierDraft });
  #draft = cafeSample();
  #receipt: Receipt | undefined;
  #madeFrom: { readonly draft: Draft; readonly paper: RenderOptions } | undefined;
  /** Why the draft cannot print. */
  #fault: Message | undefined;
  /** The draft is kept only once the preview has shown that it comes to an end. */
  #isOnTrial = false;
  #copies = 1;
  #jobId: string | undefined;

  constructor() {
    super();
    this.#kept.changed.on(() => this.requestUpdate());
  }

  /** The first render waits for the draft, so that nobody types into a sample that is about to be replaced. */
  protected override async scheduleUpdate(): Promise<void> {
    if (!this.hasUpdated) this.#draft = (await this.#kept.load()) ?? cafeSample();
    await super.scheduleUpdate();
  }

  protected override willUpdate(): void {
    const { paper } = workspace;
    if (this.#madeFrom?.draft === this.#draft && this.#madeFrom.paper === paper) return;
    this.#madeFrom = { draft: this.#draft, paper };
    try {
      this.#receipt = receiptOf(this.#draft, paper);
      if (!this.#receipt.content) this.#fault = undefined;
    } catch (error) {
      this.#receipt = undefined;
      this.#fault = wordingOf(error);
    }
  }

  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header">
        <h1>${t('Receipt')}</h1>
        ${this.#samples()}
      </header>
      ${this.#labelsNotice()} ${this.#kept.fault ? notice('warning', say(this.#kept.fault)) : nothing}
      <div class="workbench receipt">${this.#printBar()} ${this.#paper()} ${this.#editor()}</div>
    </div>`;
  }

  #samples(): TemplateResult {
    return html`<div class="row receipt-samples" role="group" aria-labelledby="samples-label">
      <span id="samples-label" class="hint">${t('Start from')}</span>
      ${samples(this.#draft.usesTags).map(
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
        <p>${t('The printer is set for labels.')}</p>
        <button type="button" class="button small" @click=${useRoll}>${t('Receipt paper is loaded')}</button>
      </div>`,
    );
  }

  #printBar(): TemplateResult {
    const [receipt, copies] = [this.#receipt, this.#copies];
    const isOffered = receipt?.content !== undefined && !this.#fault;
    const print = (): unknown => receipt && this.attempt(() => this.#print(receipt, copies));
    const setCopies = (copies: number): unknown => this.attempt(() => (this.#copies = copies));
    return printBar(
      html`${jobButton(html`${icon('printer')} ${t('Print')}`, print, { isOffered, look: 'primary large grow', inputs: this })}
      ${copiesField(this.#copies, MAX_COPIES, setCopies)}`,
      html`${this.troubleNotice()} ${jobProgress(this.#jobId, this.#draft)}`,
    );
  }

  #paper(): TemplateResult {
    const content = this.#receipt?.content;
    const showError = (event: CustomEvent<SatoEventDetails['sato-error']>): void =>
      this.#previewEnded(event, wordingOf(event.detail.error));
    const empty = html`<div class="empty">
      ${icon('receipt')}<strong>${t('Nothing to print yet')}</strong>${t('Type something, or start from a sample.')}
    </div>`;
    return html`<section
      class="stage sticky pinned"
      aria-label=${t('Preview')}
      tabindex="0"
      @sato-render=${(event: Event) => this.#previewEnded(event)}
      @sato-error=${showError}
    >
      ${this.#fault ? notice('danger', say(this.#fault)) : nothing} ${content || this.#fault ? nothing : empty}
      <div ?hidden=${this.#fault !== undefined}>${preview(content)}</div>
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
    return html`<section class="card" aria-label=${t('Editor')} @focusin=${followInPreview}>
      ${draft.usesTags ? tagEditor(draft.text, (text) => edit({ text })) : formEditor(draft.form, editForm)}
      ${extrasEditor(draft, edit, () => this.attempt(() => this.#pickLogo()))}
      ${switchField(t('Write with tags (for experts)'), draft.usesTags, useTags)}
    </section>`;
  }

  #previewEnded({ target }: Event, fault?: Message): void {
    if (!this.#receipt || (target as SatoPreview).content !== this.#receipt.content) return;
    if (this.#isOnTrial) this.#kept.keep(this.#draft);
    this.#isOnTrial = false;
    this.#fault = fault;
    this.requestUpdate();
  }

  #replaceDraft(draft: Draft): void {
    this.#draft = draft;
    // A kept draft that hung the preview would hang it again at every start.
    this.#isOnTrial = draft.usesTags && hasWrittenEscapes(draft.text);
    if (!this.#isOnTrial) this.#kept.keep(draft);
  }

  async #startFrom(sample: Draft): Promise<void> {
    const mayReplace =
      !isWork(this.#draft) ||
      (await confirmAction(t('Replace your receipt?'), t('What you have written will be lost.'), t('Replace')));
    if (mayReplace) this.#replaceDraft(sample);
  }

  async #pickLogo(): Promise<void> {
    const [file] = await pickFiles('image/*');
    const logo = file && (await logoFrom(file));
    if (logo) this.#replaceDraft({ ...this.#draft, logo });
  }

  async #print({ content, title }: Receipt, copies: number): Promise<void> {
    if (!content) return;
    this.#jobId = undefined;
    this.#jobId = await startJob({ content, title, copies });
  }
}

customElements.define('app-receipt-screen', ReceiptScreen);

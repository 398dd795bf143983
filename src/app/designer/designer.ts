import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { msg, wordingOf } from '../../messages/message.ts';
import { say, t } from '../language.ts';
import { jobButton } from '../ui/job-button.ts';
import { actionButton, segmented } from '../ui/buttons.ts';
import { askName } from '../ui/confirm.ts';
import { choicesOf, selectField, type Choices } from '../ui/fields.ts';
import { pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { printBar } from '../ui/print-bar.ts';
import { warningList } from '../ui/warnings.ts';
import { workspace } from '../workspace.ts';
import { counterTask } from '../templates/counter.ts';
import { fitsPaper, mediaNotice } from '../templates/media.ts';
import { proofTask } from '../templates/proof.ts';
import { LabelsPart, labelsState } from '../labels/labels-state.ts';
import { blankTemplate } from '../templates/built-in.ts';
import { MAX_NAME_CHARS } from '../templates/template.ts';
import './board/board.ts';
import type { Board } from './board/board.ts';
import { ZOOM_LIMITS } from './board/zoom.ts';
import './designer.css';
import { clipText, parseClip, type Clip } from './edit/clip.ts';
import { Editor } from './edit/editor.ts';
import { describeItem, ITEM_NAMES, newItem, newText, type NewKind } from './edit/items.ts';
import { FONT_EXTENSIONS, isFontFile, readFont, withFont } from './edit/own-font.ts';
import { newPicture, pickPicture } from './edit/picture.ts';
import { arrangeForm } from './forms/arrange-form.ts';
import { iconButton } from './forms/controls.ts';
import { itemForm } from './forms/item-form.ts';
import './forms/label-form.ts';
import { commandFor, isTyping } from './keys.ts';
import { problemsOf, type Problem } from './problems.ts';
import { withoutOwn } from './text/pieces.ts';
import type { TextEditor } from './text/text-editor.ts';

const PANELS = { edit: msg('Edit'), arrange: msg('Arrange'), label: msg('Label') };
const ADD_BUTTONS = [
  ['text', 'text', msg('Add Text')],
  ['barcode', 'barcode', msg('Add Barcode')],
  ['qr', 'qr', msg('Add QR Code')],
  ['image', 'image', msg('Add Picture')],
  ['line', 'minus', msg('Add Line')],
  ['box', 'box', msg('Add Box')],
] as const;
const ZOOM_STEP = 1.5;
/** On such a screen the heading takes room that the label and its forms need. */
const SMALL_SCREEN = '(width < 64rem)';

/** The Paste button may not read the system's clipboard unasked, so it uses this, which outlasts the template. */
let lastCopied: Clip | undefined;

/** Edits the template, on the true preview and in forms. */
export class Designer extends LabelsPart {
  readonly #editor = new Editor(labelsState);
  /** The label shows the number that Print would give it. */
  readonly #nextNumber = counterTask(this, () => labelsState);
  readonly #proof = proofTask(this, () => {
    const { label, sample } = labelsState.template;
    return { label, values: sample, number: this.#nextNumber.value };
  });
  /** An empty label starts with its size. */
  #panel: keyof typeof PANELS = labelsState.template.label.items.length === 0 ? 'label' : 'edit';
  #listening: AbortController | undefined;

  constructor() {
    super();
    this.#editor.changed.on(() => this.requestUpdate());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    // On the window, since the focus may be nowhere in particular after an item is deleted.
    const isOnShow = (): boolean => !this.closest('[hidden]') && !document.querySelector('dialog[open]');
    addEventListener('keydown', (event) => isOnShow() && this.#onKey(event), { signal });
    addEventListener('copy', (event) => isOnShow() && this.#onCopy(event), { signal });
    addEventListener('cut', (event) => isOnShow() && this.#onCopy(event), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  /** Takes pasted text: copied items, or else words for a new text. */
  takeText(text: string): void {
    const clip = parseClip(text);
    if (clip) this.#editor.paste(clip);
    else if (text.trim()) this.#editor.add(newText(text.trim().replace(/\r\n?/g, '\n'), this.#editor.label));
    void this.#focusSelection();
  }

  /** Takes a dropped or pasted file, if it is a picture or a font. */
  async takeFile(file: File): Promise<boolean> {
    if (isFontFile(file)) await this.#addFont(file);
    else if (file.type.startsWith('image/')) this.#editor.add(await newPicture(file));
    else return false;
    return true;
  }

  get #board(): Board | null {
    return this.querySelector('app-label-board');
  }

  protected override render(): TemplateResult {
    const { label } = labelsState.template;
    const { content, faults = [], doubts = [], warnings = [] } = this.#proof.value ?? {};
    const problems = problemsOf(labelsState.template, faults, [...doubts, ...warnings]);
    return html`<div class="workbench designer">
      <section
        class="stage pinned sticky"
        aria-label=${t('Label')}
        .style=${`--aspect: ${label.widthMm / label.heightMm}`}
      >
        <app-label-board
          .editor=${this.#editor}
          .content=${content}
          .problems=${problems}
          @board-zoom=${() => this.requestUpdate()}
          @board-tap=${this.#showTappedItem}
          @board-open=${this.#openItem}
        ></app-label-board>
        ${this.#tools()} ${this.#printBar(problems)}
      </section>
      <div class="stack" @add-font=${() => this.attempt(() => this.#pickFont())}>
        ${this.#addButtons()}
        <section class="card" aria-label=${t('Settings')}>
          ${segmented(t('Settings'), choicesOf(PANELS), this.#panel, (panel) => this.#showPanel(panel))}
          ${this.#panel === 'label' ? html`<app-label-form></app-label-form>` : this.#itemPanel()}
        </section>
      </div>
    </div>`;
  }

  #tools(): TemplateResult {
    const editor = this.#editor;
    const hasSelection = { isOffered: editor.selection.length > 0 };
    const zoom = this.#board?.zoomFactor ?? 1;
    return html`<div class="tool-row" role="group" aria-label=${t('Tools')}>
      ${iconButton('undo', t('Undo'), () => labelsState.travel('undo'), { isOffered: labelsState.history.canUndo })}
      ${iconButton('redo', t('Redo'), () => labelsState.travel('redo'), { isOffered: labelsState.history.canRedo })}
      <span class="grow"></span>
      ${iconButton('duplicate', t('Duplicate'), () => editor.duplicate(), hasSelection)}
      ${iconButton('trash', t('Delete'), () => editor.remove(), hasSelection)}
      <span class="grow"></span>
      ${iconButton('zoomOut', t('Zoom out'), () => this.#zoom('out'), { isOffered: zoom > ZOOM_LIMITS.min })}
      ${iconButton('zoomIn', t('Zoom in'), () => this.#zoom('in'), { isOffered: zoom < ZOOM_LIMITS.max })}
    </div>`;
  }

  #addButtons(): TemplateResult {
    return html`<div class="add-row" role="group" aria-label=${t('Add to the label')}>
      ${ADD_BUTTONS.map(
        ([kind, picture, action]) =>
          html`<button
            class="button small"
            aria-label=${say(action)}
            @click=${() => this.attempt(() => this.#add(kind))}
          >
            <span>${icon('plus')}${icon(picture)}</span> ${say(ITEM_NAMES[kind])}
          </button>`,
      )}
    </div>`;
  }

  #itemPanel(): TemplateResult {
    const editor = this.#editor;
    const { label, selection, selectedItems } = editor;
    if (label.items.length === 0 && this.#panel === 'edit') {
      return html`<div class="empty">
        ${icon('label')} <strong>${t('Nothing on the label yet')}</strong> ${t('Add a text, a barcode or a picture.')}
      </div>`;
    }
    const [item, second] = selectedItems;
    const items = label.items.map((entry, index) => [index, describeItem(entry, editor.sample)] as const);
    const noChoice = item
      ? t('{count, plural, one {# item} other {# items}}', { count: selection.length })
      : t('Pick one here, or on the label');
    const choices: Choices<number> = item && !second ? items : [[-1, noChoice], ...items];
    const chooser = selectField(t('Selected item'), choices, second ? -1 : (selection[0] ?? -1), (index) =>
      editor.select([index]),
    );
    if (this.#panel === 'arrange') {
      const clip = lastCopied;
      return html`${chooser}
      ${arrangeForm(editor, { copy: () => this.#copy(), paste: clip && (() => editor.paste(clip)) })}`;
    }
    return item && !second ? html`${keyed(selection[0], itemForm(item, editor))}` : chooser;
  }

  #printBar(problems: readonly Problem[]): TemplateResult {
    const { template, isSaved, jobId } = labelsState;
    const { label } = template;
    const fault = this.#proof.error
      ? wordingOf(this.#proof.error)
      : problems.find(({ tone }) => tone === 'danger')?.wording;
    const canPrint = label.items.length > 0 && fitsPaper(label) && !fault;
    // Labels may be printed on receipt paper, and on the virtual printer nothing is lost by that.
    const asksAboutPaper = (!fitsPaper(label) || (jobId && !workspace.isVirtual)) && this.#panel !== 'label';
    const print = (): unknown => this.attempt(() => labelsState.printOne(template.sample));
    return printBar(
      html`
        ${jobButton(html`${icon('printer')} ${t('Print')}`, print, { isOffered: canPrint, look: 'primary large grow', inputs: this })}
        ${actionButton(isSaved ? html`${icon('check')} ${t('Saved')}` : t('Save'), !isSaved, () => this.attempt(() => this.#save()), 'large grow')}
      `,
      html`
        ${this.troubleNotice()}
        ${fault ? notice('danger', say(fault)) : warningList(problems.map(({ wording }) => wording))}
        ${asksAboutPaper ? mediaNotice(label, (action) => this.attempt(action)) : nothing} ${jobProgress(jobId)}
      `,
    );
  }

  #zoom(direction: 'in' | 'out'): void {
    this.#board?.zoomBy(direction === 'in' ? ZOOM_STEP : 1 / ZOOM_STEP);
  }

  #showPanel(panel: keyof typeof PANELS): void {
    this.#panel = panel;
    // Selecting several items is switched on in the Arrange panel, and would confuse where that switch is hidden.
    this.#editor.setOptions({ selectsSeveral: false });
  }

  async #add(kind: NewKind | 'image'): Promise<void> {
    const item = kind === 'image' ? await pickPicture() : newItem(kind, labelsState.template.label);
    if (!item) return;
    this.#editor.add(item);
    this.#showTappedItem();
    await (kind === 'text' || kind === 'qr' ? this.#openItem() : this.#focusSelection());
  }

  /** On a phone the item's form is below the fold, until the screen's heading has scrolled out of the way. */
  #showTappedItem(): void {
    if (this.#panel === 'label') this.#showPanel('edit');
    const topBarsBottom = document.querySelector('.top-bars')?.getBoundingClientRect().bottom ?? 0;
    const headingPixels = this.getBoundingClientRect().top - topBarsBottom;
    if (matchMedia(SMALL_SCREEN).matches && headingPixels > 0) scrollBy({ top: headingPixels, behavior: 'smooth' });
  }

  /** Puts the keyboard in the selected item's form. Tab would get there only by selecting each item on its way. */
  async #openItem(): Promise<void> {
    this.#showPanel('edit');
    await this.updateComplete;
    const textEditor = this.querySelector<TextEditor>('app-text-editor');
    if (textEditor) await textEditor.focusAll();
    else this.querySelector<HTMLElement>('.card input')?.focus();
  }

  async #focusSelection(): Promise<void> {
    await this.updateComplete;
    await this.#board?.focusSelection();
  }

  async #pickFont(): Promise<void> {
    const [file] = await pickFiles(FONT_EXTENSIONS.join());
    if (file) await this.#addFont(file);
  }

  /** The selected texts are set in it. */
  async #addFont(file: File): Promise<void> {
    const { name, url } = await readFont(file);
    const { selection } = this.#editor;
    const [label, font] = withFont(this.#editor.label, name, url);
    const items = label.items.map((item, index) =>
      item.type === 'text' && selection.includes(index) ? { ...item, font, text: withoutOwn(item.text, 'font') } : item,
    );
    this.#editor.setLabel({ ...label, items });
  }

  async #save(): Promise<void> {
    const { name } = labelsState.template;
    const isUnnamed = name === blankTemplate().name || name.trim() === '';
    const chosen = isUnnamed ? await askName(t('What is this label called?'), MAX_NAME_CHARS) : name;
    if (chosen === undefined) return;
    labelsState.edit({ name: chosen });
    await labelsState.save();
  }

  #copy(): Clip {
    lastCopied = this.#editor.copy();
    this.requestUpdate();
    return lastCopied;
  }

  #onCopy(event: ClipboardEvent): void {
    const hasWordsSelected = getSelection()?.type === 'Range' && !this.#board?.contains(document.activeElement);
    if (isTyping(event) || hasWordsSelected || this.#editor.selection.length === 0) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', clipText(this.#copy()));
    if (event.type === 'cut') this.#editor.remove();
  }

  #onKey(event: KeyboardEvent): void {
    const command = commandFor(event, this.#editor, {
      travel: (direction) => labelsState.travel(direction),
      zoom: (direction) => this.#zoom(direction),
      focusSelection: () => void this.#focusSelection(),
    });
    if (!command) return;
    event.preventDefault();
    command();
  }
}

customElements.define('app-label-designer', Designer);

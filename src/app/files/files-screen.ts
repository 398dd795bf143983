import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { FileOptions } from '../../index.ts';
import { setupFor } from '../../model/setup.ts';
import { DOTS_PER_MM, type Paper } from '../../model/paper.ts';
import { MAX_LABELS_PER_JOB } from '../../model/limits.ts';
import { ChosenFiles, warningsOn, type ArrangedPage } from '../../internal/pictures.ts';
import { invalid, messageOf } from '../../model/error.ts';
import { AppScreen } from '../screen.ts';
import { actionButton, pager } from '../ui/buttons.ts';
import { checkField, numberField, selectField, textField, type Choices } from '../ui/fields.ts';
import { pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { Intake } from '../ui/intake.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { copiesField, printBar } from '../ui/print-bar.ts';
import { warningList } from '../ui/warnings.ts';
import { counted } from '../ui/words.ts';
import { workspace } from '../workspace.ts';
import { cropChoice, showsFrames } from './crop-choice.ts';
import './files.css';

type Options = FileOptions & Required<Pick<FileOptions, 'crop' | 'rotation' | 'dither'>> & { readonly pages: string };

const FIRST_OPTIONS: Options = { pages: '', crop: 'auto', rotation: 'auto', dither: true };
/** What is on show, for `jobProgress`, while no file is. */
const NO_FILES = 'no files';
const MIN_WIDTH_MM = 3;
const ROTATIONS: Choices<Options['rotation']> = [
  ['auto', 'To fit the paper'],
  [0, 'Do not turn'],
  [90, 'Right'],
  [270, 'Left'],
  [180, 'Upside down'],
];

const toMm = (dots: number): number => Math.round(dots / DOTS_PER_MM);

function captionOf(page: ArrangedPage | undefined): string {
  if (!page) return 'No preview yet';
  const [first, second] = page.cutOuts;
  if (!first) return `Page ${page.number} is blank`;
  if (second) return `Page ${page.number}, in ${page.cutOuts.length} parts`;
  return `Page ${page.number}: ${toMm(first.fit.widthDots)} × ${toMm(first.fit.heightDots)} mm`;
}

/** Prints PDFs and pictures. */
class FilesScreen extends AppScreen {
  #files: ChosenFiles | undefined;
  #options = FIRST_OPTIONS;
  #copies = 1;
  /** They stay on show while the next are being arranged, so that the screen does not jump under a finger. */
  #pages: readonly ArrangedPage[] = [];
  #arrangedCount = 0;
  #shownIndex = 0;
  #busyWith: 'opening' | 'submitting' | undefined;
  #jobId: string | undefined;

  readonly #arranging = new Task(this, {
    args: () => [this.#files, this.#options, workspace.paper] as const,
    task: (_, { signal }) => this.#arrange(signal),
  });

  constructor() {
    super();
    new Intake(this, { files: (files) => this.attempt(() => this.#open(files)) });
  }

  get #paper(): Paper {
    return setupFor(workspace.paper).paper;
  }

  get #shown(): ArrangedPage | undefined {
    return this.#pages[this.#shownIndex];
  }

  protected override render(): TemplateResult {
    const files = this.#files;
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>Files</h1>
          ${files ? nothing : html`<p>Print shipping labels, other PDFs and pictures.</p>`}
        </div>
      </header>
      ${this.troubleNotice()} ${this.#busyWith === 'opening' ? notice('info', 'Opening…') : nothing}
      ${files ? html`<div class="workbench">${this.#card(files)} ${this.#stage(files)}</div>` : this.#dropZone()}
    </div>`;
  }

  #dropZone(): TemplateResult {
    return html`<div class="empty drop-zone">
        ${icon('upload')} <strong>Drop or paste a PDF or a picture here</strong>
        <button class="button primary" @click=${this.#pick}>Choose files</button>
        <p class="hint">PDF, PNG, JPEG, GIF, WebP, BMP or SVG. Files stay on this device.</p>
      </div>
      ${jobProgress(this.#jobId, NO_FILES)}`;
  }

  #card(files: ChosenFiles): TemplateResult {
    const { pages, crop, rotation, dither } = this.#options;
    const [firstName, ...otherNames] = files.names;
    const range = textField('Pages', pages, (pages) => this.#set({ pages }), {
      placeholder: `All, or as in 1-${files.pageCount}`,
    });
    return html`<section class="card" aria-labelledby="file-heading">
      <div class="card-header">
        <div>
          <h2 id="file-heading" class="file-name">
            ${firstName}${otherNames.length > 0 ? ` and ${otherNames.length} more` : ''}
          </h2>
          <p class="hint">${counted(files.pageCount, 'page')}</p>
        </div>
        <div class="row">
          <button class="button small" @click=${this.#pick}>Choose another</button>
          <button class="button small" @click=${() => this.attempt(() => this.#use(undefined))}>Remove</button>
        </div>
      </div>
      ${this.#remarks()}
      ${pager(this.#shownIndex, this.#pages.length, (to) => this.attempt(() => (this.#shownIndex = to)))}
      ${cropChoice(crop, this.#shown, files.pageCount, (crop) => this.#set({ crop }))}
      <div class="fields file-options">
        ${files.pageCount > 1 ? range : nothing}
        ${selectField('Turn', ROTATIONS, rotation, (rotation) => this.#set({ rotation }))}
      </div>
      ${this.#sizeChoice()} ${checkField('Shade photos and grey areas', dither, (dither) => this.#set({ dither }))}
      ${this.#printBar(files)}
    </section>`;
  }

  #sizeChoice(): unknown {
    const fit = this.#shown?.cutOuts[0]?.fit;
    if (!fit) return nothing;
    const { widthDots, labelLengthDots = Infinity } = this.#paper;
    const widestMm = Math.floor(Math.min(widthDots, (fit.widthDots * labelLengthDots) / fit.heightDots) / DOTS_PER_MM);
    const { widthMm } = this.#options;
    const setWidth = (widthMm: number | undefined): unknown => this.#set({ widthMm });
    const range = { min: MIN_WIDTH_MM, max: toMm(widthDots) };
    return html`<div class="row bottom file-size">
      ${numberField('Width (mm)', widthMm ?? toMm(fit.widthDots), range, setWidth)}
      ${actionButton('Fill the paper', toMm(fit.widthDots) < widestMm, () => setWidth(widestMm), 'small')}
      ${actionButton('True size', widthMm !== undefined, () => setWidth(undefined), 'small')}
    </div>`;
  }

  #remarks(): unknown {
    const { status, error } = this.#arranging;
    if (status === TaskStatus.ERROR) return notice('danger', messageOf(error));
    if (status === TaskStatus.COMPLETE && this.#pages.every(({ cutOuts }) => cutOuts.length === 0)) {
      return notice('warning', 'There is nothing to print: it is blank, or too pale.');
    }
    return warningList(warningsOn(this.#pages, this.#options, this.#paper));
  }

  #printBar(files: ChosenFiles): TemplateResult {
    const { status } = this.#arranging;
    const count = this.#pages.reduce((sum, { cutOuts }) => sum + cutOuts.length, 0) * this.#copies;
    const isReady = status === TaskStatus.COMPLETE && count > 0;
    const noun = this.#paper.labelLengthDots === undefined ? 'page' : 'label';
    const waitingWords = status === TaskStatus.PENDING ? `Preparing… ${this.#arrangedCount || ''}` : 'Print';
    const words = isReady ? `Print ${counted(count, noun)}` : waitingWords;
    const print = (): unknown => this.attempt(() => this.#print(files));
    return printBar(
      [
        copiesField(this.#copies, MAX_LABELS_PER_JOB, (copies) => this.attempt(() => (this.#copies = copies))),
        actionButton(html`${icon('printer')} ${words}`, isReady && !this.#busyWith, print, 'primary large grow'),
      ],
      jobProgress(this.#jobId, files),
    );
  }

  #stage(files: ChosenFiles): TemplateResult {
    const shown = this.#shown;
    const fit = shown?.cutOuts[0]?.fit;
    const { widthDots, labelLengthDots } = this.#paper;
    // A phone has no room for both the preview and the page with its frames.
    const isPinned = !showsFrames(this.#options.crop, shown);
    return html`<section
      class="stage sticky ${isPinned ? 'pinned' : ''}"
      .style=${labelLengthDots ? `--aspect: ${widthDots / labelLengthDots}` : ''}
      aria-label="Preview"
      tabindex="0"
    >
      <p class="paper-caption">${captionOf(shown)}</p>
      ${guard([shown], () => {
        const content = fit && files.contentOfPage(shown.number, this.#options);
        return preview(content, workspace.paper, { showsWarnings: false });
      })}
    </section>`;
  }

  #set(changes: Partial<Options>): unknown {
    return this.attempt(() => (this.#options = { ...this.#options, ...changes }));
  }

  async #arrange(signal: AbortSignal): Promise<void> {
    const pages: ArrangedPage[] = [];
    this.#arrangedCount = 0;
    for await (const page of this.#files?.arrange(this.#options, workspace.paper) ?? []) {
      signal.throwIfAborted();
      this.#arrangedCount = pages.push(page);
      this.requestUpdate();
    }
    signal.throwIfAborted();
    this.#pages = pages;
    this.#shownIndex = Math.max(0, Math.min(this.#shownIndex, pages.length - 1));
  }

  #pick(): Promise<void> {
    return this.attempt(async () => this.#open(await pickFiles('application/pdf,image/*', { multiple: true })));
  }

  /** Files that cannot be read are named, and replace nothing. */
  async #open(files: File[]): Promise<void> {
    this.#busyWith = 'opening';
    this.requestUpdate();
    const { chosen, faults } = await ChosenFiles.open(files);
    this.#busyWith = undefined;
    if (chosen) this.#use(chosen);
    if (faults.length > 0) invalid(faults.join(' '));
  }

  #use(files: ChosenFiles | undefined): void {
    this.#files = files;
    this.#options = FIRST_OPTIONS;
    this.#pages = [];
    this.#shownIndex = 0;
    this.#copies = 1;
  }

  async #print(files: ChosenFiles): Promise<void> {
    const options = { copies: this.#copies, title: files.names.join(', ') };
    this.#busyWith = 'submitting';
    try {
      this.#jobId = (await workspace.printer.submit(files.content(this.#options), options)).id;
    } finally {
      this.#busyWith = undefined;
    }
  }
}

customElements.define('app-files-screen', FilesScreen);

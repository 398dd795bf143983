import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { invalid, messageOf } from '../../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../../model/limits.ts';
import { DOTS_PER_MM, paperFor } from '../../model/paper.ts';
import { AppScreen } from '../screen.ts';
import { pickFiles } from '../ui/files.ts';
import { actionButton, pager } from '../ui/buttons.ts';
import { checkField, choicesOf, numberField, selectField, textField, type Choices } from '../ui/fields.ts';
import { counted } from '../ui/words.ts';
import { icon } from '../ui/icons.ts';
import { Intake } from '../ui/intake.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { workspace } from '../workspace.ts';
import './files.css';
import { openFile } from './open-file.ts';
import { parsePageRange } from './page-range.ts';
import type { OpenFile } from './page-source.ts';
import { pagesDocument, renderPage, type PageOptions, type RenderedPage } from './render-page.ts';

/** Counted through all the files, from 1. */
type NumberedPage = RenderedPage & { readonly number: number; readonly kind: OpenFile['kind'] };

const COPIES = { min: 1, max: MAX_LABELS_PER_JOB, step: 1 };
const TONES = choicesOf({ 'line-art': 'Text and barcodes', photo: 'Photo' });
const ROTATIONS: Choices<PageOptions['rotation']> = [
  ['fit', 'Turn to fit'],
  [0, 'None'],
  [90, '90° right'],
  [180, '180°'],
  [270, '90° left'],
];

function about(name: string): (error: unknown) => never {
  return (error) => invalid(`“${name}” cannot be printed. ${messageOf(error)}`);
}

/** Prints PDFs and images. */
class FilesScreen extends AppScreen {
  #files: readonly OpenFile[] = [];
  #options: PageOptions = { trims: true, rotation: 'fit', tone: 'line-art' };
  #range = '';
  #copies = 1;
  /** Those rendered so far. */
  #pages: NumberedPage[] = [];
  #index = 0;
  #busyWith: 'opening' | 'submitting' | undefined;
  #jobId: string | undefined;

  readonly #rendering = new Task(this, {
    args: () => [this.#files, this.#range, this.#options, workspace.paper] as const,
    task: (_, { signal }) => this.#renderPages(signal),
  });

  constructor() {
    super();
    new Intake(this, { files: (files) => this.attempt(() => this.#open(files)) });
  }

  get #pageCount(): number {
    return this.#files.reduce((sum, { pageCount }) => sum + pageCount, 0);
  }

  protected override render(): TemplateResult {
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>Files</h1>
          <p>Print shipping labels and other PDFs, and images.</p>
        </div>
      </header>
      ${this.troubleNotice()} ${this.#busyWith === 'opening' ? notice('info', 'Opening…') : nothing}
      ${this.#files.length > 0 ? html`<div class="workbench">${this.#card()} ${this.#stage()}</div>` : this.#dropZone()}
    </div>`;
  }

  #dropZone(): TemplateResult {
    return html`<div class="empty drop-zone">
        ${icon('upload')} <strong>Drop or paste a PDF or an image here</strong>
        <button class="button primary" @click=${this.#pick}>Choose files</button>
        <p class="hint">PDF, PNG, JPEG, GIF, WebP or BMP. Files stay on this device.</p>
      </div>
      ${jobProgress(this.#jobId)}`;
  }

  #card(): TemplateResult {
    const { trims, rotation, tone } = this.#options;
    const [first, ...others] = this.#files;
    const set = (changes: Partial<PageOptions>): unknown =>
      this.attempt(() => (this.#options = { ...this.#options, ...changes }));
    const range = textField('Pages', this.#range, (text) => this.attempt(() => (this.#range = text)), {
      placeholder: `All, or as in 1-${this.#pageCount}`,
    });
    const isReady = this.#rendering.status === TaskStatus.COMPLETE && this.#pages.length > 0;
    const printWords = isReady ? `Print ${counted(this.#pages.length * this.#copies, 'page')}` : 'Print';
    const print = (): unknown => this.attempt(() => this.#print());
    return html`<section class="card" aria-labelledby="file-heading">
      <div class="card-header">
        <div>
          <h2 id="file-heading" class="file-name">
            ${first?.name}${others.length > 0 ? ` and ${others.length} more` : ''}
          </h2>
          <p class="hint">${counted(this.#pageCount, 'page')}</p>
        </div>
        <div class="row">
          <button class="button small" @click=${this.#pick}>Choose another</button>
          <button class="button small" @click=${() => this.attempt(() => this.#use([]))}>Remove</button>
        </div>
      </div>
      <div class="fields file-options">
        ${this.#pageCount > 1 ? range : nothing}
        ${selectField('Rotation', ROTATIONS, rotation, (rotation) => set({ rotation }))}
        ${selectField('Best for', TONES, tone, (tone) => set({ tone }))}
      </div>
      ${checkField('Trim white margins', trims, (trims) => set({ trims }))} ${this.#remarks()}
      <div class="row bottom">
        ${numberField('Copies', this.#copies, COPIES, (copies) => this.attempt(() => (this.#copies = copies)))}
        ${actionButton(html`${icon('printer')} ${printWords}`, isReady && !this.#busyWith, print, 'primary')}
      </div>
      ${jobProgress(this.#jobId)}
    </section>`;
  }

  #remarks(): unknown {
    const { status, error, value: blankCount = 0 } = this.#rendering;
    const pages = this.#pages;
    if (status === TaskStatus.ERROR) return notice('danger', messageOf(error));
    if (status !== TaskStatus.COMPLETE)
      return notice('info', html`Preparing… <span aria-hidden="true">${pages.length || ''}</span>`);
    if (pages.length === 0) return notice('warning', 'There is nothing to print: it is blank, or too pale.');
    // A photo has no true size, so its shrinking is no news.
    const measured = pages.filter(({ kind }) => kind === 'drawing' || this.#options.tone === 'line-art');
    const scale = Math.min(...measured.map((page) => page.scale));
    const shrunk = html`<strong>Shrunk to ${Math.floor(scale * 100)}% to fit the paper.</strong> Fine barcodes may not
      scan: try one before you rely on it${workspace.paper.model === 'PV3' ? ', or print on a PV4' : ''}.`;
    return [
      scale < 1 ? notice('warning', shrunk) : nothing,
      blankCount > 0 ? notice('info', `${counted(blankCount, 'blank page')} left out.`) : nothing,
    ];
  }

  #stage(): TemplateResult {
    const index = Math.min(this.#index, this.#pages.length - 1);
    const page = this.#pages[index];
    const mm = (dots: number): number => Math.round(dots / DOTS_PER_MM);
    const caption = page && `Page ${page.number}: ${mm(page.widthDots)} × ${mm(page.heightDots)} mm`;
    return html`<section class="stage" aria-label="Preview">
      <p class="paper-caption">${caption ?? 'No preview'}</p>
      ${pager('page', index, this.#pages.length, (to) => this.attempt(() => (this.#index = to)))}
      ${guard([page], () => preview(page && pagesDocument([page])))}
    </section>`;
  }

  /** Resolves with the number of blank pages. */
  async #renderPages(signal: AbortSignal): Promise<number> {
    const pages: NumberedPage[] = (this.#pages = []);
    if (this.#files.length === 0) return 0;
    const paper = paperFor(workspace.paper.model ?? 'PV3', workspace.paper.media);
    const options = this.#options;
    const all = this.#files.flatMap((file) => Array.from({ length: file.pageCount }, (_, index) => ({ file, index })));
    const chosen = parsePageRange(this.#range, all.length).flatMap((number) =>
      all.slice(number - 1, number).map((place) => ({ ...place, number })),
    );
    for (const { file, index, number } of chosen) {
      const render = async (): Promise<RenderedPage | undefined> => renderPage(await file.page(index), options, paper);
      const page = await render().catch(about(file.name));
      signal.throwIfAborted();
      if (page) pages.push({ ...page, number, kind: file.kind });
      this.requestUpdate();
    }
    return chosen.length - pages.length;
  }

  #pick(): Promise<void> {
    return this.attempt(async () => this.#open(await pickFiles('application/pdf,image/*', { multiple: true })));
  }

  /** Files that cannot be read are named, and replace nothing. */
  async #open(files: File[]): Promise<void> {
    this.#busyWith = 'opening';
    this.requestUpdate();
    const results = await Promise.allSettled(files.map((file) => openFile(file).catch(about(file.name))));
    this.#busyWith = undefined;
    const opened = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
    const faults = results.flatMap((result) => (result.status === 'rejected' ? messageOf(result.reason) : []));
    if (opened.length > 0) this.#use(opened);
    if (faults.length > 0) invalid(faults.join(' '));
  }

  #use(files: OpenFile[]): void {
    for (const file of this.#files) file.close();
    this.#files = files;
    this.#range = '';
    this.#index = 0;
    this.#copies = 1;
    this.#options = { ...this.#options, tone: files.some(({ kind }) => kind === 'drawing') ? 'line-art' : 'photo' };
  }

  async #print(): Promise<void> {
    const options = { copies: this.#copies, title: this.#files.map(({ name }) => name).join(', ') };
    this.#busyWith = 'submitting';
    try {
      this.#jobId = (await workspace.printer.submit(pagesDocument(this.#pages), options)).id;
    } finally {
      this.#busyWith = undefined;
    }
  }
}

customElements.define('app-files-screen', FilesScreen);

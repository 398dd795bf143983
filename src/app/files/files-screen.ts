import { html, nothing, type TemplateResult } from 'lit';
import { checkFileSize, ChosenFiles, isZpl } from '../../internal/pictures.ts';
import { msg, type Message } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../../model/limits.ts';
import { setupFor } from '../../model/setup.ts';
import { say, t } from '../language.ts';
import { AppScreen } from '../screen.ts';
import { pickFiles } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { Intake } from '../ui/intake.ts';
import { jobButton } from '../ui/job-button.ts';
import { jobProgress } from '../ui/job-progress.ts';
import { notice } from '../ui/notice.ts';
import { copiesField, printBar } from '../ui/print-bar.ts';
import { startJob } from '../ui/start-job.ts';
import { workspace } from '../workspace.ts';
import { onLaunch, takeShare } from './handed-over.ts';
import { PagesPanel } from './pages-panel.ts';
import type { Panel } from './panel.ts';
import { ZplPanel } from './zpl-panel.ts';
import './files.css';

/** Android knows no type for ZPL, and offers such a file only to one who takes any bytes. */
const ACCEPTED_FILES = 'application/pdf,image/*,.zpl,.prn,text/plain,application/octet-stream';
/** Enough of a file to tell ZPL by. */
const HEAD_BYTES = 4096;

async function holdsZpl(file: File): Promise<boolean> {
  // A file that cannot be read is refused later, by its name.
  const head = await file
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return isZpl(new Uint8Array(head));
}

/** Text that is shared or pasted is taken only if it is ZPL. */
function zplIn(text: string): File[] {
  return isZpl(new TextEncoder().encode(text)) ? [new File([text], t('Label in ZPL'))] : [];
}

/** Prints PDFs, pictures and ZPL. */
class FilesScreen extends AppScreen {
  readonly #pagesPanel = new PagesPanel(this);
  readonly #zplPanel = new ZplPanel(this);
  #panel: Panel | undefined;
  #copies = 1;
  /** The files that were handed over last, until they are read. */
  #opening: File[] | undefined;
  #faults: readonly Message[] = [];
  #jobId: string | undefined;

  constructor() {
    super();
    const open = (files: File[] | Promise<File[]>): unknown => this.attempt(async () => this.#open(await files));
    new Intake(this, { files: open, filesIn: zplIn });
    onLaunch(open);
    void this.attempt(() => this.#openShare());
  }

  protected override render(): TemplateResult {
    const panel = this.#panel;
    return html`<div class="screen">
      <header class="screen-header">
        <div>
          <h1>${t('Files')}</h1>
          ${panel ? nothing : html`<p>${t('Print shipping labels, other PDFs and pictures.')}</p>`}
        </div>
      </header>
      ${this.troubleNotice()} ${this.#faultNotice()} ${this.#opening ? notice('info', t('Opening…')) : nothing}
      ${panel ? html`<div class="workbench">${this.#card(panel)} ${panel.stage()}</div>` : this.#dropZone()}
    </div>`;
  }

  #faultNotice(): unknown {
    const faults = this.#faults.map((fault) => html`<p>${say(fault)}</p>`);
    return faults.length > 0 ? notice('danger', html`<div class="stack tight">${faults}</div>`) : nothing;
  }

  #dropZone(): TemplateResult {
    return html`<div class="empty drop-zone">
        ${icon('upload')} <strong>${t('Drop or paste a PDF, a picture or a ZPL file here')}</strong>
        <button class="button primary" @click=${this.#pick}>${t('Choose files')}</button>
        <p class="hint">${t('PDF, ZPL, PNG, JPEG, GIF, WebP, BMP or SVG. Files stay on this device.')}</p>
      </div>
      ${jobProgress(this.#jobId)}`;
  }

  #card(panel: Panel): TemplateResult {
    const [name = '', ...others] = panel.names;
    const count = others.length;
    return html`<section class="card" aria-labelledby="file-heading">
      <div class="card-header">
        <h2 id="file-heading" class="file-name">
          ${count > 0 ? t('{name} and {count, plural, one {# more} other {# more}}', { name, count }) : name}
        </h2>
        <div class="row">
          <button class="button small" @click=${this.#pick}>${t('Choose another')}</button>
          <button class="button small" @click=${() => this.attempt(() => this.#clear())}>${t('Remove')}</button>
        </div>
      </div>
      ${panel.choices()} ${this.#printBar(panel)}
    </section>`;
  }

  #printBar({ content, count, names }: Panel): TemplateResult {
    const copies = this.#copies;
    const print = async (): Promise<void> => {
      const id = await startJob({ content, count, copies, title: names.join(', ') });
      this.#jobId = id ?? this.#jobId;
    };
    return printBar(
      [
        copiesField(copies, MAX_LABELS_PER_JOB, (copies) => this.attempt(() => (this.#copies = copies))),
        jobButton(html`${icon('printer')} ${printWords(count && count * copies)}`, () => this.attempt(print), {
          isOffered: Boolean(count) && !this.#opening,
          look: 'primary large grow',
          inputs: this,
        }),
      ],
      jobProgress(this.#jobId, content),
    );
  }

  #pick(): Promise<void> {
    return this.attempt(async () => this.#open(await pickFiles(ACCEPTED_FILES, { multiple: true })));
  }

  async #openShare(): Promise<void> {
    const share = await takeShare();
    if (!share) return;
    const files = share.files.length > 0 ? share.files : zplIn(share.text);
    if (files.length === 0)
      invalid(msg('No file was shared. If you shared a link, download the label and share the file.'));
    await this.#open(files);
  }

  /** Files that cannot be read are named, and replace nothing. Nor do files that were slow to read, if others came since. */
  async #open(files: File[]): Promise<void> {
    if (files.length === 0) return;
    [this.#opening, this.#faults] = [files, []];
    this.requestUpdate();
    try {
      const areZpl = await Promise.all(files.map(holdsZpl));
      await (areZpl.every(Boolean) ? this.#openZpl(files) : this.#openPages(files, areZpl));
    } finally {
      if (this.#opening === files) this.#opening = undefined;
    }
  }

  async #openZpl(files: File[]): Promise<void> {
    const joined = new Blob(files);
    checkFileSize(joined);
    const zpl = new Uint8Array(await joined.arrayBuffer());
    if (this.#opening !== files) return;
    this.#clear();
    this.#zplPanel.use(
      files.map(({ name }) => name),
      zpl,
    );
    this.#panel = this.#zplPanel;
  }

  async #openPages(files: File[], areZpl: boolean[]): Promise<void> {
    const { chosen, faults } = await ChosenFiles.open(files.filter((_, index) => !areZpl[index]));
    if (this.#opening !== files) return;
    if (chosen) {
      this.#clear();
      this.#pagesPanel.use(chosen);
      this.#panel = this.#pagesPanel;
    }
    const leftOut = files
      .filter((_, index) => areZpl[index])
      .map(({ name }) =>
        msg('“{name}” is left out, since ZPL cannot share a job with PDFs or pictures. Print it next.', { name }),
      );
    this.#faults = [...faults, ...leftOut];
  }

  #clear(): void {
    this.#pagesPanel.use(undefined);
    this.#zplPanel.use([], new Uint8Array());
    [this.#panel, this.#copies, this.#faults] = [undefined, 1, []];
  }
}

function printWords(count: number | undefined): string {
  if (count === undefined) return t('Preparing…');
  if (count === 0) return t('Print');
  return setupFor(workspace.paper).paper.labelLengthDots === undefined
    ? t('Print {count, plural, one {# page} other {# pages}}', { count })
    : t('Print {count, plural, one {# label} other {# labels}}', { count });
}

customElements.define('app-files-screen', FilesScreen);

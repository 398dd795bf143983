import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { FileOptions, FileWithOptions } from '../../index.ts';
import { warningsOn, type ArrangedPage, type ChosenFiles } from '../../internal/pictures.ts';
import { msg, wordingOf } from '../../messages/message.ts';
import { DOTS_PER_MM, type Paper } from '../../model/paper.ts';
import { setupFor } from '../../model/setup.ts';
import { say, t } from '../language.ts';
import { actionButton, pager } from '../ui/buttons.ts';
import { checkField, numberField, selectField, textField, type Choices } from '../ui/fields.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { warningList } from '../ui/warnings.ts';
import { workspace } from '../workspace.ts';
import { cropChoice, showsFrames } from './crop-choice.ts';
import { stage, type Panel } from './panel.ts';

type Options = FileOptions & Required<Pick<FileOptions, 'crop' | 'rotation' | 'dither'>> & { readonly pages: string };

const FIRST_OPTIONS: Options = { pages: '', crop: 'auto', rotation: 'auto', dither: true };
const MIN_WIDTH_MM = 3;
const ROTATIONS: Choices<Options['rotation']> = [
  ['auto', msg('To fit the paper')],
  [0, msg('Do not turn')],
  [90, msg('To the right')],
  [270, msg('To the left')],
  [180, msg('Upside down')],
];

const toMm = (dots: number): number => Math.round(dots / DOTS_PER_MM);

function captionOf(page: ArrangedPage | undefined): string {
  if (!page) return t('No preview yet');
  const { number, cutOuts } = page;
  const [first, second] = cutOuts;
  if (!first) return t('Page {number} is blank', { number });
  if (second)
    return t('Page {number}, in {count, plural, one {# part} other {# parts}}', { number, count: cutOuts.length });
  const { widthDots, heightDots } = first.fit;
  return t('Page {number}: {width} × {height} mm', { number, width: toMm(widthDots), height: toMm(heightDots) });
}

/** PDFs and pictures, with the choice of what prints of each page, how large and which way round. */
export class PagesPanel implements Panel {
  content: FileWithOptions = { file: [] };
  readonly #host: ReactiveControllerHost;
  readonly #arranging;
  #files: ChosenFiles | undefined;
  #options = FIRST_OPTIONS;
  /** They stay on show while the next are being arranged, so that the screen does not jump under a finger. */
  #pages: readonly ArrangedPage[] = [];
  #shownIndex = 0;
  /** The number of the page that was last arranged, while that goes on. */
  #reached = 0;

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
    this.#arranging = new Task(host, {
      args: () => [this.content, workspace.paper] as const,
      task: (_, { signal }) => this.#arrange(signal),
    });
  }

  get names(): string[] {
    return this.#files?.names ?? [];
  }

  get count(): number | undefined {
    const { status } = this.#arranging;
    if (status === TaskStatus.ERROR) return 0;
    return status === TaskStatus.COMPLETE
      ? this.#pages.reduce((sum, { cutOuts }) => sum + cutOuts.length, 0)
      : undefined;
  }

  get #paper(): Paper {
    return setupFor(workspace.paper).paper;
  }

  get #shown(): ArrangedPage | undefined {
    return this.#pages[this.#shownIndex];
  }

  use(files: ChosenFiles | undefined): void {
    this.#files = files;
    this.#options = FIRST_OPTIONS;
    this.#pages = [];
    this.#shownIndex = 0;
    this.#set({});
  }

  choices(): TemplateResult {
    const { pages, crop, rotation, dither } = this.#options;
    const pageCount = this.#files?.pageCount ?? 0;
    const range = textField(t('Pages'), pages, (pages) => this.#set({ pages }), {
      placeholder: t('All, or as in 1-{pageCount}', { pageCount }),
    });
    const show = (index: number): void => {
      this.#shownIndex = index;
      this.#host.requestUpdate();
    };
    const extent =
      this.count === undefined && this.#reached > 1
        ? t('Reading page {number} of {pageCount}…', { number: this.#reached, pageCount })
        : t('{pageCount, plural, one {# page} other {# pages}}', { pageCount });
    return html`${pageCount > 1 ? html`<p class="hint">${extent}</p>` : nothing} ${this.#remarks()}
      ${pager(this.#shownIndex, this.#pages.length, show)}
      ${cropChoice(crop, this.#shown, pageCount, (crop) => this.#set({ crop }))}
      <div class="fields file-options">
        ${pageCount > 1 ? range : nothing}
        ${selectField(t('Turn'), ROTATIONS, rotation, (rotation) => this.#set({ rotation }))}
      </div>
      ${this.#sizeChoice()} ${checkField(t('Shade photos and grey areas'), dither, (dither) => this.#set({ dither }))}`;
  }

  stage(): TemplateResult {
    const shown = this.#shown;
    const paper = guard([shown], () => {
      const content = shown?.cutOuts[0] && this.#files?.contentOfPage(shown.number, this.#options);
      return preview(content, workspace.paper, { showsWarnings: false });
    });
    // A phone has no room for both the preview and the page with its frames.
    const isPinned = !showsFrames(this.#options.crop, shown);
    return stage(
      html`<p class="paper-caption">${captionOf(shown)}</p>
        ${paper}`,
      isPinned,
    );
  }

  #sizeChoice(): unknown {
    const fit = this.#shown?.cutOuts[0]?.fit;
    if (!fit) return nothing;
    const { widthDots, labelLengthDots = Infinity } = this.#paper;
    const widestMm = Math.floor(Math.min(widthDots, (fit.widthDots * labelLengthDots) / fit.heightDots) / DOTS_PER_MM);
    const { widthMm } = this.#options;
    const setWidth = (widthMm: number | undefined): void => this.#set({ widthMm });
    const range = { min: MIN_WIDTH_MM, max: toMm(widthDots) };
    return html`<div class="row bottom file-size">
      ${numberField(t('Width (mm)'), widthMm ?? toMm(fit.widthDots), range, setWidth)}
      ${actionButton(t('Fill the paper'), toMm(fit.widthDots) < widestMm, () => setWidth(widestMm), 'small')}
      ${actionButton(t('True size'), widthMm !== undefined, () => setWidth(undefined), 'small')}
    </div>`;
  }

  #remarks(): unknown {
    const { status, error } = this.#arranging;
    if (status === TaskStatus.ERROR) return notice('danger', say(wordingOf(error)));
    if (this.count === 0) return notice('warning', t('There is nothing to print: it is blank, or too pale.'));
    return warningList(warningsOn(this.#pages, this.#options, this.#paper));
  }

  #set(changes: Partial<Options>): void {
    this.#options = { ...this.#options, ...changes };
    this.content = this.#files?.content(this.#options) ?? { file: [] };
    this.#host.requestUpdate();
  }

  async #arrange(signal: AbortSignal): Promise<void> {
    const pages: ArrangedPage[] = [];
    this.#reached = 0;
    for await (const page of this.#files?.arrange(this.#options, workspace.paper) ?? []) {
      signal.throwIfAborted();
      pages.push(page);
      this.#reached = page.number;
      this.#host.requestUpdate();
    }
    signal.throwIfAborted();
    this.#pages = pages;
    this.#shownIndex = Math.max(0, Math.min(this.#shownIndex, pages.length - 1));
  }
}

import { css, html, nothing, type PropertyDeclarations, type PropertyValues } from 'lit';
import { msg, type Message } from '../messages/message.ts';
import { toOposError, type OposError } from '../model/error.ts';
import { setupFor } from '../model/setup.ts';
import type { PrintWarning } from '../model/warning.ts';
import { holdContent, planContent, type Content, type HeldContent } from '../print/content.ts';
import { loadPreview } from '../print/inspect.ts';
import { nextTask } from '../runtime/system-clock.ts';
import { emit, type SatoEventDetails } from './events.ts';
import { PageLanguage } from './page-language.ts';
import { paperCanvas } from './paper-canvas.ts';
import { PaperElement } from './paper-element.ts';
import { fillOverride } from './strings.ts';

const MAX_SHOWN_PAGES = 20;
const MAX_SHOWN_WARNINGS = 5;

const STRINGS = {
  label: () => msg('Preview of the paper'),
  standIns: () => msg("Letter shapes are stand-ins for the printer's own fonts. Their places are exact."),
  morePages: (count) =>
    msg('{count, plural, one {{count} more not shown.} other {{count} more not shown.}}', { count }),
  moreWarnings: (count) => msg('{count, plural, one {And # more.} other {And # more.}}', { count }),
} satisfies Record<string, (count: number) => Message>;

export type PreviewStrings = Record<keyof typeof STRINGS, string>;

interface DrawnPaper {
  readonly summary: SatoEventDetails['sato-render'];
  readonly isLabels: boolean;
  /** The first pages. */
  readonly canvases: readonly HTMLCanvasElement[];
}

/**
 * Shows content as the paper that it will be: the virtual printer is fed the bytes that a print would send.
 *
 * @tag sato-preview
 * @fires sato-render - The paper is on show.
 * @fires sato-error - The content cannot be printed.
 * @csspart paper - The strip of paper, or each label.
 * @csspart note - The remarks below it.
 * @csspart warnings - The list of what prints, but may not be what was meant.
 * @csspart error - Why the content cannot be printed.
 * @cssprop --sato-dot-size - The largest size of one printer dot on screen. 0.75px when absent.
 */
export class SatoPreview extends PaperElement {
  static override styles = css`
    :host {
      display: grid;
      justify-items: center;
      align-content: start;
      grid-template-columns: minmax(0, 1fr);
      gap: 0.75rem;
    }
    :host([hidden]) {
      display: none;
    }
    .contents {
      display: contents;
    }
    .paper {
      box-sizing: border-box;
      max-width: 100%;
      padding: 0.875rem;
      background: #fff;
      box-shadow:
        0 0 0 1px #0000001f,
        0 2px 10px #00000024;
    }
    .label {
      padding: 0;
      border-radius: 0.375rem;
      overflow: hidden;
    }
    canvas {
      display: block;
      width: calc(var(--width-dots) * var(--sato-dot-size, 0.75px));
      max-width: 100%;
    }
    p {
      max-width: 28rem;
      margin: 0;
      font-size: 0.8125rem;
      text-align: center;
      overflow-wrap: anywhere;
    }
    ul {
      box-sizing: border-box;
      max-width: 28rem;
      margin: 0;
      padding-block: 0.5rem;
      padding-inline: 1.75rem 0.75rem;
      border-inline-start: 3px solid #d97706;
      background: #d977061f;
      font-size: 0.875rem;
      overflow-wrap: anywhere;
    }
    [role='alert'] {
      font-size: inherit;
      font-weight: 600;
    }
  `;
  static override properties: PropertyDeclarations = {
    content: {},
    held: { attribute: false },
    strings: { type: Object },
  };

  /** Anything that `<sato-printer>` can print. */
  declare content?: Content;
  /** @internal A stored job's content, with its own images and date. It is shown in place of `content`. */
  declare held?: HeldContent;
  /** Replaces any of `label`, `standIns`, `morePages` and `moreWarnings`. */
  declare strings?: Partial<PreviewStrings>;

  readonly #language = new PageLanguage(this);
  #paper: DrawnPaper | undefined;
  #error: OposError | undefined;
  #isStale = false;
  #isDrawing = false;

  protected override willUpdate(changed: PropertyValues): void {
    this.#isStale ||= [...changed.keys()].some((name) => name !== 'strings');
    if (this.#isStale && !this.#isDrawing) void this.#redraw();
  }

  protected override render(): unknown {
    const { lang, dir } = this.#language.attributes(Boolean(this.strings));
    const shown = this.#error ? this.#errorTemplate(this.#error) : this.#paper && this.#paperTemplate(this.#paper);
    return shown ? html`<div class="contents" lang=${lang} dir=${dir}>${shown}</div>` : nothing;
  }

  #string(key: keyof PreviewStrings, count = 0): string {
    return fillOverride(this.strings?.[key], { count }) ?? this.#language.current.say(STRINGS[key](count));
  }

  #errorTemplate(error: OposError): unknown {
    const said = this.#language.current.say(error);
    // An error whose message has no wording of its own begins with its path already.
    const place = error.path && !said.startsWith(error.path) ? html`<bdi>${error.path}</bdi>: ` : nothing;
    return html`<p part="error" role="alert">${place}${said}</p>`;
  }

  #paperTemplate({ summary: { pageCount, hasStandIns, warnings }, isLabels, canvases }: DrawnPaper): unknown {
    const pieces = isLabels || canvases.length === 0 ? canvases : [canvases];
    const hiddenPages = pageCount - canvases.length;
    const look = isLabels ? 'paper label' : 'paper';
    const label = this.#string('label');
    return [
      pieces.map((piece) => html`<div part="paper" class=${look} role="img" aria-label=${label}>${piece}</div>`),
      hiddenPages ? html`<p part="note">${this.#string('morePages', hiddenPages)}</p>` : nothing,
      this.#warningList(warnings),
      hasStandIns ? html`<p part="note">${this.#string('standIns')}</p>` : nothing,
    ];
  }

  #warningList(warnings: readonly PrintWarning[]): unknown {
    const lines = [...new Set(warnings.map((warning) => this.#language.current.say(warning)))];
    if (lines.length === 0) return nothing;
    const count = lines.length - MAX_SHOWN_WARNINGS;
    if (count > 0) lines.splice(MAX_SHOWN_WARNINGS, count, this.#string('moreWarnings', count));
    return html`<ul part="warnings">
      ${lines.map((line) => html`<li>${line}</li>`)}
    </ul>`;
  }

  /** Only one drawing runs at a time, and the next is of the latest content, so that typing does not pile up work. */
  async #redraw(): Promise<void> {
    this.#isDrawing = true;
    this.#isStale = false;
    const outcome = await this.#draw().catch(toOposError);
    this.#isDrawing = false;
    this.requestUpdate();
    if (this.#isStale) return;
    if (outcome instanceof Error) {
      this.#error = outcome;
      return emit(this, 'sato-error', { error: outcome });
    }
    this.#error = undefined;
    this.#paper = outcome;
    await this.updateComplete;
    emit(this, 'sato-render', outcome?.summary ?? { pageCount: 0, hasStandIns: false, warnings: [] });
  }

  async #draw(): Promise<DrawnPaper | undefined> {
    const holding = this.held ?? (this.content ? holdContent(this.content) : undefined);
    if (!holding) return undefined;
    const [held, { previewFirstPages }] = await Promise.all([holding, loadPreview()]);
    const setup = setupFor(this.paperSettings());
    const { plan, warnings } = await planContent(held, setup);
    const { pages, pageCount } = await previewFirstPages(plan, setup, MAX_SHOWN_PAGES);
    const canvases: HTMLCanvasElement[] = [];
    for (const { bitmap } of pages) {
      await nextTask();
      canvases.push(paperCanvas(bitmap));
    }
    const hasStandIns = pages.some((page) => page.hasStandIns);
    return { summary: { pageCount, hasStandIns, warnings }, isLabels: setup.paper.kind !== 'continuous', canvases };
  }
}

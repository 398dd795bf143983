import { css, html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from 'lit';
import { holdContent, planContent, type Content, type HeldContent } from '../print/content.ts';
import { loadPreview } from '../print/render.ts';
import { setupFor } from '../print/setup.ts';
import { toOposError } from '../model/error.ts';
import type { PrintWarning } from '../model/warning.ts';
import { nextTask } from '../runtime/system-clock.ts';
import { emit } from './events.ts';
import { paperCanvas } from './paper-canvas.ts';
import { PaperElement } from './paper-element.ts';
import { format, withOverrides } from './strings.ts';

const MAX_SHOWN_PAGES = 20;
const MAX_SHOWN_WARNINGS = 5;
const DEFAULT_STRINGS = {
  label: 'Preview of the paper',
  standIns: "Letter shapes are stand-ins for the printer's own fonts. Their places are exact.",
  morePages: '{count} more not shown.',
  moreWarnings: 'And {count} more.',
};

interface Shown {
  readonly canvases: readonly HTMLCanvasElement[];
  readonly isLabels: boolean;
  readonly hasStandIns: boolean;
  /** Those that are not shown too. */
  readonly pageCount: number;
  readonly warnings: readonly PrintWarning[];
}

const NOTHING_SHOWN: Shown = { canvases: [], isLabels: false, hasStandIns: false, pageCount: 0, warnings: [] };

function warningList(warnings: readonly PrintWarning[], moreTemplate: string): TemplateResult | typeof nothing {
  const messages = [...new Set(warnings.map(({ message }) => message))];
  if (messages.length === 0) return nothing;
  const count = messages.length - MAX_SHOWN_WARNINGS;
  if (count > 0) messages.splice(MAX_SHOWN_WARNINGS, count, format(moreTemplate, { count }));
  return html`<ul part="warnings">
    ${messages.map((message) => html`<li>${message}</li>`)}
  </ul>`;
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
      padding: 0.5rem 0.75rem 0.5rem 1.75rem;
      border-left: 3px solid #d97706;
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
  declare strings?: Partial<typeof DEFAULT_STRINGS>;

  #shown = NOTHING_SHOWN;
  #error = '';
  #isStale = false;
  #isDrawing = false;

  protected override willUpdate(changed: PropertyValues): void {
    this.#isStale ||= [...changed.keys()].some((name) => name !== 'strings');
    if (this.#isStale && !this.#isDrawing) void this.#redraw();
  }

  protected override render(): TemplateResult {
    if (this.#error) return html`<p part="error" role="alert">${this.#error}</p>`;
    const strings = withOverrides(DEFAULT_STRINGS, this.strings);
    const { canvases, isLabels, hasStandIns, pageCount, warnings } = this.#shown;
    const isOneStrip = !isLabels && canvases.length > 0;
    const pieces = isOneStrip ? [canvases] : canvases.map((canvas) => [canvas]);
    const hiddenPages = pageCount - canvases.length;
    return html`
      ${pieces.map(
        (piece) =>
          html`<div part="paper" class="paper ${isLabels ? 'label' : ''}" role="img" aria-label=${strings.label}>
            ${piece}
          </div>`,
      )}
      ${hiddenPages ? html`<p part="note">${format(strings.morePages, { count: hiddenPages })}</p>` : nothing}
      ${warningList(warnings, strings.moreWarnings)}
      ${hasStandIns ? html`<p part="note">${strings.standIns}</p>` : nothing}
    `;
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
      this.#error = outcome.message;
      return emit(this, 'sato-error', { error: outcome });
    }
    this.#error = '';
    this.#shown = outcome;
    await this.updateComplete;
    const { pageCount, hasStandIns, warnings } = outcome;
    emit(this, 'sato-render', { pageCount, hasStandIns, warnings });
  }

  async #draw(): Promise<Shown> {
    const holding = this.held ?? (this.content ? holdContent(this.content) : undefined);
    if (!holding) return NOTHING_SHOWN;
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
    return { canvases, isLabels: setup.paper.kind !== 'continuous', hasStandIns, pageCount, warnings };
  }
}

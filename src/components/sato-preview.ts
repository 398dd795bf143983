import { css, html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from 'lit';
import { holdContent, planContent, type Content } from '../print/content.ts';
import { loadPreview } from '../print/render.ts';
import { setupFor } from '../print/setup.ts';
import { toOposError } from '../model/error.ts';
import type { PreviewPage } from '../print/preview.ts';
import { emit } from './events.ts';
import { paperCanvas } from './paper-canvas.ts';
import { PaperElement } from './paper-element.ts';
import { format } from './strings.ts';

const MAX_SHOWN_PAGES = 20;
const DEFAULT_STRINGS = {
  label: 'Preview of the paper',
  standIns: "Letter shapes are stand-ins for the printer's own fonts. Their places are exact.",
  morePages: '{count} more not shown.',
};

interface Shown {
  readonly canvases: readonly HTMLCanvasElement[];
  readonly isLabels: boolean;
  readonly hasStandIns: boolean;
  readonly hiddenPages: number;
}

/**
 * Shows content as the paper that it will be: the virtual printer is fed the bytes that a print would send.
 *
 * @tag sato-preview
 * @fires sato-render - The paper is on show.
 * @fires sato-error - The content cannot be printed.
 * @csspart paper - The strip of paper, or each label.
 * @csspart note - The remarks below it.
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
    [role='alert'] {
      font-size: inherit;
      font-weight: 600;
    }
  `;
  static override properties: PropertyDeclarations = { content: {}, strings: { type: Object } };

  /** Text with escapes, an image Blob, or a document. */
  declare content?: Content;
  /** Replaces any of `label`, `standIns` and `morePages`. */
  declare strings?: Partial<typeof DEFAULT_STRINGS>;

  #shown: Shown | undefined;
  #error = '';
  #isStale = false;
  #isDrawing = false;

  protected override willUpdate(changed: PropertyValues): void {
    this.#isStale ||= [...changed.keys()].some((name) => name !== 'strings');
    if (this.#isStale && !this.#isDrawing) void this.#redraw();
  }

  protected override render(): TemplateResult {
    const strings = { ...DEFAULT_STRINGS, ...this.strings };
    if (this.#error) return html`<p part="error" role="alert">${this.#error}</p>`;
    const { canvases = [], isLabels = false, hasStandIns, hiddenPages } = this.#shown ?? {};
    const sheets = isLabels || canvases.length === 0 ? canvases.map((canvas) => [canvas]) : [canvases];
    return html`
      ${sheets.map(
        (sheet) =>
          html`<div part="paper" class="paper ${isLabels ? 'label' : ''}" role="img" aria-label=${strings.label}>
            ${sheet}
          </div>`,
      )}
      ${hiddenPages ? html`<p part="note">${format(strings.morePages, { count: hiddenPages })}</p>` : nothing}
      ${hasStandIns ? html`<p part="note">${strings.standIns}</p>` : nothing}
    `;
  }

  /** One at a time, and then only the latest, so that typing does not pile up work. */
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
    const { canvases, hiddenPages, hasStandIns } = outcome;
    emit(this, 'sato-render', { pageCount: canvases.length + hiddenPages, hasStandIns });
  }

  async #draw(): Promise<Shown> {
    const { content } = this;
    const pages: PreviewPage[] = [];
    if (!content) return { canvases: [], isLabels: false, hasStandIns: false, hiddenPages: 0 };
    const setup = setupFor(this.paperSettings());
    const [held, { previewPlan }] = await Promise.all([holdContent(content), loadPreview()]);
    const { plan } = await planContent(held, setup);
    for await (const page of previewPlan(plan.slice(0, MAX_SHOWN_PAGES), setup)) pages.push(page);
    return {
      canvases: pages.map(({ bitmap }) => paperCanvas(bitmap)),
      isLabels: setup.paper.kind !== 'continuous',
      hasStandIns: pages.some(({ hasStandIns }) => hasStandIns),
      hiddenPages: Math.max(0, plan.length - MAX_SHOWN_PAGES),
    };
  }
}

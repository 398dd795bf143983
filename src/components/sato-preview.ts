import { css, html, nothing, type PropertyDeclarations, type PropertyValues } from 'lit';
import { toOposError } from '../model/error.ts';
import { holdContent, planContent, type Content, type HeldContent } from '../print/content.ts';
import { setupFor } from '../model/setup.ts';
import { lazy } from '../runtime/lazy.ts';
import { emit } from './events.ts';
import { PaperElement } from './paper-element.ts';
import type { DrawnPaper, PreviewStrings } from './preview-paper.ts';

export const loadPaper = lazy('the preview', () => import('./preview-paper.ts'));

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

  #paper: DrawnPaper | undefined;
  #error = '';
  #isStale = false;
  #isDrawing = false;

  protected override willUpdate(changed: PropertyValues): void {
    this.#isStale ||= [...changed.keys()].some((name) => name !== 'strings');
    if (this.#isStale && !this.#isDrawing) void this.#redraw();
  }

  protected override render(): unknown {
    if (this.#error) return html`<p part="error" role="alert">${this.#error}</p>`;
    return this.#paper?.template(this.strings) ?? nothing;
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
    this.#paper = outcome;
    await this.updateComplete;
    emit(this, 'sato-render', outcome?.summary ?? { pageCount: 0, hasStandIns: false, warnings: [] });
  }

  async #draw(): Promise<DrawnPaper | undefined> {
    const holding = this.held ?? (this.content ? holdContent(this.content) : undefined);
    if (!holding) return undefined;
    const [held, { drawPaper }] = await Promise.all([holding, this.#loadAndStyle()]);
    const setup = setupFor(this.paperSettings());
    return drawPaper(await planContent(held, setup), setup);
  }

  /** The paper's styles come with its code, so that a page which only prints fetches neither. */
  async #loadAndStyle(): ReturnType<typeof loadPaper> {
    const part = await loadPaper();
    const { styleSheet } = part.paperStyles;
    const sheets = this.shadowRoot?.adoptedStyleSheets;
    if (styleSheet && !sheets?.includes(styleSheet)) sheets?.push(styleSheet);
    return part;
  }
}

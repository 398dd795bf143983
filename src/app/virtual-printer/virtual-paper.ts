import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { paperCanvas } from '../../internal/pictures.ts';
import type { PrintedPage, VirtualPrinter } from '../../virtual.ts';
import { t } from '../language.ts';
import { AppScreen } from '../screen.ts';
import { workspace } from '../workspace.ts';
import './virtual.css';

/** A view of the virtual printer in use, which renders again when its paper or its faults change. */
export class VirtualPaperView extends AppScreen {
  #followed: VirtualPrinter | undefined;
  readonly #canvases = new WeakMap<PrintedPage, HTMLCanvasElement>();
  readonly #onChange = (): void => this.requestUpdate();

  protected override willUpdate(): void {
    const { virtualPrinter } = workspace.printer;
    if (virtualPrinter === this.#followed) return;
    this.#followed?.removeEventListener('change', this.#onChange);
    virtualPrinter?.addEventListener('change', this.#onChange);
    this.#followed = virtualPrinter;
  }

  /** Pages rising out of a slot, the newest lowest. */
  protected paperStrip(pages: readonly PrintedPage[]): TemplateResult {
    const sheet = (page: PrintedPage): TemplateResult => {
      const canvas = this.#canvases.get(page) ?? paperCanvas(page.bitmap);
      this.#canvases.set(page, canvas);
      return html`<div class="sheet ${page.media === 'continuous' && !page.cut ? '' : 'apart'}">
        <div>${canvas}</div>
      </div>`;
    };
    return html`<div class="paper-strip" role="img" aria-label=${t('Paper from the virtual printer')}>
      ${repeat(pages, (page) => page, sheet)}
    </div>`;
  }
}

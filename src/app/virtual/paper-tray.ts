import { html, nothing } from 'lit';
import type { PrintedPage } from '../../virtual/print-run.ts';
import { workspace } from '../workspace.ts';
import { VirtualPaperView } from './virtual-paper.ts';

const SHOWN_MS = 6000;
const MAX_SHOWN_PAGES = 8;

/** Shows paper as it comes out of the virtual printer, over whatever screen is open, until the next touch. */
class PaperTray extends VirtualPaperView {
  readonly #seen = new WeakSet<PrintedPage>();
  #pages: PrintedPage[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  readonly #putAway = (): void => {
    this.#pages = [];
    this.requestUpdate();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    for (const type of ['pointerdown', 'keydown', 'hashchange']) addEventListener(type, this.#putAway);
  }

  protected override willUpdate(): void {
    super.willUpdate();
    const fresh = workspace.printer.virtualPrinter?.pages.filter((page) => !this.#seen.has(page)) ?? [];
    if (fresh.length === 0) return;
    for (const page of fresh) this.#seen.add(page);
    this.#pages = [...this.#pages, ...fresh].slice(-MAX_SHOWN_PAGES);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#putAway, SHOWN_MS);
  }

  protected override render(): unknown {
    if (this.#pages.length === 0) return nothing;
    return html`<div class="paper-tray">
      <div class="paper-path">${this.paperStrip(this.#pages)}</div>
      <p class="printer-body">Virtual printer</p>
    </div>`;
  }
}

customElements.define('app-paper-tray', PaperTray);

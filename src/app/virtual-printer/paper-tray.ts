import { html, nothing } from 'lit';
import type { PrintedPage } from '../../virtual.ts';
import { t } from '../language.ts';
import { icon } from '../ui/icons.ts';
import { workspace } from '../workspace.ts';
import { VirtualPaperView } from './virtual-paper.ts';

const MAX_SHOWN_PAGES = 8;
/** The virtual printer is in one tab, and a kiosk that was opened from there is in another. */
const CHANNEL_NAME = 'sato-printer-virtual-paper';

function jobBeingPrinted(): string | undefined {
  return workspace.jobs.find(({ state }) => state === 'printing')?.id;
}

/** Shows paper as it comes out of the virtual printer, until it is closed or another screen is opened. */
class PaperTray extends VirtualPaperView {
  readonly #seen = new WeakSet<PrintedPage>();
  #pages: PrintedPage[] = [];
  /** The rest of this job does not open the tray again. */
  #closedDuringJob: string | undefined;

  #otherTabs: BroadcastChannel | undefined;

  readonly #close = (): void => {
    this.#pages = [];
    this.#closedDuringJob = jobBeingPrinted();
    this.requestUpdate();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('hashchange', this.#close);
    this.#otherTabs = new BroadcastChannel(CHANNEL_NAME);
    this.#otherTabs.onmessage = ({ data }: MessageEvent<PrintedPage[]>) => {
      if (workspace.isVirtual) this.#show(data);
      this.requestUpdate();
    };
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('hashchange', this.#close);
    this.#otherTabs?.close();
  }

  protected override willUpdate(): void {
    super.willUpdate();
    const fresh = workspace.printer.virtualPrinter?.pages.filter((page) => !this.#seen.has(page)) ?? [];
    for (const page of fresh) this.#seen.add(page);
    if (fresh.length > 0) this.#otherTabs?.postMessage(fresh.slice(-MAX_SHOWN_PAGES));
    this.#show(fresh);
  }

  #show(fresh: readonly PrintedPage[]): void {
    const staysClosed = this.#closedDuringJob !== undefined && this.#closedDuringJob === jobBeingPrinted();
    if (!staysClosed) this.#pages = [...this.#pages, ...fresh].slice(-MAX_SHOWN_PAGES);
  }

  protected override render(): unknown {
    if (this.#pages.length === 0) return nothing;
    return html`<aside class="paper-tray" aria-label=${t("Virtual printer's tray")}>
      <div class="paper-path" tabindex="0" role="region" aria-label=${t('Printed paper')}>
        ${this.paperStrip(this.#pages)}
      </div>
      <p class="printer-body">${t('Virtual printer')}</p>
      <button class="button quiet icon-only" aria-label=${t('Close the tray')} @click=${this.#closeByHand}>
        ${icon('close')}
      </button>
    </aside>`;
  }

  #closeByHand(): void {
    this.#close();
    document.querySelector('main')?.focus({ preventScroll: true });
  }
}

customElements.define('app-paper-tray', PaperTray);

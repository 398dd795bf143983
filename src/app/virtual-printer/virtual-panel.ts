import { html, nothing, type TemplateResult } from 'lit';
import type { Fault, VirtualPrinter } from '../../virtual.ts';
import { switchField, type Choices } from '../ui/fields.ts';
import { download } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { workspace } from '../workspace.ts';
import { VirtualPaperView } from './virtual-paper.ts';

const MAX_SHOWN_PAGES = 30;
const SWITCHES: Choices<Fault> = [
  ['cover-open', 'Cover open'],
  ['paper-out', 'Out of paper'],
  ['unplug', 'Unplugged'],
];

/** The virtual printer's paper, and the things that can go wrong with it. */
class VirtualPanel extends VirtualPaperView {
  protected override render(): unknown {
    const printer = workspace.printer.virtualPrinter;
    if (!printer) return nothing;
    const tabs = workspace.spooled.spool?.tabs;
    const isElsewhere = !tabs?.ownReport && tabs?.remoteReport;
    return html`<section class="card" aria-labelledby="virtual-heading">
      <div>
        <h2 id="virtual-heading">Virtual printer</h2>
        <p class="hint">
          ${isElsewhere ? 'Another tab of this app has it, and the paper comes out there.' : 'Try a problem, to see what your staff would see.'}
        </p>
      </div>
      ${isElsewhere ? nothing : this.#machine(printer)}
    </section>`;
  }

  #machine(printer: VirtualPrinter): TemplateResult {
    const pages = printer.pages.slice(-MAX_SHOWN_PAGES);
    const save = (): void => download('paper.png', new Blob([printer.toPng()], { type: 'image/png' }));
    return html`
      <div class="row virtual-switches">
        ${SWITCHES.map(([fault, label]) => switchField(label, printer.faults.has(fault), (isOn) => printer.setFault(fault, isOn)))}
      </div>
      <div class="stage virtual-machine">
        <div class="paper-path" tabindex="0" role="region" aria-label="Paper">
          ${pages.length > 0 ? this.paperStrip(pages) : html`<p class="empty">What you print comes out here.</p>`}
        </div>
        <p class="printer-body">${printer.model}</p>
      </div>
      <div class="row">
        <button class="button small" ?disabled=${pages.length === 0} @click=${save}>
          ${icon('download')} Save as PNG
        </button>
        <button class="button small" ?disabled=${pages.length === 0} @click=${() => printer.clearPaper()}>
          Tear off
        </button>
      </div>
    `;
  }
}

customElements.define('app-virtual-panel', VirtualPanel);

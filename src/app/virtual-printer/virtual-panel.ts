import { html, nothing, type TemplateResult } from 'lit';
import { msg } from '../../messages/message.ts';
import type { Fault, VirtualPrinter } from '../../virtual.ts';
import { t } from '../language.ts';
import { switchField, type Choices } from '../ui/fields.ts';
import { download } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { workspace } from '../workspace.ts';
import { VirtualPaperView } from './virtual-paper.ts';

const MAX_SHOWN_PAGES = 30;
const SWITCHES: Choices<Fault> = [
  ['cover-open', msg('Cover open')],
  ['paper-out', msg('Out of paper')],
  ['unplug', msg('Unplugged')],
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
        <h2 id="virtual-heading">${t('Virtual printer')}</h2>
        <p class="hint">
          ${isElsewhere ? t('Another tab of this app has it, and the paper comes out there.') : t('Try a problem, to see what your staff would see.')}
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
        <div class="paper-path" tabindex="0" role="region" aria-label=${t('Paper')}>
          ${pages.length > 0 ? this.paperStrip(pages) : html`<p class="empty">${t('What you print comes out here.')}</p>`}
        </div>
        <p class="printer-body">${printer.model}</p>
      </div>
      <div class="row">
        <button class="button small" ?disabled=${pages.length === 0} @click=${save}>
          ${icon('download')} ${t('Save as PNG')}
        </button>
        <button class="button small" ?disabled=${pages.length === 0} @click=${() => printer.clearPaper()}>
          ${t('Tear off')}
        </button>
      </div>
    `;
  }
}

customElements.define('app-virtual-panel', VirtualPanel);

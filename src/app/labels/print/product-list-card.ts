import { html, nothing, type TemplateResult } from 'lit';
import { actionButton } from '../../ui/buttons.ts';
import { confirmAction } from '../../ui/confirm.ts';
import { kioskLink } from '../../templates/kiosk-link.ts';
import { LabelsPart, labelsState } from '../labels-state.ts';
import { idOf } from '../../templates/identity.ts';
import { productLists, type ProductList } from '../../templates/records.ts';
import type { SheetInUse } from '../../sheets/source.ts';

/** Keeps the sheet in hand as the list in which the template's kiosk looks products up. */
class ProductListCard extends LabelsPart {
  static override properties = { inUse: { attribute: false } };
  /** Absent while the sheet is not ready to print from. */
  declare inUse: SheetInUse | undefined;

  readonly #list = productLists.follow(this, () => idOf(labelsState.template));

  protected override render(): TemplateResult {
    const list = this.#list.value;
    const keepWords = list ? 'Replace it with this sheet' : 'Keep as the product list';
    return html`<section class="card" aria-labelledby="product-list-heading">
      <h2 id="product-list-heading">Scan and print</h2>
      <p class="muted">
        ${list ? this.#describe(list) : 'Keep this sheet with the template. Then a scan in the kiosk finds the product and prints its label.'}
      </p>
      <div class="row">
        ${list ? this.#kioskButton() : nothing}
        ${actionButton(keepWords, this.inUse !== undefined, () => this.attempt(() => this.#keep()))}
        ${list ? actionButton('Remove the list', true, () => this.attempt(() => this.#remove())) : nothing}
      </div>
      ${this.troubleNotice()}
    </section>`;
  }

  #describe({ source, keptAtMs }: ProductList): string {
    const kept = new Date(keptAtMs).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    return `The product list is “${source.name}”, as of ${kept}.${kioskLink(labelsState.template) ? '' : ' Save the template to use it in a kiosk.'}`;
  }

  #kioskButton(): unknown {
    const link = kioskLink(labelsState.template);
    return link ? html`<a class="button primary" href=${link} target="_blank">Open the kiosk</a>` : nothing;
  }

  async #keep(): Promise<void> {
    const { inUse } = this;
    if (inUse) await productLists.change(idOf(labelsState.template), () => ({ ...inUse, keptAtMs: Date.now() }));
  }

  async #remove(): Promise<void> {
    if (!(await confirmAction('Remove the product list?', 'A scan will no longer find products.', 'Remove'))) return;
    await productLists.change(idOf(labelsState.template), () => undefined);
  }
}

customElements.define('app-product-list-card', ProductListCard);

// The sheet in hand can be kept as the list in which the template's kiosk looks products up.
import { html, nothing, type TemplateResult } from 'lit';
import { msg } from '../../../messages/message.ts';
import { languageTag, t } from '../../language.ts';
import type { Attempt } from '../../screen.ts';
import { roleOf } from '../../sheets/column-names.ts';
import type { Product } from '../../sheets/products.ts';
import type { Flags } from '../../sheets/row-check.ts';
import type { SheetInUse, SheetSource } from '../../sheets/source.ts';
import { idOf } from '../../templates/identity.ts';
import { kioskLink } from '../../templates/kiosk-link.ts';
import { productLists, type ProductList } from '../../templates/records.ts';
import { inputFieldsOf } from '../../templates/template.ts';
import { actionButton } from '../../ui/buttons.ts';
import { confirmAction } from '../../ui/confirm.ts';
import { labelsState } from '../labels-state.ts';
import { offer } from './findings.ts';

/** A sheet that has been read, and whose columns are settled. */
export interface ReadySheet {
  readonly inUse: SheetInUse;
  readonly products: readonly Product[];
  /** Absent until every row has been checked. */
  readonly flags: Flags | undefined;
}

function dateOf({ keptAtMs }: ProductList): string {
  return new Date(keptAtMs).toLocaleString(languageTag(), { dateStyle: 'medium', timeStyle: 'short' });
}

function isSameContent(a: SheetSource['content'], b: SheetSource['content']): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

function givesSameLabels(a: SheetInUse, b: SheetInUse): boolean {
  const settingsOf = ({ source: { tab, encoding, delimiter, headerRow }, chosen }: SheetInUse): string =>
    JSON.stringify([tab, encoding, delimiter, headerRow, [...(chosen.fields ?? [])].sort()]);
  return settingsOf(a) === settingsOf(b) && isSameContent(a.source.content, b.source.content);
}

function mayReplace(list: ProductList, { inUse, products, flags }: ReadySheet): Promise<boolean> {
  const count = products.filter((product) => (flags?.get(product)?.severity ?? 'note') === 'note').length;
  const sentences = [
    t('The kiosk will print from “{newName}” instead of “{name}”.', {
      newName: inUse.source.name,
      name: list.source.name,
    }),
    flags
      ? t('Of its {total, plural, one {# row} other {# rows}}, {count, plural, =0 {none} other {#}} can print.', {
          count,
          total: products.length,
        })
      : t('Its rows have not all been checked yet.'),
  ];
  return confirmAction(t('Replace the product list?'), sentences.join(' '), t('Replace'));
}

async function keep(list: ProductList | undefined, ready: ReadySheet): Promise<void> {
  const id = idOf(labelsState.template);
  if (list && !(await mayReplace(list, ready))) return;
  const undo = await productLists.change(id, () => ({ ...ready.inUse, keptAtMs: Date.now() }));
  if (list)
    labelsState.undoOffer.offer(msg('The product list “{name}” was replaced.', { name: list.source.name }), undo);
}

async function remove({ source }: ProductList): Promise<void> {
  const id = idOf(labelsState.template);
  if (!(await confirmAction(t('Remove the product list?'), t('A scan will no longer find products.'), t('Remove'))))
    return;
  const undo = await productLists.change(id, () => undefined);
  labelsState.undoOffer.offer(msg('The product list “{name}” was removed.', { name: source.name }), undo);
}

/** Someone who has just printed new price tags may well think that the kiosk has the new prices too. */
export function staleListNotice(
  list: ProductList | undefined,
  ready: ReadySheet | undefined,
  attempt: Attempt,
): unknown {
  if (!list || !ready || givesSameLabels(list, ready.inUse)) return nothing;
  const words = inputFieldsOf(labelsState.template).some((field) => roleOf(field) === 'price')
    ? t('The kiosk still has the old prices, from “{name}” as of {date}.', {
        name: list.source.name,
        date: dateOf(list),
      })
    : t('The kiosk still has the old list, “{name}” as of {date}.', { name: list.source.name, date: dateOf(list) });
  return offer(words, t('Give the kiosk this sheet'), () => attempt(() => keep(list, ready)));
}

export function productListCard(
  list: ProductList | undefined,
  ready: ReadySheet | undefined,
  attempt: Attempt,
): TemplateResult {
  const link = list && kioskLink(labelsState.template);
  const keepWords = list ? t('Replace it with this sheet') : t('Keep as the product list');
  return html`<section class="card" aria-labelledby="product-list-heading">
    <h2 id="product-list-heading">${t('Scan and print')}</h2>
    <p class="muted">
      ${list ? t('The product list is “{name}”, as of {date}.', { name: list.source.name, date: dateOf(list) }) : t('Keep this sheet with the template. Then a scan in the kiosk finds the product and prints its label.')}
      ${list && !link ? t('Save the template to use it in a kiosk.') : nothing}
    </p>
    <div class="row">
      ${link ? html`<a class="button primary" href=${link} target="_blank">${t('Open the kiosk')}</a>` : nothing}
      ${actionButton(keepWords, ready !== undefined, () => attempt(() => ready && keep(list, ready)))}
      ${list ? actionButton(t('Remove the list'), true, () => attempt(() => remove(list))) : nothing}
    </div>
  </section>`;
}

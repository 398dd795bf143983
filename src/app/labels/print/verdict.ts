import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { LabelItem } from '../../../index.ts';
import { actionButton } from '../../ui/buttons.ts';
import { notice } from '../../ui/notice.ts';
import { counted } from '../../ui/words.ts';
import { labelsState } from '../labels-state.ts';
import type { Matching } from '../../sheets/columns.ts';
import type { Product, Products } from '../../sheets/products.ts';
import type { Flags } from '../../sheets/row-check.ts';
import { tally } from '../../sheets/selection.ts';
import type { Sheet } from '../../sheets/sheet.ts';
import { columnName, withSalePrices } from './sheet-settings.ts';

const SAMPLED_ROWS = 1000;
const LISTED_ROW_NUMBERS = 5;
/** Digits that are meant as an EAN or a UPC, even if one is wrong or missing, or a spreadsheet has spoiled them. */
const MEANT_AS_RETAIL = /^(\d{8}|\d{11,14}|97[89][\d-]+|.*E\+?\d+)([ +]\d+)?$/i;

function offer(words: string, action: string, act: () => unknown): TemplateResult {
  return notice(
    'warning',
    html`<div class="stack tight">
      <p>${words}</p>
      <div>${actionButton(action, true, act, 'small')}</div>
    </div>`,
  );
}

function leftOutWords(numbers: readonly number[]): string {
  if (numbers.length === 0) return '';
  const listed =
    numbers.slice(0, LISTED_ROW_NUMBERS).join(', ') + (numbers.length > LISTED_ROW_NUMBERS ? ' and more' : '');
  return `${counted(numbers.length, 'row')} with no product ${numbers.length === 1 ? 'is' : 'are'} left out: ${numbers.length === 1 ? 'row' : 'rows'} ${listed}.`;
}

/** What the check of every row found. It is green only when nothing on the screen is in doubt. */
export function verdict({ products, leftOut }: Products, flags: Flags, hasOtherDoubts: boolean): unknown {
  return guard([flags, hasOtherDoubts], () => {
    if (products.length === 0)
      return notice('warning', `There are no products below the header. ${leftOutWords(leftOut)}`);
    const { faultCount, doubtCount, noteCount } = tally(products, flags, false);
    const share = (count: number): string => `${count.toLocaleString()} of ${counted(products.length, 'row')}`;
    const findings = [
      faultCount > 0 && `${share(faultCount)} cannot print.`,
      doubtCount > 0 && `${share(doubtCount)} may be wrong.`,
      noteCount > 0 && `${share(noteCount)} will print, with a remark.`,
    ].filter(Boolean);
    if (findings.length > 0) {
      return notice(
        faultCount > 0 ? 'danger' : 'warning',
        html`<strong>${findings.join(' ')}</strong> ${leftOutWords(leftOut)}`,
      );
    }
    const checked = `${counted(products.length, 'row')} checked${hasOtherDoubts ? '' : ', with no faults'}.`;
    return notice(hasOtherDoubts ? 'info' : 'ok', `${checked} ${leftOutWords(leftOut)}`);
  });
}

/** A sale may have ended or not begun, so its prices are printed only when asked for. */
export function salePriceOffers(
  sheet: Sheet,
  { fields }: Matching,
  chosen: Partial<Matching>,
  choose: (changes: Partial<Matching>) => unknown,
): TemplateResult[] {
  return [...fields].flatMap(([field, choice]) => {
    const columns = chosen.fields?.has(field) ? undefined : withSalePrices(sheet, field, choice);
    const [sale, usual] = columns?.map((column) => `“${columnName(sheet, column)}”`) ?? [];
    const use = (): unknown => columns && choose({ fields: new Map([[field, columns]]) });
    return columns ? offer(`Some rows also have a ${sale}. The labels show the ${usual}.`, 'Use sale prices', use) : [];
  });
}

/** Many shops number their goods themselves, and such codes cannot be an EAN or a UPC. */
export function ownCodesOffer(products: readonly Product[]): TemplateResult[] {
  const { label } = labelsState.template;
  const isForRetail = (item: LabelItem): boolean =>
    item.type === 'barcode' && ['gtin', 'ean13', 'upca'].includes(item.symbology);
  const retail = label.items.find(isForRetail);
  const field = retail?.type === 'barcode' ? /^\{\{([^|]+)\}\}$/.exec(retail.data)?.[1]?.trim() : undefined;
  const codes = products.slice(0, SAMPLED_ROWS).flatMap(({ values }) => values[field ?? ''] || []);
  const own = codes.find((code) => !MEANT_AS_RETAIL.test(code));
  if (own === undefined) return [];
  const items = label.items.map((item) =>
    item === retail && item.type === 'barcode' ? ({ ...item, symbology: 'code128', caption: 'below' } as const) : item,
  );
  const words = `Codes such as ${own.slice(0, 20)} are not EAN or UPC. A Code 128 barcode can hold any code.`;
  return [offer(words, 'Use Code 128', () => labelsState.edit({ label: { ...label, items } }))];
}

export function quantityNote(sheet: Sheet, { quantity }: Matching): unknown {
  if (quantity === 'none') return nothing;
  return html`<p class="hint">The column “${columnName(sheet, quantity)}” gives the number of labels.</p>`;
}

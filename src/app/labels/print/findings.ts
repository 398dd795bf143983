// What the screen says of a sheet as a whole, above its rows.
import { html, nothing, type TemplateResult } from 'lit';
import type { LabelItem } from '../../../index.ts';
import { msg, type Message } from '../../../messages/message.ts';
import { say, t } from '../../language.ts';
import { roleOf } from '../../sheets/column-names.ts';
import { columnsOf, indexesOf, type Column, type Matching } from '../../sheets/columns.ts';
import { discountColumns, Discounts, isDiscount } from '../../sheets/discounts.ts';
import { rowTypeColumn } from '../../sheets/families.ts';
import { isNow, isSalePrice, secondPrices, surchargeColumn } from '../../sheets/prices.ts';
import { asLine, shortened } from '../../sheets/product-view.ts';
import type { Omission, Product, Products } from '../../sheets/products.ts';
import { tally, type Flags } from '../../sheets/row-check.ts';
import type { Sheet } from '../../sheets/sheet.ts';
import { actionButton } from '../../ui/buttons.ts';
import { notice, type Tone } from '../../ui/notice.ts';
import { labelsState } from '../labels-state.ts';
import { chosenFor, type Choose } from './column-form.ts';

const SAMPLED_ROWS = 1000;
const MAX_LISTED_ROWS = 200;
const MAX_OFFERED_PRICES = 3;
/** Digits that are meant as an EAN or a UPC, even if one is wrong or missing, or a spreadsheet has spoiled them. */
const MEANT_AS_RETAIL = /^(\d{8}|\d{11,14}|97[89][\d-]+|.*E\+?\d+)([ +]\d+)?$/i;
const OMISSIONS: Readonly<Record<Omission, Message>> = {
  'has-variants': msg('Its variants have rows of their own.'),
  'same-order': msg('It is a further line of an order.'),
  'no-values': msg('It has nothing for this label.'),
};

export function offer(words: string, action: string, act: () => unknown, tone: Tone = 'warning'): TemplateResult {
  return notice(
    tone,
    html`<div class="stack tight">
      <p>${words}</p>
      <div>${actionButton(action, true, act, 'small wrapping')}</div>
    </div>`,
  );
}

/** What the check of every row found. It is green only when nothing on the screen is in doubt. */
export function verdict(products: readonly Product[], flags: Flags, hasOtherDoubts: boolean): TemplateResult {
  const total = products.length;
  if (total === 0) return notice('warning', t('There are no products below the header.'));
  const { faultCount, doubtCount, noteCount } = tally(products, flags, false);
  const findings = [
    faultCount > 0 &&
      t('{count, number} of {total, plural, one {# row} other {# rows}} cannot print.', { count: faultCount, total }),
    doubtCount > 0 &&
      t('{count, number} of {total, plural, one {# row} other {# rows}} may be wrong.', { count: doubtCount, total }),
    noteCount > 0 &&
      t('{count, number} of {total, plural, one {# row} other {# rows}} will print, with a remark.', {
        count: noteCount,
        total,
      }),
  ].filter(Boolean);
  if (findings.length > 0)
    return notice(faultCount > 0 ? 'danger' : 'warning', html`<strong>${findings.join(' ')}</strong>`);
  if (hasOtherDoubts) return notice('info', t('{total, plural, one {# row} other {# rows}} checked.', { total }));
  return notice('ok', t('{total, plural, one {# row} other {# rows}} checked, with no faults.', { total }));
}

/** The rows that give no label, each with the reason and with what it holds. */
export function leftOutRows({ leftOut }: Products): unknown {
  if (leftOut.length === 0) return nothing;
  const rows = leftOut.slice(0, MAX_LISTED_ROWS).map(
    ({ row, reason }) =>
      html`<li>
        ${t('Row {row}: {reason}', { row: row.number, reason: say(OMISSIONS[reason]) })}
        <bdi class="muted">${asLine(row.cells.map((cell) => shortened(cell)))}</bdi>
      </li>`,
  );
  const more = leftOut.length - rows.length;
  return html`<details class="left-out">
    <summary>
      ${t('{count, plural, one {# row gives} other {# rows give}} no label', { count: leftOut.length })}
    </summary>
    <ul tabindex="0">
      ${rows}
      ${more > 0 ? html`<li>${t('And {count, plural, one {# more row} other {# more rows}}.', { count: more })}</li>` : nothing}
    </ul>
  </details>`;
}

function priceFields(sheet: Sheet, { fields }: Matching): { field: string; regular: Column; second?: Column }[] {
  return [...fields].flatMap(([field, choice]) => {
    const columns = roleOf(field) === 'price' ? indexesOf(choice).map((index) => columnsOf(sheet)[index]) : [];
    const regular = columns.at(-1);
    return regular ? { field, regular, second: columns.at(-2) } : [];
  });
}

/** A price that only some rows have, such as a sale's or one shop's own, is printed only when asked for. */
export function secondPriceOffers(sheet: Sheet, matching: Matching, choose: Choose): TemplateResult[] {
  return priceFields(sheet, matching).flatMap(({ field, regular, second }) => {
    const offered = second ? [] : secondPrices(columnsOf(sheet), field, regular).slice(0, MAX_OFFERED_PRICES);
    return offered.map((column, index) => {
      const [secondName, regularName] = [shortened(column.header), shortened(regular.header)];
      const isTheSale = index === offered.findIndex(isSalePrice);
      return offer(
        t('Some rows also have a “{second}”. The labels show the “{regular}”.', {
          second: secondName,
          regular: regularName,
        }),
        isTheSale ? t('Use sale prices') : t('Use “{second}” where it is filled', { second: secondName }),
        () => choose(chosenFor(field, [column.index, regular.index])),
      );
    });
  });
}

/** A discount that no field shows is never taken off unasked, and never passed over in silence. */
export function discountOffers(sheet: Sheet, matching: Matching, choose: Choose): TemplateResult[] {
  const used = [...matching.fields.values()].flatMap(indexesOf);
  const unused = discountColumns(sheet).filter(({ index }) => !used.includes(index));
  return priceFields(sheet, matching).flatMap(({ field, regular }) =>
    unused.slice(0, MAX_OFFERED_PRICES).map((column) => {
      const second = shortened(column.header);
      const words = t('Some rows have a “{second}”, which is not taken off their price.', { second });
      if (!new Discounts(sheet, column).canBeApplied) {
        return notice('warning', `${words} ${t('To use it, add % or the currency to its header.')}`);
      }
      return offer(words, t('Take it off'), () => choose(chosenFor(field, [column.index, regular.index])));
    }),
  );
}

/** Says wherever a price does not simply come from its column, since that may have been chosen for an earlier file. */
export function priceNotices(
  sheet: Sheet,
  matching: Matching,
  { products }: Products,
  choose: Choose,
): TemplateResult[] {
  const periods = products.flatMap(({ secondPricePeriod }) => secondPricePeriod ?? []);
  const count = periods.filter(isNow).length;
  const surcharges = rowTypeColumn(columnsOf(sheet)) && surchargeColumn(columnsOf(sheet));
  return priceFields(sheet, matching).flatMap(({ field, regular, second }) => {
    const added =
      surcharges &&
      t('A variant’s “{column}” is added to its product’s price.', { column: shortened(surcharges.header) });
    const notices = added ? [notice('info', added)] : [];
    if (!second) return notices;
    const [secondName, regularName] = [shortened(second.header), shortened(regular.header)];
    const sentences = [
      isDiscount(second)
        ? t('{count, plural, one {# row has its} other {# rows have their}} “{second}” taken off.', {
            second: secondName,
            count,
          })
        : t('{count, plural, one {# row shows} other {# rows show}} the “{second}”, and the rest the “{regular}”.', {
            second: secondName,
            regular: regularName,
            count,
          }),
      periods.length > count &&
        t('{count, plural, one {# sale has} other {# sales have}} ended or not begun.', {
          count: periods.length - count,
        }),
    ];
    const stop = (): unknown => choose(chosenFor(field, regular.index));
    return [
      ...notices,
      offer(sentences.filter(Boolean).join(' '), t('Use only the “{regular}”', { regular: regularName }), stop, 'info'),
    ];
  });
}

/** Stands beside Print, since on a phone the notice that says more may be out of sight. */
export function secondPriceReminder(sheet: Sheet, matching: Matching): unknown {
  const second = priceFields(sheet, matching).find(({ second }) => second)?.second;
  if (!second) return nothing;
  return html`<p class="hint">${t('With “{second}” where a row has one.', { second: shortened(second.header) })}</p>`;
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
  const words = t('Codes such as {code} are not EAN or UPC. A Code 128 barcode can hold any code.', {
    code: shortened(own),
  });
  return [offer(words, t('Use Code 128'), () => labelsState.edit({ label: { ...label, items } }))];
}

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { say, t } from '../../language.ts';
import type { Attempt } from '../../screen.ts';
import { productLines, searchField } from '../../sheets/product-view.ts';
import type { Product } from '../../sheets/products.ts';
import type { Flags } from '../../sheets/row-check.ts';
import { actionButton, pager, segmented } from '../../ui/buttons.ts';
import { valueOf } from '../../ui/fields.ts';
import { icon } from '../../ui/icons.ts';
import { jobButton } from '../../ui/job-button.ts';
import type { RowChoice } from './row-choice.ts';

const ROWS_ON_A_PAGE = 10;
const EXAMPLE_RANGE = '2-10, 15';

/** The search, the range, and the choice between all rows and the flagged ones. */
export function rowTools(choice: RowChoice, attempt: Attempt): TemplateResult {
  const { found, flagged, ticked, rangeFault, entries } = choice;
  const filters = [
    [true, t('To check ({count, number})', { count: flagged.length })],
    [false, t('All rows ({count, number})', { count: found.length })],
  ] as const;
  const ticks = html`<div class="row">
    <span class="grow">
      ${t('{count, plural, one {# row is ticked. Only that will print.} other {# rows are ticked. Only those will print.}}', { count: ticked.size })}
    </span>
    ${actionButton(t('Untick all'), true, () => attempt(() => choice.tickRange('')), 'small')}
  </div>`;
  return html`<div class="stack tight">
      <div class="row bottom">
        ${searchField(t('Search'), entries.query, (query) => attempt(() => choice.search(query)))}
        <label class="field row-range">
          ${t('Only rows')}
          <input
            autocomplete="off"
            placeholder=${EXAMPLE_RANGE}
            aria-invalid=${rangeFault !== undefined}
            aria-describedby="row-obstacle"
            .value=${live(entries.range)}
            @input=${(event: Event) => attempt(() => choice.tickRange(valueOf(event)))}
          />
        </label>
      </div>
      ${ticked.size > 0 ? ticks : nothing}
    </div>
    ${flagged.length > 0 ? segmented(t('Rows to show'), filters, entries.showsFlagged, (isOn) => attempt(() => choice.show(isOn))) : nothing}`;
}

/** Only the page around the current row is in the document, however many rows there are. */
export function rowList(
  choice: RowChoice,
  flags: Flags | undefined,
  attempt: Attempt,
  printRow: ((product: Product) => unknown) | undefined,
): unknown {
  const { listed, current, entries } = choice;
  const { query } = entries;
  if (listed.length === 0) {
    return query ? html`<p class="muted" role="status">${t('No row has “{query}”.', { query })}</p>` : nothing;
  }
  const page = Math.floor(Math.min(entries.index, listed.length - 1) / ROWS_ON_A_PAGE);
  const first = page * ROWS_ON_A_PAGE;
  const go = (index: number): unknown => attempt(() => (entries.index = index));
  const entry = (product: Product, offset: number): TemplateResult => {
    const { number: row, quantity: count } = product;
    const { severity, reasons = [] } = flags?.get(product) ?? {};
    const isTicked = choice.ticked.has(row);
    const title = t('Row {row}', { row });
    const copies = count === 1 ? '' : t('{count, plural, one {# label} other {# labels}}', { count });
    const printWords = html`${icon('printer')}<span class="visually-hidden">${t('Print row {row}', { row })}</span>`;
    const isOffered = printRow !== undefined && severity !== 'fault';
    return html`<li data-severity=${severity ?? nothing}>
      <label class="check">
        <input
          type="checkbox"
          aria-label=${title}
          .checked=${live(isTicked)}
          @change=${() => attempt(() => choice.tick(product, !isTicked))}
        />
      </label>
      <button class="row-summary" aria-current=${product === current} @click=${() => go(first + offset)}>
        ${productLines(product, [title, copies])}
        ${reasons.map((reason) => html`<span class="reason">${say(reason)}</span>`)}
      </button>
      ${jobButton(printWords, () => printRow?.(product), { isOffered, look: 'quiet icon-only' })}
    </li>`;
  };
  return html`
    <ol class="product-rows">
      ${listed.slice(first, first + ROWS_ON_A_PAGE).map(entry)}
    </ol>
    ${pager(page, Math.ceil(listed.length / ROWS_ON_A_PAGE), (to) => go(to * ROWS_ON_A_PAGE))}
  `;
}

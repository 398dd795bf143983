import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { actionButton, pager, segmented } from '../../ui/buttons.ts';
import { valueOf } from '../../ui/fields.ts';
import { icon } from '../../ui/icons.ts';
import { counted } from '../../ui/words.ts';
import type { Product } from '../../sheets/products.ts';
import type { Flags } from '../../sheets/row-check.ts';
import type { RowChoice } from './row-choice.ts';
import { shortened } from './sheet-settings.ts';

const ROWS_ON_A_PAGE = 10;
const MAX_SHOWN_CHARS = 200;

type Run = (action: () => unknown) => unknown;

/** Its values without its codes, unless those are all that it has. */
export function describeProduct({ values, codes }: Product): string {
  const words = Object.values(values).filter((value) => value && !codes.includes(value));
  return shortened(words.join(' · ') || (codes[0] ?? ''), MAX_SHOWN_CHARS);
}

/** The two lines of a product in a list. `details` go before its code. */
export function productLines(product: Product, details: readonly string[] = []): TemplateResult {
  const summary = describeProduct(product);
  const code = product.codes.slice(0, 1).filter((code) => code !== summary);
  return html`<span class="values" dir="auto">${summary}</span>
    <span class="muted">${shortened([...details, ...code].join(' · '), MAX_SHOWN_CHARS)}</span>`;
}

export function searchField(label: string, query: string, search: (query: string) => unknown): TemplateResult {
  return html`<label class="field grow">
    ${label}
    <input
      type="search"
      autocomplete="off"
      spellcheck="false"
      .value=${live(query)}
      @input=${(event: Event) => search(valueOf(event))}
    />
  </label>`;
}

/** The search, the range, and the choice between all rows and the flagged ones. */
export function rowTools(choice: RowChoice, run: Run): TemplateResult {
  const { found, flagged, ticked } = choice;
  const filters = [
    [true, `To check (${flagged.length.toLocaleString()})`],
    [false, `All rows (${found.length.toLocaleString()})`],
  ] as const;
  const takeRange = (event: Event): unknown => run(() => choice.tickRange(valueOf(event)));
  const untick = (event: Event): unknown => {
    (event.target as Element).closest('form')?.reset();
    return run(() => (choice.ticked = new Set()));
  };
  const ticks = html`<div class="row">
    <span class="grow">${ticked.size.toLocaleString()} ticked. Only those will print.</span>
    <button type="button" class="button small" @click=${untick}>Untick all</button>
  </div>`;
  return html`<form class="stack tight" @submit=${(event: Event) => event.preventDefault()}>
      <div class="row bottom">
        ${searchField('Search', choice.query, (query) => run(() => choice.search(query)))}
        <label class="field row-range"
          >Only rows <input autocomplete="off" placeholder="2-10, 15" @change=${takeRange}
        /></label>
      </div>
      ${ticked.size > 0 ? ticks : nothing}
    </form>
    ${flagged.length > 0 ? segmented('Show', filters, choice.showsFlagged, (isOn) => run(() => choice.show(isOn))) : nothing}`;
}

/** Only the page around the current row is in the document, however many rows there are. */
export function rowList(
  choice: RowChoice,
  flags: Flags | undefined,
  run: Run,
  printRow: (product: Product) => unknown,
): unknown {
  const { listed, current, query } = choice;
  if (listed.length === 0) return query ? html`<p class="muted" role="status">No row has “${query}”.</p>` : nothing;
  const page = Math.floor(Math.min(choice.index, listed.length - 1) / ROWS_ON_A_PAGE);
  const first = page * ROWS_ON_A_PAGE;
  const go = (index: number): unknown => run(() => (choice.index = index));
  const entry = (product: Product, offset: number): TemplateResult => {
    const { number, quantity } = product;
    const { severity, reasons = [] } = flags?.get(product) ?? {};
    const isTicked = choice.ticked.has(number);
    const printWords = html`${icon('printer')}<span class="visually-hidden">Print row ${number}</span>`;
    return html`<li data-severity=${severity ?? nothing}>
      <label class="check">
        <input
          type="checkbox"
          aria-label="Row ${number}"
          .checked=${live(isTicked)}
          @change=${() => run(() => choice.tick([product], !isTicked))}
        />
      </label>
      <button class="row-summary" aria-current=${product === current} @click=${() => go(first + offset)}>
        ${productLines(product, [`Row ${number}`, ...(quantity === 1 ? [] : [counted(quantity, 'label')])])}
        ${reasons.map((reason) => html`<span class="reason">${reason}</span>`)}
      </button>
      ${actionButton(printWords, severity !== 'fault', () => printRow(product), 'quiet icon-only')}
    </li>`;
  };
  return html`
    <ol class="product-rows">
      ${listed.slice(first, first + ROWS_ON_A_PAGE).map(entry)}
    </ol>
    ${pager(page, Math.ceil(listed.length / ROWS_ON_A_PAGE), (to) => go(to * ROWS_ON_A_PAGE))}
  `;
}

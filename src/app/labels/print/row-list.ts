import { html, nothing, type TemplateResult } from 'lit';
import { pager } from '../../ui/buttons.ts';
import type { BatchRow } from '../sheet/batch.ts';

const ROWS_ON_A_PAGE = 10;

/** Only the page around the current row is in the document, however many rows there are. */
export function rowList(rows: readonly BatchRow[], current: number, go: (index: number) => unknown): TemplateResult {
  const page = Math.floor(current / ROWS_ON_A_PAGE);
  const first = page * ROWS_ON_A_PAGE;
  const entry = ({ number, values, quantity, reasons }: BatchRow, offset: number): TemplateResult =>
    html`<li>
      <button aria-current=${first + offset === current} @click=${() => go(first + offset)}>
        <strong>Row ${number}</strong>
        <span class="values">${Object.values(values).filter(Boolean).join(' · ')}</span>
        <span class="muted">${reasons.length === 0 ? `× ${quantity.toLocaleString()}` : nothing}</span>
        ${reasons.map((reason) => html`<span class="fault">${reason}</span>`)}
      </button>
    </li>`;
  return html`
    <ol class="sheet-rows">
      ${rows.slice(first, first + ROWS_ON_A_PAGE).map(entry)}
    </ol>
    ${pager('page of rows', page, Math.ceil(rows.length / ROWS_ON_A_PAGE), (to) => go(to * ROWS_ON_A_PAGE))}
  `;
}

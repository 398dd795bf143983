// How a product is shown in a list, on the Labels screen and in the kiosk.
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { valueOf } from '../ui/fields.ts';
import './product-view.css';
import type { Product } from './products.ts';

const MAX_WORD_CHARS = 40;
const MAX_LINE_CHARS = 200;

export function shortened(text: string, maxChars = MAX_WORD_CHARS): string {
  return text.length > maxChars ? `${text.slice(0, maxChars)}…` : text;
}

export function asLine(parts: readonly string[]): string {
  return shortened(parts.filter(Boolean).join(' · '), MAX_LINE_CHARS);
}

/** Its values without its codes, unless those are all that it has. */
export function describeProduct({ values, codes }: Product): string {
  return asLine(Object.values(values).filter((value) => !codes.includes(value))) || asLine(codes.slice(0, 1));
}

/** The two lines of a product in a list. `details` go before its code. */
export function productLines(product: Product, details: readonly string[] = []): TemplateResult {
  const summary = describeProduct(product);
  const code = product.codes.slice(0, 1).filter((code) => code !== summary);
  return html`<span class="values" dir="auto">${summary}</span>
    <span class="muted">${asLine([...details, ...code])}</span>`;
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

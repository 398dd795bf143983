import { nothing } from 'lit';
import type { LabelItem, LabelText } from '../../index.ts';
import { parsedFieldsOf, parseTemplateText } from '../../internal/documents.ts';
import { writeField, type Field, type FilterCall } from '../../fields/syntax.ts';
import { selectField, type Choices } from '../ui/fields.ts';
import type { Template, Values } from './template.ts';

type Design = Pick<Template, 'label' | 'sample'>;

/** Listed before the rest of the world's. */
const USUAL_CURRENCIES = ['EUR', 'USD', 'GBP', 'JPY', 'CHF', 'CAD', 'AUD', 'INR'];

let allChoices: Choices<string | undefined> | undefined;

export function currencyChoices(): Choices<string | undefined> {
  if (allChoices) return allChoices;
  const names = new Intl.DisplayNames('en', { type: 'currency' });
  const codes = [...new Set([...USUAL_CURRENCIES, ...Intl.supportedValuesOf('currency')])];
  return (allChoices = [
    [undefined, 'As it is entered'],
    ...codes.map((code) => [code, `${code}, ${names.of(code)}`] as const),
  ]);
}

/** A `money` filter whose currency comes from another field differs from label to label, and is left alone. */
function hasOneCurrency({ name, args: [currency] }: FilterCall): boolean {
  return name === 'money' && (!currency || 'text' in currency);
}

function isPrice({ filters }: Field): boolean {
  return filters.some(hasOneCurrency);
}

function textInCurrency(text: LabelText['text'], currency: string | undefined): LabelText['text'] {
  const args = currency ? [{ text: currency }] : [];
  const rewriteField = (written: string): string => {
    const [field] = parseTemplateText(written);
    if (typeof field !== 'object' || !isPrice(field)) return written;
    const filters = field.filters.map((call) => (hasOneCurrency(call) ? { ...call, args } : call));
    return writeField({ ...field, filters });
  };
  const rewrite = (words: string): string => words.replace(/\{\{[^{}]+\}\}/g, rewriteField);
  if (typeof text === 'string') return rewrite(text);
  return text.map((span) => (typeof span === 'string' ? rewrite(span) : { ...span, text: rewrite(span.text) }));
}

/** A price with a sign of its own prints as written, so as an example it would not show the currency that is chosen. */
export function withoutSign(price: string): string {
  return price.replace(/\p{Sc}/gu, '').trim();
}

/** Sets every price on the label in one currency. */
export function inCurrency({ label, sample }: Design, currency: string | undefined): Design {
  const items = label.items.map((item): LabelItem =>
    item.type === 'text' ? { ...item, text: textInCurrency(item.text, currency) } : item,
  );
  const prices = parsedFieldsOf(label.items)
    .filter(isPrice)
    .flatMap(({ source }) => ('name' in source ? source.name : []));
  const examples: Values = Object.fromEntries(
    Object.entries(sample).map(([field, value]) => [field, prices.includes(field) ? withoutSign(value) : value]),
  );
  return { label: { ...label, items }, sample: examples };
}

/** Renders nothing for a label with no price. */
export function currencyField(design: Design, change: (design: Design) => unknown): unknown {
  const call = parsedFieldsOf(design.label.items)
    .flatMap(({ filters }) => filters)
    .find(hasOneCurrency);
  if (!call) return nothing;
  const [argument] = call.args;
  const current = argument && 'text' in argument ? argument.text.toUpperCase() : undefined;
  return selectField('Currency', currencyChoices(), current, (currency) => change(inCurrency(design, currency)));
}

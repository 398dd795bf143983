import { nothing } from 'lit';
import { parsedFieldsOf } from '../../internal/documents.ts';
import type { Field, FilterCall } from '../../fields/syntax.ts';
import { languageTag, t } from '../language.ts';
import { selectField, type Choices } from '../ui/fields.ts';
import { withFields, type Design } from './rewrite.ts';
import type { Values } from './template.ts';

/** Listed before the rest of the world's. */
const USUAL_CURRENCIES = ['EUR', 'USD', 'GBP', 'JPY', 'CHF', 'CAD', 'AUD', 'INR'];

const choicesByLanguage = new Map<string, Choices<string | undefined>>();

export function currencyChoices(): Choices<string | undefined> {
  const known = choicesByLanguage.get(languageTag());
  if (known) return known;
  const names = new Intl.DisplayNames(languageTag(), { type: 'currency' });
  const codes = [...new Set([...USUAL_CURRENCIES, ...Intl.supportedValuesOf('currency')])];
  const choices: Choices<string | undefined> = [
    [undefined, t('As it is entered')],
    ...codes.map((code) => [code, `${code}, ${names.of(code)}`] as const),
  ];
  choicesByLanguage.set(languageTag(), choices);
  return choices;
}

/** A `money` filter whose currency comes from another field differs from label to label, and is left alone. */
function hasOneCurrency({ name, args: [currency] }: FilterCall): boolean {
  return name === 'money' && (!currency || 'text' in currency);
}

function isPrice({ filters }: Field): boolean {
  return filters.some(hasOneCurrency);
}

/** A price with a sign of its own prints as written, so as an example it would not show the currency that is chosen. */
export function withoutSign(price: string): string {
  return price.replace(/\p{Sc}/gu, '').trim();
}

/** Sets every price on the label in one currency. */
function inCurrency({ label, sample }: Design, currency: string | undefined): Design {
  const args = currency ? [{ text: currency }] : [];
  const priced = withFields({ label, sample }, (field) =>
    isPrice(field)
      ? { ...field, filters: field.filters.map((call) => (hasOneCurrency(call) ? { ...call, args } : call)) }
      : undefined,
  );
  const prices = parsedFieldsOf(label.items)
    .filter(isPrice)
    .flatMap(({ source }) => ('name' in source ? source.name : []));
  const examples: Values = Object.fromEntries(
    Object.entries(sample).map(([field, value]) => [field, prices.includes(field) ? withoutSign(value) : value]),
  );
  return { label: priced, sample: examples };
}

/** Renders nothing for a label with no price. */
export function currencyField(design: Design, change: (design: Design) => unknown): unknown {
  const call = parsedFieldsOf(design.label.items)
    .flatMap(({ filters }) => filters)
    .find(hasOneCurrency);
  if (!call) return nothing;
  const [argument] = call.args;
  const current = argument && 'text' in argument ? argument.text.toUpperCase() : undefined;
  return selectField(t('Currency'), currencyChoices(), current, (currency) => change(inCurrency(design, currency)));
}

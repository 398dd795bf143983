// A header may say what its bare numbers count, as "Shelf life (hours)" does. A label sees only the cell.
import { readAmount } from '../../fields/amount.ts';
import { isCurrencyCode } from '../../fields/currencies.ts';
import { timeUnitNamed } from '../../fields/periods.ts';
import { isUnitOfSize } from '../../fields/sizes.ts';
import { parsedFieldsOf } from '../../internal/documents.ts';
import type { Template } from '../templates/template.ts';
import { kindOf } from '../templates/value-faults.ts';
import { mentions } from './column-names.ts';

const WORD = /fl\.? ?oz|\p{Sc}|[\p{L}\p{M}]+/giu;
/** A shorter word, such as "min" or "a", is taken for a unit only at the header's end. */
const MIN_INNER_UNIT_CHARS = 4;
const BARE_NUMBER = /^-?[\p{Nd}.,'’ ]*\p{Nd}$/u;

/** The header's word for a unit. One that has several, as "Size (g or ml)" has, names none. */
function unitIn(header: string, isUnit: (word: string) => boolean): string | undefined {
  const words = header.replace(/(\p{Ll}{3})(\p{Lu})/gu, '$1 $2').match(WORD) ?? [];
  const [unit, other] = Array.from(words).filter(isUnit);
  if (unit === undefined || other !== undefined) return undefined;
  return unit === words.at(-1) || unit.length >= MIN_INNER_UNIT_CHARS ? unit : undefined;
}

export function sizeUnitIn(header: string): string | undefined {
  return unitIn(header, isUnitOfSize);
}

export function currencyIn(header: string): string | undefined {
  return unitIn(header, (word) => /\p{Sc}/u.test(word) || (word === word.toUpperCase() && isCurrencyCode(word)));
}

/** The header's unit of time, unless the label counts that field in the same one. */
function otherTimeUnitIn(header: string, field: string, { label, sample }: Template): string | undefined {
  const word = unitIn(header, (word) => timeUnitNamed(word, label.locale) !== undefined);
  const ownFilter = word && `add_${timeUnitNamed(word, label.locale)}s`;
  const isCountedSo = parsedFieldsOf(label.items, sample)
    .flatMap(({ filters }) => filters)
    .some(({ name, args: [count] }) => name === ownFilter && count && 'name' in count && count.name === field);
  return isCountedSo ? undefined : word;
}

function inWholeUnits(cents: string): string {
  const amount = /^\d+$/.test(cents) ? readAmount(`${cents}c`, '.') : undefined;
  return amount?.value.toFixed(2) ?? cents;
}

/** Gives a function that writes a cell so that it says by itself what it says under that header. */
export function unitWriter(header: string, field: string, template: Template): (cell: string) => string {
  const kind = kindOf(template, field);
  if (kind === 'price' && mentions(header, 'cents')) return inWholeUnits;
  const unit =
    (kind === 'days' && otherTimeUnitIn(header, field, template)) ||
    (kind === 'size' && sizeUnitIn(header)) ||
    (kind === 'percentage' && currencyIn(header));
  return (cell) => (unit && BARE_NUMBER.test(cell) ? `${cell} ${unit}` : cell);
}

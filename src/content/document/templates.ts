import { msg, wordingOf } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { spansOf, templatesOf } from './label-items.ts';
import type { LabelData, LabelItem } from './types.ts';
import { BUILT_IN_NAMES, checkedField, evaluate, fieldValue, hasField, namesIn } from '../../fields/evaluate.ts';
import { Formats } from '../../fields/formats.ts';
import { FIELD, parseField, spellingsIn, type Field } from '../../fields/syntax.ts';

/** More than the largest label holds in the smallest type. */
export const MAX_ITEM_CHARS = 30_000;

/** All of an item's text, or a barcode's data, with its fields unfilled. */
export function templateOf(item: LabelItem): string {
  if (item.type === 'barcode') return item.data;
  return item.type === 'text'
    ? spansOf(item)
        .map(({ text }) => text)
        .join('')
    : '';
}

export function spellingsOf(items: readonly LabelItem[]): string[] {
  return [...new Set(items.flatMap(templatesOf).flatMap(spellingsIn))];
}

export function hasFields(item: LabelItem): boolean {
  return spellingsOf([item]).length > 0;
}

function fieldIfRight(spelling: string): Field | undefined {
  try {
    return parseField(spelling);
  } catch {
    return undefined;
  }
}

/** The items' fields. One whose whole spelling is a name in `data` is that name, with no filters. */
export function parsedFieldsOf(items: readonly LabelItem[], data?: unknown): Field[] {
  return spellingsOf(items).flatMap((spelling) =>
    hasField(data, spelling) ? { source: { name: spelling }, filters: [] } : (fieldIfRight(spelling) ?? []),
  );
}

/** The names that the items read from the data, in order of first use. A built-in name counts if `data` has it. */
export function fieldsOf(items: readonly LabelItem[], data?: unknown): string[] {
  const names = new Set(parsedFieldsOf(items, data).flatMap(namesIn));
  return [...names].filter((name) => hasField(data, name) || !BUILT_IN_NAMES.includes(name));
}

/** True if each label takes a number of its own. */
export function usesCounter(items: readonly LabelItem[], data?: unknown): boolean {
  return !hasField(data, 'counter') && parsedFieldsOf(items, data).flatMap(namesIn).includes('counter');
}

export function checkItemLength(chars: number): void {
  if (chars > MAX_ITEM_CHARS)
    invalid(msg('The item has over {max} characters once filled in.', { max: MAX_ITEM_CHARS }));
}

/** `values` are those of a `FilledRow`. It works in one pass, so a value that looks like a field stays text. */
export function fill(template: string, values: LabelData): string {
  let chars = template.length;
  return template.replace(FIELD, (field, spelling: string) => {
    const value = fieldValue(values, spelling.trim());
    chars += value.length - field.length;
    checkItemLength(chars);
    return value;
  });
}

/** What `fill` would put in for each of the template's fields. */
export function fieldTexts(template: string, values: LabelData): string[] {
  return spellingsIn(template).map((spelling) => fieldValue(values, spelling));
}

/** The template's literal text and its fields, in order. A field that cannot be parsed stays text. */
export function parseTemplateText(template: string): (string | Field)[] {
  const parts = template
    .split(FIELD)
    .map((part, index) => (index % 2 === 0 ? part : (fieldIfRight(part.trim()) ?? `{{${part}}}`)));
  return parts.filter((part) => part !== '');
}

/** True for a barcode whose data is put together from parts, as a price code is. It is no number out of a sheet. */
export function isComputed(item: LabelItem): boolean {
  return item.type === 'barcode' && hasFields(item) && parseTemplateText(item.data.trim()).length > 1;
}

/** Fills one template straight from data, as an example for a person. */
export function previewField(
  template: string,
  data: LabelData,
  { locale, nowMs = Date.now(), counter = 1 }: { locale?: string; nowMs?: number; counter?: number } = {},
): string {
  const scope = { data, nowMs, counter, formats: new Formats(locale) };
  const textOf = (spelling: string): string =>
    hasField(data, spelling) ? fieldValue(data, spelling) : evaluate(checkedField(spelling, scope.formats), scope);
  try {
    return fill(template, Object.fromEntries(spellingsIn(template).map((spelling) => [spelling, textOf(spelling)])));
  } catch (error) {
    return invalid(wordingOf(error));
  }
}

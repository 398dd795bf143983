import { invalid } from '../../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../../model/limits.ts';
import type { LabelData, LabelItem } from './types.ts';

// Names are trimmed afterwards: matching their spaces here would take cubic time on a long run of them.
const FIELD = /\{\{([^{}]+)\}\}/g;
/** More than a label can show, or a barcode hold. */
const MAX_VALUE_CHARS = 10_000;
/** More than the largest label holds in the smallest type. */
export const MAX_ITEM_CHARS = 30_000;

/** The text or data of an item, which may hold fields. */
export function templateOf(item: LabelItem): string {
  return item.type === 'text' ? item.text : item.type === 'barcode' ? item.data : '';
}

/** In order of first use. */
export function fieldsOf(items: readonly LabelItem[]): string[] {
  return [
    ...new Set(items.flatMap((item) => Array.from(templateOf(item).matchAll(FIELD), ([, name = '']) => name.trim()))),
  ];
}

export function fieldValue(row: LabelData, name: string): string {
  const value: unknown = typeof row === 'object' && row && Object.hasOwn(row, name) ? row[name] : undefined;
  if (value === undefined) invalid(`There is no value for the field "${name}".`);
  if (typeof value !== 'string' && !Number.isFinite(value))
    invalid(`The field "${name}" must be a string or a number.`);
  const text = `${value as string | number}`;
  return text.length > MAX_VALUE_CHARS ? invalid(`The field "${name}" has over ${MAX_VALUE_CHARS} characters.`) : text;
}

/** In one pass, so a value that looks like a field stays text. */
export function fill(template: string, row: LabelData): string {
  let chars = template.length;
  return template.replace(FIELD, (field, name: string) => {
    const value = fieldValue(row, name.trim());
    chars += value.length - field.length;
    return chars > MAX_ITEM_CHARS ? invalid(`The item has over ${MAX_ITEM_CHARS} characters once filled in.`) : value;
  });
}

export function quantityOf(row: LabelData, quantityField: string | undefined): number {
  if (quantityField === undefined) return 1;
  const text = fieldValue(row, quantityField).trim();
  // A spreadsheet may show a count as 2.00, but 2.000 could be two thousand.
  const quantity = /^\d+([.,]00?)?$/.test(text) ? parseInt(text, 10) : NaN;
  if (quantity <= MAX_LABELS_PER_JOB) return quantity;
  return invalid(`The quantity must be a whole number from 0 to ${MAX_LABELS_PER_JOB}, not "${text}".`);
}

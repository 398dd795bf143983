// Changes that reach every use of a field in a design.
import { FIELD, writeField, type Field, type Operand } from '../../fields/syntax.ts';
import type { FieldKind, LabelDocument, LabelItem } from '../../index.ts';
import { fieldsOf, parseTemplateText } from '../../internal/documents.ts';
import type { Template } from './template.ts';

export type Design = Pick<Template, 'label' | 'sample'>;

/** A field for which `change` gives nothing stays as it is written. */
export function withFields({ label, sample }: Design, change: (field: Field) => Field | undefined): LabelDocument {
  const rewriteField = (written: string, spelling: string): string => {
    // A template from before there were filters may have a field whose name looks like one.
    const isName = Object.hasOwn(sample, spelling.trim());
    const [field] = isName ? [{ source: { name: spelling.trim() }, filters: [] }] : parseTemplateText(written);
    const changed = typeof field === 'object' ? change(field) : undefined;
    return changed ? writeField(changed) : written;
  };
  const rewrite = (words: string): string => words.replace(FIELD, rewriteField);
  const items = label.items.map((item): LabelItem => {
    if (item.type === 'barcode') return { ...item, data: rewrite(item.data) };
    if (item.type !== 'text') return item;
    const text =
      typeof item.text === 'string'
        ? rewrite(item.text)
        : item.text.map((span) => (typeof span === 'string' ? rewrite(span) : { ...span, text: rewrite(span.text) }));
    return { ...item, text, ...(item.boldWords && { boldWords: rewrite(item.boldWords) }) };
  });
  return { ...label, items };
}

/** The field takes its example and its kind along, unless the new name has its own. */
export function withFieldRenamed(design: Design, from: string, to: string): Design {
  const isOld = (operand: Operand): boolean => 'name' in operand && operand.name === from;
  const renamed = (operand: Operand): Operand => (isOld(operand) ? { name: to } : operand);
  const label = withFields(design, ({ source, filters }) =>
    [source, ...filters.flatMap(({ args }) => args)].some(isOld)
      ? { source: renamed(source), filters: filters.map(({ name, args }) => ({ name, args: args.map(renamed) })) }
      : undefined,
  );
  const rekeyed = <Value>(record: Readonly<Record<string, Value>>): Record<string, Value> =>
    Object.fromEntries(
      Object.entries(record).flatMap(([key, value]) => {
        if (key !== from || from === to) return [[key, value]];
        return Object.hasOwn(record, to) ? [] : [[to, value]];
      }),
    );
  return { label: { ...label, ...(label.kinds && { kinds: rekeyed(label.kinds) }) }, sample: rekeyed(design.sample) };
}

/** Allergens that no text sets in bold yet become the bold words of the longest one, which has the ingredients. */
export function withKind({ label, sample }: Design, field: string, kind: FieldKind): LabelDocument {
  const kinds = { ...label.kinds, [field]: kind };
  const texts = label.items.filter((item) => item.type === 'text');
  const isBold = texts.some((item) => fieldsOf([{ ...item, text: '' }], sample).includes(field));
  if (kind !== 'allergens' || isBold) return { ...label, kinds };
  const charsOf = (item: LabelItem): number =>
    fieldsOf([item], sample).reduce((sum, name) => sum + (name === field ? 0 : (sample[name]?.length ?? 0)), 0);
  const [longest] = texts.toSorted((a, b) => charsOf(b) - charsOf(a));
  const boldWords = [longest?.boldWords, `{{${field}}}`].filter(Boolean).join(', ');
  return { ...label, kinds, items: label.items.map((item) => (item === longest ? { ...longest, boldWords } : item)) };
}

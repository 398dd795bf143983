import type { LabelDocument, LabelItem, LabelText } from '../../../../index.ts';
import { parseTemplateText, previewField, templateOf } from '../../../../internal/documents.ts';
import type { Values } from '../../template/template.ts';
import { describeField } from '../text/field-words.ts';
import { unusedField } from './samples.ts';

export const ITEM_NAMES = { text: 'Text', barcode: 'Barcode', image: 'Picture', line: 'Line', box: 'Box' } as const;

const CORNER = { xMm: 0, yMm: 0 };
const MAX_SHOWN_CHARS = 28;

/** What the item says with the examples filled in, or else with the names of its fields. */
function wordsOf(item: LabelItem, sample: Values): string {
  try {
    return previewField(templateOf(item), sample);
  } catch {
    const parts = parseTemplateText(templateOf(item));
    return parts.map((part) => (typeof part === 'string' ? part : describeField(part))).join('');
  }
}

/** Such as `Text “Was €4.95”`. */
export function describeItem(item: LabelItem, sample: Values): string {
  const content = [...wordsOf(item, sample).replace(/\s+/g, ' ').trim()];
  const shown = content.length > MAX_SHOWN_CHARS ? [...content.slice(0, MAX_SHOWN_CHARS), '…'] : content;
  return shown.length > 0 ? `${ITEM_NAMES[item.type]} “${shown.join('')}”` : ITEM_NAMES[item.type];
}

export function newText(text = 'Text'): LabelText {
  return { type: 'text', ...CORNER, widthMm: 30, heightMm: 6, text, sizeMm: 4, shrink: true, verticalAlign: 'middle' };
}

/** It has a size, but no place yet. */
export function newItem(type: Exclude<LabelItem['type'], 'image'>, label: LabelDocument): LabelItem {
  const data = `{{${unusedField('code', label)}}}`;
  const items = {
    text: newText(),
    barcode: { type: 'barcode', ...CORNER, widthMm: 40, heightMm: 12, symbology: 'code128', data },
    line: { type: 'line', ...CORNER, lengthMm: 30, thicknessMm: 0.5 },
    box: { type: 'box', ...CORNER, widthMm: 20, heightMm: 10, thicknessMm: 0.375 },
  } satisfies Record<typeof type, LabelItem>;
  return items[type];
}

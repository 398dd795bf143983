import type { LabelDocument, LabelItem } from '../../../index.ts';
import { parseTemplateText, previewField, templateOf } from '../../../internal/documents.ts';
import { msg, verbatim } from '../../../messages/message.ts';
import { say, t } from '../../language.ts';
import type { SizeMm } from '../../templates/media.ts';
import type { Values } from '../../templates/template.ts';
import { describeField } from '../text/field-words.ts';
import { MARGIN_MM, withRoomForLines } from './geometry.ts';
import { unusedField } from './samples.ts';

export const ITEM_NAMES = {
  text: msg('Text'),
  barcode: msg('Barcode'),
  qr: verbatim('QR Code'),
  image: msg('Picture'),
  line: msg('Line'),
  box: msg('Box'),
};

const CORNER = { xMm: 0, yMm: 0 };
const MAX_SHOWN_CHARS = 28;
/** A new text is as wide as the label up to this, so that what is typed does not shrink at once. */
const WIDEST_TEXT_MM = 68;

/** What the item says with the examples filled in, or else with the names of its fields. */
function wordsOf(item: LabelItem, sample: Values): string {
  try {
    return previewField(templateOf(item), sample);
  } catch {
    const parts = parseTemplateText(templateOf(item));
    return parts.map((part) => (typeof part === 'string' ? part : describeField(part))).join('');
  }
}

/** Names an item for a person, such as `Text “Was €4.95”`. */
export function describeItem(item: LabelItem, sample: Values): string {
  const content = [...wordsOf(item, sample).replace(/\s+/g, ' ').trim()];
  const shown = content.length > MAX_SHOWN_CHARS ? [...content.slice(0, MAX_SHOWN_CHARS), '…'] : content;
  const kind = ITEM_NAMES[item.type === 'barcode' && item.symbology === 'qr' ? 'qr' : item.type];
  return shown.length > 0 ? t('{kind} “{words}”', { kind, words: shown.join('') }) : say(kind);
}

/** What can be added to a label with no file to choose. */
export type NewKind = 'text' | 'barcode' | 'qr' | 'line' | 'box';

/** The text has a size, but no place yet. */
export function newText(text: string, label: SizeMm): LabelItem {
  const widthMm = Math.min(WIDEST_TEXT_MM, label.widthMm - 2 * MARGIN_MM);
  const look = { sizeMm: 4, shrink: true, verticalAlign: 'middle' } as const;
  return withRoomForLines({ type: 'text', ...CORNER, widthMm, heightMm: 6, text, ...look }, label);
}

/** The item has a size, but no place yet. */
export function newItem(kind: NewKind, label: LabelDocument): LabelItem {
  const data = `{{${unusedField('code', label)}}}`;
  const roomMm = label.widthMm - 2 * MARGIN_MM;
  const items: Record<NewKind, LabelItem> = {
    text: newText(t('Text'), label),
    barcode: { type: 'barcode', ...CORNER, widthMm: Math.min(40, roomMm), heightMm: 12, symbology: 'code128', data },
    qr: { type: 'barcode', ...CORNER, widthMm: 16, heightMm: 16, symbology: 'qr', data: 'https://example.com' },
    line: { type: 'line', ...CORNER, lengthMm: roomMm, thicknessMm: 0.5 },
    box: { type: 'box', ...CORNER, widthMm: 20, heightMm: 10, thicknessMm: 0.375 },
  };
  return items[kind];
}

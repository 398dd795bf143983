import type { LabelDocument, LabelItem, LabelText } from '../../../../index.ts';
import { HEAD_WIDTH_DOTS } from '../../../../model/paper.ts';
import { parseTemplateText, previewField, templateOf } from '../../../../print/document/fields.ts';
import { createContext } from '../../../../raster/canvas.ts';
import { dataUrlOf, decodeImage } from '../../../files/image-file.ts';
import type { Values } from '../../template/template.ts';
import { describeField } from '../text/field-words.ts';
import { unusedField } from './samples.ts';

export const ITEM_NAMES = { text: 'Text', barcode: 'Barcode', image: 'Picture', line: 'Line', box: 'Box' } as const;

const CORNER = { xMm: 0, yMm: 0 };
const IMAGE_SIDE_MM = 20;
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

/** The picture is kept inside the template, so it is first cut down to what a print head can show. */
export async function newImageItem(file: File): Promise<LabelItem> {
  const image = await decodeImage(file);
  const longSide = Math.max(image.width, image.height);
  const scaled = (length: number): number =>
    Math.max(1, Math.round(length * Math.min(1, HEAD_WIDTH_DOTS.PV4 / longSide)));
  const context = createContext(scaled(image.width), scaled(image.height));
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, context.canvas.width, context.canvas.height);
  const src = await dataUrlOf(
    await context.canvas.convertToBlob({ type: file.type === 'image/jpeg' ? file.type : '' }),
  );
  const size = {
    widthMm: (IMAGE_SIDE_MM * image.width) / longSide,
    heightMm: (IMAGE_SIDE_MM * image.height) / longSide,
  };
  image.close();
  return { type: 'image', ...CORNER, ...size, src };
}

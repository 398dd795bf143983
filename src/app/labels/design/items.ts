import { fieldsOf, templateOf } from '../../../print/document/fields.ts';
import type { LabelDocument, LabelItem } from '../../../print/document/types.ts';
import { createContext } from '../../../raster/canvas.ts';
import { dataUrlOf, decodeImage } from '../../files/image-file.ts';
import { HEAD_WIDTH_DOTS } from '../../../model/paper.ts';
import { placed } from './geometry.ts';

export const ITEM_NAMES = { text: 'Text', barcode: 'Barcode', image: 'Image', line: 'Line', box: 'Box' } as const;

const CORNER = { xMm: 3, yMm: 3 };
const IMAGE_SIDE_MM = 20;
const MAX_SHOWN_CHARS = 24;

export function describeItem(item: LabelItem): string {
  const content = [...templateOf(item).replace(/\s+/g, ' ')];
  const shown = content.length > MAX_SHOWN_CHARS ? [...content.slice(0, MAX_SHOWN_CHARS), '…'] : content;
  return `${ITEM_NAMES[item.type]} ${shown.join('')}`.trim();
}

function unusedField(stem: string, { items }: LabelDocument): string {
  const taken = fieldsOf(items);
  let field = stem;
  for (let number = 2; taken.includes(field); number++) field = stem + number;
  return field;
}

export function newItem(type: Exclude<LabelItem['type'], 'image'>, label: LabelDocument): LabelItem {
  const data = `{{${unusedField('code', label)}}}`;
  const items = {
    text: { type: 'text', ...CORNER, widthMm: 30, heightMm: 6, text: 'Text', sizeMm: 4, shrink: true },
    barcode: { type: 'barcode', ...CORNER, widthMm: 40, heightMm: 12, symbology: 'code128', data },
    line: { type: 'line', ...CORNER, lengthMm: 30, thicknessMm: 0.5 },
    box: { type: 'box', ...CORNER, widthMm: 20, heightMm: 10, thicknessMm: 0.375 },
  } satisfies Record<typeof type, LabelItem>;
  return placed(items[type], {}, label);
}

/** The picture is kept inside the template, so it is first cut down to what a print head can show. */
export async function newImageItem(file: File, label: LabelDocument): Promise<LabelItem> {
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
  return placed({ type: 'image', ...CORNER, ...size, src }, {}, label);
}

import type { Frame, LabelItem } from '../../../print/document/types.ts';
import { nameKey, TEMPLATE_HEADER, type Template, type Values } from './template.ts';

function frame(xMm: number, yMm: number, widthMm: number, heightMm: number): Frame {
  return { xMm, yMm, widthMm, heightMm };
}

function template(name: string, widthMm: number, heightMm: number, items: LabelItem[], sample: Values): Template {
  return { ...TEMPLATE_HEADER, name, label: { version: 1, type: 'label', widthMm, heightMm, items }, sample };
}

const TEXT = { type: 'text', shrink: true, verticalAlign: 'middle' } as const;
const BANNER = { ...TEXT, bold: true, reverse: true, align: 'center' } as const;

export const PRICE_TAG = template(
  'Price tag',
  60,
  40,
  [
    { ...TEXT, ...frame(3, 2, 54, 9), text: '{{name}}', sizeMm: 4.5, bold: true, align: 'center' },
    { ...BANNER, ...frame(3, 11.5, 54, 12), text: '{{price}}', sizeMm: 10 },
    { type: 'barcode', ...frame(7, 25.5, 46, 12.5), symbology: 'ean13', data: '{{barcode}}' },
  ],
  { name: 'Earl Grey tea, 250 g', price: '€4.95', barcode: '2001234567893' },
);

const ADDRESS = template(
  'Address',
  70,
  40,
  [
    { ...BANNER, ...frame(4, 3, 20, 4.5), text: 'DELIVER TO', sizeMm: 3 },
    { type: 'line', xMm: 24, yMm: 7, lengthMm: 42, thicknessMm: 0.5 },
    { ...TEXT, ...frame(4, 10, 62, 7), text: '{{name}}', sizeMm: 5.5, bold: true },
    { ...TEXT, ...frame(4, 17.5, 62, 6), text: '{{street}}', sizeMm: 4 },
    { ...TEXT, ...frame(4, 23.5, 62, 6), text: '{{postcode}} {{city}}', sizeMm: 4 },
    { ...TEXT, ...frame(4, 31, 62, 6), text: '{{country}}', sizeMm: 4.5, bold: true },
  ],
  { name: 'Goods Inwards', street: 'Musterstraße 12', postcode: '01067', city: 'Dresden', country: 'GERMANY' },
);

const ASSET_TAG = template(
  'Asset tag',
  50,
  25,
  [
    { type: 'box', ...frame(1.5, 1.5, 47, 22), thicknessMm: 0.375 },
    { ...BANNER, ...frame(1.5, 1.5, 47, 5), text: 'COMPANY PROPERTY', sizeMm: 3.5 },
    { type: 'barcode', ...frame(2.5, 7, 15.5, 15.5), symbology: 'qr', data: '{{asset}}' },
    { ...TEXT, ...frame(19, 8.5, 27.5, 8), text: '{{asset}}', sizeMm: 6, bold: true },
    { ...TEXT, ...frame(19, 17, 27.5, 4), text: 'Do not remove', sizeMm: 2.5 },
  ],
  { asset: 'IT-004217' },
);

export const BUILT_IN_TEMPLATES = [PRICE_TAG, ADDRESS, ASSET_TAG];
export const BLANK_TEMPLATE = template('New label', 60, 40, [], {});

/** A saved template stands in for a built-in one of the same name. */
export function findTemplate(name: string, saved: readonly Template[]): Template | undefined {
  return [...saved, ...BUILT_IN_TEMPLATES].find((candidate) => nameKey(candidate.name) === nameKey(name));
}

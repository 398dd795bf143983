import type { LabelItem, LabelSpan } from '../../index.ts';
import { frame, template } from './make.ts';
import { RELEASED_TEMPLATES } from './released.ts';
import { nameKey, type Template } from './template.ts';

export { RELEASED_TEMPLATES };

/** In a kiosk link, `edition` asks for these templates and not for the first ones of the same names. */
export const BUILT_IN_EDITION = '2';

const TEXT = { type: 'text', shrink: true, verticalAlign: 'middle' } as const;
const BANNER = { ...TEXT, bold: true, reverse: true, align: 'center' } as const;
const PRODUCT_BARCODE = { type: 'barcode', symbology: 'gtin', data: '{{barcode}}', optional: true } as const;
const TEA = { name: 'Earl Grey tea', price: '€4.95', barcode: '2001234567893' };

function withSmallCents(amount: string): LabelSpan[] {
  return [{ text: `{{${amount} | money | whole}}` }, { text: `{{${amount} | money | cents}}`, raised: true }];
}

/** A value of the carton's table, under its heading. */
function column(xMm: number, widthMm: number, heading: string, text: string): LabelItem[] {
  return [
    { ...TEXT, ...frame(xMm, 16, widthMm, 3.5), text: heading, sizeMm: 3 },
    { ...TEXT, ...frame(xMm, 19.5, widthMm, 7.5), text, sizeMm: 6, bold: true },
  ];
}

export const PRICE_TAG = template(
  'Price tag',
  {
    widthMm: 60,
    heightMm: 40,
    font: 'sans',
    items: [
      {
        ...TEXT,
        ...frame(3, 2, 54, 10.5),
        text: [{ text: '{{name}}', bold: true }, '\n', { text: '{{variant}}', scale: 0.8 }],
        dropEmptyLines: true,
        sizeMm: 5,
        align: 'center',
      },
      { ...TEXT, ...frame(3, 12.5, 54, 12), text: '{{price | money}}', sizeMm: 12, bold: true, align: 'center' },
      { ...PRODUCT_BARCODE, ...frame(7, 25, 46, 13) },
    ],
  },
  { ...TEA, variant: 'Loose leaf, 250 g' },
);

const SHELF_EDGE = template(
  'Shelf edge',
  {
    widthMm: 70,
    heightMm: 38,
    font: 'sans',
    items: [
      { ...TEXT, ...frame(3, 2, 64, 10), text: '{{name}}', sizeMm: 5.5, bold: true },
      { type: 'line', xMm: 3, yMm: 12.5, lengthMm: 64, thicknessMm: 0.375 },
      { ...TEXT, ...frame(33, 14, 34, 16), text: withSmallCents('price'), sizeMm: 16, bold: true, align: 'right' },
      {
        ...TEXT,
        ...frame(33, 30.5, 34, 5),
        text: '{{price | divided_by: size | money}} / {{unit}}',
        dropEmptyLines: true,
        sizeMm: 4,
        align: 'right',
      },
      { ...TEXT, ...frame(3, 14, 29, 5), text: '{{size | number}} {{unit}}', sizeMm: 4 },
      { ...PRODUCT_BARCODE, ...frame(2, 22, 30, 14) },
    ],
  },
  { ...TEA, name: 'Earl Grey tea, loose leaf', size: '0.25', unit: 'kg' },
);

const MARKDOWN = template(
  'Markdown',
  {
    widthMm: 60,
    heightMm: 40,
    font: 'sans',
    items: [
      { ...BANNER, ...frame(2, 2, 56, 7), text: '{{percent | number}}% OFF', sizeMm: 6 },
      { ...TEXT, ...frame(3, 9.5, 54, 5.5), text: '{{name}}', sizeMm: 4, bold: true, align: 'center' },
      {
        ...TEXT,
        ...frame(3, 15.5, 19, 11.5),
        text: ['Was\n', { text: '{{price | money}}', strike: true }],
        sizeMm: 4.5,
      },
      {
        ...TEXT,
        ...frame(23, 15.5, 34, 11.5),
        text: [{ text: 'Now ', scale: 0.4 }, ...withSmallCents('price | percent_off: percent')],
        sizeMm: 11.5,
        bold: true,
        align: 'right',
      },
      { ...PRODUCT_BARCODE, ...frame(14, 27.5, 32, 11) },
    ],
  },
  { ...TEA, percent: '25' },
);

const FOOD = template(
  'Food',
  {
    widthMm: 60,
    heightMm: 40,
    font: 'sans',
    items: [
      { ...TEXT, ...frame(3, 2, 54, 6), text: '{{name}}', sizeMm: 5, bold: true },
      {
        ...TEXT,
        ...frame(3, 8.5, 54, 19),
        text: ['Ingredients: {{ingredients}}\nContains: ', { text: '{{allergens}}', bold: true }],
        boldWords: '{{allergens}}',
        dropEmptyLines: true,
        sizeMm: 3.5,
        verticalAlign: 'top',
      },
      { ...TEXT, ...frame(3, 27.75, 54, 3.5), text: "Made {{now | date: '%-d %b, %H:%M'}}", sizeMm: 2.75 },
      {
        ...BANNER,
        ...frame(3, 32, 54, 6),
        text: "Use by {{today | add_days: days | date: '%a %-d %b %Y'}}",
        sizeMm: 4.5,
      },
    ],
  },
  {
    name: 'Egg and cress sandwich',
    ingredients:
      'bread (wheat flour, water, yeast, salt), egg, mayonnaise (rapeseed oil, egg, mustard), cress, butter (milk)',
    allergens: 'wheat, egg, mustard, milk',
    days: '2',
  },
);

const ADDRESS = template(
  'Address',
  {
    widthMm: 70,
    heightMm: 40,
    font: 'sans',
    items: [
      { ...BANNER, ...frame(4, 3, 22, 4.5), text: 'DELIVER TO', sizeMm: 3 },
      { type: 'line', xMm: 26, yMm: 7, lengthMm: 40, thicknessMm: 0.5 },
      {
        ...TEXT,
        ...frame(4, 9.5, 62, 28),
        text: [
          { text: '{{name}}', bold: true, scale: 1.2 },
          '\n{{street}}\n{{postcode}} {{city}}\n',
          { text: '{{country}}', bold: true },
        ],
        dropEmptyLines: true,
        sizeMm: 5,
      },
    ],
  },
  { name: 'Goods Inwards', street: 'Musterstraße 12', postcode: '01067', city: 'Dresden', country: 'GERMANY' },
);

const STOCK_LABEL = template(
  'Stock label',
  {
    widthMm: 50,
    heightMm: 25,
    font: 'sans',
    items: [
      { ...TEXT, ...frame(2, 1.5, 46, 8), text: '{{name}}', sizeMm: 4, bold: true, align: 'center' },
      { type: 'barcode', ...frame(1, 10, 48, 13.5), symbology: 'code128', data: '{{sku}}' },
    ],
  },
  { name: 'Wood screws, 4 × 40 mm', sku: 'WS-4040' },
);

const ASSET_NUMBER = '{{counter | pad: 6}}';
const ASSET_TAG = template(
  'Asset tag',
  {
    widthMm: 50,
    heightMm: 25,
    font: 'sans',
    items: [
      { type: 'box', ...frame(1.5, 1.5, 47, 22), thicknessMm: 0.375 },
      { ...BANNER, ...frame(1.5, 1.5, 47, 5), text: 'COMPANY PROPERTY', sizeMm: 3.5 },
      { type: 'barcode', ...frame(2.5, 7, 15.5, 15.5), symbology: 'qr', data: ASSET_NUMBER },
      { ...TEXT, ...frame(19, 8.5, 27.5, 9), text: ASSET_NUMBER, sizeMm: 8.5, bold: true },
      { ...TEXT, ...frame(19, 17.5, 27.5, 4), text: 'Do not remove', sizeMm: 3 },
    ],
  },
  {},
);

/** It runs along the roll, which leaves room on a PV3 for bars as wide and as tall as a warehouse's scanners need. */
const GS1_CARTON = template(
  'GS1 carton',
  {
    widthMm: 150,
    heightMm: 70,
    rotation: 90,
    font: 'sans',
    items: [
      { ...TEXT, ...frame(5, 3, 140, 10), text: '{{name}}', sizeMm: 9, bold: true },
      { type: 'line', xMm: 5, yMm: 14, lengthMm: 140, thicknessMm: 0.5 },
      ...column(5, 46, 'GTIN', '{{barcode | pad: 14}}'),
      ...column(53, 33, 'BEST BEFORE', "{{best_before | date: '%d.%m.%Y'}}"),
      ...column(88, 40, 'BATCH/LOT', '{{batch}}'),
      ...column(130, 15, 'ITEMS', '{{count}}'),
      {
        type: 'barcode',
        ...frame(1, 30, 148, 37),
        symbology: 'gs1-128',
        data: "(01){{barcode | pad: 14}}(15){{best_before | date: '%y%m%d'}}(10){{batch}}",
      },
    ],
  },
  { name: 'Earl Grey tea, 250 g', barcode: '09521234543213', best_before: '2028-03-31', batch: 'L2407', count: '24' },
);

export const BUILT_IN_TEMPLATES = [PRICE_TAG, SHELF_EDGE, MARKDOWN, FOOD, ADDRESS, STOCK_LABEL, ASSET_TAG, GS1_CARTON];
export const BLANK_TEMPLATE = template('New label', { widthMm: 60, heightMm: 40, font: 'sans', items: [] }, {});

/** A saved template stands in for a built-in one of the same name. `edition` is that of a kiosk link. */
export function findTemplate(name: string, saved: readonly Template[], edition?: string | null): Template | undefined {
  const firstEdition = edition === BUILT_IN_EDITION ? [] : RELEASED_TEMPLATES;
  const candidates = [...saved, ...firstEdition, ...BUILT_IN_TEMPLATES];
  return candidates.find((candidate) => nameKey(candidate.name) === nameKey(name));
}
